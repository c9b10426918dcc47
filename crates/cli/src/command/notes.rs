//! Notes on text that another program would read differently.

use thue_mahler_syntax::Problem;

/// GP takes a polynomial in one unknown for the binary form, and we do not.
pub(crate) fn note_on_unknowns(problem: &Problem) -> Option<String> {
    let form = problem.as_binary_form()?;
    Some(format!(
        "note: this is read in one unknown. For the equation in two, as GP's thue takes it, write '{form}'"
    ))
}

/// Five numbers are a quartic form here, and a curve to many users.
pub(crate) fn note_on_reading(problem: &Problem) -> Option<String> {
    let Some(curve) = problem.as_curve() else {
        return note_on_unknowns(problem);
    };
    Some(format!(
        "note: this is read as a quartic form. For the integral points of a curve, write '{curve}'"
    ))
}
