//! From the ratios of some power terms to the letters in their exponents.
//!
//! At each prime of the bases, the ratio of two terms gives one linear equation in the letters. The
//! letters are not negative, so an equation whose coefficients have one sign bounds its letters.

use crate::InputError;
use crate::meaning::terms::PowerTerm;
use crate::options::member_of_s;
use thue_mahler_algebra::{Effort, Factorisation, Int, axis, dot};

/// The most letters in the exponents of terms that are compared.
const MOST_TIED_LETTERS: usize = 40;

#[derive(Clone, Debug)]
pub(crate) struct Exponents {
    /// The primes of the bases, ascending.
    pub(crate) primes: Vec<u64>,
    coefficients: Vec<Int>,
    rows: Vec<Row>,
    /// The letters, in an order in which each is bounded by a row once those before it are known.
    order: Vec<(usize, usize)>,
}

/// Σ slope · letter = Σ weight · (the valuation of a given ratio).
#[derive(Clone, Debug)]
struct Row {
    slopes: Vec<Int>,
    weights: Vec<Int>,
}

impl Row {
    /// A combination of the two rows in which `letter` does not occur.
    fn without(&self, letter: usize, pivot: &Row) -> Row {
        let combined = |own: &[Int], other: &[Int]| -> Vec<Int> {
            own.iter()
                .zip(other)
                .map(|(a, b)| a * &pivot.slopes[letter] - b * &self.slopes[letter])
                .collect()
        };
        let (slopes, weights) = (
            combined(&self.slopes, &pivot.slopes),
            combined(&self.weights, &pivot.weights),
        );
        let content = slopes
            .iter()
            .chain(&weights)
            .fold(Int::ZERO, |g, n| g.gcd(n));
        let divided = |numbers: Vec<Int>| numbers.into_iter().map(|n| n / &content).collect();
        Row {
            slopes: divided(slopes),
            weights: divided(weights),
        }
    }
}

/// The primes of the bases of the terms, ascending.
pub(crate) fn primes_of<'a>(
    bases: impl IntoIterator<Item = &'a Int>,
) -> Result<Vec<u64>, InputError> {
    let mut primes = Vec::new();
    for base in bases {
        let factors = Factorisation::of(base, Effort::Thorough);
        if !factors.is_complete() {
            return Err(InputError::new(
                "a base resists factoring; its primes must be below 2^53, and written apart",
            ));
        }
        for p in factors.primes() {
            primes.push(member_of_s(p).map_err(InputError::new)?);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    Ok(primes)
}

impl Exponents {
    /// Refuses terms whose ratios leave infinitely many values to the letters.
    pub(crate) fn new(terms: &[PowerTerm], letters: &[String]) -> Result<Exponents, InputError> {
        let primes = primes_of(terms.iter().flat_map(|term| term.bases.values()))?;
        if letters.len().max(primes.len()) > MOST_TIED_LETTERS {
            return Err(InputError::new(format!(
                "this shape has a limit of {MOST_TIED_LETTERS} letters and as many primes"
            )));
        }
        let slope = |term: &PowerTerm, letter: &String, p: u64| {
            Int::from(
                term.bases
                    .get(letter)
                    .map_or(0, |base| base.valuation(&p.into())),
            )
        };
        let count = (terms.len() - 1) * primes.len();
        let mut rows = Vec::new();
        for term in &terms[1..] {
            for &p in &primes {
                let slopes = letters
                    .iter()
                    .map(|letter| slope(term, letter, p) - slope(&terms[0], letter, p));

                rows.push(Row {
                    slopes: slopes.collect(),
                    weights: axis(rows.len(), count),
                });
            }
        }
        rows.extend(echelon(rows.clone(), letters.len()));
        let order = bounding_order(&rows, letters.len()).ok_or_else(|| {
            InputError::new("a common factor of the terms can grow without bound, so one solution would give infinitely many")
        })?;
        let coefficients = terms.iter().map(|term| term.coefficient.clone()).collect();
        Ok(Exponents {
            primes,
            coefficients,
            rows,
            order,
        })
    }

    /// All values of the letters for which the terms are in the ratios of these non-zero numbers, as
    /// far as the primes of the bases show.
    pub(crate) fn solve(&self, numbers: &[Int]) -> Vec<Vec<Int>> {
        let surplus = |i: usize, p: u64| {
            i64::from(numbers[i].valuation(&p.into()))
                - i64::from(self.coefficients[i].valuation(&p.into()))
        };
        let ratios: Vec<Int> = (1..numbers.len())
            .flat_map(|i| {
                self.primes
                    .iter()
                    .map(move |&p| Int::from(surplus(i, p) - surplus(0, p)))
            })
            .collect();
        let totals: Vec<Int> = self
            .rows
            .iter()
            .map(|row| dot(&row.weights, &ratios))
            .collect();
        let mut found = Vec::new();
        self.extend(
            0,
            &totals,
            &mut vec![Int::ZERO; self.order.len()],
            &mut found,
        );
        found
    }

    /// Tries each value of the letter at this `step` of the order. Later letters are 0 in `values`.
    fn extend(&self, step: usize, totals: &[Int], values: &mut [Int], found: &mut Vec<Vec<Int>>) {
        let Some(&(letter, number)) = self.order.get(step) else {
            if self
                .rows
                .iter()
                .zip(totals)
                .all(|(row, total)| dot(&row.slopes, values) == *total)
            {
                found.push(values.to_vec());
            }
            return;
        };
        let slopes = &self.rows[number].slopes;
        let most = (&totals[number] - dot(slopes, values)) / &slopes[letter];
        let is_alone = self.order[step + 1..]
            .iter()
            .all(|&(later, _)| slopes[later].is_zero());
        let mut value = if is_alone {
            most.clone().max(Int::ZERO)
        } else {
            Int::ZERO
        };
        while value <= most {
            values[letter] = value.clone();
            self.extend(step + 1, totals, values, found);
            value = value + 1;
        }
        values[letter] = Int::ZERO;
    }
}

/// The reduced echelon form, in which a letter that the rows determine stands alone.
fn echelon(mut rows: Vec<Row>, letters: usize) -> Vec<Row> {
    let mut rank = 0;
    for letter in 0..letters {
        let Some(found) = (rank..rows.len()).find(|&i| !rows[i].slopes[letter].is_zero()) else {
            continue;
        };
        rows.swap(rank, found);
        for i in (0..rows.len()).filter(|&i| i != rank) {
            rows[i] = rows[i].without(letter, &rows[rank]);
        }
        rank += 1;
    }
    rows.truncate(rank);
    rows
}

/// Each letter with a row in which it and the letters after it have slopes of one sign.
fn bounding_order(rows: &[Row], letters: usize) -> Option<Vec<(usize, usize)>> {
    let mut open: Vec<usize> = (0..letters).collect();
    let mut order = Vec::new();
    while !open.is_empty() {
        let bounded_by = |(number, row): (usize, &Row)| {
            let present: Vec<usize> = open
                .iter()
                .copied()
                .filter(|&i| !row.slopes[i].is_zero())
                .collect();
            let first = *present.first()?;
            let has_one_sign = present
                .iter()
                .all(|&i| row.slopes[i].signum() == row.slopes[first].signum());
            has_one_sign.then_some((present.len(), first, number))
        };
        let (_, letter, number) = rows.iter().enumerate().filter_map(bounded_by).min()?;
        open.retain(|&other| other != letter);
        order.push((letter, number));
    }
    Some(order)
}
