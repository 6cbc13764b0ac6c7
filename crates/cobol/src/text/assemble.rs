//! Once all copying is done: drops unwanted debugging lines, joins the pieces of pictures and of
//! numbers with a decimal comma, and reports what is no token at all.

use super::rewrite::Rewrite;
use super::{Margin, Token, TokenKind};
use crate::dialect::Form;
use crate::report::Report;
use crate::{Dialect, limits};

/// Lines that only arrange a listing.
const LISTING_CONTROLS: [&str; 4] = ["EJECT", "SKIP1", "SKIP2", "SKIP3"];

pub(super) fn assemble(mut tokens: Vec<Token>, dialect: Dialect, report: &Report) -> Vec<Token> {
    if let Some(excess) = first_excess(&tokens) {
        let (words, megabytes) = (limits::WORDS, limits::SOURCE_BYTES >> 20);
        let help = format!("the limit is {words} words and {megabytes} MB; divide it into subprograms");
        report.error(excess.span, "the source is too long", &help);
        report.abandon();
        return Vec::new();
    }
    if !tokens.windows(2).any(|pair| pair[0].spells("DEBUGGING") && pair[1].spells("MODE")) {
        tokens.retain(|token| !token.debugging);
    }

    let mut assembler =
        Assembler { words: Rewrite::new(tokens), dialect, report, decimal_comma: false, depth: 0 };
    while let Some(token) = assembler.words.read() {
        assembler.take(token);
    }
    assembler.words.finish()
}

/// The first token past the limits. Replacing can make very many of a long one from a short text.
fn first_excess(tokens: &[Token]) -> Option<&Token> {
    let mut bytes = 0;
    tokens.get(limits::WORDS).or_else(|| {
        tokens.iter().find(|token| {
            bytes += token.text.len();
            bytes > limits::SOURCE_BYTES
        })
    })
}

struct Assembler<'a> {
    words: Rewrite,
    dialect: Dialect,
    report: &'a Report,
    decimal_comma: bool,
    /// The programs begun and not yet ended.
    depth: usize,
}

impl Assembler<'_> {
    fn take(&mut self, mut token: Token) {
        match token.kind {
            TokenKind::Word | TokenKind::Number => self.word(token),
            TokenKind::Unterminated => {
                let help = "close it, or continue it with a hyphen in column 7 of the next line";
                token.kind = TokenKind::Text;
                self.report.error(token.span, format!("the literal {token} is not closed"), help);
                let period =
                    token.text.ends_with('.').then(|| Token::new(TokenKind::Symbol, ".", token.span));
                self.words.write([token]);
                self.words.write(period);
            }
            TokenKind::Stray => self.stray(token),
            TokenKind::Symbol if self.continues_literal(&token) => {
                self.words.write([Token { text: "&".into(), ..token }])
            }
            _ => {
                self.check_spacing(&token);
                self.words.write([token]);
            }
        }
    }

    /// Whether `mark` is the hyphen of a literal that ends `"-` and goes on with the next line's.
    fn continues_literal(&self, mark: &Token) -> bool {
        mark.is("-")
            && !mark.spaced
            && self.words.last_written().is_some_and(|last| last.kind == TokenKind::Text)
            && self
                .words
                .peek()
                .is_some_and(|next| next.kind == TokenKind::Text && next.margin != Margin::Within)
    }

    fn check_spacing(&mut self, token: &Token) {
        let is_operator =
            token.kind == TokenKind::Symbol && token.text.starts_with(['+', '-', '*', '/', '=', '<', '>']);
        let after_operand = self.words.last_written().is_some_and(|last| !last.is_fixed() || last.is(")"));
        if is_operator && after_operand && !token.spaced && self.dialect.rules().fixed_spacing {
            self.report.error(
                token.span,
                format!("the operator {token} needs a space on each side"),
                "add them",
            );
        }
    }

    fn word(&mut self, mut token: Token) {
        // Only REPLACING can leave the parts of a word side by side.
        let is_part = |next: &Token| !next.spaced && (next.is_word() || next.is_digits());
        if token.is_word() && self.words.peek().is_some_and(is_part) {
            self.join(&mut token, is_part);
        }
        match &*token.text {
            "PICTURE" | "PIC" if !self.words.peek().is_some_and(|next| next.spells("PICTURE")) => {
                self.words.write([token]);
                return self.picture();
            }
            "EXEC" if self.words.peek().is_some_and(|next| next.spells_any(&["SQL", "CICS", "DLI"])) => {
                // The language's name stays, or `EXEC.` would be the heading of a paragraph.
                let language = self.words.read();
                self.words.write([token].into_iter().chain(language));
                while self.words.read().is_some_and(|word| !word.spells("END-EXEC")) {}
                return;
            }
            "TITLE"
                if token.margin != Margin::Within
                    && self.words.last_written().is_none_or(|last| last.is("."))
                    && self.words.read_if(|next| next.kind == TokenKind::Text).is_some() =>
            {
                self.words.read_if(|next| next.is("."));
                return;
            }
            "Z" | "H" | "B" | "N" | "G" | "NX"
                if self.words.peek().is_some_and(|next| !next.spaced && next.kind == TokenKind::Text) =>
            {
                let literal = self.words.read().map(|literal| self.prefixed_literal(token, &literal));
                return self.words.write(literal);
            }
            "DECIMAL-POINT" => self.decimal_comma = true,
            "PROGRAM-ID" | "FUNCTION-ID" => {
                self.decimal_comma &= self.depth > 0;
                self.depth += 1;
            }
            "PROGRAM" | "FUNCTION" if self.words.last_written().is_some_and(|last| last.spells("END")) => {
                self.depth = self.depth.saturating_sub(1);
            }
            word if self.dialect.has(Form::ListingControls)
                && LISTING_CONTROLS.contains(&word)
                && token.margin != Margin::Within =>
            {
                self.words.read_if(|next| next.is("."));
                return;
            }
            _ => {}
        }
        self.words.write([token]);
    }

    /// `Z"text"` ends in a byte of zero. `H"FF"` and `B"101"` are numbers.
    fn prefixed_literal(&self, prefix: Token, literal: &Token) -> Token {
        let span = prefix.span.to(literal.span);
        let number = |radix, digits: &str| {
            let value =
                u64::from_str_radix(&literal.text, radix).ok().filter(|_| !literal.text.starts_with('+'));
            if value.is_none() {
                let message = format!("{literal} is not a number that the prefix {prefix} can have");
                self.report.error(span, message, &format!("write from 1 to {digits}"));
            }
            (TokenKind::Number, value.unwrap_or(1).to_string())
        };
        self.report.require_for(Form::PrefixedLiterals, span, &prefix);
        let (kind, text) = match &*prefix.text {
            "Z" => (TokenKind::Text, format!("{}\0", literal.text)),
            "H" => number(16, "16 of 0-9 and A-F"),
            "B" => number(2, "64 of 0 and 1"),
            _ => {
                let message = format!("a national literal, with the prefix {prefix}, is not supported yet");
                self.report.error(span, message, "write a plain literal, or one with the prefix X");
                (TokenKind::Text, literal.text.to_string())
            }
        };
        Token { kind, text: text.into(), span, ..prefix }
    }

    fn join(&mut self, token: &mut Token, is_part: impl Fn(&Token) -> bool) {
        let mut text = token.text.to_string();
        while let Some(part) = self.words.read_if(&is_part) {
            text.push_str(&part.text);
            token.span = token.span.to(part.span);
        }
        token.text = text.into();
    }

    /// `[IS] character-string`
    fn picture(&mut self) {
        let is = self.words.read_if(|next| next.spells("IS"));
        self.words.write(is);
        if let Some(mut picture) = self.words.read_if(|next| !next.is(".")) {
            self.join(&mut picture, |next| !next.spaced && !next.is("."));
            self.words.write([Token { kind: TokenKind::Picture, ..picture }]);
        }
    }

    fn stray(&mut self, token: Token) {
        let before_digits =
            self.words.peek().is_some_and(|next| !next.spaced && next.kind == TokenKind::Number);
        match &*token.text {
            "," if self.decimal_comma && before_digits => self.decimal_fraction(token),
            "," | ";" => {
                if self.dialect.rules().fixed_spacing {
                    self.report.warn(token.span, format!("{token} must be followed by a space"), "add one");
                }
            }
            "." => {
                self.report.warn(token.span, "a period must be followed by a space", "add one");
                self.words.write([Token { kind: TokenKind::Symbol, ..token }]);
            }
            "‘" | "’" | "“" | "”" | "„" | "´" | "`" => self.typographic_literal(token),
            _ => {
                let help = "outside literals use only letters, digits and + - * / = < > ( ) . , ;";
                self.report.error(token.span, format!("{token} is not a character of COBOL"), help);
                while self.words.read_if(|next| !next.spaced && next.kind == TokenKind::Stray).is_some() {}
                self.mend_word(&token);
            }
        }
    }

    /// Keeps a name in one piece around a character that it may not hold.
    fn mend_word(&mut self, stray: &Token) {
        if let Some(mut word) = self.words.take_back_if(|last| last.is_word() && !stray.spaced) {
            let rest = self.words.read_if(|next| !next.spaced && !next.is_fixed());
            word.text =
                format!("{}{}{}", word.text, stray.text, rest.as_ref().map_or("", |r| &r.text)).into();
            self.words.write([word]);
        }
    }

    /// Joins a decimal comma to the digits after it, and to any sign and digits before it.
    fn decimal_fraction(&mut self, comma: Token) {
        let is_start = |last: &Token| last.kind == TokenKind::Number || last.is("+") || last.is("-");
        let whole = self.words.take_back_if(|last| !comma.spaced && is_start(last));
        let text = format!("{}.", whole.as_ref().map_or("", |whole| &whole.text)).into();
        let mut number = Token { kind: TokenKind::Number, text, ..whole.unwrap_or(comma) };
        self.join(&mut number, |next| !next.spaced && next.kind == TokenKind::Number);
        self.words.write([number]);
    }

    /// Reports a word processor's quotation mark, and takes what it encloses as one literal.
    fn typographic_literal(&mut self, opening: Token) {
        let help = "type the plain mark ' or \" in its place";
        self.report.error(opening.span, format!("{opening} is a typographic quotation mark"), help);
        while let Some(inner) = self.words.read_if(|next| next.margin == Margin::Within) {
            if inner.kind == TokenKind::Stray && !inner.text.is_ascii() || *inner.text == *"`" {
                break;
            }
        }
        self.words.write([Token { kind: TokenKind::Text, text: "X".into(), ..opening }]);
    }
}
