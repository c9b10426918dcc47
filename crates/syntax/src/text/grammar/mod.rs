//! The grammar: from tokens to a tree for each side of the equation.

mod atoms;
mod curve_call;
mod neighbours;
mod plus_minus;
mod thue_call;
mod variable;

pub use plus_minus::has_joined_signs;

use crate::meaning::expand::integer;
use crate::refusal::error::{InputError, abridged};
use crate::text::lexer::{RELATION, Spanned, Token, has_lower_bound, names, tokens};
use crate::text::surroundings::{self, Conditions, LABEL};
use crate::text::tree::{Kind, Node, Relation, Sides};
use neighbours::BREAK;
use std::ops::Range;
use thue_mahler_algebra::Int;

const MAX_LENGTH: usize = 100_000;
const MAX_NESTING: usize = 100;

type Parsed = Result<Node, InputError>;

pub(crate) struct Statement {
    /// The `h(x,y)` of `h(x,y) = …`, which was passed over.
    pub(crate) name: Option<Name>,
    pub(crate) sides: Sides,
    pub(crate) conditions: Conditions,
    /// Whether the sides are the two arguments of GP's `thue`.
    is_thue_call: bool,
}

#[derive(Debug)]
pub(crate) struct Name {
    pub(crate) letter: String,
    pub(crate) arguments: Vec<String>,
    /// Whether brackets or := show that it is no unknown.
    pub(crate) is_declared: bool,
    pub(crate) span: Range<usize>,
}

/// Whether a letter before the first = is taken for a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Names {
    PassedOver,
    Read,
}

pub(crate) fn parse(text: &str, names: Names) -> Result<Statement, InputError> {
    if text.len() > MAX_LENGTH {
        return Err(InputError::new(format!(
            "the text is longer than the limit of {MAX_LENGTH} bytes"
        )));
    }
    let mut tokens = tokens(text)?;
    let conditions = surroundings::strip(text, &mut tokens)?;
    plus_minus::join(text, &mut tokens)?;
    tokens.push((Token::End, text.len()..text.len()));
    let mut parser = Parser {
        text,
        tokens,
        next: 0,
        depth: 0,
        numbered: None,
    };
    let variable = parser.take_variable();
    let name = match names {
        Names::PassedOver if variable.is_none() => parser.take_name()?,
        _ => None,
    };
    let is_thue_call = matches!(parser.peek(0), Token::Thue | Token::ThueInit);
    let sides = match parser.peek(0) {
        _ if is_thue_call => parser.thue_call(variable)?,
        Token::Curve | Token::PointsFunction => parser.curve_call(variable)?,
        _ => parser.sides()?,
    };
    parser.expect(Token::End, "an operator or the end")?;
    Ok(Statement {
        name,
        sides,
        conditions,
        is_thue_call,
    })
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Spanned>,
    next: usize,
    depth: usize,
    /// The last exponent that was written like `e1`.
    numbered: Option<(char, u32)>,
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> Token {
        self.tokens
            .get(self.next + ahead)
            .map_or(Token::End, |(token, _)| *token)
    }

    fn span(&self) -> Range<usize> {
        self.tokens[self.next].1.clone()
    }

    fn advance(&mut self) -> &'a str {
        let text = &self.text[self.span()];
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        text
    }

    fn eat(&mut self, token: Token) -> bool {
        (self.peek(0) == token).then(|| self.advance()).is_some()
    }

    fn refuse(&self, message: impl Into<String>) -> InputError {
        InputError::new(message).at(self.span())
    }

    fn expected(&self, wanted: &str) -> InputError {
        self.refuse(match self.peek(0) {
            Token::End => format!("expected {wanted}, but the text ends"),

            token if token.is_inequality() => RELATION.into(),
            Token::Above | Token::Choose => {
                "this needs braces round its top and bottom, as in {a \\over b}".into()
            }
            _ => format!(
                "expected {wanted}, found '{}'",
                abridged(&self.text[self.span()])
            ),
        })
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Result<(), InputError> {
        if self.eat(token) {
            Ok(())
        } else {
            Err(self.expected(wanted))
        }
    }

    /// A node that runs from `start` to the last token read.
    fn node(&self, start: usize, kind: Kind) -> Node {
        Node {
            kind,
            span: start..self.tokens[self.next - 1].1.end,
        }
    }

    /// One node alone, or several under `kind`.
    fn joined(&self, mut nodes: Vec<Node>, kind: fn(Vec<Node>) -> Kind) -> Node {
        if nodes.len() == 1 {
            nodes.remove(0)
        } else {
            self.node(nodes[0].span.start, kind(nodes))
        }
    }

    /// Reads `h(x,y) =` or `F :=` at the start.
    fn take_name(&mut self) -> Result<Option<Name>, InputError> {
        use Token::{Close, Equals, Letter, Open, Subscript};
        let length = 1 + usize::from(self.peek(1) == Subscript);
        let Some(equals) = self.tokens.iter().position(|(token, _)| *token == Equals) else {
            return Ok(None);
        };
        let arguments = match self.tokens.get(length..equals) {
            Some([]) => Some(Vec::new()),
            Some([(Open, _), inner @ .., (Close, _)]) => {
                let commas = inner
                    .iter()
                    .filter(|(token, _)| *token == Token::Comma)
                    .count();
                // Without its comma, x(xy) is a product.
                names(self.text, inner).filter(|names| names.len() == commas + 1 && commas < 2)
            }
            _ => None,
        };
        let Some(arguments) = arguments.filter(|_| self.peek(0) == Letter) else {
            return Ok(None);
        };
        let symbol = self.symbol(false)?;
        self.next = equals;
        Ok(Some(Name {
            letter: symbol.name().unwrap_or_default().to_owned(),
            is_declared: self.advance() == ":=" || !arguments.is_empty(),
            arguments,
            span: symbol.span,
        }))
    }

    /// The `0 <` or `1 <=` at the start.
    fn lower_bound(&mut self) -> Result<Option<(Int, Relation)>, InputError> {
        if !has_lower_bound(&self.tokens) {
            return Ok(None);
        }
        let bound = integer(&self.number()?)?;
        let relation = if self.peek(0) == Token::Less {
            Relation::Below
        } else {
            Relation::AtMost
        };
        self.advance();
        Ok(Some((bound, relation)))
    }

    fn sides(&mut self) -> Result<Sides, InputError> {
        let lower_bound = self.lower_bound()?;
        let first = self.list()?;
        let (sign, span) = (self.peek(0), self.span());
        let relation = match sign {
            Token::AtMost | Token::AtLeast => Relation::AtMost,
            Token::Less | Token::Greater => Relation::Below,
            _ => Relation::Equal,
        };
        let (left, right) = match sign {
            Token::Equals | Token::AtMost | Token::Less => {
                self.advance();
                (first, Some(self.sum()?))
            }
            Token::AtLeast | Token::Greater => {
                self.advance();
                (self.sum()?, Some(first))
            }
            _ => (first, None),
        };
        let has_upper_bound = matches!(sign, Token::AtMost | Token::Less);
        if lower_bound.is_some() && !has_upper_bound {
            return Err(InputError::new(RELATION).at(self.tokens[1].1.clone()));
        }
        if relation != Relation::Equal && !matches!(left.kind, Kind::Absolute(_)) {
            return Err(InputError::new(RELATION).at(span));
        }
        Ok(Sides {
            lower_bound,
            left,
            relation,
            right,
        })
    }

    fn list(&mut self) -> Parsed {
        let mut entries = vec![self.sum()?];
        while self.eat(Token::Comma) {
            entries.push(self.sum()?);
        }
        Ok(self.joined(entries, Kind::List))
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.product()?];
        while matches!(
            self.peek(0),
            Token::Plus | Token::Minus | Token::PlusMinus | Token::MinusPlus
        ) {
            if self.is_at_a_signed_cell() {
                return Err(self.refuse(BREAK));
            }
            terms.push(self.product()?);
        }
        Ok(self.joined(terms, Kind::Sum))
    }

    fn product(&mut self) -> Parsed {
        let mut factors = vec![self.signed(false)?];
        loop {
            let (start, previous) = (self.span().start, self.tokens[self.next - 1].0);
            match self.peek(0) {
                Token::Times => factors.push(self.after_operator(false)?),
                Token::Stop if self.is_british_dot(&factors[factors.len() - 1]) => {
                    factors.push(self.after_operator(false)?)
                }
                Token::Over => {
                    let divisor = self.after_operator(false)?;
                    factors.push(self.node(start, Kind::Divisor(divisor.into())));
                }
                Token::Number if !self.number_may_follow(previous, &factors[factors.len() - 1]) => {
                    return Err(self.refuse(
                        "an operator is missing before this number: write ^, * or a comma",
                    ));
                }
                Token::Number
                | Token::Decimal
                | Token::Letter
                | Token::Greek
                | Token::Open
                | Token::Fraction
                | Token::Binomial => {
                    if self.is_at_a_break() {
                        return Err(self.refuse(BREAK));
                    }
                    if self.is_at_a_label() {
                        return Err(self.refuse(LABEL));
                    }
                    factors.push(self.power(false)?);
                }
                _ => return Ok(self.joined(factors, Kind::Product)),
            }
        }
    }

    fn after_operator(&mut self, in_exponent: bool) -> Parsed {
        self.advance();
        self.signed(in_exponent)
    }

    fn signed(&mut self, in_exponent: bool) -> Parsed {
        let start = self.span().start;
        let wrap: fn(Node) -> Kind = match self.peek(0) {
            Token::Plus => |node| node.kind,
            Token::Minus => |node| Kind::Negated(node.into()),
            Token::PlusMinus => |node| Kind::EitherSign(node.into()),
            Token::MinusPlus => |node| {
                Kind::EitherSign(
                    Node {
                        span: node.span.clone(),
                        kind: Kind::Negated(node.into()),
                    }
                    .into(),
                )
            },
            _ => return self.power(in_exponent),
        };
        let operand = self.nested(|parser| parser.after_operator(in_exponent))?;
        Ok(self.node(start, wrap(operand)))
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_NESTING {
            return Err(self.refuse(format!(
                "brackets, signs and powers nest deeper than the limit of {MAX_NESTING}"
            )));
        }
        self.depth += 1;
        let node = parse(self);
        self.depth -= 1;
        node
    }

    fn power(&mut self, in_exponent: bool) -> Parsed {
        let base = self.atom(in_exponent)?;
        let exponent = match self.peek(0) {
            Token::Caret => self.nested(|parser| parser.after_operator(true))?,
            Token::SuperscriptNumber | Token::SuperscriptLetter => self.raised_sum()?,
            _ => return Ok(base),
        };
        Ok(self.node(base.span.start, Kind::Power(base.into(), exponent.into())))
    }

    /// An exponent such as ²ⁿ⁺¹.
    fn raised_sum(&mut self) -> Parsed {
        let mut terms = vec![self.raised_term()?];
        loop {
            let start = self.span().start;
            if self.eat(Token::SuperscriptPlus) {
                terms.push(self.raised_term()?);
            } else if self.eat(Token::SuperscriptMinus) {
                let term = self.raised_term()?;
                terms.push(self.node(start, Kind::Negated(term.into())));
            } else {
                return Ok(self.joined(terms, Kind::Sum));
            }
        }
    }

    fn raised_term(&mut self) -> Parsed {
        match [self.peek(0), self.peek(1)] {
            [Token::SuperscriptNumber, Token::SuperscriptLetter] => {
                let factors = vec![self.number()?, self.symbol(false)?];
                Ok(self.joined(factors, Kind::Product))
            }
            [Token::SuperscriptNumber, _] => self.number(),
            [Token::SuperscriptLetter, _] => self.symbol(false),
            _ => Err(self.expected("a raised number or letter")),
        }
    }
}
