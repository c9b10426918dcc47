//! Lists the points of a lattice in a region, by the method of Fincke and Pohst with Hölder's
//! inequality (as in Ritter's and Wassermann's work on knapsacks and designs).
//!
//! The coefficients are fixed from the last to the first. Those from j on determine w, the part of a
//! point y that is orthogonal to the basis vectors before j. Since ⟨y, w⟩ = |w|², a point of the
//! region has
//!
//!   |w|² ≤ radius²   and   |w|² ≤ support(w).
//!
//! If either fails, it also rules out every coefficient further from the centre on the same side,
//! since such a point has ⟨y, w⟩ ≥ |w|². Both bounds are widened by the error of the frame.
//!
//! If the points come in opposite pairs, each is Σ cᵢ bᵢ with every cᵢ in ½Z. Of a pair, the one whose
//! last non-zero cᵢ is negative is listed. `Enumeration::is_on_axis` says how the cᵢ are read.

use crate::frame::Frame;
use crate::linear::add_multiple;
use crate::{Lattice, Region};
use std::ops::ControlFlow;
use thue_mahler_algebra::Int;

/// How many steps are taken between two calls of the function that may stop the listing.
const STEPS_PER_REPORT: u64 = 1 << 16;

/// Up to twice this, a double holds every integer. Beyond it a run could start in the wrong place.
const LARGEST_COEFFICIENT: f64 = (1u64 << 52) as f64;

/// Half-way from 0 to the next multiple of ½.
const AXIS_MARGIN: f64 = 0.25;

/// Pairs are only used if the error of the frame is less than this share of each orthogonal part. It is
/// well below [`AXIS_MARGIN`], which leaves room for the skew and for rounding.
const MOST_DRIFT: f64 = 0.1;

/// A listing that is ready to run.
pub struct Enumeration<'a> {
    lattice: &'a Lattice,
    region: &'a Region<'a>,
    frame: Frame,
    /// The widened radius².
    most_square: f64,
    /// What is added to the support.
    slack: f64,
    is_halved: bool,
}

/// One of `count` parts of a listing: every `count`-th way to fix the last `depth` coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    /// Counted from 0.
    pub number: u64,
    /// How many there are.
    pub count: u64,
    /// Any depth from 1 to the rank will do.
    pub depth: usize,
}

impl Part {
    /// All of it.
    pub const WHOLE: Part = Part {
        number: 0,
        count: 1,
        depth: 0,
    };
}

/// The state of a walk through the coefficients. Level j is what holds once those from j on are fixed.
struct Walk {
    coefficients: Vec<i64>,
    /// w, for each level.
    projections: Vec<f64>,
    /// |w|², for each level.
    squares: Vec<f64>,
    /// For each level, the components along the earlier qᵢ of what is fixed so far.
    offsets: Vec<f64>,
    steps: u64,
    /// How many times the depth of the part has been reached.
    branches: u64,
}

impl<'a> Enumeration<'a> {
    /// `None` if the basis is too far from reduced for the region. With `up_to_sign`, the caller
    /// says that negating all coordinates permutes the points, and only one of each pair is listed.
    pub fn new(
        lattice: &'a Lattice,
        region: &'a Region<'a>,
        up_to_sign: bool,
    ) -> Option<Enumeration<'a>> {
        let frame = Frame::new(lattice, region)?;
        // The model ŷ of a point has |ŷ| ≤ radius + error, and the sum of its squared components
        // exceeds |ŷ|² by a factor of at most 1 + 2 skew.
        let reach = region.radius() + frame.error;
        let most_square = reach * reach * (1.0 + 4.0 * frame.skew);
        // ⟨ŷ, w⟩ differs from |w|² by at most skew · |ŷ|², and from ⟨y, w⟩ by error · |w|. The w that
        // is computed is within the error too, which moves its support by radius · error.
        let slack = 2.0 * (frame.skew * most_square + 2.0 * frame.error * reach);
        let is_sharp = frame.squares[..frame.rank]
            .iter()
            .all(|&square| frame.error * frame.error < MOST_DRIFT * MOST_DRIFT * square);
        Some(Enumeration {
            lattice,
            region,
            frame,
            most_square,
            slack,
            is_halved: up_to_sign && is_sharp,
        })
    }

    /// The walk at the level where nothing is fixed, unless the origin's own part rules all out.
    fn start(&self) -> Option<Walk> {
        let Frame { rank, width, .. } = self.frame;
        let mut walk = Walk {
            coefficients: vec![0; rank],
            projections: vec![0.0; (rank + 1) * width],
            squares: vec![0.0; rank + 1],
            offsets: vec![0.0; (rank + 1) * rank],
            steps: 0,
            branches: 0,
        };
        walk.projections[rank * width..].copy_from_slice(self.frame.part(rank));
        walk.squares[rank] = self.frame.squares[rank];
        walk.offsets[rank * rank..].copy_from_slice(self.frame.mu(rank));
        (walk.squares[rank] <= self.most_square).then_some(walk)
    }

    /// The component along qⱼ, in units of qⱼ, of the origin and the coefficients after j.
    #[inline]
    fn offset(&self, walk: &Walk, j: usize) -> f64 {
        walk.offsets[(j + 1) * self.frame.rank + j]
    }

    /// For points in opposite pairs, whether cᵢ = 0 for every i > j.
    ///
    /// The component along qᵢ is cᵢ + Σ_{k>i} μₖᵢ cₖ, up to [`MOST_DRIFT`]. Go down from the last i. As
    /// long as every later cₖ is 0, the component is cᵢ itself up to that drift. So it is within
    /// [`AXIS_MARGIN`] of 0 exactly if cᵢ = 0, and below that margin exactly if cᵢ ≤ 0.
    #[inline]
    fn is_on_axis(&self, walk: &Walk, j: usize) -> bool {
        let component = |i: usize| walk.coefficients[i] as f64 + self.offset(walk, i);
        (j + 1..self.frame.rank).all(|i| component(i).abs() < AXIS_MARGIN)
    }

    /// Sets coefficient j to x. False if no point of the region has it, or any beyond it.
    #[inline]
    fn fix(&self, walk: &mut Walk, j: usize, x: i64) -> bool {
        let Frame { rank, width, .. } = self.frame;
        let along = x as f64 + self.offset(walk, j);
        let square = walk.squares[j + 1] + along * along * self.frame.squares[j];
        if square > self.most_square {
            return false;
        }
        walk.steps += 1;
        let (own, above) = walk.projections[j * width..].split_at_mut(width);
        for ((own, above), part) in own.iter_mut().zip(&*above).zip(self.frame.part(j)) {
            *own = above + along * part;
        }
        if square > self.region.support(own) + self.slack {
            return false;
        }
        let (own, above) = walk.offsets[j * rank..].split_at_mut(rank);
        for ((own, above), mu) in own.iter_mut().zip(&*above).zip(self.frame.mu(j)) {
            *own = above + x as f64 * mu;
        }
        (walk.coefficients[j], walk.squares[j]) = (x, square);
        true
    }

    /// Where the two runs of values for coefficient j start, and their directions.
    #[inline]
    fn runs(&self, walk: &Walk, j: usize) -> impl Iterator<Item = (i64, i64)> + use<> {
        // On the axis only cⱼ ≤ 0 is wanted, so one run goes down from the margin. It may start just
        // above the centre, at cⱼ = 0. But there w is all error, so no test fails and ends it early.
        let is_choosing = self.is_halved && self.is_on_axis(walk, j);
        let component = if is_choosing { AXIS_MARGIN } else { 0.0 };
        let divide = component - self.offset(walk, j);
        assert!(divide.abs() < LARGEST_COEFFICIENT, "the origin is reduced");
        let truncated = divide as i64;
        let below = truncated - i64::from(truncated as f64 > divide);
        [(below, -1), (below + 1, 1)]
            .into_iter()
            .take(if is_choosing { 1 } else { 2 })
    }

    /// Passes every point of the part that lies in the region to `visit`, and perhaps some that lie
    /// just outside it. `report` hears of steps taken, and may stop the listing.
    pub fn run(
        &self,
        part: Part,
        visit: &mut dyn FnMut(&[Int]),
        report: &mut dyn FnMut(u64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some(mut walk) = self.start() else {
            return ControlFlow::Continue(());
        };
        let mut point = self.lattice.origin().to_vec();
        let mut visit_coefficients = |coefficients: &[i64]| {
            point.clone_from_slice(self.lattice.origin());
            for (&x, vector) in coefficients.iter().zip(self.lattice.basis()) {
                add_multiple(&mut point, &x.into(), vector);
            }
            visit(&point);
        };
        self.descend(
            &mut walk,
            self.frame.rank,
            part,
            &mut visit_coefficients,
            report,
        )?;
        report(walk.steps)
    }

    fn descend(
        &self,
        walk: &mut Walk,
        level: usize,
        part: Part,
        visit: &mut impl FnMut(&[i64]),
        report: &mut dyn FnMut(u64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if part.count > 1 && level + part.depth == self.frame.rank {
            walk.branches += 1;
            if walk.branches % part.count != part.number {
                return ControlFlow::Continue(());
            }
        }
        if walk.steps >= STEPS_PER_REPORT {
            report(std::mem::take(&mut walk.steps))?;
        }
        let Some(j) = level.checked_sub(1) else {
            if self.region.may_hold(
                &walk.projections[..self.frame.width],
                2.0 * self.frame.error,
            ) {
                visit(&walk.coefficients);
            }
            return ControlFlow::Continue(());
        };
        for (mut x, direction) in self.runs(walk, j) {
            while self.fix(walk, j, x) {
                self.descend(walk, j, part, visit, report)?;
                x += direction;
            }
        }
        ControlFlow::Continue(())
    }

    /// An estimate of the number of ways to fix the last 1, 2, … coefficients, from random descents
    /// (Knuth's estimator). It only guides a choice.
    pub fn branches_by_depth(&self, descents: u32) -> Vec<f64> {
        const MOST_TRIED: i64 = 1 << 12;
        let mut counts = vec![0.0; self.frame.rank];
        let Some(mut walk) = self.start() else {
            return counts;
        };
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..descents {
            let mut weight = 1.0 / f64::from(descents);
            for (count, j) in counts.iter_mut().zip((0..self.frame.rank).rev()) {
                let mut values = Vec::new();
                for (start, direction) in self.runs(&walk, j) {
                    values.extend(
                        (0..MOST_TRIED)
                            .map(|i| start + i * direction)
                            .take_while(|&x| self.fix(&mut walk, j, x)),
                    );
                }
                if values.is_empty() {
                    break;
                }
                weight *= values.len() as f64;
                *count += weight;
                self.fix(
                    &mut walk,
                    j,
                    values[rng.u32(..values.len() as u32) as usize],
                );
            }
        }
        counts
    }
}
