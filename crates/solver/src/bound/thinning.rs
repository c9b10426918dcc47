//! Thins a lattice by congruences, or an ellipsoid by slabs, until they share no point but 0, or none
//! but those of one line that the proof can spare.
//!
//! Only the ellipsoid decides that; the rest finds where to ask. Nothing here depends
//! on the degree of the equation.

use super::ellipsoid::{Ellipsoid, RealForm, Row};
use thue_mahler_algebra::{Int, axis};
use thue_mahler_lattice::{Gauge, Lattice, Linear, Shape};

/// The most bits by which the lattice is thinned between two reductions.
const STRIDE: f64 = 30.0;

/// The basis grows by about this many bits in one leap. Within a leap, the strides are taken on the
/// coefficients of the basis, which are far shorter numbers than its entries.
const GROWTH_PER_LEAP: f64 = 40.0;

/// The exact test is made once no orthogonal part is below 2^−this of the radius.
const NEARLY_EMPTY: f64 = 0.4;

/// Orthogonal parts that differ by more bits than this would soon leave the range of doubles.
const WIDE_SPREAD: f64 = 200.0;

/// A double holds the square of a length of so many bits, with room to spare.
const MOST_BITS: f64 = 450.0;

/// How far a lattice is thinned at once. Both are sound, but they may stop at different bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    Leaps,
    /// The slower pace of the first release with pieces, whose stored pieces depend on its bounds.
    Strides,
}

/// Why a thinning has no result.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Unfinished {
    /// The form ran out of digits.
    NeedsDigits,
    /// It was told to stop, or doubles cannot hold its lengths.
    Stopped,
}

/// What a thinning asks as it goes.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    pub(crate) proceed: &'a dyn Fn() -> bool,
    /// Whether the multiples of this point may stay.
    pub(crate) spares: &'a dyn Fn(&[Int]) -> bool,
}

impl<'a> Watch<'a> {
    pub(crate) fn sparing_nothing(proceed: &'a dyn Fn() -> bool) -> Watch<'a> {
        Watch {
            proceed,
            spares: &|_| false,
        }
    }
}

/// The point whose multiples were spared, if any were.
pub(crate) type Line = Option<Vec<Int>>;

enum State {
    Empty(Line),
    /// By about this many bits.
    TooDense(f64),
}

/// A lattice that is kept reduced for an ellipsoid, as either of them changes.
#[derive(Clone)]
pub(crate) struct Thinning {
    lattice: Lattice,
    /// The number of variables.
    width: usize,
    /// log₂ of the shortest orthogonal part.
    log_unit: f64,
    /// log₂ of the length of each orthogonal part.
    logs: Vec<f64>,
    shape: Shape,
    /// log₂ of the unit of `shape`.
    log_unit_of_shape: f64,
    pace: Pace,
}

impl Thinning {
    /// All products of `rank` generators.
    pub(crate) fn new(rank: usize, ellipsoid: &Ellipsoid) -> Thinning {
        Thinning::at_pace(Pace::Leaps, rank, ellipsoid)
    }

    pub(crate) fn at_pace(pace: Pace, rank: usize, ellipsoid: &Ellipsoid) -> Thinning {
        let mut thinning = Thinning {
            lattice: Lattice::whole(rank),
            width: rank,
            log_unit: -ellipsoid.log_reach(),
            logs: Vec::new(),
            shape: Shape::default(),
            log_unit_of_shape: 0.0,
            pace,
        };
        // Doubles can follow the real forms only if those tighten by strides.
        let mut slack = ellipsoid.log_tightness() - STRIDE;
        while slack > 0.0 && pace == Pace::Leaps {
            thinning
                .lattice
                .reduce(&ellipsoid.loosened_gauges(thinning.log_unit, slack));
            slack -= STRIDE;
        }
        thinning.reduce(ellipsoid);
        thinning
    }

    fn reduce(&mut self, ellipsoid: &Ellipsoid) {
        // The unit follows the lengths, so that doubles can hold them.
        self.log_unit_of_shape = match self.spread() {
            spread if spread > WIDE_SPREAD => self.log_unit + spread / 2.0,
            _ => self.log_unit,
        };
        self.shape = self
            .lattice
            .reduced_shape(&ellipsoid.gauges(self.log_unit_of_shape));
        self.logs = self
            .shape
            .squares
            .iter()
            .map(|&square| libm::log2(square) / 2.0 + self.log_unit_of_shape)
            .collect();
        self.log_unit = self.logs.iter().copied().reduce(f64::min).unwrap_or(0.0);
    }

    /// By how many bits the longest orthogonal part exceeds the shortest.
    fn spread(&self) -> f64 {
        self.logs
            .iter()
            .map(|log| log - self.log_unit)
            .fold(0.0, f64::max)
    }

    /// Reduces the basis, and leaves out last vectors that no point of the ellipsoid needs.
    ///
    /// A form in few of the variables makes some vectors long far sooner than the others. Each later
    /// condition is stronger, so its points lie in the span of the rest too.
    fn reduce_and_trim(&mut self, ellipsoid: &Ellipsoid) -> Result<(), Unfinished> {
        self.reduce(ellipsoid);
        if !self.spread().is_finite() || self.logs.iter().any(|log| log.is_nan()) {
            return Err(Unfinished::Stopped);
        }
        let far = f64::max(self.log_unit + WIDE_SPREAD, ellipsoid.log_radius() + STRIDE);
        let needed = self
            .logs
            .iter()
            .rposition(|&log| log < far)
            .map_or(0, |last| last + 1);
        if needed < self.logs.len() && ellipsoid.holds_only_first(needed, self.lattice.basis()) {
            let basis = self.lattice.basis().take(needed).map(<[Int]>::to_vec);
            self.lattice = Lattice::spanned_by(basis.collect(), self.width);
            self.logs.truncate(needed);
            self.reduce(ellipsoid);
        }
        Ok(())
    }

    /// By how many bits the lattice is still too dense for the ellipsoid to be empty.
    pub(crate) fn surplus(&self, ellipsoid: &Ellipsoid) -> f64 {
        self.logs
            .iter()
            .map(|log| (ellipsoid.log_radius() - log).max(0.0))
            .sum()
    }

    fn state(&self, ellipsoid: &Ellipsoid, watch: Watch) -> State {
        let is_long = |log: &f64| log + NEARLY_EMPTY > ellipsoid.log_radius();
        if self.logs.iter().all(is_long) && ellipsoid.holds_only_zero(self.lattice.basis()) {
            return State::Empty(None);
        }
        let surplus = self.surplus(ellipsoid);
        let Some(first) = self
            .lattice
            .basis()
            .next()
            .filter(|first| (watch.spares)(first))
        else {
            return State::TooDense(surplus);
        };
        if self.logs[1..].iter().all(is_long) && ellipsoid.holds_only_first(1, self.lattice.basis())
        {
            return State::Empty(Some(first.to_vec()));
        }
        State::TooDense(surplus - (ellipsoid.log_radius() - self.logs[0]).max(0.0))
    }

    /// The products on which these forms vanish.
    pub(crate) fn within_kernel(
        &self,
        forms: impl IntoIterator<Item = Vec<Int>>,
        ellipsoid: &Ellipsoid,
    ) -> Thinning {
        let mut part = self.clone();
        for form in forms.into_iter().map(Linear::from_iter) {
            let rank = part.lattice.rank();
            assert!(part.lattice.keep_equal(&form, &Int::ZERO), "0 is a point");
            if part.lattice.rank() < rank {
                part.reduce(ellipsoid);
            }
        }
        part
    }

    /// A d for which p^d divides all the forms at no point of the ellipsoid but 0, or but those of a line.
    /// Their coefficients are known modulo p^`known_digits`.
    pub(crate) fn by_congruence(
        mut self,
        ellipsoid: &Ellipsoid,
        p: &Int,
        forms: &[Vec<Int>],
        known_digits: u32,
        watch: Watch,
    ) -> Result<(u32, Line), Unfinished> {
        let forms = Vec::from_iter(
            forms
                .iter()
                .map(|form| Linear::from_iter(form.iter().cloned())),
        );
        // The lattice is that on which `modulus` = p^digits divides the forms.
        let (mut digits, mut modulus) = (0, Int::ONE);
        loop {
            let more = match self.state(ellipsoid, watch) {
                State::Empty(line) => return Ok((digits, line)),
                State::TooDense(surplus) => {
                    ((self.leap(surplus, forms.len()) / p.log2()) as u32).max(1)
                }
            };
            if digits + more > known_digits {
                return Err(Unfinished::NeedsDigits);
            } else if !(watch.proceed)() {
                return Err(Unfinished::Stopped);
            }
            let step = p.pow(more);
            if forms.len() as f64 * step.log2() <= STRIDE || self.pace == Pace::Strides {
                for form in &forms {
                    assert!(
                        self.lattice.keep_divisible(form, &modulus, &step),
                        "0 is a point"
                    );
                }
            } else {
                self.leap_by_congruence(&forms, p, &modulus, more);
            }
            (digits, modulus) = (digits + more, modulus * step);
            self.reduce_and_trim(ellipsoid)?;
        }
    }

    /// The bits by which each of so many forms thins next.
    fn leap(&self, surplus: f64, forms: usize) -> f64 {
        let (each, rank) = (surplus / forms as f64, self.lattice.rank() as f64);
        // A leap stops short, since the surplus is only a guess.
        let mut longest = (GROWTH_PER_LEAP * rank / forms as f64).max(4.0 * STRIDE);
        if forms > 1 {
            // All the growth may fall on one vector, which must stay within the range of doubles.
            let above_unit = f64::max(self.spread() / 2.0, WIDE_SPREAD);
            longest = longest.min((MOST_BITS - above_unit).max(STRIDE));
        }
        if each < 2.0 * STRIDE || self.pace == Pace::Strides {
            each.min(STRIDE)
        } else {
            (each - STRIDE / 2.0).min(longest)
        }
    }

    /// Keeps the points at which `modulus` · p^`digits` divides the forms. The modulus divides them already.
    fn leap_by_congruence(&mut self, forms: &[Linear], p: &Int, modulus: &Int, digits: u32) {
        let further = p.pow(digits);
        let residue = |value: Int| {
            value
                .exact_div(modulus)
                .expect("the modulus divides")
                .modulo(&further)
        };
        let residues = Vec::from_iter(
            forms
                .iter()
                .map(|form| Linear::from_iter(self.lattice.values_of(form).map(residue))),
        );
        let coordinates = self.shape.coordinates();
        let gauges = Vec::from_iter(
            coordinates
                .iter()
                .map(|(form, log_scale)| Gauge::scaled(form, *log_scale)),
        );
        let mut part = Lattice::whole(self.lattice.rank());
        let stride = ((STRIDE / p.log2()) as u32).max(1);
        for done in (0..digits).step_by(stride as usize) {
            let (known, step) = (p.pow(done), p.pow(stride.min(digits - done)));
            for form in &residues {
                assert!(part.keep_divisible(form, &known, &step), "0 is a point");
                part.reduce(&gauges);
            }
        }
        self.lattice.keep_coefficients(&part);
    }

    /// Changes the basis to suit slabs that are thinner than these by so many `bits`.
    fn leap_by_slab(&mut self, slabs: &[Row], bits: i64) {
        // Each value keeps this many bits below the length of the shortest vector.
        let kept_bits = 2.0 * bits as f64 + 2.0 * STRIDE;
        let shortened = |slab: &Row| {
            let (form, log_limit) = slab.parts();
            let dropped = (log_limit + self.log_unit - kept_bits).max(0.0) as u32;
            let values =
                Linear::from_iter(self.lattice.values_of(form).map(|value| &value >> dropped));
            (
                values,
                f64::from(dropped) - log_limit - self.log_unit_of_shape,
            )
        };
        let (slabs, coordinates) = (
            Vec::from_iter(slabs.iter().map(shortened)),
            self.shape.coordinates(),
        );
        let mut part = Lattice::whole(self.lattice.rank());
        for done in (0..bits).step_by(STRIDE as usize) {
            let thinner = (done as f64 + STRIDE).min(bits as f64);
            let of_slabs = slabs
                .iter()
                .map(|(form, log_scale)| Gauge::scaled(form, log_scale + thinner));
            let of_rest = coordinates
                .iter()
                .map(|(form, log_scale)| Gauge::scaled(form, *log_scale));
            part.reduce(&Vec::from_iter(of_slabs.chain(of_rest)));
        }
        self.lattice.keep_coefficients(&part);
    }

    /// A thinness n for which no solution has forms whose squares add up to at most 4^−n, unless its
    /// power is the product 0 or on a line. Variables past those of the lattice may be any integers, and
    /// their coefficients must be exact.
    pub(crate) fn by_slab(
        &self,
        ellipsoid: &Ellipsoid,
        forms: &[RealForm],
        watch: Watch,
    ) -> Result<(i64, Line), Unfinished> {
        let mut own = self.padded(
            forms
                .iter()
                .map(RealForm::width)
                .max()
                .unwrap_or(self.width),
        );
        // At first the slab is as wide as the lattice is fine.
        let mut thinness: i64 = (self.log_unit as i64).min(0);
        loop {
            let slabs: Option<Vec<Row>> =
                forms.iter().map(|form| Row::slab(form, thinness)).collect();
            let slabs = slabs.ok_or(Unfinished::NeedsDigits)?;
            let thin = ellipsoid
                .clone()
                .with_block(slabs.clone())
                .ok_or(Unfinished::NeedsDigits)?;
            own.reduce_and_trim(&thin)?;
            let more = match own.state(&thin, watch) {
                State::Empty(line) => return Ok((thinness, line)),
                State::TooDense(_) if !(watch.proceed)() => return Err(Unfinished::Stopped),
                State::TooDense(surplus) => (own.leap(surplus, forms.len()) as i64).max(1),
            };
            if more > STRIDE as i64 {
                own.leap_by_slab(&slabs, more);
            }
            thinness += more;
        }
    }

    /// The lattice with free variables added, up to `width` in all. It is not yet reduced.
    fn padded(&self, width: usize) -> Thinning {
        assert!(self.width <= width, "the form has every variable");
        let padded = |vector: &[Int]| {
            let mut vector = vector.to_vec();
            vector.resize(width, Int::ZERO);
            vector
        };

        let basis = self
            .lattice
            .basis()
            .map(padded)
            .chain((self.width..width).map(|i| axis(i, width)));
        Thinning {
            lattice: Lattice::spanned_by(basis.collect(), width),
            width,
            log_unit: self.log_unit,
            logs: Vec::new(),
            shape: Shape::default(),
            log_unit_of_shape: 0.0,
            pace: self.pace,
        }
    }
}
