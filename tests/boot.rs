//! `s360 boot`: the operator, the machine file, and every way to end.

use crate::support::{Run, Scratch};

/// Reads a line at the console, and types it again.
const ECHO: (u16, [u64; 2]) = (0x01F, [0x0A00_0500_6000_0010, 0x0900_0500_2000_0010]);
const TYPE_HELLO: (u16, [u64; 2]) = (0x01F, [0x0900_0418_2000_0005, 0]);
const PRINT_HELLO: (u16, [u64; 2]) = (0x00E, [0x0900_0418_2000_0005, 0]);
const WRITE_BLOCK: (u16, [u64; 2]) = (0x180, [0x0100_0000_2000_1000, 0]);

/// A folder with `loop.deck`, two cards that run one channel program again and again.
fn looping((device, ccws): (u16, [u64; 2])) -> Scratch {
    let device = u32::from(device);
    let program = [
        0x4110_0440,          // 400 LA  1,X'440'
        0x5010_0048,          // 404 ST  1,CAW
        0x9C00_0000 | device, // 408 SIO
        0x9D00_0000 | device, // 40C TIO
        0x4770_040C,          // 410 BNZ *-4
        0x47F0_0408,          // 414 B   X'408'
        0xC8C5_D3D3,          // 418 DC  C'HELLO'
        0xD600_0000,
    ];
    let mut deck = [0x400, 0x0200_0400_2000_0050_u64].map(u64::to_be_bytes).concat();
    deck.resize(80, 0);
    deck.extend(program.map(u32::to_be_bytes).concat());
    deck.resize(80 + 0x40, 0);
    deck.extend(ccws.map(u64::to_be_bytes).concat());
    let scratch = Scratch::new();
    scratch.write("loop.deck", deck);
    scratch
}

const BOOT: &str = "boot --ipl 00C --attach 00C=2540R:loop.deck --carriage 66:1=1";

fn boot(scratch: &Scratch, options: &str, input: &str) -> Run {
    scratch.s360_fed(BOOT.split(' ').chain(options.split_whitespace()), input)
}

#[test]
fn replies_come_from_the_options_and_then_from_standard_input() {
    let run =
        boot(&looping(ECHO), "--reply one", "two\r\n!devices\n!!ab").exits(0).says("input is at its end");
    assert_eq!(run.says("00C 2540R 0 cards in the hopper").stdout, "one\none\ntwo\ntwo\n!ab\n!ab\n");
}

#[test]
fn the_operator_mounts_and_loads_while_the_machine_runs() {
    let scratch = looping(ECHO);
    scratch.write("next.deck", looping(PRINT_HELLO).read("loop.deck"));
    let orders = "!mount 00C next.deck\n!mount 00E new paper.txt\n!load 00C\n";
    boot(&scratch, "--attach 00E=1403 --max-lines 2", orders).exits(4);
    assert_eq!(scratch.read_text("new paper.txt"), "HELLO\n".repeat(3));
    boot(&scratch, "", "!mount 181 a.aws\n").exits(2).says("there is no device at 181");
    boot(&scratch, "", "!fly\n").exits(2).says("!fly is not an order");
}

#[test]
fn a_blank_reel_is_pointed_out_and_can_be_given_tape_marks() {
    let scratch = looping((0x180, [0x0200_0500_2000_0050, 0]));
    boot(&scratch, "--attach 180=2400:a.tap --max-seconds 0.2", "").exits(4).says("where nothing is written");
    boot(&scratch, "--attach 180=2400:a.tap,marked --max-instructions 1", "").exits(4);
    assert_eq!(scratch.read("a.tap"), [0; 8]);
}

#[test]
fn each_limit_stops_a_runaway_and_names_its_option() {
    for option in ["--max-instructions", "--max-seconds", "--max-lines"] {
        boot(&looping(PRINT_HELLO), &format!("--attach 00E=1403 {option} 30"), "").exits(4).says(option);
    }
}

#[test]
fn statistics_end_standard_error() {
    let run =
        boot(&looping(PRINT_HELLO), "--attach 00E=1403 --max-seconds 60 --model 30 --stats", "").exits(4);
    let last: Vec<Vec<_>> = run.stderr.lines().rev().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!((last[0][0], &last[0][1][..5], last[1][0]), ("simulated-seconds", "60.00", "instructions"));
    assert_eq!((last[2][0], last[2][5]), ("00E", "598"));
}

#[test]
fn a_trace_shows_instructions_and_channel_commands() {
    let scratch = looping(PRINT_HELLO);
    boot(&scratch, "--attach 00E=1403 --max-instructions 4 --trace trace.txt", "").exits(4);
    let trace = scratch.read_text("trace.txt");
    let words: Vec<_> =
        trace.lines().map(|line| line.split_whitespace().skip(1).collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(words[..2], ["00C CCW at 000000: 02 000000 60 0018", "00C CCW at 000008: 02 000400 20 0050"]);
    assert!(words[2].starts_with("000400 41100440 LA 1,") && words[2].ends_with("R1=00000440"), "{trace}");
    assert_eq!(words[5..7], ["00E CCW at 000440: 09 000418 20 0005", "00E cc 0"]);
}

#[test]
fn a_resumed_run_prints_what_an_unbroken_one_does() {
    let scratch = looping(PRINT_HELLO);
    let unbroken = boot(&scratch, "--attach 00E=1403:whole.txt --max-seconds 9 --stats", "").exits(4);
    boot(&scratch, "--attach 00E=1403:parts.txt --max-seconds 4.321 --save half.snap", "").exits(4);
    let resumed = scratch.s360("boot --resume half.snap --max-seconds 9 --stats".split(' ')).exits(4);
    assert!(resumed.stderr.ends_with(&unbroken.stderr), "{}", resumed.stderr);
    assert_eq!(scratch.read_text("parts.txt"), scratch.read_text("whole.txt"));
}

#[test]
fn a_machine_file_finds_its_paths_beside_it() {
    let scratch = looping(ECHO);
    let file = "model = 65\nstorage = '8K'\nipl = '00C'\nreplies = ['hi']\n[devices]\n\
                00C = { type = '2540R', file = '../loop.deck' }\n180 = { type = 2400, file = 'new.het' }\n";
    scratch.write("room/machine.toml", file);
    let run =
        scratch.s360(["boot", "room/machine.toml", "--stats"]).exits(0).says("Model 65").says("created");
    assert_eq!((run.stdout.as_str(), scratch.read("room/new.het")), ("hi\nhi\n", Vec::new()));
}

#[test]
fn a_mistake_in_a_machine_file_is_shown_at_its_line() {
    let mistakes = [
        ("model = 45", "no model"),
        ("modle = 40", "unknown field `modle`"),
        ("storage = '63K'", "multiple of 2K"),
        ("version = 2", "version 1"),
        ("carriage = '66:13=1'", "a channel"),
        ("storage = 64K", ""),
        ("devices.80C = { type = '2540R' }", "not a device address"),
        ("devices.180 = { type = '3420' }", "no device type"),
        ("devices.00E = { type = '1403', read-only = true }", "cannot be read-only"),
        ("devices.180 = { type = '2400', file = 'absent.aws', read-only = true }", "absent.aws"),
    ];
    for (line, cause) in mistakes {
        let scratch = Scratch::new();
        scratch.write("m.toml", format!("ipl = '00C'\n{line}\n"));
        scratch.s360(["boot", "m.toml"]).exits(2).says("m.toml:2:").says(cause);
    }
}

#[test]
fn what_cannot_be_loaded_or_written_is_refused_with_the_cause() {
    let scratch = looping(ECHO);
    scratch.write("text.txt", "// JOB ONE\n// EXEC\n/&\n");
    let refusals = [
        ("--ipl 180", "there is no device at 180"),
        ("--ipl 180 --attach 180=2400", "nothing is mounted"),
        ("--ipl 180 --attach 180=2400:new.aws", "no first record"),
        ("--ipl 00C --attach 00C=2540R:text.txt", "a program that loads itself"),
        ("--ipl 00C --attach 00C=2540R:text.txt --attach 00E=1403:text.txt", "would be overwritten"),
        ("--ipl 00C --attach 00D=2540P:a --attach 00E=1403:a", "two outputs"),
        ("--ipl 00C --attach 00E=1403:absent/print.txt", "absent/print.txt"),
        ("--ipl 180 --attach 180=2400:new.aws --attach 181=2400:new.aws", "in use"),
    ];
    for (options, cause) in refusals {
        scratch.s360(["boot"].into_iter().chain(options.split(' '))).exits(2).says(cause);
    }
}

#[cfg(unix)]
mod endings {
    use super::*;

    /// Runs a shell script in which `boot` boots the deck, and gives all that it wrote.
    fn shell(scratch: &Scratch, script: &str) -> String {
        scratch
            .shell(&format!("exec 2>&1 </dev/null; boot() {{ exec s360 {BOOT} \"$@\"; }}; {script}"))
            .stdout
    }

    #[test]
    fn a_closed_pipe_ends_quietly_with_the_files_finished() {
        let scratch = looping(TYPE_HELLO);
        let said = shell(
            &scratch,
            "{ (boot --attach 00E=1403:print.txt); echo $? >status; } | head -1; cat status; ls -A",
        );
        assert_eq!(said, "HELLO\n0\nloop.deck\nprint.txt\nstatus\n");
    }

    #[test]
    fn a_signal_ends_the_run_with_its_printout_whole() {
        let scratch = looping(PRINT_HELLO);
        let script = "boot --attach 00E=1403:print.txt & \
                      until find . -name '.s360-*' -size +1 | grep -q .; do sleep 0.1; done; kill $!; wait $!; echo $?";
        let said = shell(&scratch, script);
        assert!(said.starts_with("interrupted") && said.ends_with("\n130\n"), "{said}");
        let printout = scratch.read_text("print.txt");
        assert!(printout.ends_with('\n') && printout.lines().all(|line| line == "HELLO"));
    }

    #[test]
    fn a_full_disk_leaves_a_sound_tape_and_no_part_of_a_printout() {
        let full = "trap '' XFSZ; ulimit -f 40;";
        let said = shell(
            &looping(WRITE_BLOCK),
            &format!("{full} (boot --attach 180=2400:t.aws); echo $?; wc -c <t.aws"),
        );
        let [.., error, "2", length] = said.lines().collect::<Vec<_>>()[..] else { panic!("{said}") };
        assert!(
            error.starts_with("error: t.aws: ") && length.trim().parse::<u32>().unwrap() % 4102 == 0,
            "{said}"
        );
        let said =
            shell(&looping(PRINT_HELLO), &format!("{full} (boot --attach 00E=1403:p.txt); echo $?; ls -A"));
        assert!(said.starts_with("error: p.txt: ") && said.ends_with("\n2\nloop.deck\n"), "{said}");
    }
}
