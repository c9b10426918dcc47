//! A finder that lies. All that it can do is to hand a claim to `Group::checked`.

use super::is_admissible;
use crate::bound::HeightBound;
use crate::seeded;
use thue_mahler_algebra::{Cubic, Effort, Equation, Factorisation, Family, Int, Point, Unknowns};
use thue_mahler_units::{Generators, Group, Torus};

#[derive(Clone)]
pub(in crate::bound) struct Claim {
    torus: Torus,
    pub(in crate::bound) units: Generators,
    base_point: Point,
    primes: Vec<Int>,
    known: Vec<Int>,
}

impl Claim {
    /// The true one behind a group.
    pub(in crate::bound) fn of(group: &Group) -> Claim {
        let mut units = group.generators().clone();
        let base_point = units.points.pop().unwrap();
        units
            .exponents
            .truncate(group.rank() - usize::from(group.has_coset()));
        for product in &mut units.exponents {
            product.pop();
        }
        let factors = |t| Factorisation::of(&group.torus().norm(t), Effort::Brief).powers;
        Claim {
            known: units
                .points
                .iter()
                .flat_map(factors)
                .map(|(p, _)| p)
                .collect(),
            torus: group.torus().clone(),
            primes: group.primes().to_vec(),
            units,
            base_point,
        }
    }

    pub(in crate::bound) fn checked(self) -> Option<Group> {
        Group::checked(
            &self.torus,
            self.units,
            self.base_point,
            &self.primes,
            &self.known,
        )
    }

    /// One more factor, with this exponent in the first product.
    fn add_point(&mut self, t: Point, exponent: i64) {
        self.units.points.push(t);
        for (i, product) in self.units.exponents.iter_mut().enumerate() {
            product.push(if i == 0 { exponent.into() } else { Int::ZERO });
        }
    }

    /// A point whose norm has a prime factor of more than `bits` bits, and the primes of that norm.
    fn stranger(&self, bits: u32) -> (Point, Vec<Int>) {
        let candidate = |i: i64| {
            let t = Point::new((&Int::ONE << (bits + 1)) + i, Int::ONE);
            let mut rest = self.torus.norm(&t).abs();
            let small = (2..1000).map(Int::from).filter(|p| rest.remove(p) > 0);
            let mut primes: Vec<Int> = small.collect();
            (rest.bits() > bits && rest.is_prime()).then(|| {
                primes.push(rest);
                (t, primes)
            })
        };
        (0..10_000).find_map(candidate).unwrap()
    }
}

fn equation(form: [i64; 4], multiplier: impl Into<Int>, primes: &[u64]) -> Equation {
    Equation {
        family: Family::of_cubic(Cubic::from(form), multiplier.into(), Unknowns::xy()).unwrap(),
        primes: primes.to_vec(),
    }
}

/// One real zero, three, a real and an imaginary quadratic factor, and three rational zeros.
const FORMS: [[i64; 4]; 5] = [
    [1, 0, 0, -2],
    [1, -23, 5, 24],
    [1, 0, -2, 0],
    [1, 0, 1, 0],
    [0, 1, 1, 0],
];

fn admits(equation: &Equation, group: &Group, assumed: &[Int]) -> bool {
    is_admissible(group, &equation.family, &equation.primes, assumed)
}

#[test]
fn a_false_claim_makes_no_group() {
    type Lie = (&'static str, fn(&mut Claim));
    let lies: [Lie; 16] = [
        ("a generator too few", |c| drop(c.units.exponents.pop())),
        ("a generator too many", |c| {
            c.units.exponents.push(c.units.exponents[0].clone())
        }),
        ("a generator twice", |c| {
            c.units.exponents[0] = c.units.exponents[1].clone()
        }),
        ("a trivial generator", |c| {
            c.units.exponents[0].fill(Int::ZERO)
        }),
        ("an exponent too many", |c| {
            c.units.exponents[0].push(Int::ZERO)
        }),
        ("a point with no exponent", |c| {
            c.units.points.push(c.units.points[0].clone())
        }),
        ("a prime twice", |c| c.primes.insert(0, c.primes[0].clone())),
        ("primes out of order", |c| c.primes.reverse()),
        ("1 in S'", |c| c.primes.insert(0, Int::ONE)),
        ("a composite in S'", |c| {
            c.primes.push(Int::from(1009 * 1013))
        }),
        ("0 as a known prime", |c| c.known.push(Int::ZERO)),
        ("1 as a known prime", |c| c.known.push(Int::ONE)),
        ("a base point outside S'", |c| {
            c.base_point = c.stranger(20).0
        }),
        ("a prime of a norm kept quiet", |c| {
            c.add_point(c.stranger(20).0, 1);
            c.add_point(c.base_point.clone(), -1);
        }),
        ("a generator outside G", |c| {
            let (t, primes) = c.stranger(20);
            c.known.extend(primes);
            c.add_point(t, 1);
            c.add_point(c.base_point.clone(), -1);
        }),
        ("a composite as a known prime", |c| {
            let (t, _) = c.stranger(20);
            c.known.insert(0, c.torus.norm(&t).abs());
            c.add_point(t, 1);
            c.add_point(c.base_point.clone(), -1);
        }),
    ];
    for form in FORMS {
        let equation = equation(form, 17, &[2, 3, 5, 7]);
        let truth = Claim::of(&seeded::group(&equation, 1));
        assert!(admits(&equation, &truth.clone().checked().unwrap(), &[]));
        for (lie, tell) in lies {
            let mut claim = truth.clone();
            tell(&mut claim);
            assert!(claim.checked().is_none(), "{form:?}: {lie}");
        }
    }
}

#[test]
fn a_true_group_for_another_equation_is_refused() {
    for (form, other_form) in FORMS.into_iter().zip(FORMS.into_iter().cycle().skip(1)) {
        let asked = equation(form, 17, &[5, 7]);
        let is_admitted = |other| admits(&asked, &seeded::group(&other, 1), &[]);
        assert!(!is_admitted(equation(form, 1, &[])));
        assert!(!is_admitted(equation(form, 17, &[5])));
        assert!(!is_admitted(equation(form, 1, &[5, 7])));
        assert!(!is_admitted(equation(other_form, 17, &[5, 7])));
        assert!(is_admitted(equation(form, 1, &[5, 7, 11, 17])));
    }
}

#[test]
#[should_panic(expected = "holds every solution")]
fn no_bound_comes_from_a_group_for_too_few_primes() {
    let group = seeded::group(&equation(FORMS[0], 1, &[]), 1);
    let Equation { family, primes } = equation(FORMS[0], 1, &[5]);
    HeightBound::modular(group, &family, &primes, crate::bound::Pace::Leaps, &|_| {
        true
    });
}

#[test]
fn a_probable_prime_must_be_one_that_the_answer_lists() {
    let assert_needs = |equation: &Equation, group: Group, p: &Int| {
        for group in [group.with_exact_signs(), group] {
            assert!(!admits(equation, &group, &[]));
            assert!(admits(equation, &group, std::slice::from_ref(p)));
        }
    };
    // In S'.
    let mersenne = (&Int::ONE << 89) - 1;
    let padded = seeded::group(&equation(FORMS[4], mersenne.clone(), &[2]), 1);
    assert_needs(&equation(FORMS[4], 1, &[2]), padded, &mersenne);

    // In a norm.
    for &form in &FORMS[..4] {
        let equation = equation(form, 1, &[5]);
        let mut claim = Claim::of(&seeded::group(&equation, 1));
        let (t, primes) = claim.stranger(64);
        claim.known.extend_from_slice(&primes);
        claim.add_point(t.clone(), 1);
        claim.add_point(t, -1);
        assert_needs(&equation, claim.checked().unwrap(), primes.last().unwrap());
    }
}
