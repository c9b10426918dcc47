//! One way to bound the height: a divisor of the form, and the search for its S-units.

use super::estimate::{Estimate, MOST_FIELD_DIGITS, most_field_digits};
use crate::bound::any_degree::{Failure, Setting};
use crate::bound::{Argument, Divisor, Foundation, HeightBound, LinearForms, Pace, is_admissible};
use crate::outcome::evidence::Shortfall;
use crate::work::supervisor::{Activity, Stage, Supervisor};
use std::sync::OnceLock;
use thue_mahler_algebra::{
    Cubic, Effort, Equation, Factorisation, Family, Form, Int, Unknowns, projective_roots,
};
use thue_mahler_units::{Budget, Completion, FieldFinder, Finder, Kind, NotFound};

/// From this many primes on, the sieve of a divisor is worth letting the primes of m vary too.
const PRIMES_FOR_THE_SIEVE: usize = 6;

/// The points to be bounded: the coprime ones at which the form divides m times an S-unit.
#[derive(Clone, Copy)]
pub(super) struct Demand<'a> {
    pub(super) family: &'a Family,
    pub(super) primes: &'a [u64],
    /// Of m, which must be complete.
    pub(super) multiplier: &'a Factorisation,
    /// Those that the answer lists as assumptions.
    pub(super) probable_primes: &'a [Int],
}

impl Demand<'_> {
    /// The primes of S and of m, ascending.
    fn all_primes(&self) -> Vec<Int> {
        self.multiplier.primes_with(self.primes)
    }

    /// An equation in a cubic divisor, such that the divisor divides its right side at each solution. If its
    /// multiplier is 1, each solution solves it, so that its sieve can list them.
    fn on_divisor(&self, divisor: &Cubic) -> Equation {
        let (mut primes, mut multiplier) = (
            self.primes.to_vec(),
            self.family.multiplier().abs().without(self.primes),
        );
        let small: Option<Vec<u64>> = self
            .all_primes()
            .iter()
            .map(|p| p.to().filter(|&p| p < 1 << 53))
            .collect();
        if let Some(all) = small.filter(|_| self.primes.len() >= PRIMES_FOR_THE_SIEVE) {
            (primes, multiplier) = (all, Int::ONE);
        }
        let unknowns = match self.family.unknowns() {
            Unknowns::One { letter, .. } => Unknowns::One {
                letter,
                either_sign: true,
            },
            two => two,
        };
        let family = Family::of_cubic(divisor.clone(), multiplier, unknowns)
            .expect("the factors are distinct");
        Equation { family, primes }
    }
}

pub(super) enum Route {
    /// By modularity.
    Cubic(Box<Finder>),
    /// By linear forms in logarithms, in the fields of these irreducible factors.
    Fields(Vec<Form>, OnceLock<Box<FieldFinder>>),
}

fn shortfall(cause: NotFound) -> Shortfall {
    match cause {
        NotFound::LargeField(digits) => Shortfall::LargeField {
            digits,
            is_possible: false,
        },
        NotFound::BasePoint | NotFound::Relations => Shortfall::Units,
        NotFound::Stopped => Shortfall::Stopped,
    }
}

/// Announces a stage, and returns what hears of its progress.
fn start(activity: Activity, supervisor: &dyn Supervisor) -> impl Fn(f64) -> bool + Sync {
    supervisor.started(&Stage {
        activity,
        seconds: 0.0,
    });
    move |fraction: f64| {
        supervisor.advanced(fraction);
        !supervisor.is_cancelled()
    }
}

impl Route {
    /// For a cubic divisor. The answer lists no probable prime of its D, so none is used.
    pub(super) fn of_divisor(cubic: &Cubic) -> Route {
        let mut discriminant = Factorisation::of(&cubic.discriminant(), Effort::Brief);
        discriminant
            .powers
            .retain(|(p, _)| p.has_exact_prime_test());
        Route::Cubic(Finder::new(cubic, &discriminant).into())
    }

    pub(super) fn of_fields(factors: &[&Form]) -> Route {
        Route::Fields(factors.iter().copied().cloned().collect(), OnceLock::new())
    }

    fn field_finder(&self) -> &FieldFinder {
        match self {
            Route::Fields(factors, finder) => {
                finder.get_or_init(|| FieldFinder::new(factors).into())
            }
            Route::Cubic(_) => unreachable!("a cubic has a finder of its own"),
        }
    }

    /// The discriminant of the largest order that is known.
    pub(super) fn field_discriminant(&self) -> Int {
        match self {
            Route::Cubic(finder) => finder.field_discriminant(),
            Route::Fields(..) => self.field_finder().order().discriminant().clone(),
        }
    }

    pub(super) fn estimate(&self, demand: Demand) -> Estimate {
        let in_s = Vec::from_iter(demand.primes.iter().map(|&p| Int::from(p)));
        if let Route::Cubic(finder) = self {
            let rank_at = |p: &Int| Completion::new(finder.torus(), p).rank();
            let rank =
                finder.torus().unit_rank() + demand.all_primes().iter().map(rank_at).sum::<usize>();
            let is_away = demand.family.is_affine() && finder.torus().form().0[0].is_zero();
            let varying = in_s.iter().filter(|p| !is_away && rank_at(p) > 0).count();
            return Estimate::of_cubic(finder.field_digits(), rank, varying);
        }
        let finder = self.field_finder();
        let fields = finder.order().fields();
        let zeros_at = |p: &Int| projective_roots(&fields.form().0, p).len();
        let rank_at = |p: &Int| zeros_at(p).min(fields.degree() - 1);
        let rank = fields.unit_rank() + demand.all_primes().iter().map(rank_at).sum::<usize>();
        let real = fields
            .places()
            .iter()
            .filter(|place| place.degree == 1)
            .count();
        Estimate::of_field(
            fields.degree(),
            finder.field_digits(),
            rank,
            [real, in_s.iter().map(zeros_at).sum()],
        )
    }

    /// Gives `use_them` a finder whose order suits the demand, and the setting of the proof.
    fn with_setting<T>(
        &self,
        demand: Demand,
        use_them: impl FnOnce(&FieldFinder, &Setting) -> T,
    ) -> T {
        let larger = self.field_finder().maximal_at(&demand.all_primes());
        let finder = larger.as_ref().unwrap_or(self.field_finder());
        let setting = Setting::new(finder.order(), demand.primes, demand.multiplier);
        use_them(
            finder,
            &setting.expect("m is factored, and the order is maximal at S"),
        )
    }

    /// The theorems that its bound would need.
    pub(super) fn foundation(&self, demand: Demand) -> Foundation {
        match self {
            Route::Cubic(_) => Foundation::Modularity,
            _ if self.with_setting(demand, |_, setting| setting.near_zero_count() > 0) => {
                Foundation::LinearForms
            }
            _ => Foundation::Elementary,
        }
    }

    pub(super) fn bound(
        &self,
        demand: Demand,
        supervisor: &dyn Supervisor,
    ) -> Result<HeightBound, Shortfall> {
        match self {
            Route::Cubic(finder) if demand.family.cubic() == Some(finder.torus().form()) => {
                by_modularity(finder, demand, supervisor)
            }
            Route::Cubic(finder) => {
                let equation = demand.on_divisor(finder.torus().form());
                let (family, primes) = (&equation.family, &equation.primes[..]);
                let bound = by_modularity(
                    finder,
                    Demand {
                        family,
                        primes,
                        ..demand
                    },
                    supervisor,
                )?;
                let automorphisms = family.as_cubic().automorphisms();
                let divisor = Some(
                    Divisor {
                        equation,
                        automorphisms,
                    }
                    .into(),
                );
                Ok(HeightBound { divisor, ..bound })
            }
            Route::Fields(factors, _) => self.with_setting(demand, |finder, setting| {
                let proof = by_linear_forms(&Form::product(factors), finder, setting, supervisor)?;
                let digits = proof.digits(proof.reduction.limits());
                Ok(HeightBound::of_points(
                    &digits,
                    demand.family,
                    demand.primes,
                    Argument::LinearForms(proof.into()),
                ))
            }),
        }
    }
}

fn by_modularity(
    finder: &Finder,
    demand: Demand,
    supervisor: &dyn Supervisor,
) -> Result<HeightBound, Shortfall> {
    let Demand { family, primes, .. } = demand;
    // The more primes there are, the more a smaller index saves. The sieve needs it to be 1.
    // A reducible form has a zero at every prime, and its search pays for each.
    let is_near_everywhere = finder.torus().kind() != Kind::Cubic && !family.is_affine();
    let varies =
        |&&p: &&u64| is_near_everywhere || Completion::new(finder.torus(), &p.into()).rank() > 0;
    let varying = primes.iter().filter(varies).count();
    let budget = Budget {
        field_digits: MOST_FIELD_DIGITS,
        saturation: if varying < 2 {
            1
        } else {
            4 << (2 * varying.min(6))
        },
    };
    let group = finder
        .group(
            &demand.all_primes(),
            budget,
            &start(Activity::Units, supervisor),
        )
        .map_err(shortfall)?;
    if !is_admissible(&group, family, primes, demand.probable_primes) {
        return Err(Shortfall::Units);
    }
    HeightBound::modular(
        group,
        family,
        primes,
        Pace::Leaps,
        &start(Activity::Reduction, supervisor),
    )
    .ok_or(Shortfall::Stopped)
}

fn by_linear_forms(
    divisor: &Form,
    finder: &FieldFinder,
    setting: &Setting,
    supervisor: &dyn Supervisor,
) -> Result<LinearForms, Shortfall> {
    // With few primes the search is quick at any height, and saturation would cost more than it saves.
    let varying = setting.near_primes().count();
    let budget = Budget {
        field_digits: most_field_digits(divisor.degree()),
        saturation: if varying < 6 {
            0
        } else {
            1 << (varying + 2).min(14)
        },
    };
    let find = || {
        finder.group(
            &setting.primes(),
            budget,
            &start(Activity::Units, supervisor),
        )
    };
    let group = (setting.near_zero_count() > 0)
        .then(find)
        .transpose()
        .map_err(shortfall)?;
    let progress = start(Activity::Reduction, supervisor);
    LinearForms::new(divisor, finder.substitution(), setting, group, &progress).map_err(|failure| {
        match failure {
            Failure::WrongGroup => Shortfall::Units,
            Failure::Stopped => Shortfall::Stopped,
        }
    })
}
