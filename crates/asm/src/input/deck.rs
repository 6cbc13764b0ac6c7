//! Joining the cards of one file into lines, under the control of `ICTL`, `ISEQ` and `REPRO`.

use std::iter::Peekable;
use std::ops::Range;
use std::vec;

use s360_codes::{Card, CodePage};
use s360_source::{Diagnostic, FileId, Span};

use super::Line;
use super::card::SourceCard;
use crate::limits;
use crate::report::Report;

const DATA_HELP: &str = "a program reads its data from `--cards FILE`, or from standard input";

pub(super) struct Deck<'a> {
    cards: Peekable<vec::IntoIter<SourceCard<'a>>>,
    /// The columns of the statement. The one after them marks a continuation.
    statement: Range<usize>,
    /// The column at which a continuation resumes, if there can be any.
    resume: Option<usize>,
    /// The columns that `ISEQ` checks, and what they held on the last card.
    sequence: Option<(Range<usize>, Vec<u8>)>,
    at_start: bool,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Deck<'a> {
    pub(super) fn new(text: &'a str, file: FileId) -> Self {
        let margin = numbered_margin(text);
        let mut start = 0;
        let cards = text.split_terminator('\n').map(|text| {
            let span = Span::new(file, start..start + text.len());
            start += text.len() + 1;
            SourceCard::new(text, span)
        });
        let cards = cards.collect::<Vec<_>>().into_iter().peekable();
        Self {
            cards,
            statement: margin..margin + 71,
            resume: Some(margin + 15),
            sequence: None,
            at_start: true,
            diagnostics: Vec::new(),
        }
    }

    pub(super) fn next_line(&mut self) -> Option<Line> {
        if self.at_start {
            self.pass_job_control();
        }
        let card = self.next_card()?;
        let mut line = Line::new(card.span);
        card.append_to(&mut line, self.statement.clone());
        line.find_fields();
        self.continue_line(&mut line, card);
        match line.operation() {
            "ICTL" => self.ictl(&line),
            "ISEQ" => self.iseq(&line),
            "REPRO" => self.repro(&mut line),
            _ => {}
        }
        self.at_start &= line.is_comment();
        Some(line)
    }

    /// Reports what was wrong with the cards, and any statement that was left unread.
    pub(super) fn close(mut self, report: &mut Report) {
        if let Some(card) = self.cards.find(|card| !card.is_idle(self.statement.clone())) {
            let warning = Diagnostic::warning(card.span, "the cards after END are ignored");
            report.add(usize::MAX, warning.with_help(DATA_HELP));
        }
        for diagnostic in self.diagnostics {
            report.add(0, diagnostic);
        }
    }

    /// A student's program is often kept within the job control that ran it under OS/360 or ASSIST.
    fn pass_job_control(&mut self) {
        let Some(first) = self.cards.next_if(|card| card.is_job_control()) else { return };
        while self.cards.next_if(|card| card.is_job_control()).is_some() {}
        let warning = Diagnostic::warning(first.span, "the job control before the program is ignored");
        self.diagnostics.push(warning.with_help(DATA_HELP));
    }

    fn next_card(&mut self) -> Option<SourceCard<'a>> {
        let card = self.cards.next()?;
        if let Some((columns, last)) = &mut self.sequence {
            let number = CodePage::CP037.encode_str(&card.columns(columns.clone())).unwrap_or_default();
            if number <= *last && !last.is_empty() {
                self.diagnostics.push(Diagnostic::warning(card.span, "this card is out of sequence"));
            }
            *last = number;
        }
        Some(card)
    }

    fn continue_line(&mut self, line: &mut Line, mut card: SourceCard<'a>) {
        let Some(resume) = self.resume else { return };
        for _ in 0..limits::CARDS_IN_STATEMENT {
            let Some(mark) = card.mark(self.statement.end) else { return };
            let indent = self.statement.start..resume;
            let resumes = self.cards.peek().is_some_and(|next| next.columns(indent).trim().is_empty());
            let Some(next) = resumes.then(|| self.next_card()).flatten() else {
                return self.overrun(line, mark, resume);
            };
            // After a comma and a blank come remarks, and the operands go on with the next card.
            if line.operand_field().ends_with(',') && line.operands.end < line.text.len() {
                line.drop_remarks();
                self.check_resumption(next, resume);
            } else if !line.operands.is_empty() && line.operands.end < line.text.len() {
                self.check_remarks(line, next, resume);
            }
            next.append_to(line, resume..self.statement.end);
            line.cards = line.cards.to(next.span);
            line.find_fields();
            card = next;
        }
        let message = format!("a statement may have only {} cards", limits::CARDS_IN_STATEMENT);
        self.diagnostics.push(Diagnostic::error(card.span, message));
    }

    fn check_resumption(&mut self, card: SourceCard, resume: usize) {
        if card.mark(resume).is_none() && !card.is_idle(resume..self.statement.end) {
            let message = format!("continued operands must start in column {}", resume + 1);
            self.diagnostics
                .push(Diagnostic::warning(card.span, message).with_help("this card is taken as remarks"));
        }
    }

    /// A keyword operand where remarks go on is nearly always a lost comma.
    fn check_remarks(&mut self, line: &Line, card: SourceCard, resume: usize) {
        let text = card.columns(resume..self.statement.end);
        if text.split_once('=').is_some_and(|(keyword, _)| crate::operands::is_symbol(keyword)) {
            let span = line.span_of(line.operands.end - 1..line.operands.end);
            let warning =
                Diagnostic::warning(span, "the operands end here, so the next card is taken as remarks");
            self.diagnostics.push(warning.with_help("end each card but the last with a comma"));
        }
    }

    /// The continuation column is marked, but no continuation follows. That harms no comment.
    fn overrun(&mut self, line: &Line, mark: Span, resume: usize) {
        if line.is_comment() {
            return;
        }
        let (end, resume) = (self.statement.end, resume + 1);
        let message = format!("column {} is not blank, but the next card is not a continuation", end + 1);
        let complete = line.operands.end < line.text.len() && !line.operand_field().ends_with(',');
        let diagnostic =
            if complete { Diagnostic::warning(mark, message) } else { Diagnostic::error(mark, message) };
        let help =
            format!("a statement ends at column {end}, and a continuation is blank up to column {resume}");
        self.diagnostics.push(diagnostic.with_help(help));
    }

    fn ictl(&mut self, line: &Line) {
        let format = match columns(line).as_deref() {
            Some(&[begin]) => Some((begin, 71, Some(16).filter(|&resume| begin < resume))),
            Some(&[begin, end]) => Some((begin, end, None)),
            Some(&[begin, end, resume]) if begin < resume && resume <= 40 => Some((begin, end, Some(resume))),
            _ => None,
        };
        match format {
            Some((begin @ 1..=40, end @ 41..=Card::COLUMNS, resume)) if self.at_start => {
                self.statement = begin - 1..end;
                self.resume = resume.filter(|_| end < Card::COLUMNS).map(|column| column - 1);
            }
            _ if self.at_start => self.error(
                line,
                "ICTL takes a begin column of 1-40, an end column of 41-80, and a continue column",
            ),
            _ => self.error(line, "ICTL must be the first statement"),
        }
    }

    fn iseq(&mut self, line: &Line) {
        match columns(line).as_deref() {
            Some([]) => self.sequence = None,
            Some(&[first @ 1..=Card::COLUMNS, last]) if (first..=Card::COLUMNS).contains(&last) => {
                self.sequence = Some((first - 1..last, Vec::new()));
            }
            _ => self.error(line, "ISEQ takes the first and last columns of the sequence field"),
        }
    }

    /// Makes the next card the operand of a `REPRO`.
    fn repro(&mut self, line: &mut Line) {
        let Some(card) = self.next_card() else { return self.error(line, "no card follows REPRO") };
        line.text.push(' ');
        let start = line.text.len();
        card.append_to(line, 0..Card::COLUMNS);
        line.operands = start..line.text.len();
        line.cards = line.cards.to(card.span);
    }

    fn error(&mut self, line: &Line, message: &str) {
        self.diagnostics.push(Diagnostic::error(line.span(), message));
    }
}

/// The columns taken by a sequence number that starts every card, as no statement can.
fn numbered_margin(text: &str) -> usize {
    let mut cards = text.lines().filter(|card| !card.trim_ascii().is_empty());
    let digits = cards.clone().map(|card| card.bytes().take_while(u8::is_ascii_digit).count()).min();
    match digits {
        Some(digits @ 1..) => {
            digits + usize::from(cards.all(|card| card.as_bytes().get(digits).is_none_or(|&it| it == b' ')))
        }
        _ => 0,
    }
}

fn columns(line: &Line) -> Option<Vec<usize>> {
    line.operand_list().into_iter().map(|operand| line.text[operand].parse().ok()).collect()
}
