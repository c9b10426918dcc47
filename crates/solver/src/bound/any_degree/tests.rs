use super::*;
use thue_mahler_algebra::{Effort, Point};
use thue_mahler_units::{Budget, FieldFinder};

/// The proof for a product of irreducible factors.
fn proof(factors: &[Form], primes: &[u64], multiplier: &Int) -> LinearForms {
    let finder = FieldFinder::new(factors);
    let multiplier = Factorisation::of(multiplier, Effort::Brief);
    let setting = Setting::new(finder.order(), primes, &multiplier).unwrap();
    let budget = Budget {
        field_digits: 30,
        saturation: 0,
    };
    let find = || finder.group(&setting.primes(), budget, &|_| true).unwrap();
    let group = (setting.near_zero_count() > 0).then(find);
    let divisor = Form::product(factors);
    LinearForms::new(&divisor, finder.substitution(), &setting, group, &|_| true).unwrap()
}

#[test]
fn the_bound_is_small_and_holds_a_planted_solution() {
    for (factors, primes, (x, y)) in [
        (vec![Form::from([1, 0, 0, 0, -17])], &[2, 13][..], (3, 1)),
        (vec![Form::from([1, 0, 0, -2])], &[5], (635, 504)),
        (
            vec![Form::from([1, 0, -2]), Form::from([1, 0, 1])],
            &[],
            (577, 408),
        ),
        (vec![Form::from([3, 1, 0, 0, 2, -7])], &[3], (50, 51)),
    ] {
        let t = Point::new(Int::from(x), Int::from(y));
        let proof = proof(&factors, primes, &Form::product(&factors).at(&t));
        let digits = proof.digits(proof.reduction.limits()).to::<u32>().unwrap();
        assert!(
            t.height() <= Int::from(10).pow(digits) && digits < 40,
            "{digits}"
        );
        assert!(proof.digits(&proof.reduction.rounds[0]).bits() > 100);
    }
}
