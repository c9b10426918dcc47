//! The numbers that have one of some exponents at each of some primes.

use thue_mahler_algebra::Int;

/// Each of the `factors` times each product with one of the exponents at each prime. `None` if they
/// come to be more than `most`.
pub(crate) fn products<'a>(
    factors: Vec<Int>,
    exponents: impl IntoIterator<Item = (&'a Int, Vec<u32>)>,
    most: usize,
) -> Option<Vec<Int>> {
    let mut products = factors;
    for (p, exponents) in exponents {
        if products.len() * exponents.len() > most {
            return None;
        }
        let powers = Vec::from_iter(exponents.into_iter().map(|exponent| p.pow(exponent)));
        let multiples = products
            .iter()
            .flat_map(|n| powers.iter().map(move |power| n * power));
        products = multiples.collect();
    }
    Some(products)
}

/// The same with no other factor, for exponents that are known to be few.
pub(crate) fn few_products<'a>(
    exponents: impl IntoIterator<Item = (&'a Int, Vec<u32>)>,
) -> Vec<Int> {
    products(vec![Int::ONE], exponents, usize::MAX).expect("there is no limit")
}
