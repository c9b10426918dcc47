//! An order of Q(θ), by its table of multiplication.
//!
//! The ring of the form has the basis ζ₀ = 1 and ζₖ = a₀θᵏ + … + aₖ₋₁θ for 0 < k < n, and its discriminant
//! is D (Birch and Merriman; Nakagawa). Every order here holds that ring.

use crate::modular::reduced;
use crate::{Fields, Prime};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};
use thue_mahler_algebra::{Int, axis, combination, determinant, scaled_inverse};

/// An element of an order, by its coordinates.
pub type Element = Vec<Int>;

/// An order with the basis ω₀, …, ωₙ₋₁.
#[derive(Debug)]
pub struct Order {
    fields: Arc<Fields>,
    /// ωᵢωⱼ for j ≤ i, by its coordinates that are not 0.
    table: Vec<Vec<Vec<(usize, Int)>>>,
    /// Each ωᵢ in terms of the ζₖ, times `denominator`.
    basis: Vec<Vec<Int>>,
    denominator: Int,
    /// Each ζₖ.
    pub(crate) ring: Vec<Element>,
    discriminant: Int,
    /// It is maximal at these, and at each prime whose square does not divide its discriminant.
    pub(crate) made_maximal: Vec<Int>,
    pub(crate) known_primes: Mutex<FxHashMap<Int, Arc<[Prime]>>>,
}

fn table_of(
    degree: usize,
    product: impl Fn(usize, usize) -> Element,
) -> Vec<Vec<Vec<(usize, Int)>>> {
    let sparse = |x: Element| {
        x.into_iter()
            .enumerate()
            .filter(|(_, c)| !c.is_zero())
            .collect()
    };
    (0..degree)
        .map(|i| (0..=i).map(|j| sparse(product(i, j))).collect())
        .collect()
}

impl Order {
    /// The ring of the form.
    pub(crate) fn of_form(fields: Arc<Fields>) -> Order {
        let (a, n) = (&fields.form().0, fields.degree());
        // With ζₙ = −aₙ, the product ζᵢζⱼ is the sum of a_(i+j−k) ζₖ over k > i, less that over k ≤ j.
        let product = |i: usize, j: usize| {
            if j == 0 {
                return axis(i, n);
            }
            let mut sum = vec![Int::ZERO; n + 1];
            for k in i + 1..=(i + j).min(n) {
                sum[k] = a[i + j - k].clone();
            }
            for k in (i + j).saturating_sub(n).max(1)..=j {
                sum[k] = -&a[i + j - k];
            }
            sum[0] = -&a[n] * &sum[n];
            sum.truncate(n);
            sum
        };
        let identity: Vec<Element> = (0..n).map(|i| axis(i, n)).collect();
        Order {
            table: table_of(n, product),
            basis: identity.clone(),
            denominator: Int::ONE,
            ring: identity,
            discriminant: fields.discriminant().clone(),
            made_maximal: Vec::new(),
            known_primes: Mutex::default(),
            fields,
        }
    }

    /// The order whose basis is `rows` over `denominator`. That must be a ring which holds this one.
    pub(crate) fn rebased(&self, rows: &[Element], denominator: &Int) -> Order {
        let (inverse, volume) = scaled_inverse(rows);
        let exactly = |x: Element, multiplier: &Int, divisor: &Int| -> Element {
            let scaled = |c: Int| {
                (c * multiplier)
                    .exact_div(divisor)
                    .expect("the lattice is such a ring")
            };
            combination(&x, &inverse).into_iter().map(scaled).collect()
        };
        let product = |i: usize, j: usize| {
            exactly(
                self.product(&rows[i], &rows[j]),
                &Int::ONE,
                &(&volume * denominator),
            )
        };
        let index = denominator.pow(self.degree() as u32) / &volume;
        Order {
            fields: self.fields.clone(),
            table: table_of(self.degree(), product),
            basis: rows
                .iter()
                .map(|row| combination(row, &self.basis))
                .collect(),
            denominator: &self.denominator * denominator,
            ring: self
                .ring
                .iter()
                .map(|x| exactly(x.clone(), denominator, &volume))
                .collect(),
            discriminant: &self.discriminant / index.pow(2),
            made_maximal: self.made_maximal.clone(),
            known_primes: Mutex::default(),
        }
    }

    /// The form, its factors and its zeros.
    pub fn fields(&self) -> &Fields {
        &self.fields
    }

    /// n.
    pub fn degree(&self) -> usize {
        self.table.len()
    }

    /// Its discriminant.
    pub fn discriminant(&self) -> &Int {
        &self.discriminant
    }

    /// A rational integer.
    pub fn integer(&self, n: &Int) -> Element {
        self.ring[0].iter().map(|c| c * n).collect()
    }

    /// aθ.
    pub fn scaled_zero(&self) -> &Element {
        &self.ring[1]
    }

    /// The product of two elements.
    pub fn product(&self, x: &[Int], y: &[Int]) -> Element {
        let mut product = vec![Int::ZERO; self.degree()];
        for (i, row) in self.table.iter().enumerate() {
            for (j, entry) in row.iter().enumerate() {
                let mut weight = &x[i] * &y[j];
                if j < i && std::ptr::eq(x, y) {
                    weight = &weight << 1;
                } else if j < i {
                    weight.add_product(&x[j], &y[i]);
                }
                if !weight.is_zero() {
                    entry
                        .iter()
                        .for_each(|(k, c)| product[*k].add_product(&weight, c));
                }
            }
        }
        product
    }

    pub(crate) fn product_mod(&self, x: &[Int], y: &[Int], modulus: &Int) -> Element {
        let least = |c: Int| {
            if c.bits() < modulus.bits() {
                c
            } else {
                c.modulo(modulus)
            }
        };
        self.product(x, y).into_iter().map(least).collect()
    }

    /// For a positive exponent.
    pub(crate) fn power_mod(&self, x: &[Int], exponent: &Int, modulus: &Int) -> Element {
        let mut power = x.to_vec();
        for bit in (0..exponent.bits() - 1).rev() {
            power = self.product_mod(&power, &power, modulus);
            if (exponent >> bit).low_bits() & 1 == 1 {
                power = self.product_mod(&power, x, modulus);
            }
        }
        reduced(&power, modulus)
    }

    /// Each ωᵢ times the element.
    pub(crate) fn multiples(&self, x: &[Int]) -> Vec<Element> {
        let n = self.degree();
        let times_basis = |i: usize| {
            let mut product = vec![Int::ZERO; n];
            for (j, weight) in x.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                let entry = &self.table[i.max(j)][i.min(j)];
                entry
                    .iter()
                    .for_each(|(k, c)| product[*k].add_product(weight, c));
            }
            product
        };
        (0..n).map(times_basis).collect()
    }

    /// The norm to Q.
    pub fn norm(&self, x: &[Int]) -> Int {
        determinant(self.multiples(x))
    }

    pub(crate) fn trace(&self, x: &[Int]) -> Int {
        self.multiples(x)
            .iter()
            .enumerate()
            .map(|(i, row)| row[i].clone())
            .sum()
    }

    /// The element in terms of the ζₖ, times [`Order::denominator`].
    pub(crate) fn in_ring_basis(&self, x: &[Int]) -> Vec<Int> {
        combination(x, &self.basis)
    }

    /// A common denominator of the elements, as polynomials in θ. Its primes have squares that divide D.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// The element as a polynomial in θ, from θⁿ⁻¹ down, times [`Order::denominator`].
    pub fn polynomial(&self, x: &[Int]) -> Vec<Int> {
        let (a, n, weights) = (&self.fields.form().0, self.degree(), self.in_ring_basis(x));
        let coefficient = |power: usize| match power {
            0 => weights[0].clone(),
            _ => (power..n).map(|k| &weights[k] * &a[k - power]).sum(),
        };
        (0..n).rev().map(coefficient).collect()
    }
}
