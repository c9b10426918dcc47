use crate::{random_form, random_point, random_unimodular};
use fastrand::Rng;
use std::collections::BTreeSet;
use thue_mahler_algebra::{Cubic, Family, Int, Point, Unknowns, Valuations, Weierstrass};
use thue_mahler_algebra::{allowed_at, branches, conductor_exponent, twist_minimal_exponent};

fn family(form: &Cubic) -> Family {
    Family::of_cubic(form.clone(), Int::ONE, Unknowns::xy()).unwrap()
}

fn allowed(form: &Cubic, p: i64, valuations: Valuations) -> BTreeSet<u32> {
    let data = allowed_at(&family(form), &p.into(), valuations);
    assert!(!data.capped, "{form}");
    data.exponents.iter().collect()
}

/// The least exponent by Tate's algorithm alone.
fn by_tate(form: &Cubic, t: &Point, p: i64) -> u32 {
    let curve = Weierstrass::at(form, t);
    [1, -1, p, -p]
        .map(|d| conductor_exponent(&curve.twist(&d.into()), &p.into()))
        .into_iter()
        .min()
        .unwrap()
}

#[test]
fn a_point_has_an_exponent_that_its_own_equation_allows() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..1500 {
        let form = random_form(&mut rng);
        let t = random_point(&form, 3000, &mut rng);
        for p in [2, 3, 5, 7] {
            let (exponent, v) = (by_tate(&form, &t, p), form.at(&t).valuation(&p.into()));
            assert_eq!(
                twist_minimal_exponent(&form, &t, &p.into()),
                exponent,
                "{form} at {t:?}, p = {p}"
            );
            for valuations in [
                Valuations::Exactly(v),
                Valuations::AtLeast(rng.u32(0..=v)),
                Valuations::UpToPowers(v + 6, 3),
            ] {
                assert!(
                    allowed(&form, p, valuations).contains(&exponent),
                    "{form} at {t:?}, p = {p}"
                );
            }
        }
    }
}

#[test]
fn every_allowed_exponent_is_attained() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..40 {
        let form = Cubic::from([(); 4].map(|()| rng.i64(-6..=6)));
        for (p, modulus) in [(2, 512), (3, 243), (5, 125)]
            .into_iter()
            .filter(|_| !form.discriminant().is_zero())
        {
            let points = (0..modulus)
                .flat_map(|u: i64| [(u, 1), (1, u * p)])
                .map(|(x, y)| Point::new(x.into(), y.into()));
            let values = points
                .filter(|t| !form.at(t).is_zero())
                .map(|t| (form.at(&t).valuation(&p.into()), by_tate(&form, &t, p)));
            let seen: BTreeSet<(u32, u32)> = values.collect();
            for valuations in [
                Valuations::AtLeast(0),
                Valuations::Exactly(0),
                Valuations::Exactly(1),
            ] {
                let attained = seen
                    .iter()
                    .filter(|(v, _)| valuations.allows(*v))
                    .map(|(_, exponent)| *exponent);
                assert_eq!(
                    allowed(&form, p, valuations),
                    attained.collect(),
                    "{form}, p = {p}, {valuations:?}"
                );
            }
        }
    }
}

#[test]
fn a_unimodular_change_of_variables_changes_nothing() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..400 {
        let form = random_form(&mut rng);
        let moved = form.substitute(&random_unimodular(40, &mut rng));
        for (p, v) in [2, 3, 5].map(|p| (p, rng.u32(0..6))) {
            for valuations in [Valuations::AtLeast(v), Valuations::Exactly(v)] {
                assert_eq!(
                    allowed(&form, p, valuations),
                    allowed(&moved, p, valuations),
                    "{form}"
                );
            }
        }
    }
}

#[test]
fn a_sublattice_of_huge_index_allows_the_same_exponents() {
    for (p, power) in [(2, 40), (3, 30), (2, 700)] {
        for form in [[1, 0, 0, -2], [0, 1, -1, 0], [1, 1, 2, 5], [0, 1, 0, -2]].map(Cubic::from) {
            let scaled =
                form.substitute(&[[Int::ONE, 7.into()], [Int::ZERO, Int::from(p).pow(power)]]);
            assert_eq!(
                allowed(&scaled, p, Valuations::AtLeast(0)),
                allowed(&form, p, Valuations::AtLeast(0))
            );
        }
    }
}

#[test]
fn branches_give_the_valuation_of_every_point() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..600 {
        let (form, p) = (
            random_form(&mut rng),
            Int::from(rng.choice([2, 3, 5]).unwrap()),
        );
        let branches = branches(&form.clone().into(), false, &p, 90);
        for _ in 0..40 {
            let t = random_point(&form, 5000, &mut rng);
            let levels = branches.iter().map(|branch| {
                let (x, y) = t.coordinates();
                let depth = if branch.swapped {
                    y - &branch.centre * x
                } else {
                    x - &branch.centre * y
                }
                .valuation(&p);
                branch.level_to(branch.level(depth.min(80)))
            });
            assert_eq!(
                levels.max().flatten(),
                Some(form.at(&t).valuation(&p)),
                "{form} at {t:?}, p = {p}"
            );
        }
    }
}

#[test]
fn sets_of_valuations_round_as_their_members_do() {
    for v in 0..9 {
        let sets: [(Valuations, Vec<u32>); 3] = [
            (Valuations::AtLeast(v), (v..40).collect()),
            (Valuations::Exactly(v), vec![v]),
            (
                Valuations::UpToPowers(v, 3),
                (v % 3..=v).step_by(3).collect(),
            ),
        ];
        for ((set, members), n) in sets.iter().flat_map(|set| (0..15).map(move |n| (set, n))) {
            assert_eq!(set.least_from(n), members.iter().copied().find(|&m| m >= n));
            assert_eq!(
                set.greatest_to(n),
                members.iter().copied().rfind(|&m| m <= n)
            );
        }
    }
}
