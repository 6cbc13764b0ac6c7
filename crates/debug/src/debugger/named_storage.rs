//! The storage that a user can name: a data item, an assembler label, or so many bytes at an address.

use std::ops::Range;

use s360_asm::Base;
use s360_build::Section;
use s360_cobol::{Expression, ItemId, Number, Program, Reference};
use s360_cpu::Address;
use s360_source::suggest;

use super::{Error, Target};
use crate::inspect::Inspector;
use crate::label::{Label, assembly_of};

/// The bytes that an address stands for, unless a length follows it.
const WORD: u32 = 4;

#[derive(Clone, Debug)]
pub(super) struct NamedStorage {
    /// As the user wrote it, in capitals.
    pub(super) name: String,
    extent: Extent,
}

#[derive(Clone, Debug)]
enum Extent {
    Item(Section, Reference),
    /// With the addresses that it is held to, if it is not to follow its base register.
    Label(Label, Option<Range<u32>>),
    Bytes(Range<u32>),
}

impl NamedStorage {
    /// Reads `@ADDRESS [LENGTH]`, `NAME [OF NAME]... [(SUBSCRIPT, ...)]` or `LABEL[+OFFSET][(LENGTH)]`.
    /// The running program's names come before those of the others.
    pub(super) fn parse(text: &str, target: Target) -> Result<Self, Error> {
        let name = text.trim().to_uppercase();
        let (first, length) = name.split_once(' ').unwrap_or((&name, ""));
        if let Some(start) = parse_address(first) {
            let length = if length.is_empty() { Some(WORD) } else { length.trim().parse().ok() };
            let end = length.and_then(|length| start.checked_add(length)).ok_or(Error::BadLength)?;
            if end > target.cpu().storage().size() {
                return Err(Error::PastStorage(first.into()));
            }
            return Ok(Self { extent: Extent::Bytes(start..end), name });
        }
        let (running, programs) = (target.position().map(|(section, _)| section), target.programs());
        let mut first_error = None;
        for section in running.into_iter().chain(programs.sections()) {
            let extent = match (section.cobol(), assembly_of(section)) {
                (Some(cobol), _) => {
                    reference(&cobol.program, &name).map(|item| Extent::Item(section.clone(), item))
                }
                (None, Some(_)) => label(section, &name).map(|label| Extent::Label(label, None)),
                (None, None) => continue,
            };
            match extent {
                Ok(extent) => return Ok(Self { extent, name }),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or(Error::NoSource))
    }

    pub(super) fn is_item(&self) -> bool {
        matches!(self.extent, Extent::Item(..) | Extent::Label(..))
    }

    pub(super) fn label(&self) -> Option<&Label> {
        let Extent::Label(label, _) = &self.extent else { return None };
        Some(label)
    }

    /// The same storage, which must have addresses now. A label keeps them, whatever its base register does.
    pub(super) fn held(mut self, target: Target) -> Result<Self, Error> {
        let addresses = self.addresses(target)?;
        if let Extent::Label(_, held) = &mut self.extent {
            *held = Some(addresses);
        }
        Ok(self)
    }

    /// The item, with the means to read it.
    pub(super) fn item<'a>(&'a self, target: Target<'a>) -> Option<(Inspector<'a>, &'a Reference)> {
        let Extent::Item(section, reference) = &self.extent else { return None };
        Some((Inspector::new(section, target.storage())?, reference))
    }

    /// Where it lies now.
    pub(super) fn addresses(&self, target: Target) -> Result<Range<u32>, Error> {
        let addresses = match &self.extent {
            Extent::Bytes(addresses) | Extent::Label(_, Some(addresses)) => Some(addresses.clone()),
            Extent::Label(label, None) => target.locate(label),
            Extent::Item(..) => self.item(target).and_then(|(inspector, item)| inspector.locate(item)),
        };
        addresses.ok_or_else(|| Error::NoStorage(self.name.clone()))
    }
}

/// An address as `@2000`, `X'2000'` or `0x2000`.
pub(super) fn parse_address(text: &str) -> Option<u32> {
    let text = text.to_ascii_uppercase();
    let quoted = || text.strip_prefix("X'")?.strip_suffix('\'');
    let digits = text.strip_prefix('@').or(text.strip_prefix("0X")).or_else(quoted)?;
    u32::from_str_radix(digits, 16).ok().filter(|&address| address < Address::SPACE)
}

/// Reads `LABEL[+OFFSET][(LENGTH)]`.
fn label(section: &Section, text: &str) -> Result<Label, Error> {
    let number = |digits: &str| digits.trim().parse::<u32>().or(Err(Error::BadLabel));
    let (place, length) = match text.strip_suffix(')').and_then(|text| text.split_once('(')) {
        Some((place, digits)) => (place, Some(number(digits)?)),
        None => (text, None),
    };
    let (name, offset) = match place.split_once('+') {
        Some((name, digits)) => (name.trim(), Some(number(digits)?)),
        None => (place.trim(), None),
    };
    let labels = Label::all_of(section);
    let Some(mut label) = labels.iter().find(|it| it.symbol().name == name).cloned() else {
        let like = suggest(name, labels.iter().map(|it| it.symbol().name.as_str())).map(String::from);
        return Err(Error::NoSuchLabel { name: name.into(), like });
    };
    if label.symbol().base == Base::Absolute {
        return Err(Error::Absolute(name.into(), label.symbol().value));
    }
    (label.offset, label.length) = (offset, length);
    Ok(label)
}

fn reference(program: &Program, text: &str) -> Result<Reference, Error> {
    let (names, subscripts) = text.trim_end_matches(')').split_once('(').unwrap_or((text, ""));
    let names: Vec<_> = names.split_whitespace().filter(|word| !matches!(*word, "OF" | "IN")).collect();
    let item = item(program, &names)?;
    let subscript = |word: &str| match word.parse::<u32>() {
        Ok(number) => Ok(Expression::Number(Number::integer(number))),
        Err(_) => reference(program, word).map(Expression::Item),
    };
    let words = subscripts.split([',', ' ']).filter(|word| !word.is_empty());
    let subscripts = words.map(subscript).collect::<Result<Vec<_>, _>>()?;
    let needed = program[item].dimensions.len();
    if subscripts.len() != needed {
        return Err(Error::Subscripts(names.join(" OF "), needed));
    }
    Ok(Reference { item, subscripts, part: None, span: program[item].span })
}

/// The one item that has the first name, within groups that have the others.
fn item(program: &Program, names: &[&str]) -> Result<ItemId, Error> {
    let (&name, qualifiers) = names.split_first().ok_or(Error::NoName)?;
    match program.items_named(name, qualifiers)[..] {
        [only] => Ok(only),
        [] => Err(match suggest(name, program.items.iter().filter_map(|item| item.name.as_deref())) {
            Some(like) if like != name => Error::NoSuchItem { name: name.into(), like: Some(like.into()) },
            _ => Error::NoSuchItem { name: names.join(" OF "), like: None },
        }),
        ref several => Err(Error::Ambiguous(name.into(), several.len())),
    }
}
