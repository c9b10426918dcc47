//! The steps of the reduction: what an empty ellipsoid says of the nearness at one place.

use super::rows::{self, LocalForms, LocalLogs, flat_order};
use super::{Nearness, Setting};
use crate::bound::ellipsoid::Ellipsoid;
use crate::bound::fixed::Fixed;
use crate::bound::reduction::{Proceed, Steps, with_enough_digits};
use crate::bound::thinning::{Line, Thinning, Unfinished, Watch};
use rayon::prelude::*;
use thue_mahler_algebra::{Complex, Int, Real};
use thue_mahler_units::{FieldGroup, InfiniteLogs};

/// A step whose lattice must thin by fewer bits, times its rank squared, stays on one thread.
const PARALLEL_FROM: f64 = 3e4;

/// The logarithms have this many bits beyond those of the forms that are made from them.
const GUARD_BITS: u32 = 12;

pub(super) struct Reducer<'a> {
    setting: &'a Setting<'a>,
    group: &'a FieldGroup,
    limits: Nearness,
    /// The finest logarithms so far, with the zeros to as many bits.
    infinite: Option<(InfiniteLogs, Vec<Complex>)>,
    local: Vec<Option<LocalLogs>>,
}

/// What a step starts from.
struct Start {
    ellipsoid: Ellipsoid,
    thinning: Thinning,
    /// A guess at the bits that each form needs.
    bits: f64,
    is_long: bool,
}

/// An E ≥ 1 from which on n − 2 forms of at most 4W exp(−E) have a length below 2^−`thinness`. It has
/// exp(E) ≥ 4Wn · 2^thinness.
pub(super) fn least_excess(thinness: i64, flat_order: i64, degree: usize) -> Real {
    let scale = Int::from(4 * flat_order * degree as i64);
    let log_scale = Real::ln_of(&scale, 64);
    let log_thinness = Real::ln_of(&2.into(), 64).times(&thinness.into());
    (&log_scale + &log_thinness).max(&Real::ratio(1, 1, 64))
}

impl<'a> Reducer<'a> {
    pub(super) fn new(
        setting: &'a Setting,
        group: &'a FieldGroup,
        limits: Nearness,
    ) -> Reducer<'a> {
        Reducer {
            setting,
            group,
            limits,
            infinite: None,
            local: setting.completions.iter().map(|_| None).collect(),
        }
    }

    /// Makes the logarithms fine enough for forms with a limit of 2^−`thinness`, and returns their bits.
    fn refine(&mut self, thinness: u32) -> u32 {
        let bits = rows::power(self.setting, self.group, &self.limits).real_bits(thinness);
        let fine = bits + GUARD_BITS;
        if self
            .infinite
            .as_ref()
            .is_none_or(|(logs, _)| logs.bits < fine)
        {
            let zeros = self.setting.zeros(fine + GUARD_BITS);
            self.infinite = Some((self.group.infinite_logs(fine), zeros));
        }
        bits
    }

    fn logs(&self) -> (&InfiniteLogs, &[Complex]) {
        let (logs, zeros) = self.infinite.as_ref().expect("they were refined");
        (logs, zeros)
    }

    fn start(&mut self) -> Start {
        let (rank, forms) = (
            self.group.rank() as f64 + 1.0,
            self.setting.degree() as f64 - 2.0,
        );
        if self.infinite.is_none() && self.setting.has_real_zero() {
            // One computation then serves the ellipsoid and the first step.
            let bits = f64::from(self.limits.total().whole_above().bits())
                + self.group.index_bound().log2();
            self.refine(((bits + 4.0) * rank / forms) as u32 + 32);
        }
        self.refine(0);
        let ellipsoid = rows::ellipsoid(self.setting, self.group, &self.limits, self.logs().0);
        let ellipsoid = ellipsoid.expect("the guard bits cover the mean");
        let thinning = Thinning::new(self.group.rank() + 1, &ellipsoid);
        let surplus = thinning.surplus(&ellipsoid);
        Start {
            bits: (surplus + 2.0 * rank) / forms + ellipsoid.log_radius() + 16.0,
            is_long: surplus * rank * rank > PARALLEL_FROM,
            ellipsoid,
            thinning,
        }
    }

    /// H(α) for a solution whose power lies on the line of this point. `None` if no solution does, as k = 0.
    fn height_on_line(&self, point: &[Int]) -> Option<Real> {
        let (exponents, k) = (&point[..self.group.rank()], &point[self.group.rank()]);
        let exponents = Vec::from_iter(exponents.iter().map(|a| a * k.signum()));
        self.group.height(&exponents).over(&Real::new(&k.abs(), 64))
    }

    /// Where θᵢ − θ is a rational combination of the generators, that line stays at any precision. Its
    /// H is at most n (4h + 2 log 2), so such lines are spared, and the final bound covers them.
    fn spares(&self, point: &[Int]) -> bool {
        let of_ratio =
            &self.setting.geometry.height_of_zeros.times(&4.into()) + &Real::ratio(3, 2, 64);
        let most = of_ratio.times(&(self.setting.degree() as u64).into());
        self.height_on_line(point)
            .is_none_or(|height| height.is_below(&most))
    }

    /// Takes the step at each of some zeros. Returns the largest result, and the lines that were spared.
    fn at_each<Zero: Sync, T: Ord + Send>(
        &self,
        zeros: &[Zero],
        start: &Start,
        proceed: Proceed,
        step: impl Fn(&Zero, Watch) -> Result<(T, Line), Unfinished> + Sync,
    ) -> Result<(T, Vec<Line>), Unfinished> {
        let at_zero = |zero: &Zero| {
            let spares = &|point: &[Int]| self.spares(point);
            step(zero, Watch { proceed, spares })
        };
        let outcomes: Result<(Vec<T>, Vec<Line>), Unfinished> = match start.is_long {
            true => zeros.par_iter().map(at_zero).collect(),
            false => zeros.iter().map(at_zero).collect(),
        };
        let (results, lines) = outcomes?;
        Ok((
            results.into_iter().max().expect("the place has a zero"),
            lines,
        ))
    }

    /// A bound on z_∞. If z_∞ ≥ E + c_∞ with E ≥ 1, the nearest zero is real and each of its forms is at
    /// most 4W exp(−E). For a large E that puts the solution into a slab which is empty.
    pub(super) fn at_infinity(&mut self, proceed: Proceed) -> Option<(Int, Vec<Line>)> {
        let (start, places) = (self.start(), self.setting.fields().places());
        let real = Vec::from_iter((0..places.len()).filter(|&i| places[i].degree == 1));
        let (thinness, lines) = with_enough_digits(start.bits as u32, |thinness| {
            let bits = self.refine(thinness);
            self.at_each(&real, &start, proceed, |&place, watch| {
                let forms = rows::real_forms(self.setting, self.logs(), place, bits);
                start.thinning.by_slab(
                    &start.ellipsoid,
                    &forms.ok_or(Unfinished::NeedsDigits)?,
                    watch,
                )
            })
        })?;
        let least = least_excess(thinness, flat_order(self.setting), self.setting.degree());
        Some((
            (&least + &self.setting.geometry.slack).integer_above(),
            lines,
        ))
    }

    /// A bound on v_p(F). If that is at least d + c_p with d ≥ 1, the nearest zero lies in Q_p and p^d divides
    /// every εⱼ.
    pub(super) fn at_prime(&mut self, number: usize, proceed: Proceed) -> Option<(Int, Vec<Line>)> {
        let (start, (p, completion)) = (self.start(), &self.setting.completions[number]);
        let (depth, lines) = with_enough_digits((start.bits / p.log2()) as u32 + 2, |depth| {
            if self.local[number]
                .as_ref()
                .is_none_or(|logs| logs.depth < depth)
            {
                self.local[number] = LocalLogs::new(self.group, completion, depth, proceed);
            }
            let LocalLogs { offset, zeros, .. } =
                self.local[number].as_ref().ok_or(Unfinished::Stopped)?;
            let modulus = p.pow(depth + offset);
            let (digits, lines) =
                self.at_each(zeros, &start, proceed, |forms: &LocalForms, watch| {
                    let coarser =
                        |form: &Vec<Int>| Vec::from_iter(form.iter().map(|c| c.modulo(&modulus)));
                    let congruences = Vec::from_iter(forms.congruences.iter().map(coarser));
                    let balanced = start
                        .thinning
                        .within_kernel(forms.equations.clone(), &start.ellipsoid);
                    balanced.by_congruence(&start.ellipsoid, p, &congruences, depth + offset, watch)
                })?;
            Ok((digits.saturating_sub(*offset).max(1), lines))
        })?;
        Some(((depth - 1 + self.setting.slack_at(p)).into(), lines))
    }

    /// A bound on log max(|x|, |y|) for the solutions on these lines: H(α) + 2h + log 2.
    pub(super) fn log_height_on(&self, lines: &[Line]) -> Int {
        let rest =
            &self.setting.geometry.height_of_zeros.times(&2.into()) + &Real::ln_of(&2.into(), 64);
        let heights = lines
            .iter()
            .flatten()
            .filter_map(|point| self.height_on_line(point));
        heights
            .map(|height| (&height + &rest).integer_above())
            .max()
            .unwrap_or(Int::ZERO)
    }
}

impl Steps for Reducer<'_> {
    type Limits = Nearness;

    fn limits(&self) -> &Nearness {
        &self.limits
    }

    fn total(&self) -> Fixed {
        self.limits.total()
    }

    fn place_count(&self) -> usize {
        usize::from(self.setting.has_real_zero()) + self.setting.completions.len()
    }

    fn has_fixed_exponents(&self) -> bool {
        self.setting.completions.is_empty()
    }

    fn improve(&mut self, place: usize, proceed: Proceed) -> Option<()> {
        let prime = place.checked_sub(self.setting.has_real_zero().into());
        let (bound, lines) = match prime {
            None => self.at_infinity(proceed)?,
            Some(number) => self.at_prime(number, proceed)?,
        };
        let log_height = self.log_height_on(&lines);
        let known = match prime {
            None => &mut self.limits.real,
            Some(number) => self.limits.at_mut(&self.setting.completions[number].0),
        };
        if bound < *known {
            *known = bound;
            self.limits.set_aside = log_height.max(self.limits.set_aside.clone());
        }
        Some(())
    }
}
