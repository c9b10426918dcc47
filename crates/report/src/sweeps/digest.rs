//! One pass over a sweep's stored results, keeping what the reports show.

use super::counts::{COUNTS_FILE, SOLUTIONS_FILE};
use super::series::Series;
use super::stored_count::{Count, form_columns};
use super::totals::Totals;
use super::{AVERAGES_FILE, EXCEPTIONAL_FILE, Presentation};
use crate::document::Span;
use crate::record::{Record, from_echo};
use crate::words::wording::set;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;

/// The boxes stop at this many solutions for each cell that may be shown.
const SOLUTIONS_PER_SHOWN_CELL: u64 = 2;

/// They also stop before a cell with more solutions than this, unless there is room for all of them.
const MOST_BOXES_OF_A_CELL: u64 = 20_000;

/// The most forms that get a grid.
const MOST_SERIES: usize = 200;

#[derive(Default)]
pub(super) struct Digest {
    pub(super) totals: Totals,
    /// The first forms, if one prime varies.
    pub(super) series: Vec<Series>,
    pub(super) series_count: u64,
    /// Otherwise the first cells: the form, m, S, the count and the status.
    pub(super) rows: Vec<Vec<Span>>,
    /// The first answers.
    pub(super) answers: Vec<Record>,
    /// The first answers that have new solutions, by the number of the cell.
    pub(super) exceptional: BTreeMap<u64, Record>,
}

pub(super) fn unreadable(path: &Path, line: u64) -> io::Error {
    io::Error::new(
        io::ErrorKind::InvalidData,
        format!(
            "{}, line {line}: this is not as the run wrote it",
            path.display()
        ),
    )
}

/// Reads `solutions.jsonl` forwards, parsing only the lines that are asked for.
struct Answers {
    lines: BufReader<File>,
    next: u64,
}

impl Answers {
    fn open(folder: &Path) -> io::Result<Answers> {
        Ok(Answers {
            lines: BufReader::with_capacity(1 << 16, File::open(folder.join(SOLUTIONS_FILE))?),
            next: 0,
        })
    }

    fn get<T: DeserializeOwned>(&mut self, number: u64) -> io::Result<T> {
        for _ in std::mem::replace(&mut self.next, number + 1)..number {
            self.lines.skip_until(b'\n')?;
        }
        let mut line = String::new();
        self.lines.read_line(&mut line)?;
        serde_json::from_str(&line).map_err(|_| unreadable(SOLUTIONS_FILE.as_ref(), number + 1))
    }
}

/// Writes forms in the user's letters, which only the answers keep.
struct Forms(Option<Answers>);

impl Forms {
    fn of_cell(&mut self, row: &Count, number: u64) -> io::Result<Span> {
        #[derive(Deserialize)]
        struct Echo {
            equation: String,
        }
        let echo: Option<Echo> = match &mut self.0 {
            Some(answers) if row.outcome.has_count() => Some(answers.get(number)?),
            _ => None,
        };
        let problem = echo.and_then(|echo| from_echo(&echo.equation));
        Ok(row.left_side(problem.as_ref()))
    }
}

impl Digest {
    pub(super) fn read(folder: &Path, sweep: &Presentation) -> io::Result<Digest> {
        let path = folder.join(COUNTS_FILE);
        let mut counts = BufReader::with_capacity(1 << 16, File::open(&path)?);
        counts.skip_until(b'\n')?;
        let mut digest = Digest::default();
        let mut scan = sweep
            .varies_one_prime
            .then(|| SeriesScan::new(folder, sweep))
            .transpose()?;
        // The numbers of the cells whose answers are shown, while there is room for their solutions.
        let (mut first_cells, mut room) =
            (Vec::new(), SOLUTIONS_PER_SHOWN_CELL * sweep.show as u64);
        let answers = sweep.has_solutions.then(|| Answers::open(folder));
        let mut forms = Forms(answers.transpose()?);
        let mut line = String::new();
        for number in 0.. {
            line.clear();
            if counts.read_line(&mut line)? == 0 {
                break;
            }
            let row = Count::parse(&line).ok_or_else(|| unreadable(&path, number + 2))?;
            digest.totals.add(row.outcome, row.solutions);
            if number < sweep.show as u64 && room > 0 && row.outcome.has_count() {
                if row.solutions <= room.max(MOST_BOXES_OF_A_CELL) {
                    first_cells.push(number);
                }
                room = room.saturating_sub(row.solutions);
            }
            match &mut scan {
                Some(scan) => scan.add(&row, number, &mut forms, &mut digest)?,
                None if digest.rows.len() < sweep.show => {
                    digest.rows.push(listed(&row, forms.of_cell(&row, number)?));
                }
                None => {}
            }
        }
        scan.map_or(Ok(()), |scan| scan.finish(&mut digest))?;
        if sweep.has_solutions {
            digest.load_answers(folder, &first_cells, sweep.show as u64)?;
        }
        Ok(digest)
    }

    fn load_answers(
        &mut self,
        folder: &Path,
        first_cells: &[u64],
        mut room: u64,
    ) -> io::Result<()> {
        let mut answers = Answers::open(folder)?;
        self.answers = first_cells
            .iter()
            .map(|&number| answers.get(number))
            .collect::<io::Result<_>>()?;
        let mut answers = Answers::open(folder)?;
        for &(_, new, _, number) in self.series.iter().flat_map(|series| &series.exceptional) {
            let Some(left) = room.checked_sub(new) else {
                break;
            };
            self.exceptional.insert(number, answers.get(number)?);
            room = left;
        }
        Ok(())
    }
}

fn listed(row: &Count, form: Span) -> Vec<Span> {
    let count = if row.outcome.has_count() {
        row.solutions.to_string()
    } else {
        String::new()
    };
    let (primes, count) = (
        set(row.primes()).into(),
        Span::marked(count, row.outcome.mark()),
    );
    vec![
        form,
        Span::number(row.multiplier()),
        primes,
        count,
        row.outcome.as_str().into(),
    ]
}

/// Splits the rows into series, and writes the two files that cover every form.
struct SeriesScan<'a> {
    sweep: &'a Presentation,
    current: Option<Series>,
    /// How many more cells may be shown.
    room: usize,
    exceptional: BufWriter<File>,
    averages: BufWriter<File>,
}

impl<'a> SeriesScan<'a> {
    fn new(folder: &Path, sweep: &'a Presentation) -> io::Result<SeriesScan<'a>> {
        let create = |name, header: &str| {
            let mut file = BufWriter::with_capacity(1 << 16, File::create(folder.join(name))?);
            writeln!(file, "a,b,c,d,{header},multiplier,kind,parameter,form").map(|()| file)
        };
        let exceptional = create(EXCEPTIONAL_FILE, "primes,p,new_solutions,status")?;
        let averages = create(
            AVERAGES_FILE,
            "modulus,residue,up_to,cells,average,unproved_cells",
        )?;
        Ok(SeriesScan {
            sweep,
            current: None,
            room: sweep.show,
            exceptional,
            averages,
        })
    }

    fn add(
        &mut self,
        row: &Count,
        number: u64,
        forms: &mut Forms,
        digest: &mut Digest,
    ) -> io::Result<()> {
        let p = row
            .extra_primes
            .parse()
            .map_err(|_| unreadable(COUNTS_FILE.as_ref(), number + 2))?;
        let goes_on = |series: &Series| {
            (&*series.coefficients, &*series.ending) == (row.coefficients, row.ending)
                && series.last < p
        };
        if !self.current.as_ref().is_some_and(goes_on) {
            self.close(digest)?;
        }
        let series = match &mut self.current {
            Some(series) => series,
            none => {
                // A series that is not shown needs no title.
                let form = match self.room {
                    0 => Span::default(),
                    _ => forms.of_cell(row, number)?,
                };
                none.insert(Series::new(row, form, p, self.sweep.modulus))
            }
        };
        series.add(row, p, number, self.room);
        if row.new > 0 {
            let [cubic, form] = form_columns(row.coefficients);
            writeln!(
                self.exceptional,
                "{cubic},{},{p},{},{},{},{form}",
                row.primes, row.new, row.outcome, row.ending
            )?;
        }
        Ok(())
    }

    fn close(&mut self, digest: &mut Digest) -> io::Result<()> {
        let Some(mut series) = self.current.take() else {
            return Ok(());
        };
        series.close();
        let [cubic, form] = form_columns(&series.coefficients);
        for (residue, class) in &series.classes {
            for average in &class.history {
                let (modulus, value) = (series.modulus, average.value());
                writeln!(
                    self.averages,
                    "{cubic},{modulus},{residue},{},{},{value:.6},{},{},{form}",
                    average.last, average.primes, average.unproved, series.ending
                )?;
            }
        }
        digest.series_count += 1;
        if self.room > 0 {
            self.room = if digest.series.len() + 1 < MOST_SERIES {
                self.room - series.cells.len()
            } else {
                0
            };
            digest.series.push(series);
        }
        Ok(())
    }

    fn finish(mut self, digest: &mut Digest) -> io::Result<()> {
        self.close(digest)?;
        self.exceptional.flush().and(self.averages.flush())
    }
}
