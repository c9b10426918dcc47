//! Goes round the places, improving each bound, until little is gained. Both proofs use this loop.

use super::cubic::Limits;
use super::fixed::Fixed;
use super::thinning::Unfinished;

/// A round that takes less than 1/this off the sum of the bounds is the last.
const LEAST_GAIN: i64 = 8;

/// Where no exponent varies, a search below this sum of the bounds costs less than one more round.
const LOW_ENOUGH: f64 = 400.0;

/// Hears the fraction that is done, and says whether to go on.
pub(crate) type Progress<'a> = &'a (dyn Fn(f64) -> bool + Sync);

/// Says whether to go on.
pub(super) type Proceed<'a> = &'a (dyn Fn() -> bool + Sync);

/// The whole reduction, as a referee would check it.
#[derive(Clone, Debug)]
pub struct Reduction<L = Limits> {
    /// The first bounds, and then those after each round. Within a round the real place comes first and
    /// then the primes in order, and each step uses the bounds before it.
    pub rounds: Vec<L>,
}

/// What a proof brings to the loop.
pub(super) trait Steps {
    /// A bound at each place.
    type Limits: Clone;

    fn limits(&self) -> &Self::Limits;

    /// The sum of the bounds.
    fn total(&self) -> Fixed;

    /// The number of places at which a solution can come near a zero.
    fn place_count(&self) -> usize;

    /// Whether the listing is a search in which no exponent varies, as for a Thue equation.
    fn has_fixed_exponents(&self) -> bool;

    /// Lowers the bound at one of them, if it can. `None` if it is stopped.
    fn improve(&mut self, place: usize, proceed: Proceed) -> Option<()>;
}

impl<L: Clone> Reduction<L> {
    /// `None` if it is stopped.
    pub(super) fn by(
        mut steps: impl Steps<Limits = L>,
        progress: Progress,
    ) -> Option<Reduction<L>> {
        let (mut rounds, count, mut done) =
            (vec![steps.limits().clone()], steps.place_count(), 0.0);
        loop {
            let before = steps.total();
            for place in 0..count {
                // The first round is nearly all the work.
                done = f64::max(done, place as f64 / (count + 1) as f64);
                steps.improve(place, &|| progress(done))?;
            }
            rounds.push(steps.limits().clone());
            let is_low = steps.has_fixed_exponents() && steps.total().to_f64() <= LOW_ENOUGH;
            if count == 0 || is_low || !steps.total().has_gained_on(&before, LEAST_GAIN) {
                return Some(Reduction { rounds });
            }
        }
    }

    /// The last bounds.
    pub fn limits(&self) -> &L {
        &self.rounds[self.rounds.len() - 1]
    }
}

/// What `attempt` gives with enough digits, or `None` if it is stopped. The logarithms vanish only on
/// torsion, or on one line that is spared, so some number of digits is enough.
pub(super) fn with_enough_digits<T>(
    mut digits: u32,
    mut attempt: impl FnMut(u32) -> Result<T, Unfinished>,
) -> Option<T> {
    loop {
        match attempt(digits) {
            Ok(result) => return Some(result),
            Err(Unfinished::NeedsDigits) => digits *= 2,
            Err(Unfinished::Stopped) => return None,
        }
    }
}
