//! Conductors, as a list of numbers and ranges.

use crate::{InputError, parse_integer};
use thue_mahler_algebra::Int;

/// Ranges of positive numbers, which ascend and do not meet.
#[derive(Clone, Debug)]
pub struct Ranges(Vec<[Int; 2]>);

impl Ranges {
    /// The first and the last number of each.
    pub fn ends(&self) -> &[[Int; 2]] {
        &self.0
    }

    /// How many numbers they hold.
    pub fn count(&self) -> Int {
        self.0.iter().map(|[low, high]| high - low + 1).sum()
    }

    /// The numbers at the positions `first`, `first + step`, and so on.
    pub fn every(&self, first: u64, step: u64) -> impl Iterator<Item = Int> + Send {
        let (mut skip, step) = (Int::from(first), Int::from(step));
        self.0.iter().flat_map(move |[low, high]| {
            let (start, step) = (low + &skip, step.clone());
            let beyond = &start - high - 1;
            skip = if beyond.signum() >= 0 {
                beyond
            } else {
                beyond.modulo(&step)
            };
            let numbers = std::iter::successors(Some(start), move |n| Some(n + &step));
            numbers.take_while(move |n| n <= high)
        })
    }
}

/// Reads positive numbers and ranges such as `37,11,500..510`, in any order.
pub fn parse_conductors(text: &str) -> Result<Ranges, InputError> {
    let mut ranges = Vec::new();
    for item in text.split(',') {
        let start = item.as_ptr().addr() - text.as_ptr().addr();
        let refuse = |cause: &str| {
            InputError::new(cause)
                .at(start..start + item.len())
                .within(text)
        };
        // In 500,000 the comma parts no two conductors.
        let is_a_group = |number: &str| number.len() > 1 && number.starts_with('0');
        let number = |typed: &str| match parse_integer(&typed.trim().replace('_', "")) {
            _ if is_a_group(typed.trim()) => {
                Err(refuse("write a number without commas or leading zeros"))
            }
            Ok(n) if n.signum() > 0 => Ok(n),
            _ => Err(refuse(
                "expected a positive integer, or a range such as 100..200",
            )),
        };
        let (first, last) = item.split_once("..").unwrap_or((item, item));
        let range = [number(first)?, number(last.trim_start_matches('='))?];
        if range[0] > range[1] {
            return Err(refuse("this range is empty"));
        }
        ranges.push(range);
    }
    ranges.sort();
    ranges.dedup_by(|[first, last], [_, end]| {
        let meets = first <= end;
        if meets && last > end {
            *end = last.clone();
        }
        meets
    });
    Ok(Ranges(ranges))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shard_takes_its_own_positions() {
        let ranges = [[3, 3], [5, 6], [10, 30], [41, 41], [50, 57]];
        let all = Vec::from_iter(
            ranges
                .iter()
                .flat_map(|&[low, high]| low..=high)
                .map(Int::from),
        );
        let wanted = parse_conductors("41,3,50..57,5..6,10..25,20..30").unwrap();
        for (first, step) in (0..40).flat_map(|first| (1..12).map(move |step| (first, step))) {
            let expected = all.iter().skip(first).step_by(step).cloned();
            assert!(
                wanted.every(first as u64, step as u64).eq(expected),
                "{first}, {step}"
            );
        }
        assert_eq!(wanted.count(), (all.len() as u64).into());
    }
}
