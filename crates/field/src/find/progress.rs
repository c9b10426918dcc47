//! How the search for S-units reports, and how it ends without them.

/// Hears the fraction that is done, and says whether to go on.
pub type Progress<'a> = &'a dyn Fn(f64) -> bool;

/// Why there is no group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NotFound {
    /// The order's discriminant has this many digits, which is past the budget.
    LargeField(u32),
    /// No small value of the form could be factored, so there is no base point.
    BasePoint,
    /// The relations that were found do not give the full rank.
    Relations,
    /// It was told to stop.
    Stopped,
}
