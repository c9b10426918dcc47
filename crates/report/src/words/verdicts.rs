//! A verdict in words.

use crate::words::lettering::{Lettering, Meaning};
use crate::words::shortfalls::{gap_in_tables, unfinished, why_lowered};
use crate::words::support::table_name;
use crate::words::wording::{counted, short_height};
use thue_mahler_algebra::{Int, Notation};
use thue_mahler_reply::{Parts, Reply, weakest_answer};
use thue_mahler_solver::{
    Answer, Foundation, Gap, Grounds, Listing, Proof, Shortfall, Status, Verdict,
};
use thue_mahler_syntax::Kind;

/// What is known, why or what would make it a proof, and what is left out.
pub(crate) fn sentence(reply: &Reply) -> String {
    let verdict = match &reply.parts {
        Parts::Equations(answers) => on_equations(reply, answers),
        Parts::Curves(curves) => crate::explain::points::verdict(reply, curves),
    };
    verdict + &left_out(reply)
}

/// What is listed, as in `positive coprime solution`.
fn noun_for_solution(reply: &Reply) -> String {
    let positive = if reply.selection.positive {
        "positive "
    } else {
        ""
    };
    let coprime = if reply.problem.is_coprime() {
        "coprime "
    } else {
        ""
    };
    format!("{positive}{coprime}solution")
}

/// The start of the sentence, up to its reason. `searched` says where a bounded reply lacks nothing.
pub(crate) fn claim(reply: &Reply, searched: impl Fn(&Int) -> String) -> String {
    let solution = noun_for_solution(reply);
    let other = if reply.rows.is_empty() { "" } else { "other " };
    match (reply.status(), reply.height_bound()) {
        (Status::Complete, _) if reply.rows.is_empty() => {
            format!("There is no {solution}, because")
        }
        (Status::Complete, _) => format!("These are all the {solution}s, because"),
        (_, None) => format!("There may be {other}{solution}s:"),
        (_, Some(height)) => format!(
            "There is no {other}{solution} {}, but higher ones are not ruled out:",
            searched(height)
        ),
    }
}

fn on_equations(reply: &Reply, answers: &[Answer]) -> String {
    let (problem, answer) = (&reply.problem, weakest_answer(answers));
    let (is_respelt, count) = (problem.kind() == Kind::Respelt, answers.len());
    let lettering = Lettering::of(problem);
    let equation = || lettering.equation(&answer.equation, Notation::Plain);
    let is_cubic = (problem.equations().iter()).all(|equation| equation.family.cubic().is_some());
    let noun = match problem.is_inequality() {
        true => "inequality",
        false if is_cubic => "cubic equation",
        false => "equation",
    };
    let claim = claim(reply, |height| {
        let lowered = answer.lowered.map_or(String::new(), why_lowered);
        let source = match lettering.meaning() {
            Meaning::Auxiliary => "that comes from a point ",
            _ => "",
        };
        let size = lettering.height(Notation::Plain);
        format!(
            "{source}with {size} up to {}{lowered}",
            short_height(height)
        )
    });
    let why = grounds(&answer.verdict, &answer.bad_primes, lettering);
    match reply.status() {
        Status::Complete if count > 1 => format!(
            "{claim} a solution would solve one of {}, and each is solved completely.",
            counted(count, noun)
        ),
        Status::Complete if is_respelt => {
            format!(
                "{claim} a solution would solve the {noun} {}, and there {why}.",
                equation()
            )
        }
        _ if is_respelt => format!("{claim} {why}. That is for the {noun} {}.", equation()),
        _ => format!("{claim} {why}."),
    }
}

/// Sentences on the solutions that are not listed on purpose.
fn left_out(reply: &Reply) -> String {
    let (problem, mut text) = (&reply.problem, String::new());
    if problem.lists_one_sign() && !reply.selection.positive && !reply.rows.is_empty() {
        let points = Lettering::of(problem).both_signs(Notation::Plain);
        text += &format!(" Of each pair {points}, one is listed.");
    }
    if problem.is_coprime() && !problem.curves().is_empty() {
        text += " Solutions whose unknowns have a common factor are not sought.";
    }
    if problem.is_unit_sum() && !reply.rows.is_empty() {
        text += " The summands are positive, and the smaller comes first.";
    }
    if reply.selection.positive {
        text += " Solutions in which a letter is 0 or negative are left out.";
    }
    if reply.selection.up_to_symmetry {
        text += " Of solutions that a symmetry of the equation joins, one is listed.";
    }
    text
}

/// Why the verdict is what it is, as a clause.
pub(crate) fn grounds(verdict: &Verdict, bad_primes: &[Int], lettering: Lettering) -> String {
    let bound = verdict
        .conductor_bound()
        .map_or(String::new(), |bound| match bound.to_string() {
            digits if digits.len() > 60 => format!("a number of {} digits", digits.len()),
            digits => digits,
        });
    let would_give = |table: String| {
        format!(
            "a solution would give a curve of conductor dividing {bound}, and {table} holds all of those"
        )
    };
    match verdict.grounds() {
        Grounds::Proved(Proof::Obstruction(p)) => {
            format!("the equation has no such solution even in the {p}-adic integers")
        }
        Grounds::Proved(Proof::Cremona) => would_give("Cremona's table".into()),
        Grounds::Proved(Proof::PrimeSet(table)) => would_give(
            table_name(table)
                + if table.assumes_grh {
                    ", assuming GRH,"
                } else {
                    ""
                },
        ),
        Grounds::Proved(Proof::Lattice {
            height, foundation, ..
        }) => {
            let by = match foundation {
                Foundation::Elementary if verdict.listing() == Some(Listing::Roots) => {
                    "Cauchy's bound on the roots shows"
                }
                Foundation::Elementary => "divisibility and elementary estimates show",
                Foundation::Modularity => "modularity and lattice reduction show",
                Foundation::LinearForms => "linear forms in logarithms and lattice reduction show",
            };
            format!(
                "{by} that no solution has {} above {}, and all up to that are listed",
                lettering.height(Notation::Plain),
                short_height(height)
            )
        }
        Grounds::Open(gap) => match (verdict.shortfall(), gap) {
            (Some(Shortfall::Stopped), _) => "the proof was not finished".into(),
            (Some(shortfall), Gap::NotAsked | Gap::NotIngested(_)) => format!(
                "{}; {}",
                unfinished(shortfall),
                gap_in_tables(gap, &bound, bad_primes)
            ),
            (Some(shortfall), _) => unfinished(shortfall),
            (None, Gap::NotAsked | Gap::MultiplierUnfactored) => {
                gap_in_tables(gap, &bound, bad_primes)
            }
            (None, Gap::NoCubic) => "no proof was asked for; --method auto tries one".into(),
            (None, _) => format!(
                "{}; --method auto tries a proof that needs no table",
                gap_in_tables(gap, &bound, bad_primes)
            ),
        },
    }
}
