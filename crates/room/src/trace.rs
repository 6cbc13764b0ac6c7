//! A file with a line for each instruction, interruption and channel command, headed by its simulated time.

use std::fmt::{Display, Write};
use std::path::Path;

use s360_codes::Hex;
use s360_cpu::{Cpu, Interruption, Nanoseconds, Psw};
use s360_isa::Instruction;
use s360_machine::{DeviceAddress, Trace};
use s360_media::{Existing, Files, OutputFile};

use crate::Error;

pub(crate) struct Tracer {
    file: OutputFile,
}

/// The processor as it was before an instruction.
pub(crate) struct Before {
    now: Nanoseconds,
    instructions: u64,
    psw: Psw,
    bytes: Vec<u8>,
    registers: [u32; 16],
    float_registers: [u64; 4],
}

impl Before {
    pub(crate) fn of(cpu: &Cpu) -> Self {
        let text = cpu.storage().bytes().get(cpu.psw().address.index()..).unwrap_or_default();
        let length = text.first().map_or(0, |opcode| [2, 4, 4, 6][usize::from(opcode >> 6)]);
        Self {
            now: cpu.now(),
            instructions: cpu.instructions(),
            psw: cpu.psw(),
            bytes: text.iter().take(length).copied().collect(),
            registers: cpu.registers(),
            float_registers: cpu.float_registers(),
        }
    }

    /// The registers and the condition code, where they differ now.
    fn changes(&self, cpu: &Cpu) -> String {
        let mut changes = String::new();
        for ((r, old), new) in (0..).zip(self.registers).zip(cpu.registers()) {
            if old != new {
                let _ = write!(changes, " R{r}={new:08X}");
            }
        }
        for ((r, old), new) in (0..).step_by(2).zip(self.float_registers).zip(cpu.float_registers()) {
            if old != new {
                let _ = write!(changes, " F{r}={new:016X}");
            }
        }
        if self.psw.condition_code != cpu.psw().condition_code {
            let _ = write!(changes, " CC={}", cpu.psw().condition_code);
        }
        changes
    }
}

impl Tracer {
    pub(crate) const INTERRUPTIONS: [Interruption; 4] =
        [Interruption::External, Interruption::SupervisorCall, Interruption::Program, Interruption::Io];

    pub(crate) fn create(files: &dyn Files, path: &Path) -> Result<Self, Error> {
        Ok(Self { file: OutputFile::create(files, path, Existing::Replace)? })
    }

    pub(crate) fn path(&self) -> &Path {
        self.file.path()
    }

    /// Writes the instruction, if the processor has executed it since.
    pub(crate) fn instruction(&mut self, before: &Before, cpu: &Cpu) -> Result<(), Error> {
        if cpu.instructions() == before.instructions {
            return Ok(());
        }
        let bytes = Hex(&before.bytes).to_string();
        let text =
            Instruction::decode(&before.bytes).map_or_else(|| "?".to_owned(), |found| found.to_string());
        let line = format!("{} {bytes:<12} {text:<30}{}", before.psw.address, before.changes(cpu));
        self.line(before.now, line.trim_end())
    }

    pub(crate) fn interruption(&mut self, class: Interruption, cpu: &Cpu) -> Result<(), Error> {
        let old = Psw::from(cpu.storage().array(class.old_psw()).map_or(0, u64::from_be_bytes));
        self.line(cpu.now(), format_args!("{class:?} interruption, old PSW {old}"))
    }

    pub(crate) fn channel(
        &mut self,
        now: Nanoseconds,
        device: DeviceAddress,
        step: Trace,
    ) -> Result<(), Error> {
        self.line(now, format_args!("   {device} {step}"))
    }

    pub(crate) fn finish(self) -> Result<(), Error> {
        Ok(self.file.finish()?)
    }

    fn line(&mut self, now: Nanoseconds, text: impl Display) -> Result<(), Error> {
        Ok(self.file.append(format!("{:>12.6} {text}\n", now.as_secs_f64()).as_bytes())?)
    }
}
