//! |F(x, y)| ≤ m. Its family gives the coprime pairs up to sign, and every other solution but (0, 0)
//! is a multiple of one of those.

use crate::InputError;
use crate::meaning::terms::cleared;
use crate::refusal::finiteness;
use rug::Rational;
use thue_mahler_algebra::rational_zeros;
use thue_mahler_algebra::{Equation, Family, Form, Int, Letter, Solution, Unknowns, content};

/// The most that the n-th root of m may be. There are up to a few times its square of solutions.
const LARGEST_ROOT: i64 = 500;

#[derive(Clone, Debug)]
pub(crate) struct Inequality {
    form: Form,
    /// At least 1, as a family needs. The check drops what that lets in.
    bound: Int,
    pub(crate) unknowns: [Letter; 2],
}

impl Inequality {
    pub(crate) fn new(
        left: &[Rational],
        bound: &Rational,
        is_strict: bool,
        unknowns: [Letter; 2],
    ) -> Inequality {
        let mut coefficients = cleared([bound].into_iter().chain(left));
        let bound = coefficients.remove(0) - Int::from(i64::from(is_strict));
        Inequality {
            form: Form(coefficients),
            bound: bound.max(Int::ONE),
            unknowns,
        }
    }

    /// The form, the bound and the unknowns. They may be degenerate.
    pub(crate) fn integral(&self) -> (Form, Int, Unknowns) {
        let [x, y] = self.unknowns;
        (self.form.clone(), self.bound.clone(), Unknowns::Two(x, y))
    }

    pub(crate) fn has_rational_zero(&self) -> bool {
        !rational_zeros(&self.form.0).is_empty()
    }

    pub(super) fn equation(&self) -> Result<Equation, InputError> {
        let family = Family::at_most(self.form.clone(), self.bound.clone(), self.unknowns)?;
        finiteness::require(&family, false)?;
        let n = family.degree();
        if self.bound > Int::from(LARGEST_ROOT).pow(n) * content(&self.form.0) {
            return Err(InputError::new(format!(
                "there may be too many solutions to list: in degree {n}, the limit on the right side is {LARGEST_ROOT}^{n}"
            )));
        }
        let primes = Vec::new();
        Ok(Equation { family, primes })
    }

    pub(super) fn propose(&self, coprime: &Solution, mut propose: impl FnMut(Solution, Vec<Int>)) {
        let n = self.form.degree() as u32;
        let multiples = (1i64..).map(|k| [k, -k].map(|k| coprime.scaled(&k.into(), n)));
        let within_bound = multiples.take_while(|[multiple, _]| multiple.value.abs() <= self.bound);
        for solution in within_bound.flatten() {
            let values = vec![solution.x.clone(), solution.y.clone()];
            propose(solution, values);
        }
    }
}
