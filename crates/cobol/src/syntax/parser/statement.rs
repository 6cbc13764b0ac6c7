//! Each verb, and the function that reads its statement.

mod arithmetic;
mod call;
mod console;
mod debugging;
mod file;
mod flow;
mod moves;
mod perform;
mod pointer;
mod selection;
mod sort;
mod text;

pub(super) use self::file::OPEN_MODES;
use super::{COMMUNICATION, EXEC, OBJECTS, Parser};
use crate::dialect::Form;
use crate::report::{Fallible, Reported};
use crate::syntax::StatementKind;
use crate::text::{Margin, Token};

/// A statement without its verb. It is boxed, so that deep nesting takes little of the stack.
type Parsed<'a> = Fallible<Box<StatementKind<'a>>>;

impl<'a> Parser<'a> {
    /// What follows `verb`; `None` if that is nothing to be done.
    pub(super) fn statement(&mut self, verb: &'a Token) -> Fallible<Option<Box<StatementKind<'a>>>> {
        self.check_linkage(verb);
        if (self.rules.fixed_spacing || self.settings.checks_areas) && verb.margin == Margin::A {
            self.report.error(
                verb.span,
                format!("the statement {verb} begins in margin A"),
                "start it in column 12",
            );
        }
        let parse: fn(&mut Self) -> Parsed<'a> = match &*verb.text {
            "ACCEPT" => Self::accept,
            "ADD" => Self::add,
            "ALTER" => Self::alter,
            "CALL" => Self::call,
            "CHAIN" => Self::chain,
            "ALLOCATE" => Self::allocate,
            "FREE" => Self::free,
            "EXIT" if self.at_exit_returning() => Self::exit_returning,
            "CANCEL" => Self::cancel,
            "CLOSE" => Self::close,
            "COMMIT" | "ROLLBACK" => Self::end_transaction,
            "COMPUTE" => Self::compute,
            "DELETE" => Self::delete,
            "DISPLAY" => Self::display,
            "DIVIDE" => Self::divide,
            "ENTRY" => Self::entry_statement,
            "EVALUATE" => Self::evaluate,
            "EXAMINE" => Self::examine,
            "EXHIBIT" => Self::exhibit,
            "GENERATE" | "INITIATE" | "TERMINATE" | "SUPPRESS" => Self::report_statement,
            "GO" => Self::go_to,
            "GOBACK" => Self::goback,
            "IF" => Self::if_statement,
            "INITIALIZE" | "INITIALISE" => Self::initialize,
            "INSPECT" => Self::inspect,
            "MERGE" | "SORT" => Self::sort,
            "MOVE" => Self::move_statement,
            "MULTIPLY" => Self::multiply,
            "NEXT" => Self::next_sentence,
            "ON" => Self::on,
            "OPEN" => Self::open,
            "PERFORM" => Self::perform,
            "READ" => Self::read,
            "READY" | "RESET" => Self::trace,
            "RELEASE" => Self::release,
            "RETURN" if self.has(Form::EnterLinkage) => Self::goback,
            "RETURN" => Self::return_record,
            "REWRITE" => Self::rewrite,
            "SEARCH" => Self::search,
            "SET" => Self::set,
            "START" => Self::start,
            "STOP" => Self::stop,
            "STRING" => Self::string,
            "SUBTRACT" => Self::subtract,
            "TRANSFORM" => Self::transform,
            "UNLOCK" => Self::unlock,
            "UNSTRING" => Self::unstring,
            "WRITE" => Self::write,
            _ => return self.idle_statement(verb),
        };
        parse(self).map(Some)
    }

    /// A statement that may have nothing to do, or one that is refused.
    fn idle_statement(&mut self, verb: &Token) -> Fallible<Option<Box<StatementKind<'a>>>> {
        match &*verb.text {
            "EXIT" => return Ok(self.exit().map(|exit| StatementKind::Exit(exit).into())),
            "CONTINUE" | "THEN" | "AND" => {}
            "ENTER" => self.enter()?,
            "SERVICE" => self.service()?,
            "NOTE" => self.report.warn(verb.span, "NOTE should begin a sentence", "put a period before it"),
            _ => return Err(self.refuse_verb(verb)),
        }
        Ok(None)
    }

    fn refuse_verb(&mut self, verb: &Token) -> Reported {
        let family = match &*verb.text {
            "USE" => {
                let help = "it follows a section heading, within DECLARATIVES";
                return self.report.error(verb.span, "USE is out of place", help);
            }
            "EXEC" => return self.refuse_declarations(verb.span, EXEC),
            "DISABLE" | "ENABLE" | "PURGE" | "RECEIVE" | "SEND" => COMMUNICATION,
            "INVOKE" => OBJECTS,
            _ => return self.report.unsupported(verb.span, &format!("{verb} (a later extension)")),
        };
        self.report.unsupported_family(verb.span, family, &format!("{verb} ({family})"))
    }
}
