//! The height search: every solution up to a height, with no table and without factoring D.
//!
//! It follows a squarefree form G, the [`target`], which is h unless that has repeated factors.
//!
//! 1. [`cells`] covers the possible exponents with boxes. In each, a solution lies in one lattice
//!    and has |G| ≤ N, with N so small that the lattice should hold about one such point.
//! 2. [`lattice`] builds that lattice from its parent's.
//! 3. [`real`] and [`strips`] confine |G| ≤ N to a few rectangles along the lines of the zeros, and
//!    [`plane`] lists the lattice points in a rectangle.
//!
//! `docs/method/search.md` has the argument. Floats choose the boxes and the changes of basis, on which
//! no claim depends. Where one excludes a point, it is rounded outwards.

mod cells;
mod estimate;
mod lattice;
mod plane;
mod real;
mod rough;
mod strips;
mod symmetry;
mod target;
#[cfg(test)]
mod tests;
mod walk;
mod watch;

use crate::work::pieces::{self, Gathered, ITEMS_PER_PIECE, Split};
use crate::work::supervisor::{self, Activity, Quiet, Searched, Supervisor};
use cells::{Covering, Places};
use real::RealSide;
use target::Target;
use thue_mahler_algebra::{Factorisation, Family, Int, Matrix};
use walk::{Findings, Goal};
use watch::{Tally, Watch};

/// The height when none is given, if its estimate is within the budget.
pub(crate) fn default_height() -> Int {
    power_of_ten(30)
}

/// A search that is no part of a proof gives up a stage in which it comes to hold more solutions.
pub const MOST_SOLUTIONS: usize = 5_000_000;

/// Why a search did not go to its height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lowered {
    /// None was given, and the default would take too long.
    ForTime {
        /// The estimate for the default, on one thread.
        seconds: f64,
    },
    /// It met more than [`MOST_SOLUTIONS`].
    ForRoom,
}

/// How far to search.
#[derive(Clone, Copy)]
pub(crate) enum Reach<'a> {
    Height(&'a Int),
    /// The same, but a lower height would be worth nothing.
    Proof(&'a Int),
    /// To the default height, or as far as this many seconds allow.
    Within(f64),
}

/// A search of more nanoseconds than this is preceded by shorter ones, so that Ctrl-C leaves a finished height.
const STAGE_FROM: f64 = 2e8;

/// Only a cubic comes with its symmetries. With fewer primes, finding them costs more than it saves.
const SYMMETRIES_FROM: usize = 3;

/// A search that is ready to run.
pub struct Plan<'a> {
    family: &'a Family,
    primes: &'a [u64],
    symmetries: Vec<Matrix>,
    /// A solution's image under a symmetry is at most this many times as high.
    stretch: Int,
    places: Places,
    real: RealSide,
    /// Ascending in height. The last is the goal.
    stages: Vec<Stage>,
    most_solutions: Option<usize>,
}

struct Stage {
    height: Int,
    crowd: f64,
    cost: f64,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        family: &'a Family,
        primes: &'a [u64],
        multiplier: &Factorisation,
        automorphisms: &[Matrix],
        reach: Reach,
    ) -> Plan<'a> {
        let goal = match reach {
            Reach::Height(height) | Reach::Proof(height) => height.clone(),
            Reach::Within(_) => default_height(),
        };
        let mut symmetries: Vec<Matrix> = automorphisms
            .iter()
            .filter(|map| map.is_unimodular())
            .cloned()
            .collect();
        if family.cubic().is_none() && !family.is_affine() && primes.len() >= SYMMETRIES_FROM {
            symmetries = family.form().automorphisms();
        }
        let mut stretch = symmetries
            .iter()
            .map(Matrix::stretch)
            .max()
            .unwrap_or(Int::ONE);
        // A form that is far from reduced has symmetries that cost more height than they save work.
        if family.is_affine() || stretch.bits() > 2 + goal.bits() / 8 {
            (symmetries, stretch) = (Vec::new(), Int::ONE);
        }
        let stretched = &goal * &stretch;
        let target = Target::new(family);
        let real = RealSide::new(&target.form, &stretched);
        let places = Places::new(&target, primes, multiplier, &symmetries, &real, &stretched);
        let mut plan = Plan {
            family,
            primes,
            symmetries,
            stretch,
            places,
            real,
            stages: Vec::new(),
            most_solutions: (!matches!(reach, Reach::Proof(_))).then_some(MOST_SOLUTIONS),
        };

        let mut stage = plan.stage(goal);
        if let Reach::Within(seconds) = reach
            && stage.cost > seconds * 1e9
        {
            stage = plan.highest_within(seconds * 1e9, &stage.height);
        }
        while !matches!(reach, Reach::Proof(_))
            && stage.cost > STAGE_FROM
            && stage.height > Int::ONE
        {
            let before = plan.highest_within(stage.cost.min(1e15) / 12.0, &stage.height);
            plan.stages.insert(0, std::mem::replace(&mut stage, before));
        }
        plan.stages.insert(0, stage);
        plan
    }

    fn covering(&self, height: &Int, crowd: f64) -> Covering<'_> {
        Covering::new(&self.places, &(height * &self.stretch), crowd)
    }

    /// The cheapest way to reach `height`. With many primes it pays to stop splitting early, and
    /// to try more points in each cell.
    fn stage(&self, height: Int) -> Stage {
        let cost = |crowd| estimate::total(&self.covering(&height, crowd), &self.real);
        let mut best = (cells::USUAL_CROWD, cost(cells::USUAL_CROWD));
        if best.1 > STAGE_FROM {
            for crowd in [2.0, 5.0, 8.0] {
                match cost(crowd) {
                    other if other <= best.1 => best = (crowd, other),
                    _ => break,
                }
            }
            let whole_box = cost(f64::INFINITY);
            best = if whole_box <= best.1 {
                (f64::INFINITY, whole_box)
            } else {
                best
            };
        }
        // With this many primes, the solutions themselves can be most of the work.
        let listing = if self.places.places.len() > 8 {
            estimate::listing(self.family, self.primes, &height)
        } else {
            0.0
        };
        Stage {
            height,
            crowd: best.0,
            cost: best.1 + listing,
        }
    }

    /// The highest power of ten below `height` whose estimate is within `budget`, or else 1.
    fn highest_within(&self, budget: f64, height: &Int) -> Stage {
        let (mut low, mut high) = (0, (height - 1).to_string().len() as u32);
        let mut best = None;
        while high - low > 1 {
            let middle = (low + high) / 2;
            match self.stage(power_of_ten(middle)) {
                stage if stage.cost <= budget => (low, best) = (middle, Some(stage)),
                _ => high = middle,
            }
        }
        best.unwrap_or_else(|| self.stage(Int::ONE))
    }

    /// The height that the search will reach.
    pub fn height(&self) -> &Int {
        &self.stages[self.stages.len() - 1].height
    }

    /// A rough time in seconds, on one thread.
    pub fn seconds(&self) -> f64 {
        self.stages.iter().map(|stage| stage.cost).sum::<f64>() / 1e9
    }

    pub(crate) fn run(&self, supervisor: &dyn Supervisor) -> Searched {
        supervisor.started(&supervisor::Stage {
            activity: Activity::Search(self.height().clone()),
            seconds: self.seconds(),
        });
        let tally = Tally::new(self.most_solutions);
        let (mut height, mut points, mut before) = (None, Vec::new(), 0.0);
        for stage in &self.stages {
            let watch = Watch {
                supervisor,
                tally: &tally,
                before,
                cost: stage.cost,
                total: self.seconds() * 1e9,
            };
            let gathered = self.run_stage(stage, &watch);
            // What this stage has met by now depends on the threads, so none of it is kept.
            if tally.is_over() {
                break;
            }
            if gathered.is_whole {
                height = Some(stage.height.clone());
            }
            let earlier = Gathered {
                points,
                is_whole: true,
            };
            points = Gathered::join(vec![earlier, gathered]).points;
            before += stage.cost;
            if supervisor.is_cancelled() {
                break;
            }
        }
        Searched { height, points }
    }

    fn run_stage(&self, stage: &Stage, watch: &Watch) -> Gathered {
        let covering = self.covering(&stage.height, stage.crowd);
        let goal = Goal {
            family: self.family,
            primes: self.primes,
            symmetries: &self.symmetries,
            tally: watch.tally,
            seconds: stage.cost / 1e9,
        };
        if pieces::count_for(goal.seconds) > 1 {
            return self.run_in_pieces(&covering, goal, stage.cost, watch);
        }
        let findings = Findings::new(goal, watch);
        if let Some(root) = covering.root() {
            walk::run(&covering, &self.real, root, &findings, stage.cost);
        }
        Gathered {
            points: findings.into_points(),
            is_whole: !watch.is_cancelled(),
        }
    }

    fn run_in_pieces(
        &self,
        covering: &Covering,
        goal: Goal,
        cost: f64,
        supervisor: &dyn Supervisor,
    ) -> Gathered {
        let count = pieces::count_for(cost / 1e9);
        let cells = covering.frontier(count * ITEMS_PER_PIECE);
        // A search of a few huge cells still shows how far it has got.
        let (quiet, count) = (Quiet(supervisor), count.min(cells.len()));
        let listener: &dyn Supervisor = if count < ITEMS_PER_PIECE {
            supervisor
        } else {
            &quiet
        };
        let context = ("search", &covering.height);
        Split::new(self.family, self.primes, context, &cells, count).run(supervisor, |cell| {
            let findings = Findings::new(goal, listener);
            walk::run(
                covering,
                &self.real,
                cell.clone(),
                &findings,
                cost / cells.len() as f64,
            );
            Gathered {
                points: findings.into_points(),
                is_whole: !supervisor.is_cancelled(),
            }
        })
    }
}

fn power_of_ten(exponent: u32) -> Int {
    Int::from(10).pow(exponent)
}
