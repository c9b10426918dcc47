//! Integral points in words: the verdict, and the steps from a curve to its Thue equations.

use crate::document::{self, Block, Span};
use crate::words::lettering::Lettering;
use crate::words::shortfalls::WITHIN_REACH;
use crate::words::verdicts::{self, claim};
use crate::words::wording::{counted, joined, rough_time, short_height};
use thue_mahler_algebra::{Int, Notation, homogeneous};
use thue_mahler_curves::{Descent, Model, Obstacle, Points, Way};
use thue_mahler_reply::{Parts, Reply, weakest_curve};
use thue_mahler_solver::{Answer, Status};

/// What a certificate and a written proof do not redo.
pub(crate) const STEP_LEFT_OUT: &str =
    "the listing of the forms, which shows that every solution comes from one of these equations";

fn noun(way: &Way) -> &'static str {
    match way {
        Way::Cubics(_) => "cubic Thue equation",
        Way::Powers(_) => "cubic Thue-Mahler equation",
        Way::Quartics(_) | Way::Interval(_) => "quartic Thue equation",
    }
}

/// What is known, and why or what would make it a proof.
pub(crate) fn verdict(reply: &Reply, curves: &[Points]) -> String {
    let lettering = Lettering::of(&reply.problem);
    let size = lettering.size_of_abscissa().unwrap_or_default().text;
    let claim = claim(reply, |height| {
        format!("with {size} up to {}", short_height(height))
    });
    if reply.status() != Status::Complete {
        return format!(
            "{claim} {}.",
            why_unproved(weakest_curve(curves), lettering)
        );
    }
    let descents = Vec::from_iter(curves.iter().flat_map(|points| &points.descent));
    let solved: usize = descents.iter().map(|descent| descent.equations.len()).sum();
    let insoluble: usize = descents.iter().map(|descent| descent.insoluble).sum();
    let (intervals, others): (Vec<&Descent>, Vec<&Descent>) = descents
        .iter()
        .partition(|descent| matches!(descent.way, Way::Interval(_)));
    let bounded = |descent: &&Descent| match &descent.way {
        Way::Interval(height) => Some(height.clone()),
        _ => None,
    };
    let in_interval = intervals
        .iter()
        .filter_map(bounded)
        .max()
        .map(|height| format!("have {size} at most {height}, and all up to that are tried"));
    let by_equations = others.first().map(|first| {
        let is_alike = others
            .iter()
            .all(|other| noun(&other.way) == noun(&first.way));
        let noun = if is_alike {
            noun(&first.way)
        } else {
            "Thue equation"
        };
        match solved + insoluble {
            0 => format!("give a {noun} with certain invariants, and there is none"),
            1 => format!("solve one {noun}, which is solved completely"),
            count => format!(
                "solve one of {}, and each is solved completely",
                counted(count, noun)
            ),
        }
    });
    format!(
        "{claim} a solution would {}.",
        joined(by_equations.into_iter().chain(in_interval), ", or would ")
    )
}

/// As a clause.
pub(crate) fn why_unproved(points: &Points, lettering: Lettering) -> String {
    let is_unproved = |answer: &&Answer| answer.verdict.status() != Status::Complete;
    match (&points.descent, points.answers.iter().find(is_unproved)) {
        (Err(Obstacle::Long(seconds)), _) => {
            let advice = match *seconds <= WITHIN_REACH {
                true => "; a larger --effort or --method lattice will take the time",
                false => "",
            };
            format!("to list the forms of the curve would take {} of one core{advice}", rough_time(*seconds))
        }
        (Err(Obstacle::TooLarge), _) => {
            "a proof lists all forms with the invariants of the curve, and those are too large for this program".into()
        }
        (Err(Obstacle::NotAsked), _) => "no proof was asked for; --method auto tries one".into(),
        (Ok(descent), Some(answer)) => format!(
            "a solution would solve one of {}, with no proof for {} of them; for the first, {}",
            counted(descent.equations.len(), noun(&descent.way)),
            points.unproved_count(),
            verdicts::grounds(&answer.verdict, &answer.bad_primes, lettering)
        ),
        (Err(Obstacle::Stopped), _) | (Ok(_), None) => "the proof was not finished".into(),
    }
}

/// Y² + a1 XY + a3 Y = X³ + a2 X² + a4 X + a6.
fn weierstrass(model: &Model, lettering: Lettering) -> Span {
    let [a1, a2, a3, a4, a6] = model.curve.0.clone();
    let [x, y] = ["X", "Y"].map(|name| lettering.own(name));
    Span::math(|notation| {
        let further = [(&a1, format!(" + {x}{y}")), (&a3, format!(" + {y}"))];
        let further = further
            .into_iter()
            .filter(|(a, _)| a.is_unit())
            .map(|(_, term)| term);
        let cubic = homogeneous(
            &[Int::ONE, a2.clone(), a4.clone(), a6.clone()],
            [&x, ""],
            notation,
        );
        format!("{}{} = {cubic}", notation.power(&y, 2), joined(further, ""))
    })
}

/// X, in the typed unknown.
fn coordinate(model: &Model, lettering: Lettering) -> Span {
    Span::math(|notation| {
        let x = lettering.abscissa(notation).unwrap_or_default();
        let t = match &model.quartic {
            None => x,
            Some(even) if even.constant.is_zero() => notation.power(x, 2),
            Some(even) => {
                let linear = homogeneous(
                    &[even.slope.clone(), even.constant.clone()],
                    [&x, ""],
                    notation,
                );
                notation.power(format!("({linear})"), 2)
            }
        };
        let scaled = homogeneous(&[model.scale.clone(), Int::ZERO], [&t, ""], notation);
        format!("{} = {scaled}", lettering.own("X"))
    })
}

/// The steps from one curve to its equations.
pub(crate) fn steps(descent: &Descent, lettering: Lettering) -> Block {
    let invariant = |name: &str, value: &Int| {
        Span::math(|notation| match notation {
            Notation::Latex => format!("c_{name} = {value}"),
            _ => format!("c{name} = {value}"),
        })
    };
    let on_model = |model: &Model| -> Vec<Span> {
        let (c4, c6) = model.curve.invariants();
        vec![
            "A solution gives an integral point with ".into(),
            coordinate(model, lettering),
            " on the curve ".into(),
            weierstrass(model, lettering),
            ", which has ".into(),
            invariant("4", &c4),
            " and ".into(),
            invariant("6", &c6),
            ". ".into(),
        ]
    };
    let (mut spans, argument) = match &descent.way {
        Way::Interval(height) => {
            let size = lettering.size_of_abscissa().unwrap_or_default();
            let end = format!(
                " is at most {height}, by Fujiwara's bound on the zeros of the quartic. Each value up to that was tried."
            );
            return Block::Paragraph(vec!["At a real solution, ".into(), size, end.into()]);
        }
        Way::Cubics(model) => (
            on_model(model),
            "By Mordell's argument, the point gives an element of a known index in a maximal cubic order, whose discriminant divides that of the curve. The element solves the Thue equation of that order, and the Hessian there gives the point back.",
        ),
        Way::Quartics(model) => (
            on_model(model),
            "By Mordell's argument, the lines through the point give a quartic form that takes the value 1 and has the invariants of the curve. The Hessian there gives the point back.",
        ),
        Way::Powers(_) => (
            Vec::new(),
            "By Mordell's argument, a solution gives an element of a maximal cubic order, whose discriminant and index have only the primes of the equation and 6. The element solves a Thue-Mahler equation of that order, and the covariants there give the solution back.",
        ),
    };
    let listed = counted(
        descent.equations.len() + descent.insoluble,
        noun(&descent.way),
    );
    let dropped = match descent.insoluble {
        0 => String::new(),
        count => format!(" A congruence rules out {count}."),
    };
    spans.push(format!("{argument} All such forms were listed by reduction theory, which gave {listed}.{dropped}").into());
    Block::Paragraph(spans)
}

/// How the points of a problem on curves were found, with each of their equations.
pub fn explain_points(reply: &Reply) -> String {
    let lettering = Lettering::of(&reply.problem);
    let mut blocks = vec![Block::paragraph(reply.problem.to_string())];
    let curves = match &reply.parts {
        Parts::Curves(curves) => &curves[..],
        Parts::Equations(_) => &[],
    };
    for points in curves {
        blocks.extend(
            points
                .descent
                .iter()
                .map(|descent| steps(descent, lettering)),
        );
        let row = |answer: &Answer| {
            let bound = answer
                .verdict
                .proved_height()
                .map_or("-".into(), short_height);
            let cells = [
                lettering.equation(&answer.equation, Notation::Plain),
                answer.verdict.status().as_str().into(),
                bound,
                answer.solutions().len().to_string(),
            ];
            cells.map(Span::from).into()
        };
        let header = [
            "equation",
            "status",
            "proved height",
            "lines with a solution",
        ];
        blocks.extend(
            (!points.answers.is_empty())
                .then(|| Block::table(&header, points.answers.iter().map(row))),
        );
    }
    let (count, status) = (
        counted(reply.rows.len(), "solution"),
        reply.status().as_str(),
    );
    blocks.push(Block::paragraph(format!(
        "{count}, {status}. {}",
        verdicts::sentence(reply)
    )));
    document::text(&blocks)
}
