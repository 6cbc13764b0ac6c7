//! The least front end that a debugger can have.

use std::sync::Arc;
use std::time::Duration;

use s360_build::{Inputs, Job, Options, PRINTER, PUNCH, Translator};
use s360_debug::{Command, Control, Debugger, Halt, Motion, SourceJob, View};
use s360_machine::DeviceType;
use s360_media::MemoryFiles;
use s360_room::{InputMode, Limits, Report, Room, RunLoop, Settings};
use s360_source::{NoLibrary, Sources};

pub(crate) struct Bench {
    pub(crate) room: Room,
    run: RunLoop,
    sources: Sources,
    pub(crate) debugger: Debugger,
}

impl Bench {
    /// A machine with nothing in it.
    pub(crate) fn bare() -> Self {
        let settings = Settings { reversible: true, limits: Limits::JOB, ..Settings::default() };
        let room = Room::new(Arc::new(MemoryFiles::default()), settings).unwrap();
        Self {
            room,
            run: RunLoop::new(InputMode::Replies),
            sources: Sources::new(),
            debugger: Debugger::default(),
        }
    }

    /// A machine about to load a program, from files named `.cob` or `.asm`.
    pub(crate) fn of(files: &[(&str, &str)]) -> Self {
        let (mut translator, mut translations) = (Translator::new(NoLibrary, Options::default()), Vec::new());
        for &(name, text) in files {
            let file = translator.sources.add(name, text);
            translations.extend(if name.ends_with(".asm") {
                translator.assembly(file)
            } else {
                translator.cobol(file)
            });
        }
        assert!(!s360_source::has_errors(&translator.diagnostics), "{:?}", translator.diagnostics);
        let job = Job::of_program(&MemoryFiles::default(), translations, &Inputs::default()).unwrap();
        let mut bench = Self { sources: translator.sources, ..Self::bare() };
        bench.room.install(PRINTER, DeviceType::Printer).unwrap();
        bench.room.install(PUNCH, DeviceType::Punch).unwrap();
        bench.run.start_job(job, &[], &mut bench.room).unwrap();
        bench.control().follow_program();
        bench
    }

    pub(crate) fn control(&mut self) -> Control<'_> {
        let job = self.run.job().map(|running| SourceJob { running, sources: &self.sources });
        self.debugger.control(&mut self.room, job)
    }

    pub(crate) fn view(&self) -> View<'_> {
        self.debugger
            .view(&self.room, self.run.job().map(|running| SourceJob { running, sources: &self.sources }))
    }

    /// The answer to a command, or why it is refused.
    pub(crate) fn attempt(&mut self, line: &str) -> Result<String, String> {
        let answer = Command::parse(line).and_then(|command| self.control().obey(command.unwrap()));
        answer.map_err(|error| error.to_string())
    }

    #[track_caller]
    pub(crate) fn obey(&mut self, line: &str) -> String {
        self.attempt(line).unwrap()
    }

    /// Goes forward until the debugger halts the machine, or else to the end of the deck.
    pub(crate) fn go(&mut self, motion: Motion) -> Option<Halt> {
        self.control().start(motion);
        loop {
            match self.run.next(&mut self.room, Duration::ZERO).unwrap() {
                Report::Stopped(stop) => {
                    if let Some(halt) = self.control().meet(stop) {
                        assert_eq!(self.debugger.motion(), Motion::Stopped);
                        return Some(halt);
                    }
                }
                Report::DeckDone | Report::Ended(_) | Report::AwaitsInput(_) => return None,
                _ => {}
            }
        }
    }

    /// The file and the line of the statement that is being executed.
    #[track_caller]
    pub(crate) fn position(&self) -> (&str, usize) {
        let window = self.view().source(1).unwrap();
        assert!(window.rows[0].is_present);
        (window.file, window.rows[0].number)
    }

    #[track_caller]
    pub(crate) fn line(&self) -> usize {
        self.position().1
    }

    /// An item's value and its bytes.
    #[track_caller]
    pub(crate) fn item(&mut self, name: &str) -> [String; 2] {
        self.obey(&format!("show {name}"));
        let row = self.view().items().remove(0);
        [row.value, row.bytes]
    }
}

pub(crate) fn wanted(reason: &str) -> Option<Halt> {
    Some(Halt::Wanted(reason.into()))
}
