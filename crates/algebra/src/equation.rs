//! Equations h(x, y) = ± m ∏ pᵉ, and the exact test that a point solves one.

use crate::form::{Form, Point};
use crate::notation::{Notation, homogeneous};
use crate::{Int, Letter};
use smallvec::SmallVec;
use std::fmt;

/// The unknowns of an equation, by the letters that the user chose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unknowns {
    /// A binary form.
    Two(Letter, Letter),
    /// A Ramanujan-Nagell type equation: only the points with y = 1 count.
    One {
        /// The letter for x.
        letter: Letter,
        /// Whether the right side has ±, and not only the sign of m.
        either_sign: bool,
    },
}

impl Unknowns {
    /// x and y.
    pub fn xy() -> Unknowns {
        Unknowns::Two('x'.into(), 'y'.into())
    }
}

/// An equation without its set of primes: what the cells of one row of a sweep share.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Family {
    form: Form,
    multiplier: Int,
    unknowns: Unknowns,
}

/// Why a form and a multiplier make no family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Degenerate {
    /// h = 0.
    ZeroForm,
    /// D = 0. It holds the factor, in the equation's letters.
    RepeatedFactor(String),
    /// m = 0.
    ZeroMultiplier,
}

/// A family with its set S.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    /// The form, the multiplier and the unknowns.
    pub family: Family,
    /// The primes of S, ascending and distinct.
    pub primes: Vec<u64>,
}

/// A solution h(x, y) = ± m ∏ pᵉ. Only a [`Family`] makes one, by exact arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The first unknown.
    pub x: Int,
    /// The second unknown.
    pub y: Int,
    /// h(x, y).
    pub value: Int,
    /// The exponent e of each prime of S.
    pub exponents: SmallVec<[u32; 6]>,
}

impl Solution {
    /// (−x, −y), which solves the equation with the other sign.
    pub fn negated(&self) -> Solution {
        Solution {
            x: -&self.x,
            y: -&self.y,
            value: -&self.value,
            exponents: self.exponents.clone(),
        }
    }

    /// max(|x|, |y|).
    pub fn height(&self) -> Int {
        self.x.abs().max(self.y.abs())
    }
}

/// The valuations that an equation allows to h at coprime x and y, at one prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Valuations {
    /// At a prime of S.
    AtLeast(u32),
    /// At a prime outside S.
    Exactly(u32),
    /// v, v − 3, v − 6, …: in a Thue equation, whose solutions may have a common factor.
    UpToCubes(u32),
}

impl Valuations {
    /// The least one that is at least `low`.
    pub fn least_from(self, low: u32) -> Option<u32> {
        match self {
            Valuations::AtLeast(v) => Some(v.max(low)),
            Valuations::Exactly(v) => (low <= v).then_some(v),
            Valuations::UpToCubes(v) => v.checked_sub(low).map(|room| low + room % 3),
        }
    }

    /// The greatest one that is at most `high`.
    pub fn greatest_to(self, high: u32) -> Option<u32> {
        match self {
            Valuations::AtLeast(v) => (v <= high).then_some(high),
            Valuations::Exactly(v) => (v <= high).then_some(v),
            Valuations::UpToCubes(v) => v.checked_sub(v.saturating_sub(high).next_multiple_of(3)),
        }
    }

    /// Whether `valuation` is one of them.
    pub fn allows(self, valuation: u32) -> bool {
        self.least_from(valuation) == Some(valuation)
    }
}

impl Family {
    /// Refuses D = 0 and m = 0.
    pub fn new(form: Form, multiplier: Int, unknowns: Unknowns) -> Result<Family, Degenerate> {
        let family = Family {
            form,
            multiplier,
            unknowns,
        };
        if family.form.0.iter().all(Int::is_zero) {
            Err(Degenerate::ZeroForm)
        } else if family.form.discriminant().is_zero() {
            let factor = family.polynomial(&family.form.repeated_factor(), Notation::Plain);
            Err(Degenerate::RepeatedFactor(factor))
        } else if family.multiplier.is_zero() {
            Err(Degenerate::ZeroMultiplier)
        } else {
            Ok(family)
        }
    }

    /// The form h.
    pub fn form(&self) -> &Form {
        &self.form
    }

    /// The multiplier m.
    pub fn multiplier(&self) -> &Int {
        &self.multiplier
    }

    /// The unknowns.
    pub fn unknowns(&self) -> Unknowns {
        self.unknowns
    }

    /// Whether only the points with y = 1 count.
    pub fn is_affine(&self) -> bool {
        matches!(self.unknowns, Unknowns::One { .. })
    }

    /// Whether solutions with a common factor count.
    pub fn is_thue(&self, primes: &[u64]) -> bool {
        primes.is_empty() && !self.is_affine()
    }

    /// What the equation with S = `primes` allows at the prime `p`.
    pub fn valuations(&self, p: &Int, primes: &[u64]) -> Valuations {
        let v = self.multiplier.valuation(p);
        if p.to::<u64>()
            .is_some_and(|p| primes.binary_search(&p).is_ok())
        {
            Valuations::AtLeast(v)
        } else if self.is_thue(primes) && v >= 3 {
            Valuations::UpToCubes(v)
        } else {
            Valuations::Exactly(v)
        }
    }

    /// The solution that lies on the line `t`, if the equation with S = `primes` has one.
    pub fn solution_at(&self, t: &Point, primes: &[u64]) -> Option<Solution> {
        if !self.is_thue(primes) {
            return self.coprime_solution_at(t, primes);
        }
        let (x, y) = t.coordinates();
        let value = Some(self.form.at(t)).filter(|value| !value.is_zero())?;
        let scale = self.multiplier.exact_div(&value)?.exact_root(3)?;
        Some(Solution {
            x: x * &scale,
            y: y * &scale,
            value: self.multiplier.clone(),
            exponents: SmallVec::new(),
        })
    }

    /// The same, but with no common factor even when S is empty.
    pub fn coprime_solution_at(&self, t: &Point, primes: &[u64]) -> Option<Solution> {
        let (x, y) = t.coordinates();
        let value = Some(self.form.at(t)).filter(|value| !value.is_zero())?;
        let mut rest = value.exact_div(&self.multiplier)?;
        let exponents = primes.iter().map(|&p| rest.remove(&p.into())).collect();
        let sign = match self.unknowns {
            _ if !rest.is_unit() => return None,
            Unknowns::Two(..) => rest,
            Unknowns::One { either_sign, .. }
                if y.is_unit() && (either_sign || rest == Int::ONE) =>
            {
                Int::ONE
            }
            Unknowns::One { .. } => return None,
        };
        Some(Solution {
            x: x * &sign,
            y: y * &sign,
            value: value * sign,
            exponents,
        })
    }

    fn polynomial(&self, coefficients: &[Int], notation: Notation) -> String {
        let (x, y) = match self.unknowns {
            Unknowns::Two(x, y) => (x.written(notation), y.written(notation)),
            Unknowns::One { letter, .. } => (letter.written(notation), String::new()),
        };
        homogeneous(coefficients, [&x, &y], notation)
    }

    /// The left side.
    pub fn left_side(&self, notation: Notation) -> String {
        self.polynomial(&self.form.0, notation)
    }

    /// The equation with S = `primes`, in a spelling that the parser reads back.
    pub fn written(&self, primes: &[u64], notation: Notation) -> String {
        let (taken, either_sign) = match self.unknowns {
            Unknowns::Two(x, y) => ([x, y], !primes.is_empty()),
            Unknowns::One {
                letter,
                either_sign,
            } => ([letter; 2], either_sign),
        };
        let letters: Vec<char> = ('a'..='k')
            .filter(|&letter| !taken.contains(&letter.into()))
            .collect();
        let has_e = taken.iter().any(|name| name.as_str().starts_with("e_"));
        let has_f = taken.iter().any(|name| name.as_str().starts_with("f_"));
        let stem = if !has_e {
            'e'
        } else if !has_f {
            'f'
        } else {
            'g'
        };
        let exponent = |i: usize| match primes.len() <= letters.len() {
            true => letters[i].to_string(),
            false if notation == Notation::Latex => format!("{stem}_{{{}}}", i + 1),
            false => format!("{stem}_{}", i + 1),
        };
        let mut factors: Vec<String> = primes
            .iter()
            .enumerate()
            .map(|(i, p)| notation.power(p, exponent(i)))
            .collect();
        if !self.multiplier.is_unit() || factors.is_empty() {
            factors.insert(0, self.multiplier.abs().to_string());
        }
        let (plus_minus, minus_plus) = match notation {
            Notation::Latex => ("\\pm ", "\\mp "),
            _ => ("±", "∓"),
        };
        let sign = match (either_sign, self.multiplier.signum() < 0) {
            (true, false) => plus_minus,
            (true, true) => minus_plus,
            (false, false) => "",
            (false, true) => "-",
        };
        format!(
            "{} = {sign}{}",
            self.left_side(notation),
            factors.join(notation.times())
        )
    }
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.family.written(&self.primes, Notation::Plain))
    }
}
