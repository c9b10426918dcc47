//! Every way to a bound, on forms of every shape. It must hold a planted solution, or say why there is none.

use super::*;
use crate::seeded::seeds;
use fastrand::Rng;
use thue_mahler_algebra::{Form, Unknowns};

fn bound(family: &Family, primes: &[u64]) -> Result<HeightBound, Shortfall> {
    let prover = Prover {
        family,
        primes,
        multiplier: &Factorisation::of(family.multiplier(), Effort::Brief),
        automorphisms: &[],
        routes: &Routes::of_form(family),
        probable_primes: &[],
    };
    prover.bound(0.2, &()).map(|(bound, _)| bound)
}

/// Imprimitive, reducible, with repeated factors, and with zeros at 0 and ∞.
fn random_form(rng: &mut Rng) -> Form {
    let mut form = Form::from([rng.i64(1..=3)]);
    while form.degree() < 4 {
        let factor = Form(Vec::from_iter(
            (0..rng.u8(2..7)).map(|_| rng.i64(-2..=2).into()),
        ));
        for _ in 0..rng.choice([1, 1, 1, 2]).unwrap() {
            if !factor.length().is_zero() {
                form = form.times(&factor);
            }
        }
    }
    form
}

#[test]
fn a_bound_holds_a_solution_that_was_moved_far_out() {
    let mut proved = 0;
    for seed in seeds(90) {
        let rng = &mut Rng::with_seed(seed);
        let (small, x) = (random_form(rng), Int::from(rng.i64(-3..=3)));
        let value = small.at(&Point::new(x.clone(), Int::ONE));
        // The solution (x, 1) goes to (x + far, 1).
        let far = Int::from(10).pow(rng.u32(0..60));
        let form = small.substitute(&[[Int::ONE, -&far], [Int::ZERO, Int::ONE]]);
        let mut primes = vec![2, 3, 5];
        primes.retain(|_| rng.u8(0..3) == 0);
        let (letter, either_sign) = ('x'.into(), true);
        let family = match rng.u8(0..4) {
            _ if value.is_zero() => continue,
            0 if value.abs() < 30.into() => {
                primes.clear();
                Family::at_most(form, value.abs() + 3, [letter, 'y'.into()])
            }
            1 => Family::new(
                form,
                value.without(&primes),
                Unknowns::One {
                    letter,
                    either_sign,
                },
            ),
            _ => Family::new(form, value.without(&primes), Unknowns::xy()),
        };
        let family = family.unwrap();
        if family.require_finiteness(!primes.is_empty()).is_ok() {
            match bound(&family, &primes) {
                Ok(bound) => assert!((x + far).abs() <= bound.height, "{seed}"),
                Err(Shortfall::LargeRank { .. } | Shortfall::Long { .. }) => continue,
                Err(shortfall) => panic!("{seed}: {shortfall:?}"),
            }
            proved += 1;
        }
    }
    assert!(proved > 50, "{proved}");
}

#[test]
fn a_form_past_the_limits_is_given_up_at_once() {
    let trinomial = |degree: usize, middle: Int, last: Int| {
        let form = Form(
            [
                vec![Int::ONE],
                vec![Int::ZERO; degree - 2],
                vec![middle, last],
            ]
            .concat(),
        );
        bound(&Family::new(form, Int::ONE, Unknowns::xy()).unwrap(), &[2])
    };
    let huge = |digits: u32| Int::from(10).pow(digits) + 7;
    for (degree, digits) in [(4, 30), (5, 400), (11, 40), (24, 3)] {
        let outcome = trinomial(degree, -huge(digits), 3.into());
        assert!(
            matches!(outcome, Err(Shortfall::LargeField { .. })),
            "{degree}"
        );
    }
    for degree in [25, 100] {
        let outcome = trinomial(degree, (-1).into(), (-1).into());
        assert!(matches!(outcome, Err(Shortfall::HighDegree)), "{degree}");
    }
}
