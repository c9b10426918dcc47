//! CSV: a row for each solution, or one row without x and y when there is none.

use crate::record::kinds::{cubic_cells, form_cell};
use crate::record::{Record, SolutionRecord};
use crate::words::wording::joined;

pub(super) const HEADER: &str = "a,b,c,d,multiplier,primes,status,conductor_bound,height_bound,x,y,value,exponents,curve,conductor,kind,assumptions,error,proof,proved_height,problem,unknowns,selection,form\n";

const COLUMNS: usize = 24;
const STATUS_COLUMN: usize = 6;
const ERROR_COLUMN: usize = 17;

fn rows(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.into_iter()
        .for_each(|row| writer.write_record(row).expect("rows are of one length"));
    writer.into_inner().expect("memory can be written to")
}

pub(super) fn answer(record: &Record) -> Vec<u8> {
    let coefficients = record.coefficients();
    let form = form_cell(&coefficients);
    let mut shared = cubic_cells(&coefficients).to_vec();
    shared.push(record.multiplier.to_string());
    shared.extend([joined(&record.primes, " "), record.status.to_string()]);
    shared.extend([
        joined(&record.conductor_bound, ""),
        joined(&record.height_bound, ""),
    ]);
    // A spreadsheet would take a leading minus sign for a formula.
    let problem = format!(
        "{}{}",
        if record.equation.starts_with('-') {
            " "
        } else {
            ""
        },
        record.equation
    );
    let letters = record.letters();
    // The columns x and y say all only if those are the letters.
    let has_other_letters = letters != ["x", "y"] && letters != ["x"];
    let row = |solution: Option<&SolutionRecord>| {
        let own: [String; 6] = solution.map_or(Default::default(), |s| {
            let [x, y, value] = [&s.x, &s.y, &s.value].map(ToString::to_string);
            [
                x,
                y,
                value,
                joined(&s.exponents, " "),
                joined(&s.curve, ""),
                joined(&s.conductor, ""),
            ]
        });
        let values = solution
            .filter(|s| has_other_letters || s.unknowns.is_some())
            .map_or(Vec::new(), SolutionRecord::values);
        let unknowns = letters.iter().zip(values);
        let ending = [
            record.kind.clone(),
            record.assumptions.join("; "),
            String::new(),
            joined(&record.proof, ""),
            joined(&record.proved_height, ""),
            problem.clone(),
            joined(
                unknowns.map(|(letter, value)| format!("{letter}={value}")),
                " ",
            ),
            record.selection.join(" "),
            form.clone(),
        ];
        [&shared[..], &own, &ending].concat()
    };
    rows(
        record
            .solutions
            .iter()
            .map(Some)
            .chain(record.solutions.is_empty().then_some(None))
            .map(row),
    )
}

/// The message must begin with our own words, so that no spreadsheet takes it for a formula.
pub(super) fn error(message: &str) -> Vec<u8> {
    let mut row = vec![String::new(); COLUMNS];
    (row[STATUS_COLUMN], row[ERROR_COLUMN]) = ("error".into(), message.into());
    rows([row])
}
