//! A proof as a GP script: its data, and then the checker. `docs/certificate.md` has the format.

use crate::lettering::{Lettering, Meaning};
use crate::verdicts;
use crate::wording::joined;
use std::fmt::Display;
use thue_mahler_algebra::{Equation, Int, Notation, Point, Unknowns, homogeneous};
use thue_mahler_solver::{Answer, Argument, Group, Limits, Proof, Reduction, Reply};
use thue_mahler_syntax::Kind;

const START: &str = include_str!("start.gp");
const COMMON: &str = include_str!("common.gp");
const CHECKER: &str = include_str!("checker.gp");

/// The certificate of a reply, or why it has none.
pub fn certificate(reply: &Reply) -> Result<String, String> {
    let mut script = format!(
        "\\\\ A certificate from thue-mahler {}, for\n\\\\   {}\n\\\\ Check it with: gp -q FILE </dev/null\n\n",
        env!("CARGO_PKG_VERSION"),
        comment(&reply.problem),
    );
    script += START;
    script += "\n\\\\ The data. The checker reads the text of this function, and never calls it.\n";
    script += "{certificate_data() =\n";
    script +=
        "\\\\ With 1 here, the checker also searches below B, which is slow.\nsearch = 0;\n\n";
    let is_respelt = reply.problem.kind() == Kind::Respelt;
    if is_respelt {
        script += "\\\\ It covers the cubic equations below, and not the step from them to the equation above.\n";
    }
    script += &match Lettering::of(&reply.problem).meaning() {
        Meaning::Pair(["x", "y"]) | Meaning::Single("x") => String::new(),
        Meaning::Pair([x, y]) => format!("\\\\ The checker writes x and y for {x} and {y}.\n"),
        Meaning::Single(name) => format!("\\\\ The checker writes x for {name}, and its y is 1.\n"),
        Meaning::Auxiliary => {
            "\\\\ Their letters, and the checker's, are not those of the equation above.\n".into()
        }
    };
    let stated = match is_respelt {
        true => comment(&reply.problem).replace(['"', ';'], " "),
        false => joined(reply.answers.iter().map(as_checked), " or "),
    };
    script += &format!("equation = \"{stated}\";\n");
    script += &format!("respelt = {};\nclaims = List();\n", u8::from(is_respelt));
    for answer in &reply.answers {
        let claim = claim(answer).ok_or_else(|| why_not(answer))?;
        script += &format!("\n\\\\ {}\n", comment(&answer.equation));
        for (name, value) in &claim {
            script += &format!("{name} = {value};\n");
        }
        let names = list(claim.iter().map(|(name, _)| name));
        script += &format!("listput(claims, {names});\n");
    }
    Ok(format!(
        "{script}}}\n\n{COMMON}\n{CHECKER}\ncheck_own(certificate_data);\n"
    ))
}

/// The equation as `equation_text` in `common.gp` spells it.
fn as_checked(answer: &Answer) -> String {
    let Equation { family, primes } = &answer.equation;
    let (y, sign, condition) = match family.unknowns() {
        Unknowns::One { either_sign, .. } => ("", if either_sign { "+-" } else { "" }, ""),
        Unknowns::Two(..) if primes.is_empty() => ("y", "", ""),
        Unknowns::Two(..) => ("y", "", ", gcd(x, y) = 1"),
    };
    let left = homogeneous(&family.as_cubic().0, ["x", y], Notation::Code);
    let powers = primes.iter().zip(1..).map(|(p, i)| format!(" * {p}^e{i}"));
    let (m, powers) = (family.multiplier(), joined(powers, ""));
    format!("{left} = {sign}{m}{powers}{condition}")
}

/// Text that cannot leave a comment: a backslash at the end of a line would continue it.
fn comment(text: impl Display) -> String {
    text.to_string()
        .replace(|c: char| c.is_control() || c == '\\', " ")
}

fn why_not(answer: &Answer) -> String {
    match answer.verdict.shortfall() {
        Some(shortfall) => verdicts::unfinished(shortfall),
        None => "the lattice proof was not used".into(),
    }
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", joined(items, ","))
}

fn point(t: &Point) -> String {
    let (x, y) = t.coordinates();
    list([x, y])
}

type Assignments = Vec<(&'static str, String)>;

fn claim(answer: &Answer) -> Option<Assignments> {
    let (mut support, mut modular) = (&[][..], None);
    let (height, argument) = match (
        answer.verdict.proof()?,
        answer.lattice.as_ref().map(|proof| &proof.bound),
    ) {
        (Proof::Obstruction(p), _) => {
            support = std::slice::from_ref(p);
            (&Int::ZERO, "obstruction")
        }
        (_, Some(bound)) => match &bound.argument {
            Argument::TwoFactors
            | Argument::Definite
            | Argument::LinearForms(_)
            | Argument::EachValue(_) => unreachable!("only cubic equations are read"),
            Argument::Roots => (&bound.height, "roots"),
            Argument::Divisors => (&bound.height, "divisors"),
            Argument::Modular(group, reduction) => {
                (support, modular) = (group.primes(), Some(steps(group, reduction)));
                (&bound.height, "modular")
            }
        },
        _ => return None,
    };
    let family = &answer.equation.family;
    let shape = match family.unknowns() {
        Unknowns::Two(..) => "two unknowns",
        Unknowns::One {
            either_sign: false, ..
        } => "one unknown",
        Unknowns::One {
            either_sign: true, ..
        } => "one unknown, either sign",
    };
    let mut solutions = answer.solutions();
    solutions.sort_by_cached_key(|s| (s.height(), s.x.clone(), s.y.clone()));
    let mut claim = vec![
        ("h", list(&family.as_cubic().0)),
        ("m", family.multiplier().to_string()),
        ("S", list(&answer.equation.primes)),
        ("shape", format!("\"{shape}\"")),
        (
            "solutions",
            list(solutions.iter().map(|s| list([&s.x, &s.y]))),
        ),
        ("B", height.to_string()),
        ("argument", format!("\"{argument}\"")),
        ("support", list(support)),
    ];
    let names = [
        "zero",
        "points",
        "exponents",
        "odd_primes",
        "index",
        "rounds",
    ];
    let values = modular.unwrap_or(["[]", "[]", "[]", "[]", "0", "[]"].map(String::from));
    claim.extend(names.into_iter().zip(values));
    Some(claim)
}

fn steps(group: &Group, reduction: &Reduction) -> [String; 6] {
    let generators = group.generators();
    // The checker decides for itself whether t₀ is one more generator.
    let units = &generators.exponents[..group.rank() - usize::from(group.has_coset())];
    let round = |limits: &Limits| {
        let depths = limits
            .depths
            .iter()
            .map(|depth| format!("[{},{}]", depth.p, depth.most));
        format!("[{},{}]", limits.real, list(depths))
    };
    [
        group.torus().rational_zero().map_or("[]".into(), point),
        list(generators.points.iter().map(point)),
        list(units.iter().map(list)),
        list(group.torus().odd_primes()),
        group.index_bound().to_string(),
        list(reduction.rounds[1..].iter().map(round)),
    ]
}
