//! Kernels of linear maps modulo a prime of any size.

use thue_mahler_algebra::{Int, axis};

pub(crate) fn reduced(vector: &[Int], modulus: &Int) -> Vec<Int> {
    vector.iter().map(|entry| entry.modulo(modulus)).collect()
}

/// The integer vectors x for which p divides Σ xᵢ · rowᵢ.
pub(crate) struct Kernel {
    p: Int,
    /// For each row that depends on those before it, the relation. That has 1 at its own place, and 0 at
    /// the places of the other relations.
    relations: Vec<Option<Vec<Int>>>,
}

impl Kernel {
    pub(crate) fn of(rows: &[Vec<Int>], p: &Int) -> Kernel {
        // Each pivot has 1 in its column, and is followed by the combination that it is.
        let mut pivots: Vec<(usize, Vec<Int>)> = Vec::new();
        let mut relations = Vec::new();
        for (i, row) in rows.iter().enumerate() {
            let mut own = [reduced(row, p), axis(i, rows.len())].concat();
            for (column, pivot) in &pivots {
                let multiple = (-&own[*column]).modulo(p);
                own.iter_mut()
                    .zip(pivot)
                    .for_each(|(own, other)| own.add_product(&multiple, other));
            }
            let mut own = reduced(&own, p);
            match own[..row.len()].iter().position(|entry| !entry.is_zero()) {
                None => relations.push(Some(own.split_off(row.len()))),
                Some(column) => {
                    let inverse = own[column].inverse_mod(p);
                    pivots.push((
                        column,
                        own.iter()
                            .map(|entry| (entry * &inverse).modulo(p))
                            .collect(),
                    ));
                    relations.push(None);
                }
            }
        }
        Kernel {
            p: p.clone(),
            relations,
        }
    }

    /// A basis modulo p.
    pub(crate) fn vectors(&self) -> impl Iterator<Item = &Vec<Int>> {
        self.relations.iter().flatten()
    }

    /// A basis over the integers.
    pub(crate) fn basis(&self) -> Vec<Vec<Int>> {
        let vector = |(i, relation): (usize, &Option<Vec<Int>>)| match relation {
            Some(relation) => relation.clone(),
            None => axis(i, self.relations.len())
                .iter()
                .map(|entry| entry * &self.p)
                .collect(),
        };
        self.relations.iter().enumerate().map(vector).collect()
    }

    /// The coordinates of one of its vectors in [`Kernel::basis`].
    pub(crate) fn coordinates(&self, vector: &[Int]) -> Vec<Int> {
        let coordinate = |j: usize| {
            if self.relations[j].is_some() {
                return vector[j].clone();
            }
            let parts = self.relations.iter().zip(vector);
            let covered: Int = parts
                .filter_map(|(relation, x)| Some(x * &relation.as_ref()?[j]))
                .sum();
            (&vector[j] - covered)
                .exact_div(&self.p)
                .expect("the vector is in the kernel")
        };
        (0..vector.len()).map(coordinate).collect()
    }
}
