//! Checking a transcript: shell commands, each after `$ `, and what they write on both of their outputs.
//!
//! The lines shown are all that a command writes, blank ones aside; `...` stands for any number of others.
//! Each command must succeed, as must each part of a pipeline. One that is meant to fail is followed by
//! `$ echo $?` and its status.

use crate::support::Scratch;

/// Ends at the first failure, with the statuses of its pipeline on what was standard error.
const PRELUDE: &str = "exec 3>&2 2>&1; set -eE -o pipefail; trap 'echo \"${PIPESTATUS[@]}\" >&3' ERR";
const SHOW_STATUS: &str = "echo $?";
const OMISSION: &str = "...";

struct Command<'a> {
    text: String,
    shown: Vec<&'a str>,
    status: i32,
}

/// Runs the commands in `scratch`. The error describes each that does not do what is shown.
pub(crate) fn check(transcript: &str, scratch: &Scratch) -> Result<(), String> {
    let faults: Vec<_> = commands(transcript)?.iter().filter_map(|command| fault(command, scratch)).collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n")) }
}

fn commands(transcript: &str) -> Result<Vec<Command<'_>>, String> {
    let mut commands: Vec<Command> = Vec::new();
    let mut lines = significant_lines(transcript).into_iter();
    while let Some(line) = lines.next() {
        match (line.strip_prefix("$ "), commands.last_mut()) {
            (Some(SHOW_STATUS), Some(last)) => {
                let status = lines.next().and_then(|line| line.parse().ok());
                last.status = status.ok_or_else(|| format!("`{}` has no status after it", last.text))?;
            }
            (Some(text), _) => commands.push(Command { text: text.into(), shown: Vec::new(), status: 0 }),
            (None, Some(last)) if last.text.ends_with('\\') => last.text = format!("{}\n{line}", last.text),
            (None, Some(last)) => last.shown.push(line),
            (None, None) => return Err(format!("a transcript begins with {line:?}, which is not a command")),
        }
    }
    Ok(commands)
}

fn fault(command: &Command, scratch: &Scratch) -> Option<String> {
    let run = scratch.bash(&format!("{PRELUDE}\n{}", command.text));
    let statuses: Vec<_> = run.stderr.split_whitespace().collect();
    let fault = if run.status != Some(command.status) {
        let status = run.status.map_or("no status".into(), |status| status.to_string());
        format!(
            "exits with {status}, not {}; `$ {SHOW_STATUS}` shows a failure that is meant",
            command.status
        )
    } else if statuses.iter().rev().skip(usize::from(command.status != 0)).any(|&status| status != "0") {
        format!("has a part that fails, with the statuses {}", statuses.join(" "))
    } else if !matches(&command.shown, &significant_lines(&run.stdout)) {
        format!("does not write just what is shown; `{OMISSION}` stands for lines that are left out")
    } else {
        return None;
    };
    Some(format!("`{}` {fault}. It writes:\n{}", command.text, run.stdout))
}

fn significant_lines(text: &str) -> Vec<&str> {
    let lines = text.lines().map(|line| line.trim_start_matches('\x0c').trim_end());
    lines.filter(|line| !line.is_empty()).collect()
}

fn matches(shown: &[&str], written: &[&str]) -> bool {
    match shown {
        [] => written.is_empty(),
        [line, rest @ ..] if line.trim() == OMISSION => {
            (0..=written.len()).any(|omitted| matches(rest, &written[omitted..]))
        }
        [line, rest @ ..] => written.first() == Some(line) && matches(rest, &written[1..]),
    }
}
