//! `counts.csv`: one row for each cell of a sweep. Columns may be added at the end, never changed.

use crate::record::Outcome;
use crate::record::kinds::INEQUALITY;
use crate::record::kinds::{POINTS, RESPELT, cubic_cells, form_cell, kind, kind_of_unknowns};
use crate::words::wording::joined;
use std::io::Write;
use thue_mahler_algebra::{Family, Int};
use thue_mahler_reply::Reply;
use thue_mahler_solver::{Proof, ProofKind, Verdict};
use thue_mahler_syntax::{Draft, Problem};

/// The file of counts in a sweep's folder.
pub const COUNTS_FILE: &str = "counts.csv";

/// The file of answers in a sweep's folder. Its lines match the rows of counts.
pub const SOLUTIONS_FILE: &str = "solutions.jsonl";

/// The first line of the file of counts.
pub const COUNTS_HEADER: &str = "a,b,c,d,primes,solutions,status,extra_primes,new_solutions,conductor_bound,height_bound,multiplier,kind,parameter,proof,form\n";

/// The parts of a row that all the cells of one form share, written once.
pub struct CountRow {
    coefficients: String,
    ending: String,
    /// The last column, with the comma before it and the end of the line.
    form: String,
    base: Vec<u64>,
}

impl CountRow {
    /// For a problem. `base` holds the primes that are in every cell. A problem that is not its form is
    /// known by its echo, which follows its kind.
    pub fn new(problem: &Problem, parameter: Option<i64>, base: &[u64]) -> CountRow {
        let kind = match kind(problem) {
            kind @ (RESPELT | POINTS) => {
                format!("{kind} {}", problem.to_string().replace(',', " "))
            }
            kind => kind.into(),
        };
        let family = problem.equations().first().map(|equation| &equation.family);
        let multiplier = joined(family.map(Family::multiplier), "");
        let form = family.map_or(&[][..], Family::coefficients);
        CountRow::of(form, &format!("{multiplier},{kind}"), parameter, base)
    }

    /// For what is no problem, with the form and the multiplier of its draft if it has them.
    pub fn refused(draft: Option<&Draft>, parameter: Option<i64>, base: &[u64]) -> CountRow {
        let Some((form, multiplier, unknowns)) = draft.and_then(Draft::coefficients) else {
            return CountRow::of(&[], ",", parameter, base);
        };
        let kind = match draft.is_some_and(Draft::is_inequality) {
            true => INEQUALITY,
            false => kind_of_unknowns(unknowns),
        };
        CountRow::of(&form.0, &format!("{multiplier},{kind}"), parameter, base)
    }

    fn of(form: &[Int], middle: &str, parameter: Option<i64>, base: &[u64]) -> CountRow {
        CountRow {
            coefficients: cubic_cells(form).join(","),
            form: format!(",{}\n", form_cell(form)),
            ending: format!(",{middle},{},", joined(parameter, "")),
            base: base.to_vec(),
        }
    }

    /// Appends the row of a cell that was counted. `new` counts the solutions that the base lacks.
    pub fn write_count(
        &self,
        primes: &[u64],
        solutions: usize,
        new: usize,
        verdict: &Verdict,
        out: &mut Vec<u8>,
    ) {
        self.write_start(primes, Some(solutions), verdict.status().into(), out);
        self.write_end(
            new,
            [verdict.conductor_bound(), verdict.height_bound()],
            verdict.proof().map(Proof::kind),
            out,
        );
    }

    /// Appends the row of a cell that was solved.
    pub fn write_reply(&self, primes: &[u64], reply: &Reply, new: usize, out: &mut Vec<u8>) {
        self.write_start(primes, Some(reply.rows.len()), reply.status().into(), out);
        let bounds = [reply.conductor_bound(), reply.height_bound()];
        self.write_end(new, bounds, reply.proof(), out);
    }

    fn write_end(
        &self,
        new: usize,
        bounds: [Option<&Int>; 2],
        proof: Option<ProofKind>,
        out: &mut Vec<u8>,
    ) {
        push_number(new, out);
        for bound in bounds {
            out.push(b',');
            match (bound, bound.and_then(Int::to::<u64>)) {
                (_, Some(small)) => push_number(small, out),
                (Some(large), None) => _ = write!(out, "{large}"),
                (None, None) => {}
            }
        }
        out.extend_from_slice(self.ending.as_bytes());
        out.extend_from_slice(proof.map_or("", ProofKind::name).as_bytes());
        out.extend_from_slice(self.form.as_bytes());
    }

    /// Appends the row of a cell that was skipped or failed.
    pub fn write_unsolved(&self, primes: &[u64], outcome: Outcome, out: &mut Vec<u8>) {
        self.write_start(primes, None, outcome, out);
        out.extend(
            b",,"
                .iter()
                .chain(self.ending.as_bytes())
                .chain(self.form.as_bytes()),
        );
    }

    // No field can hold a comma or a quote, and a sweep writes millions of rows a second.
    fn write_start(
        &self,
        primes: &[u64],
        solutions: Option<usize>,
        outcome: Outcome,
        out: &mut Vec<u8>,
    ) {
        out.extend_from_slice(self.coefficients.as_bytes());
        out.push(b',');
        push_primes(primes.iter(), out);
        solutions
            .into_iter()
            .for_each(|count| push_number(count, out));
        for text in [",", outcome.as_str(), ","] {
            out.extend_from_slice(text.as_bytes());
        }
        push_primes(primes.iter().filter(|p| !self.base.contains(p)), out);
    }
}

fn push_primes<'a>(primes: impl Iterator<Item = &'a u64>, out: &mut Vec<u8>) {
    for (i, &p) in primes.enumerate() {
        if i > 0 {
            out.push(b' ');
        }
        push_number(p, out);
    }
    out.push(b',');
}

fn push_number(n: impl itoa::Integer, out: &mut Vec<u8>) {
    out.extend_from_slice(itoa::Buffer::new().format(n).as_bytes());
}
