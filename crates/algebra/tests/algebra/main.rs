//! Seeded tests of the algebra, each against a plainer computation.

mod arithmetic;
mod classes;
mod fibres;
mod forms;
mod local;
mod pari;
mod real;

use fastrand::Rng;
use thue_mahler_algebra::{Cubic, Int, Point};

/// A form with D ≠ 0. Many are reducible, imprimitive, or have high powers of small primes in D.
fn random_form(rng: &mut Rng) -> Cubic {
    loop {
        let mut coefficients = [(); 4].map(|()| {
            if rng.u8(0..5) == 0 {
                0
            } else {
                rng.i64(-12..=12)
            }
        });
        let p = rng.choice([1i64, 1, 2, 2, 3, 5]).unwrap();
        coefficients
            .iter_mut()
            .for_each(|c| *c *= p.pow(rng.u32(0..5)));
        let form = Cubic::from(coefficients);
        if !form.discriminant().is_zero() {
            return form;
        }
    }
}

/// A point where h ≠ 0.
fn random_point(form: &Cubic, height: i64, rng: &mut Rng) -> Point {
    let point = || Point::new(rng.i64(1..=height).into(), rng.i64(-height..=height).into());
    std::iter::repeat_with(point)
        .find(|t| !form.at(t).is_zero())
        .unwrap()
}

fn random_unimodular(steps: usize, rng: &mut Rng) -> [[Int; 2]; 2] {
    (0..steps).fold(
        [[Int::ONE, Int::ZERO], [Int::ZERO, Int::ONE]],
        |matrix, _| {
            let k = rng.i64(-5..=5);
            matrix.map(|[p, q]| [&q + k * &p, p])
        },
    )
}
