//! The logarithms of products at the infinite places.

use thue_mahler_algebra::{Complex, Int, Real};
use thue_mahler_field::{Element, Embeddings, Order, Products};

/// For each infinite place, a ball for each product.
#[derive(Clone, Debug)]
pub struct InfiniteLogs {
    /// Each ball is narrower than 2^−this.
    pub bits: u32,
    /// log |g|.
    pub sizes: Vec<Vec<Real>>,
    /// An argument of g, at a complex place and if it was asked for. Otherwise the row is empty.
    pub angles: Vec<Vec<Real>>,
}

impl InfiniteLogs {
    pub(super) fn of(
        order: &Order,
        products: &Products<Element>,
        bits: u32,
        has_angles: bool,
    ) -> InfiniteLogs {
        let weight = |exponents: &Vec<Int>| exponents.iter().map(Int::abs).sum::<Int>().bits();
        let working_bits = bits + products.exponents.iter().map(weight).max().unwrap_or(0);
        let places = order.fields().places();
        let attempt = |embeddings: &Embeddings| {
            let values = Vec::from_iter(products.factors.iter().map(|x| embeddings.of(x)));
            let row = |place: usize, log: fn(&Complex) -> Option<Real>| -> Option<Vec<Real>> {
                let logs: Vec<Real> = values
                    .iter()
                    .map(|value| log(&value[place]))
                    .collect::<Option<_>>()?;
                let of_product = |exponents: &Vec<Int>| {
                    let terms = logs
                        .iter()
                        .zip(exponents)
                        .filter(|(_, exponent)| !exponent.is_zero());
                    let sum: Real = terms.map(|(log, exponent)| log.times(exponent)).sum();
                    sum.to_fixed(bits).map(|_| sum)
                };
                products.exponents.iter().map(of_product).collect()
            };
            let angles_at = |place: usize| match has_angles && places[place].degree == 2 {
                true => row(place, Complex::arg),
                false => Some(Vec::new()),
            };
            Some(InfiniteLogs {
                bits,
                sizes: (0..places.len())
                    .map(|place| row(place, Complex::ln_abs))
                    .collect::<Option<_>>()?,
                angles: (0..places.len()).map(angles_at).collect::<Option<_>>()?,
            })
        };
        order.with_embeddings(working_bits, attempt)
    }

    /// The sizes, less their mean over all n zeros.
    pub fn centred(&self, order: &Order) -> Vec<Vec<Real>> {
        let places = order.fields().places();
        let mean = |product: usize| {
            let terms = self.sizes.iter().zip(&places);
            let sum: Real = terms
                .map(|(row, place)| row[product].times(&place.degree.into()))
                .sum();
            &sum * &Real::ratio(1, order.degree() as i64, sum.bits())
        };
        let means: Vec<Real> = (0..self.sizes[0].len()).map(mean).collect();
        let centred = |row: &Vec<Real>| {
            row.iter()
                .zip(&means)
                .map(|(size, mean)| size - mean)
                .collect()
        };
        self.sizes.iter().map(centred).collect()
    }
}
