//! |h| ≤ m. A bound needs only that the form divides some number, so one is proved for each number up to
//! m that the form might equal, unless a multiple of it is another.

use super::route::{Demand, Route};
use crate::bound::HeightBound;
use crate::outcome::evidence::Shortfall;
use crate::work::supervisor::{Activity, Quiet, Stage, Supervisor};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use thue_mahler_algebra::{
    Effort, Factorisation, Family, Form, Int, Unknowns, primes_up_to, projective_roots,
};

/// A larger m would take days.
const LARGEST_BOUND: u32 = 10_000_000;

/// So many values stand for them all in the estimate.
const SAMPLE: usize = 16;

/// Numbers up to `bound`, such that the value of this primitive form at any coprime point divides one of
/// them if it is at most `bound` in size. Each prime of a value has a zero of the form.
fn covering_values(form: &Form, bound: u32) -> Vec<u32> {
    let mut is_possible = vec![true; bound as usize + 1];
    let mut least_prime = None;
    for p in primes_up_to(bound) {
        if projective_roots(&form.0, &p.into()).is_empty() {
            is_possible
                .iter_mut()
                .step_by(p as usize)
                .for_each(|multiple| *multiple = false);
        } else {
            least_prime.get_or_insert(p);
        }
    }
    let covered = least_prime.map_or(0, |p| bound / p);
    (covered + 1..=bound)
        .filter(|&value| is_possible[value as usize])
        .collect()
}

/// Gives `use_it` the points at which the form divides one value.
fn with_demand<T>(
    form: &Form,
    unknowns: Unknowns,
    value: u32,
    use_it: impl FnOnce(Demand) -> T,
) -> T {
    let family = Family::new(form.clone(), value.into(), unknowns).expect("neither is 0");
    use_it(Demand {
        family: &family,
        primes: &[],
        multiplier: &Factorisation::of(&value.into(), Effort::Brief),
        probable_primes: &[],
    })
}

/// For a power of one irreducible form, whose route this is. Returns the estimated seconds too.
pub(super) fn bound(
    route: &Route,
    family: &Family,
    allowance: f64,
    supervisor: &dyn Supervisor,
) -> Result<(HeightBound, f64), Shortfall> {
    let (form, unknowns) = (family.form().radical(), family.unknowns());
    let estimate =
        |value: u32| with_demand(&form, unknowns, value, |demand| route.estimate(demand));
    let of_units = estimate(1).within(allowance)?;
    let long = |seconds: f64| Shortfall::Long {
        seconds: seconds.min(1e18) as u64,
    };
    let Some(most) = family
        .multiplier()
        .to::<u32>()
        .filter(|&most| most <= LARGEST_BOUND)
    else {
        return Err(long(family.multiplier().to_f64() * estimate(1).reduction));
    };
    let values = covering_values(&form, most);
    let sample = values.iter().step_by(values.len().div_ceil(SAMPLE));
    let mean = sample
        .clone()
        .map(|&value| estimate(value).reduction)
        .sum::<f64>()
        / sample.len() as f64;
    let seconds = of_units + mean * values.len() as f64;
    if seconds > allowance {
        return Err(long(seconds));
    }
    supervisor.started(&Stage {
        activity: Activity::Reduction,
        seconds,
    });
    let done = AtomicUsize::new(0);
    let bound_for = |&value: &u32| {
        let bound = with_demand(&form, unknowns, value, |demand| {
            route.bound(demand, &Quiet(supervisor))
        })?;
        supervisor.advanced(done.fetch_add(1, Relaxed) as f64 / values.len() as f64);
        Ok((Int::from(value), bound))
    };
    // Every result is awaited, so that the cause of a failure does not depend on scheduling.
    let bounds: Vec<Result<_, Shortfall>> = values.par_iter().map(bound_for).collect();
    Ok((
        HeightBound::of_values(family, bounds.into_iter().collect::<Result<_, _>>()?),
        seconds,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use thue_mahler_algebra::Point;

    #[test]
    fn every_small_value_divides_one_that_is_covered() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..60 {
            let form = Form(Vec::from_iter(
                (0..rng.u8(4..7)).map(|_| rng.i64(1..5).into()),
            ))
            .primitive();
            let bound = rng.u32(1..400);
            let values = covering_values(&form, bound);
            for (x, y) in (-12..=12).flat_map(|x| (1..=12).map(move |y| (x, y))) {
                let value = form.at(&Point::new(Int::from(x), Int::from(y))).abs();
                if !value.is_zero() && value <= bound.into() {
                    assert!(
                        values.iter().any(|&other| value.divides(&other.into())),
                        "{form}, {bound}: {value}"
                    );
                }
            }
            assert!(values.len() <= bound as usize && !values.is_empty());
        }
    }
}
