//! Step 2 of the search: how the symmetries of a form move its discs at one prime.
//!
//! A symmetry lies in GL₂(Z) and preserves |h|, so it maps solutions to solutions, and a disc to a
//! disc of the same depth and level. If it fixes a cell and maps one new disc onto another, the
//! solutions in the second are the images of those in the first, and only the first is searched.

use super::plane::swapped_if;
use thue_mahler_algebra::{Branch, Int, Matrix, Point};

/// A set of symmetries, by number. The identity is number 0.
#[derive(Clone, Copy, Hash)]
pub(super) struct Symmetries(u8);

impl Symmetries {
    /// The identity and `others` more.
    pub(super) fn all(others: usize) -> Symmetries {
        Symmetries((2 << others) - 1)
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    fn filter(self, keep: impl Fn(usize) -> bool) -> Symmetries {
        let members = (0..6).filter(|&number| self.0 >> number & 1 == 1 && keep(number));
        Symmetries(members.fold(0, |set, number| set | 1 << number))
    }
}

/// For each symmetry and each two branches, the depth to which it maps the one onto the other.
pub(super) struct Action {
    branches: usize,
    depths: Vec<u32>,
}

impl Action {
    pub(super) fn new(branches: &[Branch], symmetries: &[Matrix], p: &Int) -> Action {
        let centre = |branch: &Branch| {
            let (x, y) = swapped_if(branch.swapped, (branch.centre.clone(), Int::ONE));
            Point::new(x, y)
        };
        let centres: Vec<Point> = branches.iter().map(centre).collect();
        let moved = symmetries
            .iter()
            .flat_map(|map| centres.iter().map(|centre| map.apply(centre)));
        let mut depths = Vec::new();
        for image in centres.iter().cloned().chain(moved) {
            depths.extend(branches.iter().map(|onto| depth_along(onto, &image, p)));
        }
        Action {
            branches: branches.len(),
            depths,
        }
    }

    fn depth(&self, number: usize, from: usize, onto: usize) -> u32 {
        self.depths[(number * self.branches + from) * self.branches + onto]
    }

    /// Whether two branches have the same disc at this depth.
    pub(super) fn share_disc(&self, one: usize, other: usize, depth: u32) -> bool {
        self.depth(0, one, other) >= depth
    }

    /// Those of `among` that map the disc of branch `from` at this depth onto that of `onto`.
    pub(super) fn mapping(
        &self,
        among: Symmetries,
        from: usize,
        onto: usize,
        depth: u32,
    ) -> Symmetries {
        among.filter(|number| self.depth(number, from, onto) >= depth)
    }
}

/// The depth of the last disc of the branch that holds the point.
fn depth_along(branch: &Branch, t: &Point, p: &Int) -> u32 {
    let (x, y) = swapped_if(branch.swapped, t.coordinates());
    (x - &branch.centre * y).valuation(p)
}
