//! The values of keys. They are read by the same code as on the command line.

use super::syntax::{Fault, Value};
use std::fmt::Display;
use thue_mahler_algebra::Int;
use thue_mahler_solver::Seconds;
use thue_mahler_syntax::Ranges;
use thue_mahler_syntax::{
    Draft, InputError, parse_conductors, parse_height, parse_integer, parse_primes,
};
use toml::Spanned;

/// The value as it would be typed: a list has commas, and a float keeps its decimal digits.
pub(super) fn typed(value: &toml::Value) -> String {
    match value {
        toml::Value::String(text) => text.clone(),
        toml::Value::Float(number) if number.fract() == 0.0 => number.to_string(),
        toml::Value::Array(items) => {
            let item = |item: &toml::Value| {
                if item.is_array() {
                    "a list within a list".into()
                } else {
                    typed(item)
                }
            };
            items.iter().map(item).collect::<Vec<_>>().join(",")
        }
        other => other.to_string(),
    }
}

fn read<T>(value: &Value, parse: impl Fn(&str) -> Result<T, InputError>) -> Result<T, Fault> {
    parse(&typed(value.get_ref())).map_err(|error| Fault::at(value, format!("{error:#}")))
}

pub(super) fn form(value: &Value) -> Result<Draft, Fault> {
    read(value, Draft::parse)
}

pub(super) fn primes(value: &Value) -> Result<Vec<u64>, Fault> {
    if value
        .get_ref()
        .as_array()
        .is_some_and(|items| items.iter().any(toml::Value::is_array))
    {
        return Err(Fault::at(
            value,
            "expected one list of primes; several go in `prime_sets`",
        ));
    }
    read(value, parse_primes)
}

pub(super) fn conductors(value: &Value) -> Result<Ranges, Fault> {
    read(value, parse_conductors)
}

pub(super) fn height(value: &Value) -> Result<Int, Fault> {
    read(value, parse_height)
}

pub(super) fn effort(value: &Value) -> Result<Seconds, Fault> {
    typed(value.get_ref())
        .parse()
        .map_err(|cause| Fault::at(value, cause))
}

pub(super) fn multiplier(value: &Value) -> Result<Int, Fault> {
    if value.get_ref().is_float() {
        return Err(Fault::at(
            value,
            "a float is not exact; write the multiplier as an integer or a string",
        ));
    }
    Some(read(value, parse_integer)?)
        .filter(|m| !m.is_zero())
        .ok_or_else(|| Fault::at(value, "the multiplier must not be 0"))
}

/// An integer from `low` to `high`.
pub(super) fn bounded<T>(value: &Value, low: T, high: T) -> Result<T, Fault>
where
    T: TryFrom<i128> + PartialOrd + Display,
{
    let number = read(value, |text| {
        parse_integer(text).or_else(|_| parse_height(text))
    })
    .ok()
    .and_then(|n| n.to::<T>());
    let is_whole = value
        .get_ref()
        .as_float()
        .is_none_or(|number| number.fract() == 0.0);
    let number = number.filter(|n| is_whole && low <= *n && *n <= high);
    number.ok_or_else(|| Fault::at(value, format!("expected an integer from {low} to {high}")))
}

/// `3+6m` as [3, 6], and `m` as [0, 1].
pub(super) fn grid(value: &Spanned<String>) -> Result<[u64; 2], Fault> {
    let text = value.get_ref().replace([' ', '*'], "");
    let (first, second) = text.split_once('+').unwrap_or(("0", &text));
    let parse = |offset: &str, step: &str| {
        let step = step.strip_suffix('m').and_then(|step| {
            if step.is_empty() {
                Some(1)
            } else {
                step.parse().ok()
            }
        });
        Some([offset.parse().ok()?, step.filter(|&step| step > 0)?])
    };
    let rule = parse(first, second).or_else(|| parse(second, first));
    rule.ok_or_else(|| {
        Fault::at(
            value,
            "expected the number of solutions in terms of m, such as \"3 + 6m\" or \"m\"",
        )
    })
}
