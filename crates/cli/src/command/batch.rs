//! `solve --batch`: lines are solved in parallel, and printed in their own order.

use super::arguments::Solve;
use super::certificates;
use super::console::{self, Meter};
use super::failure::Failure;
use super::notes::note_on_reading;
use super::watch::{INTERRUPTED, Watch};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Once;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};
use thue_mahler_ingest::{Tables, decode_lines};
use thue_mahler_reply::Reply;
use thue_mahler_report::{Format, counted};
use thue_mahler_solver::{Error, Solvers, Status, in_order};
use thue_mahler_syntax::{Entry, List};

pub(crate) fn solve(file: &Path, arguments: &Solve, cache: &Path) -> Result<(), Failure> {
    let join = arguments.right_side.joiner().map_err(Failure::BadInput)?;
    let unreadable =
        |error: io::Error| Failure::BadInput(format!("cannot read {}: {error}", file.display()));
    let bytes_read = AtomicU64::new(0);
    let (input, size) = open(file).map_err(unreadable)?;
    let lines = decode_lines(Counted {
        input,
        count: &bytes_read,
    })
    .map_err(unreadable)?;
    let mut list = List::new(lines, arguments.columns.clone());
    let entries_read = AtomicU64::new(0);
    let entries = std::iter::from_fn(|| {
        let entry = list.next().filter(|_| !console::is_interrupted());
        list.take_warnings()
            .iter()
            .for_each(|warning| console::warn(warning));
        entries_read.fetch_add(1, Relaxed);
        entry
    });

    let (tables, options, format) = (Tables::open(cache)?, arguments.options(), arguments.format);
    if let Some(folder) = &arguments.certificate {
        certificates::make_folder(folder)?;
    }
    let (solvers, noted) = (Solvers::new(&tables), Once::new());
    let answer = |entry: io::Result<Entry>| -> Result<(Vec<u8>, Kind), Failure> {
        let entry = entry.map_err(unreadable)?;
        let line = entry.line;
        let refusal = |cause: &str| match entry.item {
            Some(item) => format.error(line, &format!("item {item}: {cause}")),
            None => format.error(line, cause),
        };
        let problem = match entry
            .draft()
            .and_then(|draft| join(draft).map_err(|error| error.to_string()))
        {
            Ok(problem) => problem,
            Err(error) => return Ok((refusal(&error), Kind::BadLine(entry.place(), error))),
        };
        if let Some(note) = note_on_reading(&problem) {
            noted.call_once(|| console::note(&format!("{}: {note}", entry.place())));
        }
        match Reply::to(problem, &solvers, &options, &Watch::for_line(line)) {
            Ok(reply) => {
                if let Some(folder) = &arguments.certificate {
                    let file = folder.join(match entry.item {
                        Some(item @ 2..) => format!("line-{line}-{item}.gp"),
                        _ => format!("line-{line}.gp"),
                    });
                    certificates::write(&reply, &file, &format!("{}: ", entry.place()))?;
                }
                let kind = if reply.status() == Status::Complete {
                    Kind::Proved
                } else {
                    Kind::Unproved
                };
                Ok((console::fitted(format.answer(&reply.into()), format), kind))
            }
            Err(error @ Error::Disagreement(_)) => Ok((
                refusal(&error.to_string()),
                Kind::Disagreement(entry.place(), error),
            )),
            Err(error) => Err(error.into()),
        }
    };

    let (mut printer, meter) = (Printer::new(format), Meter::new("solving"));
    let solved = in_order(entries, answer, |answered| {
        let (bytes, kind) = answered?;
        if printer.put(&bytes, kind)?
            && let Some(size) = size
        {
            let share_read = bytes_read.load(Relaxed) as f64 / size as f64;
            meter.fraction(share_read * printer.printed as f64 / entries_read.load(Relaxed) as f64);
        }
        Ok(())
    });
    drop(meter);
    // The process is about to end, which frees their many small lists at no cost.
    std::mem::forget(solvers);
    if printer.printed == 0 && solved.is_ok() {
        console::warn(&format!("{} holds no equation", file.display()));
    }
    printer.buffer.extend(format.closing().bytes());
    solved.and(printer.flush().map_err(Failure::from))?;
    printer.outcome(arguments.require_complete)
}

/// The input, with its size unless it is a pipe.
fn open(file: &Path) -> io::Result<(Box<dyn Read + Send>, Option<u64>)> {
    if file == Path::new("-") {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(file)?;
    let size = file.metadata()?.len();
    Ok((Box::new(file), Some(size).filter(|&size| size > 0)))
}

/// Counts the bytes that pass, for the progress bar.
struct Counted<'a> {
    input: Box<dyn Read + Send>,
    count: &'a AtomicU64,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        self.count.fetch_add(length as u64, Relaxed);
        Ok(length)
    }
}

enum Kind {
    Proved,
    Unproved,
    /// With its place, as is the next.
    BadLine(String, String),
    Disagreement(String, Error),
}

/// Prints answers, and remembers what the exit status depends on.
struct Printer {
    format: Format,
    printed: usize,
    buffer: Vec<u8>,
    flushed: Instant,
    unproved: usize,
    bad_lines: usize,
    first_bad_line: Option<String>,
    first_disagreement: Option<String>,
}

impl Printer {
    fn new(format: Format) -> Printer {
        Printer {
            format,
            printed: 0,
            buffer: format.opening().into(),
            flushed: Instant::now(),
            unproved: 0,
            bad_lines: 0,
            first_bad_line: None,
            first_disagreement: None,
        }
    }

    /// Says whether the output was flushed.
    fn put(&mut self, bytes: &[u8], kind: Kind) -> io::Result<bool> {
        if self.printed > 0 {
            self.buffer.extend(self.format.separator().bytes());
        }
        self.buffer.extend_from_slice(bytes);
        self.printed += 1;
        match kind {
            Kind::Proved => {}
            Kind::Unproved => self.unproved += 1,
            Kind::BadLine(place, error) => {
                self.bad_lines += 1;
                self.first_bad_line
                    .get_or_insert_with(|| format!("{place}: {error}"));
            }
            Kind::Disagreement(place, error) => {
                _ = self
                    .first_disagreement
                    .get_or_insert_with(|| format!("{place}: {error}"))
            }
        }
        let is_due =
            self.buffer.len() > 1 << 15 || self.flushed.elapsed() > Duration::from_millis(50);
        if is_due {
            self.flush()?;
        }
        Ok(is_due)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.flushed = Instant::now();
        console::print(&self.buffer).map(|()| self.buffer.clear())
    }

    fn outcome(self, require_complete: bool) -> Result<(), Failure> {
        match (self.first_disagreement, self.first_bad_line) {
            (Some(message), _) => Err(Failure::Failed(message)),
            _ if console::is_interrupted() => Err(INTERRUPTED),
            (_, Some(first)) => Err(Failure::BadInput(format!(
                "{}; the first is {first}",
                counted(self.bad_lines, "bad line")
            ))),
            _ if require_complete && self.unproved > 0 => Err(Failure::NotProved),
            _ => Ok(()),
        }
    }
}
