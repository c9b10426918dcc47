//! Random equations of every kind, with their groups, for the tests of the proof.

use fastrand::Rng;
use thue_mahler_algebra::{Cubic, Effort, Equation, Factorisation, Family, Int, Point, Unknowns};
use thue_mahler_units::{Budget, Finder, Group};

/// How many seeds a test takes: this many, times `THUE_MAHLER_TEST_SCALE` if that is set.
pub(crate) fn seeds(count: u64) -> std::ops::Range<u64> {
    let scale = std::env::var("THUE_MAHLER_TEST_SCALE").map_or(1, |n| n.parse().unwrap());
    0..count * scale
}

/// Generic, cyclic, pure, reducible or split, and often far from maximal or from reduced.
fn form(rng: &mut Rng) -> [i64; 4] {
    let [a, b, c, d, e, f] = [(); 6].map(|()| rng.i64(-4..=4));
    let times_linear = |[p, q, r]: [i64; 3]| [e * p, e * q + f * p, e * r + f * q, f * r];
    let [a, b, c, d] = match rng.u8(0..8) {
        0 => [a, b, -b - 3 * a, a],
        1 => [a, 0, 0, d],
        2 => times_linear([a, b, c]),
        3 => times_linear([a * c, a * d + b * c, b * d]),
        4 => [0, b, c, d],
        5 => [a.signum(), b, -4 - c.abs(), d],
        _ => [a, b, c, d],
    };
    let scale = rng.choice([1, 1, 1, 1, 2, 3, 4]).unwrap();
    let [b, c, d] = [b * scale, c * scale.pow(2), d * scale.pow(3)];
    let shift = rng.choice([0, 0, 1, -7]).unwrap();
    [
        a,
        b + 3 * a * shift,
        c + (2 * b + 3 * a * shift) * shift,
        d + (c + (b + a * shift) * shift) * shift,
    ]
}

/// Most have solutions, since S is drawn from the primes of a few values.
pub(crate) fn equation(seed: u64) -> Equation {
    let rng = &mut Rng::with_seed(seed);
    loop {
        let (form, is_affine) = (Cubic::from(form(rng)), rng.u8(0..5) == 0);
        let mut value = || {
            let y = if is_affine { 1 } else { rng.i64(1..=5) };
            form.at(&Point::new(rng.i64(-9..=9).into(), y.into()))
        };
        let (first, values) = (value(), value() * value() * form.discriminant());
        if values.is_zero() {
            continue;
        }
        let mut primes = vec![2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        primes.retain(|&p| rng.u64(0..8) < if values.residue(p) == 0 { 6 } else { 1 });
        primes.truncate(rng.usize(0..=4));
        let multiplier = match rng.u8(0..3) {
            0 => first,
            1 => first.without(&primes),
            _ => Int::ONE,
        };
        let unknowns = match is_affine {
            true => Unknowns::One {
                letter: 'x'.into(),
                either_sign: rng.bool(),
            },
            false => Unknowns::xy(),
        };
        if let Ok(family) = Family::of_cubic(form, multiplier, unknowns) {
            return Equation { family, primes };
        }
    }
}

/// A point very near a zero at the real place or at a small prime, and an equation that it solves.
pub(crate) fn planted(seed: u64) -> Option<(Equation, Point)> {
    let rng = &mut Rng::with_seed(seed);
    let (form, p) = (
        equation(seed).family.as_cubic().clone(),
        rng.choice([2, 3, 5, 7])?,
    );
    let ([x, y], modulus) = match rng.bool() {
        true => (form.near_real_zero(rng.u32(4..20)), Int::ONE),
        false => {
            let digits = rng.u32(2..12);
            (
                rng.choice(form.p_adic_zeros(&p.into(), digits))?,
                Int::from(p).pow(digits),
            )
        }
    };
    let t = Point::new(
        x + modulus,
        y + i64::from(rng.bool()) * Int::from(p).pow(12),
    );
    let value = Some(form.at(&t)).filter(|value| !value.is_zero())?;
    let multiplier = value.without(&[p]);
    let factors = Factorisation::of(&multiplier, Effort::Brief);
    let family = Family::of_cubic(form, multiplier, Unknowns::xy()).ok()?;
    let is_quick = factors.is_complete() && factors.primes().count() <= 4;
    is_quick.then_some((
        Equation {
            family,
            primes: vec![p],
        },
        t,
    ))
}

/// The group of an equation, with its index brought down to 1 if that is at most `saturation`.
pub(crate) fn group(Equation { family, primes }: &Equation, saturation: u32) -> Group {
    let factors = |n: &Int| Factorisation::of(n, Effort::Brief);
    let all = factors(family.multiplier()).primes_with(primes);
    let budget = Budget {
        field_digits: 28,
        saturation,
    };
    Finder::new(
        family.as_cubic(),
        &factors(&family.as_cubic().discriminant()),
    )
    .group(&all, budget, &|_| true)
    .unwrap()
}
