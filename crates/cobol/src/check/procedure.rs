//! The Procedure Division: its procedures, and the function that checks each kind of statement.

mod argument;
mod arithmetic;
mod call;
mod clock_register;
mod comparison;
mod condition;
mod console;
mod corresponding;
mod cycles;
mod declaratives;
mod evaluate;
mod flow;
mod function;
mod identifier;
mod initialize;
mod moves;
mod open;
mod outline;
mod perform;
mod pointer;
mod records;
mod report_writer;
mod search;
mod set;
mod sharing;
mod sort;
mod stand_ins;
mod table_sort;
mod term;
mod text;
mod user_function;
mod write;

use s360_source::Span;

use self::outline::Outline;
use super::Checker;

use super::tree::{Block, Body, Phrases, Statement, StatementKind};
use crate::report::Fallible;
use crate::syntax::{self, StatementKind as Written};
use crate::{FileId, ItemId, OpenMode, ProcedureId, Trigger, UnitId, limits};

/// A statement without its verb. It is boxed, so that deep nesting takes little of the stack.
type CheckedStatement = Fallible<Box<StatementKind>>;

/// The state of checking one Procedure Division.
#[derive(Default)]
pub(super) struct BodyState<'a> {
    outline: Outline<'a>,
    /// The index of the procedure in hand among those of the program.
    procedure: usize,
    /// The occasions of the declarative section in hand.
    triggers: Vec<Trigger>,
    /// The report that it serves, if it has USE BEFORE REPORTING.
    reporting: Option<Fallible<usize>>,
    /// The report whose clauses are being checked.
    described_report: Option<usize>,
    /// The verb of the statement in hand.
    verb: Span,
    /// How many in-line PERFORMs are open.
    loops: usize,

    /// Each paragraph that an ALTER names, and where.
    altered: Vec<(ProcedureId, Span)>,
    /// The file of each READ, WRITE and REWRITE, where it is named, and the mode that it needs.
    transfers: Vec<(FileId, Span, OpenMode)>,

    /// Each PERFORM of procedures.
    performs: Vec<cycles::PerformSite>,
    clocks: Vec<(ItemId, super::tree::ClockRegister)>,
    free_texts: rustc_hash::FxHashSet<ItemId>,
    /// What stands in for a name that is not defined.
    unknown: Option<ItemId>,
}

impl BodyState<'_> {
    pub(super) fn has_procedure(&self, name: &str) -> bool {
        self.outline.has(name)
    }
}

impl<'a> Checker<'a> {
    pub(super) fn procedure_division(&mut self, unit: UnitId) -> Body {
        let division = &self.units[unit.0].text.body;
        (self.unit, self.configuration) = (unit, self.units[unit.0].configuration.clone());
        self.body = BodyState::default();
        let first = self.program.procedures.len();
        self.reserve_report_routines();
        self.outline(&division.procedures);
        self.report_operands();
        let indexes = self.program[unit].procedures.clone();
        let mut procedures: Vec<_> =
            indexes.zip(&division.procedures).map(|(index, text)| self.procedure(index, text)).collect();
        for &word in &division.unknown_words {
            self.check_declared(word);
        }
        self.alter_paragraphs(&mut procedures);

        self.check_transfers();
        self.check_perform_cycles();
        self.program[unit].procedures.start = first;
        Body {
            conventions: self.configuration.pictures,
            collating: self.configuration.collating.clone(),
            clocks: std::mem::take(&mut self.body.clocks),
            free_texts: std::mem::take(&mut self.body.free_texts),
            procedures,
        }
    }

    fn procedure(&mut self, index: usize, text: &'a syntax::Procedure<'a>) -> Vec<Block> {
        let procedure = ProcedureId(index);
        (self.body.procedure, self.body.verb) = (index, text.span);
        if self.program[procedure].section == Some(procedure) || !text.is_declarative {
            self.body.triggers.clear();
            self.body.reporting = None;
        }
        if let Some(sentence) = &text.use_sentence {
            self.use_sentence(sentence, procedure);
        }
        text.sentences.iter().map(|sentence| self.block(sentence)).collect()
    }

    fn current_procedure(&self) -> ProcedureId {
        ProcedureId(self.body.procedure)
    }

    /// A statement with an error may be left out.
    fn block(&mut self, statements: &'a [syntax::Statement<'a>]) -> Block {
        let (outer, mut block) = (self.body.verb, Vec::with_capacity(statements.len()));
        for statement in statements {
            if self.report.is_abandoned() {
                break;
            }
            self.report.unmute();
            self.body.verb = statement.verb.span;
            let checked = self.statement(statement);
            debug_assert!(
                checked.is_ok() && !self.report.is_muted() || self.report.has_errors(),
                "a faulty statement has no error"
            );
            if let Ok(kind) = checked {
                block.push(Statement { verb: statement.verb.span, kind });
            }
        }
        self.body.verb = outer;
        self.report.unmute();
        block
    }

    /// The statements of one branch of the statement in hand.
    fn branch(&mut self, statements: &'a [syntax::Statement<'a>]) -> Block {
        let block = self.block(statements);
        if self.rules.warns_of_unreachable {
            self.check_reach(&block);
        }
        block
    }

    fn phrases(&mut self, phrases: &'a syntax::Phrases<'a>) -> Phrases {
        Phrases {
            exception: phrases.exception.as_ref().map(|exception| self.branch(exception)),
            normal: self.branch(&phrases.normal),
            is_inverted: phrases.is_inverted,
        }
    }

    /// Counts steps against the limit, since a short text can ask for very many.
    fn spend(&mut self, steps: usize) {
        limits::spend_steps(self.report, &mut self.steps, steps, self.body.verb);
    }

    fn statement(&mut self, statement: &'a syntax::Statement<'a>) -> CheckedStatement {
        match &*statement.kind {
            Written::Move(sender, receivers) => self.move_statement(sender, receivers),
            Written::MoveCorresponding(from, to) => self.move_corresponding(from, to),
            Written::Initialize(targets, replacing) => self.initialize(targets, replacing),
            Written::SetIndexes(targets, update, amount) => self.set_indexes(targets, *update, amount),
            Written::SetConditions(targets, holds) => self.set_conditions(targets, *holds),
            Written::SetSwitches(switches) => self.set_switches(switches),

            Written::Arithmetic(arithmetic) => self.arithmetic(arithmetic),
            Written::UpdateCorresponding(update) => self.update_corresponding(update),

            Written::Examine(examine) => self.examine(examine),
            Written::Transform { subject, from, to } => self.transform(subject, from, to),
            Written::Inspect(inspect) => self.inspect(inspect),
            Written::String(string) => self.string(string),
            Written::Unstring(unstring) => self.unstring(unstring),

            Written::If(condition, then, otherwise) => self.if_statement(condition.as_ref(), then, otherwise),
            Written::Evaluate(evaluate) => self.evaluate(evaluate),
            Written::Search(search) => self.search(search),
            Written::Perform(performed, repetition) => self.perform(performed, repetition),
            Written::GoTo(target) => self.go_to(target.as_ref()),
            Written::GoToDepending(targets, selector) => self.go_to_depending(targets, selector.as_ref()),
            Written::MoreLabels(span) => self.more_labels(*span),
            Written::Alter(alterations) => self.alter(alterations),
            Written::Exit(exit) => self.exit(*exit),
            Written::StopRun(code) => self.stop_run(code.as_ref()),
            Written::Pause(literal) => self.pause(literal),

            Written::Call(call) => self.call(call),
            Written::Chain(call) => self.chain(call),
            Written::Pointer(statement) => self.pointer_statement(statement),
            Written::ExitReturning(value) => self.exit_returning(value),
            Written::ExitFunction => self.exit_function(),
            Written::Cancel(callees) => self.cancel(callees),
            Written::Entry(index) => self.entry(*index),
            Written::Goback(code) => self.goback(code.as_ref()),

            Written::Display { operands, device, ends_line, exception } => {
                self.display(operands, *device, *ends_line, exception)
            }
            Written::Accept(receiver, from, exception) => self.accept(receiver.as_ref(), from, exception),
            Written::SetEnvironment(settings, exception) => self.set_environment(settings, exception),
            Written::Trace(is_on) => Ok(StatementKind::Trace(*is_on).into()),
            Written::Exhibit { if_changed, is_named, operands } => {
                self.exhibit(*if_changed, *is_named, operands)
            }
            Written::On(on) => self.on(on),

            Written::Open(openings) => self.open(openings),
            Written::Close(closings) => self.close(closings),
            Written::Read(read) => self.read(read),
            Written::Write(out, advancing, phrases) => self.write(out, advancing.as_deref(), phrases),
            Written::Rewrite(out, phrases) => self.rewrite(out, phrases),
            Written::Delete(file, phrases) => self.delete(file, phrases),
            Written::Start(file, key, phrases) => self.start(file, key, phrases),
            Written::DeleteFiles(files) => self.delete_files(files),
            Written::Unlock(file) => self.unlock(file),
            Written::EndTransaction(ending) => Ok(StatementKind::EndTransaction(*ending).into()),
            Written::Sort(sort) => self.sort(sort),
            Written::Release(out) => self.release(out),
            Written::Return(file, into, phrases) => self.return_record(file, into.as_deref(), phrases),

            Written::Report(statement) => self.report_statement(statement),
        }
    }
}
