//! The native part of the Python package: it starts a [`job`] for a [`request`], and nothing more.
//! Waiting, progress and Ctrl-C are plain Python, in `python/thue_mahler`.

mod job;
mod request;
mod threads;

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use std::ffi::OsString;
use thue_mahler::{Error, ErrorKind};

fn exception(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::Cache => PyOSError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// Runs the `thue-mahler` command in this process, and returns its exit status.
#[pyfunction]
fn command(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| thue_mahler::command::main(words))
}

// Forks are safe only because the GIL guards the list of pools.
#[pymodule(gil_used = true)]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<job::Job>()?;
    module.add_class::<threads::Threads>()?;
    module.add_function(wrap_pyfunction!(command, module)?)
}
