//! The facts behind a verdict, a point's curve, and a curve's fibre.

use crate::table::TableMethod;
use crate::{Error, Solver, Verdict};
use thue_mahler_algebra::largest_exponent;
use thue_mahler_algebra::{
    Effort, Factorisation, Int, JInvariant, LocalAlgebra, LocalData, Point, Ramification,
};
use thue_mahler_algebra::{Solution, Valuations, Weierstrass};
use thue_mahler_algebra::{
    allowed_at, conductor_exponent, rational_zeros, sextic, twist_minimal_exponent,
};
use thue_mahler_ingest::{Curve, Label};

/// Why an equation's answer is or is not complete.
pub struct Explanation {
    /// D.
    pub discriminant: Factorisation,
    /// The order of Aut_Q(Y).
    pub automorphisms: usize,
    /// The primes of 2·D·m and of S.
    pub places: Vec<Place>,
    /// The paper's bound on the conductor of X'_t, if D and m could be factored.
    pub paper_bound: Option<Int>,
    /// Which conductors are covered, if there is a bound.
    pub coverage: Option<Coverage>,
    /// Bounds on the number of solutions.
    pub upper_bounds: Option<UpperBounds>,
    /// The verdict of the table method.
    pub verdict: Verdict,
    /// The primes of the conductor bound.
    pub bad_primes: Vec<Int>,
}

/// One prime of the local analysis.
pub struct Place {
    /// The prime.
    pub p: Int,
    /// What the equation allows to v_p(h).
    pub valuations: Valuations,
    /// The ramification of the form's algebra, for an odd prime.
    pub ramification: Option<Ramification>,
    /// The conductor exponents that follow.
    pub data: LocalData,
}

/// The allowed conductors, against the blocks of Cremona's table.
pub struct Coverage {
    /// How many conductors are allowed.
    pub allowed: Int,
    /// How many of them are covered.
    pub covered: usize,
    /// The least ones that are not, each with the primes that would divide the value of a solution
    /// that has it.
    pub missing: Vec<(Int, Vec<Int>)>,
}

/// The paper's bounds on the number of solutions. They take S to hold the primes of 2·D·m.
pub struct UpperBounds {
    /// That set of primes.
    pub primes: Vec<Int>,
    /// G(S), the number of curves with good reduction outside them, if the table gives it.
    pub curves: Option<usize>,
    /// The level M₁ = ∏ p^(2 + d_p), which every such conductor divides.
    pub level: Int,
    /// The genus of X₀(M₁).
    pub genus: Int,
    /// Evertse's bound is 2 · 7 to this power.
    pub evertse_exponent: usize,
}

/// The curve κ(t).
pub struct CurveOfPoint {
    /// h(t).
    pub value: Factorisation,
    /// The solution on this line, if there is one.
    pub solution: Option<Solution>,
    /// X'_t, and then its twist X_t, each with its conductor if the primes are known.
    pub models: [(Weierstrass, Option<Int>); 2],
    /// Their j-invariant.
    pub j: JInvariant,
    /// The least conductor among the quadratic twists.
    pub least_conductor: Option<Int>,
    /// The first curve of least conductor with this j, if a table names it.
    pub label: Option<Label>,
}

/// The fibre κ⁻¹(E).
pub struct FibreOfCurve {
    /// E.
    pub curve: Curve,
    /// The coefficients of J6', and their common denominator.
    pub sextic: (Vec<Int>, Int),
    /// Its rational zeros, with h there, and the solution on that line if there is one.
    pub points: Vec<(Point, Factorisation, Option<Solution>)>,
}

/// How many missing conductors are named.
const MISSING_SHOWN: usize = 8;

/// These are only for cubic equations.
impl<'t> Solver<'t> {
    fn cubic(&self) -> &TableMethod<'t> {
        self.table().expect("only a cubic equation has curves")
    }

    /// Explains the equation with S = `primes`.
    pub fn explain(&self, primes: &[u64]) -> Result<Explanation, Error> {
        let (analysis, family) = (&self.cubic().analysis, self.family());
        let mut all = analysis.multiplier.primes_with(primes);
        all.extend(analysis.discriminant.primes().cloned().chain([2.into()]));
        all.sort();
        all.dedup();
        let place = |p: &Int| {
            let valuations = family.valuations(p, primes);
            let ramification = (p.bits() > 2 || p.residue(2) == 1)
                .then(|| LocalAlgebra::of(family.as_cubic(), p).0);
            Place {
                p: p.clone(),
                valuations,
                ramification,
                data: allowed_at(family, p, valuations),
            }
        };
        let places: Vec<Place> = all.iter().map(place).collect();
        let paper_exponent = |p: &Int| {
            if p.divides(&(2 * family.as_cubic().discriminant())) {
                largest_exponent(p)
            } else {
                1
            }
        };
        let is_factored = analysis.is_fully_factored();
        let verdict = self.verdict(primes);
        Ok(Explanation {
            discriminant: analysis.discriminant.clone(),
            automorphisms: 1 + self.cubic().lookup.fibres.automorphisms().len(),
            paper_bound: is_factored
                .then(|| all.iter().map(|p| p.pow(paper_exponent(p))).product()),
            coverage: verdict
                .conductor_bound()
                .map(|bound| self.coverage(bound, &places, primes)),
            upper_bounds: is_factored.then(|| self.upper_bounds(all)).transpose()?,
            bad_primes: analysis.conductors(primes).bad_primes(),
            places,
            verdict,
        })
    }

    fn coverage(&self, bound: &Int, places: &[Place], primes: &[u64]) -> Coverage {
        let tables = self.cubic().lookup.tables;
        let is_covered = |n: &Int| n.to().is_some_and(|n| tables.covers(n));
        // Go past the table, ever more boldly, until enough are missing or none is left.
        let least: Int = places
            .iter()
            .map(|place| place.p.pow(place.data.exponents.iter().next().unwrap_or(0)))
            .product();
        let (start, mut reach) = (least.clone().max(tables.held_below().into()), Int::from(4));
        let conductors = loop {
            let (mut conductors, limit) = (Vec::new(), &start * &reach);
            multiples(least.clone(), places, &limit, &mut conductors);
            if limit >= *bound
                || conductors.iter().filter(|n| !is_covered(n)).count() >= MISSING_SHOWN
            {
                conductors.sort();
                break conductors;
            }
            reach = &reach * &reach;
        };
        let forced = |n: &Int| {
            let is_forced = |p: &Int| {
                !p.divides(&(2 * self.family().as_cubic().discriminant())) && p.divides(n)
            };
            primes.iter().map(|&p| p.into()).filter(is_forced).collect()
        };
        let missing = conductors
            .iter()
            .filter(|n| !is_covered(n))
            .take(MISSING_SHOWN);
        Coverage {
            allowed: places
                .iter()
                .map(|place| Int::from(place.data.exponents.iter().count() as u64))
                .product(),
            covered: conductors.iter().filter(|n| is_covered(n)).count(),
            missing: missing.map(|n| (n.clone(), forced(n))).collect(),
        }
    }

    fn upper_bounds(&self, primes: Vec<Int>) -> Result<UpperBounds, Error> {
        let level: Int = primes.iter().map(|p| p.pow(largest_exponent(p))).product();
        let tables = self.cubic().lookup.tables;
        let mut curves = None;
        if let Some(level) = level
            .to::<u64>()
            .filter(|&level| level < tables.covered_below())
        {
            let mut divisors = (1..=level).filter(|&n| level.is_multiple_of(n));
            curves = Some(divisors.try_fold(0, |sum, n| {
                tables.curves_of_conductor(n).map(|found| sum + found.len())
            })?);
        }
        // 4 divides the level, so X₀ has no elliptic points, and g = 1 + index / 12 − cusps / 2.
        let (mut index, mut cusps) = (Int::ONE, Int::ONE);
        for p in &primes {
            let e = largest_exponent(p);
            index = index * p.pow(e - 1) * (p + 1);
            cusps = cusps * (p.pow(e / 2) + p.pow((e - 1) / 2));
        }
        let (genus, evertse_exponent) = (1 + (index - 6 * cusps) / 12, 27 * (2 * primes.len() + 3));
        Ok(UpperBounds {
            primes,
            curves,
            level,
            genus,
            evertse_exponent,
        })
    }

    /// The curve of a point, or `None` at a zero of h.
    pub fn curve_of_point(&self, t: &Point, primes: &[u64]) -> Result<Option<CurveOfPoint>, Error> {
        let (form, value) = (self.family().as_cubic(), self.family().as_cubic().at(t));
        if value.is_zero() {
            return Ok(None);
        }
        let factors = factored(&value, primes);
        let mut bad: Vec<&Int> = self
            .cubic()
            .analysis
            .special
            .iter()
            .chain(factors.primes())
            .collect();
        bad.sort();
        bad.dedup();
        let is_known = factors.is_complete() && self.cubic().analysis.discriminant.is_complete();
        let conductor = |exponent: &dyn Fn(&Int) -> u32| {
            is_known.then(|| bad.iter().map(|p| p.pow(exponent(p))).product())
        };
        let curve = Weierstrass::at(form, t);
        let models = [curve.clone(), curve.twist(&value)];
        let least_conductor: Option<Int> = conductor(&|p| twist_minimal_exponent(form, t, p));
        Ok(Some(CurveOfPoint {
            solution: self.family().solution_at(t, primes),
            models: models
                .map(|model| (model.clone(), conductor(&|p| conductor_exponent(&model, p)))),
            j: self.cubic().lookup.fibres.j_at(t),
            label: self.cubic().lookup.label_at(t, least_conductor.as_ref())?,
            least_conductor,
            value: factors,
        }))
    }

    /// The fibre over a curve of the table, by the paper's sextic. `None` if no table holds it.
    pub fn fibre_of_curve(
        &self,
        label: Label,
        primes: &[u64],
    ) -> Result<Option<FibreOfCurve>, Error> {
        let Some(&curve) = self
            .cubic()
            .lookup
            .tables
            .curve(label)?
            .filter(|curve| curve.j().is_some())
        else {
            return Ok(None);
        };
        let (form, (c4, c6)) = (self.family().as_cubic(), curve.model().invariants());
        let sextic = sextic(form, &c4, &c6);
        let describe = |t: Point| {
            (
                t.clone(),
                factored(&form.at(&t), primes),
                self.family().solution_at(&t, primes),
            )
        };
        let points = rational_zeros(&sextic.0)
            .into_iter()
            .map(describe)
            .collect();
        Ok(Some(FibreOfCurve {
            curve,
            sextic,
            points,
        }))
    }
}

/// Adds `n`, and what it becomes up to `limit` when exponents at `places` rise above their least.
fn multiples(n: Int, places: &[Place], limit: &Int, found: &mut Vec<Int>) {
    for (i, Place { p, data, .. }) in places
        .iter()
        .enumerate()
        .take_while(|(_, place)| &n * &place.p <= *limit)
    {
        let least = data.exponents.iter().next().unwrap_or(0);
        let raised = data.exponents.iter().skip(1).map(|f| &n * p.pow(f - least));
        raised
            .filter(|n| n <= limit)
            .for_each(|n| multiples(n, &places[i + 1..], limit, found));
    }
    found.push(n);
}

/// Takes out the primes of S first, since they may be too large to find.
fn factored(value: &Int, primes: &[u64]) -> Factorisation {
    let mut rest = value.clone();
    let known: Vec<(Int, u32)> = primes
        .iter()
        .map(|&p| (p.into(), rest.remove(&p.into())))
        .collect();
    let mut factors = Factorisation::of(&rest, Effort::Thorough);
    factors
        .powers
        .extend(known.into_iter().filter(|(_, exponent)| *exponent > 0));
    factors.powers.sort();
    factors
}
