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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_products_are_listed_up_to_the_limit_and_not_past_it() {
        let (two, three) = (Int::from(2), Int::from(3));
        let with_at_most = |most| {
            let exponents = [(&two, vec![0, 2]), (&three, vec![0, 1, 2])];
            products(vec![Int::from(-1)], exponents, most)
        };
        let all = [-1, -3, -9, -4, -12, -36].map(Int::from).to_vec();
        assert_eq!((with_at_most(6), with_at_most(5)), (Some(all), None));
    }
}
