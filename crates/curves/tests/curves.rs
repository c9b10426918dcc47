//! The curves against Cremona's table, and the algebras against the classes of all forms.

use std::collections::BTreeSet;
use thue_mahler_algebra::{Cubic, Effort, Factorisation, Int, classes_up_to, rational_zeros};
use thue_mahler_curves::{Conductors, CubicAlgebras, CurveList, Error, Grounds, Listing};
use thue_mahler_ingest::Tables;
use thue_mahler_solver::{Method, Options, Seconds, Status};

fn with_no_table() -> Options {
    Options {
        method: Method::Lattice,
        ..Options::default()
    }
}

#[test]
fn the_curves_of_a_conductor_are_those_of_the_table() {
    let (tables, rng) = (Tables::embedded(), &mut fastrand::Rng::with_seed(1));
    // High powers of 2 and 3, j = 0 and 1728, large twists, and the least curve of rank 3.
    let chosen = [
        1, 2, 11, 27, 32, 36, 49, 64, 121, 144, 243, 256, 432, 576, 1369, 1728, 3888, 5077, 6912,
        7776,
    ];
    for conductor in chosen
        .into_iter()
        .chain((0..30).map(|_| rng.u64(1..10_000)))
    {
        let held = tables.curves_of_conductor(conductor).unwrap();
        let Some(conductors) = Conductors::exactly(&conductor.into()).unwrap() else {
            assert!(held.is_empty());
            continue;
        };
        let listing = Listing::new(conductors, &tables, &with_no_table(), &()).unwrap();
        let list = listing.of(&conductor.into()).unwrap();
        let expected = Vec::from_iter(
            held.iter()
                .map(|curve| (curve.model(), Some(curve.label()))),
        );
        assert_eq!(
            (list.curves, list.grounds),
            (expected, Grounds::Equations),
            "{conductor}"
        );
    }
}

/// The counts are those of Ogg, of Coghlan, of Agrawal, Coates, Hunt and van der Poorten, and of von Känel
/// and Matschke.
#[test]
fn the_curves_with_good_reduction_outside_a_set_are_as_many_as_is_known() {
    let tables = Tables::embedded();
    for (primes, count) in [
        (&[][..], 0),
        (&[2], 24),
        (&[2, 3], 752),
        (&[11], 12),
        (&[2, 3, 5], 7600),
    ] {
        let conductors = Conductors::good_outside(primes);
        let listing = Listing::new(conductors.clone(), &tables, &with_no_table(), &()).unwrap();
        let lists = Vec::from_iter(
            conductors
                .all()
                .unwrap()
                .iter()
                .map(|n| listing.of(n).unwrap()),
        );
        assert!(lists.iter().all(|list| list.grounds == Grounds::Equations));
        assert_eq!(
            lists.iter().map(|list| list.curves.len()).sum::<usize>(),
            count,
            "{primes:?}"
        );
    }
}

#[test]
fn an_equation_that_is_not_proved_leaves_its_conductor_unproved() {
    let options = Options {
        method: Method::Search,
        height: Some(100.into()),
        ..Options::default()
    };
    let (tables, conductors) = (
        Tables::embedded(),
        Conductors::exactly(&37.into()).unwrap().unwrap(),
    );
    let list = Listing::new(conductors, &tables, &options, &())
        .unwrap()
        .of(&37.into())
        .unwrap();
    assert!(matches!(list.grounds, Grounds::Unproved(1..)) && !list.curves.is_empty());
}

#[test]
fn an_unproved_conductor_is_reported_though_it_has_no_curve_and_fails_no_cross_check() {
    let options = Options {
        method: Method::Search,
        height: Some(1.into()),
        cross_check: true,
        ..Options::default()
    };
    let (tables, mut lists) = (Tables::embedded(), Vec::new());
    let conductors = Conductors::good_outside(&[2, 11]);
    let listing = Listing::new(conductors, &tables, &options, &()).unwrap();
    let keep = |list| -> Result<(), Error> {
        lists.push(list);
        Ok(())
    };
    listing.for_each(|list| list, keep).unwrap();
    let of_22 = lists
        .iter()
        .find(|list| list.conductor == 22.into())
        .unwrap();
    assert!(of_22.curves.is_empty() && matches!(of_22.grounds, Grounds::Unproved(1..)));
}

/// A ring is maximal if no ring of smaller discriminant has the same algebra. Here that is told by how the
/// small primes split.
#[test]
fn every_field_among_the_classes_of_all_forms_is_listed() {
    const LIMIT: u32 = 6000;
    let is_prime = |n: &u32| (2..*n).all(|divisor| !n.is_multiple_of(divisor));
    let primes = Vec::from_iter((LIMIT..).filter(is_prime).take(60).map(Int::from));
    let splitting = |form: &Cubic| {
        let zeros = Vec::from_iter(
            primes
                .iter()
                .map(|p| thue_mahler_algebra::projective_roots(&form.0, p).len()),
        );
        let factors = Factorisation::of(&form.discriminant(), Effort::Brief);
        let odd = factors
            .powers
            .iter()
            .filter(|(_, exponent)| exponent % 2 == 1);
        (
            odd.map(|(p, _)| p.clone()).product::<Int>() * &factors.rest,
            zeros,
        )
    };
    let is_field = |form: &Cubic| rational_zeros(&form.0).is_empty();
    let (mut seen, mut expected) = (BTreeSet::new(), Vec::new());
    for form in classes_up_to(LIMIT)
        .into_iter()
        .map(Cubic::from)
        .filter(is_field)
    {
        if seen.insert(splitting(&form)) {
            expected.push((form.discriminant(), splitting(&form)));
        }
    }
    let mut listed = Vec::new();
    for discriminant in (1..=i128::from(LIMIT)).flat_map(|size| [-size, size]) {
        let primes = Vec::from_iter(
            Factorisation::of(&discriminant.into(), Effort::Brief)
                .primes()
                .cloned(),
        );
        let algebras = CubicAlgebras::new([discriminant.into()], primes).unwrap();
        let fields = algebras.forms(&()).unwrap().into_iter().filter(is_field);
        listed.extend(fields.map(|form| (form.discriminant(), splitting(&form))));
    }
    listed.sort();
    assert!(listed.len() < expected.len() + 10, "few come twice");
    listed.dedup();
    expected.sort();
    assert_eq!(expected.len(), 1103, "the count of PARI's nflist");
    let first_difference = listed.iter().zip(&expected).find(|(a, b)| a != b);
    assert_eq!((first_difference, listed.len()), (None, expected.len()));
}

#[test]
fn what_is_past_the_limits_is_refused() {
    let first_ten = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];
    let is_taken = |primes| {
        Conductors::good_outside(primes)
            .require_within_limits()
            .is_ok()
    };
    assert!(is_taken(&first_ten[..7]) && !is_taken(&first_ten));

    let mersenne = |n: u32| Int::from(2).pow(n) - 1;
    assert!(Conductors::exactly(&(mersenne(53) - 110)).is_ok());
    assert!(Conductors::exactly(&mersenne(61)).is_err());
    assert!(Conductors::exactly(&(mersenne(89) * mersenne(107))).is_err());
}

#[test]
fn the_table_answers_for_equations_that_lack_a_proof_only_where_it_covers() {
    let tables = Tables::embedded();
    let grounds = |conductor: u64, method: Method| {
        let options = Options {
            method,
            effort: Seconds::new(0.0).ok(),
            height: Some(10.into()),
            cross_check: true,
            ..Options::default()
        };
        let list = CurveList::of(&conductor.into(), &tables, &options, &()).unwrap();
        (list.grounds.clone(), list.status())
    };
    assert_eq!(
        grounds(37, Method::Auto),
        (Grounds::Table, Status::Complete)
    );
    assert_eq!(
        grounds(37, Method::Lattice),
        (Grounds::Equations, Status::Complete)
    );
    for (conductor, method) in [(37, Method::Search), (234_446, Method::Auto)] {
        assert!(matches!(
            grounds(conductor, method),
            (Grounds::Unproved(1..), Status::Partial)
        ));
    }
}
