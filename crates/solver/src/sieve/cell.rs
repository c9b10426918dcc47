//! A cell: a nearest zero and a range of depths at each place, with the elements that can have them.
//!
//! Its lattice holds the exponents of every solution in the cell. The least depths give it
//! congruences, and the greatest ones confine it to a region.

use super::setting::{FormKind, Prime, Setting};
use smallvec::SmallVec;
use thue_mahler_algebra::Int;
use thue_mahler_lattice::{Lattice, Linear};

/// The most bits of a congruence that are imposed between two reductions.
const STRIDE: f64 = 28.0;

/// The depths from `low` to `high` at one zero. At the real place they are values of e_∞.
#[derive(Clone, Copy, Debug, Hash)]
pub(super) struct Range {
    pub(super) zero: usize,
    pub(super) low: u32,
    pub(super) high: u32,
    /// The exponent of the power of p that is known to divide the logarithm on the lattice.
    imposed: u32,
}

impl Range {
    fn new(zero: usize, low: u32, high: u32) -> Range {
        Range {
            zero,
            low,
            high,
            imposed: 0,
        }
    }

    /// The range of 2 e_p / log p.
    pub(super) fn doubled(self, prime: &Prime) -> (u32, u32) {
        (
            if self.low == 0 {
                0
            } else {
                2 * self.low + prime.excess
            },
            prime.doubled(self.high),
        )
    }
}

#[derive(Clone, Debug, Hash)]
pub(super) struct Cell {
    /// For the first primes. The others wait for their zero to be chosen.
    pub(super) ranges: SmallVec<[Range; 16]>,
    pub(super) real: Range,
    pub(super) lattice: Lattice,
}

/// Where a cell is split.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Prime(usize),
    Real,
}

impl Cell {
    /// Cells that hold all solutions, but have no range at any prime yet. With `only_largest`, they
    /// hold just those whose rational zero has the largest ξ at the real place.
    pub(super) fn roots(setting: &Setting, coset: Option<usize>, only_largest: bool) -> Vec<Cell> {
        let mut lattice = Lattice::whole(setting.width);
        if let Some(position) = coset {
            assert!(lattice.keep_equal(&Linear::entry(position), &Int::ONE));
        }
        let cell = |zero, high| Cell {
            ranges: SmallVec::new(),
            real: Range::new(zero, 0, high),
            lattice: lattice.clone(),
        };
        match setting.kind {
            FormKind::IrreducibleReal => (0..3).map(|zero| cell(zero, setting.most_real)).collect(),
            FormKind::IrreducibleComplex | FormKind::ReducibleComplex => {
                vec![cell(0, setting.most_real)]
            }
            // u is negative, a half turn, exactly when that ξ is the largest.
            FormKind::ReducibleReal => {
                let real = setting.real(0);
                let with_turn = |mut cell: Cell, twelfths: i64| {
                    cell.lattice
                        .keep_equal(real.turn(), &(&Int::from(twelfths) << real.bits))
                        .then_some(cell)
                };
                let positive = with_turn(cell(0, setting.most_real), 0).filter(|_| !only_largest);
                with_turn(cell(0, 0), 6)
                    .into_iter()
                    .chain(positive)
                    .collect()
            }
        }
    }

    /// The cells for each nearest zero at the first prime that has no range. `None` if all have one.
    pub(super) fn by_next_zero(&self, setting: &Setting) -> Option<Vec<Cell>> {
        let place = self.ranges.len();
        let prime = setting.primes.get(place)?;
        let choose = |zero: usize| {
            // At an odd prime with three zeros, depth 0 means that all are equally near.
            let low = u32::from(zero > 0 && prime.excess == 0);
            let mut cell = self.clone();
            cell.ranges.push(Range::new(zero, low, prime.most));
            let balance = prime.zeros[zero]
                .balance
                .as_ref()
                .filter(|_| setting.kind.is_irreducible());
            let is_possible = low <= prime.most
                && balance.is_none_or(|form| cell.lattice.keep_equal(form, &Int::ZERO));
            (is_possible && (low == 0 || cell.enter(setting, place)) && cell.pin(setting, place))
                .then_some(cell)
        };
        Some((0..prime.zeros.len()).filter_map(choose).collect())
    }

    /// Keeps the elements that can have a positive depth at a prime. False if there are none.
    fn enter(&mut self, setting: &Setting, place: usize) -> bool {
        let zero = &setting.primes[place].zeros[self.ranges[place].zero];
        zero.balance
            .iter()
            .all(|form| self.lattice.keep_equal(form, &Int::ZERO))
            && zero
                .characters
                .iter()
                .all(|(form, modulus)| self.lattice.keep_divisible(form, &Int::ONE, modulus))
    }

    /// If the range leaves one value to a coordinate, keeps the elements that have it.
    fn pin(&mut self, setting: &Setting, place: usize) -> bool {
        let (prime, range) = (&setting.primes[place], self.ranges[place]);
        match (&prime.zeros[range.zero].coordinate, range.doubled(prime)) {
            (Some(coordinate), (low, high)) if low == high => {
                self.lattice.keep_equal(coordinate, &low.into())
            }
            _ => true,
        }
    }

    /// Imposes a part of a congruence that the least depths allow. `None` if all are imposed, and
    /// otherwise whether any element is left.
    pub(super) fn impose_more(&mut self, setting: &Setting) -> Option<bool> {
        for (prime, range) in setting.primes.iter().zip(&mut self.ranges) {
            let zero = &prime.zeros[range.zero];
            let Some(logarithm) = zero.logarithm.as_ref().filter(|_| range.low > 0) else {
                continue;
            };
            // Every logarithm is divisible by p.
            let imposed = range.imposed.max(1);
            let missing = range.low + zero.offset - imposed;
            if missing > 0 {
                let digits =
                    missing.min(((STRIDE * std::f64::consts::LN_2 / prime.log_p) as u32).max(1));
                range.imposed = imposed + digits;
                let modulus = prime.p.pow(range.imposed);
                let form = logarithm.map(|value| value.modulo(&modulus));
                return Some(self.lattice.keep_divisible(
                    &form,
                    &prime.p.pow(imposed),
                    &prime.p.pow(digits),
                ));
            }
        }
        None
    }

    /// The place with the widest range, unless none can be split.
    pub(super) fn widest(&self, setting: &Setting) -> Option<Place> {
        let at_primes =
            (self.ranges.iter().zip(&setting.primes).enumerate()).map(|(i, (range, prime))| {
                (
                    f64::from(range.high - range.low) * prime.log_p,
                    Place::Prime(i),
                )
            });
        let real = (
            f64::from((self.real.high - self.real.low).saturating_sub(1)),
            Place::Real,
        );
        let widest = at_primes.chain([real]).max_by(|a, b| a.0.total_cmp(&b.0));
        widest
            .filter(|(width, _)| *width > 0.0)
            .map(|(_, place)| place)
    }

    /// The lower and the upper half of the range at a place, unless they hold no element.
    pub(super) fn halves(self, setting: &Setting, place: Place) -> [Option<Cell>; 2] {
        let (mut lower, mut upper) = (self.clone(), self);
        let Place::Prime(i) = place else {
            let middle = (lower.real.low + lower.real.high) / 2;
            (lower.real.high, upper.real.low) = (middle, middle);
            return [Some(lower), Some(upper)];
        };
        let Range { low, high, .. } = lower.ranges[i];
        let middle = low + (high - low).div_ceil(2);
        (lower.ranges[i].high, upper.ranges[i].low) = (middle - 1, middle);
        let has_upper = (low > 0 || upper.enter(setting, i)) && upper.pin(setting, i);
        [
            lower.pin(setting, i).then_some(lower),
            has_upper.then_some(upper),
        ]
    }

    /// The bound on Σ e_w in the cell.
    pub(super) fn total(&self, setting: &Setting) -> f64 {
        let doubled =
            |(range, prime): (&Range, &Prime)| f64::from(prime.doubled(range.high)) * prime.log_p;
        let finite: f64 = self.ranges.iter().zip(&setting.primes).map(doubled).sum();
        finite / 2.0 + f64::from(self.real.high) + setting.outside
    }
}
