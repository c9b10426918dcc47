//! Goes round the places, improving each bound, until little is gained.

use super::cubic::{self, angles, depth_step, real_bits, real_step};
use super::ellipsoid::Ellipsoid;
use super::limits::Limits;
use super::thinning::{Thinning, Unfinished};
use thue_mahler_algebra::{Family, Int};
use thue_mahler_units::{Group, Logarithm, RealLogs};

/// A round that takes less than 1/this off the sum of the bounds is the last.
const LEAST_GAIN: i64 = 8;

/// The whole reduction, as a referee would check it.
#[derive(Clone, Debug)]
pub struct Reduction {
    /// The bounds from modularity, and then those after each round. Within a round the real place
    /// comes first and then the primes in order, and each step uses the bounds before it.
    pub rounds: Vec<Limits>,
}

struct Reducer<'a> {
    group: &'a Group,
    family: &'a Family,
    limits: Limits,
    proceed: &'a dyn Fn() -> bool,
    /// The finest logarithms so far. Those at a prime come with the depth that they are exact for.
    real: Option<RealLogs>,
    p_adic: Vec<(u32, Vec<Logarithm>)>,
}

impl Reduction {
    /// `None` if it is stopped. `progress` hears the fraction done, and says whether to go on.
    pub(crate) fn new(
        group: &Group,
        family: &Family,
        primes: &[u64],
        progress: &dyn Fn(f64) -> bool,
    ) -> Option<Reduction> {
        Reduction::from_limits(
            group,
            family,
            Limits::first(group.torus(), family, primes),
            progress,
        )
    }

    pub(super) fn from_limits(
        group: &Group,
        family: &Family,
        limits: Limits,
        progress: &dyn Fn(f64) -> bool,
    ) -> Option<Reduction> {
        let (mut rounds, count) = (vec![limits.clone()], limits.depths.len());
        let done = std::cell::Cell::new(0.0);
        let proceed = || progress(done.get());
        let mut reducer = Reducer {
            group,
            family,
            limits,
            proceed: &proceed,
            real: None,
            p_adic: vec![(0, Vec::new()); count],
        };
        loop {
            let before = reducer.limits.total();
            reducer.limits.real = reducer.at_infinity()?.min(reducer.limits.real.clone());
            for place in 0..count {
                // The first round is nearly all the work.
                done.set(f64::max(
                    done.get(),
                    (place + 1) as f64 / (count + 2) as f64,
                ));
                let bound = reducer.at_prime(place)?;
                let depth = &mut reducer.limits.depths[place];
                depth.most = bound.min(depth.most.clone());
            }
            rounds.push(reducer.limits.clone());
            if !reducer.limits.total().has_gained_on(&before, LEAST_GAIN) {
                return Some(Reduction { rounds });
            }
        }
    }

    /// The last bounds.
    pub fn limits(&self) -> &Limits {
        &self.rounds[self.rounds.len() - 1]
    }
}

impl Reducer<'_> {
    fn real_logs(&mut self, thinness: u32) -> RealLogs {
        let bits = real_bits(self.group, &self.limits, thinness);
        self.real.take_if(|known| known.bits < bits);
        self.real
            .get_or_insert_with(|| self.group.real_logs(bits))
            .coarser(bits)
    }

    /// The present ellipsoid, a reduced lattice for it, and a guess at the bits that a step needs.
    fn start(&mut self) -> (Ellipsoid, Thinning, f64) {
        let real = self.real_logs(0);
        let ellipsoid = cubic::ellipsoid(self.group, self.family, &self.limits, &real);
        let thinning = Thinning::new(self.group.rank(), &ellipsoid);
        let guess = thinning.surplus(&ellipsoid)
            + ellipsoid.log_radius()
            + 2.0 * self.group.rank() as f64
            + 16.0;
        (ellipsoid, thinning, guess)
    }

    fn at_infinity(&mut self) -> Option<Int> {
        let (ellipsoid, thinning, guess) = self.start();
        with_enough_digits(guess as u32, |thinness| {
            let angles = angles(&self.real_logs(thinness));
            let at_zero = |angle| real_step((&ellipsoid, &thinning), angle, self.proceed);
            angles.iter().map(at_zero).collect()
        })
    }

    fn at_prime(&mut self, place: usize) -> Option<Int> {
        let ((ellipsoid, thinning, guess), p) = (self.start(), self.limits.depths[place].p);
        with_enough_digits((guess / Int::from(p).log2()) as u32 + 2, |depth| {
            let (known_depth, logarithms) = &mut self.p_adic[place];
            if *known_depth < depth {
                (*known_depth, *logarithms) = (depth, self.group.logarithms(&p.into(), depth));
            }
            let at_zero = |(zero, logarithm): (usize, &Logarithm)| {
                let zero = (zero, &logarithm.coarser(depth));
                depth_step(self.group, (&ellipsoid, &thinning), zero, self.proceed)
            };
            logarithms.iter().enumerate().map(at_zero).collect()
        })
    }
}

/// The largest of the bounds at the zeros of one place, or `None` if it is stopped. Where u is a unit,
/// log u vanishes only on torsion, so with enough digits each zero has one.
fn with_enough_digits(
    mut digits: u32,
    mut at_zeros: impl FnMut(u32) -> Result<Vec<Int>, Unfinished>,
) -> Option<Int> {
    loop {
        match at_zeros(digits) {
            Ok(bounds) => return Some(bounds.into_iter().max().expect("the place has a zero")),
            Err(Unfinished::NeedsDigits) => digits *= 2,
            Err(Unfinished::Stopped) => return None,
        }
    }
}
