//! A group of S-units whose generators have been checked, with a bound on its index.
//!
//! G is the group of the elements whose coordinates vanish at every prime outside a set S'. The
//! generators span a subgroup U. With a base point t₀, every point t whose norm is an S'-unit has
//! ξ(t) in ξ(t₀) G, so that ξ(t)ᵏ lies in ξ(t₀)ᵏ U up to torsion, for some k from 1 to the index bound.

use crate::cubic::real::Wanted;
use crate::cubic::residues::Ring;
use crate::{Character, Completion, Kind, Logarithm, RealLogs, Torus};
use thue_mahler_algebra::{Effort, Factorisation, Int, Point, axis, dot};

/// Products of points, as a search proposes them.
#[derive(Clone, Debug, Hash)]
pub struct Generators {
    /// The factors.
    pub points: Vec<Point>,
    /// For each product, the exponent of each point.
    pub exponents: Vec<Vec<Int>>,
}

/// A prime of S' at which elements have coordinates.
#[derive(Clone, Debug)]
pub struct Place {
    /// The prime.
    pub p: Int,
    /// One row or three, each with a value for each generator.
    pub coordinates: Vec<Vec<Int>>,
}

/// Checked generators. If ξ(t₀) does not lie in G, it is the last of them.
#[derive(Clone, Debug)]
pub struct Group {
    torus: Torus,
    /// The last point is t₀.
    generators: Generators,
    has_coset: bool,
    primes: Vec<Int>,
    probable_primes: Vec<Int>,
    places: Vec<Place>,
    index_bound: Int,
    is_saturated: bool,
    exponent_bits: u32,
}

/// Characters modulo larger primes are left out, since their logarithms cost more than they save.
const LARGEST_CHARACTER: u64 = 1 << 24;

impl Group {
    /// `None` unless S' = `primes` is an ascending list of primes that holds those of the norm of the
    /// base point, and the products lie in G and have its rank. The primes of the other norms must be
    /// among `known_primes`. Nothing is assumed of any argument but the torus.
    pub fn checked(
        torus: &Torus,
        units: Generators,
        base_point: Point,
        primes: &[Int],
        known_primes: &[Int],
    ) -> Option<Group> {
        let is_well_formed = primes.is_sorted_by(|p, next| p < next)
            && primes.iter().all(Int::is_prime)
            && known_primes.iter().all(|p| *p > Int::ONE)
            && units.has_an_exponent_for_each_point();
        if !is_well_formed
            || !outside(torus.norm(&base_point), primes).is_unit()
            || !vanish_outside(torus, &units, primes, known_primes)
        {
            return None;
        }
        let divides_a_norm = |p: &&Int| units.points.iter().any(|t| p.divides(&torus.norm(t)));
        let is_unproved = |p: &&Int| !p.has_exact_prime_test();
        let of_norms = known_primes
            .iter()
            .filter(is_unproved)
            .filter(divides_a_norm);
        let probable_primes = primes
            .iter()
            .filter(is_unproved)
            .chain(of_norms)
            .cloned()
            .collect();
        let has_coset = !outside(torus.denominator(&base_point), primes).is_unit();
        let mut generators = units;
        generators.points.push(base_point);
        generators
            .exponents
            .iter_mut()
            .for_each(|product| product.push(Int::ZERO));
        Some(Group {
            probable_primes,
            ..Group::assembled(torus, generators, has_coset, primes)?
        })
    }

    /// The same group, in which the u of a solution is exactly the product of those of its factors.
    ///
    /// For an irreducible form only −u is a homomorphism. So the exponents of the points must add up
    /// to 1, and t₀ is made a generator even if it depends on the others.
    pub fn with_exact_signs(&self) -> Group {
        if self.has_coset || self.torus.kind() != Kind::Cubic {
            return self.clone();
        }
        let group = Group::assembled(&self.torus, self.generators.clone(), true, &self.primes);
        Group {
            index_bound: self.index_bound.clone(),
            is_saturated: self.is_saturated,
            probable_primes: self.probable_primes.clone(),
            ..group.expect("the same products have the same rank")
        }
    }

    /// From products that lie in G, whose last point is t₀.
    fn assembled(
        torus: &Torus,
        mut generators: Generators,
        has_coset: bool,
        primes: &[Int],
    ) -> Option<Group> {
        let unit_count = generators.exponents.len();
        if has_coset {
            let count = generators.points.len();
            generators.exponents.push(axis(count - 1, count));
        }
        let points: Vec<&Point> = generators.points.iter().collect();
        let place = |p: &Int| {
            let rows = Completion::new(torus, p).coordinates(&points);
            let coordinates = rows
                .iter()
                .map(|row| generators.sums(&Vec::from_iter(row.iter().map(|&n| n.into()))))
                .collect();
            Place {
                p: p.clone(),
                coordinates,
            }
        };
        let places = primes
            .iter()
            .map(place)
            .filter(|place| !place.coordinates.is_empty())
            .collect();
        let mut group = Group {
            torus: torus.clone(),
            generators,
            has_coset,
            primes: primes.to_vec(),
            probable_primes: Vec::new(),
            places,
            index_bound: Int::ZERO,
            is_saturated: false,
            exponent_bits: 0,
        };
        (group.index_bound, group.exponent_bits) = group.measure(unit_count)?;
        Some(group)
    }

    /// The form and its algebra.
    pub fn torus(&self) -> &Torus {
        &self.torus
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        self.generators.exponents.len()
    }

    /// The generators. The last point is t₀.
    pub fn generators(&self) -> &Generators {
        &self.generators
    }

    /// Whether the last generator is ξ(t₀).
    pub fn has_coset(&self) -> bool {
        self.has_coset
    }

    /// S'.
    pub fn primes(&self) -> &[Int] {
        &self.primes
    }

    /// The numbers that the check took for primes without a proof. One may occur twice.
    pub fn probable_primes(&self) -> &[Int] {
        &self.probable_primes
    }

    /// The primes of S' that have coordinates.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The bound on the index of U in G, modulo torsion, that the determinant gives.
    pub fn volume_bound(&self) -> &Int {
        &self.index_bound
    }

    /// The best bound that is known on that index.
    pub fn index_bound(&self) -> Int {
        if self.is_saturated {
            Int::ONE
        } else {
            self.index_bound.clone()
        }
    }

    /// Tries to show that the index is 1, and says whether it did. `proceed` hears the fraction done.
    pub fn saturate(&mut self, proceed: &dyn Fn(f64) -> bool) -> bool {
        let is_whole = self.is_shown_whole(proceed);
        self.is_saturated |= is_whole;
        is_whole
    }

    /// If the coordinates of a product of the generators, and its exponent of t₀, are at most X in
    /// size, then the sizes of its exponents add up to at most X · 2^bits.
    pub fn exponent_bits(&self) -> u32 {
        self.exponent_bits
    }

    /// The real logarithms of the generators.
    pub fn real_logs(&self, bits: u32) -> RealLogs {
        self.some_real_logs(bits, Wanted::All)
    }

    pub(crate) fn some_real_logs(&self, bits: u32, wanted: Wanted) -> RealLogs {
        let Generators { points, exponents } = &self.generators;
        RealLogs::of_products(&self.torus, points, exponents, bits, wanted)
    }

    /// A multiple of v_p(u) at one zero, for each generator, unless p does not split there. It is 0
    /// at a point whose nearest zero this is, since the other two ξ are then equally large.
    pub fn imbalance(&self, p: &Int, zero: usize) -> Option<Vec<Int>> {
        let rows = &self.places.iter().find(|place| place.p == *p)?.coordinates;
        match (self.torus.kind(), rows.len()) {
            (Kind::Cubic, 1) => None,
            (Kind::Cubic, _) => Some(
                rows[(zero + 1) % 3]
                    .iter()
                    .zip(&rows[(zero + 2) % 3])
                    .map(|(a, b)| a - b)
                    .collect(),
            ),
            _ => Some(rows[0].clone()),
        }
    }

    /// For each zero at `p`, the logarithms of the generators, exact enough for this depth.
    pub fn logarithms(&self, p: &Int, depth: u32) -> Vec<Logarithm> {
        let of_points = Completion::new(&self.torus, p)
            .logarithms(&Vec::from_iter(&self.generators.points), depth);
        let of_products =
            |logarithm: &Logarithm| logarithm.with_values(&self.generators.sums(&logarithm.values));
        of_points.iter().map(of_products).collect()
    }

    /// The generators, and after them one of the torsion, which may be trivial.
    pub fn with_torsion(&self) -> Generators {
        let mut all = self.generators.clone();
        let torsion = self.torus.torsion().map(|(point, _)| point);
        let mut last = vec![Int::ZERO; all.points.len()];
        if let Some(point) = torsion {
            all.points.push(point);
            all.exponents
                .iter_mut()
                .for_each(|product| product.push(Int::ZERO));
            last.push(Int::ONE);
        }
        all.exponents.push(last);
        all
    }

    /// The argument of the generator of the torsion, in twelfths of a turn. A trivial one makes a
    /// whole turn.
    pub fn turn_of_torsion(&self) -> Int {
        const BITS: u32 = 16;
        let Some((point, _)) = self.torus.torsion() else {
            return 12.into();
        };
        let turns = RealLogs::of_points(&self.torus, &[point], BITS, Wanted::All)
            .turns
            .expect("there is one real zero");
        turns[0]
            .rounded_div(&(&Int::ONE << BITS))
            .least_residue(&12.into())
    }

    /// For each zero at `p`, characters on [`Group::with_torsion`] that vanish at every point of
    /// positive depth. There are none if p is 2, or ramifies.
    pub fn characters(&self, p: u64) -> Vec<Vec<Character>> {
        let completion = Completion::new(&self.torus, &p.into());
        if p == 2 || completion.symbol() == 0 {
            return vec![Vec::new(); completion.zero_count()];
        }
        let (all, order) = (
            self.with_torsion(),
            p.wrapping_add_signed((-completion.symbol()).into()),
        );
        let (residues, delta) = completion.residues(&Vec::from_iter(&all.points), p);
        let (ring, factors) = (
            Ring { p, delta },
            Factorisation::of(&order.into(), Effort::Brief),
        );
        let at_zero = |units: &Vec<[u64; 2]>| {
            let ratio = |product: &Vec<Int>| {
                ring.ratio(ring.product_up_to_scalars(units, product, order))
                    .expect("a unit")
            };
            let elements: Vec<[u64; 2]> = all.exponents.iter().map(ratio).collect();
            let powers = factors
                .powers
                .iter()
                .map(|(prime, exponent)| (prime.low_bits(), prime.pow(*exponent).low_bits()));
            let characters = powers
                .filter(|&(_, power)| power <= LARGEST_CHARACTER)
                .map(|(prime, power)| ring.character(&elements, order, prime, power));
            characters
                .filter(|character| character.modulus > 1)
                .collect()
        };
        residues.iter().map(at_zero).collect()
    }
}

impl Generators {
    fn has_an_exponent_for_each_point(&self) -> bool {
        let count = self.points.len();
        self.exponents.iter().all(|product| product.len() == count)
    }

    /// The value of a homomorphism on each product, from those on the points.
    fn sums(&self, on_points: &[Int]) -> Vec<Int> {
        self.exponents
            .iter()
            .map(|product| dot(product, on_points))
            .collect()
    }
}

fn outside(mut n: Int, primes: &[Int]) -> Int {
    for p in primes {
        n.remove(p);
    }
    n
}

/// Whether the products have no coordinates outside `primes`.
///
/// Their exponents must add up to 0. Then all is well at a prime that divides no norm, since the
/// points have the same coordinates there. The other primes are tried one by one.
fn vanish_outside(torus: &Torus, units: &Generators, primes: &[Int], known_primes: &[Int]) -> bool {
    if torus.kind() == Kind::Split {
        return units
            .points
            .iter()
            .all(|t| outside(torus.denominator(t), primes).is_unit());
    }
    let norms: Vec<Int> = units.points.iter().map(|t| torus.norm(t)).collect();
    let vanish_at = |p: &Int| {
        let (divisible, others): (Vec<usize>, Vec<usize>) =
            (0..norms.len()).partition(|&i| p.divides(&norms[i]));
        if divisible.is_empty() {
            return true;
        }
        if !p.is_prime() {
            return false;
        }
        // One of the other points stands for them all.
        let points: Vec<&Point> = divisible
            .iter()
            .chain(others.first())
            .map(|&i| &units.points[i])
            .collect();
        Completion::new(torus, p)
            .coordinates(&points)
            .iter()
            .all(|row| {
                let mut on_points = vec![Int::from(row[row.len() - 1]); norms.len()];
                divisible
                    .iter()
                    .zip(row)
                    .for_each(|(&i, &value)| on_points[i] = value.into());
                units.sums(&on_points).iter().all(Int::is_zero)
            })
    };
    units
        .exponents
        .iter()
        .all(|product| product.iter().cloned().sum::<Int>().is_zero())
        && norms
            .iter()
            .all(|norm| outside(outside(norm.clone(), known_primes), primes).is_unit())
        && known_primes
            .iter()
            .filter(|p| !primes.contains(p))
            .all(vanish_at)
}
