//! Numbers as characters: reading them, for NUMVAL and its kin, and writing them.

use super::cell::{Shape, wide_value};
use super::{UNSIGNED_FULLWORD, operands, optional, required};
use crate::check::Constant;
use crate::check::tree::{self, FunctionCall};
use crate::intrinsic::Notation;
use crate::lower::Lowerer;
use crate::lower::expression::{text, value, zoned};
use crate::lower::operand::Term;
use crate::{
    Action, BySign, EditSymbol, Edited, Expression, Fixed, Kind, LibraryRoutine, Literal, Operand, Reference,
    Wide,
};

/// A sign, a point, and all the digits of a wide number.
const LONGEST_SHOWN: u32 = 2 * Wide::DIGITS + 2;

/// What a text has been read as.
struct Reading {
    value: Wide,
    /// Its power of ten, if its notation has one.
    exponent: Option<Reference>,
    /// The position of its first fault, or zero.
    fault: Reference,
}

impl Lowerer<'_> {
    pub(super) fn value_of_text(&mut self, notation: Notation, call: &FunctionCall) -> Expression {
        let Reading { value, exponent, .. } = self.read_number(notation, call);
        exponent.map_or_else(|| wide_value(&value), |exponent| self.times_power_of_ten(&value, &exponent))
    }

    pub(super) fn fault_of_text(&mut self, notation: Notation, call: &FunctionCall) -> Reference {
        self.read_number(notation, call).fault
    }

    fn read_number(&mut self, notation: Notation, call: &FunctionCall) -> Reading {
        let ([argument], conventions) = (required(call), self.body.conventions);
        let mut given = self.shown_argument(argument);
        let (value, fault) = (self.wide(Shape::WIDE), self.number_temporary(UNSIGNED_FULLWORD));
        let exponent = (notation == Notation::Floating).then(|| self.zero_counter());
        let (routine, last) = match notation {
            Notation::Plain => (LibraryRoutine::ReadNumber, None),
            Notation::Currency => (LibraryRoutine::ReadNumber, Some(self.currency_sign(call))),
            Notation::CurrencyAnyCase => {
                let sign = self.currency_sign(call);
                given = Operand::Item(self.in_one_case(given, true));
                (LibraryRoutine::ReadNumber, Some(Operand::Item(self.in_one_case(sign, true))))
            }
            Notation::Floating => (LibraryRoutine::ReadFloating, exponent.clone().map(Operand::Item)),
        };
        let marks =
            text([conventions.point(), conventions.separator()].map(|mark| conventions.byte(mark)).into());
        let all = [given].into_iter().chain(operands(&[&value.item, &fault])).chain([marks]).chain(last);
        self.emit(Action::Library(routine, all.collect()));
        Reading { value, exponent, fault }
    }

    fn currency_sign(&mut self, call: &FunctionCall) -> Operand {
        let Some(written) = optional(call, 1) else {
            return text(vec![self.body.conventions.byte(self.body.conventions.currency)]);
        };
        let sign = self.text_argument(written);
        Operand::Item(self.trimmed(sign, true, true))
    }

    /// The characters of a term. Those of a number are its digits, as MOVE would give them.
    pub(super) fn text_of(&mut self, term: Term) -> Operand {
        Operand::Item(match term {
            Term::Constant(constant) => return text(constant.bytes(&self.body.conventions)),
            Term::Calculated(expression) => self.digits_of_value(expression),
            Term::Item(item) => match self.number_kind(&item) {
                Some(Kind::Fixed(fixed)) if fixed != zoned(fixed.digits, fixed.scale) => {
                    let digits = self.number_temporary(zoned(fixed.capacity(), fixed.scale));
                    self.copy(&item, &digits);
                    self.as_text(&digits)
                }
                Some(Kind::Float(_)) => self.digits_of_value(value(&item)),
                _ => self.as_text(&item),
            },
        })
    }

    /// The characters of an argument. A number has its sign and its point, as DISPLAY would show them.
    pub(super) fn shown_argument(&mut self, argument: &tree::Expression) -> Operand {
        Operand::Item(match self.term(argument) {
            Term::Calculated(expression) => self.shown_value(expression),
            Term::Constant(Constant::Literal(Literal::Number(number)))
                if number.signed || number.scale > 0 =>
            {
                let form = Fixed { signed: number.signed, ..zoned(number.digits, number.scale as i8) };
                self.edited(Expression::Number(number), form)
            }
            Term::Item(item) => match self.number_kind(&item) {
                Some(Kind::Fixed(fixed)) if fixed.signed || fixed.scale != 0 => {
                    self.edited(value(&item), fixed)
                }
                Some(Kind::Float(_)) => self.shown_value(value(&item)),
                _ => return self.text_of(Term::Item(item)),
            },
            constant @ Term::Constant(_) => return self.text_of(constant),
        })
    }

    fn number_kind(&self, item: &Reference) -> Option<Kind> {
        self.category_at(item).is_numeric().then(|| self.program[item.item].kind.clone())
    }

    /// A value with all the digits of `form`, its point and its sign.
    fn edited(&mut self, value: Expression, form: Fixed) -> Reference {
        let byte = |character| self.body.conventions.byte(character);
        let (whole, places) =
            (form.capacity().saturating_add_signed(-form.scale), form.scale.max(0).unsigned_abs());
        let sign = EditSymbol::Fixed(BySign { positive: byte('+'), negative: byte('-') });
        let mut symbols = Vec::from_iter(form.signed.then_some(sign));
        symbols.extend(std::iter::repeat_n(EditSymbol::Digit, whole.into()));
        symbols.extend((places > 0).then(|| EditSymbol::Point(byte(self.body.conventions.point()))));
        symbols.extend(std::iter::repeat_n(EditSymbol::Digit, places.into()));
        let length = symbols.len() as u32;
        let picture =
            Edited { symbols, digits: whole + places, scale: form.scale.max(0), blank_when_zero: false };
        let item = self.temporary(Kind::Edited(picture), length);
        self.set(&item, value);
        self.as_text(&item)
    }

    /// What DISPLAY shows for a result that has no picture.
    pub(in crate::lower) fn shown_value(&mut self, value: Expression) -> Reference {
        self.written_value(value, Some(text(vec![self.body.conventions.byte(self.body.conventions.point())])))
    }

    /// The same, without its sign and its point.
    pub(in crate::lower) fn digits_of_value(&mut self, value: Expression) -> Reference {
        self.written_value(value, None)
    }

    fn written_value(&mut self, value: Expression, point: Option<Operand>) -> Reference {
        let (wide, (result, length)) = (self.wide_with(value), self.empty_text(LONGEST_SHOWN));
        let mut all = operands(&[&wide.item, &result, &length]);
        all.extend(point);
        self.emit(Action::Library(LibraryRoutine::ShowNumber, all));
        result
    }
}
