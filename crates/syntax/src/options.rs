//! The values of options: a set of primes, an integer, a height.

use crate::meaning::expand::integer;
use crate::refusal::error::{InputError, abridged};
use crate::text::grammar::{self, Names};
use crate::text::tree::Kind;
use thue_mahler_algebra::Int;

/// The most primes that one set S may hold. Every solution carries an exponent for each.
pub(crate) const MAX_PRIMES: usize = 2000;

/// `n` as a member of S, or the reason that it cannot be one.
pub(crate) fn member_of_s(n: &Int) -> Result<u64, String> {
    match n.to::<u64>() {
        Some(p) if p < 1 << 53 && n.is_prime() => Ok(p),
        _ if n.bits() > 53 && n.signum() > 0 => Err("a prime of S must be below 2^53".into()),
        _ => Err(format!("{} is not a prime", abridged(&n.to_string()))),
    }
}

/// Reads an integer, which may be written as a product such as `-2^5*7`.
pub fn parse_integer(text: &str) -> Result<Int, InputError> {
    if let Some(plain) = text.parse::<i64>().ok().map(Int::from) {
        return Ok(plain);
    }
    let value = grammar::parse(text, Names::Read).and_then(|statement| {
        let node = &statement.sides.left;
        if statement.sides.right.is_some()
            || !statement.conditions.is_empty()
            || matches!(node.kind, Kind::List(_))
        {
            return Err(node.refuse("expected one integer"));
        }
        integer(node)
    });
    value.map_err(|error| error.within(text))
}

/// Reads a positive height, such as `1000`, `1e30`, `2.5e10` or `10^30`.
pub fn parse_height(text: &str) -> Result<Int, InputError> {
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let value = match text.trim().replace('_', "").split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let exponent = exponent.trim_start_matches('+');
            if whole.is_empty()
                || exponent.is_empty()
                || ![whole, fraction, exponent].into_iter().all(is_digits)
            {
                return Err(InputError::new(
                    "expected a height such as 1000, 1e30 or 10^30",
                ));
            }
            let value = parse_integer(&format!("{whole}{fraction}*10^{exponent}"));
            value.map_err(|error| InputError::new(error.cause()))?
                / Int::from(10).pow(fraction.len() as u32)
        }
        None => parse_integer(&text.replace('_', ""))?,
    };
    Some(value)
        .filter(|height| height.signum() > 0)
        .ok_or_else(|| InputError::new("a height must be at least 1"))
}

/// Reads primes and ranges such as `5,2,7..13`, in any order. The result is ascending and distinct.
pub fn parse_primes(text: &str) -> Result<Vec<u64>, InputError> {
    let mut primes = std::collections::BTreeSet::new();
    let is_separator = |c: char| c.is_whitespace() || ",;{}[]()\\$".contains(c);
    for item in text.split(is_separator).filter(|item| !item.is_empty()) {
        let start = item.as_ptr().addr() - text.as_ptr().addr();
        let refuse = |message: String| {
            InputError::new(message)
                .at(start..start + item.len())
                .within(text)
        };
        let number = |digits: &str| {
            digits
                .parse::<Int>()
                .map_err(|_| refuse("expected a prime, or a range such as 2..13".into()))
        };
        match item.split_once("..") {
            None => primes.extend([member_of_s(&number(item)?).map_err(refuse)?]),
            Some((low, high)) => {
                let bounds =
                    [number(low)?, number(high.trim_start_matches('='))?].map(|n| n.to::<u64>());
                let [Some(low), Some(high @ ..0x20_0000_0000_0000)] = bounds else {
                    return Err(refuse(
                        "the ends of a range must lie between 0 and 2^53".into(),
                    ));
                };
                let mut range = (low..=high).filter(|&n| Int::from(n).is_prime()).peekable();
                range
                    .peek()
                    .ok_or_else(|| refuse("this range holds no prime".into()))?;
                primes.extend(range.take(MAX_PRIMES + 1));
            }
        }
        if primes.len() > MAX_PRIMES {
            return Err(refuse(format!("S may hold at most {MAX_PRIMES} primes")));
        }
    }
    Ok(primes.into_iter().collect())
}
