//! The integers at which a polynomial is a square, by a sieve that takes 64 of them at a time.

use std::ops::RangeInclusive;

/// They are coprime, and each leaves about half of the numbers or fewer.
const MODULI: [i128; 14] = [64, 63, 55, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

/// Which arguments one modulus allows.
struct Pattern {
    /// Bit i says whether the i-th argument from the start is allowed.
    bits: u128,
    modulus: u32,
    stride: u32,
    /// Where the next word begins.
    offset: u32,
}

/// Each u in the range with the root of `cubed` · u³ + `constant`, where that is a square. The values must
/// fit in 127 bits.
pub(crate) fn square_values(
    cubed: i128,
    constant: i128,
    range: RangeInclusive<i128>,
) -> Vec<(i128, i128)> {
    let (start, end) = range.into_inner();
    let pattern = |modulus: i128| {
        let [cubed, constant, start] =
            [cubed, constant, start].map(|n| n.rem_euclid(modulus) as u32);
        let modulus = modulus as u32;
        let squares = (0..modulus).fold(0u64, |set, n| set | 1 << (n * n % modulus));
        let is_allowed =
            |i: u32| squares >> ((cubed * (start + i).pow(3) + constant) % modulus) & 1;
        let period = (0..modulus).fold(0u128, |bits, i| bits | u128::from(is_allowed(i)) << i);
        Pattern {
            bits: (0..128)
                .step_by(modulus as usize)
                .fold(0, |bits, shift| bits | period << shift),
            modulus,
            stride: 64 % modulus,
            offset: 0,
        }
    };
    // A modulus is worth its pattern only while it removes more arguments than it has residues.
    let worth = ((end - start).max(1).ilog2() as usize)
        .saturating_sub(4)
        .min(MODULI.len());
    let mut patterns = Vec::from_iter(MODULI[..worth].iter().copied().map(pattern));
    let mut found = Vec::new();
    for first in (start..=end).step_by(64) {
        let mut word = u64::MAX;
        for pattern in &mut patterns {
            word &= (pattern.bits >> pattern.offset) as u64;
            let next = pattern.offset + pattern.stride;
            pattern.offset = next.min(next.wrapping_sub(pattern.modulus));
        }
        while word != 0 {
            let u = first + i128::from(word.trailing_zeros());
            word &= word - 1;
            let value = cubed * u.pow(3) + constant;
            if u <= end && value >= 0 && value.isqrt().pow(2) == value {
                found.push((u, value.isqrt()));
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_finds_what_trying_every_argument_finds() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let (cubed, planted, root) =
                (rng.i128(1..500), rng.i128(-3000..3000), rng.i128(0..10_000));
            let constant = root * root - cubed * planted.pow(3);
            let range = planted - rng.i128(0..2) * rng.i128(0..9000)
                ..=planted + rng.i128(0..2) * rng.i128(0..40_000);
            let with_root = |u: i128| Some((u, (cubed * u.pow(3) + constant).checked_isqrt()?));
            let all = range.clone().filter_map(with_root);
            let expected =
                Vec::from_iter(all.filter(|(u, root)| root * root == cubed * u.pow(3) + constant));
            assert!(expected.contains(&(planted, root)));
            assert_eq!(square_values(cubed, constant, range), expected);
        }
    }
}
