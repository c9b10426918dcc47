//! The x up to a height at which P(x) is a square, by a sieve.

use crate::squares::{SECONDS_PER_ARGUMENT, square_values};
use crate::watch::Meter;
use thue_mahler_algebra::{Form, Int};
use thue_mahler_solver::{Activity, Supervisor};

/// The height when none is given, and the most that is taken.
pub(super) const USUAL_HEIGHT: i64 = 10_000_000_000;
const MOST_HEIGHT: i64 = 100_000_000_000_000;

/// One part of the work has so many arguments.
const PART: i64 = 1 << 26;

/// No real zero is larger, by Fujiwara's bound.
fn bound_on_zeros(polynomial: &Form) -> Int {
    let (leading, others) = polynomial.0.split_first().expect("it has coefficients");
    let radius = |(c, i): (&Int, u32)| ((c / leading).abs() + 1).root(i) + 1;
    2 * others
        .iter()
        .zip(1..)
        .map(radius)
        .max()
        .expect("it is no constant")
}

/// A height beyond which P is negative on both sides, if there is one that is soon reached.
pub(super) fn bound_on_interval(polynomial: &Form) -> Option<Int> {
    let falls = polynomial.degree().is_multiple_of(2) && polynomial.0[0].signum() < 0;
    falls
        .then(|| bound_on_zeros(polynomial))
        .filter(|height| *height <= USUAL_HEIGHT.into())
}

/// The arguments that were found, and the height that was finished. It goes in stages, so that a stop
/// leaves one.
pub(super) fn sieve(
    polynomial: &Form,
    height: &Int,
    supervisor: &dyn Supervisor,
) -> (Vec<Int>, Option<Int>) {
    let clipped = |n: Int, most: i64| n.to().map_or(most, |n: i64| n.min(most));
    let goal = clipped(height.clone(), MOST_HEIGHT);
    let beyond_zeros = clipped(bound_on_zeros(polynomial), goal);
    // How far P may be positive, towards −∞ and towards ∞.
    let [left, right] = [-1i64, 1].map(|direction| {
        match polynomial.0[0].signum() * direction.pow(polynomial.degree() as u32) {
            1 => goal,
            _ => beyond_zeros,
        }
    });
    let seconds_for = |count: i64| count as f64 * SECONDS_PER_ARGUMENT;
    let meter = Meter::start(
        Activity::Search(goal.into()),
        seconds_for(left + right),
        supervisor,
    );
    let mut found = square_values(polynomial.0.as_slice(), 0..=0);
    let mut done = 0;
    while done < goal {
        let next = goal.min((10 * done).max(1_000_000));
        let (leftwards, rightwards) = (-next.min(left)..=-done - 1, done + 1..=next.min(right));
        let parts = [leftwards, rightwards].into_iter().flat_map(|range| {
            let last = *range.end();
            range
                .step_by(PART as usize)
                .map(move |first| first..=last.min(first + PART - 1))
        });
        let parts = Vec::from_iter(parts);
        let count = parts.iter().map(|part| part.end() - part.start()).sum();
        let in_part =
            |part: &std::ops::RangeInclusive<i64>| square_values(&polynomial.0, part.clone());
        let Some(more) = meter.gather(&parts, seconds_for(count), in_part) else {
            break;
        };
        found.extend(more);
        done = next;
    }
    (
        found.into_iter().map(|(x, _)| x.into()).collect(),
        (done > 0).then(|| done.into()),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The polynomial with this leading coefficient and these zeros.
    fn with_zeros(leading: i64, zeros: &[i64]) -> Form {
        let times_factor = |product: Form, &zero: &i64| product.times(&Form::from([1, -zero]));
        zeros.iter().fold(Form::from([leading]), times_factor)
    }

    #[test]
    fn no_zero_is_beyond_the_bound() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (size, degree) = (1 << rng.u32(0..20), rng.usize(3..=4));
            let zeros = Vec::from_iter((0..degree).map(|_| rng.i64(-size..=size)));
            let bound = bound_on_zeros(&with_zeros(rng.i64(1..1000), &zeros));
            assert!(
                zeros.iter().all(|zero| Int::from(zero.abs()) <= bound),
                "{zeros:?}"
            );
        }
        // x⁴ − ax³ − a²x² − a³x − a⁴ has a zero at 1.927a, so the factor 2 is needed.
        let a = 1000i64;
        let tight = Form::from([1, -a, -a.pow(2), -a.pow(3), -a.pow(4)]);
        assert!((1928..2100).contains(&bound_on_zeros(&tight).to::<i64>().unwrap()));
    }

    #[test]
    fn only_a_polynomial_that_falls_on_both_sides_has_an_interval() {
        let has_one =
            |leading, zeros: &[i64]| bound_on_interval(&with_zeros(leading, zeros)).is_some();
        assert!(has_one(-3, &[-7, -1, 1, 7]));
        assert!(!has_one(3, &[-7, -1, 1, 7]) && !has_one(-3, &[-7, 1, 7]));
        assert!(!has_one(-3, &[-USUAL_HEIGHT, -1, 1, USUAL_HEIGHT]));
    }

    #[test]
    fn the_sieve_finds_a_zero_at_each_seam_and_none_past_the_height() {
        let stage = 10_000_000;
        let height = stage + PART + 2;
        for seam in [1, 1_000_000, stage, stage + PART, height] {
            let around = [seam - 1, seam, seam + 1];
            for (leading, side) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
                let zeros = around.map(|x| side * x);
                let (found, finished) = sieve(&with_zeros(leading, &zeros), &height.into(), &());
                assert_eq!(finished, Some(height.into()));
                for zero in zeros {
                    let count = found.iter().filter(|&x| *x == zero.into()).count();
                    assert_eq!(count, usize::from(zero.abs() <= height), "{zero}");
                }
            }
        }
    }

    #[test]
    fn the_sieve_goes_past_the_zeros_on_the_side_where_the_polynomial_rises() {
        for side in [1, -1] {
            let (found, _) = sieve(&Form::from([side, 0, 0, 17]), &6000.into(), &());
            assert!(found.contains(&(5234 * side).into()) && found.len() == 8);
        }
        // 2x⁴ − 1 is a square at ±1 and ±13.
        let (found, _) = sieve(&Form::from([2, 0, 0, 0, -1]), &6000.into(), &());
        assert_eq!(found.len(), 4);
    }
}
