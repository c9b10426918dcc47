//! A quick test that rules out most elements of a cell of a reducible form.
//!
//! Every element is then some point, and few are solutions. A solution has Σ |log |u|_w| ≤ 2 Σ e_w,
//! and its exponents show, in machine words, how far each depth falls short of the cell's greatest.

use super::cell::Cell;
use super::setting::{Prime, Setting, Zero};
use super::shape::OUTWARD;
use thue_mahler_algebra::Int;
use thue_mahler_lattice::Linear;

/// The logarithm at each prime, modulo a power of it that fits in a word.
pub(super) struct Filter(Vec<Option<(Linear, Int)>>);

impl Filter {
    pub(super) fn new(setting: &Setting) -> Filter {
        let shortened = |prime: &Prime| {
            let zero = &prime.zeros[0];
            let digits = ((40.0 / prime.p.log2()) as u32).min(prime.most + zero.offset);
            let modulus = prime.p.pow(digits);
            Some((
                zero.logarithm.as_ref()?.map(|value| value.modulo(&modulus)),
                modulus,
            ))
        };
        Filter(setting.primes.iter().map(shortened).collect())
    }

    /// A bound on Σ e_w for the element, or `None` if it is no solution of the cell.
    pub(super) fn total(
        &self,
        setting: &Setting,
        cell: &Cell,
        mut total: f64,
        element: &[Int],
    ) -> Option<f64> {
        if setting.kind.is_irreducible() {
            return Some(total);
        }
        let real = setting.real(0);
        let finite = setting
            .valuations
            .iter()
            .map(|(form, log_p)| form.at(element).to_f64().abs() * log_p);
        let infinite = real
            .coordinates
            .iter()
            .map(|form| form.at(element).to_f64_shifted(-(real.bits as i32)).abs());
        let needed = finite.chain(infinite).sum::<f64>() / (2.0 * OUTWARD) - 0.01;
        // The large primes come first, since they lose the most.
        for ((prime, range), word) in setting.primes.iter().zip(&cell.ranges).zip(&self.0).rev() {
            if range.low < range.high {
                let depth = depth_at_most(
                    prime,
                    &prime.zeros[0],
                    word.as_ref(),
                    range.low > 0,
                    element,
                )
                .min(range.high);
                total -= f64::from(range.high - depth) * prime.log_p;
                if total < needed {
                    return None;
                }
            }
        }
        Some(total)
    }
}

fn depth_at_most(
    prime: &Prime,
    zero: &Zero,
    word: Option<&(Linear, Int)>,
    has_entered: bool,
    element: &[Int],
) -> u32 {
    let may_enter = || {
        zero.balance.iter().all(|form| form.at(element).is_zero())
            && zero
                .characters
                .iter()
                .all(|(form, modulus)| modulus.divides(&form.at(element)))
    };
    if !has_entered && !may_enter() {
        return 0;
    }
    // A residue 0 has the valuation `u32::MAX`, which says nothing.
    word.map_or(u32::MAX, |(form, modulus)| {
        form.at(element)
            .modulo(modulus)
            .valuation(&prime.p)
            .saturating_sub(zero.offset)
    })
}
