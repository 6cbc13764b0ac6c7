//! The state of one compilation, and the walk over its statements.

use s360_cobol::{Action, ProcedureId, Program, Reference, Statement, UnitId};
use s360_source::{Diagnostic, Span};

use crate::emit::{Emitter, Label, Mask, Section};
use crate::map::{AreaPlace, DebugMap, NumericOperand, StatementInfo, Stretch, Trap};
use crate::{Options, files::Files, flow::Flow, linkage::Linkage, names::Symbols, storage::AreaBase};

/// Marks code that belongs to no statement.
const NO_STATEMENT: usize = usize::MAX;

pub(crate) struct Generator<'a> {
    pub(crate) program: &'a Program,
    pub(crate) options: Options,
    pub(crate) code: Emitter,
    /// Indexed by area.
    pub(crate) area_bases: Vec<AreaBase>,
    pub(crate) flow: Flow,
    pub(crate) linkage: Linkage<'a>,
    pub(crate) files: Files<'a>,
    /// The external symbols of the programs that it is and that it calls.
    pub(crate) symbols: Symbols,
    /// The program whose statements are being compiled.
    pub(crate) unit: UnitId,
    /// The paragraph whose statements are being compiled.
    pub(crate) procedure: ProcedureId,
    /// Where a size error leads, within an arithmetic statement.
    pub(crate) size_error: Option<Label>,
    /// Where one leads that would otherwise stop the program, within an [`Action::Attempt`].
    pub(crate) fallback: Option<Label>,
    /// The index in `statements` of the one being compiled.
    current: usize,
    statements: Vec<StatementInfo>,
    /// Each with the index of its statement, and the place where it is fetched.
    operands: Vec<(usize, Reference, Label)>,
    traps: Vec<(Label, String, Option<&'static str>)>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(program: &'a Program, options: Options) -> Self {
        let mut code = Emitter::new();
        Self {
            program,
            options,
            area_bases: Vec::new(),
            flow: Flow::new(program, &mut code),
            linkage: Linkage::new(program, &mut code),
            files: Files::default(),
            symbols: Symbols::default(),
            code,
            unit: UnitId(0),
            procedure: ProcedureId(0),
            size_error: None,
            fallback: None,
            current: NO_STATEMENT,
            statements: Vec::new(),
            operands: Vec::new(),
            traps: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    pub(crate) fn compile(mut self) -> Result<(Section, DebugMap), Vec<Diagnostic>> {
        let name = self.symbols.symbol(self.program.name());
        self.place_areas();
        self.declare_files();
        for unit in (0..self.program.units.len()).map(UnitId) {
            self.unit = unit;
            self.procedures();
        }
        self.complete_flow();
        let start = self.complete_linkage();

        let save_area = self.code.save_area();
        let section = match self.code.finish(&name, start) {
            Some(section) if self.diagnostics.is_empty() => section,
            Some(_) => return Err(self.diagnostics),
            None => {
                let message = "the program is larger than any System/360's 16 megabytes";
                let error = Diagnostic::error(self.program.units[0].span, message);
                self.diagnostics.push(error.with_help("make its tables smaller"));
                return Err(self.diagnostics);
            }
        };
        for (statement, item, place) in self.operands {
            let operand = NumericOperand { item, fetched: section.offset(place.into()) };
            self.statements[statement].operands.push(operand);
        }
        let place = |base: &AreaBase| match *base {
            AreaBase::Fixed(address) => AreaPlace::Fixed(section.offset(address)),
            AreaBase::Based(cell) => AreaPlace::Based(section.offset(cell)),
        };
        let trap = |(label, message, help): (Label, _, _)| Trap {
            offset: section.offset(label.into()),
            message,
            help,
        };
        let map = DebugMap {
            section: name,
            length: section.length(),
            save_area: section.offset(save_area),
            stretches: stretches(&section, self.statements.len()),
            statements: self.statements,
            procedures: self.flow.starts().map(|start| section.offset(start.into())).collect(),
            areas: self.area_bases.iter().map(place).collect(),
            traps: self.traps.into_iter().map(trap).collect(),
        };
        Ok((section, map))
    }

    /// Compiles statements, perhaps within another. They use every temporary and address register.
    pub(crate) fn statements(&mut self, statements: &'a [Statement]) {
        let outer = self.current;
        for statement in statements {
            self.current = self.statements.len();
            self.statements.push(StatementInfo::new(statement, self.procedure));
            self.code.mark(self.current);
            self.code.release_all();
            self.action(&statement.action);
            if self.code.ran_out_of_registers() {
                let error = Diagnostic::error(statement.span, "the subscripts are nested too deeply");
                self.report(error.with_help("move the innermost subscript to an item of its own first"));
            }
        }
        self.current = outer;
        self.code.mark(outer);
        self.code.release_all();
    }

    fn action(&mut self, action: &'a Action) {
        match action {
            Action::Move(source, receiver) => self.move_operand(source, receiver),
            Action::StoreAddress(item, word) => self.move_address(item, word),
            Action::Arithmetic(arithmetic) => self.arithmetic(arithmetic),
            Action::Remainder(division) => self.divide_with_remainder(division),
            Action::StoreWide(value, wide) => self.store_wide(value, wide),
            Action::Attempt(steps, label) => self.attempt(steps, *label),
            Action::Library(routine, operands) => self.call_library(*routine, operands),
            Action::Fail(message) => _ = self.trap(message.clone()),
            Action::Examine(examine) => self.examine(examine),
            Action::Transform(subject, from, to) => self.transform(subject, from, to),
            Action::Inspect(inspect) => self.inspect(inspect),
            Action::Concatenate(statement) => self.concatenate(statement),
            Action::Unstring(statement) => self.unstring(statement),

            Action::If(condition, then, otherwise) => self.choose(condition, then, otherwise),
            Action::Until(condition, body) => self.repeat_until(condition, body),
            Action::Times(count, body) => self.repeat_times(count, body),
            Action::Label(label) => self.bind_label(*label),
            Action::Jump(label) => self.jump_to_label(*label),
            Action::Perform(first, last) => self.perform(*first, *last),
            Action::GoTo(target) => self.go_to(*target),
            Action::GoToDepending(targets, selector) => self.go_to_depending(targets, selector),
            Action::AlterableGoTo(target) => self.alterable_go_to(*target),
            Action::Alter(paragraph, target) => self.alter(*paragraph, *target),
            Action::MoreLabels => self.more_labels(),
            Action::StopRun => self.stop_run(),
            Action::Pause(text) => self.pause(text),

            Action::Call(call) => self.call(call),
            Action::Chain(call) => self.chain(call),
            Action::Pointer(action) => self.pointer_action(action),
            Action::Cancel(callee) => self.cancel(callee),
            Action::Entry(name, parameters) => self.entry(name, parameters),
            Action::Goback => self.go_back(),
            Action::ExitProgram => self.exit_program(),

            Action::Display(display) => self.display(display),
            Action::Accept(receiver, input) => self.accept(receiver, *input),
            Action::Exchange(exchange) => self.exchange(exchange),
            Action::SetSwitch(switch, on) => self.set_switch(*switch, *on),
            Action::File(statement) => self.file_statement(statement),
            Action::EndTransaction(ending) => self.end_transaction(*ending),
        }
    }

    /// Compiles the phrases of a conditional statement, whose code goes to `exception` or falls through.
    pub(crate) fn outcome(&mut self, outcome: &'a s360_cobol::Outcome, exception: Label) {
        self.statements(&outcome.normal);
        let after = self.code.label();
        self.code.jump(after);
        self.code.bind(exception);
        self.statements(outcome.exception.as_deref().unwrap_or_default());
        self.code.bind(after);
    }

    /// Runs `body`, and then frees the address registers that it took.
    pub(crate) fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let busy = self.code.busy();
        let result = body(self);
        self.code.release(busy);
        result
    }

    /// Tells the debug map that the statement uses an item.
    pub(crate) fn note_use(&mut self, reference: &Reference) {
        if let Some(statement) = self.statements.get_mut(self.current) {
            statement.references.push(reference.clone());
        }
    }

    /// Tells the debug map that the code which follows takes an item as a number.
    pub(crate) fn note_operand(&mut self, reference: &Reference) {
        if self.current != NO_STATEMENT {
            self.operands.push((self.current, reference.clone(), self.code.position()));
        }
    }

    /// Stops the program, with a message for the programmer, unless the condition code is in `mask`.
    pub(crate) fn trap_unless(&mut self, mask: Mask, message: String) {
        let after = self.code.label();
        self.code.branch(mask, after);
        self.trap(message);
        self.code.bind(after);
    }

    /// Stops the program, with a message for the programmer, at the label that it gives.
    pub(crate) fn trap(&mut self, message: String) -> Label {
        let label = self.code.trap();
        self.traps.push((label, message, None));
        label
    }

    /// Says what to do about the last trap.
    pub(crate) fn advise(&mut self, help: &'static str) {
        if let Some((.., advice)) = self.traps.last_mut() {
            *advice = Some(help);
        }
    }

    /// The statement being compiled, or else the program's name.
    pub(crate) fn span(&self) -> Span {
        self.statements.get(self.current).map_or(self.program[self.unit].span, |statement| statement.span)
    }

    /// Refuses the statement being compiled.
    pub(crate) fn unsupported(&mut self, what: &str) {
        self.report(Diagnostic::error(self.span(), format!("{what} is not supported yet")));
    }

    /// Reports a case that the front end never gives, so that no deck is made.
    pub(crate) fn internal_error(&mut self, what: &str) {
        let error = Diagnostic::error(self.span(), format!("internal error: the compiler met {what}"));
        self.report(error.with_help("this is a fault of the compiler; please report it with this source"));
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }
}

fn stretches(section: &Section, statements: usize) -> Vec<Stretch> {
    let marks = section.marks();
    let ends = marks.iter().skip(1).map(|&(offset, _)| offset).chain([section.length()]);
    let mut begun = vec![false; statements];
    let owned =
        marks.iter().zip(ends).filter(|&(&(start, statement), end)| start < end && statement != NO_STATEMENT);
    owned
        .map(|(&(start, statement), end)| {
            let begins = !std::mem::replace(&mut begun[statement], true);
            Stretch { code: start..end, statement, begins }
        })
        .collect()
}
