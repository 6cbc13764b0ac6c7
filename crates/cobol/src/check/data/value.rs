//! The VALUE clause: the first contents of a record, and the values of condition-names.

use rustc_hash::FxHashMap;
use s360_codes::ebcdic::{BLANK, ZERO};
use s360_codes::{HexFloat, Scientific};

use super::Section;
use super::describe::Record;
use crate::check::constant::digits_of;
use crate::check::names::{Context, Meaning};
use crate::check::{Category, Checker, Constant};
use crate::dialect::Form;
use crate::picture::edit;
use crate::report::{Fallible, Reported};
use crate::syntax::{self, ConditionEntry};
use crate::{
    ConditionName, Constant as Initial, Encoding, Fixed, Item, ItemId, Kind, Literal, Number, Purpose,
    Storage, ValueRange,
};

/// The bytes of a record; `None` where nothing is known.
type Image = [Option<u8>];

/// The digits that `fixed` stores for `number`, if it can hold it exactly.
fn stored_digits(number: Number, fixed: Fixed) -> Option<i128> {
    let shift = i32::from(fixed.scale) - i32::from(number.scale);
    let power = 10_i128.checked_pow(shift.unsigned_abs())?;
    let digits = if shift >= 0 { number.value.checked_mul(power)? } else { number.value / power };
    let is_exact = shift >= 0 || number.value % power == 0;
    (is_exact && fixed.range().contains(&if fixed.signed { digits } else { digits.abs() })).then_some(digits)
}

impl<'a> Checker<'a> {
    pub(super) fn initialize_record(&mut self, record: ItemId, described: &Record<'_, 'a>) {
        self.scope_mut().values.extend(&described.values);
        let mut values = FxHashMap::default();
        for (item, value) in &described.values {
            if self.may_have_value(*item, value, described.section) {
                self.items[item.0].value = Some(value.first().span);
                values.extend(self.initial_bytes(*item, value).map(|bytes| (*item, bytes)));
            }
        }
        let area = &self.program[described.area];
        let is_provided =
            !matches!(area.storage, Storage::Linkage | Storage::Based { .. } | Storage::External(_));
        if !is_provided || self.purpose == Purpose::LayOut || values.is_empty() && !self.rules.clears_storage
        {
            return;
        }
        self.set_first_contents(record, &values, matches!(described.section, Section::File(_)));
    }

    /// Has a record of the Linkage Section that has been given storage start with spaces and zeros.
    pub(in crate::check) fn clear_record(&mut self, record: ItemId) {
        self.set_first_contents(record, &FxHashMap::default(), false);
    }

    fn set_first_contents(&mut self, record: ItemId, values: &FxHashMap<ItemId, Vec<u8>>, is_blank: bool) {
        let id = self.program[record].area;
        let area = &self.program[id];
        // A later record of the area shows only where it is longer than those before it.
        let mut offset = area.initial.last().map_or(0, |last| last.offset as usize + last.bytes.len());
        if offset >= self.extent(record) as usize {
            return;
        }
        let mut image = vec![None; self.extent(record) as usize];
        if is_blank {
            image.fill(Some(BLANK));
        } else {
            self.paint(record, values, &mut image);
        }

        for run in image[offset..].chunk_by(|a, b| a.is_some() == b.is_some()) {
            if let Some(bytes) = run.iter().copied().collect() {
                self.program[id].initial.push(Initial { offset: offset as u32, bytes });
            }
            offset += run.len();
        }
    }

    /// The characters that the VALUE of an item gives it, if it has one.
    pub(in crate::check) fn value_of(&mut self, id: ItemId) -> Option<Literal> {
        let values = &self.units[self.program[self.program[id].area].unit.0].scope.values;
        let (_, value) = values[values.binary_search_by_key(&id, |&(item, _)| item).ok()?];
        let mut bytes = self.initial_bytes(id, value).ok()?;
        if bytes.iter().all(|byte| Some(byte) == bytes.first()) {
            bytes.truncate(1);
            return Some(Literal::Repeated(bytes));
        }
        while !self.program[id].justified && bytes.pop_if(|last| *last == BLANK).is_some() {}
        Some(Literal::Text(bytes))
    }

    fn may_have_value(&self, id: ItemId, value: &syntax::Literal<'a>, section: Section) -> bool {
        let (name, span) = (self.quoted(id), value.first().span);
        let is_within =
            |has: fn(&Item) -> bool| self.program.lineage(id).any(|item| has(&self.program[item]));
        let ignored = match section {
            _ if self.items[id.0].faulty => return false,
            Section::File(_) => "is in the File Section",
            Section::Linkage => "is in the Linkage Section",
            _ if is_within(|item| item.redefines.is_some()) => "is or is within a REDEFINES",
            _ if matches!(self.program[self.program[id].area].storage, Storage::External(_)) => "is EXTERNAL",
            _ if self.has(Form::ValueAnywhere) => return true,
            _ if is_within(|item| item.occurs.is_some()) => "is or is within a table with OCCURS",
            _ => match self.program[id].kind {
                Kind::Group => "is a group",
                Kind::Edited(_) | Kind::SterlingReport(_) => "is a report item",
                Kind::ExternalFloat(_) => "is an external floating-point item",
                _ => return true,
            },
        };
        self.report.error_if_strict(
            span,
            format!("{name} {ignored}, so it cannot have a VALUE"),
            "remove the VALUE, and MOVE the literal to it",
        );
        false
    }

    fn paint(&self, id: ItemId, values: &FxHashMap<ItemId, Vec<u8>>, image: &mut Image) {
        let item = &self.program[id];
        let (start, length) = (item.offset as usize, item.length as usize);
        let mut put = |bytes: &[u8]| {
            for (to, &byte) in image[start..].iter_mut().zip(bytes) {
                *to = Some(byte);
            }
        };
        if let Some(bytes) = values.get(&id) {
            put(bytes);
        } else if self.rules.clears_storage {
            put(&self.cleared(&item.kind, length));
        }
        for &child in item.children.iter().filter(|_| !values.contains_key(&id)) {
            if self.program[child].redefines.is_none() {
                self.paint(child, values, image);
            }
        }
        for next in (start..start + self.extent(id) as usize).step_by(length.max(1)).skip(1) {
            image.copy_within(start..start + length, next);
        }
    }

    /// Zero for a number, and spaces for anything else.
    fn cleared(&self, kind: &Kind, length: usize) -> Vec<u8> {
        match kind {
            Kind::Fixed(fixed) => fixed.encode(0),
            Kind::Float(_) | Kind::Pointer(_) => vec![0; length],
            _ => vec![BLANK; length],
        }
    }

    fn initial_bytes(&mut self, id: ItemId, value: &syntax::Literal<'a>) -> Fallible<Vec<u8>> {
        let literal = self.literal_for(id, value)?;
        let item = &self.program[id];
        let length = item.length as usize;
        let float = |mantissa, exponent| {
            let digits = if length == 4 { HexFloat::SHORT } else { HexFloat::LONG };
            let float = HexFloat::nearest(&Scientific::new(mantissa, exponent), digits).ok()?;
            Some(float.to_bytes()[..length].to_vec())
        };
        let bytes = match (literal, &item.kind) {
            (Literal::Number(number), Kind::Fixed(fixed)) if fixed.signed || number.value >= 0 => {
                let digits =
                    stored_digits(number, *fixed).or_else(|| self.cut_digits(id, value, number, *fixed));
                digits.map(|digits| fixed.encode(digits))
            }
            (Literal::Number(number), Kind::Float(_)) => float(number.value, -i32::from(number.scale)),
            (Literal::Float(number), Kind::Float(_)) => float(number.mantissa.into(), number.exponent),
            (Literal::Number(number), Kind::Edited(edited)) => edit(number, edited),
            (Literal::Repeated(text), _) => Some(text.into_iter().cycle().take(length).collect()),
            (Literal::Text(mut text), _) if text.len() <= length || self.has(Form::LooseValues) => {
                let spare = length.checked_sub(text.len());
                text.resize(length, BLANK);
                text.rotate_right(
                    spare.filter(|_| item.justified && self.rules.justifies_values).unwrap_or(0),
                );
                if spare.is_none() {
                    self.warn_of_cut(id, value);
                }
                Some(text)
            }
            _ => None,
        };
        bytes.ok_or_else(|| self.misfit(id, value))
    }

    /// The digits that a MOVE of `number` would leave, in a dialect that takes a VALUE which does not fit.
    fn cut_digits(
        &self,
        id: ItemId,
        value: &syntax::Literal<'a>,
        number: Number,
        fixed: Fixed,
    ) -> Option<i128> {
        let shift = i32::from(fixed.scale) - i32::from(number.scale);
        let power = 10_i128.checked_pow(shift.unsigned_abs()).filter(|_| self.has(Form::LooseValues))?;
        let digits = if shift >= 0 { number.value.checked_mul(power)? } else { number.value / power };
        let kept = digits % 10_i128.checked_pow(fixed.digits.into())?;
        fixed.range().contains(&kept).then_some(kept).inspect(|_| self.warn_of_cut(id, value))
    }

    fn warn_of_cut(&self, id: ItemId, value: &syntax::Literal<'a>) {
        let message = format!("the VALUE of {} is cut to fit it", self.quoted(id));
        self.report.warn(value.first().span, message, "shorten it");
    }

    fn misfit(&self, id: ItemId, value: &syntax::Literal<'a>) -> Reported {
        let message = format!("the VALUE {} does not fit {}", value.first(), self.quoted(id));
        self.report.error(
            value.first().span,
            message,
            "change the literal, or give the PICTURE room for all of it, and for any sign",
        )
    }

    /// The literal of a VALUE clause, as a number or as text according to the item.
    fn literal_for(&mut self, id: ItemId, value: &syntax::Literal<'a>) -> Fallible<Literal> {
        let constant = self.constant(value)?;
        let (kind, is_loose) = (&self.program[id].kind, self.has(Form::LooseValues));
        let is_numeric = kind.is_numeric();
        let is_zoned = matches!(kind, Kind::Fixed(Fixed { encoding: Encoding::Zoned(_), .. }));
        let is_binary = kind.is_binary();
        let help = match constant {
            _ if self.program[id].is_pointer() && constant.is_null() => {
                return Ok(Literal::Repeated(vec![0]));
            }
            _ if self.program[id].is_pointer() => "write NULL",
            Constant::Zero if is_numeric => return Ok(Literal::Number(Number::integer(0))),
            Constant::Zero if *kind != Kind::Alphabetic => return Ok(Literal::Repeated(vec![ZERO])),
            Constant::Zero => "write letters or SPACES",
            Constant::Literal(number @ (Literal::Number(_) | Literal::Float(_))) => match (kind, number) {
                (Kind::Fixed(_), Literal::Float(_)) => "write it without an exponent",
                (_, number) if is_numeric || matches!(kind, Kind::Edited(_)) => return Ok(number),
                (_, Literal::Number(number)) if number.scale == 0 && is_loose => {
                    return Ok(Literal::Text(digits_of(number, &self.configuration.pictures)));
                }
                _ => "put it in quotation marks, or give the item a numeric PICTURE",
            },
            Constant::Literal(Literal::Repeated(bytes)) if is_binary && is_loose && bytes == [0] => {
                return Ok(Literal::Number(Number::integer(0)));
            }
            Constant::Literal(text @ Literal::Repeated(_)) if is_zoned && is_loose => return Ok(text),
            Constant::Literal(Literal::Text(text)) if is_numeric && is_loose => {
                return self.quoted_number(id, value, text);
            }
            Constant::Literal(_) if is_numeric => "write a number without quotation marks, or ZERO",
            Constant::Literal(Literal::Text(text) | Literal::Repeated(text))
                if *kind == Kind::Alphabetic && !is_loose && !self.is_alphabetic(&text) =>
            {
                "write only letters and spaces"
            }
            Constant::Literal(text) => return Ok(text),
        };
        let message = format!(
            "the VALUE {} does not suit {}, which is {}",
            value.first(),
            self.quoted(id),
            Category::of_kind(kind)
        );
        Err(self.report.error(value.first().span, message, help))
    }

    pub(in crate::check) fn is_alphabetic(&self, text: &[u8]) -> bool {
        let letters = self.configuration.pictures.bytes(self.rules.alphabetic);
        text.iter().all(|byte| letters.contains(byte))
    }

    pub(super) fn condition_name(&mut self, entry: &ConditionEntry<'a>, item: ItemId, context: Context) {
        let mut literal = |value: &syntax::Literal<'a>| self.condition_value(item, value).ok();
        let mut range = |(first, last): &(syntax::Literal<'a>, Option<syntax::Literal<'a>>)| {
            Some(ValueRange { first: literal(first)?, last: last.as_ref().and_then(&mut literal) })
        };
        let values = entry.values.iter().filter_map(&mut range).collect();
        let when_false = entry.when_false.as_ref().and_then(literal);
        let (name, conditions) = (entry.name, &mut self.program[item].conditions);
        conditions.push(ConditionName { name: name.text.to_string(), span: name.span, values, when_false });
        let meaning = Meaning::Condition(item, conditions.len() - 1);
        self.declare(&name.text, name.span, meaning, context);
    }

    fn condition_value(&mut self, id: ItemId, value: &syntax::Literal<'a>) -> Fallible<Literal> {
        if self.items[id.0].faulty {
            return Err(Reported);
        }
        let literal = self.literal_for(id, value)?;
        let item = &self.program[id];
        let fits = match (&literal, &item.kind) {
            (Literal::Number(number), Kind::Fixed(fixed)) => stored_digits(*number, *fixed).is_some(),
            (_, Kind::Group) => true,
            (Literal::Text(text), _) => text.len() <= item.length as usize,
            _ => true,
        };
        if !fits && !self.has(Form::LooseValues) { Err(self.misfit(id, value)) } else { Ok(literal) }
    }
}
