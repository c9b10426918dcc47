//! The tree of cells: when to split one and when to list it. No claim depends on these choices.

use super::cell::Cell;
use super::setting::Setting;
use super::shape::region;

/// A cell is listed once that takes about this many steps, since splitting it would cost as much.
const MOST_STEPS: f64 = 600.0;

/// Nanoseconds for a step of a listing, and for a cell with each cubed dimension. Fitted to timings.
pub(super) const STEP_COST: f64 = 120.0;
const CELL_COST: f64 = 14.0;

#[allow(clippy::large_enum_variant, reason = "it is taken apart at once")]
pub(super) enum Fate {
    /// Its lattice is reduced for its region, and listing it takes about this many steps.
    Listed(Cell, f64),
    Split(Vec<Cell>),
}

pub(super) fn fate(setting: &Setting, mut cell: Cell) -> Fate {
    if let Some(cells) = cell.by_next_zero(setting) {
        return Fate::Split(cells);
    }
    let region = region(setting, &cell);
    // A congruence is imposed only as far as it is needed, which keeps the numbers small.
    let mut has_elements = cell.impose_more(setting).unwrap_or(true);
    while has_elements {
        let steps = region.rough_steps(&cell.lattice.reduce(&region.gauges));
        if steps <= MOST_STEPS {
            return Fate::Listed(cell, steps);
        }
        has_elements = match (cell.impose_more(setting), cell.widest(setting)) {
            (Some(has_elements), _) => has_elements,
            (None, Some(place)) => {
                return Fate::Split(cell.halves(setting, place).into_iter().flatten().collect());
            }
            (None, None) => return Fate::Listed(cell, steps),
        };
    }
    Fate::Split(Vec::new())
}

pub(super) fn cost_of_cell(cell: &Cell) -> f64 {
    CELL_COST * (cell.lattice.rank() + 2).pow(3) as f64
}
