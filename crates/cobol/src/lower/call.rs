//! Statements that pass control between programs, and the calls of users' functions.

use super::Lowerer;
use super::expression::{number, test};
use super::operand::Term;
use crate::check::tree::{self, Identifier, ReturnCode, Returning, Source, Target, UserCall};
use crate::check::{Category, Constant, Description};
use crate::{
    Action, Argument, Call, Callee, CodeUse, Encoding, Expression, FULLWORD, Fixed, Kind, Literal, Operand,
    Outcome, RECORD_BOUNDARY, Reference, Relation, Statement, Storage, result_block,
};

/// A number in a register, or in a list of arguments.
const WORD: Fixed = Fixed { encoding: Encoding::Native(4), ..FULLWORD };
/// Stands in a result block until the called program gives a result.
const NO_RESULT: i32 = -1;

/// The storage for what a program returns.
struct ResultBlock {
    whole: Reference,
    length: Reference,
    value: Reference,
}

/// What a call takes back, and the steps that put that in its place.
#[derive(Default)]
struct Returned {
    code: CodeUse,
    result: Option<Reference>,
    steps: Vec<Statement>,
}

impl Lowerer<'_> {
    pub(super) fn call(&mut self, call: &tree::Call) {
        let callee = self.callee(&call.callee);
        let (arguments, mut after) = self.arguments(&call.arguments);
        let Returned { code, result, steps } = self.returned(&call.returning);
        let mut outcome = self.outcome(&call.exception);
        after.extend(steps);
        outcome.normal.splice(0..0, after);
        self.emit(Action::Call(Box::new(Call { callee, arguments, code, result, outcome })));
    }

    /// The copies must outlast the stack, which CHAIN empties.
    pub(super) fn chain(&mut self, call: &tree::Call) {
        let callee = self.callee(&call.callee);
        let (arguments, _) = self.arguments(&call.arguments);
        for argument in &arguments {
            if let Argument::Item(copy) | Argument::Measured(copy) = argument {
                let area = self.program[copy.item].area;
                self.program[area].storage = Storage::Working;
            }
        }
        let outcome = self.outcome(&call.exception);
        self.emit(Action::Chain(Box::new(Call {
            callee,
            arguments,
            code: CodeUse::Dropped,
            result: None,
            outcome,
        })));
    }

    pub(super) fn user_function(&mut self, call: &UserCall) -> Reference {
        self.calls += 1;
        let (arguments, _) = self.arguments(&call.arguments);
        let (callee, block) = (Callee::External(call.name.clone()), self.result_block(&call.result));
        let (result, outcome) = (Some(block.whole), Outcome::default());
        self.emit(Action::Call(Box::new(Call {
            callee,
            arguments,
            code: CodeUse::Dropped,
            result,
            outcome,
        })));
        block.value
    }

    pub(super) fn callee(&mut self, callee: &tree::Callee) -> Callee {
        match callee {
            tree::Callee::External(name) => Callee::External(name.clone()),
            tree::Callee::Contained(unit) => Callee::Contained(*unit),
            tree::Callee::Named(tree::Expression::Item(name)) => Callee::Named(self.reference(name)),
            tree::Callee::Named(call) => Callee::Named(self.frozen_text(call)),
            tree::Callee::Pointer(identifier) => Callee::Pointer(self.reference(identifier)),
        }
    }

    /// Also gives the steps that take back the addresses which the called program may change.
    fn arguments(&mut self, checked: &[tree::Argument]) -> (Vec<Argument>, Vec<Statement>) {
        let (mut arguments, mut after) = (Vec::new(), Vec::new());
        for each in checked {
            let argument = self.argument(each);
            if let (&tree::Argument::AddressOf(record), Argument::Item(pointer)) = (each, &argument) {
                after.extend(self.block(|lowerer| lowerer.set_target(&Target::AddressOf(record), pointer)));
            }
            arguments.push(argument);
        }
        (arguments, after)
    }

    fn argument(&mut self, argument: &tree::Argument) -> Argument {
        match argument {
            tree::Argument::Reference(identifier) => {
                // The count of a declared table may hold anything until the called program has filled it.
                let variable = self.program.variable_length(identifier.item);
                let is_doubtful = variable.is_some_and(|it| self.program[it.count].level > 0);
                let item = self.reference(identifier);
                if is_doubtful && item.part.is_none() {
                    Argument::Item(item)
                } else {
                    Argument::Measured(item)
                }
            }
            tree::Argument::Measured(identifier) => Argument::Measured(self.reference(identifier)),
            tree::Argument::AddressOf(record) => {
                Argument::Item(self.address(&Identifier::plain(*record, self.verb)))
            }
            tree::Argument::Content(value) => Argument::Measured(self.content(value)),
            tree::Argument::Text(value) => Argument::Measured(self.copied_characters(value)),
            tree::Argument::Converted(value, description) => {
                Argument::Item(self.converted(value, description))
            }
            tree::Argument::Word(value) => Argument::Word(self.word(value)),
            tree::Argument::Omitted => Argument::Omitted,
            tree::Argument::File(file) => Argument::File(*file),
            tree::Argument::Procedure(procedure) => Argument::Procedure(*procedure),
        }
    }

    /// A temporary with the bytes of `value`; for a whole number, a binary fullword.
    fn content(&mut self, value: &tree::Expression) -> Reference {
        if let &tree::Expression::Constant(Constant::Literal(Literal::Number(number))) = value
            && number.scale == 0
            && number.digits <= FULLWORD.digits
        {
            return self.counter(Expression::Number(number));
        }
        self.copied_characters(value)
    }

    /// Blanks follow the bytes that the value has now, up to the most that it can have.
    fn copied_characters(&mut self, value: &tree::Expression) -> Reference {
        let bytes = self.characters(value);
        let length = match &bytes {
            Operand::Item(item) if self.fixed_length(item).is_none() => Some(self.length_of(item)),
            Operand::Item(_) | Operand::Literal(_) => None,
        };
        let copy = self.text_copy(bytes);
        self.align_as_record(&copy);
        let Some(length) = length else { return copy };
        let count = self.counter(length);
        self.vary_with(&copy, &count)
    }

    fn align_as_record(&mut self, temporary: &Reference) {
        let area = self.program[temporary.item].area;
        self.program[area].alignment = RECORD_BOUNDARY;
    }

    /// As many of the bytes of a temporary as `count` says.
    fn vary_with(&mut self, text: &Reference, count: &Reference) -> Reference {
        let varying = self.view(text, 0, Kind::Alphanumeric, self.program[text.item].length);
        self.make_varying(varying, count)
    }

    fn converted(&mut self, value: &tree::Expression, description: &Description) -> Reference {
        let kind = match &description.kind {
            Kind::Group => Kind::Alphanumeric,
            kind => kind.clone(),
        };
        let (value, copy) = (self.term(value), self.temporary(kind, description.length));
        self.align_as_record(&copy);
        self.move_term(&value, &copy);
        copy
    }

    /// An item whose four bytes are an address, or a number in binary.
    fn word(&mut self, value: &tree::Expression) -> Reference {
        match self.term(value) {
            Term::Item(item) if item.part.is_none() && self.program[item.item].is_whole_word() => item,
            Term::Constant(constant) if constant.is_null() => self.counter(number(0)),
            value => {
                let word = self.number_temporary(WORD);
                self.move_term(&value, &word);
                word
            }
        }
    }

    fn result_block(&mut self, result: &Description) -> ResultBlock {
        let whole = self.temporary(Kind::Alphanumeric, result_block::VALUE + result.length);
        self.align_as_record(&whole);
        let [room, length] = [result_block::ROOM, result_block::LENGTH]
            .map(|offset| self.view(&whole, offset, Kind::Fixed(FULLWORD), FULLWORD.length()));
        self.set(&room, number(result.length));
        let mut value = self.view(&whole, result_block::VALUE, result.kind.clone(), result.length);
        if result.varies {
            self.set(&length, number(0));
            value = self.vary_with(&value, &length);
        }
        ResultBlock { whole, length, value }
    }

    fn returned(&mut self, returning: &Returning) -> Returned {
        match returning {
            Returning::Nothing => Returned::default(),
            Returning::ReturnCode => Returned { code: CodeUse::Register, ..Returned::default() },
            Returning::Code(target) => {
                let code = self.pointer_temporary();
                let steps = self.block(|lowerer| lowerer.take_code(&code, target));
                Returned { code: CodeUse::Word(code), result: None, steps }
            }
            Returning::Value(target, description) => {
                let block = self.result_block(description);
                let steps = self.block(|lowerer| lowerer.set_target(target, &block.value));
                Returned { code: CodeUse::Dropped, result: Some(block.whole), steps }
            }
            Returning::Either(receiver, description) => self.result_or_code(receiver, description),
        }
    }

    fn result_or_code(&mut self, receiver: &Identifier, description: &Description) -> Returned {
        let block = self.result_block(&Description { varies: false, ..description.clone() });
        let (code, target) = (self.pointer_temporary(), Target::Item(receiver.clone()));
        self.set(&block.length, number(NO_RESULT));
        let steps = self.block(|lowerer| {
            lowerer.either(
                test(&block.length, Relation::Equal, number(NO_RESULT)),
                |lowerer| lowerer.take_code(&code, &target),
                |lowerer| lowerer.set_target(&target, &block.value),
            );
        });
        Returned { code: CodeUse::Word(code), result: Some(block.whole), steps }
    }

    fn take_code(&mut self, code: &Reference, target: &Target) {
        let is_address = match target {
            Target::Item(item) => {
                Category::of_item(&self.program[item.item], item.part.is_some()) == Category::Address
            }
            Target::AddressOf(_) => true,
        };
        let code = if is_address {
            code.clone()
        } else {
            self.view(code, 0, self.kind_of_code(target), WORD.length())
        };
        self.set_target(target, &code);
    }

    /// A return code has a sign, unless its receiver has a use for all 32 bits.
    fn kind_of_code(&self, target: &Target) -> Kind {
        let Target::Item(receiver) = target else { return Kind::Fixed(WORD) };
        match self.program[receiver.item].kind {
            Kind::Fixed(
                own @ Fixed { encoding: Encoding::Native(4) | Encoding::Compact(4), scale: 0, .. },
            ) => Kind::Fixed(own),
            _ => Kind::Fixed(WORD),
        }
    }

    pub(super) fn cancel(&mut self, callees: &[tree::Callee]) {
        for callee in callees {
            let callee = self.callee(callee);
            self.emit(Action::Cancel(callee));
        }
    }

    /// GOBACK, EXIT PROGRAM or STOP RUN.
    pub(super) fn leave(&mut self, returned: Option<&ReturnCode>, action: Action) {
        if let Some((sender, receiver)) = returned {
            let (mut sender, receiver) = (self.term(sender), self.reference(receiver));
            if let Term::Item(pointer) = &mut sender
                && self.category_at(pointer) == Category::Address
                && self.category_at(&receiver).is_numeric()
            {
                *pointer = self.as_number(pointer);
            }
            self.move_term(&sender, &receiver);
        }
        self.emit(action);
    }

    /// The first steps of a program with CHAINING, which are taken once each time that it starts afresh.
    /// What no CHAIN has passed comes from the command line.
    pub(super) fn receive_chained(&mut self) {
        let unit = &self.program[self.unit];
        let pairs: Vec<_> = unit.parameters.iter().map(|it| it.record).zip(unit.chaining.clone()).collect();
        if pairs.is_empty() {
            return;
        }
        let is_done = self.lasting_counter();
        self.when(test(&is_done, Relation::Equal, number(0)), |lowerer| {
            lowerer.set(&is_done, number(1));
            for (argument, item) in pairs {
                let address = lowerer.address(&Identifier::plain(argument, lowerer.verb));
                let (is_passed, receiver) =
                    (lowerer.is_not_null(&address), lowerer.as_text(&lowerer.plain(item)));
                let receiver = lowerer.receiving(&receiver);
                lowerer.either(
                    is_passed,
                    |lowerer| lowerer.copy(&lowerer.plain(argument), &receiver),
                    |lowerer| {
                        let item = lowerer.reference(&Identifier::plain(item, lowerer.verb));
                        lowerer.accept_from(&Source::Argument, &item);
                    },
                );
            }
        });
    }
}
