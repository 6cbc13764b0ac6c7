//! Putting out steps, and the temporaries and small expressions that they are made of.

use crate::parser::Parser;
use crate::parser::storage::FULLWORD;
use crate::{
    Action, Arithmetic, Condition, Encoding, Expression, Fixed, ItemId, Kind, Label, Literal, Number,
    Operand, Operator, Outcome, Part, Receiver, Reference, Relation, SignPlace, Statement, Storage, limits,
};

pub(super) fn number(value: impl Into<i128>) -> Expression {
    Expression::Number(Number::integer(value))
}

pub(super) fn value(item: &Reference) -> Expression {
    Expression::Item(item.clone())
}

pub(super) fn binary(left: Expression, operator: Operator, right: Expression) -> Expression {
    Expression::Binary(Box::new(left), operator, Box::new(right))
}

pub(super) fn plus(left: Expression, right: Expression) -> Expression {
    match (whole_number(&left), whole_number(&right)) {
        (Some(left), Some(right)) => number(left + right),
        (_, Some(0)) => left,
        (Some(0), _) => right,
        _ => binary(left, Operator::Add, right),
    }
}

pub(super) fn minus(left: Expression, right: Expression) -> Expression {
    match (whole_number(&left), whole_number(&right)) {
        (Some(left), Some(right)) => number(left - right),
        _ => binary(left, Operator::Subtract, right),
    }
}

pub(super) fn whole_number(expression: &Expression) -> Option<i128> {
    match expression {
        Expression::Number(Number { value, scale: 0, .. }) => Some(*value),
        _ => None,
    }
}

pub(super) fn test(item: &Reference, relation: Relation, other: Expression) -> Condition {
    Condition::Numeric(value(item), relation, other)
}

pub(super) fn truth(holds: bool) -> Condition {
    if holds { Condition::All(Vec::new()) } else { Condition::Any(Vec::new()) }
}

pub(super) fn not(condition: Condition) -> Condition {
    Condition::Not(Box::new(condition))
}

/// AND, with a single condition left as it is.
pub(super) fn all(conditions: Vec<Condition>) -> Condition {
    <[_; 1]>::try_from(conditions).map_or_else(Condition::All, |[only]| only)
}

/// OR, with a single condition left as it is.
pub(super) fn any(conditions: Vec<Condition>) -> Condition {
    <[_; 1]>::try_from(conditions).map_or_else(Condition::Any, |[only]| only)
}

pub(super) fn text(bytes: Vec<u8>) -> Operand {
    Operand::Literal(Literal::Text(bytes))
}

pub(super) fn repeated(byte: u8) -> Operand {
    Operand::Literal(Literal::Repeated(vec![byte]))
}

/// Some of the bytes of `whole`, which may itself be only part of an item.
pub(super) fn part_of(whole: &Reference, start: Expression, length: Expression) -> Reference {
    let start = match &whole.part {
        Some(outer) => plus(minus(outer.start.clone(), number(1)), start),
        None => start,
    };
    Reference { part: Some(Box::new(Part { start, length: Some(length) })), ..whole.clone() }
}

/// An unsigned external decimal.
pub(super) fn zoned(digits: u8, scale: i8) -> Fixed {
    Fixed { digits, scale, signed: false, encoding: Encoding::Zoned(SignPlace::Trailing) }
}

impl Parser<'_> {
    pub(super) fn emit(&mut self, action: Action) {
        self.spend(1);
        self.body.steps.push(Statement { action, span: self.body.verb });
    }

    /// Counts steps and tests against the limit, since a short text can ask for very many.
    pub(super) fn spend(&mut self, steps: usize) {
        self.steps += steps;
        if self.steps > limits::STEPS {
            self.exceeded(self.body.verb, "steps in one program", limits::STEPS);
        }
    }

    /// The steps that `build` puts out.
    pub(super) fn block(&mut self, build: impl FnOnce(&mut Self)) -> Vec<Statement> {
        let outer = std::mem::take(&mut self.body.steps);
        build(self);
        std::mem::replace(&mut self.body.steps, outer)
    }

    pub(super) fn append(&mut self, steps: Vec<Statement>) {
        self.body.steps.extend(steps);
    }

    pub(super) fn when(&mut self, condition: Condition, build: impl FnOnce(&mut Self)) {
        self.either(condition, build, |_| ());
    }

    pub(super) fn either(
        &mut self,
        condition: Condition,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let (then, otherwise) = (self.block(then), self.block(otherwise));
        self.emit(Action::If(condition, then, otherwise));
    }

    pub(super) fn jump_if(&mut self, condition: Condition, label: Label) {
        self.when(condition, |parser| parser.emit(Action::Jump(label)));
    }

    /// If the condition holds, carries out `steps` and goes to `end`.
    pub(super) fn alternative(&mut self, condition: Condition, steps: Vec<Statement>, end: Label) {
        self.when(condition, |parser| {
            parser.append(steps);
            parser.emit(Action::Jump(end));
        });
    }

    /// Takes the exception of `outcome` if the condition holds, and otherwise its normal course.
    pub(super) fn conclude(&mut self, condition: Condition, outcome: Outcome) {
        if outcome.exception.is_some() || !outcome.normal.is_empty() {
            self.emit(Action::If(condition, outcome.exception.unwrap_or_default(), outcome.normal));
        }
    }

    pub(super) fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    pub(super) fn label_here(&mut self) -> Label {
        let label = self.label();
        self.emit(Action::Label(label));
        label
    }

    pub(super) fn plain(&self, item: ItemId) -> Reference {
        Reference { item, subscripts: Vec::new(), part: None, span: self.body.verb }
    }

    /// An item that lasts for one statement, and so through any CALL within it.
    pub(super) fn temporary(&mut self, kind: Kind, length: u32) -> Reference {
        let storage = if self.program[self.unit].recursive { Storage::Local } else { Storage::Working };
        let item = self.lone_item(kind, length, storage, self.body.verb);
        self.plain(item)
    }

    pub(super) fn number_temporary(&mut self, fixed: Fixed) -> Reference {
        self.temporary(Kind::Fixed(fixed), fixed.length())
    }

    /// A binary temporary that is given `start` now.
    pub(super) fn counter(&mut self, start: Expression) -> Reference {
        let counter = self.number_temporary(FULLWORD);
        self.set(&counter, start);
        counter
    }

    /// A binary item that has `start` when the program is loaded, and keeps what it is given.
    pub(super) fn lasting_counter(&mut self, start: i32) -> Reference {
        let item = self.register(None, FULLWORD, start, Storage::Working, self.body.verb);
        self.plain(item)
    }

    /// Some bytes of `whole`, seen as another kind of item.
    pub(super) fn field(&mut self, whole: &Reference, offset: u32, kind: Kind, length: u32) -> Reference {
        Reference { item: self.view(whole.item, offset, kind, length), ..whole.clone() }
    }

    /// The bytes of an item, as characters.
    pub(super) fn as_text(&mut self, whole: &Reference) -> Reference {
        let item = &self.program[whole.item];
        if whole.part.is_some() || matches!(item.kind, Kind::Group | Kind::Alphanumeric | Kind::Alphabetic) {
            return whole.clone();
        }
        self.field(whole, 0, Kind::Alphanumeric, item.length)
    }

    /// A MOVE that needs no checks.
    pub(super) fn copy(&mut self, from: &Reference, to: &Reference) {
        self.emit(Action::Move(Operand::Item(from.clone()), to.clone()));
    }

    pub(super) fn set(&mut self, receiver: &Reference, value: Expression) {
        match value {
            Expression::Item(item) => self.copy(&item, receiver),
            Expression::Number(number) => {
                self.emit(Action::Move(Operand::Literal(Literal::Number(number)), receiver.clone()))
            }
            _ => self.calculate(receiver, None, value),
        }
    }

    pub(super) fn add(&mut self, value: Expression, receiver: &Reference) {
        self.calculate(receiver, Some(Operator::Add), value);
    }

    pub(super) fn calculate(&mut self, receiver: &Reference, update: Option<Operator>, value: Expression) {
        let receivers = vec![Receiver { item: receiver.clone(), rounded: false }];
        self.emit(Action::Arithmetic(Box::new(Arithmetic {
            value,
            update,
            receivers,
            outcome: Outcome::default(),
        })));
    }

    /// The same reference, with its subscripts and bounds evaluated now.
    pub(super) fn frozen(&mut self, mut reference: Reference) -> Reference {
        let bounds = reference
            .part
            .iter_mut()
            .flat_map(|part| std::iter::once(&mut part.start).chain(&mut part.length));
        for expression in reference.subscripts.iter_mut().chain(bounds) {
            if whole_number(expression).is_none() {
                *expression = Expression::Item(self.counter(expression.clone()));
            }
        }
        reference
    }

    /// How many bytes `reference` has when it is used.
    pub(super) fn length_of(&self, reference: &Reference) -> Expression {
        let whole = match self.program.variable_length(reference.item) {
            Some(length) => {
                let repeated =
                    binary(value(&self.plain(length.count)), Operator::Multiply, number(length.stride));
                plus(repeated, number(length.fixed))
            }
            None => number(self.program[reference.item].length),
        };
        match reference.part.as_deref() {
            Some(Part { length: Some(length), .. }) => length.clone(),
            Some(Part { start, .. }) => minus(plus(whole, number(1)), start.clone()),
            None => whole,
        }
    }

    pub(super) fn fixed_length(&self, reference: &Reference) -> Option<u32> {
        whole_number(&self.length_of(reference)).and_then(|length| length.try_into().ok())
    }

    /// The most bytes that `reference` can have.
    pub(super) fn most_bytes(&self, reference: &Reference) -> u32 {
        self.fixed_length(reference).unwrap_or(self.program[reference.item].length)
    }
}
