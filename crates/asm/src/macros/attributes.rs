//! The type, length, scaling and integer attributes that conditional assembly can ask of a symbol.
//!
//! They come from a look at all of open code, so a symbol may be defined after the macro call that asks.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::body::{Action, Body};
use super::prototype::elements;
use crate::constant::{Constant, Purpose};
use crate::cursor::{Cursor, self_defining_value};
use crate::expression::Scope;
use crate::input::Line;
use crate::operation::{Directive, Operation};
use crate::symbols::SymbolTable;

#[derive(Clone, Copy)]
struct Description {
    letter: char,
    length: Option<i32>,
    scale: i32,
}

impl Description {
    const fn new(letter: char, length: Option<i32>) -> Self {
        Self { letter, length, scale: 0 }
    }
}

pub(super) struct Attributes {
    open_code: Rc<Body>,
    /// Made at the first question, which most programs never ask.
    symbols: OnceCell<FxHashMap<String, Description>>,
}

impl Attributes {
    pub(super) fn new(open_code: Rc<Body>) -> Self {
        Self { open_code, symbols: OnceCell::new() }
    }

    /// `T'` of a macro operand.
    pub(super) fn type_of(&self, operand: &str) -> char {
        match elements(operand).first() {
            None | Some(&"") => 'O',
            Some(first) if self_defining_value(first).is_some() => 'N',
            Some(first) => self.describe(first).map_or('U', |description| description.letter),
        }
    }

    /// `L'`, `S'` or `I'` of a macro operand, if it has that attribute.
    pub(super) fn number(&self, attribute: u8, operand: &str) -> Option<i32> {
        let Description { letter, length, scale } = self.describe(operand)?;
        let length = length?;
        let digits = match letter {
            'F' | 'H' | 'G' => Some(8 * length - 1),
            'E' | 'D' | 'K' => Some(2 * (length - 1)),
            'P' => Some(2 * length - 1),
            'Z' => Some(length),
            _ => None,
        };
        match attribute {
            b'L' => Some(length),
            b'S' => digits.and(Some(scale)),
            _ => Some(digits? - scale),
        }
    }

    /// An operand has the attributes of the symbol that it starts with.
    fn describe(&self, operand: &str) -> Option<Description> {
        let operand = operand.trim_start_matches('(');
        let mut cursor = Cursor::new(operand, 0..operand.len());
        let name = cursor.symbol().ok().filter(|_| cursor.peek() != b'\'')?;
        self.symbols.get_or_init(|| describe_symbols(&self.open_code)).get(&name).copied()
    }
}

fn describe_symbols(open_code: &Body) -> FxHashMap<String, Description> {
    let mut symbols = FxHashMap::default();
    let statements =
        open_code.steps.iter().filter(|step| matches!(step.action, Action::Plain | Action::Model(_)));
    for line in statements.map(|step| &step.line) {
        if line.operation() == "EXTRN" {
            for operand in line.operand_list() {
                symbols.insert(line.text[operand].to_ascii_uppercase(), Description::new('T', None));
            }
        } else if let Some(label) = line.label()
            && let Some(description) = description(line)
        {
            symbols.entry(label.into()).or_insert(description);
        }
    }
    symbols
}

fn description(line: &Line) -> Option<Description> {
    let directive = match Operation::named(line.operation()) {
        None => return Some(Description::new('M', None)),
        Some(Operation::Machine(it)) => return Some(Description::new('I', Some(it.opcode.length() as i32))),
        Some(Operation::Directive(directive)) => directive,
    };
    match directive {
        Directive::Start | Directive::Csect | Directive::Dsect | Directive::Com => {
            Some(Description::new('J', Some(1)))
        }
        Directive::Ccw => Some(Description::new('W', Some(8))),
        Directive::Dc | Directive::Ds => {
            let mut cursor = Cursor::new(&line.text, line.operands.clone());
            let constant =
                Constant::parse(&mut cursor, &Scope::bare(&SymbolTable::default()), Purpose::Storage).ok()?;
            let length = Some(constant.length_attribute() as i32);
            Some(Description { letter: constant.type_attribute(), length, scale: constant.scale })
        }
        _ => None,
    }
}
