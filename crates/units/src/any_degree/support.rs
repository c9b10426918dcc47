//! T: the prime ideals at which x − θy can have a valuation.

use thue_mahler_algebra::{Effort, Factorisation, Int, projective_roots};
use thue_mahler_field::{Order, Prime};

/// The ideals of T over one prime.
#[derive(Clone, Debug)]
pub struct Support {
    /// The prime.
    pub p: Int,
    /// There is at least one.
    pub ideals: Vec<Prime>,
    /// Whether they are all the ideals over p, so that p itself is a T-unit.
    pub is_whole: bool,
}

/// T for the coprime x and y at which F has no primes but `primes`, in the order of the primes. `None`
/// if the order is not maximal at one of them, or if a has a prime that is not proved or listed.
///
/// The poles of x − θy are those of θ. It has a zero at P only if p divides F(x, y), and then P has
/// degree 1 or p² divides D.
pub fn support(order: &Order, primes: &[Int]) -> Option<Vec<Support>> {
    let (form, discriminant) = (order.fields().form(), order.fields().discriminant());
    let leading = Factorisation::of(&form.0[0], Effort::Brief);
    if !leading.is_complete()
        || !leading
            .primes()
            .all(|p| p.has_exact_prime_test() || primes.contains(p))
    {
        return None;
    }
    let mut all: Vec<&Int> = primes.iter().chain(leading.primes()).collect();
    all.sort();
    all.dedup();
    let mut supports = Vec::new();
    for p in all {
        let can_divide = primes.contains(p) && !projective_roots(&form.0, p).is_empty();
        if !can_divide && !p.divides(&form.0[0]) {
            continue;
        }
        let can_vanish =
            |ideal: &Prime| can_divide && (ideal.degree == 1 || p.pow(2).divides(discriminant));
        let is_pole = |ideal: &Prime| {
            ideal.valuation(order.scaled_zero()) < ideal.ramification * form.0[0].valuation(p)
        };
        let above = order.primes(p)?;
        let ideals = Vec::from_iter(
            above
                .iter()
                .filter(|ideal| can_vanish(ideal) || is_pole(ideal))
                .cloned(),
        );
        let local_degrees = ideals
            .iter()
            .map(|ideal| (ideal.ramification * ideal.degree) as usize);
        supports.push(Support {
            p: p.clone(),
            is_whole: local_degrees.sum::<usize>() == order.degree(),
            ideals,
        });
    }
    Some(supports)
}

impl Support {
    /// The valuations at its ideals, less their part along those of p. The result is times the number
    /// that is returned with it. It is no longer than before, and it is 0 for a rational T-unit.
    pub fn centred(&self, valuations: &[Int]) -> (Vec<Int>, i64) {
        if !self.is_whole {
            return (valuations.to_vec(), 1);
        }
        let of_p = || {
            self.ideals
                .iter()
                .map(|ideal| i64::from(ideal.ramification))
        };
        let square: i64 = of_p().map(|e| e * e).sum();
        let along: Int = valuations.iter().zip(of_p()).map(|(v, e)| v * e).sum();
        let centred = valuations
            .iter()
            .zip(of_p())
            .map(|(v, e)| square * v - e * &along);
        (centred.collect(), square)
    }
}
