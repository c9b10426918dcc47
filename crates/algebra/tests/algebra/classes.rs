use std::collections::HashSet;
use thue_mahler_algebra::{Cubic, classes_up_to};

/// Floods the box of small forms from each representative, along the generators of GL2(Z).
#[test]
fn every_small_form_is_equivalent_to_exactly_one_representative() {
    const LIMIT: i64 = 250;
    let discriminant = |form: [i64; 4]| Cubic::from(form).discriminant().to::<i64>().unwrap().abs();
    let mut reached = HashSet::new();
    for representative in classes_up_to(LIMIT as u32) {
        assert!((1..=LIMIT).contains(&discriminant(representative)));
        assert!(
            reached.insert(representative),
            "{representative:?} repeats a class"
        );
        let mut frontier = vec![representative];
        while let Some([a, b, c, d]) = frontier.pop() {
            let neighbours = [
                [d, c, b, a],
                [-a, b, -c, d],
                [a, 3 * a + b, 3 * a + 2 * b + c, a + b + c + d],
            ];
            frontier.extend(
                neighbours
                    .into_iter()
                    .filter(|form| form.iter().all(|c| c.abs() < 400) && reached.insert(*form)),
            );
        }
    }
    let small =
        (0..17i64.pow(4)).map(|n| [n % 17 - 8, n / 17 % 17 - 8, n / 289 % 17 - 8, n / 4913 - 8]);
    for form in small.filter(|&form| (1..=LIMIT).contains(&discriminant(form))) {
        assert!(reached.contains(&form), "{form:?} is in no class");
    }
}

#[test]
fn a_higher_limit_only_adds_classes() {
    let all = classes_up_to(3000);
    for limit in [0, 1, 22, 23, 49, 108, 999] {
        let count = all
            .iter()
            .take_while(|&&form| Cubic::from(form).discriminant().abs() <= limit.into())
            .count();
        assert_eq!(classes_up_to(limit), all[..count]);
    }
}

/// Up to X there are about π²/18 · X irreducible classes (Davenport), and (ζ(2) + ζ(3))/2 · X with
/// a = 0. That is 1.97 X, less a term in X^(5/6).
#[test]
fn a_large_limit_has_the_expected_density() {
    let count = classes_up_to(100_000).len();
    assert!((170_000..197_000).contains(&count), "{count}");
}
