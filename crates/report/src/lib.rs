//! Everything that people and programs read: answers in seven formats, explanations, and the
//! reports on a sweep.
//!
//! An answer becomes a [`Record`], which is the JSON that is stored and from which every other
//! format is made. Whatever is meant for people is first a `document`, so that text, Markdown,
//! LaTeX and HTML say the same, and each has one place that escapes.
//!
//! This crate solves nothing. It is a part of `thue-mahler`, whose own library is the interface
//! for other programs.

mod answers;
mod certificate;
mod document;
mod explain;
mod record;
mod sweeps;
mod words;
mod write_up;

pub use answers::Format;
pub use certificate::certificate;
pub use explain::explanation::{explain_curve, explain_equation, explain_form, explain_point};
pub use explain::lattice_proof::explain_lattice_proof;
pub use explain::points::explain_points;
pub use record::{Outcome, Record, write_unsolved};
pub use sweeps::counts::{COUNTS_FILE, COUNTS_HEADER, CountRow, SOLUTIONS_FILE};
pub use sweeps::stored_count::{add_form_column, lacks_form_column};
pub use sweeps::{CURVE_COUNTS_HEADER, write_curve_count, write_unlisted};
pub use sweeps::{Presentation, REPORT_FILE, Run, Summary, remove_reports, write_reports};
pub use words::holdings::describe_tables;
pub use words::lettering::Lettering;
pub use words::wording::{activity, counted, grouped, rough_time, short_height};
pub use write_up::write_up;
