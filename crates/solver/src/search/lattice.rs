//! The lattice of a cell: the points of Z² that lie in its disc at every prime.

use super::cells::{Descent, Place};
use super::plane::{Pair, Sketch, reduce, swapped_if};
use rug::ops::{Pow, RemRoundingAssign};
use rug::{Assign, Integer};

/// A reduced basis.
#[derive(Clone, Default)]
pub(super) struct Lattice {
    pub(super) xy: [Pair; 2],
}

/// Numbers that are reused, so that the inner loops do not allocate.
#[derive(Default)]
pub(super) struct Scratch {
    pub(super) spare: Pair,
    pub(super) plane: [Pair; 2],
    pub(super) numbers: [Integer; 4],
}

impl Lattice {
    /// Z².
    pub(super) fn whole() -> Lattice {
        let xy = [[1, 0], [0, 1]].map(|values| Pair(values.map(Integer::from)));
        Lattice { xy }
    }

    /// Becomes the sublattice of `parent` that lies in a deeper disc.
    pub(super) fn descend(
        &mut self,
        parent: &Lattice,
        place: &Place,
        descent: Descent,
        scratch: &mut Scratch,
    ) {
        let (centre, swapped) = &place.centres[descent.branch];
        let (x, y) = swapped_if(*swapped, (&parent.xy[0], &parent.xy[1]));
        let [known, index, first, second] = &mut scratch.numbers;
        known.assign((&place.p).pow(descent.from));
        index.assign((&place.p).pow(descent.to - descent.from));
        // On the parent, (x − centre · y) / known takes every value modulo the index.
        for (i, residue) in [&mut *first, &mut *second].into_iter().enumerate() {
            residue.assign(&x.0[i] - centre * &y.0[i]);
            residue.div_exact_mut(known);
            residue.rem_euc_assign(&*index);
        }
        let unit = usize::from(first.is_divisible(&place.p));
        let (inverse, multiple) = swapped_if(unit == 1, (first, second));
        inverse
            .invert_mut(index)
            .expect("one basis vector has a unit residue");
        *multiple *= &*inverse;
        *multiple %= &*index;
        // Its kernel has the basis (index · b, b' − multiple · b).
        for (own, parent) in self.xy.iter_mut().zip(&parent.xy) {
            own.0[0].assign(&parent.0[unit] * &*index);
            own.0[1].assign(&parent.0[1 - unit] - &parent.0[unit] * &*multiple);
        }
        let mut sketch = Sketch::of(&self.xy[0], &self.xy[1]);
        reduce(&mut sketch, &mut self.xy, [0, 0], &mut scratch.spare);
    }
}
