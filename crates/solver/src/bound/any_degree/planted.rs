//! Points very near a zero, each with an equation that it solves, for the tests of single steps.

use super::{Nearness, Setting};
use crate::seeded::seeds;
use fastrand::Rng;
use std::sync::{Arc, LazyLock};
use thue_mahler_algebra::{Complex, Effort, Factorisation, Form, Int, Inverse, Point, Real};
use thue_mahler_algebra::{combination, evaluate};
use thue_mahler_field::Order;
use thue_mahler_units::{Budget, FieldFinder, FieldGroup};

const BITS: u32 = 300;

/// A solution of F = m · pᵉ, or of F = m if it is near a real zero.
pub(super) struct Planted {
    order: Arc<Order>,
    pub(super) point: Point,
    pub(super) prime: Option<u64>,
    multiplier: Factorisation,
    pub(super) group: FieldGroup,
}

/// The exponents a, and then the least k, for which αᵏ is a flat element times ∏ g^a.
pub(super) type Power = Vec<Int>;

/// The same points serve every test.
pub(super) fn planted_points() -> &'static [Planted] {
    static POINTS: LazyLock<Vec<Planted>> =
        LazyLock::new(|| seeds(300).filter_map(Planted::new).collect());
    &POINTS
}

/// Generic, pure, with a subfield or a product, and often far from maximal.
fn random_factors(rng: &mut Rng) -> Vec<Form> {
    loop {
        let [a, b, c, d, e, f] = [(); 6].map(|()| rng.i64(-3..=3));
        let form = match rng.u8(0..9) {
            0 => Form::from([a, b, c, d]),
            1 => Form::from([1, 0, 0, b]),
            2 => Form::from([a, 0, 0, 0, 5 * b + c]),
            3 => Form::from([a, 0, b, 0, c]),
            4 => Form::from([a, b, c]).times(&Form::from([d, e, f])),
            5 => Form::from([a, b, c, d, e, f]),
            6 => Form::from([a, 2 * b, 4 * c, 8 * d, 16 * e]),
            7 => Form::from([a, 0, 0, 0, 0, 2 * b]),
            _ => Form::from([a, b, c, d, e]),
        };
        if !form.discriminant().is_zero() {
            let factors = form.factors().irreducible;
            if matches!(
                Vec::from_iter(factors.iter().map(Form::degree))[..],
                [_] | [2, 2]
            ) {
                return factors;
            }
        }
    }
}

/// The last convergent of top/bottom whose denominator has at most so many bits.
fn convergent(mut top: Int, mut bottom: Int, bits: u32) -> [Int; 2] {
    let (mut before, mut last) = (vec![Int::ZERO, Int::ONE], vec![Int::ONE, Int::ZERO]);
    while !bottom.is_zero() {
        let rest = top.modulo(&bottom);
        let next = combination(
            &[(top - &rest) / &bottom, Int::ONE],
            &[last.clone(), before],
        );
        if next[1].bits() > bits {
            break;
        }
        (before, last, top, bottom) = (last, next, bottom, rest);
    }
    [last[0].clone(), last[1].clone()]
}

/// A point of about `bits`/2 bits, at which p to a power of `bits` bits divides the form.
fn near_p_adic_zero(form: &Form, p: u64, bits: u32, rng: &mut Rng) -> Option<Point> {
    let (mut coefficients, is_reversed) = (form.0.clone(), rng.bool());
    if is_reversed {
        coefficients.reverse();
    }
    let (mut roots, mut modulus) = (vec![Int::ZERO], Int::ONE);
    while modulus.bits() < bits {
        let lifts_of =
            |root: &Int| Vec::from_iter((0..p).map(|digit| root + &modulus * Int::from(digit)));
        let lifts = roots.iter().flat_map(lifts_of);
        let finer = &modulus * Int::from(p);
        roots =
            Vec::from_iter(lifts.filter(|x| finer.divides(&evaluate(&coefficients, x, &Int::ONE))));
        modulus = finer;
    }
    let root = rng.choice(roots)?;
    let [whole, y] = convergent(root.clone(), modulus.clone(), bits / 2);
    let x = root * &y - whole * modulus;
    Some(if is_reversed {
        Point::new(y, x)
    } else {
        Point::new(x, y)
    })
}

/// A subgroup, so that a power of the solution may be needed.
fn subgroup(order: &Arc<Order>, group: &FieldGroup, rng: &mut Rng) -> FieldGroup {
    let mut products = group.products().clone();
    let (row, power) = (rng.usize(..group.rank()), rng.i64(2..=6));
    products.exponents[row]
        .iter_mut()
        .for_each(|n| *n = &*n * power);
    let primes_of_norm = |x: &Vec<Int>| Factorisation::of(&order.norm(x), Effort::Thorough).powers;
    let others = Vec::from_iter(
        products
            .factors
            .iter()
            .flat_map(primes_of_norm)
            .map(|(p, _)| p),
    );
    FieldGroup::checked(order, group.primes(), products, &others).unwrap()
}

impl Planted {
    fn new(seed: u64) -> Option<Planted> {
        let rng = &mut Rng::with_seed(seed);
        let finder = FieldFinder::new(&random_factors(rng));
        let (order, fields) = (finder.order(), finder.order().fields());
        // That leaves m at most about 50 bits.
        let bits = rng.u32(30..100) / (order.degree() as u32 - 2);
        let prime = rng.choice([None, None, Some(2), Some(2), Some(3), Some(5), Some(7)])?;
        let point = match prime {
            Some(p) => near_p_adic_zero(fields.form(), p, bits, rng)?,
            None => {
                let real =
                    Vec::from_iter(fields.zeros(BITS).into_iter().filter(|z| z.im.is_zero()));
                let [x, y] = convergent(
                    rng.choice(real)?.re.to_fixed(200)?,
                    &Int::ONE << 200,
                    bits / 2,
                );
                Point::new(x, y)
            }
        };
        let multiplier = fields.form().at(&point).without(prime.as_slice());
        let multiplier = Factorisation::of(&multiplier, Effort::Brief);
        let setting = Setting::new(order, prime.as_slice(), &multiplier)?;
        if multiplier.powers.len() > 4 || setting.near_primes().count() < prime.iter().len() {
            return None;
        }
        let budget = Budget {
            field_digits: 30,
            saturation: 200,
        };
        let mut group = finder.group(&setting.primes(), budget, &|_| true).unwrap();
        if seed.is_multiple_of(3) {
            group = subgroup(order, &group, rng);
        }
        Some(Planted {
            order: order.clone(),
            point,
            prime,
            multiplier,
            group,
        })
    }

    pub(super) fn setting(&self) -> Setting<'_> {
        Setting::new(&self.order, self.prime.as_slice(), &self.multiplier).unwrap()
    }

    /// α at each infinite place.
    pub(super) fn conjugates(&self) -> Vec<Complex> {
        let (x, y) = self.point.coordinates();
        let at =
            |zero: &Complex| &Complex::from(Real::new(x, BITS)) - &zero.map(|part| part.times(y));
        self.order.fields().zeros(BITS).iter().map(at).collect()
    }

    /// aα.
    pub(super) fn scaled_element(&self) -> Vec<Int> {
        let ((x, y), order) = (self.point.coordinates(), &self.order);
        let terms = [
            order.integer(&order.fields().form().0[0]),
            order.scaled_zero().clone(),
        ];
        combination(&[x.clone(), -y], &terms)
    }

    /// z_∞, from its definition.
    pub(super) fn real_nearness(&self) -> Real {
        let ((x, y), fields) = (self.point.coordinates(), self.order.fields());
        let (square, one) = (
            Real::new(&(x * x + y * y), BITS),
            Real::new(&Int::ONE, BITS),
        );
        let zeros = fields.zeros(BITS).into_iter().zip(fields.places());
        let terms = zeros.zip(self.conjugates()).map(|((zero, place), alpha)| {
            let inverse_square = (&square * &(&zero.norm() + &one))
                .over(&alpha.norm())
                .unwrap();
            inverse_square
                .ln()
                .unwrap()
                .shifted(-1)
                .times(&place.degree.into())
        });
        terms.sum()
    }

    /// The least bounds that hold the point.
    pub(super) fn limits(&self) -> Nearness {
        let value = self.order.fields().form().at(&self.point);
        let at_prime = |p: &Int| (p.clone(), value.valuation(p).into());
        Nearness {
            real: self.real_nearness().integer_above(),
            primes: self.group.primes().iter().map(at_prime).collect(),
            set_aside: Int::ZERO,
        }
    }

    /// Each centred coordinate, of the generators and then of α.
    fn coordinates(&self) -> Vec<Vec<Real>> {
        let (element, leading) = (self.scaled_element(), &self.order.fields().form().0[0]);
        let mut rows = Vec::new();
        for (support, valuations) in self.group.places() {
            let own = Vec::from_iter(support.ideals.iter().map(|ideal| {
                Int::from(ideal.valuation(&element))
                    - Int::from(ideal.ramification * leading.valuation(&support.p))
            }));
            let centred = Vec::from_iter(
                valuations
                    .iter()
                    .chain([&own])
                    .map(|v| support.centred(v).0),
            );
            let row =
                |ideal: usize| Vec::from_iter(centred.iter().map(|v| Real::new(&v[ideal], BITS)));
            rows.extend((0..support.ideals.len()).map(row));
        }
        let mut logs = self.group.infinite_logs(BITS);
        for (row, alpha) in logs.sizes.iter_mut().zip(self.conjugates()) {
            row.push(alpha.ln_abs().unwrap());
        }
        [rows, logs.centred(&self.order)].concat()
    }

    /// Solves for a/k by least squares, and asserts that the fit is exact and that k ≤ I.
    pub(super) fn power(&self) -> Power {
        let (rows, rank) = (self.coordinates(), self.group.rank());
        let inner = |i: usize, j: usize| rows.iter().map(|row| &row[i] * &row[j]).sum::<Real>();
        let gram = (0..rank).map(|i| (0..rank).map(|j| inner(i, j)).collect());
        let inverse = Inverse::of(gram.collect(), BITS).unwrap();
        let solved = |row: &Vec<Real>| (0..rank).map(|j| &row[j] * &inner(j, rank)).sum::<Real>();
        let ratios = Vec::from_iter(inverse.rows.iter().map(solved));
        let nearest =
            |ratio: &Real, k: &Int| ratio.times(k).to_fixed(8).unwrap().rounded_div(&256.into());
        let fits = |power: &Power| {
            rows.iter().all(|row| {
                let product: Real = (0..rank).map(|i| row[i].times(&power[i])).sum();
                (&product - &row[rank].times(&power[rank])).to_fixed(40) == Some(Int::ZERO)
            })
        };
        let powers = (1..=self.group.index_bound().to::<i64>().unwrap()).map(Int::from);
        powers
            .map(|k| {
                Vec::from_iter(
                    ratios
                        .iter()
                        .map(|ratio| nearest(ratio, &k))
                        .chain([k.clone()]),
                )
            })
            .find(fits)
            .expect("some power is a product of the generators")
    }
}
