//! The integer solutions of an equation of genus 1, with no Mordell-Weil basis. `docs/method/points.md` has
//! the argument.
//!
//! 1. [`model`] makes them integral points of a Weierstrass model.
//! 2. [`descent`] names Thue equations, one of which each point solves: quartic ones, or by [`mordell`]
//!    cubic ones.
//! 3. Without a proof, [`search`] sieves up to a height.

mod descent;
mod model;
mod mordell;
mod search;

pub use descent::{Descent, Obstacle, Way};
pub use model::Model;

use crate::squares::SECONDS_PER_ARGUMENT;
use crate::watch::solve_all;
use std::collections::BTreeSet;
use thue_mahler_algebra::{Elliptic, Form, Int, evaluate};
use thue_mahler_ingest::Tables;
use thue_mahler_solver::{Answer, CrossCheck, Error, Method, Options, Status, Supervisor};

/// A cross-check sieves to this height, unless one is given.
const HEIGHT_OF_A_CHECK: i64 = 100_000_000;

/// What was found for one equation, and what that is worth.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Points {
    /// Each x at which P(x) is a square. With powers, each pair x and y ≥ 0 that may be a solution.
    pub found: BTreeSet<Vec<Int>>,
    /// The equations that decide it.
    pub descent: Result<Descent, Obstacle>,
    /// The answers to those, unless the work was stopped first.
    pub answers: Vec<Answer>,
    /// No x up to this size is missing.
    pub searched_to: Option<Int>,
    /// The comparison of the methods, if one was asked for.
    pub cross_check: Option<CrossCheck>,
}

impl Points {
    /// Solves the equations of its descent, and sieves if they give no proof.
    pub fn of(
        equation: &Elliptic,
        tables: &Tables,
        options: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<Points, Error> {
        let descent = match (equation, options.method) {
            (Elliptic::Square(_), Method::Search) => Err(Obstacle::NotAsked),
            _ => Descent::of(equation, options.allowance(), supervisor),
        };
        let mut points = Points::by_descent(descent, tables, options, supervisor)?;
        let Elliptic::Square(polynomial) = equation else {
            return Ok(points);
        };
        points.keep_squares(polynomial);
        let usual = Int::from(search::USUAL_HEIGHT);
        let height = match points.descent.as_ref().map(|descent| &descent.way) {
            Ok(Way::Interval(height)) => Some(height),
            _ if points.is_proved() || options.method == Method::Table => None,
            _ => Some(options.height.as_ref().unwrap_or(&usual)),
        };
        if let Some(height) = height {
            let sieved = Points::by_sieve(polynomial, height, supervisor);
            points.found.extend(sieved.found);
            points.searched_to = sieved.searched_to;
        }
        if options.cross_check {
            points.cross_check = Some(points.compared(polynomial, tables, options, supervisor)?);
        }
        Ok(points)
    }

    /// A rough time on one thread, and whether that would give a proof.
    pub fn forecast(equation: &Elliptic, options: &Options) -> (f64, bool) {
        const FOR_THE_EQUATIONS: f64 = 0.005;
        // With no time allowed, a descent only says how much it needs.
        let listing = match Descent::of(equation, -1.0, &()) {
            Ok(_) => Some(0.0),
            Err(Obstacle::Long(seconds)) => Some(seconds),
            Err(_) => None,
        };
        let is_taken =
            |seconds: &f64| *seconds <= options.allowance() && options.method != Method::Search;
        match listing.filter(is_taken) {
            Some(seconds) => (seconds + FOR_THE_EQUATIONS, true),
            None => (search::USUAL_HEIGHT as f64 * SECONDS_PER_ARGUMENT, false),
        }
    }

    fn by_descent(
        descent: Result<Descent, Obstacle>,
        tables: &Tables,
        options: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<Points, Error> {
        let (mut answers, mut found) = (Vec::new(), BTreeSet::new());
        if let Ok(descent) = &descent {
            // The height that was given is one for x.
            let options = Options {
                height: None,
                ..options.clone()
            };
            let solved = solve_all(&descent.equations, tables, &options, supervisor, |answer| {
                answer
            })?;
            answers.extend(solved.into_iter().flatten());
            found.extend(answers.iter().flat_map(|answer| descent.proposals(answer)));
        }
        Ok(Points {
            found,
            descent,
            answers,
            searched_to: None,
            cross_check: None,
        })
    }

    fn by_sieve(polynomial: &Form, height: &Int, supervisor: &dyn Supervisor) -> Points {
        let (found, searched_to) = search::sieve(polynomial, height, supervisor);
        Points {
            found: found.into_iter().map(|x| vec![x]).collect(),
            descent: Err(Obstacle::NotAsked),
            answers: Vec::new(),
            searched_to,
            cross_check: None,
        }
    }

    fn keep_squares(&mut self, polynomial: &Form) {
        let is_square = |x: &Int| {
            evaluate(&polynomial.0, x, &Int::ONE)
                .exact_root(2)
                .is_some()
        };
        self.found.retain(|found| is_square(&found[0]));
    }

    /// How many equations of the descent have no proof.
    pub fn unproved_count(&self) -> usize {
        let is_proved = |answer: &&Answer| answer.verdict.status() == Status::Complete;
        let count = self
            .descent
            .as_ref()
            .map_or(0, |descent| descent.equations.len());
        count - self.answers.iter().filter(is_proved).count()
    }

    /// A single equation without a proof leaves the whole without one.
    fn is_proved(&self) -> bool {
        match self.descent.as_ref().map(|descent| &descent.way) {
            Ok(Way::Interval(height)) => self.searched_to.as_ref() == Some(height),
            Ok(_) => self.unproved_count() == 0,
            Err(_) => false,
        }
    }

    /// The verdict in one word.
    pub fn status(&self) -> Status {
        match &self.searched_to {
            _ if self.is_proved() => Status::Complete,
            Some(_) => Status::Bounded,
            None => Status::Partial,
        }
    }

    fn claims(&self, x: &Int) -> bool {
        self.is_proved()
            || self
                .searched_to
                .as_ref()
                .is_some_and(|height| x.abs() <= *height)
    }

    fn name(&self) -> &'static str {
        match self.descent.as_ref().map(|descent| &descent.way) {
            Ok(Way::Cubics(_)) => "the descent to cubics",
            Ok(Way::Quartics(_)) => "the descent to quartics",
            _ => "the sieve",
        }
    }

    /// Takes the other methods too. Each must have every x of the others that it claims it cannot miss.
    fn compared(
        &self,
        polynomial: &Form,
        tables: &Tables,
        options: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<CrossCheck, Error> {
        let usual = HEIGHT_OF_A_CHECK.into();
        let height = options.height.as_ref().unwrap_or(&usual);
        let sieved = Points::by_sieve(polynomial, height, supervisor);
        let searched_to = sieved.searched_to.clone();
        let mut others = vec![sieved];
        let by_quartics =
            || Descent::to_quartics(Model::of(polynomial), options.allowance(), supervisor);
        let second = match self.descent.as_ref().map(|descent| &descent.way) {
            Ok(Way::Cubics(_) | Way::Interval(_)) | Err(Obstacle::NotAsked) => by_quartics().ok(),
            _ => None,
        };
        if let Some(descent) = second {
            others.insert(
                0,
                Points::by_descent(Ok(descent), tables, options, supervisor)?,
            );
            others[0].keep_squares(polynomial);
        }
        let all = || [self].into_iter().chain(&others);
        for own in all() {
            let mut found = all().flat_map(|other| &other.found);
            if let Some(missed) = found.find(|x| own.claims(&x[0]) && !own.found.contains(*x)) {
                let (name, x) = (own.name(), &missed[0]);
                return Err(Error::Disagreement(format!(
                    "{name} missed the abscissa {x}"
                )));
            }
        }
        let mut methods = Vec::new();
        for name in all()
            .filter(|own| own.status() != Status::Partial)
            .map(Points::name)
        {
            methods.extend((!methods.contains(&name)).then_some(name));
        }
        Ok(CrossCheck {
            height: searched_to,
            methods,
        })
    }
}
