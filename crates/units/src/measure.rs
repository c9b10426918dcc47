//! The bounds on an index and on exponents that the coordinates of some generators give.
//!
//! M is the square matrix of the independent coordinates. Each quantity here is a ball, so its error
//! needs no margin.

use thue_mahler_algebra::{Int, Inverse, Real};

/// A determinant is used once this many of its bits are known.
const KNOWN_BITS: u32 = 40;

/// A matrix that still looks singular after so many doublings of the bits is rejected.
const DOUBLINGS: u32 = 3;

/// What the matrix of coordinates shows.
pub(crate) struct Measure {
    /// |det M|.
    pub(crate) volume: Real,
    /// If no coordinate of a product exceeds X, its exponents add up to at most X · 2^this in size.
    pub(crate) exponent_bits: u32,
}

impl Measure {
    /// For the square matrix that `rows` gives to any number of bits. `None` if it seems singular.
    pub(crate) fn of(first_bits: u32, rows: impl Fn(u32) -> Vec<Vec<Real>>) -> Option<Measure> {
        let attempt = |bits: u32| {
            Inverse::of(rows(bits), bits).filter(|inverse| inverse.volume.is_accurate(KNOWN_BITS))
        };
        let inverse = (0..=DOUBLINGS).find_map(|doublings| attempt(first_bits << doublings))?;
        Some(Measure {
            exponent_bits: inverse.total_size().integer_above().bits(),
            volume: inverse.volume,
        })
    }

    /// The volume is the index times that of the whole group, which is at least `least`. A volume
    /// below that is impossible, and gives `None`.
    pub(crate) fn index_bound(&self, least: &Real) -> Option<Int> {
        let bound = self.volume.over(least)?.upper().integer_below();
        (bound.signum() > 0).then_some(bound)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nearly_singular_matrix_gets_more_bits_and_an_impossible_volume_no_bound() {
        let large = &Int::ONE << 50;
        let rows = [[&large + 1, large.clone()], [large.clone(), &large - 7]];
        let balls = |bits: u32| {
            Vec::from_iter(
                rows.iter()
                    .map(|row| row.iter().map(|n| Real::new(n, bits)).collect()),
            )
        };
        let measure = Measure::of(64, balls).unwrap();
        // The determinant is −6 · 2⁵⁰ − 7.
        assert_eq!(measure.index_bound(&Real::new(&large, 64)), Some(6.into()));
        assert_eq!(measure.index_bound(&Real::new(&(7 * &large), 64)), None);
    }
}
