//! The covering: a tree of cells, found by halving ranges of exponents. It needs no lattices.
//!
//! A cell is a disc and a ceiling on v_p(G) at each prime. It stands for the primitive points that
//! lie in all its discs, and under all its ceilings. Splitting loses no solution, up to symmetry.

use super::real::RealSide;
use super::symmetry::{Action, Symmetries};
use super::target::Target;
use rug::Integer;
use smallvec::SmallVec;
use std::collections::VecDeque;
use thue_mahler_algebra::{Branch, Factorisation, Int, Matrix, Valuations, branches};

/// log₂ of the size of cell, in the units of [`Load`], at which splitting stops.
pub(super) const USUAL_CROWD: f64 = 0.0;

/// A prime of S or of m.
pub(super) struct Place {
    pub(super) p: Integer,
    log_p: f64,
    valuations: Valuations,
    branches: Vec<Branch>,
    /// The centre of each branch, and whether its coordinates are swapped.
    pub(super) centres: Vec<(Integer, bool)>,
    action: Action,
}

impl Place {
    fn new(
        target: &Target,
        p: Int,
        primes: &[u64],
        symmetries: &[Matrix],
        log_value: f64,
    ) -> Place {
        let (log_p, valuations) = (p.log2(), target.valuations(&p, primes));
        let branches = branches(
            &target.form,
            target.family.is_affine(),
            &p,
            valuations
                .greatest_to(ceiling(log_value, log_p))
                .unwrap_or(0),
        );
        let action = Action::new(&branches, symmetries, &p);
        let centres = branches
            .iter()
            .map(|branch| (branch.centre.to_gmp(), branch.swapped))
            .collect();
        Place {
            p: p.to_gmp(),
            log_p,
            valuations,
            branches,
            centres,
            action,
        }
    }

    /// The branches that pass through the disc of a span.
    fn branches_through(&self, span: Span) -> impl Iterator<Item = (usize, &Branch)> {
        self.branches
            .iter()
            .enumerate()
            .filter(move |(i, _)| self.action.share_disc(span.branch, *i, span.depth))
    }

    /// The span with its ceiling lowered to an allowed value, at most `high`, that G may take on
    /// its disc. `None` if there is no such value.
    fn capped(&self, span: Span, high: u32) -> Option<Span> {
        let high = self.valuations.greatest_to(high)?;
        let attained = self
            .branches_through(span)
            .filter_map(|(_, branch)| branch.level_to(high))
            .max()?;
        let high = self
            .valuations
            .greatest_to(attained)
            .filter(|&high| high >= span.low)?;
        Some(Span { high, ..span })
    }
}

/// An upper bound on v_p(n) for log₂ n ≤ `log_value`.
fn ceiling(log_value: f64, log_p: f64) -> u32 {
    (log_value / log_p + 1e-3) as u32
}

/// What the covering needs to know of the equation, for any height up to the one it was made for.
pub(super) struct Places {
    pub(super) places: Vec<Place>,
    /// log₂ of what is allowed to the other primes: by a part of m that could not be factored, or by
    /// an inequality. It counts as slack in every cell.
    log_unfactored: f64,
    /// log₂ of the sum of the sizes of the coefficients.
    pub(super) log_norm: f64,
    pub(super) degree: f64,
    /// log₂ of the area where |G| ≤ 1, up to a constant.
    log_area: f64,
    symmetries: usize,
    /// Whether only y = 1 counts, so that the box of heights is a strip.
    pub(super) is_affine: bool,
}

impl Places {
    pub(super) fn new(
        target: &Target,
        primes: &[u64],
        multiplier: &Factorisation,
        symmetries: &[Matrix],
        real: &RealSide,
        height: &Int,
    ) -> Places {
        let all = multiplier.primes_with(primes);
        let mut unfactored = multiplier.rest.clone();
        all.iter().for_each(|p| _ = unfactored.remove(p));
        let log_norm = target.form.length().log2();
        let log_value = log_norm + real.degree * height.log2();
        let place = |p| Place::new(target, p, primes, symmetries, log_value);
        // A prime that never divides G, and need not, plays no part.
        let matters =
            |place: &Place| place.branches[0].depth_for(1).is_some() || !place.valuations.allows(0);
        Places {
            places: all.into_iter().map(place).filter(matters).collect(),
            log_unfactored: target.log_rest(&unfactored),
            log_norm,
            degree: real.degree,
            log_area: real.area - 1.0,
            symmetries: symmetries.len(),
            is_affine: target.family.is_affine(),
        }
    }
}

/// A cell at one prime: a disc on which v_p(G) ≥ `low`, and the ceiling `high`.
#[derive(Clone, Copy, Hash)]
struct Span {
    branch: usize,
    depth: u32,
    low: u32,
    high: u32,
}

#[derive(Clone, Hash)]
pub(super) struct Cell {
    spans: SmallVec<[Span; 8]>,
    /// The symmetries that map the cell to itself.
    stabiliser: Symmetries,
}

impl Cell {
    /// The way from Z² to its lattice.
    pub(super) fn descents(&self) -> impl Iterator<Item = Descent> {
        let descent = |(place, span): (usize, &Span)| Descent {
            place,
            branch: span.branch,
            from: 0,
            to: span.depth,
        };
        self.spans
            .iter()
            .enumerate()
            .map(descent)
            .filter(|descent| descent.to > 0)
    }
}

/// How a cell's lattice comes from its parent's: along a branch, from one depth to another.
#[derive(Clone, Copy)]
pub(super) struct Descent {
    pub(super) place: usize,
    pub(super) branch: usize,
    pub(super) from: u32,
    pub(super) to: u32,
}

/// The size of a cell. All four are base 2 logarithms.
#[derive(Clone, Copy)]
pub(super) struct Load {
    /// The index of its lattice.
    pub(super) index: f64,
    /// The most that |G| can be.
    pub(super) value: f64,
    /// The area where |G| is that small, over the index and up to a constant.
    pub(super) by_value: f64,
    /// The area of the box of heights, in units that cost about the same to go through.
    pub(super) by_height: f64,
}

impl Load {
    pub(super) fn least(self) -> f64 {
        self.by_value.min(self.by_height)
    }

    /// Whether it is quicker to list the whole box of heights.
    pub(super) fn prefers_box(self) -> bool {
        self.by_height <= self.by_value.max(0.0)
    }
}

pub(super) enum Step {
    /// The cell is small enough to list.
    Leaf(Load),
    /// The cell has given up some children, and what is left of it goes on.
    Narrowed,
    /// Its children hold all of it.
    Exhausted,
}

pub(super) struct Covering<'a> {
    pub(super) places: &'a Places,
    pub(super) height: Int,
    pub(super) log_height: f64,
    crowd: f64,
}

impl<'a> Covering<'a> {
    pub(super) fn new(places: &'a Places, height: &Int, crowd: f64) -> Covering<'a> {
        Covering {
            places,
            height: height.clone(),
            log_height: height.log2(),
            crowd,
        }
    }

    /// The cell of all solutions up to the height, unless some prime allows none.
    pub(super) fn root(&self) -> Option<Cell> {
        let log_value = self.places.log_norm + self.places.degree * self.log_height;
        let spans = self.places.places.iter().map(|place| {
            let whole = Span {
                branch: 0,
                depth: 0,
                low: place.branches[0].level(0),
                high: 0,
            };
            place.capped(whole, ceiling(log_value, place.log_p))
        });
        Some(Cell {
            spans: spans.collect::<Option<_>>()?,
            stabiliser: Symmetries::all(self.places.symmetries),
        })
    }

    /// Cells that together hold all solutions: at least `wanted`, unless the whole tree has fewer.
    pub(super) fn frontier(&self, wanted: usize) -> Vec<Cell> {
        let (mut leaves, mut open) = (Vec::new(), VecDeque::from_iter(self.root()));
        let mut children = Vec::new();
        while leaves.len() + open.len() < wanted
            && let Some(mut cell) = open.pop_front()
        {
            match self.step(&mut cell, &mut children) {
                Step::Leaf(_) => leaves.push(cell),
                Step::Narrowed => open.push_back(cell),
                Step::Exhausted => {}
            }
            open.extend(children.drain(..).map(|(child, _)| child));
        }
        leaves.into_iter().chain(open).collect()
    }

    pub(super) fn load(&self, cell: &Cell) -> Load {
        let (mut index, mut value) = (0.0, self.places.log_unfactored);
        for (span, place) in cell.spans.iter().zip(&self.places.places) {
            index += f64::from(span.depth) * place.log_p;
            value += f64::from(span.high) * place.log_p;
        }
        let by_value = value * 2.0 / self.places.degree + self.places.log_area - index;
        let log_box = self.log_height
            + if self.places.is_affine {
                0.0
            } else {
                self.log_height
            };
        Load {
            index,
            value,
            by_value,
            by_height: log_box - 2.0 - index,
        }
    }

    /// Halves the widest range of a cell that is too large. The lower half stays in `cell`, with
    /// the same lattice, and the discs of the upper half go to `children`.
    pub(super) fn step(&self, cell: &mut Cell, children: &mut Vec<(Cell, Descent)>) -> Step {
        let load = self.load(cell);
        let widths = cell
            .spans
            .iter()
            .zip(&self.places.places)
            .map(|(span, place)| f64::from(span.high - span.low) * place.log_p);
        let widest = widths.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((i, _)) = widest.filter(|&(_, width)| width > 0.0 && load.least() > self.crowd)
        else {
            return Step::Leaf(load);
        };
        let (place, span) = (&self.places.places[i], cell.spans[i]);
        let middle = place
            .valuations
            .least_from(span.low + (span.high - span.low).div_ceil(2))
            .unwrap_or(span.high);

        self.split_off(cell, i, middle, children);
        match place.capped(span, middle - 1) {
            Some(lower) => {
                cell.spans[i] = lower;
                Step::Narrowed
            }
            None => Step::Exhausted,
        }
    }

    /// Adds the cells for the points of `cell` that have v_p(G) ≥ `level` at place `i`: one for each
    /// orbit of discs under the cell's stabiliser.
    fn split_off(&self, cell: &Cell, i: usize, level: u32, children: &mut Vec<(Cell, Descent)>) {
        let (place, span) = (&self.places.places[i], cell.spans[i]);
        let mut discs_taken: SmallVec<[(usize, u32); 4]> = SmallVec::new();
        for (branch, chain) in place.branches_through(span) {
            let Some(depth) = chain.depth_for(level) else {
                continue;
            };
            let mapping_here = |from| place.action.mapping(cell.stabiliser, from, branch, depth);
            // The identity counts too, since two branches may still share this disc.
            let is_an_image = discs_taken
                .iter()
                .any(|&(taken, its_depth)| its_depth == depth && !mapping_here(taken).is_empty());
            if is_an_image {
                continue;
            }
            discs_taken.push((branch, depth));
            let disc = Span {
                branch,
                depth,
                low: chain.level(depth),
                high: 0,
            };
            if let Some(upper) = place.capped(disc, span.high) {
                let mut child = Cell {
                    spans: cell.spans.clone(),
                    stabiliser: mapping_here(branch),
                };
                child.spans[i] = upper;
                children.push((
                    child,
                    Descent {
                        place: i,
                        branch,
                        from: span.depth,
                        to: depth,
                    },
                ));
            }
        }
    }
}
