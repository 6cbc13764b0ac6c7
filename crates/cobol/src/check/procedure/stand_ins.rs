//! The characters that DISPLAY shows in place of those that the code page lacks.
//!
//! In any other literal they are errors, since there a stand-in could be stored or compared.

use crate::Literal;
use crate::check::tree::Expression;
use crate::check::{Checker, Constant};
use crate::syntax::{self, ExpressionKind, LiteralKind};
use crate::text::TokenKind;

fn stand_in(character: char) -> char {
    match character {
        '‘' | '’' => '\'',
        '“' | '”' | '„' => '"',
        '‐'..='―' | '−' | '─' | '━' => '-',
        '═' => '=',
        '│' | '┃' | '║' => '|',
        '┌'..='╬' => '+',
        '•' | '★' => '*',
        _ => '?',
    }
}

impl Checker<'_> {
    /// `operand` with stand-ins, if it is a literal that needs them and the dialect allows it.
    pub(super) fn with_stand_ins(&self, operand: &syntax::Expression<'_>) -> Option<Expression> {
        let ExpressionKind::Literal(syntax::Literal { kind: LiteralKind::Text, all: None, token }) =
            &operand.kind
        else {
            return None;
        };
        if self.rules.strict || token.kind != TokenKind::Text {
            return None;
        }
        let pictures = &self.configuration.pictures;
        let unmapped = pictures.code_page.encode_str(&token.text).err()?;
        self.report.spend_literal(token.text.len(), token.span).ok()?;
        let shown = |each| if pictures.code_page.encode(each).is_some() { each } else { stand_in(each) };
        let text: String = token.text.chars().map(shown).collect();
        let message = format!("{unmapped}, so this is shown as `{}`", s360_source::printable(&text));
        self.report.warn(token.span, message, "use another character, or another code page");
        Some(Expression::Constant(Constant::Literal(Literal::Text(pictures.bytes(&text)))))
    }
}
