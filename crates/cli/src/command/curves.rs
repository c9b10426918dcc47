//! `curves`: the elliptic curves of some conductors.

use super::arguments::Curves;
use super::console::{self, Meter};
use super::failure::Failure;
use super::watch::unless_interrupted;
use std::path::Path;
use thue_mahler_algebra::Int;
use thue_mahler_curves::{Conductors, CurveList, Listing};
use thue_mahler_ingest::Tables;
use thue_mahler_report::Format;
use thue_mahler_solver::{Options, Status, Supervisor, in_order};
use thue_mahler_syntax::{Ranges, parse_conductors, parse_primes};

/// Stops the equations at Ctrl-C, and shows their progress if there is a meter.
struct Watch(Option<Meter>);

impl Supervisor for Watch {
    fn advanced(&self, fraction: f64) {
        self.0.iter().for_each(|meter| meter.fraction(fraction));
    }

    fn is_cancelled(&self) -> bool {
        console::is_interrupted()
    }
}

/// Prints lists in their order, and remembers whether all were complete.
struct Printer {
    format: Format,
    has_printed: bool,
    has_unproved: bool,
}

/// A list as it is printed, and its status.
type Printed = (Vec<u8>, Status);

fn printed(list: &CurveList, format: Format) -> Printed {
    (console::fitted(format.curves(list), format), list.status())
}

impl Printer {
    fn print(&mut self, (bytes, status): Printed) -> Result<(), Failure> {
        if std::mem::replace(&mut self.has_printed, true) {
            console::print(self.format.separator())?;
        }
        self.has_unproved |= status != Status::Complete;
        Ok(console::print(bytes)?)
    }
}

pub(crate) fn list(arguments: &Curves, cache: &Path) -> Result<(), Failure> {
    let format = arguments.format;
    let opening = format.curves_opening().ok_or(Failure::BadInput(
        "curves are not written in LaTeX; choose another format".into(),
    ))?;
    let options = arguments.options();
    let bad_option = |name: &str, error| Failure::BadInput(format!("in {name}: {error:#}"));
    let ranges =
        (!arguments.conductor.is_empty()).then(|| parse_conductors(&arguments.conductor.join(",")));
    let ranges = ranges
        .transpose()
        .map_err(|error| bad_option("--conductor", error))?;
    let primes =
        parse_primes(&arguments.primes.join(",")).map_err(|error| bad_option("-S", error))?;

    let tables = Tables::open(cache)?;
    let mut printer = Printer {
        format,
        has_printed: false,
        has_unproved: false,
    };
    console::catch_interrupts();
    console::print(opening)?;
    match ranges {
        Some(ranges) => of_conductors(&ranges, &tables, &options, &mut printer)?,
        None => good_outside(&primes, &tables, &options, &mut printer)?,
    }
    unless_interrupted()?;
    match printer.has_unproved && arguments.require_complete {
        true => Err(Failure::NotProved),
        false => Ok(()),
    }
}

fn of_conductors(
    ranges: &Ranges,
    tables: &Tables,
    options: &Options,
    printer: &mut Printer,
) -> Result<(), Failure> {
    let (total, numbers) = (ranges.count(), ranges.every(0, 1));
    let (format, watch) = (
        printer.format,
        Watch(total.is_unit().then(|| Meter::new("solving"))),
    );
    let work = |conductor: Int| -> Result<Printed, Failure> {
        Ok(printed(
            &CurveList::of(&conductor, tables, options, &watch)?,
            format,
        ))
    };
    let (meter, mut done) = (Meter::new("listing curves"), 0.0);
    in_order(
        numbers.take_while(|_| !console::is_interrupted()),
        work,
        |list| {
            done += 1.0;
            meter.fraction(done / total.to_f64());
            printer.print(list?)
        },
    )
}

fn good_outside(
    primes: &[u64],
    tables: &Tables,
    options: &Options,
    printer: &mut Printer,
) -> Result<(), Failure> {
    let (conductors, format) = (Conductors::good_outside(primes), printer.format);
    let listing = Listing::new(
        conductors,
        tables,
        options,
        &Watch(Some(Meter::new("solving"))),
    )?;
    let print = |list| printer.print(list).and(unless_interrupted());
    listing.for_each(|list| printed(&list, format), print)?;
    if !printer.has_printed {
        console::note(
            "No elliptic curve over Q has good reduction outside these primes. That is proved.",
        );
    }
    Ok(())
}
