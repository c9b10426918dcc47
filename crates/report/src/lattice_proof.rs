//! The facts of a lattice proof, as `explain` and the write-up show them.

use crate::document::{Block, Span, text};
use crate::lettering::Lettering;
use crate::verdicts;
use crate::wording::{counted, rough_time, set, short_height};
use thue_mahler_algebra::{Int, Notation};
use thue_mahler_solver::{
    Algebra, Argument, Group, LatticeProof, Listing, Reduction, RegulatorBound, Shortfall,
};

/// A short number, or the power of ten above a long one.
pub(crate) fn at_most(n: &Int) -> Span {
    match n.to_string().len() {
        ..=7 => Span::number(n),
        digits => Span::math(|notation| notation.power(10, digits)),
    }
}

/// The bounds after each round: on e_∞, on each depth, and on the digits of the height. With many
/// primes it is turned on its side, to fit a page.
pub(crate) fn rounds(reduction: &Reduction) -> Block {
    let name = |plain: String, latex: String| {
        Span::math(|notation| match notation {
            Notation::Latex => latex.clone(),
            _ => plain.clone(),
        })
    };
    let mut header = vec!["round".into(), name("e_inf".into(), "e_\\infty".into())];
    for depth in &reduction.limits().depths {
        header.push(name(format!("k_{}", depth.p), format!("k_{{{}}}", depth.p)));
    }
    header.push("digits".into());
    let mut rows = vec![header];
    for (number, limits) in reduction.rounds.iter().enumerate() {
        let mut row = vec![Span::number(number), at_most(&limits.real)];
        row.extend(limits.depths.iter().map(|depth| at_most(&depth.most)));
        row.push(at_most(&limits.digits()));
        rows.push(row);
    }
    if rows[0].len() > 10 {
        let column = |i: usize| rows.iter().map(|row| row[i].clone()).collect();
        rows = (0..rows[0].len()).map(column).collect();
    }
    Block::Table(rows)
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
    let index = match (group.index_bound(), group.volume_bound()) {
        (index, by_volume) if index == *by_volume => format!("at most {index}, by its determinant"),
        (_, by_volume) => {
            format!("1: its determinant allows {by_volume}, and characters rule out each prime")
        }
    };
    let regulator =
        regulator_bound(group).map_or(String::new(), |(bound, _)| format!(" That uses {bound}."));
    format!(
        "The lattice proof works in {field}. The group has rank {}, with S' = {}. The generators are products of {}, and their index is {index}.{regulator}",
        group.rank(),
        set(group.primes()),
        counted(group.generators().points.len(), "point"),
    )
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
                verdicts::unfinished(cause)
            );
        }
    };
    let mut blocks = match &proof.bound.argument {
        Argument::TwoFactors
        | Argument::Definite
        | Argument::LinearForms(_)
        | Argument::EachValue(_) => unreachable!("only cubic equations are read"),
        Argument::Roots => vec![Block::paragraph(
            "Without a table: the solutions are roots of a polynomial, and Cauchy's bound applies.",
        )],
        Argument::Divisors => vec![Block::paragraph(
            "Without a table: h is reducible, and each of its factors divides m.",
        )],
        Argument::Modular(group, reduction) => vec![
            Block::paragraph(about_group(group, &proof.field_discriminant)),
            Block::paragraph(
                "Bounds on the nearness to a real zero, on the depth at each prime, and on the digits of a solution. Round 0 comes from modularity:",
            ),
            rounds(reduction),
        ],
    };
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
