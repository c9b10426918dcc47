//! Why there is no proof, and what would give one.

use crate::words::wording::{grouped, joined, rough_time, set};
use thue_mahler_algebra::Int;
use thue_mahler_ingest::CREMONA_LIMIT;
use thue_mahler_solver::{Gap, Lowered, MOST_DEGREE, MOST_SOLUTIONS, Shortfall};

/// Work of more seconds than this, which is a year of one core, is never advised.
pub(crate) const WITHIN_REACH: f64 = 3.156e7;

pub(super) fn why_lowered(cause: Lowered) -> String {
    match cause {
        Lowered::ForTime { seconds } => {
            let advice = if seconds <= WITHIN_REACH {
                "; --height overrides"
            } else {
                ""
            };
            format!(
                " (the default 10^30 would take {} of one core{advice})",
                rough_time(seconds)
            )
        }
        Lowered::ForRoom => format!(
            " (a higher search meets more than the {} solutions of one equation that it can hold)",
            grouped(MOST_SOLUTIONS as u64)
        ),
    }
}

/// Why there is no lattice proof, and what to try.
pub(crate) fn unfinished(shortfall: &Shortfall) -> String {
    let advice = |is_possible: &bool| match is_possible {
        true => "a larger --effort or --method lattice will take the time",
        false => "that is beyond this program, but --height sets how far it searches",
    };
    match shortfall {
        Shortfall::Multiplier => "a proof needs the prime factors of the multiplier, each below 2^256, and they were not found; if you know them, put them in S and pick out the solutions".into(),
        Shortfall::LargeField { digits, is_possible } => {
            format!("a proof needs the S-units of a field whose discriminant has {digits} digits; {}", advice(is_possible))
        }
        // The time of the listing is not known yet, and at such a rank it may well be out of reach.
        Shortfall::LargeRank { rank, is_possible: true } => {
            format!("a proof needs a group of S-units of rank {rank}, and may be out of reach; with a larger --effort or --method lattice its time is estimated")
        }
        Shortfall::LargeRank { rank, is_possible } => format!("a proof needs a group of S-units of rank {rank}; {}", advice(is_possible)),
        Shortfall::HighDegree => format!("a proof needs an irreducible factor of degree at most {MOST_DEGREE} to work with, and none was found; {}", advice(&false)),
        Shortfall::Units => "the search for the S-units gave up; another form of the same field may do, and --height sets how far it searches".into(),
        Shortfall::Long { seconds } => {
            let seconds = *seconds as f64;
            let advice = if seconds <= WITHIN_REACH { format!("; {}", advice(&true)) } else { String::new() };
            format!("the proof would take {} of one core{advice}", rough_time(seconds))
        }
        Shortfall::Stopped => "the proof was not finished".into(),
    }
}

pub(super) fn gap_in_tables(gap: &Gap, bound: &str, bad_primes: &[Int]) -> String {
    let needs = format!("a proof by tables needs the curves of conductor dividing {bound}");
    match gap {
        Gap::DiscriminantUnfactored => {
            "a proof by tables needs the prime factors of the discriminant, and factoring gave up"
                .into()
        }
        Gap::MultiplierUnfactored => {
            "a proof needs the prime factors of the multiplier, and factoring gave up".into()
        }
        Gap::NotIngested(missing) => format!(
            "{needs}, and conductor {missing} is not covered here; `thue-mahler ingest` or `thue-mahler download` adds the rest of Cremona's table"
        ),
        Gap::NoCubic => "only cubic equations have tables".into(),
        Gap::NotAsked => "the tables were not used, and --method auto gives a proof".into(),
        Gap::BeyondCremona => format!(
            "{needs}, and Cremona's table ends at {}; {}",
            grouped(CREMONA_LIMIT),
            table_that_would_prove(bad_primes)
        ),
    }
}

/// Matschke has published the first n primes for n ≤ 8 and, under GRH, every set with 2 in it and
/// product up to 10⁶. Only those up to 2000 are single files.
fn table_that_would_prove(bad_primes: &[Int]) -> String {
    const FIRST: [i32; 8] = [2, 3, 5, 7, 11, 13, 17, 19];
    let mut with_two = vec![Int::from(2)];
    with_two.extend(bad_primes.iter().filter(|p| **p != Int::from(2)).cloned());
    let mut names = Vec::new();
    if let Some(last) = FIRST
        .iter()
        .position(|&p| with_two.last() == Some(&p.into()))
    {
        names.push(format!("js_K_1.1.1.1_S_{}", joined(&FIRST[..=last], "_")));
    }
    let product: Int = with_two.iter().cloned().product();
    let primes = joined(&with_two, "_");
    match product.to::<u32>() {
        _ if FIRST.map(Int::from).starts_with(&with_two) => {}
        Some(..=2000) => names.push(format!("curves_K_1.1.1.1_S_{primes}")),
        Some(product @ ..=1_000_000) => {
            let from = product / 10_000 * 10_000;
            names.push(format!(
                "js_K_1.1.1.1_S_{primes} (which assumes GRH, and is in the zip archive in bounded-rad2N for the products from {from} to {})",
                from + 10_000
            ));
        }
        _ => {}
    }
    match bad_primes.len() {
        _ if !names.is_empty() => format!(
            "ingesting Matschke's table {} would give one",
            names.join(" or ")
        ),
        ..=12 => {
            format!(
                "it would take a table of all curves with good reduction outside {}",
                set(bad_primes)
            )
        }
        count => format!(
            "it would take a table of all curves with good reduction outside {count} primes"
        ),
    }
}
