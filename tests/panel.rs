//! The front panel and the debugger, driven through a pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::support::{BINARY, Scratch, repository};

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

const COUNTER: &str = "       IDENTIFICATION DIVISION.
       PROGRAM-ID. 'COUNTER'.
       ENVIRONMENT DIVISION.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  TOTAL PICTURE S999 COMPUTATIONAL-3 VALUE 100.
       01  ANSWER.
           02 AMOUNT PICTURE 99.
       PROCEDURE DIVISION.
       ASK.
           ACCEPT ANSWER FROM CONSOLE.
           DISPLAY 'THANK YOU'.
       TOT-UP.
           ADD AMOUNT TO TOTAL.
           ADD AMOUNT TO TOTAL.
           DISPLAY 'TOTAL ' TOTAL.
           STOP RUN.
";

fn command(scratch: &Scratch, arguments: &str, no_colour: &str) -> CommandBuilder {
    let mut command = CommandBuilder::new(BINARY);
    command.args(arguments.split(' '));
    command.cwd(scratch.path(""));
    command.env("NO_COLOR", no_colour);
    command
}

/// `s360` on a terminal of 80 by 24.
struct Terminal {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
}

impl Terminal {
    fn start(scratch: &Scratch, arguments: &str) -> Self {
        Self::start_with(scratch, arguments, "")
    }

    fn start_with(scratch: &Scratch, arguments: &str, no_colour: &str) -> Self {
        Self::running(command(scratch, arguments, no_colour))
    }

    fn running(command: CommandBuilder) -> Self {
        let pty = native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
        let (child, mut reader) =
            (pty.slave.spawn_command(command).unwrap(), pty.master.try_clone_reader().unwrap());
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut bytes) {
                let _ = sender.send(bytes[..length].to_vec());
            }
        });
        let keyboard = pty.master.take_writer().unwrap();
        Self { master: pty.master, keyboard, child, output, parser: vt100::Parser::new(24, 80, 0) }
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits until the screen has a text, whatever the blanks between its words.
    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        while !squeezed(&self.parser.screen().contents()).contains(&squeezed(text)) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.parser.process(&bytes),
                Err(_) => panic!("no {text:?} in:\n{}", self.parser.screen().contents()),
            }
        }
        self
    }

    fn resize(&mut self, rows: u16, cols: u16) -> &mut Self {
        self.parser.screen_mut().set_size(rows, cols);
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    /// Waits for the end, checks that the terminal is as it was, and gives what is left on it.
    #[track_caller]
    fn exits(&mut self, status: u32) -> String {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.parser.process(&bytes);
        }
        let screen = self.parser.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor(), "{}", screen.contents());
        assert_eq!(self.child.wait().unwrap().exit_code(), status, "{}", screen.contents());
        screen.contents()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

fn counter() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("counter.cob", COUNTER);
    scratch
}

const RUN: &str = "run counter.cob --panel --pace 1000000";
const ESCAPE: &str = "\x1b";

#[test]
fn a_job_is_answered_stopped_at_a_line_stepped_back_saved_and_resumed() {
    let scratch = counter();
    let mut terminal = Terminal::start(&scratch, RUN);
    terminal.shows("waits for a reply").press(ESCAPE).shows("q quit");
    terminal
        .press(":break 15\r")
        .shows("will stop at line 15")
        .press("\r21\r")
        .shows("Breakpoint at line 15");
    terminal.shows("15▶ ADD AMOUNT TO TOTAL.").shows("TOTAL 121 121C").shows("AMOUNT 21 F2F1");
    terminal.press("S").shows("14▶").shows("TOTAL 100 100C");
    terminal.press(":save counter.snap\r").shows("saved the machine");
    terminal.press("s").shows("15▶").press("s").shows("16▶").shows("TOTAL 142 142C");
    terminal.press(" ").shows("The job has ended").press("q");
    assert_eq!(terminal.exits(0).matches("THANK YOU").count(), 1);

    let mut terminal = Terminal::start(&scratch, "boot --resume counter.snap --panel --pace 1000000");
    terminal.shows("TOTAL 14").shows("EOJ COUNTER").shows("The job has ended").press("q").exits(0);
}

#[test]
#[cfg(target_os = "linux")]
fn a_host_that_is_short_of_memory_keeps_a_shorter_past() {
    let scratch = Scratch::new();
    let megabytes = crate::memory::small_limit(scratch.write("p.cob", crate::memory::FILLER)) + 28;
    let run = "run p.cob --storage 8M --panel --pace 1000000";
    let mut command = CommandBuilder::new("bash");
    command.args(["-c", &format!("ulimit -c 0; ulimit -v {}; exec \"$0\" {run}", megabytes * 1024), BINARY]);
    command.cwd(scratch.path(""));
    let mut terminal = Terminal::running(command);
    terminal.shows("The job has ended").press("B").shows("as far back as the history goes");
}

#[test]
fn a_data_exception_leads_back_to_the_store_and_can_be_mended() {
    let scratch = counter();
    scratch.write("counter.cob", COUNTER.replace("DISPLAY 'THANK YOU'", "MOVE SPACES TO ANSWER"));
    let mut terminal = Terminal::start(&scratch, &format!("{RUN} --reply 21"));
    terminal.shows("AMOUNT does not hold a number").shows("14▶");
    terminal.press("B").shows("the last store into AMOUNT").shows("12▶ MOVE SPACES TO ANSWER.");
    terminal.press("s").shows("has just been stored into").shows("14▶");
    terminal.press(":clear\r:set amount 7\r").shows("AMOUNT is set").press(" ").shows("The job has ended");
    assert!(terminal.press("q").exits(0).contains("TOTAL 11"));
}

fn keyboard_case(name: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("p.cob", std::fs::read(repository("tests/cases/keyboard").join(name)).unwrap());
    scratch
}

#[test]
fn a_prompt_shows_before_the_keyboard_is_read_and_a_bad_line_is_typed_again() {
    let scratch = keyboard_case("ask.cob");
    let mut terminal = Terminal::start(&scratch, "run p.cob");
    terminal.shows("WELCOME NAME?").press("€\r").shows("cannot be typed").press("Zoe\r").shows("AGE?");
    let screen = terminal.press("41\r").exits(0);
    assert!(screen.contains("\nAGE? 41\nZoe        IS NEARLY 042\nEOJ ASK"), "{screen}");
}

#[test]
fn a_prompt_shows_before_the_console_is_read() {
    let scratch = keyboard_case("menu.cob");
    let mut terminal = Terminal::start(&scratch, "run p.cob");
    assert!(terminal.press("Q\r").shows("HOW MANY?").press("7\r").exits(0).contains("\n007\n"));
}

#[test]
fn the_panel_takes_typed_input_and_types_it_again_after_a_change_in_the_past() {
    let scratch = keyboard_case("ask.cob");
    let mut terminal = Terminal::start(&scratch, "run p.cob --panel --pace 1000000");
    terminal.shows("waits for a line of input").shows("NAME?").press("Zoe\r");
    terminal.shows("AGE?").shows("waits for a line of input").press("\x04").shows("The job has ended");
    terminal.press(":break 13\r").shows("will stop at line 13").press("B").shows("13▶");
    terminal.press(":set who 'Ada'\r").shows("WHO is set").press(" 3").shows("Ada IS NEARLY 001");
    let screen = terminal.press("q").exits(0);
    assert!(
        screen.contains("Zoe        IS NEARLY 001") && screen.contains("Ada        IS NEARLY 001"),
        "{screen}"
    );
}

#[test]
fn a_paragraph_a_watch_and_an_interruption_stop_the_machine() {
    let scratch = counter();
    let mut terminal = Terminal::start(&scratch, &format!("{RUN} --reply 05"));
    terminal.shows("The job has ended").press(":break tot-ub\r").shows("did you mean TOT-UP?");
    terminal.press(":break tot-up\rB").shows("Breakpoint at TOT-UP").shows("14▶");
    terminal.press(":watch total\r ").shows("TOTAL has just been stored into").shows("TOTAL 105");
    terminal.press(":clear\r:break svc\r ").shows("SVC interruption");
    terminal.press(":show @2000\r").shows("storage").shows("002000");
    terminal.press(":set r5 CAFE\r").shows("0000CAFE").press("q").exits(0);
}

#[test]
fn a_bare_machine_is_given_a_deck_and_a_reel_and_loaded() {
    let scratch = Scratch::new();
    let source = repository("examples/powers.asm").display().to_string();
    scratch.s360(["punch", &source, "--standalone", "-o", "powers.deck"]).exits(0);
    let devices = "--attach 00C=2540R:powers.deck --attach 00E=1403:paper.txt --attach 181=2400:old.aws";
    let mut terminal = Terminal::start(&scratch, &format!("boot --ipl 00C {devices} --panel --pace 1000000"));
    terminal.shows("1C00A").shows("hopper 0").press("R").shows("The system is reset").shows("●MANUAL");
    terminal.press(":unmount 181\r").shows("not ready").press("m181 new.aws\r").shows("created new.aws");
    terminal
        .press("m00C powers.deck\rl")
        .shows("○MANUAL ●WAIT")
        .press("4")
        .shows("1C00A READY FOR MORE CARDS │ │ // JOB POWERS │ │ EOJ POWERS │ │ 1C00A");
    terminal.press("3").shows("1,024").press("?").shows("step a statement").press(" q").exits(0);
    assert!(scratch.read_text("paper.txt").contains("1,048,576"));
}

#[test]
fn the_panel_follows_a_resize_and_honours_no_color() {
    let scratch = counter();
    let mut terminal = Terminal::start_with(&scratch, &format!("{RUN} --reply 05"), "1");
    terminal.shows("The job has ended");
    let screen = terminal.parser.screen();
    let mut cells = (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    assert!(cells.all(|cell| [cell.fgcolor(), cell.bgcolor()] == [vt100::Color::Default; 2]));
    terminal.resize(50, 170).shows("R15").shows("S Y S T E M / 3 6 0");
    terminal.resize(10, 40).shows("The panel needs 80 by 24").press("\x03").exits(0);
}

#[test]
fn guest_text_cannot_steer_the_terminal() {
    let scratch = Scratch::new();
    let source = "P START 0\n BALR 12,0\n USING *,12\n EXCP CCB\n WAIT CCB\n EOJ\nCCB CCB SYSLOG,CCW\n\
                  CCW CCW 9,TEXT,0,L'TEXT\nTEXT DC X'27BA6FF1F0F4F993C8C5D9C5'\n END\n";
    let mut terminal = Terminal::start(scratch.write("p.asm", source), "run p.asm --panel --pace 1000000");
    terminal.shows("The job has ended").press("4").shows("[?1049lHERE");
    assert!(terminal.parser.screen().alternate_screen());
    terminal.press("q").exits(0);
}

#[test]
fn a_program_that_types_the_systems_lines_runs_to_its_end() {
    let scratch = counter();
    let lines = "DISPLAY '1C00A DONE' UPON CONSOLE.\n           DISPLAY 'EOJ COUNTER' UPON CONSOLE.";
    let source = repository("tests/cases/files85/file-console-says-eoj.cob");
    scratch.write("eoj.cob", std::fs::read(source).unwrap());
    scratch.write("counter.cob", COUNTER.replace("DISPLAY 'THANK YOU'.", lines));
    let mut terminal = Terminal::start(&scratch, &format!("{RUN} --reply 21"));
    let left = terminal.shows("The job has ended").press("q").exits(0);
    assert!(left.contains("1C00A DONE") && left.contains("TOTAL 14"), "{left}");
    Terminal::start(&scratch, "run eoj.cob --panel --pace 1000000")
        .shows("The job has ended")
        .press("q")
        .exits(0);
    assert_eq!(scratch.read_text("out.txt"), "KEEP ME\n");
}

#[test]
fn a_signal_gives_the_terminal_back() {
    let scratch = counter();
    let mut terminal = Terminal::start(&scratch, RUN);
    let process = terminal.shows("waits for a reply").child.process_id().unwrap();
    scratch.shell(&format!("kill {process}")).exits(0);
    terminal.exits(130);
}

#[test]
fn a_terminal_that_hangs_up_ends_the_run_with_its_files_whole() {
    let scratch = counter();
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let command = command(&scratch, &format!("{RUN} --print paper.txt"), "");
    let (mut child, mut screen) =
        (pty.slave.spawn_command(command).unwrap(), pty.master.try_clone_reader().unwrap());
    screen.read_exact(&mut [0; 500]).unwrap();
    drop((screen, pty));
    assert!([2, 130].contains(&child.wait().unwrap().exit_code()));
    assert_eq!(scratch.read_text("paper.txt").trim(), "");
}

#[test]
fn the_demonstration_uses_every_device_and_needs_no_terminal() {
    let scratch = Scratch::new();
    let mut terminal = Terminal::start(&scratch, "demo");
    terminal.shows("2540 card reader").shows("cyl 0 hd 0").press(":pace max\r").shows("The job has ended");
    terminal.shows("TOTAL").press("q").exits(0);
    assert!(scratch.s360(["demo"]).exits(0).stdout.contains("LAVA LAMP"));
    scratch.s360(["boot", "--ipl", "00C", "--panel"]).exits(2).says("needs a terminal");
}
