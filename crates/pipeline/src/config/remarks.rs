//! What the user should be told about a configuration that is accepted.

use thue_mahler_syntax::Problem;

#[derive(Debug, Default)]
pub(super) struct Remarks {
    pub(super) warnings: Vec<String>,
    /// The first that is read in one unknown though it could be a form, and its place.
    pub(super) bare_polynomial: Option<(String, Problem)>,
}

impl Remarks {
    pub(super) fn consider(&mut self, problem: Option<Problem>, place: impl Fn() -> String) {
        if self.bare_polynomial.is_none() {
            let bare = problem.filter(|problem| problem.as_binary_form().is_some());
            self.bare_polynomial = bare.map(|problem| (place(), problem));
        }
    }
}
