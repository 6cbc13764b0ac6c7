//! A job on the machine, at one moment.

use s360_build::Job;
use s360_build::sysgen::{self, Cause, Status};
use s360_cpu::{Interruption, Psw};
use s360_room::Room;
use s360_room::job::{Cancel, RunningJob};

use crate::program_state::ProgramState;
use crate::{Explanation, Loaded};

/// A job and the machine that runs it.
#[derive(Clone, Copy)]
pub struct JobView<'a> {
    job: &'a Job,
    room: &'a Room,
    cards_read: usize,
}

impl<'a> JobView<'a> {
    /// A job as it stands in `room`.
    pub fn new(running: &'a RunningJob, room: &'a Room) -> Self {
        Self { job: running.job(), room, cards_read: running.cards_read(room) }
    }

    /// The programs that may be in storage now.
    pub fn loaded(self) -> Loaded<'a> {
        Loaded::new(&self.job.phases, self.cards_read, "")
    }

    /// Says where the program is, now that it has to be stopped for `reason`.
    pub fn explain_stop(self, reason: String) -> Explanation {
        let mut state = self.present_state();
        if state.address < sysgen::LOAD_ADDRESS {
            state.return_from_supervisor();
        }
        Explanation::of_stop(&state, reason)
    }

    /// Explains the program interruption that has just been taken, unless it is the system's own.
    pub(crate) fn explain_program_check(self) -> Option<Explanation> {
        let cpu = self.room.machine().cpu();
        let old = Psw::from(u64::from_be_bytes(cpu.storage().array(Interruption::Program.old_psw()).ok()?));
        let cause = Cause::ProgramCheck(old.interruption_code);
        let status = Status { cause, psw: old.into(), registers: cpu.registers(), phase: String::new() };
        (old.key == sysgen::PROGRAM_KEY).then(|| self.explain_cancel(Cancel { status, error_message: None }))
    }

    /// Explains a cancel. The machine must not have run since.
    pub fn explain_cancel(self, Cancel { status, error_message }: Cancel) -> Explanation {
        let loaded = Loaded::new(&self.job.phases, self.cards_read, &status.phase);
        let state = self.state(loaded, status.instruction_address(), status.registers);
        Explanation::of_cancel(&state, &status, error_message)
    }

    /// An address in the statement that a program is executing, perhaps by a routine that it has called.
    pub(crate) fn position(self) -> Option<u32> {
        if self.room.machine().cpu().psw().key != sysgen::PROGRAM_KEY {
            return None;
        }
        self.present_state().frames().first().copied()
    }

    fn present_state(self) -> ProgramState<'a> {
        let cpu = self.room.machine().cpu();
        self.state(self.loaded(), cpu.psw().address.get(), cpu.registers())
    }

    fn state(self, loaded: Loaded<'a>, address: u32, registers: [u32; 16]) -> ProgramState<'a> {
        ProgramState {
            loaded,
            deck: &self.job.deck,
            cards_read: self.cards_read,
            code_page: self.room.settings().code_page,
            storage: self.room.machine().cpu().storage().bytes(),
            registers,
            address,
        }
    }
}
