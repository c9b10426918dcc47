//! From what a person types to the equations that decide it, and back to their letters.
//!
//! 1. `lexer`, `surroundings` and `grammar` turn the text into a `tree`. That is kept as the question.
//! 2. `reading` takes each choice of its `signs`, has `expand` multiply it out, and has `classify`
//!    find the rule that fits. A [`Draft`] is the result, which a multiplier and primes may still join.
//! 3. Each of the `rules` names its equations in forms. A [`Problem`] holds them.
//! 4. Their solutions are mapped back by the same rule, and every one is `check`ed against the question.
//!
//! A new shape needs a rule, and its place in `classify`. It needs no check of its own.
//!
//! Nothing that is typed is dropped or joined in silence: what could be read in two ways is refused.
//! `docs/method/shapes.md` has the argument for each rule. This crate is a part of `thue-mahler`, whose own
//! library is the interface for other programs.

mod list;
mod meaning;
mod options;
mod problem;
mod question;
mod ranges;
mod refusal;
mod rules;
mod text;

pub use list::{Columns, Entry, List};
pub use options::{parse_height, parse_integer, parse_primes};
pub use problem::draft::Draft;
pub use problem::{Kind, Problem, Row, Selection};
pub use ranges::{Ranges, parse_conductors};
pub use refusal::error::InputError;
pub use text::grammar::has_joined_signs;
pub use thue_mahler_algebra::letter;

/// The most digits in any number, typed or computed.
const MAX_DIGITS: usize = 10_000;

/// The highest degree of a form or a polynomial.
const MAX_DEGREE: u32 = 100;
