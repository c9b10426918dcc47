//! Orders, prime ideals and logarithms in seeded fields, against PARI.

#[path = "../../../algebra/tests/algebra/pari.rs"]
mod pari;
mod samples;

use fastrand::Rng;
use pari::{confirm, list};
use samples::{FIELDS, element_in_gp, fields_in_gp, primes_of, samples};
use thue_mahler_algebra::{Form, Int};
use thue_mahler_field::{Completion, Element, Fields, Logarithms, Order, Prime};

fn maximal_order(factors: &[Form]) -> Order {
    let fields = Fields::of(factors);
    let primes = primes_of(fields.discriminant());
    Order::maximal_at(fields.into(), &primes)
}

/// A product of so many small elements, whose norm is not 0.
fn random_element(order: &Order, count: usize, rng: &mut Rng) -> Element {
    let small = || Vec::from_iter((0..order.degree()).map(|_| Int::from(rng.i64(-3..=3))));
    std::iter::repeat_with(small)
        .filter(|x| !order.norm(x).is_zero())
        .take(count)
        .reduce(|x, y| order.product(&x, &y))
        .unwrap()
}

#[test]
fn orders_are_maximal_where_they_say_and_multiply_as_the_fields_do() {
    let (rng, mut claims) = (&mut Rng::with_seed(1), Vec::new());
    for factors in samples(80) {
        let order = maximal_order(&factors);
        let (x, y) = (
            random_element(&order, 1, rng),
            random_element(&order, 2, rng),
        );
        let [g, h, product, square] = [&x, &y, &order.product(&x, &y), &order.product(&x, &x)]
            .map(|x| element_in_gp(&order, x));
        let partial = Order::maximal_at(Fields::of(&factors).into(), &[2.into()]);
        let mut claimed = primes_of(order.fields().discriminant());
        claimed.retain(|p| partial.is_maximal_at(p));
        claims.push(format!(
            "{}; F = Pol({}); d = vecprod([k[1].disc | k <- K]); d == {} \
             && ({g} * {h} - {product}) % F == 0 && (({g})^2 - {square}) % F == 0 \
             && vecprod([norm(at(k, {h})) | k <- K]) == {} && gcd({} / d, vecprod({})) == 1",
            fields_in_gp(&order, "nfinit"),
            list(&order.fields().form().0),
            order.discriminant(),
            order.norm(&y),
            partial.discriminant(),
            list(claimed),
        ));
        for p in primes_of(&(partial.discriminant() / order.discriminant())) {
            assert!(partial.primes(&p).is_none() && Completion::new(&partial, &p).is_none());
        }
    }
    confirm(FIELDS, &claims);
}

#[test]
fn prime_ideals_and_valuations_are_paris() {
    let (rng, mut claims, mut common_index_divisors) = (&mut Rng::with_seed(2), Vec::new(), 0);
    for factors in samples(60) {
        let order = maximal_order(&factors);
        let mut elements = Vec::from_iter((1..6).map(|count| random_element(&order, count, rng)));
        elements.push(order.scaled_zero().clone());
        let in_gp = list(elements.iter().map(|x| element_in_gp(&order, x)));
        claims.push(format!(
            "{}; G = {in_gp}; 1",
            fields_in_gp(&order, "nfinit")
        ));
        let special = order.fields().discriminant() * &order.fields().form().0[0];
        for p in primes_of(&(&special * 210 * order.norm(&elements[0]))) {
            let described = |primes: &[Prime]| {
                list(primes.iter().map(|prime| {
                    let valuations = list(elements.iter().map(|x| prime.valuation(x)));
                    format!("[{},{},{valuations}]", prime.ramification, prime.degree)
                }))
            };
            let (completion, listed) = (
                Completion::new(&order, &p).unwrap(),
                order.primes(&p).unwrap(),
            );
            claims.push(format!(
                "all = vecsort([[P[2].e, P[2].f, [val(P, g) | g <- G]] | P <- ideals({p})]); \
                 all == vecsort({}) && [P | P <- all, {} || P[2] == 1] == vecsort({})",
                described(completion.primes()),
                u8::from(p.divides(&special)),
                described(&listed),
            ));
            let of_degree_one = listed.iter().filter(|prime| prime.degree == 1).count();
            common_index_divisors += usize::from(p < Int::from(of_degree_one as u64));
        }
    }
    assert!(common_index_divisors > 2);
    confirm(FIELDS, &claims);
}

#[test]
fn real_logarithms_are_paris() {
    let (rng, mut claims) = (&mut Rng::with_seed(3), Vec::new());
    for factors in samples(40) {
        let order = maximal_order(&factors);
        let x = random_element(&order, 12, rng);
        let logs = order.with_embeddings(1, |embeddings| embeddings.log_sizes(&x, 150));
        claims.push(format!(
            "zeros = [z | z <- polroots(Pol({})), imag(z) >= 0]; \
             normlp(vecsort([log(abs(subst({}, x, z))) * 2^150 | z <- zeros]) - vecsort({})) <= 1",
            list(&order.fields().form().0),
            element_in_gp(&order, &x),
            list(logs),
        ));
    }
    confirm("default(realprecision, 200);", &claims);
}

/// The plain series, in each factor of the polynomial over Q_p. The multiple c is read from log(1 + p²).
const P_ADIC: &str = "
    cut(z, p) = Mod(liftall(lift(z) * (1 + O(p^250))), z.mod);
    power(z, n, p) = my(w = z^0); foreach (binary(n), b, w = cut(w^2 * z^b, p)); w;
    v(z, p) = if (z == 0, oo, valuation(norm(z), p) / poldegree(z.mod));
    series(u, p) = my(d = poldegree(u.mod), n = (p^d - 1) * p^4, s = 0, t = -1); \
        my(z = power(u^d / p^(d * v(u, p)), n, p) - 1); \
        for (k = 1, 40, t = cut(-t * z, p); s += t / k); s / (d * n);
    agrees(p, depth, offset, known, g, logarithm) = my(c = polcoef(known, 0) / log(1 + p^2 + O(p^99))); \
        if (valuation(c, p) != offset, return (0)); \
        foreach (K, k, foreach (factorpadic(k[1].pol, p, 250)[, 1], f, \
            my(here = h -> Mod(lift(at(k, h)), liftall(f)), truth = series(here(g), p)); \
            if (v(here(logarithm) - truncate(c) * truth, p) < depth + offset - 2 + min(0, v(truth, p)), \
                return (0)))); 1;";

#[test]
fn p_adic_logarithms_are_those_of_the_plain_series() {
    let (rng, mut claims) = (&mut Rng::with_seed(4), Vec::new());
    for factors in samples(30) {
        let order = maximal_order(&factors);
        claims.push(format!("{}; 1", fields_in_gp(&order, "nfinit")));
        for p in [2, 3, 5].map(Int::from) {
            let completion = Completion::new(&order, &p).unwrap();
            let (x, y) = (
                random_element(&order, 3, rng),
                random_element(&order, 2, rng),
            );
            let elements = [order.product(&x, &y), x, y, order.integer(&(p.pow(2) + 1))];
            let logarithms = |depth| completion.logarithms(&elements, depth, &|| true).unwrap();
            // Only the whole series is additive, so this tests the last digit.
            for depth in [1, 2, rng.u32(3..40), rng.u32(40..300)] {
                let Logarithms { values, offset } = logarithms(depth);
                let excess = |i: usize| &values[0][i] - &values[1][i] - &values[2][i];
                assert!((0..order.degree()).all(|i| p.pow(depth + offset).divides(&excess(i))));
            }
            let depth = rng.u32(8..25);
            let Logarithms { values, offset } = logarithms(depth);
            let modulus = p.pow(depth + offset);
            let is_multiple = |c: &Int| {
                let mut pairs = order.integer(c).into_iter().zip(&values[3]);
                pairs.all(|(a, b)| modulus.divides(&(a - b)))
            };
            let one = order.integer(&Int::ONE);
            let unit = one.iter().position(|c| !p.divides(c)).unwrap();
            let known = &values[3][unit] * one[unit].inverse_mod(&modulus);
            assert!(is_multiple(&known), "a rational has a logarithm in Q_p");
            let [g, logarithm] = [&elements[1], &values[1]].map(|x| element_in_gp(&order, x));
            claims.push(format!(
                "agrees({p}, {depth}, {offset}, {known}, {g}, {logarithm})"
            ));
        }
    }
    confirm(&[FIELDS, P_ADIC].concat(), &claims);
}
