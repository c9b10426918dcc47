//! An equation as read, and how a multiplier and primes from elsewhere join it.

use crate::meaning::reading::{Fit, Reading, RightSide, require_count};
use crate::meaning::signs::{Bars, NEGATIVE_ABSOLUTE_VALUE};
use crate::options::{MAX_PRIMES, member_of_s};
use crate::problem::{Joining, Kind, Problem};
use crate::refusal::error::{InputError, abridged};
use crate::refusal::{hints, kinds};
use crate::rules::{Part, Rule, Value};
use crate::text::print;
use crate::text::statement::statement;
use rug::Rational;
use std::sync::Arc;
use thue_mahler_algebra::{Cubic, Effort, Factorisation, Form, Int, Notation, Unknowns};

/// An equation as read, before a multiplier and primes from elsewhere join it.
#[derive(Clone, Debug)]
pub struct Draft {
    reading: Arc<Reading>,
    /// For a later error to point into.
    text: Option<Arc<str>>,
    /// The coefficient of the right side, once a multiplier has been given.
    coefficient: Option<Rational>,
    /// Those that were given apart from the text.
    primes: Vec<u64>,
}

impl From<Cubic> for Draft {
    fn from(form: Cubic) -> Draft {
        Draft::new(Reading::of_form(form.into()), None)
    }
}

impl Draft {
    fn new(reading: Reading, text: Option<&str>) -> Draft {
        Draft {
            reading: reading.into(),
            text: text.map(Arc::from),
            coefficient: None,
            primes: Vec::new(),
        }
    }

    /// The form with these coefficients, from that of xⁿ.
    pub fn of_form(form: Form) -> Result<Draft, InputError> {
        require_count(form.0.len())?;
        Ok(Draft::new(Reading::of_form(form), None))
    }

    /// Reads an equation.
    pub fn parse(text: &str) -> Result<Draft, InputError> {
        Draft::read(text, None).map_err(|error| error.within(text))
    }

    /// Reads a member of a family of equations, in which `letter` stands for `value`.
    pub fn parse_member(text: &str, letter: char, value: i64) -> Result<Draft, InputError> {
        Draft::read(text, Some((letter, value))).map_err(|error| error.within(text))
    }

    fn read(text: &str, parameter: Option<(char, i64)>) -> Result<Draft, InputError> {
        let error = match statement(text, parameter).and_then(Reading::new) {
            Ok(reading) => return Ok(Draft::new(reading, Some(text))),
            Err(error) => error,
        };
        let nearby = || statement(text, parameter).map_or(Vec::new(), |s| hints::candidates(&s));
        Err(hints::advised(error, text, nearby, |equation| {
            // A respelling of the text still holds the parameter.
            Draft::is_accepted(equation, parameter) || Draft::is_accepted(equation, None)
        }))
    }

    fn is_accepted(text: &str, parameter: Option<(char, i64)>) -> bool {
        let Ok(reading) = statement(text, parameter).and_then(Reading::new) else {
            return false;
        };
        let draft = Draft::new(reading, None);
        // The advice to write a + b = c names the option for its primes.
        (draft.is_unit_sum() || draft.require_no_primes_needed().is_ok()) && draft.outline().is_ok()
    }

    fn is_unit_sum(&self) -> bool {
        matches!(self.reading.rules[0], Rule::UnitSum(_))
    }

    /// The one rule, if it is a form or a polynomial that a right side can join.
    fn value(&self) -> Option<Value> {
        let [Rule::Value(value)] = &self.reading.rules[..] else {
            return None;
        };
        let mut value = value.clone();
        if let Some(coefficient) = &self.coefficient {
            value.coefficient = coefficient.clone();
        }
        Some(value)
    }

    /// The form, the multiplier and the unknowns, which may be degenerate, if there is one of each.
    pub fn coefficients(&self) -> Option<(Form, Int, Unknowns)> {
        match &self.reading.rules[0] {
            Rule::Inequality(rule) => Some(rule.integral()),
            _ => self.value().map(|value| value.integral()),
        }
    }

    /// Whether it is |F| ≤ m.
    pub fn is_inequality(&self) -> bool {
        matches!(self.reading.rules[0], Rule::Inequality(_))
    }

    /// That of its form, if it is an equation in one.
    pub(crate) fn degree(&self) -> Option<usize> {
        match &self.reading.rules[0] {
            Rule::Value(value) => Some(value.left.len() - 1),
            _ => None,
        }
    }

    pub(crate) fn has_form(&self, form: &Form) -> bool {
        self.coefficients().is_some_and(|(own, ..)| own == *form)
    }

    fn refuse_to_join(&self, what: &str) -> InputError {
        InputError::new(format!(
            "{what} can join only a form or a polynomial whose right side is one product; write it into the equation"
        ))
    }

    /// Sets m. The right side may state the same m, or just a sign, but no other number.
    pub fn with_multiplier(mut self, multiplier: Int) -> Result<Draft, InputError> {
        let given = Rational::from(multiplier.to_gmp());
        let Some(value) = self
            .value()
            .filter(|value| self.reading.fit == Fit::Open && !value.has_negative_base())
        else {
            return if given == 1 {
                Ok(self)
            } else {
                Err(self.refuse_to_join("a multiplier"))
            };
        };
        if let Bars::EqualToPositive(span) = &self.reading.bars
            && given < 0
        {
            let cause = format!("the multiplier is negative, but {NEGATIVE_ABSOLUTE_VALUE}");
            return Err(self.located(InputError::new(cause).at(span.clone())));
        }
        self.coefficient = Some(match value.coefficient {
            typed if typed == 1 => given,
            typed if typed == -1 && given > 0 => -given,
            typed if typed == given || given == 1 => typed,
            typed => {
                let [typed, given] = [typed, given].map(|m| abridged(&m.to_string()));
                return Err(InputError::new(format!(
                    "the right side makes m = {typed}, but the multiplier given is {given}; state it once"
                )));
            }
        });
        Ok(self)
    }

    /// Adds primes to S.
    pub fn with_primes(
        mut self,
        primes: impl IntoIterator<Item = Int>,
    ) -> Result<Draft, InputError> {
        for p in primes {
            self.primes.push(member_of_s(&p).map_err(InputError::new)?);
        }
        Ok(self)
    }

    /// Joins a multiplier, if there is one, and primes that were checked before.
    pub fn with_right_side(
        mut self,
        multiplier: Option<&Int>,
        primes: &[u64],
    ) -> Result<Draft, InputError> {
        self.primes.extend_from_slice(primes);
        match multiplier {
            Some(multiplier) => self.with_multiplier(multiplier.clone()),
            None => Ok(self),
        }
    }

    /// Makes `primes` the whole of S: those that the text does not bring are added. They must be
    /// members of S that were checked before.
    pub fn with_all_primes(mut self, primes: &[u64]) -> Draft {
        let own = self.own_primes();
        self.primes
            .extend(primes.iter().filter(|p| own.binary_search(p).is_err()));
        self
    }

    /// The primes of the bases in the text, ascending.
    fn own_primes(&self) -> Vec<u64> {
        let mut primes = self.reading.rules[0].primes().to_vec();
        primes.sort_unstable();
        primes
    }

    /// All the primes so far, ascending and distinct.
    pub fn primes(&self) -> Vec<u64> {
        let mut primes = [self.own_primes(), self.primes.clone()].concat();
        primes.sort_unstable();
        primes.dedup();
        primes
    }

    /// Checks that the whole is a problem that we can solve.
    pub fn finish(self) -> Result<Problem, InputError> {
        if self.primes.is_empty() {
            self.require_no_primes_needed().map_err(|error| {
                let text = self.text.as_deref().unwrap_or_default();
                let is_accepted = |equation: &str| Draft::is_accepted(equation, None);
                self.located(hints::advised(error, text, Vec::new, is_accepted))
            })?;
        }
        self.outline()
    }

    /// The same, but it may still lack the primes that a sweep will add.
    pub fn outline(self) -> Result<Problem, InputError> {
        let primes = self.primes();
        if primes.len() > MAX_PRIMES {
            return Err(InputError::new(format!(
                "S may hold at most {MAX_PRIMES} primes"
            )));
        }
        if !self.primes.is_empty() {
            self.require_room_for_primes()?;
        }
        if let Rule::Curve(_) = self.reading.rules[0] {
            return Ok(Problem::of_curves(self.reading));
        }
        let own = self.own_primes();
        let mut added = primes;
        added.retain(|p| own.binary_search(p).is_err());
        let parts = self.parts(&added).map_err(|error| self.located(error))?;
        let kind = self.kind(&parts[0]);
        let scale = match (&self.coefficient, &self.reading.rules[0]) {
            (Some(joined), Rule::Value(typed)) if *joined != typed.coefficient => {
                Rational::from(joined / &typed.coefficient)
            }
            _ => Rational::from(1),
        };
        let joining = Joining::new(scale, added);
        Ok(Problem::new(self.reading, parts, kind, joining))
    }

    fn located(&self, error: InputError) -> InputError {
        let is_about_the_option = self.coefficient.as_ref().is_some_and(|m| *m == 0);
        match &self.text {
            Some(text) if !is_about_the_option => error
                .or_at(self.reading.sides().left.span.clone())
                .within(text),
            _ => error,
        }
    }

    fn require_no_primes_needed(&self) -> Result<(), InputError> {
        if self.is_unit_sum() {
            return Err(InputError::new(
                "a sum of S-units needs its primes, as with -S 2,3,5",
            ));
        }
        let RightSide::Missing { doubtful_name } = &self.reading.right_side else {
            return Ok(());
        };
        if self.coefficient.is_some() || self.reading.question.unknown_count() == 2 {
            return Ok(());
        }
        if let Some(name) = doubtful_name {
            let cause = format!(
                "as an unknown, {0} makes this a formula for {0}; if {0} is only a name, add a right side, primes or a multiplier",
                name.letter
            );
            return Err(InputError::new(cause).at(name.span.clone()));
        }
        let left = print::expression(&self.reading.sides().left, Notation::Plain);
        let cause = "a polynomial alone could be equal to 0 or to 1, and needs a right side, primes or a multiplier";
        Err(InputError::new(cause)
            .or_write(format!("{left} = 0"))
            .or_write(format!("{left} = 1")))
    }

    fn require_room_for_primes(&self) -> Result<(), InputError> {
        match &self.reading.rules[0] {
            Rule::UnitSum(_) => Ok(()),
            Rule::Curve(_) => Err(InputError::new(kinds::S_INTEGRAL_POINTS)),
            Rule::Value(value) if self.reading.fit == Fit::Open && !value.has_negative_base() => {
                match self
                    .primes
                    .iter()
                    .find(|p| value.has_tied_letters() && value.primes().contains(p))
                {
                    Some(p) => Err(InputError::new(format!(
                        "{p} divides a base already; write its power into the equation"
                    ))),
                    None => Ok(()),
                }
            }
            _ => Err(self.refuse_to_join("further primes")),
        }
    }

    fn parts(&self, added: &[u64]) -> Result<Vec<Part>, InputError> {
        if let Some(value) = self.value() {
            return Rule::Value(value).parts(added);
        }
        let mut parts = Vec::new();
        for rule in &self.reading.rules {
            parts.extend(rule.clone().parts(added)?);
        }
        Ok(parts)
    }

    fn kind(&self, Part { rule, equation }: &Part) -> Kind {
        let says_coprime = self.reading.question.says_coprime();
        let has_lower_bound = self.reading.sides().lower_bound.is_some();
        let value = match rule {
            Rule::Value(value) => value,
            Rule::Inequality(_) if !says_coprime && !has_lower_bound => return Kind::Inequality,
            _ => return Kind::Respelt,
        };
        let is_thue = equation.family.is_thue(&equation.primes);
        // A Thue equation also has solutions with a common factor, if an n-th power divides m.
        let is_filtered = says_coprime
            && is_thue
            && !is_free_of_powers(equation.family.multiplier(), equation.family.degree());
        let is_derived = value.is_shifted || value.has_tied_letters() || is_filtered;
        if self.reading.fit == Fit::Loose || is_derived {
            Kind::Respelt
        } else if value.either_sign && is_thue {
            Kind::ThueWithEitherSign
        } else {
            Kind::Plain
        }
    }
}

impl std::str::FromStr for Problem {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Problem, InputError> {
        Draft::parse(text)?.finish()
    }
}

/// False also when that is not known.
fn is_free_of_powers(m: &Int, n: u32) -> bool {
    let factors = Factorisation::of(m, Effort::Brief);
    factors.is_complete() && factors.powers.iter().all(|(_, exponent)| *exponent < n)
}
