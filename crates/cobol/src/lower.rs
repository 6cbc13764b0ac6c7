//! From the checked tree to the program: each statement becomes the few steps that a back end knows.
//!
//! The program's expressions have no effects. A call or an address in an operand becomes steps that
//! fill a temporary, and those are put exactly where the language evaluates that operand: behind the
//! conditions that guard it, within the loop that repeats it, and after the receivers before it.

mod accept;
mod arithmetic;
mod call;
mod clock_register;
mod comparison;
mod condition;
mod console;
mod debugging;
mod examine;
mod expression;
mod file;
mod flow;
mod function;
mod inspect;
mod moves;
mod operand;
mod perform;
mod pointer;
mod report_writer;
mod search;
mod sort;
mod steps;
mod sterling;
mod sterling_report;
mod storage;
mod strings;
mod surroundings;
mod table_sort;

use std::mem::take;

use s360_source::Span;

use self::condition::Subject;
use self::flow::Exits;
use self::storage::AreaOrder;
use crate::check::tree::{Block, Body, Checked, Phrases, ReportPlan, Statement, StatementKind};
use crate::report::Report;
use crate::{Action, NamedOperation, Outcome, ProcedureId, Program, Reference, UnitId};

/// The program with all its steps. `checked` must have no error; only a limit can be passed here.
pub(crate) fn lower(checked: Checked, report: &Report) -> Program {
    let Checked { mut program, bodies, reports, declared_areas, storage } = checked;
    let mut totals =
        Totals { storage, steps: 0, labels: 0, sort_room: None, areas: AreaOrder::new(declared_areas) };
    for (unit, mut body) in (0..).map(UnitId).zip(bodies) {
        let procedures = take(&mut body.procedures);
        let lowerer = Lowerer {
            program: &mut program,
            totals: &mut totals,
            report,
            unit,
            body: &body,
            reports: &reports,
            verb: Span::default(),
            steps: Vec::new(),
            exits: Exits::default(),
            subjects: Vec::new(),
            calls: 0,
            tracing: None,
        };
        lowerer.procedures(procedures);
    }
    totals.areas.arrange(&mut program);
    program
}

/// What the units of one program add to.
struct Totals {
    /// The bytes of all areas that the program provides.
    storage: u64,
    steps: usize,
    labels: usize,
    /// The work table of the SORTs of tables.
    sort_room: Option<Reference>,
    areas: AreaOrder,
}

/// The state of lowering one Procedure Division.
struct Lowerer<'a> {
    program: &'a mut Program,
    totals: &'a mut Totals,
    report: &'a Report,
    unit: UnitId,
    body: &'a Body,
    /// Those of all the units.
    reports: &'a [ReportPlan],
    /// The verb of the statement in hand.
    verb: Span,
    /// The steps of the branch in hand.
    steps: Vec<crate::Statement>,
    exits: Exits,
    /// Those of the EVALUATE whose objects are in hand.
    subjects: Vec<Subject>,
    /// How many calls and addresses have become steps.
    calls: usize,
    /// Whether READY TRACE is in force.
    tracing: Option<Reference>,
}

impl Lowerer<'_> {
    fn procedures(mut self, checked: Vec<Vec<Block>>) {
        let end = self.program[self.unit].procedures.end;
        let procedures = end - checked.len()..end;
        for (procedure, sentences) in procedures.clone().map(ProcedureId).zip(checked) {
            self.verb = self.program[procedure].span;
            if procedure == self.program[self.unit].start {
                self.receive_chained();
            }
            for sentence in sentences {
                self.statements(&sentence);
                let end = self.exits.sentence.take();
                self.place(end);
            }
            let end = self.exits.paragraph.take();
            self.place(end);
            self.program[procedure].statements = take(&mut self.steps);
        }
        self.trace_procedures(procedures);
        self.report_routines();
    }

    fn statements(&mut self, block: &Block) {
        let outer = self.verb;
        // Steps are large, and most branches have only one or two.
        if self.steps.is_empty() {
            self.steps.reserve_exact(block.len());
        }
        for Statement { verb, kind } in block {
            if !self.report.is_abandoned() {
                self.verb = *verb;
                self.statement(kind);
            }
        }
        self.verb = outer;
    }

    /// The steps of one branch of the statement in hand.
    fn branch(&mut self, block: &Block) -> Vec<crate::Statement> {
        self.block(|lowerer| lowerer.statements(block))
    }

    /// The branches are lowered in the order of the text, as their temporaries lie in storage.
    fn outcome(&mut self, phrases: &Phrases) -> Outcome {
        let normal = phrases.is_inverted.then(|| self.branch(&phrases.normal));
        let exception = phrases.exception.as_ref().map(|exception| self.branch(exception));
        Outcome { exception, normal: normal.unwrap_or_else(|| self.branch(&phrases.normal)) }
    }

    #[expect(clippy::too_many_lines, reason = "a table, with an entry for each kind of statement")]
    fn statement(&mut self, kind: &StatementKind) {
        use StatementKind as Checked;
        match kind {
            Checked::Move(sender, receivers) => self.move_statement(sender, receivers),
            Checked::MoveCorresponding(from, to) => self.move_corresponding(from, to),
            Checked::Initialize(values, targets) => self.initialize(values, targets),
            Checked::SetIndexes(receivers, update, amount) => self.set_indexes(receivers, *update, amount),
            Checked::SetConditions(settings) => self.set_conditions(settings),
            Checked::SetSwitches(switches) => {
                self.emit_each(switches, |&(switch, is_on)| Action::SetSwitch(switch, is_on))
            }

            Checked::Arithmetic(arithmetic) => self.arithmetic(arithmetic),
            Checked::UpdateCorresponding(update) => self.update_corresponding(update),

            Checked::Examine(examine) => self.examine(examine),
            Checked::Transform(subject, from, to) => self.transform(subject, from, to),
            Checked::Inspect(inspect) => self.inspect(inspect),
            Checked::String(string) => self.string(string),
            Checked::Unstring(unstring) => self.unstring(unstring),

            Checked::If(condition, then, otherwise) => self.if_statement(condition, then, otherwise),
            Checked::Evaluate(evaluate) => self.evaluate(evaluate),
            Checked::Search(search) => self.search(search),
            Checked::Perform(performed, repetition) => self.perform(performed, repetition),
            Checked::GoTo(target) => self.emit(Action::GoTo(*target)),
            Checked::AlterableGoTo(target) => self.emit(Action::AlterableGoTo(*target)),
            Checked::GoToDepending(targets, selector) => self.go_to_depending(targets, selector),
            Checked::MoreLabels => self.emit(Action::MoreLabels),
            Checked::Alter(alterations) => {
                self.emit_each(alterations, |&(paragraph, target)| Action::Alter(paragraph, target))
            }
            Checked::NextSentence => self.exits.sentence = Some(self.jump_to(self.exits.sentence)),
            Checked::ExitParagraph => self.exits.paragraph = Some(self.jump_to(self.exits.paragraph)),
            Checked::ExitPerform { cycles: true } => self.exits.cycle = Some(self.jump_to(self.exits.cycle)),
            Checked::ExitPerform { cycles: false } => {
                self.exits.perform = Some(self.jump_to(self.exits.perform))
            }
            Checked::ExitProgram(code) => self.leave(code.as_ref(), Action::ExitProgram),
            Checked::StopRun(code) => self.leave(code.as_ref(), Action::StopRun),
            Checked::Pause(message) => self.emit(Action::Pause(message.clone())),

            Checked::Call(call) => self.call(call),
            Checked::Chain(call) => self.chain(call),
            Checked::Pointer(statement) => self.pointer_statement(statement),
            Checked::Cancel(callees) => self.cancel(callees),
            Checked::Entry(name, parameters) => self.emit(Action::Entry(name.clone(), parameters.clone())),
            Checked::Goback(code) => self.leave(code.as_ref(), Action::Goback),

            Checked::Display { operands, output, ends_line, exception } => {
                self.display(operands, *output, *ends_line);
                self.conclude_exchange([], exception);
            }
            Checked::Accept(accept) => self.accept(accept),
            Checked::Tell(settings, exception) => self.tell(settings, exception),
            Checked::Trace(is_on) => self.trace(*is_on),
            Checked::Exhibit { if_changed, operands } => self.exhibit(*if_changed, operands),
            Checked::On(on) => self.on(on),

            Checked::Open(openings) => self.open(openings),
            Checked::Close(closings) => self.close(closings),
            Checked::Read { file, reading, lock, into, phrases } => {
                self.read(*file, *reading, *lock, into.as_ref(), phrases)
            }
            Checked::Write(out, paper, phrases) => self.write(out, paper, phrases),
            Checked::Rewrite(out, phrases) => self.rewrite(out, phrases),
            Checked::Delete(file, phrases) => self.delete(*file, phrases),
            Checked::DeleteFiles(files) => self.simply(files, NamedOperation::DeleteFile),
            Checked::Unlock(file) => self.simply(&[*file], NamedOperation::Unlock),
            Checked::EndTransaction(ending) => self.emit(Action::EndTransaction(*ending)),
            Checked::Start { file, relation, key, length, phrases } => {
                self.start(*file, *relation, *key, *length, phrases)
            }
            Checked::SortTable(sort) => self.sort_table(sort),
            Checked::Sort { file, order, input, output } => self.sort(*file, order, input, output),
            Checked::Release(out) => self.release(out),
            Checked::Return(file, into, phrases) => self.return_record(*file, into.as_ref(), phrases),

            Checked::Report(statement) => self.report_statement(statement),
        }
    }
}
