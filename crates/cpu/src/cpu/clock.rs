//! The passing of time, and its effect on the interval timer.

use super::{Cpu, External};
use crate::{Nanoseconds, Psw, timer};

impl Cpu {
    /// The time since power-on.
    pub fn now(&self) -> Nanoseconds {
        self.now
    }

    /// How much of that was spent idle.
    pub fn waited(&self) -> Nanoseconds {
        self.waited
    }

    /// Lets time pass without instructions until `time`, or until the timer interrupts if that is sooner.
    pub fn idle_until(&mut self, time: Nanoseconds) {
        let idle = self.next_timer_interruption().map_or(time, |expiry| expiry.min(time)) - self.now;
        self.waited += idle;
        self.elapse(idle);
    }

    /// When the timer will interrupt if nothing else changes, or `None` if the PSW masks it.
    pub fn next_timer_interruption(&self) -> Option<Nanoseconds> {
        if self.processor.psw.system_mask & Psw::EXTERNAL == 0 {
            None
        } else if self.external_requests.contains(External::TIMER) {
            Some(self.now)
        } else {
            Some(timer::time_of(timer::ticks_by(self.now) + timer::ticks_to_expire(self.timer_word())))
        }
    }

    #[inline(always)]
    pub(super) fn elapse(&mut self, time: Nanoseconds) {
        let before = self.now;
        self.now += time;
        if self.now >= self.next_tick {
            self.count_down_timer(before);
        }
    }

    #[cold]
    fn count_down_timer(&mut self, since: Nanoseconds) {
        let (word, total) = (self.timer_word(), timer::ticks_by(self.now));
        let ticks = total - timer::ticks_by(since);
        if ticks >= timer::ticks_to_expire(word) {
            self.set_external_requests(self.external_requests | External::TIMER);
        }
        self.processor.storage.set_and_notice(timer::LOCATION, timer::count_down(word, ticks).to_be_bytes());
        self.follow_up_store();
        self.next_tick = timer::time_of(total + 1);
    }

    fn timer_word(&self) -> u32 {
        u32::from_be_bytes(self.processor.storage.get(timer::LOCATION))
    }
}
