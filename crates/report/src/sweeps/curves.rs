//! A sweep that lists curves: its rows of counts, and the pages that are made from them.

use super::counts::COUNTS_FILE;
use super::digest::unreadable;
use super::pages::{LEGEND, cut};
use super::totals::Totals;
use super::{Presentation, plot};
use crate::document::{Block, Span};
use crate::record::{Outcome, Quoted, json_line};
use crate::words::wording::joined;
use serde::Serialize;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use thue_mahler_algebra::Int;
use thue_mahler_curves::CurveList;
use thue_mahler_solver::ProofKind;

/// The first line of its file of counts. Columns may be added at the end, never changed.
pub const CURVE_COUNTS_HEADER: &str = "conductor,curves,status,proof\n";

/// A plot has from half this many dots to this many, or one for each conductor.
const MOST_DOTS: usize = 1024;

/// Appends the row of a conductor.
pub fn write_curve_count(list: &CurveList, out: &mut Vec<u8>) {
    let (count, status) = (list.curves.len(), list.status().as_str());
    let proof = joined(list.proof().map(ProofKind::name), "");
    out.extend(format!("{},{count},{status},{proof}\n", list.conductor).bytes());
}

/// Appends the row of a conductor that failed, and its JSON line if those are kept.
pub fn write_unlisted(
    conductor: &Int,
    cause: &str,
    counts: &mut Vec<u8>,
    records: Option<&mut Vec<u8>>,
) {
    #[derive(Serialize)]
    struct Unlisted<'a> {
        conductor: Quoted<&'a Int>,
        status: Quoted<Outcome>,
        curves: [(); 0],
        error: &'a str,
    }
    counts.extend(format!("{conductor},,{},\n", Outcome::Error).bytes());
    if let Some(out) = records {
        let record = Unlisted {
            conductor: Quoted(conductor),
            status: Quoted(Outcome::Error),
            curves: [],
            error: cause,
        };
        json_line(&record, out);
    }
}

/// Consecutive conductors, which a plot shows as one dot.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) last: f64,
    pub(super) conductors: u64,
    pub(super) curves: u64,
    pub(super) is_proved: bool,
}

impl Stretch {
    fn joined(self, next: Stretch) -> Stretch {
        Stretch {
            last: next.last,
            conductors: self.conductors + next.conductors,
            curves: self.curves + next.curves,
            is_proved: self.is_proved && next.is_proved,
        }
    }
}

/// What the reports show, from one pass over the counts.
pub(super) struct CurveDigest {
    pub(super) totals: Totals,
    /// The first conductors that have a curve or are not proved, as N:count.
    entries: Vec<Span>,
    entry_count: u64,
    stretches: Vec<Stretch>,
    /// The conductors in each stretch but the last.
    stretch_length: u64,
}

fn parse(line: &str) -> Option<(&str, u64, Outcome)> {
    let mut fields = line.split(',');
    let (conductor, count, outcome) = (
        fields.next()?,
        fields.next()?,
        fields.next()?.parse::<Outcome>().ok()?,
    );
    Some((
        conductor,
        if outcome.has_count() {
            count.parse().ok()?
        } else {
            0
        },
        outcome,
    ))
}

impl CurveDigest {
    pub(super) fn read(folder: &Path, sweep: &Presentation) -> io::Result<CurveDigest> {
        let path = folder.join(COUNTS_FILE);
        let mut digest = CurveDigest {
            totals: Totals::of_curves(),
            entries: Vec::new(),
            entry_count: 0,
            stretches: Vec::new(),
            stretch_length: 1,
        };
        for (line, number) in BufReader::new(File::open(&path)?).lines().zip(1..).skip(1) {
            let line = line?;
            let (conductor, curves, outcome) =
                parse(&line).ok_or_else(|| unreadable(&path, number))?;
            digest.totals.add(outcome, curves);
            if curves > 0 || outcome != Outcome::Complete {
                digest.entry_count += 1;
                let count = joined(outcome.has_count().then_some(curves), "");
                let is_shown = digest.entries.len() < sweep.show;
                digest.entries.extend(
                    is_shown.then(|| Span::marked(format!("{conductor}:{count}"), outcome.mark())),
                );
            }
            // A conductor that failed may be beyond the range of doubles.
            if outcome.has_count() {
                digest.add_to_stretches(Stretch {
                    last: conductor
                        .parse::<f64>()
                        .map_err(|_| unreadable(&path, number))?
                        .min(1e300),
                    conductors: 1,
                    curves,
                    is_proved: outcome == Outcome::Complete,
                });
            }
        }
        Ok(digest)
    }

    fn add_to_stretches(&mut self, one: Stretch) {
        match self.stretches.last_mut() {
            Some(last) if last.conductors < self.stretch_length => *last = last.joined(one),
            _ => self.stretches.push(one),
        }
        if self.stretches.len() > MOST_DOTS {
            let pairs = self
                .stretches
                .chunks(2)
                .filter_map(|pair| pair.iter().copied().reduce(Stretch::joined));
            (self.stretches, self.stretch_length) = (pairs.collect(), 2 * self.stretch_length);
        }
    }

    /// The curves against the conductor, unless there is nothing to show.
    pub(super) fn plot(&self) -> io::Result<Option<String>> {
        (!self.stretches.is_empty())
            .then(|| plot::curves(&self.stretches, self.stretch_length))
            .transpose()
    }

    /// The totals, and at most so many entries.
    pub(super) fn blocks(&self, sweep: &Presentation, most: usize) -> Vec<Block> {
        let mut blocks = Vec::from_iter(
            sweep
                .title
                .iter()
                .map(|title| Block::paragraph(title.as_str())),
        );
        blocks.push(Block::paragraph(format!("{}.", self.totals)));
        blocks.extend((!self.totals.are_all_complete()).then(|| Block::paragraph(LEGEND)));
        let shown = &self.entries[..self.entries.len().min(most)];
        if !shown.is_empty() {
            blocks.push(Block::paragraph("Entries are N:m, where m curves have the conductor N. A conductor with none is left out."));
            blocks.push(Block::Grid(shown.to_vec()));
        }
        blocks.extend(cut(shown.len(), self.entry_count, "entries", COUNTS_FILE));
        blocks
    }
}
