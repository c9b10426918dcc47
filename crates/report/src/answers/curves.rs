//! The output of `curves`. Every format carries the status.

use super::Format;
use super::script::{GP, MAGMA, SAGE};
use crate::record::{Quoted, json_line};
use crate::words::support::FOR_MODULARITY;
use crate::words::wording::{counted, joined};
use serde::Serialize;
use thue_mahler_algebra::Int;
use thue_mahler_curves::{CurveList, Grounds};
use thue_mahler_solver::ProofKind;

#[derive(Serialize)]
struct CurveRecord {
    ainvs: [Quoted<Int>; 5],
    label: Option<String>,
}

#[derive(Serialize)]
struct ListRecord<'a> {
    conductor: Quoted<Int>,
    status: &'static str,
    curves: Vec<CurveRecord>,
    proof: Option<&'static str>,
    reason: &'a str,
    assumptions: &'a [&'a str],
    theorems: &'a [&'a str],
}

fn reason(list: &CurveList) -> String {
    let claim = match list.curves.is_empty() {
        true => "No elliptic curve over Q has this conductor",
        false => "These are all the elliptic curves over Q of this conductor",
    };
    match list.grounds {
        Grounds::Impossible => format!("{claim}, because the exponent of a prime is at most 8 at 2, 5 at 3, and 2 elsewhere."),
        Grounds::Table => format!("{claim}, because Cremona's table covers it."),
        Grounds::Equations => format!("{claim}, because a curve would solve one of some cubic Thue-Mahler equations, and each is solved completely, with no table."),
        Grounds::Unproved(count) => format!("There may be other curves: {} that could give one had no proof. --method lattice takes any time for it.", counted(count, "cubic equation")),
        Grounds::Stopped => "There may be other curves: the work was stopped.".into(),
        Grounds::NotCovered => "There may be other curves: the table does not cover this conductor. --method auto needs no table.".into(),
    }
}

fn as_json(list: &CurveList, reason: &str) -> Vec<u8> {
    let curves = list.curves.iter().map(|(model, label)| CurveRecord {
        ainvs: model.0.clone().map(Quoted),
        label: label.map(|label| label.to_string()),
    });
    let (assumptions, theorems): (&[&str], &[&str]) = match list.grounds {
        Grounds::Table => (&["Cremona's table omits no curve"], &[]),
        Grounds::Equations => (&[], &FOR_MODULARITY),
        _ => (&[], &[]),
    };
    let record = ListRecord {
        conductor: Quoted(list.conductor.clone()),
        status: list.status().as_str(),
        curves: curves.collect(),
        proof: list.proof().map(ProofKind::name),
        reason,
        assumptions,
        theorems,
    };
    let mut line = Vec::new();
    json_line(&record, &mut line);
    line
}

/// A row for each curve, or one row without a curve if there is none.
fn as_csv(list: &CurveList) -> String {
    let start = format!("{},{}", list.conductor, list.status().as_str());
    if list.curves.is_empty() {
        return format!("{start},,,,,,\n");
    }
    let rows = list
        .curves
        .iter()
        .map(|(model, label)| format!("{start},{},{}\n", joined(label, ""), joined(&model.0, ",")));
    rows.collect()
}

fn as_text(list: &CurveList, reason: &str) -> String {
    let width = list
        .curves
        .iter()
        .map(|(_, label)| label.map_or(0, |label| label.to_string().len() + 2))
        .max();
    let mut text = format!("Conductor {}\n", list.conductor);
    for (model, label) in &list.curves {
        text += &format!(
            "  {:width$}{model}\n",
            joined(label, ""),
            width = width.unwrap_or(0)
        );
    }
    text + &format!(
        "{}, {}. {reason}\n",
        counted(list.curves.len(), "curve"),
        list.status().as_str()
    )
}

impl Format {
    /// What comes before the first list of curves. `None` if they cannot be written in this format.
    pub fn curves_opening(self) -> Option<&'static str> {
        match self {
            Format::Csv => Some("conductor,status,label,a1,a2,a3,a4,a6\n"),
            Format::Latex => None,
            _ => Some(self.opening()),
        }
    }

    /// The curves of one conductor.
    pub fn curves(self, list: &CurveList) -> Vec<u8> {
        let reason = reason(list);
        let text = match self {
            Format::Json => return as_json(list, &reason),
            Format::Csv => as_csv(list),
            Format::Text | Format::Latex => as_text(list, &reason),
            Format::Gp => GP.curves(list, &reason),
            Format::Sage => SAGE.curves(list, &reason),
            Format::Magma => MAGMA.curves(list, &reason),
        };
        text.into_bytes()
    }
}
