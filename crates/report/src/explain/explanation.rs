//! The output of `explain`.

use crate::document::{Block, Span, text};
use crate::words::lettering::{Lettering, Meaning};
use crate::words::support::Support;
use crate::words::verdicts;
use crate::words::wording::{counted, joined, set};
use thue_mahler_algebra::{
    Equation, Int, Notation, Point, Ramification, Solution, Valuations, homogeneous, product,
};
use thue_mahler_solver::{Coverage, CurveOfPoint, Explanation, FibreOfCurve, Place, UpperBounds};
use thue_mahler_syntax::{Kind, Problem};

/// Lines that belong together.
fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

fn or_unknown(n: Option<&Int>) -> String {
    n.map_or("unknown, since factoring gave up".into(), Int::to_string)
}

/// How a problem comes to one of its equations, and what the form h is.
pub fn explain_form(problem: &Problem, equation: &Equation) -> String {
    let lettering = Lettering::of(problem);
    let step = (problem.kind() == Kind::Respelt).then(|| {
        let kind = equation.family.cubic().map_or("", |_| "cubic ");
        let written = lettering.equation(equation, Notation::Plain);
        format!("It leads to the {kind}equation {written}")
    });
    let [x, y] = lettering.variables(Notation::Plain);
    let form = homogeneous(equation.family.coefficients(), [&x, &y], Notation::Plain);
    let place = lettering
        .substitution(Notation::Plain)
        .map_or(String::new(), |point| format!(", taken at {point}"));
    lines(
        step.into_iter()
            .chain([format!("The form is h = {form}{place}")]),
    )
}

/// Why the answer is or is not complete.
pub fn explain_equation(equation: &Equation, facts: &Explanation, lettering: Lettering) -> String {
    let group = match facts.automorphisms {
        1 => "h is irreducible, and D is no square",
        2 => "h has one rational root",
        3 => "h is irreducible, and D is a square",
        _ => "h has three rational roots",
    };
    let resisted = if facts.discriminant.is_complete() {
        ""
    } else {
        " (the first factor resisted factoring)"
    };
    let (discriminant, factors) = (
        equation.family.as_cubic().discriminant().to_string(),
        facts.discriminant.to_string(),
    );
    let factors = if factors == discriminant {
        String::new()
    } else {
        format!(" = {factors}")
    };
    let mut parts = vec![
        lines([
            format!("D = {discriminant}{factors}{resisted}"),
            format!("|Aut_Q(Y)| = {}: {group}", facts.automorphisms),
        ]),
        text(&[
            Block::paragraph(
                "Conductor exponents of a solution's curve, least among its quadratic twists:",
            ),
            Block::table(
                &["p", "v_p(h)", "exponents", "why"],
                facts.places.iter().map(place),
            ),
        ]),
    ];
    if let (Some(bound), Some(coverage)) = (facts.verdict.conductor_bound(), &facts.coverage) {
        let powers = facts
            .places
            .iter()
            .map(|place| (&place.p, place.data.exponents.max().unwrap_or(0)));
        parts.push(lines([
            format!(
                "Conductor bound:   {bound} = {}",
                product(&Int::ONE, powers, Notation::Plain)
            ),
            format!(
                "The paper's bound: {}",
                or_unknown(facts.paper_bound.as_ref())
            ),
        ]));
        parts.push(covered(coverage));
    }
    let (status, grounds) = (
        facts.verdict.status().as_str(),
        verdicts::grounds(&facts.verdict, &facts.bad_primes, lettering),
    );
    let assumed = Support::of([&facts.verdict])
        .assumptions
        .into_iter()
        .map(|assumption| format!("Assumed: {assumption}."));
    parts.push(lines(
        [format!(
            "By the tables alone the answer is {status}: {grounds}."
        )]
        .into_iter()
        .chain(assumed),
    ));
    parts.extend(
        facts
            .upper_bounds
            .as_ref()
            .map(|bounds| upper_bounds(bounds, facts.automorphisms)),
    );
    parts.join("\n")
}

fn place(place: &Place) -> Vec<Span> {
    let allowed = match place.valuations {
        Valuations::AtLeast(0) => "any".into(),
        Valuations::AtLeast(v) => format!(">= {v}"),
        Valuations::Exactly(v) => format!("= {v}"),
        Valuations::UpToPowers(v, n) => format!("<= {v}, in steps of {n}"),
    };
    let exponents: Vec<u32> = place.data.exponents.iter().collect();
    let by_pole = |elsewhere: u32| match exponents[..] {
        [1] => "v(j) < 0 at every allowed point".into(),
        [_] => "v(j) >= 0 at every allowed point".into(),
        _ => format!("1 where v(j) < 0, and {elsewhere} elsewhere"),
    };
    let why: String = match place.ramification {
        _ if exponents.is_empty() => "no p-adic point has such a value: a local obstruction".into(),
        _ if place.data.capped => "the work cap was hit, so nothing is excluded".into(),
        None => "Tate's algorithm on 2-adic discs, for the twists by 1, -1, 2 and -2".into(),
        Some(Ramification::Total(k)) => format!("totally ramified, with discriminant exponent {k}"),
        Some(Ramification::Partial) => format!("partly ramified; {}", by_pole(2)),
        Some(Ramification::None) => format!("unramified; {}", by_pole(0)),
    };
    [place.p.to_string(), allowed, set(&exponents), why]
        .map(Span::from)
        .into()
}

fn covered(coverage: &Coverage) -> String {
    let Coverage {
        allowed,
        covered,
        missing,
    } = coverage;
    if missing.is_empty() {
        return format!("Conductors allowed: {allowed}, all covered by Cremona's table.\n");
    }
    let count = allowed - Int::from(*covered as u64);
    let rows = missing.iter().map(|(conductor, primes)| {
        let value = if primes.is_empty() {
            "no further prime is forced".into()
        } else {
            format!("is divisible by {}", joined(primes, " * "))
        };
        vec![conductor.to_string().into(), value.into()]
    });
    text(&[
        Block::paragraph(format!(
            "Conductors allowed: {allowed}, of which Cremona's table, as held here, covers {covered} and misses {count}. \
             A solution that it does not give has a missing conductor. The least are:"
        )),
        Block::table(&["conductor", "the value of such a solution"], rows),
    ])
}

fn upper_bounds(bounds: &UpperBounds, automorphisms: usize) -> String {
    let by_curves = match bounds.curves {
        Some(curves) => format!("{automorphisms} * {curves} = {}", automorphisms * curves),
        None => format!(
            "unknown, since G(S) needs every conductor dividing {}",
            bounds.level
        ),
    };
    let by_genus = &bounds.genus * (8 * automorphisms as i64);
    lines([
        format!(
            "The paper's upper bounds on the number of solutions, with S = {} to hold the primes of 2Dm:",
            set(&bounds.primes)
        ),
        format!("  |Aut| * G(S):        {by_curves}"),
        format!(
            "  8 * |Aut| * genus:   8 * {automorphisms} * {} = {by_genus}, for X_0({})",
            bounds.genus, bounds.level
        ),
        format!("  Evertse:             2 * 7^{}", bounds.evertse_exponent),
    ])
}

fn as_solution(solution: Option<&Solution>, lettering: Lettering) -> String {
    let pair = lettering.pair(Notation::Plain);
    match (solution, lettering.meaning()) {
        (None, _) => "no solution of this equation".into(),
        (Some(s), Meaning::Single(name)) => format!("the solution {name} = {}", s.x),
        (Some(s), _) => format!("the solution {pair} = ({}, {})", s.x, s.y),
    }
}

fn point(t: &Point) -> String {
    let (x, y) = t.coordinates();
    format!("({x} : {y})")
}

/// The curve of a point.
pub fn explain_point(t: &Point, facts: &CurveOfPoint, lettering: Lettering) -> String {
    let [x, y] = lettering.variables(Notation::Plain);
    let [name, u, v, w] = ["t", "u", "v", "w"].map(|name| lettering.own(name));
    let names = [
        format!("X'_{name}: {w}^2 = h({u},{v}) ({y}{u} - {x}{v})"),
        format!("X_{name}, its twist by h({name})"),
    ];
    let mut parts = vec![format!(
        "{name} = {} has h({name}) = {}, and gives {}.\n",
        point(t),
        facts.value,
        as_solution(facts.solution.as_ref(), lettering)
    )];
    for (name, (model, conductor)) in names.iter().zip(&facts.models) {
        let (c4, c6) = model.invariants();
        parts.push(lines([
            name.to_string(),
            format!("  [a1,a2,a3,a4,a6] = {model}"),
            format!(
                "  c4 = {c4}, c6 = {c6}, discriminant = {}",
                model.discriminant()
            ),
            format!("  conductor = {}", or_unknown(conductor.as_ref())),
        ]));
    }
    parts.push(lines([
        format!("j = {}", facts.j),
        format!(
            "Least conductor among the quadratic twists: {}",
            or_unknown(facts.least_conductor.as_ref())
        ),
        format!(
            "First curve of least conductor with this j: {}",
            facts
                .label
                .map_or("in no table held".into(), |label| label.to_string())
        ),
    ]));
    parts.join("\n")
}

/// The fibre over a curve.
pub fn explain_curve(facts: &FibreOfCurve, lettering: Lettering) -> String {
    let (model, (coefficients, denominator)) = (facts.curve.model(), &facts.sextic);
    let [x, y] = lettering.variables(Notation::Plain);
    let sextic = homogeneous(coefficients, [&x, &y], Notation::Plain);
    let mut out = lines([
        format!(
            "E = {} = {model}, with j = {}",
            facts.curve.label(),
            model.j()
        ),
        if denominator.is_unit() {
            format!("J6' = {sextic}")
        } else {
            format!("J6' = ({sextic}) / {denominator}")
        },
        format!("It has {}.", counted(facts.points.len(), "rational point")),
    ]);
    if !facts.points.is_empty() {
        let rows = facts.points.iter().map(|(t, value, solution)| {
            [
                point(t),
                value.to_string(),
                as_solution(solution.as_ref(), lettering),
            ]
            .map(Span::from)
            .into()
        });
        let name = lettering.own("t");
        let table = Block::table(&[&name, &format!("h({name})"), "gives"], rows);
        out += &format!("\n{}", text(&[table]));
    }
    out
}
