//! A lattice or one of its cosets, in exact arithmetic.

use crate::linear::{Linear, add_multiple};
use thue_mahler_algebra::{Int, axis};

/// The points `origin` + Σ xᵢ bᵢ, for integers xᵢ and independent integer vectors bᵢ.
#[derive(Clone, Debug, Hash)]
pub struct Lattice {
    /// The entries of the basis, vector by vector, and then those of the origin.
    entries: Vec<Int>,
    width: usize,
}

impl Lattice {
    /// All integer vectors of this length.
    pub fn whole(width: usize) -> Lattice {
        Lattice::spanned_by((0..width).map(|i| axis(i, width)).collect(), width)
    }

    /// The span of independent vectors, each of `width` entries.
    pub fn spanned_by(basis: Vec<Vec<Int>>, width: usize) -> Lattice {
        assert!(basis.iter().all(|vector| vector.len() == width));
        // An entry that no form reads keeps the rows apart when there are none.
        let width = width.max(1);
        let entries = basis
            .into_iter()
            .flatten()
            .chain(std::iter::repeat_n(Int::ZERO, width));
        Lattice {
            entries: entries.collect(),
            width,
        }
    }

    /// The number of vectors in the basis.
    pub fn rank(&self) -> usize {
        self.entries.len() / self.width - 1
    }

    /// The basis.
    pub fn basis(&self) -> impl Iterator<Item = &[Int]> {
        self.rows().take(self.rank())
    }

    /// A point of the coset.
    pub fn origin(&self) -> &[Int] {
        self.row(self.rank())
    }

    /// The basis and then the origin.
    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Int]> {
        self.entries.chunks_exact(self.width)
    }

    pub(crate) fn row(&self, number: usize) -> &[Int] {
        &self.entries[number * self.width..][..self.width]
    }

    /// Adds a multiple of a basis vector to another row, which leaves the set of points as it is.
    pub(crate) fn add_to_row(&mut self, target: usize, multiple: &Int, source: usize) {
        assert!(source < self.rank());
        let ranges = [target, source].map(|number| number * self.width..(number + 1) * self.width);
        let [own, other] = self
            .entries
            .get_disjoint_mut(ranges)
            .expect("two different rows");
        add_multiple(own, multiple, other);
    }

    /// Replaces the rows by combinations of them. The square `matrix` must be a product of swaps of
    /// basis vectors and of steps like [`Lattice::add_to_row`].
    pub(crate) fn transform(&mut self, matrix: &[i64]) {
        let mut entries = vec![Int::ZERO; self.entries.len()];
        for (own, multiples) in entries
            .chunks_exact_mut(self.width)
            .zip(matrix.chunks_exact(self.rank() + 1))
        {
            for (&multiple, other) in multiples.iter().zip(self.rows()) {
                add_multiple(own, &multiple.into(), other);
            }
        }
        self.entries = entries;
    }

    /// The form as a function of the coefficients of the basis.
    pub fn values_of(&self, form: &Linear) -> impl Iterator<Item = Int> {
        self.basis().map(|vector| form.at(vector))
    }

    /// Keeps the points whose coefficients lie in `part`, which must hold 0 and have the same rank.
    pub fn keep_coefficients(&mut self, part: &Lattice) {
        assert!(part.rank() == self.rank() && part.origin().iter().all(Int::is_zero));
        let mut entries = vec![Int::ZERO; self.rank() * self.width];
        for (own, multiples) in entries.chunks_exact_mut(self.width).zip(part.basis()) {
            for (multiple, other) in multiples.iter().zip(self.basis()) {
                add_multiple(own, multiple, other);
            }
        }
        entries.extend_from_slice(self.origin());
        self.entries = entries;
    }

    /// Keeps the points at which `form` is divisible by `known` · `step`, and says if there are any.
    /// It must be divisible by `known` at all of them, and `step` must be a power of a prime.
    #[must_use]
    pub fn keep_divisible(&mut self, form: &Linear, known: &Int, step: &Int) -> bool {
        let residue = |row: &[Int]| {
            form.at(row)
                .exact_div(known)
                .expect("the known part divides")
                .modulo(step)
        };
        let residues: Vec<Int> = self.rows().map(residue).collect();
        let (at_origin, on_basis) = residues.split_last().expect("there is an origin");
        // The divisors of a prime power form a chain, so the least gcd divides all the residues.
        let gcds = on_basis.iter().map(|residue| residue.gcd(step));
        let Some((pivot, divisor)) = gcds.enumerate().min_by(|a, b| a.1.cmp(&b.1)) else {
            return at_origin.is_zero();
        };
        if !divisor.divides(at_origin) {
            return false;
        }
        let index = step / &divisor;
        if index == Int::ONE {
            return true;
        }
        let inverse = (&residues[pivot] / &divisor).inverse_mod(&index);
        for (number, residue) in residues
            .iter()
            .enumerate()
            .filter(|(number, _)| *number != pivot)
        {
            let multiple = (-(residue / &divisor) * &inverse).least_residue(&index);
            self.add_to_row(number, &multiple, pivot);
        }
        for entry in &mut self.entries[pivot * self.width..][..self.width] {
            *entry = &*entry * &index;
        }
        true
    }

    /// Keeps the points at which `form` has this value, and says if there are any.
    #[must_use]
    pub fn keep_equal(&mut self, form: &Linear, value: &Int) -> bool {
        let missing = value - form.at(self.origin());
        let mut values: Vec<Int> = self.basis().map(|vector| form.at(vector)).collect();
        // Euclid's algorithm leaves one basis vector on which the form is not 0.
        let pivot = loop {
            let live: Vec<usize> = (0..values.len())
                .filter(|&i| !values[i].is_zero())
                .collect();
            let Some(&least) = live.iter().min_by_key(|&&i| values[i].abs()) else {
                return missing.is_zero();
            };
            if live.len() == 1 {
                break least;
            }
            for other in live.into_iter().filter(|&other| other != least) {
                let multiple = -values[other].rounded_div(&values[least]);
                values[other] = &values[other] + &multiple * &values[least];
                self.add_to_row(other, &multiple, least);
            }
        };
        let Some(multiple) = missing.exact_div(&values[pivot]) else {
            return false;
        };
        self.add_to_row(self.rank(), &multiple, pivot);
        self.entries
            .drain(pivot * self.width..(pivot + 1) * self.width);
        true
    }
}
