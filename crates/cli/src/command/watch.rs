//! Long work under the eye of the terminal: its progress, and Ctrl-C.

use super::console::{self, Meter};
use super::failure::Failure;
use std::sync::Mutex;
use thue_mahler_report::{activity, rough_time};
use thue_mahler_solver::{Stage, Supervisor};

pub(crate) const INTERRUPTED: Failure =
    Failure::Interrupted("interrupted; the output says how far the work got");

pub(crate) fn unless_interrupted() -> Result<(), Failure> {
    if console::is_interrupted() {
        Err(INTERRUPTED)
    } else {
        Ok(())
    }
}

/// A stage of more seconds than this, on one thread, gets a warning.
const LONG_STAGE: f64 = 20.0;

/// Shows the progress of long work, and stops it at Ctrl-C.
#[derive(Default)]
pub(crate) struct Watch {
    /// The line of a batch. A batch shows its own progress.
    line: Option<usize>,
    meter: Mutex<Option<Meter>>,
    /// What Ctrl-C does, if it does not print an answer.
    at_interrupt: Option<&'static str>,
}

impl Watch {
    pub(crate) fn for_sweep() -> Watch {
        Watch {
            at_interrupt: Some("finished pieces are kept if it is stopped"),
            ..Watch::default()
        }
    }

    pub(crate) fn for_line(line: usize) -> Watch {
        Watch {
            line: Some(line),
            ..Watch::default()
        }
    }
}

impl Supervisor for Watch {
    fn started(&self, stage: &Stage) {
        console::catch_interrupts();
        let label = activity(&stage.activity);
        if stage.seconds > LONG_STAGE {
            let place = self
                .line
                .map_or(String::new(), |line| format!("line {line}: "));
            let time = rough_time(stage.seconds / rayon::current_num_threads() as f64);
            console::warn(&format!(
                "{place}{label} will take long, {time}; {}",
                self.at_interrupt
                    .unwrap_or("Ctrl-C prints what has been found")
            ));
        }
        if self.line.is_none()
            && let Ok(mut meter) = self.meter.lock()
        {
            *meter = Some(Meter::new(label));
        }
    }

    fn advanced(&self, fraction: f64) {
        if let Ok(Some(meter)) = self.meter.try_lock().as_deref() {
            meter.fraction(fraction);
        }
    }

    fn is_cancelled(&self) -> bool {
        console::is_interrupted()
    }
}
