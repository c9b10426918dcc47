//! The groups of T-units in seeded fields: against PARI, and with a finder that lies.

#[path = "../../algebra/tests/algebra/pari.rs"]
mod pari;
#[path = "../../field/tests/field/samples.rs"]
mod samples;

use fastrand::Rng;
use pari::{confirm, list};
use samples::{FIELDS, element_in_gp, fields_in_gp, primes_of, samples};
use std::sync::{Arc, LazyLock};
use thue_mahler_algebra::{Form, Int, Point, Real, axis, combination};
use thue_mahler_field::{Element, Fields, Order, Products};
use thue_mahler_units::{Budget, FieldFinder, FieldGroup, support};

/// A group for the primes of the value at one point.
struct Case {
    order: Arc<Order>,
    point: Point,
    group: FieldGroup,
}

fn case(factors: &[Form], rng: &mut Rng) -> Case {
    let finder = FieldFinder::new(factors);
    let point = Point::new(rng.i64(-9..=9).into(), rng.i64(1..=6).into());
    let value = finder.order().fields().form().at(&point);
    let primes = primes_of(&(value * rng.choice([1i64, 2, 3, 6]).unwrap()));
    let budget = Budget {
        field_digits: 30,
        saturation: 0,
    };
    Case {
        order: finder.order().clone(),
        point,
        group: finder.group(&primes, budget, &|_| true).unwrap(),
    }
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let rng = &mut Rng::with_seed(1);
    let mut cases = Vec::from_iter(samples(50).iter().map(|factors| case(factors, rng)));
    cases.retain(|case| case.group.rank() > 0);
    cases
});

impl Case {
    fn primes_of_norms(&self, products: &Products<Element>) -> Vec<Int> {
        let norms = products.factors.iter().map(|x| self.order.norm(x));
        norms
            .filter(|norm| !norm.is_zero())
            .flat_map(|norm| primes_of(&norm))
            .collect()
    }

    /// The group with its generators changed, if they pass the check.
    fn changed(&self, change: impl FnOnce(&mut Products<Element>)) -> Option<FieldGroup> {
        let mut products = self.group.products().clone();
        change(&mut products);
        let others = self.primes_of_norms(&products);
        FieldGroup::checked(&self.order, self.group.primes(), products, &others)
    }
}

fn multiply(products: &mut Products<Element>, generator: usize, factor: Element) {
    products.factors.push(factor);
    for (i, row) in products.exponents.iter_mut().enumerate() {
        row.push(u32::from(i == generator).into());
    }
}

fn raise(products: &mut Products<Element>, generator: usize, power: i64) {
    let row = &mut products.exponents[generator];
    row.iter_mut()
        .for_each(|exponent| *exponent = &*exponent * power);
}

/// `G` are the factors and `E` their exponents. T is read from the valuations of the generators.
const GROUPS: &str = "
    default(realprecision, 120);
    of(values) = [e * values~ | e <- E];
    zeros(k) = [subst(k[2], x, z) | z <- k[1].roots];
    logs(z) = of([log(subst(g, x, z)) | g <- G]);
    row(P) = of([val(P, g) | g <- G]);
    under(g) = Set(concat([factor(abs(norm(at(k, g))))[, 1]~ | k <- K]));
    above(g) = concat(concat([[]], [ideals(p) | p <- Set(concat(apply(under, g)))]));
    index() = my(rows = apply(row, T), whole = 1); \
        foreach (K, k, my(z = zeros(k), own = [P[2] | P <- T, P[1][1].pol == k[1].pol && P[1][2] == k[2]]); \
            for (i = 2, #z, rows = concat(rows, [real(logs(z[i])) * if (imag(z[i]), 2, 1)])); \
            whole *= k[1].reg * k[1].no / if (#own, bnfsunit(k[1], own)[5][1], k[1].no)); \
        M = matconcat(rows~); my(ratio = abs(matdet(M)) / whole); \
        if (abs(ratio - round(ratio)) > 1e-20, error(ratio)); round(ratio);
    holds(g) = #[P | P <- above([g, a]), val(P, g) && row(P) == 0] == 0;
    height(i) = vecmax([real(logs(z)[i]) | z <- concat(apply(zeros, K))]) \
        + vecsum([vecmax([-row(P)[i] / P[2].e | P <- ideals(p)]) * log(p) | p <- Set([P[2].p | P <- T])]);
    near(z) = my(all = concat(apply(zeros, K))); all = concat(all, conj(all)); \
        all[vecsort([abs(w - z) | w <- all], , 1)[1]];
    agree(z, sizes, angles) = my(truth = logs(near(z / 2^30))); normlp(real(truth) * 2^100 - sizes) <= 1 \
        && (!#angles || normlp([exp(I * t) - 1 | t <- imag(truth) - angles / 2^100]) <= 2^-100);";

fn group_in_gp(group: &FieldGroup, generators: usize) -> String {
    let Products { factors, exponents } = group.products();
    format!(
        "{}; a = {}; G = {}; E = {}; T = [P | P <- above(G), row(P) != 0]",
        fields_in_gp(group.order(), "f -> bnfinit(f, 1)"),
        group.order().fields().form().0[0],
        list(factors.iter().map(|x| element_in_gp(group.order(), x))),
        list(exponents[..generators].iter().map(list)),
    )
}

#[test]
fn the_true_index_is_within_the_bound_and_is_one_if_saturated() {
    let (mut claims, mut saturated) = (Vec::new(), 0);
    for Case { group, point, .. } in CASES.iter() {
        let (mut group, (x, y)) = (group.clone(), point.coordinates());
        if *group.volume_bound() < 3000.into() && group.saturate(&|_| true) {
            assert_eq!(group.index_bound(), Int::ONE);
            saturated += 1;
        }
        let count = group.products().exponents.len();
        claims.extend([
            format!("{}; holds({x} - {y} * x)", group_in_gp(&group, count)),
            format!("i = index(); 1 <= i && i <= {}", group.index_bound()),
            format!(
                "abs(matdet(M)) / 0.2^#[k | k <- K, #k[1].roots > 1] < {} + 1",
                group.volume_bound()
            ),
        ]);
        for i in 0..count {
            let height = group.height(&axis(i, count)).to_fixed(30).unwrap();
            claims.push(format!("abs(height({i} + 1) * 2^30 - {height}) <= 1"));
        }
    }
    assert!(saturated > CASES.len() / 2, "{saturated}");
    confirm(&[FIELDS, GROUPS].concat(), &claims);
}

#[test]
fn the_logarithms_of_generators_are_paris() {
    let mut claims = Vec::new();
    let fixed = |row: &[Real]| list(row.iter().map(|log| log.to_fixed(100).unwrap()));
    for Case { group, order, .. } in CASES.iter().step_by(2) {
        claims.push(format!("{}; 1", group_in_gp(group, group.rank())));
        let logs = group.infinite_logs(100);
        for (place, zero) in order.fields().zeros(64).iter().enumerate() {
            let [re, im] = [&zero.re, &zero.im].map(|part| part.to_fixed(30).unwrap());
            let (sizes, angles) = (fixed(&logs.sizes[place]), fixed(&logs.angles[place]));
            claims.push(format!("agree({re} + I * {im}, {sizes}, {angles})"));
        }
    }
    confirm(&[FIELDS, GROUPS].concat(), &claims);
}

#[test]
fn a_proper_subgroup_is_never_called_saturated() {
    let rng = &mut Rng::with_seed(2);
    for case in CASES.iter() {
        let (order, theta) = (&case.order, case.order.scaled_zero());
        let power = (1..12).fold(theta.clone(), |power, _| order.product(&power, theta));
        let twelfth = order.product(&power, &power);
        let root_of_unity = match twelfth == order.integer(&Int::ONE) {
            true => theta.clone(),
            false => order.integer(&(-1).into()),
        };
        for index in [2, 3, 7] {
            let generator = rng.usize(..case.group.products().exponents.len());
            let smaller = case.changed(|products| {
                raise(products, generator, index);
                multiply(products, generator, root_of_unity.clone());
                // A factor's power, multiplied out and divided out again, is 1 only to a true character.
                let chosen = rng.usize(..case.group.products().factors.len());
                let factor = products.factors[chosen].clone();
                let power =
                    (1..index).fold(factor.clone(), |power, _| order.product(&power, &factor));
                multiply(products, generator, power);
                let exponent = &mut products.exponents[generator][chosen];
                *exponent = &*exponent - index;
            });
            let mut smaller = smaller.unwrap();
            assert!(smaller.index_bound() >= case.group.index_bound() * index);
            assert!(!smaller.saturate(&|_| true) && smaller.index_bound() >= index.into());
        }
    }
}

#[test]
fn false_generators_are_refused() {
    let mut with_flat = 0;
    for case in CASES.iter() {
        let (order, last) = (&case.order, case.group.products().exponents.len() - 1);
        let is_refused = |change: &dyn Fn(&mut Products<Element>)| case.changed(change).is_none();
        assert!(!is_refused(&|_| {}));
        assert!(is_refused(&|own| own.exponents.truncate(last)));
        assert!(is_refused(&|own| own
            .exponents
            .push(own.exponents[0].clone())));
        assert!(is_refused(&|own| own.exponents[0].push(Int::ONE)));
        assert!(is_refused(&|own| raise(own, 0, 0)));
        assert!(is_refused(&|own| multiply(
            own,
            0,
            order.integer(&Int::ZERO)
        )));
        // Some ideals over these are outside T, or are not even listed.
        for p in [100_003, 100_019, 100_043] {
            assert!(is_refused(&|own| multiply(
                own,
                0,
                order.integer(&p.into())
            )));
        }
        if case.group.rank() > 1 {
            assert!(is_refused(
                &|own| own.exponents[0] = own.exponents[1].clone()
            ));
        }
        for generator in (0..case.group.rank()).filter(|_| case.group.rank() <= last) {
            with_flat += 1;
            let pair =
                |own: &Products<Element>| [generator, last].map(|i| own.exponents[i].clone());
            assert!(is_refused(&|own| {
                own.exponents[last] = combination(&[Int::ONE, Int::ONE], &pair(own));
            }));
        }
    }
    assert!(with_flat > 20, "{with_flat}");
}

#[test]
fn no_number_is_taken_for_a_prime_without_a_proof() {
    let Case { order, group, .. } = &CASES[0];
    let others = CASES[0].primes_of_norms(group.products());
    let passes_with = |extra: Int| {
        let others = [&others[..], &[extra]].concat();
        FieldGroup::checked(order, group.primes(), group.products().clone(), &others).is_some()
    };
    assert!(passes_with(101.into()));
    for extra in [1.into(), 91.into(), (-7).into(), Int::from(2).pow(89) - 1] {
        assert!(!passes_with(extra));
    }
}

#[test]
fn a_prime_at_which_the_order_is_not_maximal_is_refused() {
    let fields = Arc::new(Fields::of(&[Form::from([1, 0, 0, 0, -18])]));
    let three = [Int::from(3)];
    assert!(support(&Order::maximal_at(fields.clone(), &[]), &three).is_none());
    assert!(support(&Order::maximal_at(fields, &three), &three).is_some());
}

#[test]
fn the_exponents_of_a_small_product_of_skew_generators_are_within_their_bound() {
    const SKEW: i64 = 1_000_000;
    for case in CASES.iter().filter(|case| case.group.rank() > 1) {
        let skew = case.changed(|own| {
            own.exponents[0] = combination(&[Int::ONE, SKEW.into()], &own.exponents[..2])
        });
        // The first of the old generators now has the exponents 1 and −SKEW.
        let valuations = case
            .group
            .places()
            .flat_map(|(_, rows)| &rows[0])
            .map(Int::to_f64);
        let logs = case.group.infinite_logs(30).sizes;
        let sizes = valuations.chain(logs.iter().map(|row| 2.0 * row[0].to_f64()));
        let largest = sizes.map(f64::abs).fold(0.0, f64::max);
        assert!(largest * f64::from(skew.unwrap().exponent_bits()).exp2() > SKEW as f64);
    }
}

#[test]
fn every_pole_of_the_zero_is_in_the_support() {
    let order = Order::maximal_at(
        Fields::of(&[Form::from([8, 0, 0, 0, -3])]).into(),
        &[2.into()],
    );
    // 2 ramifies totally, and θ has the valuation −3 there.
    let supports = support(&order, &[]).unwrap();
    let [over_two] = &supports[..] else {
        panic!("there is one prime")
    };
    assert!(over_two.p == 2.into() && over_two.is_whole);

    let probable_prime = Int::from(2).pow(89) - 1;
    let form = Form([vec![probable_prime.clone()], Form::from([1, 0, 0, -3]).0].concat());
    let order = Order::maximal_at(Fields::of(&[form]).into(), &[]);
    assert!(support(&order, &[]).is_none());
    assert_eq!(support(&order, &[probable_prime]).unwrap().len(), 1);
}
