//! The lattice proof: a bound on the height, and then the quicker way to list what lies below it.

use crate::bound::limits::is_away_from_the_zero;
use crate::bound::{Argument, HeightBound, is_admissible};
use crate::evidence::{Evidence, LatticeProof, Listing, Proof, Shortfall, Shows};
use crate::search::{Plan, Reach};
use crate::sieve::Sieve;
use crate::supervisor::{Activity, Job, Searched, Stage, Supervisor, Task};
use thue_mahler_algebra::{Factorisation, Family, Int, Matrix, Point, rational_zeros};
use thue_mahler_units::{Budget, Completion, Finder, Kind, NotFound};

/// Past these sizes the work would never end.
const MOST_FIELD_DIGITS: u32 = 36;
const MOST_RANK: usize = 60;

/// A multiplier that resists factoring is blamed for a listing of more seconds than this.
const LONG_WITHOUT_FACTORS: f64 = 8.0;

/// Work of fewer seconds is over before the other way could be set up.
const QUICK: f64 = 0.005;

/// With this many primes at which h has zeros, the search is never the quicker.
const MANY_PRIMES: usize = 9;

/// No prime of m may have more bits, since its ideals are found by factoring numbers of half the size.
const LARGEST_PRIME_BITS: u32 = 256;

/// A rough time to find the S-units, which about doubles with each digit of the discriminant.
fn units_seconds(field_digits: u32) -> f64 {
    4.0 * libm::exp2(f64::from(field_digits) - 28.0)
}

/// The estimate for the S-units and the reduction, unless it is past the allowance.
fn seconds_to_bound(
    digits: u32,
    rank: usize,
    primes: usize,
    allowance: f64,
) -> Result<f64, Shortfall> {
    let (units, reduction) = (
        units_seconds(digits),
        HeightBound::reduction_seconds(rank, primes),
    );
    let is_possible = digits <= MOST_FIELD_DIGITS && rank <= MOST_RANK;
    if is_possible && units + reduction <= allowance {
        Ok(units + reduction)
    } else if digits > MOST_FIELD_DIGITS || (is_possible && units > reduction) {
        Err(Shortfall::LargeField {
            digits,
            is_possible,
        })
    } else {
        Err(Shortfall::LargeRank { rank, is_possible })
    }
}

/// One equation, with what its family's solver knows.
pub(crate) struct Prover<'a> {
    pub(crate) family: &'a Family,
    pub(crate) primes: &'a [u64],
    pub(crate) multiplier: &'a Factorisation,
    pub(crate) automorphisms: &'a [Matrix],
    pub(crate) finder: &'a Finder,
    /// Those that the answer lists as assumptions.
    pub(crate) probable_primes: &'a [Int],
}

/// A listing that is ready to run.
pub(crate) enum Finish<'a> {
    Roots,
    Search(Box<Plan<'a>>),
    Sieve(Box<Sieve<'a>>),
}

impl Finish<'_> {
    fn listing(&self) -> Listing {
        match self {
            Finish::Roots => Listing::Roots,
            Finish::Search(_) => Listing::Search,
            Finish::Sieve(_) => Listing::Sieve,
        }
    }

    pub(crate) fn seconds(&self) -> f64 {
        match self {
            Finish::Roots => 0.0,
            Finish::Search(plan) => plan.seconds(),
            Finish::Sieve(sieve) => sieve.seconds(),
        }
    }
}

impl<'a> Prover<'a> {
    /// A height that no solution exceeds, and how many of the allowed seconds that takes.
    pub(crate) fn bound(
        &self,
        allowance: f64,
        supervisor: &dyn Supervisor,
    ) -> Result<(HeightBound, f64), Shortfall> {
        let torus = self.finder.torus();
        if let Some(bound) = HeightBound::elementary(torus, self.family, self.primes) {
            return Ok((bound, 0.0));
        }
        if !self.multiplier.is_complete()
            || self
                .multiplier
                .primes()
                .any(|p| p.bits() > LARGEST_PRIME_BITS)
        {
            return Err(Shortfall::Multiplier);
        }
        let mut primes: Vec<Int> = self
            .primes
            .iter()
            .map(|&p| p.into())
            .chain(self.multiplier.primes().cloned())
            .collect();
        primes.sort();
        primes.dedup();
        let rank_at = |p: &Int| Completion::new(torus, p).rank();
        let rank = torus.unit_rank() + primes.iter().map(rank_at).sum::<usize>();
        // The more primes there are, the more a smaller index saves. The sieve needs it to be 1.
        let varying = self
            .primes
            .iter()
            .filter(|&&p| rank_at(&p.into()) > 0)
            .count();
        let with_depth = if is_away_from_the_zero(self.family) {
            0
        } else {
            varying
        };
        let seconds = seconds_to_bound(self.finder.field_digits(), rank, with_depth, allowance)?;
        let budget = Budget {
            field_digits: MOST_FIELD_DIGITS,
            saturation: if varying < 2 {
                1
            } else {
                4 << (2 * varying.min(6))
            },
        };

        let progress = |fraction: f64| {
            supervisor.advanced(fraction);
            !supervisor.is_cancelled()
        };
        supervisor.started(&Stage {
            activity: Activity::Units,
            seconds: 0.0,
        });
        let group = self
            .finder
            .group(&primes, budget, &progress)
            .map_err(|cause| match cause {
                NotFound::LargeField(digits) => Shortfall::LargeField {
                    digits,
                    is_possible: false,
                },
                NotFound::BasePoint | NotFound::Relations => Shortfall::Units,
                NotFound::Stopped => Shortfall::Stopped,
            })?;
        if !is_admissible(&group, self.family, self.primes, self.probable_primes) {
            return Err(Shortfall::Units);
        }
        supervisor.started(&Stage {
            activity: Activity::Reduction,
            seconds: 0.0,
        });
        HeightBound::modular(group, self.family, self.primes, &progress)
            .map(|bound| (bound, seconds))
            .ok_or(Shortfall::Stopped)
    }

    pub(crate) fn sieve<'b>(&self, bound: &'b HeightBound) -> Option<Finish<'b>>
    where
        'a: 'b,
    {
        let Argument::Modular(group, reduction) = &bound.argument else {
            return None;
        };
        let sieve = Sieve::new(
            group,
            self.family,
            self.primes,
            reduction.limits(),
            self.automorphisms,
        )?;
        Some(Finish::Sieve(sieve.into()))
    }

    /// The search or the sieve, whichever has the lower estimate.
    pub(crate) fn finish<'b>(&self, bound: &'b HeightBound) -> Finish<'b>
    where
        'a: 'b,
    {
        if matches!(bound.argument, Argument::Roots) {
            return Finish::Roots;
        }
        let search = || {
            let reach = Reach::Proof(&bound.height);
            Finish::Search(
                Plan::new(
                    self.family,
                    self.primes,
                    self.multiplier,
                    self.automorphisms,
                    reach,
                )
                .into(),
            )
        };
        // An estimate costs about as much as quick work does, so the likelier way is asked first.
        let has_many_primes = matches!(&bound.argument, Argument::Modular(group, _) if group.places().len() >= MANY_PRIMES);
        let is_sieve_likelier = self.finder.torus().kind() != Kind::Cubic || has_many_primes;
        let quicker = |a: Finish<'b>, b: Finish<'b>| if b.seconds() < a.seconds() { b } else { a };
        if is_sieve_likelier {
            return match self.sieve(bound) {
                Some(sieve) if sieve.seconds() < QUICK || has_many_primes => sieve,
                Some(sieve) => quicker(sieve, search()),
                None => search(),
            };
        }
        let search = search();
        match (search.seconds() > QUICK)
            .then(|| self.sieve(bound))
            .flatten()
        {
            Some(sieve) => quicker(search, sieve),
            None => search,
        }
    }

    pub(crate) fn outline(&self, bound: &HeightBound, finish: &Finish) -> LatticeProof {
        LatticeProof {
            bound: bound.clone(),
            field_discriminant: match bound.argument {
                Argument::Modular(..) => self.finder.field_discriminant(),
                _ => Int::ONE,
            },
            listing: finish.listing(),
            seconds: finish.seconds(),
        }
    }

    /// The points that are found, and whether they are all.
    pub(crate) fn list(&self, finish: &Finish, supervisor: &dyn Supervisor) -> (Vec<Point>, bool) {
        match finish {
            Finish::Roots => (self.integer_roots(), true),
            Finish::Search(plan) => {
                let searched = plan.run(supervisor);
                (
                    searched.points,
                    searched.height.as_ref() == Some(plan.height()),
                )
            }
            Finish::Sieve(sieve) => {
                let gathered = sieve.run(supervisor);
                (gathered.points, gathered.is_whole)
            }
        }
    }

    /// For a polynomial equal to ±m.
    fn integer_roots(&self) -> Vec<Point> {
        let roots = [1, -1].into_iter().flat_map(|sign| {
            let mut difference = self.family.form().0.clone();
            difference[3] = &difference[3] - sign * self.family.multiplier();
            rational_zeros(&difference)
        });
        roots
            .filter(|t| self.family.solution_at(t, &[]).is_some())
            .collect()
    }

    fn task(&self, job: Job<'a>) -> Task<'a> {
        Task {
            family: self.family,
            primes: self.primes,
            job,
        }
    }

    fn proved(&self, points: Vec<Point>, height: Int, listing: Listing) -> Evidence {
        let is_elementary =
            HeightBound::elementary(self.finder.torus(), self.family, self.primes).is_some();
        let proof = Proof::Lattice {
            height,
            is_elementary,
            listing,
        };
        Evidence::of_points(points, Shows::All(proof))
    }

    fn recalled(&self, allowance: f64, supervisor: &dyn Supervisor) -> Option<Evidence> {
        let recall = |listing| {
            let searched = supervisor.recall(&self.task(Job::Proof { allowance, listing }))?;
            Some(self.proved(searched.points, searched.height?, listing))
        };
        [Listing::Search, Listing::Sieve, Listing::Roots]
            .into_iter()
            .find_map(recall)
    }

    /// What the proof shows, from the supervisor's memory or within the allowed seconds.
    pub(crate) fn evidence(&self, allowance: f64, supervisor: &dyn Supervisor) -> Evidence {
        if let Some(evidence) = self.recalled(allowance, supervisor) {
            return evidence;
        }
        let short = |points, shortfall| Evidence::of_points(points, Shows::Short(shortfall));
        let (bound, spent) = match self.bound(allowance, supervisor) {
            Ok(bounded) => bounded,
            Err(shortfall) => return short(Vec::new(), shortfall),
        };
        let finish = self.finish(&bound);
        let seconds = spent + finish.seconds();
        if !self.multiplier.is_complete() && seconds > LONG_WITHOUT_FACTORS {
            return short(Vec::new(), Shortfall::Multiplier);
        } else if seconds > allowance {
            let seconds = seconds.min(1e18) as u64;
            return short(Vec::new(), Shortfall::Long { seconds });
        }
        // An older journal holds every solution, but not all that the answer says about them.
        let older = self.task(Job::OlderProof(allowance.is_finite()));
        let (points, is_whole) = match supervisor.recall(&older) {
            Some(searched) => (searched.points, true),
            None => self.list(&finish, supervisor),
        };
        if !is_whole {
            return short(points, Shortfall::Stopped);
        }
        let searched = Searched {
            height: Some(bound.height.clone()),
            points,
        };
        let listing = finish.listing();
        supervisor.finished(&self.task(Job::Proof { allowance, listing }), &searched);
        Evidence {
            lattice: Some(self.outline(&bound, &finish).into()),
            ..self.proved(searched.points, bound.height.clone(), listing)
        }
    }
}
