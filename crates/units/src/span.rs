//! The rank of some vectors modulo a small prime.

/// A search for characters ends after this many in a row add nothing. In a cyclic field few of them
/// can add anything modulo 3. Giving up claims nothing.
pub(crate) const MOST_IDLE: usize = 200;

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

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn it_grows_by_just_the_vectors_that_are_no_combination_of_the_others() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for prime in [2, 3, 5, 7].repeat(10) {
            let (mut span, mut members) = (Span::new(prime), BTreeSet::from([[0; 3]]));
            for _ in 0..5 {
                let vector = [(); 3].map(|()| rng.u64(..prime));
                assert_eq!(span.grows_by(vector.into()), !members.contains(&vector));
                let line = |start: [u64; 3]| {
                    (0..prime).map(move |k| [0, 1, 2].map(|i| (start[i] + k * vector[i]) % prime))
                };
                members = members.into_iter().flat_map(line).collect();
                assert_eq!(prime.pow(span.rank() as u32), members.len() as u64);
            }
        }
    }
}
