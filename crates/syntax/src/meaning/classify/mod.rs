//! Finds the rule for an equation that has been multiplied out, or says what is beyond us.

mod curves;

use crate::InputError;
use crate::meaning::expand::Expander;
use crate::meaning::terms::{Bases, Monomial, PowerTerm, Sum, cleared};
use crate::refusal::kinds;
use crate::rules::{Inequality, PowerSum, Root, Rule, ThreePowers, UnitSum, Value};
use crate::text::tree::{Node, Relation, Sides};
use rug::Rational;
use rug::ops::Pow;
use thue_mahler_algebra::{Int, Letter, Unknowns};

const UNITS_EQUAL_TO_ONE: &str = "in integers this has infinitely many solutions. In S-units it is the S-unit equation, whose solutions are, up to order and signs, the quotients of coprime a, b and c with a + b = c. List those with -S";

/// An equation with one choice for each of its signs.
pub(crate) struct Branch<'a> {
    pub(crate) sides: &'a Sides,
    pub(crate) left: Sum,
    pub(crate) right: Sum,
    /// As typed, in order.
    pub(crate) unknowns: &'a [Letter],
    pub(crate) letters: &'a [String],
}

pub(crate) struct Classified {
    pub(crate) rule: Rule,
    /// Whether a right side stands out that further primes and a multiplier could join.
    pub(crate) has_clear_right_side: bool,
}

impl Branch<'_> {
    pub(crate) fn classify(&self) -> Result<Classified, InputError> {
        let whole = self
            .left
            .clone()
            .plus(self.right.clone().negated())
            .map_err(|cause| self.sides.refuse(cause))?;
        self.require_every_letter(&whole)?;
        self.rule_for(&whole).map_err(|error| {
            if self.is_sum_equal_to_one(&whole) {
                return error.saying(UNITS_EQUAL_TO_ONE).or_write("a + b = c");
            }
            match kinds::known_as(&whole, self.unknowns) {
                Some(kind) if !error.is_degenerate() => error.known_as(kind),
                _ => error,
            }
        })
    }

    /// ±x ± y = ±1.
    fn is_sum_equal_to_one(&self, whole: &Sum) -> bool {
        let is_plain = |(term, coefficient): (&Monomial, &Rational)| {
            term.degree() <= 1 && term.bases.is_empty() && *coefficient.as_abs() == 1
        };
        self.unknowns.len() == 2 && whole.0.len() == 3 && whole.0.iter().all(is_plain)
    }

    fn rule_for(&self, whole: &Sum) -> Result<Classified, InputError> {
        let polynomial = whole.part(|term| term.bases.is_empty());
        let powers = whole.part(|term| !term.bases.is_empty());
        if powers.0.keys().any(|term| term.degree() > 0) {
            return Err(self.sides.refuse(
                "an unknown times a power with a letter in its exponent is beyond this program",
            ));
        }
        let unclear = |rule| Classified {
            rule,
            has_clear_right_side: false,
        };
        if let Some(curve) = self.curve(whole) {
            return Ok(unclear(Rule::Curve(curve?)));
        }
        let located = |error: InputError| error.at(self.sides.span());
        match (self.unknowns.len(), powers.0.len()) {
            (0, 0) => Err(self
                .sides
                .left
                .refuse("the left side has no unknown, and is no list [a,b,c,d]")),
            (0, _) => Ok(unclear(Rule::ThreePowers(
                self.three_powers(whole).map_err(located)?,
            ))),
            (3.., _) => Ok(Classified {
                rule: Rule::UnitSum(self.unit_sum(whole)?),
                has_clear_right_side: true,
            }),
            (_, 0) => self.with_constant(polynomial),
            (_, 1) => self.with_power(polynomial, powers),
            _ => Ok(unclear(Rule::PowerSum(
                self.power_sum(&polynomial, &powers).map_err(located)?,
            ))),
        }
    }

    /// A letter that cancels could have any value.
    fn require_every_letter(&self, whole: &Sum) -> Result<(), InputError> {
        // A form that loses an unknown is refused later, for its repeated factor.
        let is_a_form = self.unknowns.len() == 2 && whole.0.keys().any(|term| term.degree() >= 3);
        let lost_unknowns = self
            .unknowns
            .iter()
            .filter(|_| !is_a_form)
            .filter(|u| whole.0.keys().all(|term| !term.degrees.contains_key(u)));
        let lost_letters = self
            .letters
            .iter()
            .filter(|l| whole.0.keys().all(|term| !term.bases.contains_key(*l)));
        let Some(lost) = lost_unknowns
            .map(Letter::to_string)
            .chain(lost_letters.cloned())
            .next()
        else {
            return Ok(());
        };
        let span = self
            .sides
            .find(&lost)
            .map_or(self.sides.span(), |node| node.span.clone());
        Err(InputError::degenerate(format!(
            "{lost} drops out of the equation, so it could have any value"
        ))
        .at(span))
    }

    /// The sides stay as they were typed if one of them is a number.
    fn with_constant(&self, whole: Sum) -> Result<Classified, InputError> {
        let typed = if self.right.is_constant() {
            Some((self.left.clone(), self.right.constant_term()))
        } else {
            self.left
                .is_constant()
                .then(|| (self.right.clone(), self.left.constant_term()))
        };
        let typed = typed.filter(|(left, _)| self.unknowns.len() == 1 || left.constant_term() == 0);
        let has_clear_right_side = typed.is_some();
        let (left, constant) =
            typed.unwrap_or_else(|| (whole.part(|term| term.degree() > 0), -whole.constant_term()));
        let rule = self.value(&left, constant.clone(), Bases::new())?;
        if constant == 0 && self.unknowns.len() == 2 {
            let place = self.sides.right.as_ref().unwrap_or(&self.sides.left);
            return Err(InputError::degenerate(
                "this says that a form is 0, and its value must not be: the solutions are the multiples of its rational zeros, which a factorisation shows",
            )
            .at(place.span.clone()));
        }
        Ok(Classified {
            rule,
            has_clear_right_side,
        })
    }

    /// The power term keeps its side and its sign, and all else moves to the other side.
    fn with_power(&self, polynomial: Sum, powers: Sum) -> Result<Classified, InputError> {
        let (term, coefficient) = powers
            .0
            .into_iter()
            .next()
            .expect("there is one power term");
        let is_on_the_right = self.right.0.contains_key(&term) || self.right.0.is_empty();
        let (left, coefficient) = if is_on_the_right {
            (polynomial, -coefficient)
        } else {
            (polynomial.negated(), coefficient)
        };
        Ok(Classified {
            rule: self.value(&left, coefficient, term.bases)?,
            has_clear_right_side: true,
        })
    }

    fn value(&self, left: &Sum, coefficient: Rational, bases: Bases) -> Result<Rule, InputError> {
        let degree = left.degree();
        let (coefficients, unknowns) = match *self.unknowns {
            // A quadratic gets a factor y, and so a third zero.
            [letter] if degree >= 2 => (
                left.coefficients(letter, None, degree.max(3)),
                Unknowns::One {
                    letter,
                    either_sign: false,
                },
            ),
            [first, second] => {
                let (coefficients, [x, y]) = self.form(left, [first, second])?;
                (coefficients, Unknowns::Two(x, y))
            }
            _ => return Err(self.too_low(degree)),
        };
        let value = Value::new(coefficients, unknowns, coefficient, bases, self.letters);
        value.map(Rule::Value).map_err(|error| {
            error.at(self
                .sides
                .right
                .as_ref()
                .unwrap_or(&self.sides.left)
                .span
                .clone())
        })
    }

    fn too_low(&self, degree: u32) -> InputError {
        (self.sides).refuse(format!("the degree is {degree}, and must be at least 2"))
    }

    /// The coefficients of a form, and its letters in alphabetical order.
    fn form(
        &self,
        form: &Sum,
        mut letters: [Letter; 2],
    ) -> Result<(Vec<Rational>, [Letter; 2]), InputError> {
        self.require_homogeneous(form)?;
        if form.degree() < 2 {
            return Err(self.too_low(form.degree()));
        }
        letters.sort_by_key(Letter::alphabetical);
        let [x, y] = letters;
        Ok((form.coefficients(x, Some(y), form.degree()), letters))
    }

    /// The left side is what stands between the bars.
    pub(crate) fn inequality(&self) -> Result<Inequality, InputError> {
        let (&[first, second], []) = (self.unknowns, self.letters) else {
            return Err(self.sides.refuse(
                "an inequality must be |F(x,y)| <= m, with a form in two unknowns and a number m",
            ));
        };
        self.require_every_letter(&self.left)?;
        let (coefficients, unknowns) = self.form(&self.left, [first, second])?;
        let is_strict = self.sides.relation == Relation::Below;
        Ok(Inequality::new(
            &coefficients,
            &self.right.constant_term(),
            is_strict,
            unknowns,
        ))
    }

    /// Points at a term whose degree is not that of most, where a side is a sum that has one.
    fn require_homogeneous(&self, form: &Sum) -> Result<(), InputError> {
        let degrees = || form.0.keys().map(Monomial::degree);
        let count = |degree: u32| degrees().filter(|&other| other == degree).count();
        let usual = degrees().max_by_key(|&degree| (count(degree), degree));
        let Some(wrong) = degrees().filter(|&degree| Some(degree) != usual).max() else {
            return Ok(());
        };
        let is_culprit = |term: &&Node| {
            let expanded = Expander { negated: &[] }.sum(term);
            expanded.is_ok_and(|sum| {
                sum.0
                    .keys()
                    .any(|term| term.bases.is_empty() && term.degree() == wrong)
            })
        };
        let place = self
            .sides
            .terms()
            .find(is_culprit)
            .unwrap_or(&self.sides.left);
        Err(place.refuse(format!("an equation in two unknowns must be an elliptic curve or have a form, but this is not homogeneous: it has a term of degree {wrong}")))
    }

    fn three_powers(&self, whole: &Sum) -> Result<ThreePowers, InputError> {
        let terms: Vec<(&Monomial, &Rational)> = whole.0.iter().collect();
        match terms[..] {
            [a, b, c] => {
                let coefficients = cleared([a.1, b.1, c.1]);
                ThreePowers::new(power_terms([a.0, b.0, c.0], &coefficients), self.letters)
            }
            [_] | [_, _] => Err(InputError::new(
                "with fewer than three terms this needs no solver; compare the exponent of each prime",
            )),
            _ => Err(too_many(terms.len())),
        }
    }

    fn power_sum(&self, polynomial: &Sum, powers: &Sum) -> Result<PowerSum, InputError> {
        let degree = polynomial.degree();
        let too_many = || too_many(polynomial.0.len() + powers.0.len());
        let [a, b] = Vec::from_iter(&powers.0)[..] else {
            return Err(too_many());
        };
        let (&[unknown], 2..) = (self.unknowns, degree) else {
            return Err(match polynomial.0.len() {
                1 => InputError::new(
                    "two power terms can equal only a square or a higher power of one unknown",
                ),
                _ => too_many(),
            });
        };
        let (k, root) = as_power(polynomial, unknown, degree).ok_or_else(too_many)?;
        let mut coefficients = cleared([&-a.1.clone(), &-b.1.clone(), &k]);
        let k = coefficients.pop().expect("it was put last");
        let terms = power_terms([a.0, b.0], &coefficients);
        PowerSum::new(k, root, degree, terms, self.letters)
    }

    fn unit_sum(&self, whole: &Sum) -> Result<UnitSum, InputError> {
        let sign_of = |letter: &Letter| {
            whole.coefficient(&Monomial {
                degrees: [(*letter, 1)].into(),
                bases: Bases::new(),
            })
        };
        let signs: Vec<Rational> = self.unknowns.iter().map(sign_of).collect();
        let total: Rational = signs.iter().sum();
        let is_unit_sum = whole.0.len() == 3
            && signs.len() == 3
            && signs.iter().chain([&total]).all(|n| *n == 1 || *n == -1);
        if !is_unit_sum {
            let [x, y, z, ..] = *self.unknowns else {
                unreachable!("there are three unknowns")
            };
            let place = self.sides.find(&z.to_string()).unwrap_or(&self.sides.left);
            let advice = match whole.0.keys().all(|term| term.degree() == 1) {
                true => "; a sum of S-units is written a + b = c, with no coefficients",
                false => "",
            };
            return Err(place.refuse(format!(
                "'{z}' would be a third unknown, after {x} and {y}{advice}"
            )));
        }
        // The two summands have the sign of the total.
        let mut summands = 0..2;
        let roles = [0, 1, 2].map(|i| {
            if signs[i] == total {
                summands.next().unwrap_or(0)
            } else {
                2
            }
        });
        Ok(UnitSum { roles })
    }
}

/// k and ax + b, if the polynomial is k(ax + b)ⁿ.
fn as_power(polynomial: &Sum, x: Letter, n: u32) -> Option<(Rational, Root)> {
    let power_of_x = |degree: u32| Monomial {
        degrees: [(x, degree)].into(),
        bases: Bases::new(),
    };
    let leading = polynomial.coefficient(&power_of_x(n));
    let (b, a) = (polynomial.coefficient(&power_of_x(n - 1)) / &leading / n).into_numer_denom();
    let k = leading / a.clone().pow(n);
    let root = Sum::term(power_of_x(1), a.clone()).plus(Sum::constant(b.clone()));
    let power = root.ok()?.power(n).ok()?.times(&Sum::constant(k.clone()));
    let (slope, constant) = (a.into(), b.into());
    (power.ok()? == *polynomial).then_some((k, Root { slope, constant }))
}

fn power_terms<const N: usize>(monomials: [&Monomial; N], coefficients: &[Int]) -> [PowerTerm; N] {
    std::array::from_fn(|i| PowerTerm {
        coefficient: coefficients[i].clone(),
        bases: monomials[i].bases.clone(),
    })
}

fn too_many(terms: usize) -> InputError {
    InputError::new(format!(
        "this has {terms} terms, and with two powers or more, four terms are already beyond this program"
    ))
}
