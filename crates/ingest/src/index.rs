//! The index: one curve for each j-invariant, sorted by the square class of Δ and by conductor.

use crate::Curve;
use crate::cache::layout::{ClassEntry, Key};
use rayon::prelude::*;
use std::sync::LazyLock;
use thue_mahler_algebra::{Int, Splitting, primes_up_to};
use xxhash_rust::xxh3::xxh3_64;
use zerocopy::IntoBytes;

/// A rational number modulo squares: its squarefree part, modulo 2⁶⁴. Two classes that collide
/// only cost time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SquareClass(pub(crate) i64);

impl SquareClass {
    /// The class of sign · ∏ pᵉ.
    pub fn of(sign: i64, powers: impl IntoIterator<Item = (u64, u32)>) -> SquareClass {
        let odd = powers.into_iter().filter(|(_, exponent)| exponent % 2 == 1);
        SquareClass(odd.fold(sign, |product, (p, _)| product.wrapping_mul(p as i64)))
    }
}

pub(crate) struct Index {
    pub(crate) classes: Vec<ClassEntry>,
    pub(crate) keys: Vec<Key>,
    pub(crate) representatives: Vec<Curve>,
}

/// How many curves one task takes.
const CHUNK: usize = 1 << 13;

/// Indexes `curves`, which are in the order of their labels. `is_checked` says of a conductor
/// whether its block matches the manifest. The invariants 0 and 1728 are left out, since the
/// solver always tries them.
pub(crate) fn build(curves: &[Curve], is_checked: impl Fn(u32) -> bool + Sync) -> Index {
    let is_first = first_of_each_j(curves, is_checked);
    let mut entries: Vec<(SquareClass, u32, Splitting)> = (curves.par_chunks(CHUNK).enumerate())
        .flat_map_iter(|(chunk, curves)| {
            let (is_first, mut primes) = (&is_first, BadPrimes::default());
            let firsts = (chunk * CHUNK..).zip(curves).filter(|(position, _)| is_first[*position]);
            firsts.filter_map(move |(position, curve)| {
                let (c4, c6) = curve.invariants();
                let (c4, c6) = (c4.into(), c6.into());
                let class = class_of_discriminant(&c4, &c6, primes.of(curve))?;
                Some((class, position as u32, Splitting::of_curve(&c4, &c6)))
            })
        })
        .collect();
    entries.par_sort_unstable_by_key(|&(class, position, _)| (class, position));

    let representatives: Vec<Curve> = entries.par_iter().map(|entry| curves[entry.1 as usize]).collect();
    let key = |(curve, entry): (&Curve, &(_, _, Splitting))| Key {
        conductor: curve.label().conductor.into(),
        splitting: entry.2.0.into(),
    };
    let mut end = 0;
    let classes = entries.chunk_by(|a, b| a.0 == b.0).map(|run| {
        let start = end;
        end += run.len() as u32;
        ClassEntry { class: run[0].0.0.into(), start: start.into(), end: end.into() }
    });
    Index {
        classes: classes.collect(),
        keys: representatives.par_iter().zip(&entries).map(key).collect(),
        representatives,
    }
}

/// Marks each curve that has no twist before it. A hash only proposes twists; exact arithmetic
/// confirms them. An unchecked curve may have a false conductor, so it never hides a checked one.
fn first_of_each_j(curves: &[Curve], is_checked: impl Fn(u32) -> bool + Sync) -> Vec<bool> {
    let (mut scales, mut hashes) = (vec![0; curves.len()], vec![0; curves.len()]);
    let chunks = (curves.par_chunks(CHUNK), scales.par_chunks_mut(CHUNK), hashes.par_chunks_mut(CHUNK));
    chunks.into_par_iter().enumerate().for_each(|(chunk, (curves, scales, hashes))| {
        let mut primes = BadPrimes::default();
        for (i, curve) in curves.iter().enumerate() {
            let (untwisted, scale) = untwisted(curve, primes.of(curve));
            scales[i] = scale;
            hashes[i] = xxh3_64(untwisted.as_bytes()) << 32 | (chunk * CHUNK + i) as u64;
        }
    });
    hashes.par_sort_unstable();

    let hides = |earlier: usize, later: usize| {
        let [(c4, c6), (d4, d6)] = [earlier, later].map(|i| curves[i].invariants());
        let (s, t) = (&Int::from(scales[earlier]), &Int::from(scales[later]));
        let [earlier, later] = [earlier, later].map(|i| is_checked(curves[i].label().conductor));
        (earlier || !later)
            && Int::from(c4) * (t * t) == Int::from(d4) * (s * s)
            && Int::from(c6.abs()) * (t * t * t) == Int::from(d6.abs()) * (s * s * s)
    };
    let firsts: Vec<u32> = (hashes.par_chunk_by(|a, b| a >> 32 == b >> 32))
        .fold(Vec::new, |mut firsts: Vec<u32>, alike| {
            let start = firsts.len();
            for position in alike.iter().map(|&hash| hash as u32) {
                if !firsts[start..].iter().any(|&earlier| hides(earlier as usize, position as usize)) {
                    firsts.push(position);
                }
            }
            firsts
        })
        .flatten_iter()
        .collect();
    let mut is_first = vec![false; curves.len()];
    firsts.into_iter().for_each(|position| is_first[position as usize] = true);
    is_first
}

/// (c4 / d², |c6| / d³) and d, for the largest d. Away from j = 0 and 1728 the pair depends on j
/// alone.
fn untwisted(curve: &Curve, primes: &[(u32, u32)]) -> ([i128; 2], u64) {
    let (c4, c6) = curve.invariants();
    if c4 == 0 || c6 == 0 {
        return ([c4, c6], 1);
    }
    let twos = (c4.trailing_zeros() / 2).min(c6.trailing_zeros() / 3);
    let (mut c4, mut c6, mut scale) = (c4 >> (2 * twos), c6.abs() >> (3 * twos), 1 << twos);
    let additive = primes.iter().filter(|&&(p, exponent)| p > 3 && exponent > 1);
    for p in [3].into_iter().chain(additive.map(|&(p, _)| i128::from(p))) {
        while c4 % (p * p) == 0 && c6 % (p * p * p) == 0 {
            (c4, c6, scale) = (c4 / (p * p), c6 / (p * p * p), scale * p as u64);
        }
    }
    ([c4, c6], scale)
}

/// `None` for j = 0 and 1728, and for a model whose Δ does not fit its conductor.
fn class_of_discriminant(c4: &Int, c6: &Int, primes: &[(u32, u32)]) -> Option<SquareClass> {
    let mut rest = (c4 * c4 * c4 - c6 * c6) / 1728;
    let class =
        SquareClass::of(rest.signum(), primes.iter().map(|&(p, _)| (p.into(), rest.remove(&p.into()))));
    (rest.is_unit() && !c4.is_zero() && !c6.is_zero()).then_some(class)
}

/// The factors of the last conductor seen. Neighbours share it.
#[derive(Default)]
struct BadPrimes {
    conductor: u32,
    powers: Vec<(u32, u32)>,
}

impl BadPrimes {
    fn of(&mut self, curve: &Curve) -> &[(u32, u32)] {
        static PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| primes_up_to(1 << 16));
        let mut rest = curve.label().conductor;
        if std::mem::replace(&mut self.conductor, rest) != rest {
            self.powers.clear();
            for &p in PRIMES.iter() {
                if p * p > rest {
                    break;
                }
                let mut exponent = 0;
                while rest.is_multiple_of(p) {
                    (rest, exponent) = (rest / p, exponent + 1);
                }
                self.powers.extend((exponent > 0).then_some((p, exponent)));
            }
            self.powers.extend((rest > 1).then_some((rest, 1)));
        }
        &self.powers
    }
}
