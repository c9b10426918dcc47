//! An ellipsoid that holds a power of every solution, in the exponents of some generators.
//!
//! Its rows are linear forms f, each with a limit L. They fall into blocks, and over each block a
//! solution has Σ (f / L)² ≤ 1. Some power ξᵏ with 1 ≤ k ≤ I is a product of the generators, so its
//! exponents have Σ (f / L)² ≤ blocks · I² in all.
//!
//! Only f / L matters, so each row has a scale of its own, which its form and its limit share. Nothing
//! here depends on the degree of the equation.

use super::fixed::Fixed;
use thue_mahler_algebra::{Int, Real};
use thue_mahler_lattice::{Gauge, Linear, Quadratic};

/// At ξᵏ, rounding moves no f / L by more than k · 2^−this.
const MARGIN_BITS: u32 = 12;

/// The radius² is widened by 1/this, to cover that rounding.
const WIDENING: i64 = 64;

/// A rounded row adds at most k² (2ε + ε²) to the sum, with ε = 2^−[`MARGIN_BITS`]. This many of them
/// add less than k² / [`WIDENING`].
const ROUNDED_ROWS_PER_BLOCK: usize = 31;

/// The weight 1 / L of each row is rounded down, to at least this many bits. That only enlarges the
/// ellipsoid.
const WEIGHT_BITS: u32 = 24;

/// No limit is taken to be less than 2^−this of the largest, so that doubles can hold them all.
const WIDEST_SPREAD: u32 = 300;

/// The least limit that is used beside this total. Raising a limit only enlarges the ellipsoid.
pub(crate) fn least_limit(total: &Fixed) -> Int {
    (&(total.whole_above() - 1) >> WIDEST_SPREAD).max(Int::ONE)
}

/// What is known of the power ξᵏ of a solution that is a product of the generators.
#[derive(Clone, Debug)]
pub(crate) struct Power {
    /// I, which bounds k.
    pub(crate) index: Int,
    /// The sizes of its exponents add up to at most k · 2^this.
    pub(crate) exponent_bits: u32,
}

impl Power {
    /// The bits that a real form needs, for a limit of at least 2^−`thinness`.
    ///
    /// At ξᵏ it then errs by at most k · 2^−[`MARGIN_BITS`] times the limit. The limit there is k times
    /// that for ξ too, so k cancels, and I has no part in this.
    pub(crate) fn real_bits(&self, thinness: u32) -> u32 {
        self.exponent_bits + thinness + MARGIN_BITS
    }
}

/// A real linear form. Each coefficient is kept times 2^`bits`, and is then within 1 of the truth.
#[derive(Clone, Debug)]
pub(crate) struct RealForm {
    scaled: Linear,
    width: usize,
    bits: u32,
}

impl RealForm {
    pub(crate) fn new(scaled: &[Int], bits: u32) -> RealForm {
        RealForm {
            scaled: scaled.iter().cloned().collect(),
            width: scaled.len(),
            bits,
        }
    }

    /// `None` unless the balls are narrow enough for these bits.
    pub(crate) fn of_balls(balls: &[Real], bits: u32) -> Option<RealForm> {
        let scaled: Vec<Int> = balls
            .iter()
            .map(|ball| ball.to_fixed(bits))
            .collect::<Option<_>>()?;
        Some(RealForm::new(&scaled, bits))
    }

    /// Its value times 2^`bits`, where the variables past these are 0.
    #[cfg(test)]
    pub(crate) fn scaled_at(&self, point: &[Int]) -> Int {
        self.scaled
            .at(&[point, &vec![Int::ZERO; self.width]].concat())
    }

    /// The number of its variables.
    pub(crate) fn width(&self) -> usize {
        self.width
    }
}

/// A form f and its limit L, both times one number that makes them integers.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    form: Linear,
    limit: Int,
    /// No coefficient is further than this from the truth.
    error: i64,
}

impl Row {
    /// For a form with integer coefficients.
    pub(crate) fn exact(form: Linear, limit: Int) -> Row {
        Row {
            form,
            limit,
            error: 0,
        }
    }

    /// For a real form with a whole limit.
    pub(crate) fn real(form: RealForm, limit: &Int) -> Row {
        Row {
            limit: limit << form.bits,
            form: form.scaled,
            error: 1,
        }
    }

    /// For a real form with the limit 2^−`thinness`. `None` if that is below its last place.
    pub(crate) fn slab(form: &RealForm, thinness: i64) -> Option<Row> {
        let places = u32::try_from(i64::from(form.bits) - thinness).ok()?;
        Some(Row {
            form: form.scaled.clone(),
            limit: &Int::ONE << places,
            error: 1,
        })
    }

    /// The same form, with its limit times `top` / `bottom`.
    pub(crate) fn widened(self, top: i64, bottom: i64) -> Row {
        Row {
            form: self.form.map(|coefficient| bottom * coefficient),
            limit: top * self.limit,
            error: bottom * self.error,
        }
    }

    /// The form, and log₂ of its limit.
    pub(crate) fn parts(&self) -> (&Linear, f64) {
        (&self.form, self.limit.log2())
    }

    /// log₂ of the largest exponent that it allows.
    fn log_reach(&self) -> f64 {
        self.limit.log2() - self.form.log_size()
    }

    fn is_exact_enough(&self, power: &Power) -> bool {
        &Int::from(self.error) << (power.exponent_bits + MARGIN_BITS) <= self.limit
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Ellipsoid {
    power: Power,
    rows: Vec<Row>,
    blocks: u32,
}

impl Ellipsoid {
    /// Every real form must have [`Power::real_bits`].
    pub(crate) fn new(power: Power, blocks: Vec<Vec<Row>>) -> Ellipsoid {
        let whole_space = Ellipsoid {
            power,
            rows: Vec::new(),
            blocks: 0,
        };
        blocks
            .into_iter()
            .try_fold(whole_space, Ellipsoid::with_block)
            .expect("the real forms have enough bits")
    }

    /// With one more block, unless a row of that has too few bits for its limit.
    pub(crate) fn with_block(mut self, block: Vec<Row>) -> Option<Ellipsoid> {
        let rounded_rows = block.iter().filter(|row| row.error > 0).count();
        assert!(
            rounded_rows <= ROUNDED_ROWS_PER_BLOCK,
            "the widening covers them"
        );
        if !block.iter().all(|row| row.is_exact_enough(&self.power)) {
            return None;
        }
        self.rows.extend(block);
        self.blocks += 1;
        Some(self)
    }

    /// True only if it holds no point of the span of `basis` but 0.
    pub(crate) fn holds_only_zero<'a>(&self, basis: impl Iterator<Item = &'a [Int]>) -> bool {
        self.on(basis).coarser().holds_only_zero()
    }

    /// True only if it holds no point of that span but combinations of the first `count` vectors.
    pub(crate) fn holds_only_first<'a>(
        &self,
        count: usize,
        basis: impl Iterator<Item = &'a [Int]>,
    ) -> bool {
        let rest = self.on(basis).without_first(count);
        rest.coarser().holds_only_zero()
    }

    /// A set that holds the coefficients of its points in the span of `basis`, in exact arithmetic.
    fn on<'a>(&self, basis: impl Iterator<Item = &'a [Int]>) -> Quadratic {
        // Each f / L becomes the integer f · ⌊scale / L⌋, and the radius is multiplied by the scale.
        let limit_bits = self.rows.iter().map(|row| row.limit.bits()).max();
        let scale = &Int::ONE << (limit_bits.unwrap_or(0) + WEIGHT_BITS);
        let weights: Vec<Int> = self.rows.iter().map(|row| &scale / &row.limit).collect();
        let image = |vector: &[Int]| {
            self.rows
                .iter()
                .zip(&weights)
                .map(|(row, weight)| row.form.at(vector) * weight)
                .collect()
        };
        let square = (&scale * &self.power.index).pow(2) * i64::from(self.blocks);
        let widened = square * (WIDENING + 1) / WIDENING;
        Quadratic::of(&basis.map(image).collect::<Vec<_>>(), &widened)
    }
}

/// These only guide the choice of a basis.
impl Ellipsoid {
    /// log₂ of its radius.
    pub(crate) fn log_radius(&self) -> f64 {
        libm::log2(self.blocks.into()) / 2.0 + self.power.index.log2()
    }

    /// log₂ of the largest exponent that one row allows, or 0 if that is negative.
    pub(crate) fn log_reach(&self) -> f64 {
        self.rows.iter().map(Row::log_reach).fold(0.0, f64::max)
    }

    /// By how many bits the tightest real form allows less than that.
    pub(crate) fn log_tightness(&self) -> f64 {
        let (reach, real) = (
            self.log_reach(),
            self.rows.iter().filter(|row| row.error > 0),
        );
        real.map(|row| reach - row.log_reach()).fold(0.0, f64::max)
    }

    /// Each f / L, over 2^`log_unit`.
    pub(crate) fn gauges(&self, log_unit: f64) -> Vec<Gauge<'_>> {
        self.loosened_gauges(log_unit, 0.0)
    }

    /// The same, with the limits of the real forms times 2^`slack`.
    pub(crate) fn loosened_gauges(&self, log_unit: f64, slack: f64) -> Vec<Gauge<'_>> {
        let log_limit = |row: &Row| row.limit.log2() + if row.error > 0 { slack } else { 0.0 };
        let rows = self.rows.iter();
        rows.map(|row| Gauge::scaled(&row.form, -log_limit(row) - log_unit))
            .collect()
    }
}
