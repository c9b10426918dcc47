//! The steps of the reduction, and the logarithms that they share.

use super::limits::Limits;
use super::rows::{self, angles, depth_step, real_bits, real_step};
use crate::bound::ellipsoid::Ellipsoid;
use crate::bound::fixed::Fixed;
use crate::bound::reduction::{Proceed, Progress, Reduction, Steps, with_enough_digits};
use crate::bound::thinning::{Pace, Thinning};
use thue_mahler_algebra::{Family, Int};
use thue_mahler_units::{Group, Logarithm, RealLogs};

struct Reducer<'a> {
    group: &'a Group,
    family: &'a Family,
    limits: Limits,
    pace: Pace,
    /// The finest logarithms so far. Those at a prime come with the depth that they are exact for.
    real: Option<RealLogs>,
    p_adic: Vec<(u32, Vec<Logarithm>)>,
}

impl Reduction {
    /// From the bounds of modularity. `None` if it is stopped.
    pub(crate) fn new(
        group: &Group,
        family: &Family,
        primes: &[u64],
        pace: Pace,
        progress: Progress,
    ) -> Option<Reduction> {
        Reduction::from_limits(
            group,
            family,
            Limits::first(group.torus(), family, primes),
            pace,
            progress,
        )
    }

    pub(super) fn from_limits(
        group: &Group,
        family: &Family,
        limits: Limits,
        pace: Pace,
        progress: Progress,
    ) -> Option<Reduction> {
        let reducer = Reducer {
            group,
            family,
            pace,
            real: None,
            p_adic: vec![(0, Vec::new()); limits.depths.len()],
            limits,
        };
        Reduction::by(reducer, progress)
    }
}

impl Steps for Reducer<'_> {
    type Limits = Limits;

    fn limits(&self) -> &Limits {
        &self.limits
    }

    fn total(&self) -> Fixed {
        self.limits.total()
    }

    fn place_count(&self) -> usize {
        1 + self.limits.depths.len()
    }

    fn has_fixed_exponents(&self) -> bool {
        self.limits.depths.is_empty() && !self.family.is_affine()
    }

    fn improve(&mut self, place: usize, proceed: Proceed) -> Option<()> {
        let (at_zeros, bound) = match place.checked_sub(1) {
            None => (self.at_infinity(proceed)?, &mut self.limits.real),
            Some(prime) => (
                self.at_prime(prime, proceed)?,
                &mut self.limits.depths[prime].most,
            ),
        };
        let largest = at_zeros.into_iter().max().expect("the place has a zero");
        *bound = largest.min(bound.clone());
        Some(())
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
        if self.real.is_none() && self.has_fixed_exponents() {
            // One computation then serves the ellipsoid and the step.
            let of_units = self.group.torus().unit_rank() as u32 * self.limits.real.bits();
            let rank = self.group.rank() as u32;
            self.real_logs(of_units + (rank + 1) * (self.group.index_bound().bits() + 5) + 16);
        }
        let real = self.real_logs(0);
        let ellipsoid = rows::ellipsoid(self.group, self.family, &self.limits, &real);
        let thinning = Thinning::at_pace(self.pace, self.group.rank(), &ellipsoid);
        let guess = thinning.surplus(&ellipsoid)
            + ellipsoid.log_radius()
            + 2.0 * self.group.rank() as f64
            + 16.0;
        (ellipsoid, thinning, guess)
    }

    fn at_infinity(&mut self, proceed: Proceed) -> Option<Vec<Int>> {
        let (ellipsoid, thinning, guess) = self.start();
        with_enough_digits(guess as u32, |thinness| {
            let angles = angles(&self.real_logs(thinness));
            let at_zero = |angle| real_step((&ellipsoid, &thinning), angle, proceed);
            angles.iter().map(at_zero).collect()
        })
    }

    fn at_prime(&mut self, place: usize, proceed: Proceed) -> Option<Vec<Int>> {
        let ((ellipsoid, thinning, guess), p) = (self.start(), self.limits.depths[place].p);
        with_enough_digits((guess / Int::from(p).log2()) as u32 + 2, |depth| {
            let (known_depth, logarithms) = &mut self.p_adic[place];
            if *known_depth < depth {
                (*known_depth, *logarithms) = (depth, self.group.logarithms(&p.into(), depth));
            }
            let at_zero = |(zero, logarithm): (usize, &Logarithm)| {
                let zero = (zero, &logarithm.coarser(depth));
                depth_step(self.group, (&ellipsoid, &thinning), zero, proceed)
            };
            logarithms.iter().enumerate().map(at_zero).collect()
        })
    }
}
