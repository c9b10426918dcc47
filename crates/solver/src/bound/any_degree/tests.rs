//! A wrong reduction still gives the right solutions, so each step is tested with a planted point.

use super::planted::{Planted, Power, planted_points};
use super::rows::LocalLogs;
use super::*;
use crate::bound::ellipsoid::Row;
use thue_mahler_algebra::{Effort, Point, combination, dot};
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

#[test]
fn a_planted_power_lies_in_the_least_ellipsoid() {
    let mut proper_powers = 0;
    for planted in planted_points() {
        let (setting, group, limits) = (planted.setting(), &planted.group, planted.limits());
        let (power, bounds) = (planted.power(), rows::power(&setting, group, &limits));
        let k = &power[group.rank()];
        proper_powers += usize::from(*k > Int::ONE);
        assert!(power.iter().map(Int::abs).sum::<Int>() <= k << bounds.exponent_bits);
        let logs = group.infinite_logs(bounds.real_bits(20));
        let ellipsoid = rows::ellipsoid(&setting, group, &limits, &logs).unwrap();
        let highest: Power = combination(&[group.index_bound() / k], std::slice::from_ref(&power));
        assert!(
            !ellipsoid.holds_only_zero([&highest[..]].into_iter()),
            "{}",
            setting.fields().form()
        );
    }
    assert!(proper_powers > 3, "{proper_powers}");
}

#[test]
fn the_nearness_gives_the_height() {
    for planted in planted_points() {
        let (setting, (x, y)) = (planted.setting(), planted.point.coordinates());
        let (value, n) = (
            setting.fields().form().at(&planted.point),
            setting.degree() as i64,
        );
        let total = &planted.real_nearness() + &Real::ln_of(&value, 64);
        let length = Real::ln_of(&(x * x + y * y), 64).shifted(-1);
        let error = &(&total - &setting.geometry.log_measure) - &length.times(&n.into());
        assert!(error.to_f64().abs() < 1e-6);
    }
}

/// The planted points that are near a real zero, with E and that place.
fn near_real_zeros() -> impl Iterator<Item = (&'static Planted, f64, usize)> {
    let points = planted_points().iter().filter(|own| own.prime.is_none());
    points.filter_map(|planted| {
        let excess = (&planted.real_nearness() - &planted.setting().geometry.slack).to_f64();
        let sizes = planted
            .conjugates()
            .into_iter()
            .map(|alpha| alpha.norm().log2());
        let (place, _) = sizes.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        (excess >= 1.0).then_some((planted, excess, place))
    })
}

/// −log of the largest |εⱼ|, for the zero at this place.
fn smallness(planted: &Planted, place: usize) -> f64 {
    let (zeros, (_, y)) = (planted.setting().zeros(300), planted.point.coordinates());
    let alpha = &planted.conjugates()[place];
    let at_zero = |j: usize| {
        let epsilon = alpha.over(&(&zeros[place] - &zeros[j]).map(|part| part.times(y)));
        -epsilon.unwrap().ln_abs().unwrap().to_f64()
    };
    let others = (0..zeros.len()).filter(|&j| j != place);
    others.map(at_zero).fold(f64::INFINITY, f64::min)
}

#[test]
fn the_real_step_allows_for_the_epsilons_of_a_planted_point() {
    let mut tested = 0;
    for (planted, _, place) in near_real_zeros() {
        let setting = planted.setting();
        let mut reducer = Reducer::new(&setting, &planted.group, planted.limits());
        let (bound, lines) = reducer.at_infinity(&|| true).unwrap();
        if lines.iter().all(Option::is_none) {
            let excluded = bound.to_f64() - setting.geometry.slack.to_f64();
            assert!(smallness(planted, place) < excluded);
            tested += 1;
        }
    }
    assert!(tested > 3, "{tested}");
}

#[test]
fn near_a_real_zero_each_epsilon_and_each_form_is_small() {
    assert!(near_real_zeros().count() > 10);
    for (planted, excess, place) in near_real_zeros() {
        let setting = planted.setting();
        let zeros = setting.zeros(300);
        assert!(smallness(planted, place) >= excess);
        let (power, logs) = (planted.power(), planted.group.infinite_logs(250));
        let forms = rows::real_forms(&setting, (&logs, &zeros), place, 200).unwrap();
        assert_eq!(forms.len(), setting.degree() - 2);
        let most = (4 * rows::flat_order(&setting)) as f64 * power[planted.group.rank()].to_f64();
        for form in forms {
            let mut value = form.scaled_at(&power);
            if form.width() > power.len() {
                value = value.least_residue(&(&Int::ONE << 200));
            }
            assert!(value.to_f64_shifted(-200).abs() <= most * libm::exp(-excess));
        }
    }
}

#[test]
fn near_a_p_adic_zero_each_epsilon_and_each_form_is_divisible() {
    let mut tested = 0;
    for planted in planted_points().iter().filter(|own| own.prime.is_some()) {
        let (setting, (_, y)) = (planted.setting(), planted.point.coordinates());
        let (p, completion) = &setting.completions[0];
        let valuation = setting.fields().form().at(&planted.point).valuation(p);
        let Some(depth @ 1..) = valuation.checked_sub(setting.slack_at(p)) else {
            continue;
        };
        // aα is y · a(θᵢ − θ)(1 + ε).
        let is_near = |zero: usize| {
            let main = combination(
                std::slice::from_ref(y),
                &[completion.difference_from(zero, 2 * valuation)],
            );
            let terms = [
                planted.scaled_element(),
                main.clone(),
                setting.order.integer(&p.pow(3 * valuation)),
            ];
            let rest = combination(&[1, -1, 1].map(Int::from), &terms);
            let mut others = completion
                .primes()
                .iter()
                .enumerate()
                .filter(|(i, _)| *i != zero);
            others.all(|(_, ideal)| {
                ideal.valuation(&rest) >= ideal.valuation(&main) + depth * ideal.ramification
            })
        };
        let zero = completion
            .zeros()
            .position(is_near)
            .expect("a zero is near");
        let logs = LocalLogs::new(&planted.group, completion, depth, &|| true).unwrap();
        let (forms, power, modulus) = (
            &logs.zeros[zero],
            planted.power(),
            p.pow(depth + logs.offset),
        );
        assert!(
            forms
                .equations
                .iter()
                .all(|form| dot(form, &power).is_zero())
        );
        assert!(
            forms
                .congruences
                .iter()
                .all(|form| modulus.divides(&dot(form, &power)))
        );
        tested += 1;
    }
    assert!(tested > 20, "{tested}");
}

#[test]
fn no_step_loses_a_planted_point() {
    // How often the point alone decided the bound, at ∞ and at a prime, and how often its line was spared.
    let (mut close, mut sharp, mut spared) = (0, 0, 0);
    for planted in planted_points() {
        let (setting, limits) = (planted.setting(), planted.limits());
        let mut reducer = Reducer::new(&setting, &planted.group, limits.clone());
        let (nearness, (bound, lines)) = match planted.prime {
            None => (limits.real, reducer.at_infinity(&|| true).unwrap()),
            Some(p) => (limits.at(&p.into()), reducer.at_prime(0, &|| true).unwrap()),
        };
        if bound < nearness {
            let log_height = Real::ln_of(&planted.point.height(), 64).integer_above();
            assert!(
                log_height <= reducer.log_height_on(&lines),
                "{}",
                setting.fields().form()
            );
            let (power, rank) = (planted.power(), planted.group.rank());
            let is_on = |line: &Vec<Int>| {
                (0..rank).all(|i| &line[i] * &power[rank] == &power[i] * &line[rank])
            };
            assert!(
                lines.iter().flatten().any(is_on),
                "{}",
                setting.fields().form()
            );
            spared += 1;
        } else if planted.prime.is_some() {
            sharp += usize::from(bound == nearness);
        } else {
            close += usize::from(bound <= nearness + 10);
        }
    }
    assert!(
        close > 1 && sharp > 1 && spared > 1,
        "{close} {sharp} {spared}"
    );
}

#[test]
fn the_whole_reduction_keeps_a_planted_point() {
    let identity = [[Int::ONE, Int::ZERO], [Int::ZERO, Int::ONE]];
    for planted in planted_points()
        .iter()
        .filter(|own| own.group.rank() < 6)
        .take(16)
    {
        let (setting, group) = (planted.setting(), Some(planted.group.clone()));
        let proof = LinearForms::new(setting.fields().form(), &identity, &setting, group, &|_| {
            true
        })
        .unwrap();
        let (proved, least) = (proof.reduction.limits(), planted.limits());
        let is_within =
            least.real <= proved.real && least.primes.iter().all(|(p, v)| *v <= proved.at(p));
        let log_height = Real::ln_of(&planted.point.height(), 64).integer_above();
        assert!(is_within || log_height <= proved.set_aside);
        assert!(planted.point.height() <= Int::from(10).pow(proof.digits(proved).to().unwrap()));
    }
}

#[test]
fn an_exact_relation_is_spared_and_its_height_is_covered() {
    // The two differences from one zero of x³ − 2 to the others have a root of unity for their ratio.
    let proof = proof(&[Form::from([1, 0, 0, -2])], &[5], &Int::ONE);
    let (limits, group) = (proof.reduction.limits(), proof.group.as_ref().unwrap());
    assert!(limits.set_aside > Int::ZERO && proof.digits(limits) < 20.into());
    let one = Factorisation::of(&Int::ONE, Effort::Slight);
    let setting = Setting::new(&proof.order, &[5], &one).unwrap();
    let mut reducer = Reducer::new(&setting, group, setting.first_limits(group));
    for step in [reducer.at_infinity(&|| true), reducer.at_prime(0, &|| true)] {
        let line = step.unwrap().1.remove(0).expect("a line is spared");
        assert!(line[..group.rank()].iter().all(Int::is_zero) && !line[group.rank()].is_zero());
        // Even where α has height 0, a point may have 2h + log 2, which is above 1 here.
        assert!(reducer.log_height_on(&[Some(line)]) > Int::ONE);
    }
}

#[test]
fn zeros_of_two_factors_that_nearly_meet_are_told_apart() {
    let big = &Int::ONE << 400;
    let fields = Fields::of(&[
        Form::from([1, 0, -2]),
        Form(vec![big.clone(), Int::ZERO, -2 * big - 1]),
    ]);
    let order = Arc::new(Order::maximal_at(fields.into(), &[]));
    let setting = Setting::new(&order, &[], &Factorisation::of(&Int::ONE, Effort::Slight)).unwrap();
    let zeros = setting.zeros(100);
    for i in 0..4 {
        assert!((0..i).all(|j| (&zeros[i] - &zeros[j]).re.is_accurate(90)));
    }
}

#[test]
fn what_is_found_for_another_equation_is_refused() {
    let form = Form::from([1, 0, 0, 0, -2]);
    let [finder, other] =
        [form.clone(), Form::from([1, 0, 0, 0, -3])].map(|form| FieldFinder::new(&[form]));
    let budget = Budget {
        field_digits: 30,
        saturation: 0,
    };
    let group = |finder: &FieldFinder, primes: &[i64]| {
        let primes = Vec::from_iter(primes.iter().map(|&p| Int::from(p)));
        Some(finder.group(&primes, budget, &|_| true).unwrap())
    };
    let setting = Setting::new(
        finder.order(),
        &[7],
        &Factorisation::of(&2.into(), Effort::Slight),
    )
    .unwrap();
    let failure = |divisor: &Form, substitution: &Substitution, group| {
        LinearForms::new(divisor, substitution, &setting, group, &|_| true).err()
    };
    let (substitution, wrong) = (finder.substitution(), Some(Failure::WrongGroup));
    assert_eq!(failure(&form, substitution, group(&finder, &[2, 7])), None);
    for group in [
        None,
        group(&finder, &[2]),
        group(&finder, &[7]),
        group(&other, &[2, 7]),
    ] {
        assert_eq!(failure(&form, substitution, group), wrong);
    }
    let another = Form::from([1, 0, 0, 0, -3]);
    assert_eq!(
        failure(&another, substitution, group(&finder, &[2, 7])),
        wrong
    );

    // This gives the right form, but misses the points with an odd y.
    let doubling = [[Int::ONE, Int::ZERO], [Int::ZERO, 2.into()]];
    let definite = Form::from([1, 0, 0, 0, 1]);
    let order = Arc::new(Order::maximal_at(
        Fields::of(&[definite.substitute(&doubling)]).into(),
        &[],
    ));
    let setting = Setting::new(&order, &[], &Factorisation::of(&Int::ONE, Effort::Slight)).unwrap();
    assert_eq!(
        LinearForms::new(&definite, &doubling, &setting, None, &|_| true).err(),
        wrong
    );
}

#[test]
fn only_a_place_with_a_zero_allows_nearness() {
    // x⁴ − 17 has two zeros over each of R and Q₂, but none over Q₁₇. D = −2⁸ · 17³.
    let order = |form: [i64; 5]| {
        Arc::new(Order::maximal_at(
            Fields::of(&[form.into()]).into(),
            &[2.into(), 17.into()],
        ))
    };
    let (indefinite, definite) = (order([1, 0, 0, 0, -17]), order([1, 0, 0, 0, 1]));
    let multiplier = Factorisation::of(&Int::from(19 * 19), Effort::Slight);
    let setting = Setting::new(&indefinite, &[2, 17], &multiplier).unwrap();
    let (limits, slack) = (
        setting.limits(&1000.into()),
        setting.geometry.slack.integer_above(),
    );
    assert_eq!(limits.real, slack + 1000);
    assert_eq!(
        [2, 17, 19].map(|p| limits.at(&p.into())),
        [1008, 3, 2].map(Int::from)
    );
    assert_eq!(setting.near_zero_count(), 4);

    for (primes, zeros) in [(&[2, 3][..], 0), (&[17], 4)] {
        let setting = Setting::new(&definite, primes, &multiplier).unwrap();
        assert_eq!(setting.near_zero_count(), zeros);
        assert_eq!(
            setting.limits(&1000.into()).real,
            setting.geometry.slack.integer_above()
        );
    }
}

#[test]
fn the_least_limits_of_a_point_give_its_digits_in_the_variables_of_the_divisor() {
    for planted in planted_points() {
        let (setting, (x, y)) = (planted.setting(), planted.point.coordinates());
        // The signs make the two terms of the first coordinate add up.
        let (sign, large) = (
            Int::from(if x.signum() < 0 { -1 } else { 1 }),
            Int::from(10_000),
        );
        let substitution = [[&sign * &large, &large - 1], [sign, Int::ONE]];
        let height = &large * x.abs() + (&large - 1) * y;
        let proof = LinearForms {
            divisor: setting.fields().form().clone(),
            substitution,
            order: setting.order.clone(),
            group: None,
            reduction: Reduction { rounds: Vec::new() },
            is_p_adic: false,
            log_measure: setting.geometry.log_measure.clone(),
        };
        let excess =
            proof.digits(&planted.limits()).to_f64() - height.log2() / std::f64::consts::LOG2_10;
        assert!((0.0..1.8).contains(&excess), "{excess}");
    }
}

#[test]
fn the_power_has_room_for_every_exponent_that_the_limits_allow() {
    // Beside a small nearness log M counts, and beside a large one it does not.
    let with_each_nearness = |planted| [0, 1, 1000].map(|real| (planted, real));
    for (planted, real) in planted_points().iter().flat_map(with_each_nearness) {
        let setting = planted.setting();
        let limits = Nearness {
            real: real.into(),
            primes: Vec::new(),
            set_aside: Int::ZERO,
        };
        let largest = 4.0 * (limits.total().to_f64() + setting.geometry.log_measure.to_f64());
        let with_k = largest * libm::exp2(planted.group.exponent_bits().into()) + 1.0;
        let power = rows::power(&setting, &planted.group, &limits);
        assert!((0.0..3.0).contains(&(f64::from(power.exponent_bits) - libm::log2(with_k))));
    }
}

#[test]
fn a_planted_power_fills_each_block_at_most() {
    let mut nearly_full = 0;
    for planted in planted_points() {
        let (setting, group, limits) = (planted.setting(), &planted.group, planted.limits());
        let (power, logs) = (planted.power(), group.infinite_logs(250));
        for block in rows::blocks(&setting, group, &limits, &logs).unwrap() {
            let square = |row: &Row| {
                let (form, log_limit) = row.parts();
                libm::exp2(2.0 * (form.at(&power).log2() - power[group.rank()].log2() - log_limit))
            };
            let share: f64 = block.iter().map(square).sum();
            assert!(share <= 1.0 + 1e-3, "{}", setting.fields().form());
            nearly_full += usize::from(block.len() > 1 && share > 0.6);
        }
    }
    assert!(nearly_full > 20, "{nearly_full}");
}

#[test]
fn past_the_least_excess_the_real_forms_lie_in_the_slab() {
    for (thinness, flat_order, n) in [(-30, 3, 3), (0, 12, 4), (7, 5, 5), (300, 24, 24)] {
        let excess = steps::least_excess(thinness, flat_order, n).to_f64();
        let length = (n as f64 - 2.0).sqrt() * 4.0 * flat_order as f64 * libm::exp(-excess);
        assert!(excess >= 1.0 && length <= libm::exp2(-thinness as f64));
    }
}

#[test]
fn a_zero_and_a_pole_may_both_count_in_full() {
    assert_eq!(
        rows::length_of_difference(&30.into(), &40.into()),
        51.into()
    );
}
