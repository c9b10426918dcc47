//! One equation with its choices, as Python hands it over.

use crate::exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::path::PathBuf;
use thue_mahler::{Answer, Equation, Error, Integer, Method, Solver, Watcher};

/// Integers come in hexadecimal, since Python limits the length of decimal ones.
#[derive(FromPyObject)]
pub(crate) struct Request {
    text: String,
    /// If these are given, there is no text.
    form: Option<Vec<String>>,
    primes: Vec<u64>,
    multiplier: Option<String>,
    method: String,
    height: Option<String>,
    cache: Option<PathBuf>,
    positive: bool,
    up_to_symmetry: bool,
    effort: Option<f64>,
}

fn integer(hexadecimal: &str) -> PyResult<Integer> {
    Integer::from_str_radix(hexadecimal, 16)
        .map_err(|error| PyValueError::new_err(error.to_string()))
}

impl Request {
    pub(crate) fn solve(&self, watcher: &dyn Watcher) -> PyResult<Answer> {
        let equation = match &self.form {
            Some(form) => {
                let coefficients: PyResult<Vec<_>> = form.iter().map(|c| integer(c)).collect();
                Equation::from_coefficients(coefficients?)
            }
            None => self.text.parse(),
        };
        let multiplier = self.multiplier.as_deref().map(integer).transpose()?;
        let method: Method = self.method.parse().map_err(PyValueError::new_err)?;
        let solve = || -> Result<Answer, Error> {
            let mut equation = equation?.primes(&self.primes)?;
            if let Some(multiplier) = multiplier {
                equation = equation.multiplier(multiplier)?;
            }
            self.solver(method)?.solve_equation(&equation, watcher)
        };
        solve().map_err(exception)
    }

    fn solver(&self, method: Method) -> Result<Solver, Error> {
        let solver = self
            .cache
            .as_ref()
            .map_or_else(Solver::new, Solver::with_cache)?;
        let mut solver = solver
            .method(method)
            .positive(self.positive)
            .up_to_symmetry(self.up_to_symmetry);
        if let Some(seconds) = self.effort {
            solver = solver.effort(seconds)?;
        }
        match &self.height {
            Some(height) => solver.height(height),
            None => Ok(solver),
        }
    }
}
