//! Calls on the runtime for input, the command line and the environment.

use s360_cobol::{Exchange, Service};
use s360_isa::Opcode::LA;
use s360_roms::Routine;

use crate::emit::{R0, R2};
use crate::generator::Generator;

impl Generator<'_> {
    pub(crate) fn exchange(&mut self, Exchange { service, text, answer }: &Exchange) {
        self.scoped(|g| {
            let text = g.locate_operand(text);
            if let Service::AlignNumber(form) = service {
                let form = g.address_of(form);
                g.code.rx(LA, R2, form);
            }
            g.call_with_text(routine_for(service), text);
        });
        self.store_integer(R0, answer);
    }
}

fn routine_for(service: &Service) -> Routine {
    match service {
        Service::ReadLine => Routine::AcceptLine,
        Service::AlignNumber(_) => Routine::AlignNumber,
        Service::RefuseNumber => Routine::RefuseNumber,
        Service::CountArguments => Routine::CountArguments,
        Service::ChooseArgument => Routine::ChooseArgument,
        Service::ReadArgument => Routine::ReadArgument,
        Service::ReadCommandLine => Routine::ReadCommandLine,
        Service::SetCommandLine => Routine::SetCommandLine,
        Service::NameVariable => Routine::NameVariable,
        Service::NameVariableOnce => Routine::NameVariableOnce,
        Service::ReadVariable => Routine::ReadVariable,
        Service::SetVariable => Routine::SetVariable,
    }
}
