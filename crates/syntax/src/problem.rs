//! A problem as typed, the equations that decide it, and the way back to its letters.

use crate::check::Joined;
use crate::evaluate::Fraction;
use crate::reading::{Fit, Reading, RightSide};
use crate::rules::{Part, Rule};
use crate::{echo, print};
use rug::Rational;
use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;
use thue_mahler_algebra::{Equation, Int, Notation, Solution, Unknowns, homogeneous, letter};

/// What a person asked. Every solution of it comes from a solution of one of its equations.
#[derive(Clone, Debug)]
pub struct Problem {
    reading: Arc<Reading>,
    /// Each rule with the number of an equation that it reads.
    rules: Vec<(Rule, usize)>,
    equations: Vec<Equation>,
    kind: Kind,
    joining: Joining,
}

/// What was given apart from the text.
#[derive(Clone, Debug)]
pub(crate) struct Joining {
    /// What the multiplier multiplies the right side by.
    scale: Fraction,
    /// The primes that are not in the text, ascending.
    added: Vec<u64>,
}

impl Joining {
    pub(crate) fn new(scale: Rational, added: Vec<u64>) -> Joining {
        let (top, bottom) = scale.into_numer_denom();
        let scale = Fraction::new(top.into(), bottom.into());
        Joining { scale, added }
    }
}

/// How a problem stands to its equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It is one. In odd degree it has the same solutions, and in even degree the same up to signs.
    Plain,
    /// It is |F| ≤ m, which also has the multiples of the coprime solutions.
    Inequality,
    /// It is a Thue equation with ±, which also has the negative of each solution.
    ThueWithEitherSign,
    /// Its solutions are derived from theirs.
    Respelt,
}

/// Which solutions to list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// Only those whose letters are all positive.
    pub positive: bool,
    /// Only one of each orbit under the symmetries.
    pub up_to_symmetry: bool,
}

/// One solution of a problem.
#[derive(Clone, Debug)]
pub struct Row {
    /// The number of the equation that gave it.
    pub equation: usize,
    /// The number of the solution of that equation. It means nothing for the (0, 0) of an inequality.
    pub source: usize,
    /// That solution, or a multiple of it.
    pub solution: Solution,
    /// The value of each of [`Problem::letters`].
    pub values: Vec<Int>,
    /// The number of the rule that proposed them.
    rule: usize,
}

impl Problem {
    pub(crate) fn new(
        reading: Arc<Reading>,
        parts: Vec<Part>,
        kind: Kind,
        joining: Joining,
    ) -> Problem {
        let (mut rules, mut equations) = (Vec::new(), Vec::new());
        for Part { rule, equation } in parts {
            let number = equations
                .iter()
                .position(|other| *other == equation)
                .unwrap_or(equations.len());
            if number == equations.len() {
                equations.push(equation);
            }
            rules.push((rule, number));
        }
        Problem {
            reading,
            rules,
            equations,
            kind,
            joining,
        }
    }

    /// The equations, of which there is at least one.
    pub fn equations(&self) -> &[Equation] {
        &self.equations
    }

    /// How it stands to them.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The unknowns and then the exponents, as typed.
    pub fn letters(&self) -> &[String] {
        self.reading.question.letters()
    }

    /// How many of the letters are exponents.
    pub fn exponent_count(&self) -> usize {
        self.letters().len() - self.reading.question.unknown_count()
    }

    /// Whether it asks for the values of a form or a polynomial, at the x and y of its solutions.
    pub fn is_about_values(&self) -> bool {
        matches!(self.rules[0].0, Rule::Value(_) | Rule::Inequality(_))
    }

    /// Whether it is never refused for having more primes.
    pub fn takes_any_primes(&self) -> bool {
        self.reading.fit == Fit::Open
            && !self.reading.question.says_coprime()
            && self.equations[0].family.require_finiteness(true).is_ok()
    }

    /// Whether only coprime unknowns count.
    pub fn is_coprime(&self) -> bool {
        self.is_thue_mahler() || self.is_unit_sum() || self.is_coprime_thue()
    }

    fn is_thue_mahler(&self) -> bool {
        let Equation { family, primes } = &self.equations[0];
        self.is_about_values() && !family.is_affine() && !primes.is_empty()
    }

    /// Whether a typed gcd(x, y) = 1 may leave out solutions of a Thue equation.
    fn is_coprime_thue(&self) -> bool {
        let Equation { family, primes } = &self.equations[0];
        self.reading.question.says_coprime() && self.kind == Kind::Respelt && family.is_thue(primes)
    }

    /// Whether both of ±(x, y) solve it, and only one of them is listed.
    pub fn lists_one_sign(&self) -> bool {
        let Rule::Value(value) = &self.rules[0].0 else {
            return false;
        };
        let has_free_sign = value.either_sign || !self.joining.added.is_empty();
        has_free_sign
            && !value.has_negative_base()
            && self.is_thue_mahler()
            && self.reading.fit != Fit::Loose
    }

    /// Whether it is a sum a + b = c, of which those with 0 < a ≤ b are listed.
    pub fn is_unit_sum(&self) -> bool {
        matches!(self.rules[0].0, Rule::UnitSum(_))
    }

    /// For a bare polynomial in one unknown, which is how GP takes a Thue equation, the form in two.
    pub fn as_binary_form(&self) -> Option<String> {
        let family = &self.equations[0].family;
        let Unknowns::One { letter, .. } = family.unknowns() else {
            return None;
        };
        let other = match letter.as_str().as_bytes() {
            &[latin @ (b'a'..=b'y' | b'A'..=b'Y')] => char::from(latin + 1),
            _ => 'w',
        };
        let is_bare = self.kind == Kind::Plain
            && matches!(self.reading.right_side, RightSide::Missing { .. });
        (is_bare && !family.coefficients()[0].is_zero()).then(|| {
            homogeneous(
                family.coefficients(),
                [&letter.to_string(), &other.to_string()],
                Notation::Plain,
            )
        })
    }

    /// Whether the text alone says all, so that its tree is its echo.
    fn is_as_typed(&self) -> bool {
        self.joining.added.is_empty() && self.joining.scale.is_one()
    }

    /// The problem in the user's letters, in a spelling that reads back.
    pub fn written(&self, notation: Notation) -> String {
        let is_plain = self.kind != Kind::Respelt && self.exponent_count() == 0;
        let equation = match &self.rules[..] {
            [(Rule::Value(value), _)] if is_plain || !self.is_as_typed() => echo::joined(
                &self.reading,
                value,
                &self.equations[0],
                &self.joining.added,
                notation,
            ),
            _ => print::equation(self.reading.sides(), notation),
        };
        match (self.letters(), notation) {
            ([x, y], Notation::Latex) if self.is_coprime_thue() => {
                let [x, y] = [x, y].map(|name| letter(name, notation));
                format!("{equation},\\ \\gcd({x}, {y}) = 1")
            }
            ([x, y], _) if self.is_coprime_thue() => format!("{equation}, gcd({x}, {y}) = 1"),
            _ => equation,
        }
    }

    /// The solutions of the problem that come from the numbered ones of each equation, in order.
    pub fn rows<I: Iterator<Item = (usize, Solution)>>(
        &self,
        solutions: impl Fn(usize) -> I,
        selection: Selection,
    ) -> Vec<Row> {
        let lists_one_sign = self.lists_one_sign();
        let mut rows = Vec::with_capacity(solutions(0).size_hint().1.unwrap_or(0).min(1 << 12));
        for (rule, &(_, equation)) in self.rules.iter().enumerate() {
            for (source, solution) in solutions(equation) {
                let solved = &self.equations[equation];
                let keep = |solution, values: Vec<Int>| {
                    let joined = self.joined_at(solved, &solution);
                    if self.reading.question.holds(&values, &joined) {
                        rows.push(Row {
                            equation,
                            source,
                            solution,
                            values,
                            rule,
                        });
                    }
                };
                self.rules[rule]
                    .0
                    .propose(solved, &solution, lists_one_sign, keep);
            }
        }
        rows.extend(self.origin());
        if selection.positive {
            rows.iter_mut().for_each(|row| self.prefer_positive(row));
            rows.retain(|row| row.values.iter().all(|value| value.signum() > 0));
        }
        self.sort(&mut rows);
        if self.kind == Kind::Respelt {
            rows.dedup_by(|a, b| a.values == b.values);
        }
        if selection.up_to_symmetry {
            rows = self.one_of_each_orbit(rows);
            self.sort(&mut rows);
        }
        rows
    }

    /// The solution (0, 0) of an inequality, which comes from no other.
    fn origin(&self) -> Option<Row> {
        let equation = Some(&self.equations[0]).filter(|first| first.family.is_inequality())?;
        let (solution, values) = (Solution::origin(), vec![Int::ZERO; 2]);
        let joined = self.joined_at(equation, &solution);
        self.reading
            .question
            .holds(&values, &joined)
            .then_some(Row {
                equation: 0,
                source: 0,
                solution,
                values,
                rule: 0,
            })
    }

    /// What was given apart from the text, with the exponents that this solution claims.
    fn joined_at(&self, equation: &Equation, solution: &Solution) -> Joined {
        let Joining { scale, added } = &self.joining;
        let powers = equation.primes.iter().zip(&solution.exponents);
        let powers = powers.filter(|&(p, &e)| e > 0 && added.binary_search(p).is_ok());
        let in_a_word = |unit: u64, (p, &e): (&u64, &u32)| unit.checked_mul(p.checked_pow(e)?);
        let unit: Int = match powers.clone().try_fold(1, in_a_word) {
            Some(word) => word.into(),
            None => powers.map(|(&p, &e)| Int::from(p).pow(e)).product(),
        };
        if self.is_unit_sum() {
            return Joined::Units(unit);
        }
        let factor = scale.clone().times(unit.into());
        if added.is_empty() || equation.family.is_affine() {
            Joined::Factor(factor)
        } else {
            Joined::FactorUpToSign(factor)
        }
    }

    /// By the height of the unknowns, and then by the values. Equal rows keep their order.
    fn sort(&self, rows: &mut [Row]) {
        let unknowns = self.letters().len() - self.exponent_count();
        let height = |row: &Row| row.values[..unknowns].iter().map(Int::abs).max();
        // Rows are large, so most of the work is done on the height and the first value as machine
        // words. Rows whose height does not fit come last, in one run.
        let word = |n: &Int| n.to::<i64>();
        let key = |row: &Row| {
            let size = |most: u64, n: &Int| Some(most.max(word(n)?.unsigned_abs()));
            let height = row.values[..unknowns].iter().try_fold(0, size);
            let first = row
                .values
                .first()
                .map_or(0, |n| word(n).unwrap_or(n.signum() * i64::MAX));
            match height {
                Some(height) if height < 1 << 63 => (height, first),
                _ => (u64::MAX, 0),
            }
        };
        rows.sort_by_cached_key(key);
        for run in rows.chunk_by_mut(|a, b| key(a) == key(b)) {
            run.sort_by(|a, b| (height(a), &a.values).cmp(&(height(b), &b.values)));
        }
    }

    fn prefer_positive(&self, row: &mut Row) {
        if self.lists_one_sign() && row.solution.x.signum() < 0 {
            let degree = self.equations[row.equation].family.degree();
            row.solution = row.solution.scaled(&-Int::ONE, degree);
            row.values[..2]
                .iter_mut()
                .for_each(|value| *value = -&*value);
        }
    }

    /// Of each orbit, the solution with the fewest negative values, and then the greatest.
    fn one_of_each_orbit(&self, rows: Vec<Row>) -> Vec<Row> {
        let merit = |row: &Row| {
            (
                row.values
                    .iter()
                    .filter(|value| value.signum() >= 0)
                    .count(),
                row.values.clone(),
            )
        };
        let mut best: HashMap<_, Row> = HashMap::new();
        for row in rows {
            let (rule, _) = &self.rules[row.rule];
            let equation = &self.equations[row.equation];
            let orbit = rule.orbit(equation, &row.solution, self.letters(), &row.values);
            // The values of two different forms are never joined.
            let key = (orbit, self.is_about_values().then_some(row.equation));
            if best
                .get(&key)
                .is_none_or(|other| merit(other) < merit(&row))
            {
                best.insert(key, row);
            }
        }
        best.into_values().collect()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written(Notation::Plain))
    }
}
