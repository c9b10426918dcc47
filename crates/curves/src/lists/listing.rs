//! Solves the equations for some conductors, and gives the curves of each with what the list is worth.

use super::twists::{Invariants, Twists, with_extra_automorphisms};
use super::{Conductors, equations};
use crate::Error;
use crate::watch::solve_all;
use rayon::prelude::*;
use std::collections::BTreeMap;
use thue_mahler_algebra::{Equation, Int, Point, Weierstrass};
use thue_mahler_ingest::{Label, Tables};
use thue_mahler_solver::{Answer, Method, Options, Proof, ProofKind, Status, Supervisor, in_order};

/// Why a list of curves is whole, or what it may lack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Grounds {
    /// No curve has so great an exponent in its conductor.
    Impossible,
    /// Cremona's table covers the conductor.
    Table,
    /// Every equation that could give a curve was solved with a proof that uses no table.
    Equations,
    /// So many of those equations were not.
    Unproved(usize),
    /// The work was stopped before the equations were known.
    Stopped,
    /// Only the table was asked, and it does not cover the conductor.
    NotCovered,
}

/// The curves of one conductor.
#[derive(Clone, Debug)]
pub struct CurveList {
    /// The conductor.
    pub conductor: Int,
    /// Reduced minimal models, in the order of their labels, and then of their coefficients.
    pub curves: Vec<(Weierstrass, Option<Label>)>,
    /// What the list is worth.
    pub grounds: Grounds,
}

impl CurveList {
    /// The curves of one positive number, which need be no conductor.
    pub fn of(
        conductor: &Int,
        tables: &Tables,
        options: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<CurveList, Error> {
        let listed = || match Conductors::exactly(conductor)? {
            Some(conductors) => {
                Listing::new(conductors, tables, options, supervisor)?.of(conductor)
            }
            None => Ok(CurveList {
                conductor: conductor.clone(),
                curves: Vec::new(),
                grounds: Grounds::Impossible,
            }),
        };
        listed().map_err(|error| match error {
            Error::Beyond(cause) => Error::Beyond(format!("conductor {conductor}: {cause}")),
            other => other,
        })
    }

    /// Why it is whole, if that is proved.
    pub fn proof(&self) -> Option<ProofKind> {
        match self.grounds {
            Grounds::Impossible => Some(ProofKind::Obstruction),
            Grounds::Table => Some(ProofKind::Table),
            Grounds::Equations => Some(ProofKind::Lattice),
            Grounds::Unproved(_) | Grounds::Stopped | Grounds::NotCovered => None,
        }
    }

    /// The verdict in one word.
    pub fn status(&self) -> Status {
        self.proof().map_or(Status::Partial, |_| Status::Complete)
    }
}

/// What the equations gave.
struct Solved {
    twists: Vec<Twists>,
    /// The discriminant of each equation that was not proved. `None` if the equations are not known.
    unproved: Option<Vec<Int>>,
}

/// All that is needed to list the curves of each of some conductors.
pub struct Listing<'t> {
    conductors: Conductors,
    tables: &'t Tables,
    method: Method,
    is_cross_checked: bool,
    /// `None` if the table answers alone.
    solved: Option<Solved>,
}

/// The curves of an equation's solutions, one for each j other than 0 and 1728, and whether they are all.
fn curves_of(answer: Answer) -> (BTreeMap<[Int; 2], Invariants>, bool) {
    let family = &answer.equation.family;
    let mut curves = BTreeMap::new();
    for solution in answer.solutions() {
        let (c4, c6) = family
            .as_cubic()
            .invariants_at(&Point::new(solution.x, solution.y));
        if !c4.is_zero() && !c6.is_zero() {
            let (cube, square) = (c4.pow(3), c6.pow(2));
            let common = cube.gcd(&square);
            curves.insert([cube / &common, square / common], Invariants(c4, c6));
        }
    }
    let is_proved = matches!(
        answer.verdict.proof(),
        Some(Proof::Obstruction(_) | Proof::Lattice { .. })
    );
    (curves, is_proved)
}

impl Solved {
    fn new(
        conductors: &Conductors,
        tables: &Tables,
        asked: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<Solved, Error> {
        let forms = conductors.algebras()?.forms(supervisor);
        let are_known = forms.is_some();
        let equations: Vec<Equation> = (forms.unwrap_or_default().into_par_iter())
            .filter_map(|form| equations::for_form(form, conductors))
            .collect();
        let options = Options {
            cross_check: false,
            ..asked.clone()
        };
        let answers = solve_all(&equations, tables, &options, supervisor, curves_of)?;

        let (mut by_j, mut unproved) = (BTreeMap::new(), Vec::new());
        for (equation, answer) in equations.iter().zip(answers) {
            let (curves, is_proved) = answer.unwrap_or_default();
            by_j.extend(curves);
            unproved.extend((!is_proved).then(|| equation.family.as_cubic().discriminant()));
        }
        let curves = Vec::from_iter(
            by_j.into_values()
                .chain(with_extra_automorphisms(conductors)),
        );
        let twists = curves
            .into_par_iter()
            .filter_map(|curve| Twists::of(curve, conductors))
            .collect();
        let unproved = are_known.then_some(unproved);
        Ok(Solved { twists, unproved })
    }

    fn list(&self, conductors: &Conductors, conductor: &Int) -> (Vec<Weierstrass>, Grounds) {
        let exponents = Vec::from_iter(
            conductors
                .places
                .iter()
                .map(|place| conductor.valuation(&place.p)),
        );
        let fitting = self.twists.iter().filter(|twists| twists.has(&exponents));
        let mut models =
            Vec::from_iter(fitting.flat_map(|twists| twists.models(conductors, &exponents)));
        // With j = 1728, a curve is its own twist by −1.
        models.sort_by(|a, b| a.0.cmp(&b.0));
        models.dedup();
        let could_give_one = |discriminant: &&Int| {
            let mut places = conductors.places.iter().zip(&exponents);
            places
                .all(|(place, &exponent)| place.allows(exponent, discriminant.valuation(&place.p)))
        };
        let Some(unproved) = &self.unproved else {
            return (models, Grounds::Stopped);
        };
        match unproved.iter().filter(could_give_one).count() {
            0 => (models, Grounds::Equations),
            count => (models, Grounds::Unproved(count)),
        }
    }
}

impl<'t> Listing<'t> {
    /// Solves the equations, unless the table will do.
    pub fn new(
        conductors: Conductors,
        tables: &'t Tables,
        options: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<Listing<'t>, Error> {
        let is_covered = conductors.largest() < tables.covered_below().into();
        let needs_equations = match options.method {
            _ if options.cross_check => true,
            Method::Auto => !is_covered,
            Method::Table => false,
            _ => true,
        };
        let solve = || Solved::new(&conductors, tables, options, supervisor);
        Ok(Listing {
            solved: needs_equations.then(solve).transpose()?,
            conductors,
            tables,
            method: options.method,
            is_cross_checked: options.cross_check,
        })
    }

    /// Passes to `deliver` what `prepare` makes of each list that has a curve or may lack one, in ascending
    /// order, until that fails.
    pub fn for_each<T: Send, E: From<Error> + Send>(
        &self,
        prepare: impl Fn(CurveList) -> T + Sync,
        mut deliver: impl FnMut(T) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        let work = |conductor: &Int| -> Result<Option<T>, Error> {
            let list = self.of(conductor)?;
            let says_something = !list.curves.is_empty() || list.status() != Status::Complete;
            Ok(says_something.then(|| prepare(list)))
        };
        // One conductor may have thousands of curves, so only a few wait to be delivered.
        for some in self
            .conductors
            .all()?
            .chunks(8 * rayon::current_num_threads())
        {
            in_order(some.iter(), work, |list| list?.map_or(Ok(()), &mut deliver))?;
        }
        Ok(())
    }

    /// The curves of one of its conductors.
    pub fn of(&self, conductor: &Int) -> Result<CurveList, Error> {
        let small = conductor
            .to::<u64>()
            .filter(|&n| n < self.tables.held_below());
        let held = small
            .map(|n| self.tables.curves_of_conductor(n))
            .transpose()?
            .unwrap_or_default();
        let held = Vec::from_iter(
            held.iter()
                .map(|curve| (curve.model(), Some(curve.label()))),
        );
        let is_covered = small.is_some_and(|n| self.tables.covers(n));
        let list = |curves, grounds| CurveList {
            conductor: conductor.clone(),
            curves,
            grounds,
        };
        let Some(solved) = &self.solved else {
            return Ok(list(
                held,
                if is_covered {
                    Grounds::Table
                } else {
                    Grounds::NotCovered
                },
            ));
        };
        let (models, grounds) = solved.list(&self.conductors, conductor);
        let (mut curves, lacking): (Vec<_>, Vec<_>) = held
            .iter()
            .cloned()
            .partition(|(model, _)| models.binary_search_by(|own| own.0.cmp(&model.0)).is_ok());
        let is_new = |model: &Weierstrass| held.iter().all(|(other, _)| other != model);
        let unlabelled = Vec::from_iter(models.into_iter().filter(is_new));
        let disagreement = match (lacking.first(), unlabelled.first()) {
            (Some((model, _)), _) if grounds == Grounds::Equations => {
                Some(format!("the equations missed {model}"))
            }
            (_, Some(model)) if is_covered => Some(format!("the table lacks {model}")),
            _ => None,
        };
        if let Some(what) = disagreement.filter(|_| self.is_cross_checked) {
            return Err(thue_mahler_solver::Error::Disagreement(format!(
                "{what}, of conductor {conductor}"
            ))
            .into());
        }
        if grounds != Grounds::Equations
            && is_covered
            && matches!(self.method, Method::Auto | Method::Table)
        {
            return Ok(list(held, Grounds::Table));
        }
        curves.extend(unlabelled.into_iter().map(|model| (model, None)));
        Ok(list(curves, grounds))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cross_checked_for_eleven(tables: &Tables) -> Listing<'_> {
        let options = Options {
            cross_check: true,
            ..Options::default()
        };
        Listing::new(Conductors::good_outside(&[11]), tables, &options, &()).unwrap()
    }

    #[test]
    fn each_conductor_with_a_curve_is_delivered_in_order() {
        let (tables, mut counts) = (Tables::embedded(), Vec::new());
        let count = |list: CurveList| (list.conductor, list.curves.len());
        let keep = |count| -> Result<(), Error> {
            counts.push(count);
            Ok(())
        };
        cross_checked_for_eleven(&tables)
            .for_each(count, keep)
            .unwrap();
        assert_eq!(counts, [(11.into(), 3), (121.into(), 9)]);
    }

    #[test]
    fn a_cross_check_fails_if_either_side_lacks_a_curve() {
        let tables = Tables::embedded();
        let mut listing = cross_checked_for_eleven(&tables);
        let complaint = |listing: &Listing, conductor: u64| {
            listing.of(&conductor.into()).unwrap_err().to_string()
        };

        // The equations see only the 11 in this conductor, and the table has no curve for it.
        let has_none = |&n: &u64| tables.curves_of_conductor(n).unwrap().is_empty();
        let misread = (11..).step_by(22).find(has_none).unwrap();
        assert!(complaint(&listing, misread).contains("the table lacks [0,-1,1,"));

        listing.solved.as_mut().unwrap().twists.clear();
        assert!(complaint(&listing, 11).contains("the equations missed [0,-1,1,-10,-20]"));
    }
}
