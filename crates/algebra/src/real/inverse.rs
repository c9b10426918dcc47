//! The determinant and the inverse of a real matrix, by Gauss-Jordan elimination.

use super::Real;
use crate::Int;

/// What is known of every matrix within the balls of a square one.
#[derive(Clone, Debug)]
pub struct Inverse {
    /// The absolute value of the determinant.
    pub volume: Real,
    /// The inverse, by rows.
    pub rows: Vec<Vec<Real>>,
}

impl Inverse {
    /// `None` if it cannot be told from a singular matrix with this many bits.
    pub fn of(mut rows: Vec<Vec<Real>>, bits: u32) -> Option<Inverse> {
        let size = rows.len();
        for (i, row) in rows.iter_mut().enumerate() {
            assert_eq!(row.len(), size, "the matrix is square");
            row.extend((0..size).map(|j| Real::new(&u32::from(i == j).into(), bits)));
        }
        let mut volume = Real::new(&Int::ONE, bits);
        for column in 0..size {
            let by_size =
                |&a: &usize, &b: &usize| rows[a][column].log2().total_cmp(&rows[b][column].log2());
            let largest = (column..size).max_by(by_size)?;
            rows.swap(column, largest);
            let mut pivot_row = std::mem::take(&mut rows[column]);
            let pivot = pivot_row[column].clone();
            let scale = Real::new(&Int::ONE, bits).over(&pivot)?;
            volume = &volume * &pivot.abs();
            // Columns up to this one are never read again.
            let live = Vec::from_iter((column + 1..2 * size).filter(|&j| !pivot_row[j].is_zero()));
            for &j in &live {
                pivot_row[j] = &pivot_row[j] * &scale;
            }
            for row in rows
                .iter_mut()
                .filter(|row| row.get(column).is_some_and(|x| !x.is_zero()))
            {
                for &j in &live {
                    row[j] = &row[j] - &(&row[column] * &pivot_row[j]);
                }
            }
            rows[column] = pivot_row;
        }
        let rows = rows
            .into_iter()
            .map(|mut row| row.split_off(size))
            .collect();
        Some(Inverse { volume, rows })
    }

    /// The sum of the sizes of the entries. If no entry of Ma exceeds X, then the sizes of those of a
    /// add up to at most X times this.
    pub fn total_size(&self) -> Real {
        self.rows.iter().flatten().map(Real::abs).sum()
    }
}
