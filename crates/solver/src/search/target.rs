//! The squarefree form G that the search follows, and what the equation allows to its values.

use thue_mahler_algebra::{Family, Form, Int, Valuations, content};

pub(super) struct Target<'a> {
    pub(super) family: &'a Family,
    /// h itself if that is squarefree, and otherwise the product of its distinct factors.
    pub(super) form: Form,
    /// If G is not h, the greatest e for which Gᵉ divides h.
    power: Option<u32>,
}

impl<'a> Target<'a> {
    pub(super) fn new(family: &'a Family) -> Target<'a> {
        let whole = family.form();
        let radical = family.cubic().is_none().then(|| whole.radical());
        let (form, power) = match radical.filter(|radical| radical.degree() < whole.degree()) {
            None => (whole, None),
            Some(radical) => {
                let power = multiplicity(&radical, &whole);
                (radical, Some(power))
            }
        };
        Target {
            family,
            form,
            power,
        }
    }

    /// Holds v_p(G) at every solution.
    pub(super) fn valuations(&self, p: &Int, primes: &[u64]) -> Valuations {
        match (self.family.valuations(p, primes), self.power) {
            (of_h, None) => of_h,
            (Valuations::AtLeast(_), Some(_)) => Valuations::AtLeast(0),
            (Valuations::Exactly(v) | Valuations::UpToPowers(v, _), Some(power)) => {
                Valuations::UpToPowers(v / power, 1)
            }
        }
    }

    /// log₂ of a bound on the part of G at other primes than the known ones, given one on that of h.
    pub(super) fn log_rest(&self, rest: &Int) -> f64 {
        let Some(power) = self.power else {
            return rest.log2();
        };
        let log_content = match self.family.is_inequality() {
            true => content(self.family.coefficients()).log2(),
            false => 0.0,
        };
        (rest.log2() - log_content) / f64::from(power)
    }
}

/// How often a primitive divisor divides a form.
fn multiplicity(divisor: &Form, form: &Form) -> u32 {
    let factors_y = |form: &Form| form.0.iter().take_while(|c| c.is_zero()).count();
    let finite = |form: &Form| Form(form.0[factors_y(form)..].to_vec());
    let by_y = if factors_y(divisor) > 0 {
        factors_y(form)
    } else {
        form.degree()
    };
    let divisor = finite(divisor);
    let divided = |rest: &Form| {
        (rest.degree() >= divisor.degree())
            .then(|| rest.over(&divisor))
            .flatten()
    };
    let quotients = std::iter::successors(Some(finite(form)), divided).skip(1);
    quotients.take(by_y).count() as u32
}
