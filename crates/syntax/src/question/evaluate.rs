//! The exact value of a tree, when its letters have values.

use crate::text::tree::{Kind, Node, Sides};
use thue_mahler_algebra::Int;

/// It is not kept in lowest terms, since every solution is checked and nearly all are small.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    top: Int,
    bottom: Int,
}

impl From<Int> for Fraction {
    fn from(top: Int) -> Fraction {
        let bottom = Int::ONE;
        Fraction { top, bottom }
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Fraction) -> bool {
        if self.bottom == other.bottom {
            return self.top == other.top;
        }
        &self.top * &other.bottom == &other.top * &self.bottom
    }
}

impl Fraction {
    /// The denominator must not be 0.
    pub(crate) fn new(top: Int, bottom: Int) -> Fraction {
        Fraction { top, bottom }
    }

    pub(crate) fn to_rational(&self) -> rug::Rational {
        (self.top.to_gmp(), self.bottom.to_gmp()).into()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.top == self.bottom
    }

    pub(crate) fn signum(&self) -> i64 {
        self.top.signum() * self.bottom.signum()
    }

    pub(crate) fn minus(self, other: Fraction) -> Fraction {
        self.plus(other.negated())
    }

    pub(crate) fn negated(self) -> Fraction {
        let top = -self.top;
        Fraction { top, ..self }
    }

    fn inverted(self) -> Fraction {
        Fraction {
            top: self.bottom,
            bottom: self.top,
        }
    }

    fn plus(self, other: Fraction) -> Fraction {
        Fraction {
            top: self.top * &other.bottom + other.top * &self.bottom,
            bottom: self.bottom * other.bottom,
        }
    }

    #[inline]
    pub(crate) fn times(self, other: Fraction) -> Fraction {
        if self.top == Int::ONE && self.bottom == Int::ONE {
            return other;
        }
        Fraction {
            top: self.top * other.top,
            bottom: self.bottom * other.bottom,
        }
    }

    fn raised(self, exponent: &Int) -> Fraction {
        // Only a base ±1 can have an exponent that does not fit.
        let size = exponent.abs().to().unwrap_or(exponent.residue(2) as u32);
        let power = match self.top.exact_div(&self.bottom) {
            Some(integer) => integer.pow(size).into(),
            None => Fraction {
                top: self.top.pow(size),
                bottom: self.bottom.pow(size),
            },
        };
        if exponent.signum() < 0 {
            power.inverted()
        } else {
            power
        }
    }
}

pub(crate) struct Evaluator<'a> {
    letters: &'a [String],
    values: &'a [Int],
    /// Its bits say which of the free signs are minus, in the order of the text.
    choice: u32,
    signs_met: u32,
    has_power_terms: bool,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(letters: &'a [String], values: &'a [Int], choice: u32) -> Evaluator<'a> {
        Evaluator {
            letters,
            values,
            choice,
            signs_met: 0,
            has_power_terms: true,
        }
    }

    /// Takes 0 for each power that has one of the letters in its exponent.
    pub(crate) fn without_power_terms(mut self) -> Evaluator<'a> {
        self.has_power_terms = false;
        self
    }

    /// In how many ways the free signs that were met can be chosen.
    pub(crate) fn choice_count(&self) -> u32 {
        1 << self.signs_met
    }

    /// A missing right side is 0.
    pub(crate) fn sides(&mut self, sides: &Sides) -> [Fraction; 2] {
        let left = self.value(&sides.left);
        match &sides.right {
            Some(right) => [left, self.value(right)],
            None => [left, Int::ZERO.into()],
        }
    }

    fn next_is_minus(&mut self) -> bool {
        self.signs_met += 1;
        self.choice >> (self.signs_met - 1) & 1 == 1
    }

    fn given(&self, name: &str) -> Option<&'a Int> {
        let position = self.letters.iter().position(|letter| letter == name)?;
        Some(&self.values[position])
    }

    fn value(&mut self, node: &Node) -> Fraction {
        match &node.kind {
            Kind::Number(n) => n.clone().into(),
            Kind::Symbol(name) => match self.given(name) {
                Some(value) => value.clone().into(),
                // The s of (−1)ˢ is a free sign, and no column of the answer.
                None => Int::from(u32::from(self.next_is_minus())).into(),
            },
            Kind::Negated(inner) => self.value(inner).negated(),
            Kind::EitherSign(inner) => {
                let is_minus = self.next_is_minus();
                let value = self.value(inner);
                if is_minus { value.negated() } else { value }
            }
            Kind::Absolute(inner) => {
                let Fraction { top, bottom } = self.value(inner);
                Fraction::new(top.abs(), bottom.abs())
            }
            Kind::Divisor(inner) => self.value(inner).inverted(),
            Kind::Sum(terms) => self.joined(terms, Fraction::plus),
            Kind::Product(factors) => self.joined(factors, Fraction::times),
            Kind::Power(_, exponent) if !self.has_power_terms && self.has_a_letter(exponent) => {
                Int::ZERO.into()
            }
            Kind::Power(base, exponent) => {
                let (base, exponent) = (self.value(base), self.value(exponent));
                // An exponent that is no integer was refused.
                base.raised(&(exponent.top / exponent.bottom))
            }
            Kind::List(coefficients) => self.form(coefficients),
        }
    }

    fn has_a_letter(&self, node: &Node) -> bool {
        let mut names = node.walk().filter_map(Node::name);
        names.any(|name| self.given(name).is_some())
    }

    /// A list is the form with these coefficients, in the first two letters.
    fn form(&mut self, coefficients: &[Node]) -> Fraction {
        let (x, y) = (&self.values[0], &self.values[1]);
        if let Some(value) = form_in_words(coefficients, x, y) {
            return Int::from(value).into();
        }
        let (mut value, mut power_of_y) = (Int::ZERO, Int::ONE);
        for coefficient in coefficients {
            // A coefficient that is no integer was refused.
            let Fraction { top, bottom } = self.value(coefficient);
            value = value * x + top / bottom * &power_of_y;
            power_of_y = power_of_y * y;
        }
        value.into()
    }

    fn joined(&mut self, nodes: &[Node], join: fn(Fraction, Fraction) -> Fraction) -> Fraction {
        let values = nodes.iter().map(|node| self.value(node));
        values.reduce(join).expect("a sum or a product has parts")
    }
}

/// The same as [`Evaluator::form`] but quicker, if all is plain numbers that fit in machine words.
fn form_in_words(coefficients: &[Node], x: &Int, y: &Int) -> Option<i64> {
    let (x, y): (i64, i64) = (x.to()?, y.to()?);
    let (mut value, mut power_of_y) = (0i64, 1i64);
    for coefficient in coefficients {
        let Kind::Number(n) = &coefficient.kind else {
            return None;
        };
        let term = power_of_y.checked_mul(n.to()?)?;
        value = value.checked_mul(x)?.checked_add(term)?;
        power_of_y = power_of_y.checked_mul(y)?;
    }
    Some(value)
}
