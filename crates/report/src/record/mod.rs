//! The JSON record of an answer. Its fields are a public format: add, but never change or remove.

pub(crate) mod kinds;
mod outcome;
mod solutions_json;

pub use outcome::Outcome;

use crate::words::support::Support;
use crate::words::verdicts;
use indexmap::IndexMap;
use kinds::{INEQUALITY, POINTS, kind};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt::Display;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};
use thue_mahler_algebra::{Cubic, Int, Notation};
use thue_mahler_ingest::Label;
use thue_mahler_reply::Reply;
use thue_mahler_solver::{Answer, Verdict};
use thue_mahler_syntax::{Draft, Kind, Problem};

/// A value that JSON holds as a string, so that no reader rounds it.
#[derive(Clone, Debug)]
pub(crate) struct Quoted<T>(pub(crate) T);

impl<T: Display> Serialize for Quoted<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, T: FromStr<Err: Display>> Deserialize<'de> for Quoted<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map(Quoted)
            .map_err(serde::de::Error::custom)
    }
}

impl<T: Display> Display for Quoted<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// An answer, as it is printed and stored.
#[derive(Debug, Serialize, Deserialize)]
pub struct Record {
    pub(crate) form: Vec<Quoted<Int>>,
    pub(crate) multiplier: Quoted<Int>,
    pub(crate) primes: Vec<u64>,
    pub(crate) status: Quoted<Outcome>,
    pub(crate) conductor_bound: Option<Quoted<Int>>,
    pub(crate) height_bound: Option<Quoted<Int>>,
    /// [`Record::write_json`] puts them in.
    #[serde(skip_serializing)]
    pub(crate) solutions: Vec<SolutionRecord>,
    pub(crate) equation: String,
    pub(crate) kind: String,
    pub(crate) reason: String,
    pub(crate) tables: Vec<String>,
    pub(crate) assumptions: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) cross_checked_to: Option<Quoted<Int>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) cross_checked_by: Vec<String>,
    #[serde(default)]
    pub(crate) proof: Option<String>,
    #[serde(default)]
    pub(crate) proved_height: Option<Quoted<Int>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) listed_by: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) theorems: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) selection: Vec<String>,
    /// The equations of a problem that was respelt, or of its curves.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) parts: Vec<PartRecord>,
    #[serde(skip)]
    problem: OnceLock<Option<Problem>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct PartRecord {
    pub(crate) equation: String,
    pub(crate) status: Quoted<Outcome>,
    pub(crate) proof: Option<String>,
    pub(crate) proved_height: Option<Quoted<Int>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) listed_by: Option<String>,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct SolutionRecord {
    pub(crate) x: Quoted<Int>,
    pub(crate) y: Quoted<Int>,
    pub(crate) value: Quoted<Int>,
    pub(crate) exponents: smallvec::SmallVec<[u32; 6]>,
    pub(crate) curve: Option<Quoted<Label>>,
    pub(crate) conductor: Option<Quoted<Int>>,
    /// Which of the parts x and y solve, if there are several.
    pub(crate) part: Option<u32>,
    pub(crate) unknowns: Option<Assignment>,
}

/// Letters with their values. The solutions of an answer share one copy of the letters.
#[derive(Clone, Debug, Deserialize)]
#[serde(from = "IndexMap<String, Quoted<Int>>")]
pub(crate) struct Assignment {
    letters: Arc<[String]>,
    values: Vec<Int>,
}

impl From<IndexMap<String, Quoted<Int>>> for Assignment {
    fn from(map: IndexMap<String, Quoted<Int>>) -> Assignment {
        Assignment {
            letters: map.keys().cloned().collect(),
            values: map.into_values().map(|value| value.0).collect(),
        }
    }
}

impl Serialize for Assignment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.letters.iter().zip(self.values.iter().map(Quoted)))
    }
}

impl From<&Answer> for PartRecord {
    fn from(answer: &Answer) -> PartRecord {
        PartRecord {
            equation: answer.equation.to_string(),
            status: Quoted(answer.verdict.status().into()),
            proof: answer
                .verdict
                .proof()
                .map(|proof| proof.kind().name().into()),
            proved_height: answer.verdict.proved_height().cloned().map(Quoted),
            listed_by: answer
                .verdict
                .listing()
                .map(|listing| listing.name().into()),
        }
    }
}

impl From<Reply> for Record {
    fn from(mut reply: Reply) -> Record {
        let reason = verdicts::sentence(&reply);
        let rows = std::mem::take(&mut reply.rows);
        let problem = &reply.problem;
        let is_derived = matches!(problem.kind(), Kind::Respelt | Kind::Points);
        let has_unknowns = is_derived || problem.exponent_count() > 0;
        let letters: Option<Arc<[String]>> = has_unknowns.then(|| problem.letters().into());
        let solutions = rows.into_iter().map(|(row, curve)| SolutionRecord {
            x: Quoted(row.solution.x),
            y: Quoted(row.solution.y),
            value: Quoted(row.solution.value),
            exponents: row.solution.exponents,
            curve: curve.label.map(Quoted),
            conductor: curve.conductor.map(Quoted),
            part: (problem.equations().len() > 1).then_some(row.equation as u32),
            unknowns: letters.clone().map(|letters| Assignment {
                letters,
                values: row.values,
            }),
        });
        let family = problem.equations().first().map(|equation| &equation.family);
        let (proof, support) = (reply.proof(), Support::of_reply(&reply));
        // The heights of a curve's Thue equations are not those of its points.
        let proved = || {
            reply
                .verdicts()
                .filter(|_| proof.is_some() && family.is_some())
        };
        let checks = reply.cross_checks();
        let chosen = [
            (reply.selection.positive, "positive"),
            (reply.selection.up_to_symmetry, "up_to_symmetry"),
        ];
        Record {
            form: (family
                .iter()
                .flat_map(|family| family.coefficients())
                .cloned()
                .map(Quoted))
            .collect(),
            multiplier: Quoted(family.map_or(Int::ONE, |family| family.multiplier().clone())),
            primes: problem.primes().to_vec(),
            status: Quoted(reply.status().into()),
            conductor_bound: reply.conductor_bound().cloned().map(Quoted),
            height_bound: reply.height_bound().cloned().map(Quoted),
            solutions: solutions.collect(),
            equation: problem.to_string(),
            kind: kind(problem).into(),
            reason,
            tables: support.tables,
            assumptions: support.assumptions,
            cross_checked_to: checks
                .iter()
                .map(|check| check.height.clone())
                .min()
                .flatten()
                .map(Quoted),
            cross_checked_by: checks
                .iter()
                .min_by_key(|check| check.methods.len())
                .map_or(Vec::new(), |check| {
                    check.methods.iter().map(|&name| name.into()).collect()
                }),
            proved_height: proved()
                .filter_map(Verdict::proved_height)
                .max()
                .cloned()
                .map(Quoted),
            listed_by: proved()
                .filter_map(Verdict::listing)
                .max()
                .map(|listing| listing.name().into()),
            proof: proof.map(|kind| kind.name().into()),
            theorems: support.theorems,
            selection: chosen
                .into_iter()
                .filter(|(is_on, _)| *is_on)
                .map(|(_, name)| name.into())
                .collect(),
            parts: reply
                .answers()
                .filter(|_| is_derived)
                .map(PartRecord::from)
                .collect(),
            problem: Some(reply.problem).into(),
        }
    }
}

impl Record {
    /// Appends the record as one line of JSON.
    pub fn write_json(&self, out: &mut Vec<u8>) {
        // Ample for most, since a line of millions of solutions should not be moved as it grows.
        let letters = self.solutions.first().map_or(0, |s| s.values().len());
        out.reserve(600 + self.solutions.len() * (70 + 8 * self.primes.len() + 20 * letters));
        let start = out.len();
        json_line(self, out);
        // The fields before this one hold only numbers and the status, so the first match is the key.
        let next_key = b"\"equation\":";
        let position = out[start..]
            .windows(next_key.len())
            .position(|bytes| bytes == next_key);
        let rest = out.split_off(start + position.expect("a record has an equation"));
        solutions_json::write(&self.solutions, out);
        out.extend(rest);
    }

    /// The problem with its letters. A stored record keeps them only in its echo.
    pub(crate) fn problem(&self) -> Option<&Problem> {
        self.problem
            .get_or_init(|| from_echo(&self.equation))
            .as_ref()
    }

    /// The letters that head the columns of the solutions.
    pub(crate) fn letters(&self) -> Vec<String> {
        let typed = || match self.problem() {
            Some(problem) => problem.letters().to_vec(),
            None => vec!["x".into(), "y".into()],
        };
        match self.solutions.first().map(|solution| &solution.unknowns) {
            Some(Some(unknowns)) => unknowns.letters.to_vec(),
            // The echo may have more letters, for the primes that were given apart.
            Some(None) => {
                let count = if self.has_one_unknown() { 1 } else { 2 };
                typed().into_iter().take(count).collect()
            }
            None => typed(),
        }
    }

    pub(crate) fn has_one_unknown(&self) -> bool {
        self.kind.starts_with("one")
    }

    pub(crate) fn coefficients(&self) -> Vec<Int> {
        self.form.iter().map(|c| c.0.clone()).collect()
    }

    /// Whether its solutions can have curves.
    pub(crate) fn is_cubic(&self) -> bool {
        let cubic = self.coefficients().try_into().map(Cubic);
        !self.is_inequality() && cubic.is_ok_and(|cubic| !cubic.discriminant().is_zero())
    }

    pub(crate) fn is_inequality(&self) -> bool {
        self.kind == INEQUALITY
    }

    pub(crate) fn is_on_curves(&self) -> bool {
        self.kind == POINTS
    }

    /// Whether its letters are derived from the solutions of other equations.
    pub(crate) fn is_respelt(&self) -> bool {
        !self.parts.is_empty() || self.is_on_curves()
    }

    /// h(x, y) as ± m times powers of the primes of S.
    pub(crate) fn factored(&self, solution: &SolutionRecord, notation: Notation) -> String {
        let unit = self.multiplier.0.abs() * solution.value.0.signum();
        thue_mahler_algebra::product(
            &unit,
            self.primes.iter().zip(solution.exponents.iter().copied()),
            notation,
        )
    }
}

impl SolutionRecord {
    /// The values of the record's letters, and perhaps a surplus y.
    pub(crate) fn values(&self) -> Vec<&Int> {
        match &self.unknowns {
            Some(unknowns) => unknowns.values.iter().collect(),
            None => vec![&self.x.0, &self.y.0],
        }
    }
}

/// The problem whose echo a stored record holds.
pub(crate) fn from_echo(equation: &str) -> Option<Problem> {
    Draft::parse(equation).and_then(Draft::outline).ok()
}

pub(crate) fn json_line(value: &impl Serialize, out: &mut Vec<u8>) {
    serde_json::to_writer(&mut *out, value).expect("plain data can be written to memory");
    out.push(b'\n');
}

/// Appends the JSON line of a sweep's cell that was skipped or failed.
pub fn write_unsolved(
    form: Option<&[Int]>,
    primes: &[u64],
    outcome: Outcome,
    cause: &str,
    out: &mut Vec<u8>,
) {
    #[derive(Serialize)]
    struct Unsolved<'a> {
        form: Option<Vec<Quoted<&'a Int>>>,
        primes: &'a [u64],
        status: Quoted<Outcome>,
        solutions: [(); 0],
        error: &'a str,
    }
    let form = form.map(|form| form.iter().map(Quoted).collect());
    json_line(
        &Unsolved {
            form,
            primes,
            status: Quoted(outcome),
            solutions: [],
            error: cause,
        },
        out,
    );
}
