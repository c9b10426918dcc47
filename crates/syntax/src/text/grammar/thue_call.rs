//! A pasted call of GP's `thue`.

use super::{Parser, Statement};
use crate::InputError;
use crate::meaning::expand::{Expander, integer, is_choice};
use crate::meaning::letters::Letters;
use crate::text::lexer::Token;
use crate::text::tree::{Kind, Node, Relation, Sides};

impl Parser<'_> {
    /// P and m, from `thue(P, m)` or `thue(thueinit(P), m)`. With a `variable`, the call of `thueinit`
    /// comes first.
    pub(super) fn thue_call(&mut self, variable: Option<&str>) -> Result<Sides, InputError> {
        let polynomial = match variable {
            Some(name) => {
                let polynomial = self.thueinit_call()?;
                self.eat(Token::Stop);
                self.open_thue()?;
                self.expect_variable(name)?;
                polynomial
            }
            None => {
                self.open_thue()?;
                match self.peek(0) {
                    Token::ThueInit => self.thueinit_call()?,
                    _ => self.sum()?,
                }
            }
        };
        self.expect(Token::Comma, "a comma and the right side")?;
        let right = self.sum()?;
        self.expect(Token::Close, "a closing ')'")?;
        Ok(Sides {
            lower_bound: None,
            left: polynomial,
            relation: Relation::Equal,
            right: Some(right),
        })
    }

    fn open_thue(&mut self) -> Result<(), InputError> {
        self.expect(Token::Thue, "a call of thue, with the right side")?;
        self.expect(Token::Open, "a bracket after thue")
    }

    /// P, from `thueinit(P)` or `thueinit(P, 1)`.
    fn thueinit_call(&mut self) -> Result<Node, InputError> {
        self.advance();
        self.expect(Token::Open, "a bracket after thueinit")?;
        let polynomial = self.sum()?;
        // The flag only says whether GP may assume GRH.
        if self.eat(Token::Comma) {
            self.expect(Token::Number, "the flag of thueinit")?;
        }
        self.expect(Token::Close, "a closing ')'")?;
        Ok(polynomial)
    }
}

impl Statement {
    /// In a call of `thue`, puts the coefficients of the form yⁿP(x/y) in the place of P.
    pub(crate) fn homogenise(&mut self) -> Result<(), InputError> {
        let (true, Some(right)) = (self.is_thue_call, &self.sides.right) else {
            return Ok(());
        };
        integer(right)?;
        let (left, letters) = (&self.sides.left, Letters::of(&self.sides)?);
        let refusal = || {
            left.refuse("thue takes a polynomial in one letter, with integer coefficients and of degree at least 2")
        };
        let ([letter], []) = (&letters.unknowns[..], &letters.exponents[..]) else {
            return Err(refusal());
        };
        let polynomial = Expander { negated: &[] }.sum(left)?;
        let coefficients = polynomial.coefficients(*letter, None, polynomial.degree());
        let is_integral = coefficients.iter().all(|c| c.is_integer());
        if !is_integral || polynomial.degree() < 2 || left.walk().any(is_choice) {
            return Err(refusal());
        }
        let entries = (coefficients.iter()).map(|c| Node::number(c.numer(), left.span.clone()));
        self.sides.left.kind = Kind::List(entries.collect());
        Ok(())
    }
}
