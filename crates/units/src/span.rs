//! The rank of some vectors modulo a small prime.

/// A subspace over F_ℓ, in echelon form.
pub(crate) struct Span {
    prime: u64,
    /// Each with the place of its first non-zero entry.
    rows: Vec<(usize, Vec<u64>)>,
}

impl Span {
    pub(crate) fn new(prime: u64) -> Span {
        let rows = Vec::new();
        Span { prime, rows }
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn grows_by(&mut self, mut vector: Vec<u64>) -> bool {
        for (pivot, row) in &self.rows {
            let (scale, multiple) = (row[*pivot], self.prime - vector[*pivot]);
            vector.iter_mut().zip(row).for_each(|(own, other)| {
                *own = (*own * scale % self.prime + multiple * other % self.prime) % self.prime
            });
        }
        let pivot = vector.iter().position(|&entry| entry != 0);
        self.rows.extend(pivot.map(|pivot| (pivot, vector)));
        pivot.is_some()
    }
}
