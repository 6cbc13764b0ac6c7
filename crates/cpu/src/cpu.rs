//! The processor as the rest of the machine sees it.

mod clock;
mod debug;
mod polling;
mod profile;
mod run;
mod state;

use bitflags::bitflags;

use crate::code::Code;
use crate::processor::Processor;
use crate::timing::Timings;
use crate::{AccessError, Address, Interruption, Model, Nanoseconds, Psw, Storage, StorageSizeError, timer};
use debug::Stops;
use profile::Profile;
pub use profile::Sample;
pub use run::Exit;
pub use state::{CpuState, StateError};

const FLOAT_REGISTERS: [u8; 4] = [0, 2, 4, 6];

bitflags! {
    /// The sources of an external interruption, as its code shows them.
    #[derive(Clone, Copy)]
    struct External: u8 {
        const TIMER = 0x80;
        const INTERRUPT_KEY = 0x40;
    }
}

/// A processor with its storage and the simulated clock.
pub struct Cpu {
    model: Model,
    processor: Processor,
    code: Code,
    now: Nanoseconds,
    waited: Nanoseconds,
    /// When the interval timer next counts, which is always later than `now`.
    next_tick: Nanoseconds,
    instructions: u64,
    external_requests: External,
    /// Where the last burst of instructions started.
    last_burst: Address,
    stops: Stops,
    profile: Option<Profile>,
}

impl Cpu {
    /// A processor just switched on: its registers, its PSW and `size` bytes of storage are all zero.
    pub fn new(model: Model, size: u32) -> Result<Self, StorageSizeError> {
        Ok(Self {
            model,
            processor: Processor::new(Storage::new(size)?, Timings::new(model)),
            code: Code::new(),
            now: Nanoseconds::ZERO,
            waited: Nanoseconds::ZERO,
            next_tick: timer::time_of(1),
            instructions: 0,
            external_requests: External::empty(),
            last_burst: Address::default(),
            stops: Stops::default(),
            profile: None,
        })
    }

    /// The model whose times are counted.
    pub fn model(&self) -> Model {
        self.model
    }

    /// How many instructions have been attempted. `EX` and its subject are one.
    pub fn instructions(&self) -> u64 {
        self.instructions
    }

    /// The current PSW.
    pub fn psw(&self) -> Psw {
        self.processor.psw
    }

    /// Replaces the PSW. Each field is cut to its width.
    pub fn set_psw(&mut self, psw: Psw) {
        self.processor.psw = u64::from(psw).into();
    }

    /// Completes an I/O instruction.
    pub fn set_condition_code(&mut self, code: u8) {
        self.processor.psw.condition_code = code % 4;
    }

    /// The general registers.
    pub fn registers(&self) -> [u32; 16] {
        std::array::from_fn(|r| self.processor.general[r as u8])
    }

    /// Changes general register `r`, from 0 to 15.
    pub fn set_register(&mut self, r: u8, value: u32) {
        self.processor.general[r % 16] = value;
    }

    /// Floating-point registers 0, 2, 4 and 6.
    pub fn float_registers(&self) -> [u64; 4] {
        FLOAT_REGISTERS.map(|r| self.processor.float[r])
    }

    /// Changes floating-point register `r`, which is 0, 2, 4 or 6.
    pub fn set_float_register(&mut self, r: u8, value: u64) {
        self.processor.float[r & 6] = value;
    }

    /// Main storage, to read.
    pub fn storage(&self) -> &Storage {
        &self.processor.storage
    }

    /// Stores all of `bytes` or none, for a channel or the operator. Key 0 may store anywhere.
    pub fn store(&mut self, key: u8, address: Address, bytes: &[u8]) -> Result<(), AccessError> {
        self.processor.storage.write(key, address, bytes)?;
        self.follow_up_store();
        Ok(())
    }

    /// System reset: pending interruptions are dropped. Registers, storage and keys stay.
    pub fn reset(&mut self) {
        self.set_external_requests(External::empty());
        self.set_io_requests(0);
    }

    /// Ends an IPL by loading the PSW from location 0.
    pub fn load_initial_psw(&mut self) {
        self.processor.psw = u64::from_be_bytes(self.processor.storage.get(Address::new(0))).into();
    }

    /// Asks for an external interruption, as the operator's INTERRUPT key does.
    pub fn press_interrupt_key(&mut self) {
        self.set_external_requests(self.external_requests | External::INTERRUPT_KEY);
    }

    /// Says which channels have an interruption pending, by their bits in the system mask.
    pub fn set_io_requests(&mut self, mask: u8) {
        self.processor.requests = mask & !Psw::EXTERNAL | self.processor.requests & Psw::EXTERNAL;
    }

    /// Takes an interruption from the device at `address`. The channel stores the CSW.
    pub fn take_io_interruption(&mut self, address: u16) {
        self.interrupt(Interruption::Io, address, 0);
    }

    fn set_external_requests(&mut self, sources: External) {
        let request = if sources.is_empty() { 0 } else { Psw::EXTERNAL };
        self.processor.requests = self.processor.requests & !Psw::EXTERNAL | request;
        self.external_requests = sources;
    }

    #[inline(always)]
    fn interrupt(&mut self, class: Interruption, interruption_code: u16, length_code: u8) {
        self.processor.swap_psws(class, Psw { interruption_code, length_code, ..self.processor.psw });
        self.follow_up_store();
        self.stops.note_interruption(class);
        // The time of an `SVC` includes its interruption.
        if class != Interruption::SupervisorCall {
            self.elapse(self.processor.timings.interruption);
        }
    }

    /// Deals with the last store, if it was into decoded code or a watched byte.
    #[inline(always)]
    fn follow_up_store(&mut self) {
        if let Some(field) = self.processor.storage.take_noticed() {
            self.code.forget(&mut self.processor.storage, field);
            self.stops.note_store(&self.processor.storage, field);
        }
    }
}
