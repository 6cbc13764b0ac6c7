//! What a Procedure Division or an ENTRY takes and gives.

use super::Parser;
use crate::dialect::Form;
use crate::limits;
use crate::report::Fallible;
use crate::syntax::{Interface, Parameter};

const PASSINGS: [(&str, bool); 2] = [("[BY] REFERENCE", false), ("[BY] VALUE", true)];

impl<'a> Parser<'a> {
    /// `[convention] [USING parameter...] [RETURNING {data-name | OMITTED}]`
    pub(super) fn interface(&mut self, interface: &mut Interface<'a>) -> Fallible<()> {
        if self.has(Form::Prototypes) && self.at_declared() {
            interface.convention = Some(self.advance());
        }
        if self.take("USING") {
            interface.parameters = self.parameters()?;
        }
        if self.take("RETURNING|GIVING") {
            self.report.require(Form::Results, self.previous().span);
            if !self.take("OMITTED") {
                interface.result = Some(self.data_name()?);
            }
        }
        Ok(())
    }

    /// `interface | CHAINING data-name...`
    pub(super) fn division_interface(&mut self, interface: &mut Interface<'a>) -> Fallible<()> {
        if self.at("USING") {
            self.report.require(Form::ProcedureUsing, self.peek().span);
        } else if self.take("CHAINING") {
            self.report.require(Form::Chaining, self.previous().span);
            interface.chaining = self.parameters()?.into_iter().map(|parameter| parameter.name).collect();
        }
        self.interface(interface)
    }

    /// `{[BY {REFERENCE | VALUE}] [OPTIONAL] data-name}...`
    fn parameters(&mut self) -> Fallible<Vec<Parameter<'a>>> {
        let mut by_value = false;
        let parameters = self.several(
            |parser| parser.at_name() || parser.at("BY|REFERENCE|VALUE|OPTIONAL|ANY|DELIMITED"),
            |parser| {
                by_value = parser.choose(&PASSINGS).unwrap_or(by_value);
                if by_value {
                    parser.report.require(Form::PassingByValue, parser.peek().span);
                }
                if parser.at("ANY|DELIMITED|REPEATED") || parser.at("[UNSIGNED] SIZE") {
                    let word = parser.peek();
                    return Err(parser.report.unsupported(word.span, &format!("{word} among parameters")));
                }
                let is_optional = parser.take("OPTIONAL");
                Ok(Parameter { name: parser.data_name()?, by_value, is_optional })
            },
        )?;
        match parameters.get(limits::ARGUMENTS) {
            Some(extra) if self.has(Form::PassingByValue) => {
                Err(self.exceeded(extra.name.span, "parameters", limits::ARGUMENTS))
            }
            _ => Ok(parameters),
        }
    }
}
