//! The keys that say which cells a sweep has.

use super::syntax::{Fault, RawExtra, RawFamily, RawSweep};
use super::{Members, Sweep, values};
use crate::grid::conductors::Wanted;
use crate::grid::prime_sets::{PrimeSets, Reach};
use thue_mahler_curves::Conductors;
use thue_mahler_syntax::{Draft, InputError};

/// The largest prime that a sweep may range up to.
const MAX_PRIME: u32 = 200_000_000;

pub(super) fn family(raw: &RawFamily, sweep: &Sweep) -> Result<Members, Fault> {
    let (text, name) = (raw.form.get_ref(), raw.parameter.get_ref());
    let parameter = name
        .parse()
        .ok()
        .filter(|&letter: &char| letter.is_ascii_alphabetic() && text.contains(letter));
    let parameter = parameter.ok_or_else(|| {
        Fault::at(
            &raw.parameter,
            "the parameter must be one letter that occurs in the form",
        )
    })?;
    const FAR: i64 = 1 << 62;
    let from = values::bounded(&raw.from, -FAR, FAR - 1)?;
    let range = from..=values::bounded(&raw.to, -FAR, FAR - 1)?;
    if range.is_empty() {
        return Err(Fault::at(&raw.to, "`to` is below `from`"));
    }
    let members = Members {
        text: text.clone(),
        parameter,
        range,
    };
    // If all the first ones fail, the text is wrong.
    let fault =
        |draft: Result<Draft, InputError>| draft.and_then(|draft| sweep.checked(draft)).err();
    let faults: Vec<Option<InputError>> = members.first_drafts().map(fault).collect();
    if let Some(Some(error)) = faults.first()
        && faults.iter().all(Option::is_some)
        && !error.is_degenerate()
    {
        return Err(Fault::at(
            &raw.form,
            format!("with {parameter} = {from}, {error:#}"),
        ));
    }
    Ok(members)
}

pub(super) fn prime_sets(raw: &RawSweep) -> Result<PrimeSets, Fault> {
    match (&raw.prime_sets, &raw.extra, &raw.product_up_to) {
        (None, None, None) => Ok(PrimeSets::Listed(vec![Vec::new()])),
        (Some(sets), None, None) => Ok(PrimeSets::Listed(
            sets.iter().map(values::primes).collect::<Result<_, _>>()?,
        )),
        (None, Some(extra), None) => choices(extra),
        (None, None, Some(limit)) => Ok(PrimeSets::ProductUpTo(values::bounded(
            limit, 1, MAX_PRIME,
        )?)),
        _ => Err(Fault::at(
            &raw.name,
            "give a sweep only one of `prime_sets`, `extra` and `product_up_to`",
        )),
    }
}

fn choices(extra: &RawExtra) -> Result<PrimeSets, Fault> {
    let up_to = match extra.up_to.get_ref().as_str() {
        Some("proved") => Reach::Proved,
        Some(word) if !word.contains(|c: char| c.is_ascii_digit()) => {
            return Err(Fault::at(
                &extra.up_to,
                "expected a number, or \"proved\" for as far as the tables prove",
            ));
        }
        _ => Reach::Prime(values::bounded(&extra.up_to, 1, MAX_PRIME)?),
    };
    let (modulus, residue) = match (&extra.modulus, &extra.residue) {
        (None, None) => (1, 0),
        (Some(modulus), Some(residue)) => {
            let modulus = values::bounded(modulus, 1, MAX_PRIME)?;
            (
                modulus,
                values::bounded(residue, -i64::from(modulus), MAX_PRIME.into())?
                    .rem_euclid(modulus.into()) as u32,
            )
        }
        (Some(alone), None) | (None, Some(alone)) => {
            return Err(Fault::at(alone, "`modulus` and `residue` go together"));
        }
    };
    let count = extra
        .count
        .as_ref()
        .map_or(Ok(1), |count| values::bounded(count, 0, 100))?;
    let from = extra
        .from
        .as_ref()
        .map_or(Ok(0), |from| values::bounded(from, 0, MAX_PRIME))?;
    Ok(PrimeSets::Choices {
        count,
        from,
        up_to,
        modulus,
        residue,
    })
}

/// `None` for a sweep of equations.
pub(super) fn conductors(raw: &RawSweep) -> Result<Option<Wanted>, Fault> {
    let (value, wanted) = match (&raw.conductors, &raw.good_outside) {
        (None, None) => return Ok(None),
        (Some(_), Some(value)) => {
            return Err(Fault::at(
                value,
                "give a sweep only one of `conductors` and `good_outside`",
            ));
        }
        (Some(value), None) => (value, Wanted::Ranges(values::conductors(value)?)),
        (None, Some(value)) => {
            let primes = values::primes(value)?;
            let checked = Conductors::good_outside(&primes).require_within_limits();
            checked.map_err(|cause| Fault::at(value, cause))?;
            (value, Wanted::GoodOutside(primes))
        }
    };
    let for_equations = [
        ("forms", !raw.forms.is_empty()),
        ("forms_file", raw.forms_file.is_some()),
        ("family", raw.family.is_some()),
        ("classes", raw.classes.is_some()),
        ("primes", raw.primes.is_some()),
        ("prime_sets", raw.prime_sets.is_some()),
        ("extra", raw.extra.is_some()),
        ("product_up_to", raw.product_up_to.is_some()),
        ("multiplier", raw.multiplier.is_some()),
        ("positive", raw.positive),
        ("up_to_symmetry", raw.up_to_symmetry),
    ];
    match for_equations.into_iter().find(|(_, is_given)| *is_given) {
        Some((key, _)) => Err(Fault::at(
            value,
            format!("a sweep that lists curves takes no `{key}`; put that in a sweep of its own"),
        )),
        None => Ok(Some(wanted)),
    }
}
