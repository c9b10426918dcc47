//! The sieve: every solution, by listing elements of the group of S-units and not points of Z².
//!
//! It needs the whole group, and the bounds of the reduction. `docs/method/sieve.md` has the argument.
//!
//! 1. A [`cell`] is a range of depths at each place, and a lattice of exponents.
//! 2. Its [`shape`] is a convex region. The [`tree`] halves ranges until the lattice is sparse in it.
//! 3. Each element that is listed and passes the [`filter`] is turned into a point, and tested exactly.

mod cell;
mod estimate;
mod filter;
mod first_split;
mod items;
mod setting;
mod shape;
#[cfg(test)]
mod tests;
mod tree;

use crate::bound::cubic::Limits;
use crate::bound::fixed::Fixed;
use crate::work::pieces::{self, Gathered, ITEMS_PER_PIECE, Split};
use crate::work::supervisor::{Activity, Quiet, Stage, Supervisor};
use cell::Cell;
use filter::Filter;
use items::Item;
use rayon::prelude::*;
use setting::Setting;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use thue_mahler_algebra::{Family, Int, Matrix, Point};
use thue_mahler_lattice::{Enumeration, Part};
use thue_mahler_units::{Generators, Group, Recovery};
use tree::Fate;

/// Short work is split into this many items, so that all threads have some.
const FEW_ITEMS: usize = 32;

/// The largest subtree can be twenty times the mean, so a piece holds many. Memory limits them.
const SUBTREES_PER_PIECE: usize = 32;
const MOST_SUBTREES: usize = 1 << 14;

/// The children of this many generations below an item are tasks of their own.
const FORKS: u32 = 8;

/// How the tree is cut into items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    Present,
    /// As by the first release with pieces.
    First,
}

/// A sieve that is ready to run.
pub(crate) struct Sieve<'a> {
    family: &'a Family,
    primes: &'a [u64],
    limits: &'a Limits,
    /// Aut_Q(Y), without the identity.
    automorphisms: &'a [Matrix],
    /// What the exponents in a cell refer to.
    generators: Generators,
    setting: Setting,
    roots: Vec<Cell>,
    filter: Filter,
    recovery: Recovery,
    /// In nanoseconds of one thread.
    cost: f64,
    cut: Cut,
}

impl<'a> Sieve<'a> {
    /// `None` unless the group is known to be whole.
    pub(crate) fn new(
        group: &Group,
        family: &'a Family,
        primes: &'a [u64],
        limits: &'a Limits,
        automorphisms: &'a [Matrix],
        cut: Cut,
    ) -> Option<Sieve<'a>> {
        if group.index_bound() != Int::ONE {
            return None;
        }
        let group = &group.with_exact_signs();
        let spare_bits = match cut {
            Cut::Present => 0,
            Cut::First => first_split::spare_bits(group),
        };
        let setting = Setting::new(group, family, primes, limits, spare_bits)?;
        // If symmetries permute the three rational zeros, any one of them may have the largest ξ.
        let only_largest = !family.is_affine()
            && automorphisms
                .iter()
                .filter(|map| map.is_unimodular())
                .count()
                == 5;
        let roots = Cell::roots(
            &setting,
            group.has_coset().then(|| group.rank() - 1),
            only_largest,
        );
        // No cell has a larger total than the limits. The 1 covers the rounding of doubles.
        let most_total = limits.total().to_f64() + 1.0;
        Some(Sieve {
            filter: Filter::new(&setting),
            recovery: Recovery::new(group, height_bits(limits, most_total)),
            cost: estimate::of_tree(&setting, &roots),
            family,
            primes,
            limits,
            automorphisms,
            generators: group.generators().clone(),
            setting,
            roots,
            cut,
        })
    }

    /// That of the equation whose solutions it lists.
    pub(crate) fn family(&self) -> &Family {
        self.family
    }

    /// A rough time in seconds, on one thread.
    pub(crate) fn seconds(&self) -> f64 {
        self.cost / 1e9
    }

    /// Every solution, if all of the work is done.
    pub(crate) fn run(&self, supervisor: &dyn Supervisor) -> Gathered {
        supervisor.started(&Stage {
            activity: Activity::Sieve,
            seconds: self.seconds(),
        });
        self.run_in(
            pieces::count_for(self.seconds()),
            supervisor,
            &AtomicU64::new(0),
        )
    }

    fn split<'s>(&'s self, items: &'s [Item], count: usize) -> Split<'s, Item> {
        let context = (&self.generators, self.limits);
        Split::new(self.family, self.primes, context, items, count)
    }

    /// Whether it is long enough to have pieces.
    pub(crate) fn is_long(&self) -> bool {
        pieces::count_for(self.seconds()) > 1
    }

    /// Whether the supervisor knows any of them.
    pub(crate) fn was_begun(&self, supervisor: &dyn Supervisor) -> bool {
        let (items, count) = self.items(pieces::count_for(self.seconds()));
        self.split(&items, count).was_begun(supervisor)
    }

    /// The items for about `count` pieces, and the true number of those.
    fn items(&self, count: usize) -> (Vec<Item>, usize) {
        if self.cut == Cut::First {
            return first_split::cut(&self.setting, &self.roots);
        }
        let subtrees = match count {
            1 => FEW_ITEMS,
            _ => (count * SUBTREES_PER_PIECE).min(MOST_SUBTREES),
        };
        let part_cost = self.cost / FEW_ITEMS.max(count * ITEMS_PER_PIECE) as f64;
        let items = items::cut(&self.setting, &self.roots, subtrees, part_cost);
        let count = count.min(items.len());
        (items, count)
    }

    /// The same in about `count` pieces. It adds its work to `spent`.
    fn run_in(&self, count: usize, supervisor: &dyn Supervisor, spent: &AtomicU64) -> Gathered {
        let (items, count) = self.items(count);
        let quiet = Quiet(supervisor);
        let work = |item: &Item| {
            let supervisor: &dyn Supervisor = if count > 1 { &quiet } else { supervisor };
            let walk = Walk {
                sieve: self,
                supervisor,
                spent,
                points: Mutex::default(),
                has_gap: false.into(),
            };
            match item.part {
                Some(part) => walk.list(&item.cell, part),
                None => walk.visit(item.cell.clone(), FORKS),
            }
            Gathered {
                points: walk
                    .points
                    .into_inner()
                    .expect("no thread panics with the lock"),
                is_whole: !walk.has_gap.into_inner(),
            }
        };
        let mut gathered = if count > 1 {
            self.split(&items, count).run(supervisor, work)
        } else {
            Gathered::join(items.par_iter().with_max_len(1).map(work).collect())
        };
        let images = gathered
            .points
            .par_iter()
            .flat_map_iter(|t| self.automorphisms.iter().map(|map| map.apply(t)));
        let images = Gathered {
            points: images.filter(|t| self.is_solution(t)).collect(),
            is_whole: true,
        };
        gathered.points.retain(|t| self.is_solution(t));
        let all = Gathered::join(vec![gathered, images]);
        assert!(
            !all.is_whole || self.holds_the_smallest(&all.points),
            "the sieve missed a small solution"
        );
        all
    }

    /// A guard that costs next to nothing, against a fault that would lose a whole class of solutions.
    fn holds_the_smallest(&self, points: &[Point]) -> bool {
        const HEIGHT: i64 = 4;
        let pairs = (-HEIGHT..=HEIGHT).flat_map(|x| (1..=HEIGHT).map(move |y| (x, y)));
        let small = pairs
            .chain([(1, 0)])
            .map(|(x, y)| Point::new(x.into(), y.into()));
        small
            .filter(|t| self.is_solution(t))
            .all(|t| points.binary_search(&t).is_ok())
    }

    fn is_solution(&self, t: &Point) -> bool {
        self.family.solution_at(t, self.primes).is_some()
    }

    /// Whether the point is a solution, or stands for one: of u and 1/u only one may be listed.
    fn leads_to_a_solution(&self, t: &Point) -> bool {
        let may_stand_in = |map: &&Matrix| {
            self.setting.is_symmetric && (self.family.is_affine() || !map.is_unimodular())
        };
        self.is_solution(t)
            || self
                .automorphisms
                .iter()
                .filter(may_stand_in)
                .any(|map| self.is_solution(&map.apply(t)))
    }
}

/// log₂ of a bound on the height of a point with Σ e_w ≤ `total`.
fn height_bits(limits: &Limits, total: f64) -> u32 {
    let log_height = limits.log_height(&Fixed::from_f64(total * shape::OUTWARD + 0.01));
    (log_height.to_f64() / std::f64::consts::LN_2) as u32 + 2
}

/// The work on one item.
struct Walk<'a> {
    sieve: &'a Sieve<'a>,
    supervisor: &'a dyn Supervisor,
    /// Nanoseconds, by the model of the estimate.
    spent: &'a AtomicU64,
    points: Mutex<Vec<Point>>,
    /// Whether some cell was not listed in full.
    has_gap: AtomicBool,
}

impl Walk<'_> {
    /// Counts work, and says whether to go on.
    fn spend(&self, nanoseconds: f64) -> ControlFlow<()> {
        const REPORT_EVERY: u64 = 1 << 24;
        let before = self.spent.fetch_add(nanoseconds as u64, Relaxed);
        if before % REPORT_EVERY + nanoseconds as u64 >= REPORT_EVERY {
            self.supervisor
                .advanced((before as f64 / self.sieve.cost).min(0.99));
        }
        if self.supervisor.is_cancelled() {
            self.has_gap.store(true, Relaxed);
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn visit(&self, cell: Cell, forks: u32) {
        if self.spend(tree::cost_of_cell(&cell)).is_break() {
            return;
        }
        match tree::fate(&self.sieve.setting, cell) {
            Fate::Listed(cell, _) => self.list(&cell, Part::WHOLE),
            Fate::Split(cells) if forks > 0 => cells
                .into_par_iter()
                .for_each(|cell| self.visit(cell, forks - 1)),
            Fate::Split(cells) => cells.into_iter().for_each(|cell| self.visit(cell, 0)),
        }
    }

    /// Tests every element of the cell's lattice that lies in its region.
    fn list(&self, cell: &Cell, part: Part) {
        let Sieve {
            setting,
            filter,
            recovery,
            limits,
            ..
        } = self.sieve;
        let (region, most) = (shape::region(setting, cell), cell.total(setting));
        let mut test = |element: &[Int]| {
            let point = filter
                .total(setting, cell, most, element)
                .and_then(|total| recovery.point(element, height_bits(limits, total)));
            if let Some(t) = point.filter(|t| self.sieve.leads_to_a_solution(t)) {
                self.points
                    .lock()
                    .expect("no thread panics with the lock")
                    .push(t);
            }
        };
        match Enumeration::new(&cell.lattice, &region, setting.is_symmetric) {
            Some(listing) => {
                _ = listing.run(part, &mut test, &mut |steps| {
                    self.spend(steps as f64 * tree::STEP_COST)
                })
            }
            None => self.has_gap.store(true, Relaxed),
        }
    }
}
