//! `explain`.

use super::arguments::Explain;
use super::console;
use super::failure::Failure;
use super::watch::{Watch, unless_interrupted};
use std::path::Path;
use thue_mahler_algebra::{Equation, Point};
use thue_mahler_ingest::Tables;
use thue_mahler_reply::Reply;
use thue_mahler_report::{
    Lettering, explain_curve, explain_equation, explain_form, explain_lattice_proof, explain_point,
    explain_points, write_up,
};
use thue_mahler_solver::{Method, Solver, Solvers};
use thue_mahler_syntax::{Kind, Problem, parse_integer};

const NEEDS_A_CUBIC: &str = "--point and --curve need an equation in a cubic form with three distinct zeros, since only its solutions have curves of their own";

pub(crate) fn explain(arguments: &Explain, cache: &Path) -> Result<(), Failure> {
    let problem = arguments
        .right_side
        .problem(&arguments.equation)
        .map_err(Failure::BadInput)?;
    let tables = Tables::open(cache)?;
    if arguments.format == "latex" {
        return in_latex(problem, arguments, &tables);
    }
    if problem.kind() == Kind::Points {
        return on_curves(problem, arguments, &tables);
    }
    let mut parts = vec![format!("{problem}\n")];
    for equation in problem.equations() {
        parts.push(explain_form(&problem, equation));
        parts.extend(about(
            equation,
            Lettering::of(&problem),
            arguments,
            &tables,
        )?);
    }
    console::print(console::wrapped(parts.join("\n")))?;
    unless_interrupted()
}

fn solved(problem: Problem, arguments: &Explain, tables: &Tables) -> Result<Reply, Failure> {
    let (solvers, options) = (Solvers::new(tables), arguments.options());
    Ok(Reply::to(problem, &solvers, &options, &Watch::default())?)
}

fn in_latex(problem: Problem, arguments: &Explain, tables: &Tables) -> Result<(), Failure> {
    if arguments.point.is_some() || arguments.curve.is_some() {
        return Err(Failure::BadInput(
            "--format latex writes up the whole equation, so leave out --point and --curve".into(),
        ));
    }
    let reply = solved(problem, arguments, tables)?;
    console::print(write_up(&reply))?;
    unless_interrupted()
}

fn on_curves(problem: Problem, arguments: &Explain, tables: &Tables) -> Result<(), Failure> {
    if arguments.point.is_some() || arguments.curve.is_some() {
        return Err(Failure::BadInput(NEEDS_A_CUBIC.into()));
    }
    let reply = solved(problem, arguments, tables)?;
    console::print(console::wrapped(explain_points(&reply)))?;
    unless_interrupted()
}

fn about(
    equation: &Equation,
    lettering: Lettering,
    arguments: &Explain,
    tables: &Tables,
) -> Result<Vec<String>, Failure> {
    let has_curves = equation.family.cubic().is_some();
    if !has_curves && (arguments.point.is_some() || arguments.curve.is_some()) {
        return Err(Failure::BadInput(NEEDS_A_CUBIC.into()));
    }
    let point = arguments
        .point
        .as_deref()
        .map(|text| parse_point(text, equation.family.is_affine()))
        .transpose()
        .map_err(Failure::BadInput)?;
    let (solver, primes) = (
        Solver::new(equation.family.clone(), tables)?,
        &equation.primes,
    );

    let mut parts = Vec::new();
    if let Some(t) = point {
        let at_a_zero = || Failure::BadInput("h is 0 at this point, so it has no curve".into());
        parts.push(explain_point(
            &t,
            &solver.curve_of_point(&t, primes)?.ok_or_else(at_a_zero)?,
            lettering,
        ));
    }
    if let Some(label) = arguments.curve {
        let hint = match tables.covers(label.conductor.into()) {
            true => "there is no such Cremona label",
            false => "its conductor is not covered here; see `thue-mahler tables`",
        };
        let unknown = || Failure::BadInput(format!("no table holds the curve {label}: {hint}"));
        parts.push(explain_curve(
            &solver.fibre_of_curve(label, primes)?.ok_or_else(unknown)?,
            lettering,
        ));
    }
    if parts.is_empty() {
        parts.push(match has_curves {
            true => explain_equation(equation, &solver.explain(primes)?, lettering),
            false => "The tables of elliptic curves apply only to cubic equations.\n".into(),
        });
        let options = arguments.options();
        if matches!(options.method, Method::Auto | Method::Lattice) {
            let proof = solver.outline(primes, &options, &Watch::default());
            parts.push(explain_lattice_proof(&proof, lettering));
        }
    }
    Ok(parts)
}

fn parse_point(text: &str, y_is_one: bool) -> Result<Point, String> {
    let bare = text
        .trim()
        .strip_prefix(['(', '['])
        .and_then(|rest| rest.strip_suffix([')', ']']))
        .unwrap_or(text);
    let (x, y) = bare
        .split_once([',', ':'])
        .or(y_is_one.then_some((bare, "1")))
        .ok_or("in --point: expected X,Y, such as 3,128")?;
    let [x, y] = [x, y].map(|n| parse_integer(n).map_err(|error| format!("in --point: {error:#}")));
    match (x?, y?) {
        (x, y) if x.is_zero() && y.is_zero() => Err("in --point: 0,0 is no point".into()),
        (x, y) => Ok(Point::new(x, y)),
    }
}
