//! The facts of a lattice proof, as `explain` and the write-up show them.

use crate::document::{Block, Span, text};
use crate::words::lettering::Lettering;
use crate::words::shortfalls;
use crate::words::wording::{counted, rough_time, set, short_height};
use thue_mahler_algebra::{Form, Int, Notation, homogeneous};
use thue_mahler_solver::{
    Algebra, Argument, FieldGroup, Group, HeightBound, LatticeProof, LinearForms, Listing,
    Reduction, RegulatorBound, Shortfall,
};

/// A short number, or the power of ten above a long one.
pub(crate) fn at_most(n: &Int) -> Span {
    match n.to_string().len() {
        ..=7 => Span::number(n),
        digits => Span::math(|notation| notation.power(10, digits)),
    }
}

/// The heading of a column of bounds at one place, which is `None` for ∞.
fn at_place(letter: &str, p: Option<&dyn std::fmt::Display>) -> Span {
    Span::math(|notation| match (notation, p) {
        (Notation::Latex, None) => format!("{letter}_\\infty"),
        (Notation::Latex, Some(p)) => format!("{letter}_{{{p}}}"),
        (_, None) => format!("{letter}_inf"),
        (_, Some(p)) => format!("{letter}_{p}"),
    })
}

/// Each round has a bound at each of the `places`, and then one on the digits of the height. With many
/// places the table is turned on its side, to fit a page.
fn table_of_rounds(places: Vec<Span>, rounds: impl Iterator<Item = Vec<Int>>) -> Block {
    let mut rows = vec![[vec!["round".into()], places, vec!["digits".into()]].concat()];
    for (number, bounds) in rounds.enumerate() {
        let bounds = bounds.iter().map(at_most);
        rows.push([Span::number(number)].into_iter().chain(bounds).collect());
    }
    if rows[0].len() > 10 {
        let column = |i: usize| rows.iter().map(|row| row[i].clone()).collect();
        rows = (0..rows[0].len()).map(column).collect();
    }
    Block::Table(rows)
}

/// The rounds of a modular proof, with bounds on e_∞ and on each depth.
pub(crate) fn rounds(reduction: &Reduction) -> Block {
    let mut places = vec![at_place("e", None)];
    let depths = &reduction.limits().depths;
    places.extend(depths.iter().map(|depth| at_place("k", Some(&depth.p))));
    let bounds = reduction.rounds.iter().map(|limits| {
        let depths = limits.depths.iter().map(|depth| depth.most.clone());
        [
            vec![limits.real.clone()],
            depths.collect(),
            vec![limits.digits()],
        ]
        .concat()
    });
    table_of_rounds(places, bounds)
}

/// The rounds of a proof by linear forms, with bounds on z_∞ and on each v_p(F).
pub(crate) fn nearness_rounds(proof: &LinearForms, lettering: Lettering) -> Block {
    let mut places = vec![at_place(&lettering.own("z"), None)];
    let primes = &proof.reduction.limits().primes;
    places.extend(primes.iter().map(|(p, _)| at_place("v", Some(p))));
    let bounds = proof.reduction.rounds.iter().map(|limits| {
        let valuations = limits.primes.iter().map(|(_, most)| most.clone());
        [
            vec![limits.real.clone()],
            valuations.collect(),
            vec![proof.digits(limits)],
        ]
        .concat()
    });
    table_of_rounds(places, bounds)
}

/// The lower bound on the regulator that bounded the index, and its author if it needs one.
pub(crate) fn regulator_bound(group: &Group) -> Option<(&'static str, Option<&'static str>)> {
    Some(match group.regulator_bound() {
        RegulatorBound::NoUnits => return None,
        RegulatorBound::Quadratic => (
            "the lower bound 0.96 on the logarithm of a real quadratic unit of norm 1",
            None,
        ),
        RegulatorBound::LeastCubic if group.torus().unit_rank() == 1 => (
            "the lower bound 0.28 on the regulator, from Siegel's least Pisot number",
            Some("Siegel"),
        ),
        RegulatorBound::LeastCubic => (
            "the lower bound 0.28 on the regulator, from Cusick's bound at the least discriminant 49",
            Some("Cusick"),
        ),
        RegulatorBound::Artin => ("Artin's lower bound on the regulator", Some("Artin")),
        RegulatorBound::Cusick => ("Cusick's lower bound on the regulator", Some("Cusick")),
    })
}

fn about_index(index: &Int, by_volume: &Int) -> String {
    match index == by_volume {
        true => format!("at most {index}, by its determinant"),
        false => {
            format!("1: its determinant allows {by_volume}, and characters rule out each prime")
        }
    }
}

fn about_group(group: &Group, field_discriminant: &Int) -> String {
    let field = match group.torus().kind() {
        Algebra::Cubic => {
            format!("a cubic field, with an order of discriminant {field_discriminant}")
        }
        Algebra::Quadratic => {
            format!("a quadratic field, with an order of discriminant {field_discriminant}")
        }
        Algebra::Split => "the rationals".into(),
    };
    let index = about_index(&group.index_bound(), group.volume_bound());
    let regulator =
        regulator_bound(group).map_or(String::new(), |(bound, _)| format!(" That uses {bound}."));
    format!(
        "The lattice proof works in {field}. The group has rank {}, with S' = {}. The generators are products of {}, and their index is {index}.{regulator}",
        group.rank(),
        set(group.primes()),
        counted(group.generators().points.len(), "point"),
    )
}

fn about_field_group(group: &FieldGroup) -> String {
    let (order, products) = (group.order(), group.products());
    let field = match order.fields().factors().count() {
        1 => format!("a field of degree {}", order.degree()),
        _ => "two quadratic fields".into(),
    };
    let primes = Vec::from_iter(group.places().map(|(support, _)| &support.p));
    let ideals = match primes.is_empty() {
        true => "units alone".into(),
        false => format!("prime ideals over {}", set(&primes)),
    };
    format!(
        "The lattice proof works in {field}, with an order of discriminant {}. The group has rank {}, with {ideals}. \
         The generators are products of {}, and their index is {}. That uses Friedman's lower bound 0.2 on a regulator.",
        order.discriminant(),
        products.exponents.len(),
        counted(products.factors.len(), "element"),
        about_index(&group.index_bound(), group.volume_bound()),
    )
}

fn about_linear_forms(proof: &LinearForms, lettering: Lettering) -> Vec<Block> {
    let form = Block::paragraph(format!(
        "A unimodular substitution takes it to {} = {}.",
        lettering.own("F"),
        written(proof.order.fields().form(), lettering)
    ));
    let Some(group) = &proof.group else {
        let reason = "That has no zero over the reals, or at a prime of S. So no point is near a zero, which bounds the height.";
        return vec![form, Block::paragraph(reason)];
    };
    let theorems = match proof.is_p_adic {
        true => "the theorems of Matveev and Yu",
        false => "the theorem of Matveev",
    };
    vec![
        form,
        Block::paragraph(about_field_group(group)),
        Block::paragraph(format!(
            "Bounds on the nearness to a real zero, on the valuation of the form at each prime, and on the digits of a solution. Round 0 comes from {theorems} on linear forms in logarithms:"
        )),
        nearness_rounds(proof, lettering),
    ]
}

fn written(form: &Form, lettering: Lettering) -> String {
    let [x, y] = lettering.variables(Notation::Plain);
    homogeneous(&form.0, [&x, &y], Notation::Plain)
}

fn about_bound(bound: &HeightBound, field_discriminant: &Int, lettering: Lettering) -> Vec<Block> {
    let elementary = |reason: &str| vec![Block::paragraph(format!("Without a table: {reason}."))];
    let about_divisor = |divisor: &Form| {
        Block::paragraph(format!(
            "At a coprime solution, {} = {} divides the right side, and the proof uses no more than that.",
            lettering.own("G"),
            written(divisor, lettering)
        ))
    };
    match &bound.argument {
        Argument::Roots => {
            elementary("the solutions are roots of a polynomial, and Cauchy's bound applies")
        }
        Argument::Divisors => elementary("h is reducible, and each of its factors divides m"),
        Argument::TwoFactors => elementary(
            "h has two coprime factors, each at most the right side in size, and no point is near a zero of both",
        ),
        Argument::Definite => elementary("h has no real zero, so it is large at every high point"),
        Argument::Modular(group, reduction) => {
            let divisor = bound
                .divisor
                .iter()
                .map(|own| about_divisor(&own.equation.family.form()));
            let steps = [
                Block::paragraph(about_group(group, field_discriminant)),
                Block::paragraph(
                    "Bounds on the nearness to a real zero, on the depth at each prime, and on the digits of a solution. Round 0 comes from modularity:",
                ),
                rounds(reduction),
            ];
            divisor.chain(steps).collect()
        }
        Argument::LinearForms(proof) => {
            let steps = about_linear_forms(proof, lettering);
            [about_divisor(&proof.divisor)]
                .into_iter()
                .chain(steps)
                .collect()
        }
        Argument::EachValue(bounds) => {
            let (value, last) = bounds.last().expect("there is a value");
            let cases = Block::paragraph(format!(
                "At a coprime solution, the squarefree primitive part of h divides a number from a list of {}. Each is a right side with a proof of its own. This is the one for {value}.",
                counted(bounds.len(), "value")
            ));
            let steps = about_bound(last, field_discriminant, lettering);
            [cases].into_iter().chain(steps).collect()
        }
    }
}

/// The lattice proof round by round, or why there is none.
pub fn explain_lattice_proof(
    proof: &Result<LatticeProof, Shortfall>,
    lettering: Lettering,
) -> String {
    let proof = match proof {
        Ok(proof) => proof,
        Err(cause) => {
            return format!(
                "There is no lattice proof: {}.\n",
                shortfalls::unfinished(cause)
            );
        }
    };
    let mut blocks = about_bound(&proof.bound, &proof.field_discriminant, lettering);
    let listing = match proof.listing {
        Listing::Roots => "Finding the roots",
        Listing::Search => "The search below that",
        Listing::Sieve => "The sieve below that",
    };
    blocks.push(Block::paragraph(format!(
        "No solution has {} above {}. {listing} takes {} of one core.",
        lettering.height(Notation::Plain),
        short_height(&proof.bound.height),
        rough_time(proof.seconds)
    )));
    text(&blocks)
}
