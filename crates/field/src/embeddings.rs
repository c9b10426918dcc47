//! The fields of a form, and the values of elements at their infinite places.

use crate::Order;
use thue_mahler_algebra::{Complex, ComplexZeros, Form, Int, Real};

/// A form with its irreducible factors and their zeros.
#[derive(Debug)]
pub struct Fields {
    form: Form,
    discriminant: Int,
    factors: Vec<(Form, ComplexZeros)>,
}

/// A real zero, or a pair of complex ones.
#[derive(Clone, Copy, Debug)]
pub struct InfinitePlace {
    /// The number of its factor.
    pub field: usize,
    /// 1 if it is real, and 2 if not.
    pub degree: u32,
}

impl Fields {
    /// The factors must be primitive, irreducible and distinct, and of degree at least 2.
    pub fn of(factors: &[Form]) -> Fields {
        let form = Form::product(factors);
        let discriminant = form.discriminant();
        assert!(!discriminant.is_zero() && form.primitive() == form);
        Fields {
            form,
            discriminant,
            factors: factors
                .iter()
                .map(|factor| (factor.clone(), ComplexZeros::of(factor)))
                .collect(),
        }
    }

    /// F, the product of the factors.
    pub fn form(&self) -> &Form {
        &self.form
    }

    /// n.
    pub fn degree(&self) -> usize {
        self.form.degree()
    }

    /// D.
    pub fn discriminant(&self) -> &Int {
        &self.discriminant
    }

    /// The factors.
    pub fn factors(&self) -> impl ExactSizeIterator<Item = &Form> {
        self.factors.iter().map(|(factor, _)| factor)
    }

    /// Field by field, the real ones first.
    pub fn places(&self) -> Vec<InfinitePlace> {
        let of_field = |field: usize| {
            let zeros = &self.factors[field].1;
            (0..zeros.place_count()).map(move |i| InfinitePlace {
                field,
                degree: if i < zeros.real_count() { 1 } else { 2 },
            })
        };
        (0..self.factors.len()).flat_map(of_field).collect()
    }

    /// The number of independent units.
    pub fn unit_rank(&self) -> usize {
        self.factors
            .iter()
            .map(|(_, zeros)| zeros.place_count() - 1)
            .sum()
    }

    /// θ at each place, to about this many bits.
    pub fn zeros(&self, bits: u32) -> Vec<Complex> {
        self.factors
            .iter()
            .flat_map(|(_, zeros)| zeros.balls(bits))
            .collect()
    }
}

/// The maps of an order to C, one for each infinite place.
pub struct Embeddings<'a> {
    order: &'a Order,
    /// Each ζₖ over the denominator of the order, at each place.
    ring: Vec<Vec<Complex>>,
}

impl Order {
    /// Its embeddings, to about this many bits. Values may have fewer, which their balls show.
    pub fn embeddings(&self, bits: u32) -> Embeddings<'_> {
        let at_zero = |theta: Complex| {
            let number = |n: &Int| Real::new(n, theta.re.bits());
            let mut ring = vec![Complex::from(number(&Int::ONE))];
            let mut zeta = Complex::from(number(&Int::ZERO));
            for coefficient in &self.fields().form().0[..self.degree() - 1] {
                zeta = &theta * &(&zeta + &number(coefficient).into());
                ring.push(zeta.clone());
            }
            let denominator = number(self.denominator()).into();
            ring.iter()
                .map(|zeta| zeta.over(&denominator).expect("it is not 0"))
                .collect()
        };
        Embeddings {
            order: self,
            ring: self.fields().zeros(bits).into_iter().map(at_zero).collect(),
        }
    }

    /// What `read` makes of the embeddings, which have at least `bits` and are made finer until it
    /// succeeds.
    pub fn with_embeddings<T>(&self, bits: u32, read: impl Fn(&Embeddings) -> Option<T>) -> T {
        let mut spares = std::iter::successors(Some(24u32), |spare| spare.checked_mul(3));
        let result = spares.find_map(|spare| read(&self.embeddings(bits + spare)));
        result.expect("no element is 0 at a place")
    }
}

impl Embeddings<'_> {
    /// The values of an element.
    pub fn of(&self, x: &[Int]) -> Vec<Complex> {
        let weights = self.order.in_ring_basis(x);
        let at_place = |ring: &Vec<Complex>| {
            let terms = || {
                ring.iter()
                    .zip(&weights)
                    .filter(|(_, weight)| !weight.is_zero())
            };
            let imaginary = terms().filter(|(zeta, _)| !zeta.im.is_zero());
            Complex {
                re: terms().map(|(zeta, weight)| zeta.re.times(weight)).sum(),
                im: imaginary.map(|(zeta, weight)| zeta.im.times(weight)).sum(),
            }
        };
        self.ring.iter().map(at_place).collect()
    }

    /// log |x| at each place, times 2^`point` and within 1, if the values are fine enough.
    pub fn log_sizes(&self, x: &[Int], point: u32) -> Option<Vec<Int>> {
        self.of(x)
            .iter()
            .map(|value| value.ln_abs()?.to_fixed(point))
            .collect()
    }
}
