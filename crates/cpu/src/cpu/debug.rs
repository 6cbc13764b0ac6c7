//! Stops for a debugger. None changes the machine's state or time, and none is looked at by the inner
//! loop: a breakpoint is an instruction left undecoded, and the others are marks in storage.

use std::ops::Range;

use super::{Cpu, Exit};
use crate::storage::{AddressRange, Mark};
use crate::{Address, Interruption, Storage};

pub(super) struct Stops {
    pub(super) instruction_count: u64,
    pub(super) breakpoints: Vec<Address>,
    pub(super) watches: Vec<Range<u32>>,
    interruptions: Vec<Interruption>,
    /// The last breakpoint reported, with the instruction count at the time.
    reported_arrival: Option<(Address, u64)>,
    /// Stops that have been met and not yet reported, oldest first.
    reports: Vec<Exit>,
}

impl Default for Stops {
    fn default() -> Self {
        Self {
            instruction_count: u64::MAX,
            breakpoints: Vec::new(),
            watches: Vec::new(),
            interruptions: Vec::new(),
            reported_arrival: None,
            reports: Vec::new(),
        }
    }
}

impl Stops {
    #[inline(always)]
    pub(super) fn has_report(&self) -> bool {
        !self.reports.is_empty()
    }

    #[inline(always)]
    pub(super) fn take_report(&mut self) -> Option<Exit> {
        self.has_report().then(|| self.reports.remove(0))
    }

    /// Forgets what has been met, for a run that starts from another state.
    pub(super) fn rearm(&mut self) {
        self.reported_arrival = None;
        self.reports.clear();
    }

    /// Whether to stop before the instruction at `address`: only the first time that it is asked.
    pub(super) fn breaks_at(&mut self, address: Address, instructions: u64) -> bool {
        let arrival = (address, instructions);
        self.breakpoints.contains(&address) && self.reported_arrival.replace(arrival) != Some(arrival)
    }

    #[inline(always)]
    pub(super) fn note_interruption(&mut self, class: Interruption) {
        if self.interruptions.contains(&class) {
            self.reports.push(Exit::Interruption(class));
        }
    }

    #[inline(always)]
    pub(super) fn note_store(&mut self, storage: &Storage, field: AddressRange) {
        let is_watch = |exit: &Exit| matches!(exit, Exit::Watch(_));
        if !self.watches.is_empty() && !self.reports.iter().any(is_watch) {
            let watched = field.addresses().find(|&address| storage.has_mark(address, Mark::Watch));
            self.reports.extend(watched.map(Exit::Watch));
        }
    }
}

impl Cpu {
    /// Makes [`run`](Self::run) stop as soon as, and for as long as, this many instructions have been executed.
    pub fn stop_at_instruction(&mut self, count: Option<u64>) {
        self.stops.instruction_count = count.unwrap_or(u64::MAX);
    }

    /// Replaces the breakpoints. Each stops a run once whenever the PSW arrives at it.
    pub fn set_breakpoints(&mut self, addresses: impl IntoIterator<Item = Address>) {
        self.stops.breakpoints = addresses.into_iter().collect();
        for &start in &self.stops.breakpoints {
            self.code.forget(&mut self.processor.storage, AddressRange { start, length: 1 });
        }
    }

    /// Replaces the watched ranges of addresses. A store into one, from any source, stops a run.
    pub fn set_watches(&mut self, ranges: impl IntoIterator<Item = Range<u32>>) {
        self.mark_stops(Storage::clear_mark);
        self.stops.watches = ranges.into_iter().collect();
        self.mark_stops(Storage::set_mark);
    }

    /// Replaces the classes of interruption that stop a run, just after the PSWs have been swapped.
    pub fn stop_at_interruptions(&mut self, classes: &[Interruption]) {
        self.mark_stops(Storage::clear_mark);
        self.stops.interruptions = classes.to_vec();
        self.mark_stops(Storage::set_mark);
    }

    fn mark_stops(&mut self, change: fn(&mut Storage, Address, Mark)) {
        let storage = &mut self.processor.storage;
        for class in &self.stops.interruptions {
            change(storage, class.old_psw(), Mark::Interruption);
        }
        for range in &self.stops.watches {
            for address in range.start..range.end.min(storage.size()) {
                change(storage, Address::new(address), Mark::Watch);
            }
        }
    }
}
