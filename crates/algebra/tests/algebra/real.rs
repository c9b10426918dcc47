//! A ball of few bits must hold what exact or far finer arithmetic gives.

use fastrand::Rng;
use rug::{Float, Rational};
use thue_mahler_algebra::{Complex, Int, Inverse, Real};

const FINE: u32 = 900;

/// Whether the ball holds the number, as far as 2⁻⁴⁰⁰ can tell.
fn holds(ball: &Real, truth: &Float) -> bool {
    let scaled = ball.with_bits(FINE).shifted(400);
    let truth = truth.clone() << 400;
    scaled.integer_below().to_gmp() <= truth && truth <= scaled.integer_above().to_gmp()
}

/// A ball and a number in it, which is often at its very edge.
fn sample(rng: &mut Rng) -> (Real, Float) {
    let (n, point) = (rng.i64(-5000..5000) << rng.u32(..30), rng.u32(..40));
    let offset = *rng.choice(&[-1.0, 1.0, 0.0, 0.3]).unwrap();
    let ball = Real::from_fixed(&n.into(), point).with_bits(rng.u32(8..70));
    (ball, (Float::with_val(FINE, n) + offset) >> point)
}

#[test]
fn every_operation_encloses_its_result() {
    let rng = &mut Rng::with_seed(1);
    let mut sharp = 0;
    for _ in 0..20_000 {
        let ((a, x), (b, y)) = (sample(rng), sample(rng));
        let z = Complex {
            re: a.clone(),
            im: b.clone(),
        };
        let factor = rng.i64(..) >> rng.u32(..64);
        let results = [
            (Some(&a + &b), x.clone() + &y),
            (Some(&a - &b), x.clone() - &y),
            (Some(&a * &b), x.clone() * &y),
            (Some(a.times(&factor.into())), x.clone() * factor),
            (Some(a.max(&b)), x.clone().max(&y)),
            (a.over(&b), x.clone() / &y),
            (a.sqrt(), x.clone().abs().sqrt()),
            (a.ln(), x.clone().abs().ln()),
            (z.ln_abs(), x.clone().hypot(&y).ln()),
            (z.arg().filter(|_| b.sign().is_some()), y.clone().atan2(&x)),
        ];
        for (number, (ball, truth)) in results.iter().enumerate() {
            if let Some(ball) = ball {
                assert!(holds(ball, truth), "operation {number} on {a:?} and {b:?}");
                sharp += u32::from(ball.is_accurate(6));
            }
        }
        assert!(a.sign().is_none_or(|sign| x.clone() * sign > 0));
        if let Some(fixed) = a.to_fixed(3) {
            assert!(((x << 3u32) - fixed.to_gmp()).abs() <= 1);
        }
    }
    assert!(sharp > 150_000, "{sharp}");
}

#[test]
fn an_inverse_encloses_the_exact_one_and_a_singular_matrix_has_none() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let entries: Vec<i64> = (0..9).map(|_| rng.i64(-3..=3) << rng.u32(..3)).collect();
        let at = |i: usize, j: usize| entries[i % 3 * 3 + j % 3];
        let cofactor = |i: usize, j: usize| {
            at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1)
        };
        let determinant: i64 = (0..3).map(|j| at(0, j) * cofactor(0, j)).sum();
        let row = |i| Vec::from_iter((0..3).map(|j| Real::new(&Int::from(at(i, j)), 40)));
        let Some(inverse) = Inverse::of((0..3).map(row).collect(), 40) else {
            assert_eq!(determinant, 0);
            continue;
        };
        assert!(holds(
            &inverse.volume,
            &Float::with_val(FINE, determinant.abs())
        ));
        for (i, j) in (0..9).map(|n| (n / 3, n % 3)) {
            let exact = Rational::from((cofactor(j, i), determinant));
            assert!(holds(&inverse.rows[i][j], &Float::with_val(FINE, exact)));
        }
    }
}

#[test]
fn logarithms_and_arguments_are_sharp_at_any_bits() {
    let rng = &mut Rng::with_seed(3);
    for round in 0..3000 {
        let bits = rng.u32(64..if round % 30 == 0 { 4400 } else { 700 });
        let mut number = || {
            // Powers of 2 and their neighbours are at the ends of the reduced range.
            let n = match rng.u8(..4) {
                0 => (1 << 61) + rng.i64(-2..=2),
                _ => rng.i64(1..) >> rng.u32(..40),
            } * rng.choice([1, -1]).unwrap();
            let shift = rng.i32(-70..=-55) * rng.choice([1, 1, 1, 0, 40, -40]).unwrap();
            let exact = Float::with_val(bits + 200, n) << shift;
            (Real::new(&n.into(), bits).shifted(shift), exact)
        };
        let ((re, x), (im, y)) = (number(), number());
        let results = [
            (re.ln().unwrap(), x.clone().abs().ln()),
            (Complex { re, im }.arg().unwrap(), y.atan2(&x)),
        ];
        for (ball, truth) in results {
            let point = bits + 100;
            let scaled = ball.with_bits(bits + 200).shifted(point as i32);
            let [low, high] = [scaled.integer_below(), scaled.integer_above()];
            let scaled_truth = truth << point;
            assert!(low.to_gmp() <= scaled_truth && scaled_truth <= high.to_gmp());
            assert!((high - low).bits() <= 100 + 14, "{ball:?}");
        }
    }
}
