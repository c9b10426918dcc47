//! The groups of S-units, and the test for an empty ball, against PARI.

use crate::support::{gp, needs};
use fastrand::Rng;
use thue_mahler_algebra::{Cubic, Effort, Factorisation, Int};
use thue_mahler_lattice::Quadratic;
use thue_mahler_units::{Budget, Finder, Generators, Group, Kind, Place};

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(","))
}

fn random_group(rng: &mut Rng) -> Group {
    loop {
        let size = rng.choice([3, 9, 60]).unwrap();
        let [a, b, c, d] = [(); 4].map(|()| rng.i64(-size..=size));
        let p = rng.choice([1, 1, 2, 3, 5]).unwrap();
        let form = Cubic::from(match rng.u8(0..6) {
            0 => [a, b, -b - 3 * a, a],
            1 => [a, 0, 0, d],
            2 => [0, b, c, d],
            _ => [a, b * p, c * p * p, d * p * p * p],
        });
        if form.discriminant().is_zero() {
            continue;
        }
        let primes = [2, 3, 5, 7, 11, 13, 101]
            .into_iter()
            .filter(|_| rng.u8(0..3) == 0);
        let primes: Vec<Int> = primes.map(Int::from).collect();
        let finder = Finder::new(
            &form,
            &Factorisation::of(&form.discriminant(), Effort::Brief),
        );
        let budget = Budget {
            field_digits: 28,
            saturation: 1,
        };
        let group = finder.group(&primes, budget, &|_| true).unwrap();
        if group.torus().kind() != Kind::Split && unit_count(&group) > 0 {
            return group;
        }
    }
}

fn unit_count(group: &Group) -> usize {
    group.rank() - usize::from(group.has_coset())
}

/// The group with its generators changed, if they pass the check.
fn changed(group: &Group, change: impl FnOnce(&mut Vec<Vec<Int>>)) -> Option<Group> {
    let Generators {
        mut points,
        mut exponents,
    } = group.generators().clone();
    let base_point = points.pop().unwrap();
    exponents.truncate(unit_count(group));
    exponents
        .iter_mut()
        .for_each(|product| product.truncate(points.len()));
    change(&mut exponents);
    let norms = points
        .iter()
        .map(|t| Factorisation::of(&group.torus().norm(t), Effort::Brief));
    let known: Vec<Int> = norms.flat_map(|n| n.powers).map(|(p, _)| p).collect();
    Group::checked(
        group.torus(),
        Generators { points, exponents },
        base_point,
        group.primes(),
        &known,
    )
}

/// The call in `units.gp` that checks the group and gives its index.
fn question(group: &Group) -> String {
    const BITS: u32 = 100;
    const DEPTH: u32 = 12;
    let (torus, count) = (group.torus(), unit_count(group));
    let row = |values: &Vec<Int>| list(&values[..count]);
    let finite = list(
        group
            .places()
            .iter()
            .flat_map(|place| &place.coordinates)
            .map(row),
    );
    let (real, primes) = (
        list(group.real_logs(BITS).coordinates.iter().map(row)),
        list(group.primes()),
    );
    if torus.kind() == Kind::Quadratic {
        return format!(
            "quadratic({}, {primes}, {finite}, {real}, {BITS})",
            torus.discriminant()
        );
    }
    let Generators { points, exponents } = group.generators();
    let points = list(
        points
            .iter()
            .map(|t| list(<[&Int; 2]>::from(t.coordinates()))),
    );
    let exponents = list(exponents[..count].iter().map(list));
    let logarithms = list(group.places().iter().map(|place| {
        let at_zeros = group.logarithms(&place.p, DEPTH);
        let rows = list(at_zeros.iter().map(|logarithm| row(&logarithm.values)));
        format!("[{},{},{rows}]", place.p, DEPTH + at_zeros[0].offset)
    }));
    let form = list(&torus.form().0);
    format!(
        "cubic({form}, {primes}, {points}, Mat({exponents}~), {finite}, {real}, {BITS}, {logarithms})"
    )
}

#[test]
fn coordinates_agree_and_the_true_index_is_within_the_bound() {
    let (rng, mut groups) = (&mut Rng::with_seed(1), Vec::new());
    for _ in 0..200 {
        let group = random_group(rng);
        let (power, place) = (rng.i64(2..=7), rng.usize(..unit_count(&group)));
        let raise = |exponents: &mut Vec<Vec<Int>>| {
            exponents[place].iter_mut().for_each(|e| *e = power * &*e)
        };
        groups.extend([changed(&group, raise).unwrap(), group]);
    }
    let questions: String = groups
        .iter()
        .map(|group| format!("print({});\n", question(group)))
        .collect();
    let printed = needs!(gp(&format!("{}{questions}", include_str!("units.gp"))));
    let indices: Vec<Int> = printed.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(indices.len(), groups.len());
    let mut sharp = 0;
    for (mut group, index) in groups.into_iter().zip(indices) {
        assert!(index <= *group.volume_bound(), "{}", question(&group));
        sharp += u32::from(index == *group.volume_bound());
        if *group.volume_bound() < Int::from(3000) {
            assert_eq!(
                group.saturate(&|_| true),
                index == Int::ONE,
                "{}",
                question(&group)
            );
        }
    }
    assert!(sharp > 0, "a bound that is too small would go unseen");
}

/// The true index is mostly far below its bound, which would hide a wrong factor.
#[test]
fn the_index_bound_is_that_of_the_manual() {
    const BITS: u32 = 300;
    let rng = &mut Rng::with_seed(4);
    let groups: Vec<Group> = (0..200).map(|_| random_group(rng)).collect();
    let question = |group: &Group| {
        let row = |values: &Vec<Int>| list(&values[..unit_count(group)]);
        let place =
            |place: &Place| format!("[{},{}]", place.p, list(place.coordinates.iter().map(row)));
        format!(
            "printf(\"%.3f\\n\", manual_bound({}, {}, {}, {} / 2^{BITS}, {}));\n",
            group.torus().discriminant(),
            u8::from(group.torus().kind() == Kind::Cubic),
            list(group.places().iter().map(place)),
            list(group.real_logs(BITS).coordinates.iter().map(row)),
            group.exponent_bits()
        )
    };
    let questions: String = groups.iter().map(question).collect();
    let printed = needs!(gp(&format!("{}{questions}", include_str!("units.gp"))));
    assert_eq!(printed.lines().count(), groups.len());
    for (group, line) in groups.iter().zip(printed.lines()) {
        let (ours, manual) = (group.volume_bound().to_f64(), line.parse::<f64>().unwrap());
        assert!(
            manual.floor() <= ours && ours <= 1.01 * manual + 1.0,
            "{ours}, {manual}: {}",
            question(group)
        );
    }
}

#[test]
fn the_index_bound_depends_on_the_group_and_not_on_its_basis() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..60 {
        let group = random_group(rng);
        let count = unit_count(&group);
        let mixed = changed(&group, |products| {
            for _ in 0..4 * count {
                let (target, source) = (rng.usize(..count), rng.usize(..count));
                let (multiple, added) = (rng.i64(-30..=30), products[source].clone());
                if target != source {
                    let pairs = products[target].iter_mut().zip(added);
                    pairs.for_each(|(own, other)| *own = &*own + multiple * other);
                }
            }
        });
        assert_eq!(mixed.unwrap().volume_bound(), group.volume_bound());
        let tripled = changed(&group, |products| {
            products[0].iter_mut().for_each(|e| *e = 3 * &*e);
        });
        assert_eq!(tripled.unwrap().volume_bound() / 3, *group.volume_bound());
    }
}

#[test]
fn wrong_generators_fail_the_check() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..200 {
        let group = random_group(rng);
        assert!(changed(&group, |_| ()).is_some());
        assert!(changed(&group, |exponents| drop(exponents.pop())).is_none());
        assert!(changed(&group, |exponents| exponents[0][0] = &exponents[0][0] + 1).is_none());
        assert!(changed(&group, |exponents| exponents[0].fill(Int::ZERO)).is_none());
        if unit_count(&group) > 1 {
            assert!(changed(&group, |exponents| exponents[0] = exponents[1].clone()).is_none());
        }
    }
}

#[test]
fn a_ball_is_empty_just_below_the_minimum_that_qfminim_finds() {
    let rng = &mut Rng::with_seed(3);
    let mut basis = || -> Vec<Vec<Int>> {
        let rank = rng.usize(1..8);
        let vector = |_| (0..=rank).map(|_| rng.i64(-999..=999).into()).collect();
        (0..rank).map(vector).collect()
    };
    let bases: Vec<_> = (0..200).map(|_| basis()).collect();
    let question = |basis: &Vec<Vec<Int>>| {
        format!(
            "M = Mat({}~); print(round(qfminim(M * M~, , 0, 2)[2]));\n",
            list(basis.iter().map(list))
        )
    };
    let printed = needs!(gp(&bases.iter().map(question).collect::<String>()));
    assert_eq!(printed.lines().count(), bases.len());
    for (basis, line) in bases.iter().zip(printed.lines()) {
        let minimum: Int = line.parse().unwrap();
        assert!(
            Quadratic::of(basis, &(&minimum - 1)).holds_only_zero()
                && !Quadratic::of(basis, &minimum).holds_only_zero()
        );
    }
}
