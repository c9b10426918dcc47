//! The chains of nested discs along which v_p(h) grows: the p-adic side of the height search.

use super::disc::Disc;
use crate::forms::roots_mod_p;
use crate::{Form, Int};

/// A maximal chain of discs, on each of which h is more divisible than on the one before.
///
/// The disc of depth d is the lattice x ≡ centre · y mod pᵈ, with x and y swapped if need be. At a
/// primitive point, v_p(h) is the level of the deepest disc, on any branch, that holds the point.
#[derive(Clone, Debug)]
pub struct Branch {
    /// Whether the congruence is y ≡ centre · x.
    pub swapped: bool,
    /// Exact enough for every depth up to the one that was asked for.
    pub centre: Int,
    levels: Vec<u32>,
    /// Whether it goes on for ever, towards a zero of h, by one level for each step.
    endless: bool,
}

impl Branch {
    /// The least v_p(h) on the disc of this depth.
    pub fn level(&self, depth: u32) -> u32 {
        let last = self.levels.len() as u32 - 1;
        self.levels[depth.min(last) as usize] + depth.saturating_sub(last)
    }

    /// The first depth whose level is at least `valuation`, if there is one.
    pub fn depth_for(&self, valuation: u32) -> Option<u32> {
        let last = self.levels.len() as u32 - 1;
        match valuation.checked_sub(self.level(last)) {
            Some(beyond @ 1..) => self.endless.then_some(last + beyond),
            _ => Some(self.levels.partition_point(|&level| level < valuation) as u32),
        }
    }

    /// The greatest level that is at most `valuation`, if there is one.
    pub fn level_to(&self, valuation: u32) -> Option<u32> {
        let level = *self.levels.iter().rfind(|&&level| level <= valuation)?;
        Some(if self.endless && Some(&level) == self.levels.last() {
            valuation
        } else {
            level
        })
    }
}

/// The branches of a squarefree form at `p`, with centres that are exact for levels up to
/// `valuation`. There is at least one, and at most one for each zero. If `is_affine`, y is a unit.
pub fn branches(form: &Form, is_affine: bool, p: &Int, valuation: u32) -> Vec<Branch> {
    let mut discs = Disc::covering(form, p, is_affine);
    let content = discs[0].valuation;
    let at_infinity = discs
        .split_off(1)
        .into_iter()
        .filter(|disc| disc.valuation > content);
    let mut pending: Vec<(Disc<Form>, Vec<u32>)> = (discs[0].roots(p).iter())
        .map(|root| discs[0].part(root, p))
        .chain(at_infinity)
        .map(|disc| (disc, vec![content]))
        .collect();
    if pending.is_empty() {
        return vec![Branch {
            swapped: false,
            centre: Int::ZERO,
            levels: vec![content],
            endless: false,
        }];
    }
    let mut branches = Vec::new();
    while let Some((disc, mut levels)) = pending.pop() {
        levels.push(disc.valuation);
        let (mut roots, endless) = (disc.roots(p), disc.is_linear(p));
        let offset = match roots.pop() {
            None => Int::ZERO,
            Some(root) if endless => roots_mod_p::lift(
                &disc.form.0,
                root,
                p,
                &p.pow(valuation.saturating_sub(disc.valuation)),
            ),
            Some(root) => {
                pending.extend(
                    roots
                        .iter()
                        .map(|other| (disc.part(other, p), levels.clone())),
                );
                pending.push((disc.part(&root, p), levels));
                continue;
            }
        };
        branches.push(Branch {
            swapped: disc.swapped,
            centre: disc.centre + disc.modulus * offset,
            levels,
            endless,
        });
    }
    branches
}
