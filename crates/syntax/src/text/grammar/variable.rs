//! The variable that carries a value from one statement of a program to the next, as in
//! `tnf = thueinit(P); thue(tnf, m)`.

use super::Parser;
use crate::refusal::error::InputError;
use crate::text::lexer::Token;

impl<'a> Parser<'a> {
    /// Reads `tnf =` or `E :=` at the start, if a call of `thueinit` or a curve follows.
    pub(super) fn take_variable(&mut self) -> Option<&'a str> {
        let length = self.length_of_variable();
        let is_assigned = length > 0
            && self.peek(length) == Token::Equals
            && matches!(self.peek(length + 1), Token::ThueInit | Token::Curve);
        is_assigned.then(|| {
            let name = self.variable(length);
            self.advance();
            name
        })
    }

    /// Reads the same variable again.
    pub(super) fn expect_variable(&mut self, name: &str) -> Result<(), InputError> {
        let error = self.expected("the variable that was set before");
        let length = self.length_of_variable();
        (length > 0 && self.variable(length) == name)
            .then_some(())
            .ok_or(error)
    }

    /// In tokens.
    fn length_of_variable(&self) -> usize {
        let is_part = |&ahead: &usize| match self.peek(ahead) {
            Token::Letter => true,
            Token::Number | Token::Subscript => ahead > 0,
            _ => false,
        };
        (0..).take_while(is_part).count()
    }

    fn variable(&mut self, length: usize) -> &'a str {
        let start = self.span().start;
        self.next += length;
        &self.text[start..self.tokens[self.next - 1].1.end]
    }
}
