//! What the sieve knows of the group: its coordinates, and the conditions for a depth at each zero.
//!
//! A vector holds an exponent for each generator. Where there are turns, a last entry is the
//! exponent of the generator of the torsion.

use crate::bound::cubic::{Limits, doubled_outside, is_away_from_the_zero, real_bits};
use thue_mahler_algebra::{Family, Int};
use thue_mahler_lattice::Linear;
use thue_mahler_units::{Completion, Group, Kind, Place, RealLogs};

/// The real forms come in precisions that are this many bits apart, so that most are short.
const PRECISION_STEP: u32 = 16;

/// Whether h is irreducible, and the sign of D. They decide the cells and their regions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FormKind {
    /// D > 0. Any of the three zeros may be the nearest, and u > 0 there.
    IrreducibleReal,
    /// D < 0, so u lies on the unit circle.
    IrreducibleComplex,
    /// D > 0, so u is real, of either sign.
    ReducibleReal,
    /// D < 0, so u lies on the unit circle.
    ReducibleComplex,
}

impl FormKind {
    fn of(group: &Group) -> FormKind {
        let torus = group.torus();
        match (torus.kind(), torus.discriminant().signum() > 0) {
            (Kind::Cubic, true) => FormKind::IrreducibleReal,
            (Kind::Cubic, false) => FormKind::IrreducibleComplex,
            (Kind::Quadratic | Kind::Split, true) => FormKind::ReducibleReal,
            (Kind::Quadratic | Kind::Split, false) => FormKind::ReducibleComplex,
        }
    }

    pub(super) fn is_irreducible(self) -> bool {
        matches!(
            self,
            FormKind::IrreducibleReal | FormKind::IrreducibleComplex
        )
    }
}

/// A prime whose depth is split into ranges.
pub(super) struct Prime {
    pub(super) p: Int,
    pub(super) log_p: f64,
    pub(super) excess: u32,
    /// The greatest depth.
    pub(super) most: u32,
    /// The bound on 2 e_p / log p.
    pub(super) most_doubled: u32,
    pub(super) zeros: Vec<Zero>,
}

/// One zero at a prime.
pub(super) struct Zero {
    /// For an irreducible form, the coordinate that is 2 e_p / log p if this zero is the nearest.
    pub(super) coordinate: Option<Linear>,
    /// A form that vanishes if this zero is the nearest, or for a reducible form if the depth is positive.
    pub(super) balance: Option<Linear>,
    /// Forms that vanish modulo these numbers if the depth is positive.
    pub(super) characters: Vec<(Linear, Int)>,
    /// A depth k ≥ 1 makes it divisible by p^(k + `offset`). It is missing at a huge prime, and
    /// where no depth is possible.
    pub(super) logarithm: Option<Linear>,
    pub(super) offset: u32,
}

/// The real forms, in fixed point.
pub(super) struct Real {
    pub(super) bits: u32,
    pub(super) coordinates: Vec<Linear>,
    /// If D > 0, log |u| at each zero that counts.
    pub(super) ratios: Vec<Linear>,
    turn: Option<Linear>,
}

pub(super) struct Setting {
    pub(super) kind: FormKind,
    pub(super) width: usize,
    pub(super) primes: Vec<Prime>,
    /// For a reducible form, v_p(u) at each prime that splits, with log p.
    pub(super) valuations: Vec<(Linear, f64)>,
    /// Those at the primes outside S, each with a bound on its size.
    pub(super) bounded_valuations: Vec<(Linear, u32)>,
    /// Whether the valuations and −log |u| add up to 0.
    pub(super) is_balanced: bool,
    /// Whether 1/u is an element of every cell that u is of.
    pub(super) is_symmetric: bool,
    /// The bound on e_∞.
    pub(super) most_real: u32,
    /// The bound on the e_p at the primes that have no range.
    pub(super) outside: f64,
    /// By ascending precision.
    real: Vec<Real>,
}

/// Bits for which exp(−e_∞) is still seen to 2⁻¹² of itself.
fn thinness(real_depth: u32) -> u32 {
    (3 * real_depth)
        .div_ceil(2)
        .next_multiple_of(PRECISION_STEP)
}

impl Setting {
    /// `None` if a bound is too large for a sieve to make sense.
    pub(super) fn new(
        group: &Group,
        family: &Family,
        set: &[u64],
        limits: &Limits,
        spare_bits: u32,
    ) -> Option<Setting> {
        let kind = FormKind::of(group);
        let is_irreducible = kind.is_irreducible();
        let most_real = u32::from(limits.real.to::<u16>()?);
        let bits_for = |thinness: u32| real_bits(group, limits, thinness) + spare_bits;
        let finest = group.real_logs(bits_for(thinness(most_real)));
        let turn_of_torsion = finest.turns.is_some().then(|| group.turn_of_torsion());
        let precisions = (0..=thinness(most_real)).step_by(PRECISION_STEP as usize);
        let real = precisions.map(|thinness| {
            Real::new(finest.coarser(bits_for(thinness)), turn_of_torsion.as_ref())
        });
        let width = group.rank() + usize::from(turn_of_torsion.is_some());

        let mut primes = Vec::new();
        for depth in &limits.depths {
            let most = u32::from(depth.most.to::<u16>()?);
            let prime = Prime::bare(group, &depth.p.into(), |excess| (most, 2 * most + excess));
            primes.push(prime.with_congruences(group, width));
        }
        let is_outside_s = |p: &Int| p.to().is_none_or(|p| !set.contains(&p));
        let mut outside = limits.outside.to_f64();
        // The other primes of S' get ranges too, and then give up their share of `outside`.
        let has_a_share = |p: &&Int| is_outside_s(p) && !is_away_from_the_zero(family);
        for p in group.primes().iter().filter(has_a_share) {
            let most_doubled = doubled_outside(family, p);
            let prime = Prime::bare(group, p, |excess| {
                (most_doubled.saturating_sub(excess) / 2, most_doubled)
            });
            if !prime.zeros.is_empty() {
                outside -= f64::from(most_doubled) * prime.log_p / 2.0;
                primes.push(prime.with_congruences(group, width));
            }
        }
        let valuations = group
            .places()
            .iter()
            .filter(|_| !is_irreducible)
            .map(|place| (linear(&place.coordinates[0]), log(&place.p)));
        // The ξ are integral, so |v_p(u)| is at most the valuation of their product.
        let is_bounded = |place: &&Place| !is_irreducible && is_outside_s(&place.p);
        let bounded = group.places().iter().filter(is_bounded).map(|place| {
            (
                linear(&place.coordinates[0]),
                doubled_outside(family, &place.p) / 2,
            )
        });
        Some(Setting {
            bounded_valuations: bounded.collect(),
            kind,
            width,
            primes,
            valuations: valuations.collect(),
            is_balanced: group.torus().kind() == Kind::Split && !group.has_coset(),
            is_symmetric: !is_irreducible && !group.has_coset(),
            most_real,
            outside,
            real: real.collect(),
        })
    }

    /// Forms that are exact enough where e_∞ is at least this.
    pub(super) fn real(&self, least: u32) -> &Real {
        &self.real[(thinness(least) / PRECISION_STEP) as usize]
    }
}

fn linear(values: &[Int]) -> Linear {
    values.iter().cloned().collect()
}

fn log(p: &Int) -> f64 {
    p.log2() * std::f64::consts::LN_2
}

impl Real {
    /// arg u in twelfths of a turn. Every kind has it but [`FormKind::IrreducibleReal`].
    pub(super) fn turn(&self) -> &Linear {
        self.turn.as_ref().expect("u has an argument")
    }

    fn new(logs: RealLogs, turn_of_torsion: Option<&Int>) -> Real {
        let turn = logs
            .turns
            .zip(turn_of_torsion)
            .map(|(turns, last)| turns.into_iter().chain([last << logs.bits]).collect());
        let forms = |rows: Vec<Vec<Int>>| rows.into_iter().map(Linear::from_iter).collect();
        Real {
            bits: logs.bits,
            coordinates: forms(logs.coordinates),
            ratios: forms(logs.ratios),
            turn,
        }
    }
}

impl Prime {
    /// With the coordinates of its zeros, but no congruences.
    fn bare(group: &Group, p: &Int, most: impl FnOnce(u32) -> (u32, u32)) -> Prime {
        let completion = Completion::new(group.torus(), p);
        let place = group.places().iter().find(|place| place.p == *p);
        let rows = place.map_or(&[][..], |place| &place.coordinates);
        let zero = |i: usize| Zero {
            coordinate: (group.torus().kind() == Kind::Cubic).then(|| linear(&rows[i])),
            balance: group.imbalance(p, i).map(Linear::from_iter),
            characters: Vec::new(),
            logarithm: None,
            offset: 0,
        };
        let (most, most_doubled) = most(completion.excess());
        Prime {
            p: p.clone(),
            log_p: log(p),
            excess: completion.excess(),
            most,
            most_doubled,
            zeros: (0..completion.zero_count()).map(zero).collect(),
        }
    }

    /// Adds the conditions for a depth, if there can be one and the prime is of a size for characters.
    fn with_congruences(mut self, group: &Group, width: usize) -> Prime {
        let Some(p) = self.p.to::<u64>().filter(|&p| self.most > 0 && p < 1 << 53) else {
            return self;
        };
        let conditions = group
            .logarithms(&self.p, self.most)
            .into_iter()
            .zip(group.characters(p));
        for (zero, (logarithm, characters)) in self.zeros.iter_mut().zip(conditions) {
            let form = |values: Vec<u64>| values.into_iter().take(width).map(Int::from).collect();
            zero.characters = characters
                .into_iter()
                .map(|character| (form(character.values), character.modulus.into()))
                .collect();
            (zero.logarithm, zero.offset) = (Some(linear(&logarithm.values)), logarithm.offset);
        }
        self
    }

    /// The bound on 2 e_p / log p at this depth.
    pub(super) fn doubled(&self, depth: u32) -> u32 {
        (2 * depth + self.excess).min(self.most_doubled)
    }
}
