//! A wrong reduction still gives the right solutions, so these tests look at the steps themselves.

use super::arrival::tests::Claim;
use super::limits::coefficient_bound;
use super::rows::{self, angles, depth_step, real_bits, real_bound, real_step};
use crate::bound::ellipsoid::{Ellipsoid, Power, RealForm, Row};
use crate::bound::thinning::{Thinning, Unfinished};
use crate::bound::{Limits, Pace, Reduction};
use crate::seeded;
use std::f64::consts::{LN_2, LN_10};
use thue_mahler_algebra::{Cubic, Equation, Family, Int, Point, Unknowns, evaluate};
use thue_mahler_units::{Group, Kind, Torus};

/// 2 e_p / log p, from J or from u + 1/u in plain rational arithmetic.
fn doubled_nearness(torus: &Torus, t: &Point, p: &Int) -> i64 {
    let ((x, y), form) = (t.coordinates(), torus.form());
    let v = |n: Int| i64::from(n.valuation(p));
    let Some(zero) = torus.rational_zero().map(Point::coordinates) else {
        let hessian = evaluate(&form.hessian(), x, y);
        return (v(form.discriminant() * form.at(t).pow(2)) - 3 * v(hessian)).max(0);
    };
    let [u, big_v] = form
        .chart_at(&[zero.0.clone(), zero.1.clone()])
        .map(|f| evaluate(&f, x, y));
    let w_squared = form.discriminant() * u.pow(2);
    (v(4 * &w_squared) - v(big_v.pow(2) - w_squared)).max(0)
}

/// A number between e_∞ − 2 and e_∞, for a point that is near a real zero.
fn real_nearness(torus: &Torus, t: &Point) -> f64 {
    let ((x, y), form) = (t.coordinates(), torus.form());
    let bits = match torus.rational_zero().map(Point::coordinates) {
        None => {
            3.0 * evaluate(&form.hessian(), x, y).log2()
                - (form.discriminant() * form.at(t).pow(2)).log2()
        }
        Some(zero) => {
            let [u, v] = form
                .chart_at(&[zero.0.clone(), zero.1.clone()])
                .map(|f| evaluate(&f, x, y));
            v.pow(2).log2() - (4 * form.discriminant() * u.pow(2)).log2()
        }
    };
    bits / 2.0 * LN_2 - 1.0
}

fn assert_within(limits: &Limits, torus: &Torus, t: &Point, equation: &Equation) {
    for depth in &limits.depths {
        let nearness = doubled_nearness(torus, t, &depth.p.into());
        assert!(
            Int::from(nearness) <= depth.doubled(),
            "{equation} at {}",
            depth.p
        );
    }
    assert!(
        real_nearness(torus, t) <= limits.real.to_f64(),
        "{equation}"
    );
    assert!(
        t.height().log2() * std::f64::consts::LOG10_2 <= limits.digits().to_f64(),
        "{equation}"
    );
}

#[test]
fn a_planted_solution_is_within_the_bounds_of_every_round() {
    let cases: Vec<_> = seeded::seeds(400).filter_map(seeded::planted).collect();
    assert!(cases.len() > 100);
    for (equation, t) in cases {
        let group = seeded::group(&equation, 1000);
        let reduction = Reduction::new(
            &group,
            &equation.family,
            &equation.primes,
            Pace::Leaps,
            &|_| true,
        );
        // From the tightest limits, any step that is too bold passes below the point at once.
        let tight = tight_limits(group.torus(), &equation, &t);
        let from_tight =
            Reduction::from_limits(&group, &equation.family, tight, Pace::Strides, &|_| true);
        for limits in reduction
            .unwrap()
            .rounds
            .iter()
            .chain(&from_tight.unwrap().rounds)
        {
            assert_within(limits, group.torus(), &t, &equation);
        }
    }
}

/// The least limits that the point satisfies, so that no slack hides a fault.
fn tight_limits(torus: &Torus, equation: &Equation, t: &Point) -> Limits {
    let mut limits = Limits::first(torus, &equation.family, &equation.primes);
    for depth in &mut limits.depths {
        let nearness = doubled_nearness(torus, t, &depth.p.into());
        depth.most = (((nearness - i64::from(depth.excess)).max(0) + 1) / 2).into();
    }
    limits.real = Int::from(real_nearness(torus, t).max(0.0) as i64 + 3);
    limits
}

fn ellipsoid_of(group: &Group, equation: &Equation, limits: &Limits) -> Ellipsoid {
    let real = group.real_logs(real_bits(group, limits, 0));
    rows::ellipsoid(group, &equation.family, limits, &real)
}

/// The same generators but one to the fifth power, so that most solutions are no products of them.
fn thinned(group: &Group) -> Option<Group> {
    let mut claim = Claim::of(group);
    for exponent in claim.units.exponents.last_mut()? {
        *exponent = 5 * &*exponent;
    }
    claim.checked()
}

/// With the tightest ellipsoid that holds a solution, no step may rule that solution out.
#[test]
fn a_step_never_passes_below_a_solution() {
    let (mut at_primes, mut at_infinity) = (0, 0);
    for (equation, t) in seeded::seeds(600).filter_map(seeded::planted) {
        let whole = seeded::group(&equation, 1000);
        for group in thinned(&whole).iter().chain([&whole]) {
            let (torus, p) = (group.torus(), Int::from(equation.primes[0]));
            let limits = tight_limits(torus, &equation, &t);
            assert_within(&limits, torus, &t, &equation);
            let ellipsoid = ellipsoid_of(group, &equation, &limits);
            let thinning = Thinning::new(group.rank(), &ellipsoid);
            let start = (&ellipsoid, &thinning);

            let at_zero = |zero| depth_step(group, start, zero, &|| true).unwrap();
            let logarithms = group.logarithms(&p, 300);
            if let Some(most) = logarithms.iter().enumerate().map(at_zero).max() {
                let depth = &limits.depths[0].most;
                assert!(most >= *depth, "{equation}: {most} < {depth}");
                at_primes += u32::from(most == *depth && *depth > Int::ONE);
            }

            let real = group.real_logs(real_bits(group, &limits, 300));
            let at_zero = |angle| real_step(start, angle, &|| true).unwrap();
            let angles = angles(&real);
            let most = angles.iter().map(at_zero).max().unwrap().to_f64();
            assert!(most >= real_nearness(torus, &t), "{equation}");
            at_infinity += u32::from(most < real_nearness(torus, &t) + 4.0);
        }
    }
    // The test has teeth only if the planted point is often the one that stops the step.
    assert!(
        at_primes >= 10 && at_infinity >= 10,
        "{at_primes}, {at_infinity}"
    );
}

/// Tzanakis and de Weger's first equation, whose group has rank 8.
#[test]
fn the_first_bound_is_that_of_the_manual() {
    let family = Family::of_cubic(Cubic::from([1, -23, 5, 24]), Int::ONE, Unknowns::xy()).unwrap();
    let torus = Torus::new(family.as_cubic());
    let limits = Limits::first(&torus, &family, &[2, 3, 5, 7]);
    let conductor = Int::from(62_208 * 210) * Int::from(1_115_525).pow(2);
    assert_eq!(torus.kind(), Kind::Cubic);
    assert_eq!(limits.real, conductor.pow(2) + 1000);
    assert!(
        limits
            .depths
            .iter()
            .all(|depth| depth.most == 2 * &limits.real)
    );

    let multiple = Family::of_cubic(family.as_cubic().clone(), 143.into(), Unknowns::xy()).unwrap();
    let limits = Limits::first(&torus, &multiple, &[2, 3, 5, 7]);
    assert_eq!(limits.real, (143 * conductor).pow(2) + 1000);
}

#[test]
fn a_step_reads_no_digit_that_the_logarithms_lack() {
    let (mut enough, mut too_few) = (0, 0);
    for (equation, t) in seeded::seeds(100).filter_map(seeded::planted) {
        let (group, p) = (seeded::group(&equation, 1000), equation.primes[0]);
        let limits = tight_limits(group.torus(), &equation, &t);
        let ellipsoid = ellipsoid_of(&group, &equation, &limits);
        let thinning = Thinning::new(group.rank(), &ellipsoid);
        let mut expect = |outcome, most: i64| match outcome {
            Ok(bound) if bound <= Int::from(most) => enough += 1,
            Err(Unfinished::NeedsDigits) => too_few += 1,
            other => panic!("{equation}: {other:?} is past {most}"),
        };
        for digits in [1, 3, 8, 20, 50] {
            for zero in group.logarithms(&p.into(), digits).iter().enumerate() {
                let outcome = depth_step(&group, (&ellipsoid, &thinning), zero, &|| true);
                expect(outcome, i64::from(digits) - 1);
            }
            let real = group.real_logs(real_bits(&group, &limits, digits));
            for angle in angles(&real) {
                let outcome = real_step((&ellipsoid, &thinning), &angle, &|| true);
                expect(outcome, real_bound(digits.into()));
            }
        }
    }
    assert!(enough > 20 && too_few > 20, "{enough}, {too_few}");
}

#[test]
fn real_logarithms_are_exact_enough_for_small_limits() {
    let equation = seeded::equation(1);
    let group = seeded::group(&equation, 1);
    let mut limits = Limits::first(group.torus(), &equation.family, &[]);
    for real in 3..100 {
        limits.real = real.into();
        let largest_coordinate = 3.0 * limits.total().to_f64() + 3.0;
        let spare_bits = real_bits(&group, &limits, 0) - group.exponent_bits() - 12;
        assert!(f64::from(spare_bits) >= largest_coordinate.log2(), "{real}");
    }
}

#[test]
fn the_slab_of_a_real_bound_holds_the_angle() {
    for thinness in -50..5000 {
        let (bound, needed) = (real_bound(thinness) as f64, (thinness + 2) as f64 * LN_2);
        assert!(bound >= needed.max(3.0) && bound < needed.max(3.0) + 1.5);
    }
}

/// The formulas of the manual in doubles, beside the fixed point that rounds them up.
#[test]
fn the_height_follows_from_the_limits() {
    for seed in seeded::seeds(300) {
        let Equation { family, primes } = seeded::equation(seed);
        let (torus, form, log) = (
            Torus::new(family.as_cubic()),
            family.as_cubic(),
            |n: &Int| n.log2() * LN_2,
        );
        let mut limits = Limits::first(&torus, &family, &primes);
        limits.real = 7.into();
        limits
            .depths
            .iter_mut()
            .for_each(|depth| depth.most = 5.into());
        let outside = match family.is_affine() && form.0[0].is_zero() {
            true => form.discriminant(),
            false => (form.discriminant() * family.multiplier().pow(2)).without(&primes),
        };
        let at_primes = limits
            .depths
            .iter()
            .map(|depth| (5.0 + f64::from(depth.excess) / 2.0) * log(&depth.p.into()));
        let total = 7.0 + at_primes.sum::<f64>() + log(&outside) / 2.0;
        let ([p, _, r], size) = (form.hessian(), |n: &Int| n.abs().to_f64());
        let root = |linear, value: &Int| {
            size(linear).sqrt() + size(&(form.discriminant() * value.pow(2))).powf(1.0 / 6.0)
        };
        let (least, taken) = (
            root(&p, &form.0[0]).max(root(&r, &form.0[3])),
            coefficient_bound(&torus),
        );
        assert!(least <= taken.to_f64() && taken.to_f64() <= least + 2.001);

        let of_xi = if torus.kind() == Kind::Cubic {
            (total + 2.0 * LN_2) / 3.0
        } else {
            total
        };
        let log_height = of_xi + log(&(2 * taken));
        for (fixed, plain) in [
            (limits.total(), total),
            (limits.log_height(&limits.total()), log_height),
        ] {
            let excess = fixed.to_f64() - plain;
            assert!((0.0..1e-3).contains(&excess), "seed {seed}: {excess}");
        }
        assert!((0.0..1.001).contains(&(limits.digits().to_f64() - log_height / LN_10)));
    }
}

#[test]
fn the_ellipsoid_has_the_blocks_the_radius_and_the_precision_of_the_manual() {
    for seed in seeded::seeds(100) {
        let equation = seeded::equation(seed);
        let group = seeded::group(&equation, 1);
        if group.rank() == 0 {
            continue;
        }
        let mut limits = Limits::first(group.torus(), &equation.family, &equation.primes);
        limits.real = 1_000_000.into();
        limits
            .depths
            .iter_mut()
            .for_each(|depth| depth.most = 3_000_000.into());
        let (total, is_cubic) = (limits.total().to_f64(), group.torus().kind() == Kind::Cubic);
        let needed_bits = (3.0 * total + 3.0).log2() + f64::from(group.exponent_bits() + 12 + 40);
        assert!(
            (needed_bits..needed_bits + 1.1).contains(&f64::from(real_bits(&group, &limits, 40)))
        );

        // The first generator's Σ (f / L)², and one more block that it hardly enters.
        let real = group.real_logs(200);
        let block = |values: Vec<f64>, limit: f64| {
            let limit = if values.len() == 3 {
                1.25 * limit
            } else {
                limit
            };
            values
                .iter()
                .map(|value| (value / limit).powi(2))
                .sum::<f64>()
        };
        let at_infinity = real
            .coordinates
            .iter()
            .map(|row| row[0].to_f64_shifted(-200))
            .collect();
        let mut square = block(at_infinity, if is_cubic { 2e6 } else { 2.0 * total });
        for place in group.places() {
            let depth = limits
                .depths
                .iter()
                .find(|depth| Int::from(depth.p) == place.p);
            let outside =
                equation.family.as_cubic().discriminant() * equation.family.multiplier().pow(2);
            let limit = match depth {
                _ if !is_cubic => 2.0 * total / (place.p.log2() * LN_2),
                Some(depth) => f64::from(6_000_000 + depth.excess),
                None => outside.valuation(&place.p).max(1).into(),
            };
            square += block(
                place
                    .coordinates
                    .iter()
                    .map(|row| row[0].to_f64())
                    .collect(),
                limit,
            );
        }
        square += f64::from(u8::from(group.has_coset() && group.rank() == 1));
        let places = if is_cubic {
            group.places().len() + 1
        } else {
            1
        };
        let blocks = (places + usize::from(group.has_coset()) + 1) as f64;
        let wide = Row::exact(thue_mahler_lattice::Linear::entry(0), Int::from(10).pow(40));
        let ellipsoid = ellipsoid_of(&group, &equation, &limits)
            .with_block(vec![wide])
            .unwrap();

        let last_inside = (blocks / square).sqrt() * group.index_bound().to_f64();
        let holds = |multiple: f64| {
            let mut vector = vec![Int::ZERO; group.rank()];
            vector[0] = Int::from_f64(multiple.floor().max(1.0));
            !ellipsoid.holds_only_zero([&vector[..]].into_iter())
        };
        assert!(
            last_inside < 1.0 || holds(1.007 * last_inside),
            "seed {seed}"
        );
        assert!(!holds(1.009 * last_inside + 1.0), "seed {seed}");
    }
}

/// ξᵏ is on the true ellipsoid, with the largest exponents that are allowed, and every coefficient is
/// rounded the wrong way. No index may need more bits.
#[test]
fn the_widening_covers_the_worst_rounding_at_any_index() {
    const EXPONENT_BITS: u32 = 10;
    for index in [Int::ONE, Int::from(1000), Int::from(10).pow(30)] {
        let vector = [&index << EXPONENT_BITS];
        let power = Power {
            index,
            exponent_bits: EXPONENT_BITS,
        };
        // The true coefficient is 2^−EXPONENT_BITS, so that a solution has f = 1 = L.
        let block = |bits: u32| {
            let rounded_up = (&Int::ONE << (bits - EXPONENT_BITS)) + 1;
            vec![Row::real(RealForm::new(&[rounded_up], bits), &Int::ONE)]
        };
        let (bits, whole_space) = (power.real_bits(0), Ellipsoid::new(power, Vec::new()));
        assert!(whole_space.clone().with_block(block(bits - 1)).is_none());
        let ellipsoid = whole_space.with_block(block(bits)).unwrap();
        assert!(!ellipsoid.holds_only_zero([&vector[..]].into_iter()));
        assert!(ellipsoid.holds_only_zero([&[&vector[0] * 101 / 100][..]].into_iter()));
    }
}
