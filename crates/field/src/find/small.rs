//! Small elements of an ideal, with their norms. No claim depends on them.

use super::wide::Wide;
use crate::{Element, Order, Prime};
use std::ops::ControlFlow;
use thue_mahler_algebra::{Int, axis, combination};
use thue_mahler_lattice::{Gauge, Lattice, Linear};

/// The embeddings of a basis have this many bits. With coefficients up to the next, sums fit in 127.
const EMBEDDING_BITS: u32 = 108;
const LARGEST_COEFFICIENT: f64 = 4000.0;

/// The n real coordinates of an order: one at each real place, and two at each complex one.
pub(super) struct Space<'a> {
    order: &'a Order,
    /// Each with the number of its place, and times 2^`point`.
    forms: Vec<(usize, Linear)>,
    point: u32,
}

/// A basis of the order that is reduced for the sum of the squares of the embeddings.
pub(crate) fn short_basis(order: &Order) -> Vec<Element> {
    let n = order.degree();
    // The vectors that are short may have coordinates as large as the basis is skew.
    let sizes = (0..n)
        .flat_map(|i| order.polynomial(&axis(i, n)))
        .map(|c| c.bits());
    let space = Space::new(
        order,
        64 + n as u32 * (sizes.max().unwrap_or(0) + order.fields().form().length().bits()),
    );
    let mut lattice = Lattice::whole(n);
    // This unit keeps both the first lengths and the last within the range of doubles.
    let largest = space
        .forms
        .iter()
        .map(|(_, form)| form.log_size())
        .fold(0.0, f64::max);
    let log_unit = f64::from(space.point).midpoint(largest);
    lattice.reduce(&space.gauges(&|_| f64::from(space.point) - log_unit));
    lattice.basis().map(<[Int]>::to_vec).collect()
}

impl<'a> Space<'a> {
    pub(super) fn new(order: &'a Order, point: u32) -> Space<'a> {
        let (n, places) = (order.degree(), order.fields().places());
        let forms = order.with_embeddings(point, |embeddings| {
            let values = Vec::from_iter((0..n).map(|i| embeddings.of(&axis(i, n))));
            let mut forms = Vec::new();
            for (j, place) in places.iter().enumerate() {
                for part in 0..place.degree as usize {
                    let parts = values
                        .iter()
                        .map(|value| [&value[j].re, &value[j].im][part].to_fixed(point));
                    forms.push((j, parts.collect::<Option<Linear>>()?));
                }
            }
            Some(forms)
        });
        Space {
            order,
            forms,
            point,
        }
    }

    /// With each place stretched by 2 to the power that is given for it.
    fn gauges(&self, log_weight: &dyn Fn(usize) -> f64) -> Vec<Gauge<'_>> {
        let scaled = self.forms.iter();
        scaled
            .map(|(place, form)| Gauge::scaled(form, log_weight(*place) - f64::from(self.point)))
            .collect()
    }

    /// The product of distinct primes, reduced for a norm in which each place has its weight.
    pub(super) fn ideal(&self, primes: &[&Prime], log_weights: &[f64]) -> Ideal {
        let n = self.order.degree();
        let mut lattice = Lattice::whole(n);
        for prime in primes {
            for condition in prime.conditions() {
                assert!(lattice.keep_divisible(&Linear::from_iter(condition), &Int::ONE, &prime.p));
            }
        }
        let norm: Int = primes
            .iter()
            .map(|prime| prime.p.pow(prime.degree))
            .product();
        let log_unit = norm.log2() / n as f64;
        let gauges = self.gauges(&|place| log_weights[place] - log_unit);
        lattice.reduce(&gauges);
        let basis: Vec<Element> = lattice.basis().map(<[Int]>::to_vec).collect();

        let values = Vec::from_iter(
            self.forms
                .iter()
                .map(|(_, form)| Vec::from_iter(basis.iter().map(|b| form.at(b)))),
        );
        let dropped_bits = |place: usize| {
            let own = self
                .forms
                .iter()
                .zip(&values)
                .filter(|((other, _), _)| *other == place);
            let bits = own.flat_map(|(_, values)| values).map(Int::bits).max();
            bits.unwrap_or(0).saturating_sub(EMBEDDING_BITS)
        };
        let dropped = Vec::from_iter(self.forms.iter().map(|(place, _)| dropped_bits(*place)));
        let exponent = dropped
            .iter()
            .map(|&bits| bits as i32 - self.point as i32)
            .sum();
        let words = |i: usize| {
            (0..n)
                .map(|j| {
                    (&values[j][i] >> dropped[j])
                        .to()
                        .expect("it was cut to fit")
                })
                .collect()
        };
        let rough = |i: usize| {
            (0..n)
                .map(|j| values[j][i].to_f64_shifted(gauges[j].shift) * gauges[j].scale)
                .collect()
        };
        let is_complex = |run: &[(usize, Linear)]| run.len() == 2;
        Ideal {
            embeddings: (0..n).map(words).collect(),
            is_complex: self
                .forms
                .chunk_by(|a, b| a.0 == b.0)
                .map(is_complex)
                .collect(),
            scale: Wide::inverse(&norm, exponent),
            shape: Shape::of((0..n).map(rough).collect()),
            basis,
        }
    }
}

/// The Gram-Schmidt form of a basis.
struct Shape {
    /// `mu[i][j]` is the coefficient of vector i along the orthogonal part of vector j < i.
    mu: Vec<Vec<f64>>,
    squares: Vec<f64>,
}

impl Shape {
    fn of(mut vectors: Vec<Vec<f64>>) -> Shape {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let (mut mu, mut squares) = (Vec::new(), Vec::<f64>::new());
        for i in 0..vectors.len() {
            let (before, rest) = vectors.split_at_mut(i);
            let (own, mut coefficients) = (&mut rest[0], Vec::new());
            for (other, square) in before.iter().zip(&squares) {
                let coefficient = dot(own, other) / square;
                own.iter_mut()
                    .zip(other)
                    .for_each(|(own, other)| *own -= coefficient * other);
                coefficients.push(coefficient);
            }
            mu.push(coefficients);
            squares.push(dot(own, own));
        }
        Shape { mu, squares }
    }

    /// The squared radius of a ball that should hold about so many pairs of points.
    fn square_for(&self, count: f64) -> f64 {
        let n = self.squares.len() as f64;
        let log_volume = self
            .squares
            .iter()
            .map(|&square| libm::log(square))
            .sum::<f64>()
            / 2.0;
        let log_ball = n / 2.0 * libm::log(std::f64::consts::PI) - libm::lgamma(n / 2.0 + 1.0);
        libm::exp(2.0 / n * (libm::log(2.0 * count) + log_volume - log_ball))
    }
}

/// An ideal with a reduced basis.
pub(super) struct Ideal {
    basis: Vec<Element>,
    /// The real coordinates of each vector of the basis, each with a scale of its own.
    embeddings: Vec<Vec<i128>>,
    is_complex: Vec<bool>,
    /// What takes their product to the norm over that of the ideal.
    scale: Wide,
    shape: Shape,
}

/// Hears the coefficients of an element, and its norm over that of the ideal.
type Visit<'a> = &'a mut dyn FnMut(&[i32], u64) -> ControlFlow<()>;

/// Goes through the points between two spheres, one of each ± pair.
struct Walk<'a> {
    ideal: &'a Ideal,
    squares: [f64; 2],
    coefficients: Vec<i32>,
    /// For each level, the real coordinates of the vectors from that one on.
    sums: Vec<Vec<i128>>,
    steps_left: usize,
    visit: Visit<'a>,
}

impl Ideal {
    pub(super) fn element(&self, coefficients: &[i32]) -> Element {
        combination(
            &Vec::from_iter(coefficients.iter().map(|&c| c.into())),
            &self.basis,
        )
    }

    /// Visits about `count` elements, the smaller ones first.
    pub(super) fn visit(&self, count: usize, visit: Visit) {
        let n = self.basis.len();
        let mut walk = Walk {
            ideal: self,
            squares: [0.0; 2],
            coefficients: vec![0; n],
            sums: vec![vec![0; n]; n + 1],
            steps_left: 4 * count,
            visit,
        };
        for share in [512, 64, 8, 1]
            .into_iter()
            .filter(|share| 2 * share <= count)
        {
            walk.squares = [
                walk.squares[1],
                self.shape.square_for((count / share) as f64),
            ];
            if walk.level(n - 1, 0.0).is_break() {
                return;
            }
        }
    }

    fn cofactor(&self, mut coordinates: &[i128]) -> Option<u64> {
        let mut norm = self.scale;
        for &is_complex in &self.is_complex {
            (norm, coordinates) = match is_complex {
                true => (
                    norm.times_norm(coordinates[0], coordinates[1]),
                    &coordinates[2..],
                ),
                false => (norm.times_size(coordinates[0]), &coordinates[1..]),
            };
        }
        norm.rounded()
    }
}

impl Walk<'_> {
    /// Tries each coefficient of one vector, when the later ones have used up this squared length.
    fn level(&mut self, level: usize, used: f64) -> ControlFlow<()> {
        let Shape { mu, squares } = &self.ideal.shape;
        let later = level + 1..squares.len();
        let centre = -later
            .map(|i| f64::from(self.coefficients[i]) * mu[i][level])
            .sum::<f64>();
        let reach = ((self.squares[1] - used) / squares[level]).sqrt();
        let is_first = used == 0.0;
        let low = if is_first {
            f64::from(level == 0)
        } else {
            (centre - reach).max(-LARGEST_COEFFICIENT)
        };
        // A multiple of one vector tells nothing new.
        let high = (centre + reach).min(if is_first && level == 0 {
            1.0
        } else {
            LARGEST_COEFFICIENT
        });
        for coefficient in (low as i32..=high as i32).rev() {
            let offset = f64::from(coefficient) - centre;
            let square = used + offset * offset * squares[level];
            if square > self.squares[1] || (level == 0 && square <= self.squares[0]) {
                continue;
            }
            self.coefficients[level] = coefficient;
            let (own, above) = self.sums.split_at_mut(level + 1);
            for ((own, above), entry) in own[level]
                .iter_mut()
                .zip(&above[0])
                .zip(&self.ideal.embeddings[level])
            {
                *own = above.wrapping_add(entry.wrapping_mul(coefficient.into()));
            }
            if level > 0 {
                self.level(level - 1, square)?;
            } else if self.steps_left == 0 {
                return ControlFlow::Break(());
            } else {
                self.steps_left -= 1;
                if let Some(cofactor) = self.ideal.cofactor(&self.sums[0]) {
                    (self.visit)(&self.coefficients, cofactor)?;
                }
            }
        }
        ControlFlow::Continue(())
    }
}
