//! The closed rule for f_p(t) at an odd prime.

use super::Exponents;
use crate::forms::disc::Disc;
use crate::forms::roots_mod_p;
use crate::{Cubic, Int, Valuations, evaluate};

/// How an odd prime ramifies in the cubic étale algebra of a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ramification {
    /// The algebra's discriminant has valuation 0.
    None,
    /// Q_p times a ramified quadratic field: valuation 1.
    Partial,
    /// A totally ramified field, whose discriminant has this valuation.
    Total(u32),
}

/// The cubic étale algebra of a form, over Q_p for an odd prime p.
#[derive(Clone, Copy, Debug)]
pub struct LocalAlgebra(pub Ramification);

impl LocalAlgebra {
    /// Enlarges the form's cubic ring until it is maximal at `p` (Davenport and Heilbronn), and
    /// reads the ramification there.
    pub fn of(form: &Cubic, p: &Int) -> LocalAlgebra {
        let mut form = form.clone();
        loop {
            let content = crate::forms::form::content(&form.0);
            form.0.iter_mut().for_each(|c| *c = &*c / &content);
            if !p.divides(&form.discriminant()) {
                return LocalAlgebra(Ramification::None);
            }
            // Move the multiple root to (0 : 1), so that p divides c and d.
            if p.divides(&form.0[0]) && p.divides(&form.0[1]) {
                form.0.reverse();
            } else {
                let root = multiple_root(&form, p);
                form = form.substitute(&[[Int::ONE, root], [Int::ZERO, Int::ONE]]);
            }
            let [a, b, c, d] = &form.0;
            match d.exact_div(&(p * p)) {
                Some(d) => form = Cubic([a * p, b.clone(), c / p, d]),
                None if p.divides(b) => {
                    return LocalAlgebra(Ramification::Total(form.discriminant().valuation(p)));
                }
                None => return LocalAlgebra(Ramification::Partial),
            }
        }
    }

    /// f_p(t), given whether v_p(j(t)) < 0.
    pub(super) fn exponent(self, j_has_pole: bool) -> u32 {
        match self.0 {
            Ramification::Total(k) => k,
            _ if j_has_pole => 1,
            Ramification::Partial => 2,
            Ramification::None => 0,
        }
    }
}

fn multiple_root(form: &Cubic, p: &Int) -> Int {
    let mut roots = roots_mod_p::roots(&form.0, p).into_iter();
    roots
        .find(|root| !roots_mod_p::is_simple_root(&form.0, root, p))
        .expect("p divides D")
}

/// Whether v_p(j) < 0 at (x : y), for an odd prime.
pub(super) fn j_has_pole(form: &Cubic, x: &Int, y: &Int, p: &Int) -> bool {
    let valuation = |n: Int| u64::from(n.valuation(p));
    3 * valuation(evaluate(&form.hessian(), x, y))
        < valuation(form.discriminant()) + 2 * valuation(evaluate(&form.0, x, y))
}

/// The exponents at the allowed points of `discs`.
pub(super) fn allowed(
    form: &Cubic,
    mut discs: Vec<Disc>,
    p: &Int,
    valuations: Valuations,
) -> Exponents {
    let algebra = LocalAlgebra::of(form, p);
    let mut exponents = Exponents::default();
    while let Some(disc) = discs.pop() {
        if valuations.least_from(disc.valuation).is_none() {
            continue;
        }
        let roots = disc.roots(p);
        // Off the roots, the distance to each zero of h is constant. So is v(h), and so is whether
        // v(j) < 0, and one point speaks for them all.
        let mut off_the_roots = (0..4)
            .map(Int::from)
            .filter(|u| u < p && !roots.contains(u));
        if let Some(u) = off_the_roots
            .next()
            .filter(|_| valuations.allows(disc.valuation))
        {
            exponents.insert(algebra.exponent(j_has_pole(&disc.form, &u, &Int::ONE, p)));
        }
        for root in roots {
            if !roots_mod_p::is_simple_root(&disc.form.0, &root, p) {
                discs.push(disc.part(&root, p));
            } else if valuations.least_from(disc.valuation + 1).is_some() {
                // Here t is nearer to one zero than the other two are, and v(h) takes every
                // greater value.
                exponents.insert(algebra.exponent(true));
            }
        }
    }
    exponents
}
