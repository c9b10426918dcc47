//! Whether values for the letters answer the question that was typed. Every solution of every shape
//! passes here. It works on the tree as it was parsed, and shares no step with the rules.

use crate::question::evaluate::{Evaluator, Fraction};
use crate::text::tree::{Node, Relation, Sides};
use thue_mahler_algebra::{Int, Letter};

/// What was typed.
#[derive(Debug)]
pub(crate) struct Question {
    /// As parsed, with the right side that was implied if none was typed.
    sides: Sides,
    /// The unknowns and then the exponents, in the order of the columns of an answer.
    letters: Vec<String>,
    unknown_count: usize,
    says_coprime: bool,
    has_unknown_on_right: bool,
}

/// What primes and a multiplier from elsewhere make of a question, at one solution.
pub(crate) enum Joined {
    /// The right side is multiplied by this. That is the term with letters in its exponents if there
    /// is one, and otherwise the side with no unknown.
    Factor(Fraction),
    /// The same, with either sign.
    FactorUpToSign(Fraction),
    /// The unknowns are S-units, whose product is this.
    Units(Int),
}

impl Question {
    pub(crate) fn new(
        sides: Sides,
        unknowns: &[Letter],
        exponents: Vec<String>,
        says_coprime: bool,
    ) -> Question {
        let names = unknowns.iter().map(Letter::to_string);
        Question {
            has_unknown_on_right: sides.right.as_ref().and_then(Node::first_unknown).is_some(),
            sides,
            letters: names.chain(exponents).collect(),
            unknown_count: unknowns.len(),
            says_coprime,
        }
    }

    pub(crate) fn sides(&self) -> &Sides {
        &self.sides
    }

    pub(crate) fn letters(&self) -> &[String] {
        &self.letters
    }

    pub(crate) fn unknown_count(&self) -> usize {
        self.unknown_count
    }

    /// Whether it ends in gcd(x, y) = 1.
    pub(crate) fn says_coprime(&self) -> bool {
        self.says_coprime
    }

    pub(crate) fn holds(&self, values: &[Int], joined: &Joined) -> bool {
        let (unknowns, exponents) = values.split_at(self.unknown_count);
        if exponents.iter().any(|exponent| exponent.signum() < 0)
            || (self.says_coprime && !unknowns[0].gcd(&unknowns[1]).is_unit())
        {
            return false;
        }
        match joined {
            _ if self.sides.relation != Relation::Equal => self.inequality_holds(values),
            Joined::Factor(factor) => self.holds_with(values, factor, false),
            Joined::FactorUpToSign(factor) => self.holds_with(values, factor, true),
            Joined::Units(product) => {
                unknowns.iter().cloned().product::<Int>() == *product
                    && self.holds_with(values, &Int::ONE.into(), false)
            }
        }
    }

    /// An inequality has no free sign, and nothing joins it.
    fn inequality_holds(&self, values: &[Int]) -> bool {
        let [left, right] = Evaluator::new(&self.letters, values, 0).sides(&self.sides);
        let is_above = |(bound, relation): &(Int, Relation)| {
            relation.holds(left.clone().minus(bound.clone().into()).signum())
        };
        self.sides.lower_bound.iter().all(is_above)
            && self.sides.relation.holds(right.minus(left).signum())
    }

    /// Whether some choice of the free signs makes the sides equal.
    fn holds_with(&self, values: &[Int], factor: &Fraction, either_sign: bool) -> bool {
        let mut choice = 0;
        loop {
            let mut evaluator = Evaluator::new(&self.letters, values, choice);
            let [left, right] = evaluator.sides(&self.sides);
            // The question is whether `target` is `factor` times `scaled`.
            let (target, scaled) = if factor.is_one() && !either_sign {
                (left, right)
            } else if self.letters.len() > self.unknown_count {
                let [left_rest, right_rest] = Evaluator::new(&self.letters, values, choice)
                    .without_power_terms()
                    .sides(&self.sides);
                let rest = left_rest.minus(right_rest);
                let power_term = rest.clone().minus(left.minus(right));
                (rest, power_term)
            } else if self.has_unknown_on_right {
                (right, left)
            } else {
                (left, right)
            };
            let product = scaled.times(factor.clone());
            let are_equal = target == product || (either_sign && target == product.negated());
            choice += 1;
            if are_equal || choice == evaluator.choice_count() {
                return are_equal;
            }
        }
    }
}
