//! Chooses the methods for an equation, and joins what they find. It holds no mathematics.

use crate::outcome::answer::{Answer, CrossCheck, CurveOfSolution};
use crate::outcome::cross_check;
use crate::outcome::evidence::{Evidence, Gap, Proof, Shortfall, Shows};
use crate::outcome::hits::Hits;
use crate::outcome::verdict::{Background, Verdict};
use crate::prove::{Prover, Routes};
use crate::search::{Lowered, Plan, Reach, default_height};
use crate::table::{Outlook, TableMethod};
use crate::work::supervisor::{Job, Quiet, Searched, Supervisor, Task};
use crate::{Error, LatticeProof, Method, Options};
use std::sync::OnceLock;
use thue_mahler_algebra::{Effort, Equation, Factorisation, Family, Int, Matrix};
use thue_mahler_ingest::Tables;

/// Solves one family of equations. Its fibres and local data serve every set of primes, and every
/// thread.
pub struct Solver<'t> {
    known: Known<'t>,
    routes: OnceLock<Box<Routes>>,
}

/// What is worked out at once.
#[expect(clippy::large_enum_variant, reason = "nearly every family is a cubic")]
enum Known<'t> {
    Cubic(TableMethod<'t>),
    Other {
        family: Family,
        /// The bound of an inequality is left whole, since the values need not divide it.
        multiplier: Factorisation,
        probable_primes: Vec<Int>,
    },
}

#[derive(Clone, Copy)]
enum Step {
    /// The local analysis alone.
    Obstruction,
    Tables,
    Lattice,
    /// For an irreducible cubic, the proof for any degree. Only a cross-check takes it.
    SecondProof,
    Search,
}

impl Step {
    /// Each is taken only if those before it give no proof.
    fn of(options: &Options) -> &'static [Step] {
        match options.method {
            Method::Auto if options.wants_certificate => {
                &[Step::Obstruction, Step::Lattice, Step::Tables, Step::Search]
            }
            Method::Auto => &[Step::Tables, Step::Lattice, Step::Search],
            Method::Table => &[Step::Tables],
            Method::Lattice => &[Step::Obstruction, Step::Lattice, Step::Search],
            Method::Search => &[Step::Search],
        }
    }

    fn name(self) -> &'static str {
        match self {
            Step::Obstruction => "the local analysis",
            Step::Tables => "the table method",
            Step::Lattice => "the lattice proof",
            Step::SecondProof => "the proof by linear forms",
            Step::Search => "the search",
        }
    }
}

/// Without a height, the search goes as far as this many seconds allow.
const USUAL_SEARCH: f64 = 8.0;

/// After Ctrl-C has stopped a proof, a search of this many seconds gives the answer a height.
const PARTING_SEARCH: f64 = 0.2;

impl<'t> Solver<'t> {
    /// Factors D and m, and finds the family's place in the index.
    pub fn new(family: Family, tables: &'t Tables) -> Result<Solver<'t>, Error> {
        let known = if family.cubic().is_some() {
            Known::Cubic(TableMethod::new(family, tables)?)
        } else {
            let multiplier = match family.is_inequality() {
                true => Factorisation {
                    powers: Vec::new(),
                    rest: family.multiplier().clone(),
                },
                false => Factorisation::of(family.multiplier(), Effort::Thorough),
            };
            Known::Other {
                probable_primes: multiplier
                    .primes()
                    .filter(|p| !p.has_exact_prime_test())
                    .cloned()
                    .collect(),
                family,
                multiplier,
            }
        };
        Ok(Solver {
            known,
            routes: OnceLock::new(),
        })
    }

    /// The family.
    pub fn family(&self) -> &Family {
        match &self.known {
            Known::Cubic(table) => &table.analysis.family,
            Known::Other { family, .. } => family,
        }
    }

    /// The table method, which only a cubic equation has.
    pub(crate) fn table(&self) -> Option<&TableMethod<'t>> {
        match &self.known {
            Known::Cubic(table) => Some(table),
            Known::Other { .. } => None,
        }
    }

    fn multiplier(&self) -> &Factorisation {
        match &self.known {
            Known::Cubic(table) => &table.analysis.multiplier,
            Known::Other { multiplier, .. } => multiplier,
        }
    }

    fn probable_primes(&self) -> &[Int] {
        match &self.known {
            Known::Cubic(table) => &table.analysis.probable_primes,
            Known::Other {
                probable_primes, ..
            } => probable_primes,
        }
    }

    fn automorphisms(&self) -> &[Matrix] {
        self.table()
            .map_or(&[], |table| table.lookup.fibres.automorphisms())
    }

    fn weigh<'a>(
        &self,
        shown: impl IntoIterator<Item = &'a Shows>,
        outlook: Option<&Outlook>,
    ) -> Verdict {
        let without_tables = Shows::CoveredCurves(Gap::NoCubic);
        let background = Background {
            tables: outlook.map_or(&without_tables, |outlook| &outlook.shows),
            conductor_bound: outlook.and_then(|outlook| outlook.conductor_bound.clone()),
            probable_primes: self.probable_primes(),
            multiplier: self.family().multiplier(),
        };
        Verdict::weigh(shown, background)
    }

    /// What the tables prove for S = `primes`, which must be ascending and distinct.
    pub fn verdict(&self, primes: &[u64]) -> Verdict {
        let outlook = self.table().map(|table| table.outlook(primes));
        self.weigh(
            outlook.iter().map(|outlook| &outlook.shows),
            outlook.as_ref(),
        )
    }

    /// The number of solutions that the table method finds, and its verdict.
    pub fn count(&self, primes: &[u64]) -> Result<(usize, Verdict), Error> {
        match self.table().map(|table| table.outlook(primes)) {
            Some(outlook) => Ok((
                outlook.count()?,
                self.weigh([&outlook.shows], Some(&outlook)),
            )),
            None => Ok((0, self.verdict(primes))),
        }
    }

    /// The search for S = `primes`, with its height and the estimate of its work.
    pub fn plan<'a>(&'a self, primes: &'a [u64], height: Option<&Int>) -> Plan<'a> {
        self.plan_to(
            primes,
            height.map_or(Reach::Within(USUAL_SEARCH), Reach::Height),
        )
    }

    fn plan_to<'a>(&'a self, primes: &'a [u64], reach: Reach) -> Plan<'a> {
        Plan::new(
            self.family(),
            primes,
            self.multiplier(),
            self.automorphisms(),
            reach,
        )
    }

    pub(crate) fn prover<'a>(&'a self, primes: &'a [u64]) -> Prover<'a> {
        let routes = self.routes.get_or_init(|| match self.table() {
            Some(table) => Routes::of_cubic(self.family(), &table.analysis.discriminant).into(),
            None => Routes::of_form(self.family()).into(),
        });
        Prover {
            family: self.family(),
            primes,
            multiplier: self.multiplier(),
            automorphisms: self.automorphisms(),
            probable_primes: self.probable_primes(),
            routes,
        }
    }

    /// The lattice proof as far as the bound on the height, within what the options allow.
    pub fn outline(
        &self,
        primes: &[u64],
        options: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<LatticeProof, Shortfall> {
        let prover = self.prover(primes);
        let (bound, _) = prover.bound(options.allowance(), supervisor)?;
        Ok(prover.outline(&bound, &prover.finish(&bound)))
    }

    /// A rough time for the methods beyond the tables on one thread, and whether they would give a
    /// proof. The height is bounded in order to say so.
    pub fn forecast(&self, primes: &[u64], options: &Options) -> (f64, bool) {
        let (mut seconds, prover) = (0.0, self.prover(primes));
        if matches!(options.method, Method::Auto | Method::Lattice)
            && let Ok((bound, spent)) = prover.bound(options.allowance(), &())
        {
            seconds += spent;
            let listing = prover.finish(&bound).seconds();
            if spent + listing <= options.allowance() {
                return (seconds + listing, true);
            }
        }
        (
            seconds + self.plan(primes, options.height.as_ref()).seconds(),
            false,
        )
    }

    /// The answer for S = `primes`, which must be ascending and distinct.
    pub fn solve(
        &self,
        primes: &[u64],
        options: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<Answer, Error> {
        let outlook = self.table().map(|table| table.outlook(primes));
        let take = |step: Step| -> Result<(&'static str, Evidence), Error> {
            let evidence = match (step, &outlook) {
                (Step::Tables, Some(outlook)) => outlook.evidence()?,
                (Step::Obstruction, Some(outlook))
                    if matches!(outlook.shows, Shows::All(Proof::Obstruction(_))) =>
                {
                    Evidence::of_points(Vec::new(), outlook.shows.clone())
                }
                (Step::Tables | Step::Obstruction, _) => {
                    Evidence::of_points(Vec::new(), Shows::Nothing)
                }
                (Step::SecondProof, _) => {
                    self.second_proof(primes, options.allowance(), supervisor)
                }
                (Step::Lattice, _) => self
                    .prover(primes)
                    .evidence(options.allowance(), supervisor),
                (Step::Search, _) => self.search(primes, options.height.as_ref(), supervisor),
            };
            Ok((step.name(), evidence))
        };

        let mut taken: Vec<(&'static str, Evidence)> = Vec::new();
        for &step in Step::of(options) {
            match taken.last().map(|(_, evidence)| &evidence.shows) {
                Some(Shows::All(_)) => break,
                Some(Shows::Short(Shortfall::Stopped)) => {
                    taken.push((Step::Search.name(), self.parting_search(primes)));
                    break;
                }
                _ => taken.push(take(step)?),
            }
        }
        let cross_check = options
            .cross_check
            .then(|| self.cross_check(&mut taken, take, outlook.as_ref()))
            .transpose()?;

        let verdict = self.weigh(
            taken.iter().map(|(_, evidence)| &evidence.shows),
            outlook.as_ref(),
        );
        let ceiling = verdict
            .height_bound()
            .filter(|_| options.method == Method::Search)
            .cloned();
        let lattice = taken
            .iter()
            .find_map(|(_, evidence)| evidence.lattice.clone());
        let lowered = verdict
            .height_bound()
            .filter(|_| !supervisor.is_cancelled())
            .and_then(|reached| self.lowered(primes, reached, options.height.as_ref()));
        Ok(Answer {
            equation: Equation {
                family: self.family().clone(),
                primes: primes.to_vec(),
            },
            bad_primes: match (&outlook, verdict.proof()) {
                (Some(outlook), None) => outlook.bad_primes(),
                _ => Vec::new(),
            },
            lowered,
            hits: Hits::union(taken.into_iter().map(|(_, evidence)| evidence.hits)),
            ceiling,
            verdict,
            lattice,
            cross_check,
        })
    }

    fn second_proof(
        &self,
        primes: &[u64],
        allowance: f64,
        supervisor: &dyn Supervisor,
    ) -> Evidence {
        match self
            .table()
            .and_then(|_| Routes::second_of_cubic(self.family()))
        {
            Some(routes) => Prover {
                routes: &routes,
                ..self.prover(primes)
            }
            .evidence(allowance, &Quiet(supervisor)),
            None => Evidence::of_points(Vec::new(), Shows::Nothing),
        }
    }

    fn search(
        &self,
        primes: &[u64],
        height: Option<&Int>,
        supervisor: &dyn Supervisor,
    ) -> Evidence {
        let task = Task {
            family: self.family(),
            primes,
            job: Job::Search(height),
        };
        let Searched { height, points } = supervisor.recall(&task).unwrap_or_else(|| {
            let plan = self.plan(primes, height);
            let searched = plan.run(supervisor);
            if searched.height.as_ref() == Some(plan.height()) {
                supervisor.finished(&task, &searched);
            }
            searched
        });
        Evidence::of_points(points, height.map_or(Shows::Nothing, Shows::UpTo))
    }

    /// Why a search that was left to run has `reached` less than was asked, if it has.
    fn lowered(&self, primes: &[u64], reached: &Int, asked: Option<&Int>) -> Option<Lowered> {
        let default = default_height();
        match asked {
            Some(asked) => (reached < asked).then_some(Lowered::ForRoom),
            None => (*reached < default).then(|| Lowered::ForTime {
                seconds: self.plan_to(primes, Reach::Proof(&default)).seconds(),
            }),
        }
    }

    fn parting_search(&self, primes: &[u64]) -> Evidence {
        let Searched { height, points } =
            self.plan_to(primes, Reach::Within(PARTING_SEARCH)).run(&());
        Evidence::of_points(points, height.map_or(Shows::Nothing, Shows::UpTo))
    }

    /// Takes the other steps too, compares all, and leaves `taken` as it was.
    fn cross_check(
        &self,
        taken: &mut Vec<(&'static str, Evidence)>,
        take: impl Fn(Step) -> Result<(&'static str, Evidence), Error>,
        outlook: Option<&Outlook>,
    ) -> Result<CrossCheck, Error> {
        let asked = taken.len();
        for step in [Step::Tables, Step::Lattice, Step::SecondProof, Step::Search] {
            if taken.iter().all(|(name, _)| *name != step.name()) {
                taken.push(take(step)?);
            }
        }
        cross_check::compare(taken, |t| outlook.is_some_and(|outlook| outlook.covers(t)))?;
        let heights = taken
            .iter()
            .filter_map(|(_, evidence)| match &evidence.shows {
                Shows::UpTo(height) => Some(height.clone()),
                _ => None,
            });
        let claims_something = |evidence: &Evidence| {
            matches!(
                evidence.shows,
                Shows::All(_) | Shows::CoveredCurves(_) | Shows::UpTo(_)
            )
        };
        let methods = taken
            .iter()
            .filter(|(_, evidence)| claims_something(evidence))
            .map(|(name, _)| *name);
        let checked = CrossCheck {
            height: heights.max(),
            methods: methods.collect(),
        };
        taken.truncate(asked);
        Ok(checked)
    }

    /// The curve of the point with this number in an answer of this solver.
    pub fn curve(&self, answer: &Answer, number: usize) -> Result<CurveOfSolution, Error> {
        match (answer.hits.label(number), self.table()) {
            (Some(label), _) => Ok(CurveOfSolution {
                label: Some(label),
                conductor: Some(label.conductor.into()),
            }),
            (None, Some(table)) => {
                table.curve_at(&answer.hits.point(number), &answer.equation.primes)
            }
            (None, None) => Ok(CurveOfSolution::default()),
        }
    }
}
