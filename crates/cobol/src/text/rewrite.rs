//! Rewrites a list of tokens in its own memory, since the list is large and little of it changes.

use std::collections::VecDeque;

use super::Token;

/// The tokens not yet read, followed by those that have been written.
pub(super) struct Rewrite {
    tokens: VecDeque<Token>,
    unread: usize,
}

impl Rewrite {
    pub(super) fn new(mut tokens: Vec<Token>) -> Self {
        tokens.shrink_to_fit();
        Self { unread: tokens.len(), tokens: tokens.into() }
    }

    pub(super) fn peek(&self) -> Option<&Token> {
        self.tokens.front().filter(|_| self.unread > 0)
    }

    pub(super) fn read(&mut self) -> Option<Token> {
        self.unread = self.unread.checked_sub(1)?;
        self.tokens.pop_front()
    }

    pub(super) fn read_if(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        if self.peek().is_some_and(is_wanted) { self.read() } else { None }
    }

    pub(super) fn write(&mut self, tokens: impl IntoIterator<Item = Token>) {
        for token in tokens {
            self.tokens.push_back(token);
        }
    }

    pub(super) fn last_written(&self) -> Option<&Token> {
        self.tokens.back().filter(|_| self.tokens.len() > self.unread)
    }

    pub(super) fn take_back_if(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        if self.last_written().is_some_and(is_wanted) { self.tokens.pop_back() } else { None }
    }

    /// What has been written, once all has been read.
    pub(super) fn finish(self) -> Vec<Token> {
        self.tokens.into()
    }
}
