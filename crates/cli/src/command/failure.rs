//! How a command ends when it has not simply answered.

use super::console;
use std::io;

#[derive(Clone)]
pub(crate) enum Failure {
    Failed(String),
    BadInput(String),
    NotProved,
    Interrupted(&'static str),
    /// The reader of our output has gone, which is no fault.
    ClosedPipe,
}

impl Failure {
    /// Prints the message, and returns the exit status.
    pub(crate) fn report(self) -> u8 {
        let (status, message) = match &self {
            Failure::Failed(message) => (1, message.as_str()),
            Failure::BadInput(message) => (2, message.as_str()),
            Failure::NotProved => (
                3,
                "an answer is not proved complete, and --require-complete was given",
            ),
            Failure::Interrupted(message) => (130, *message),
            Failure::ClosedPipe => return 0,
        };
        console::error(message);
        status
    }
}

/// For writing to standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Failed(format!("cannot write the output: {error}")),
        }
    }
}

impl From<thue_mahler_ingest::Error> for Failure {
    fn from(error: thue_mahler_ingest::Error) -> Failure {
        match error {
            thue_mahler_ingest::Error::Input { .. } => Failure::BadInput(error.to_string()),
            _ => Failure::Failed(error.to_string()),
        }
    }
}

impl From<thue_mahler_solver::Error> for Failure {
    fn from(error: thue_mahler_solver::Error) -> Failure {
        Failure::Failed(error.to_string())
    }
}

impl From<thue_mahler_pipeline::Error> for Failure {
    fn from(error: thue_mahler_pipeline::Error) -> Failure {
        match error {
            thue_mahler_pipeline::Error::Input(message) => Failure::BadInput(message),
            thue_mahler_pipeline::Error::Interrupted => {
                Failure::Interrupted("interrupted; run the same command again to resume")
            }
            _ => Failure::Failed(error.to_string()),
        }
    }
}

impl From<thue_mahler_curves::Error> for Failure {
    fn from(error: thue_mahler_curves::Error) -> Failure {
        match error {
            thue_mahler_curves::Error::Beyond(cause) => Failure::BadInput(cause),
            thue_mahler_curves::Error::Solver(error) => error.into(),
        }
    }
}
