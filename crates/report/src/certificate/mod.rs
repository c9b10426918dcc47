//! A proof as a GP script: its data, and then the checker. `docs/certificate.md` has the format.

mod claims;

use crate::explain::points;
use crate::words::lettering::{Lettering, Meaning};
use crate::words::shortfalls;
use crate::words::wording::joined;
use claims::{claim, list};
use std::fmt::Display;
use thue_mahler_algebra::{Equation, Notation, Unknowns, homogeneous};
use thue_mahler_reply::{Parts, Reply, weakest_curve};
use thue_mahler_solver::{Answer, Status};
use thue_mahler_syntax::Kind;

const START: &str = include_str!("start.gp");
const COMMON: &str = include_str!("common.gp");
const CHECKER: &str = include_str!("checker.gp");
const LINEAR_FORMS: &str = include_str!("linear_forms.gp");
const ANY_DEGREE: &str = include_str!("any_degree.gp");

/// The certificate of a reply, or why it has none.
pub fn certificate(reply: &Reply) -> Result<String, String> {
    if let Parts::Curves(curves) = &reply.parts {
        if reply.status() != Status::Complete {
            return Err(points::why_unproved(
                weakest_curve(curves),
                Lettering::of(&reply.problem),
            ));
        } else if reply.answers().next().is_none() {
            return Err("it would cover the Thue equations, and this proof has none left to solve; `explain` shows its steps".into());
        }
    }
    let mut script = format!(
        "\\\\ A certificate from thue-mahler {}, for\n\\\\   {}\n\\\\ Check it with: gp -q FILE </dev/null\n\n",
        env!("CARGO_PKG_VERSION"),
        comment(&reply.problem),
    );
    script += START;
    script += "\n\\\\ The data. The checker reads the text of this function, and never calls it.\n";
    script += "{certificate_data() =\n";
    script += "\\\\ With 1 here, the checker also searches below B, which is slow and only for cubics.\nsearch = 0;\n\n";
    let is_respelt = matches!(reply.problem.kind(), Kind::Respelt | Kind::Points);
    if is_respelt {
        script += "\\\\ It covers the equations below, and not the step from them to the equation above.\n";
    }
    if reply.problem.kind() == Kind::Points {
        script += &format!("\\\\ That step is {}.\n", points::STEP_LEFT_OUT);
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
        false => joined(reply.answers().map(as_checked), " or "),
    };
    script += &format!("equation = \"{stated}\";\n");
    script += &format!("respelt = {};\nclaims = List();\n", u8::from(is_respelt));
    let mut is_cubic = true;
    for answer in reply.answers() {
        let claim = claim(answer).ok_or_else(|| why_not(answer))?;
        script += &format!("\n\\\\ {}\n", comment(&answer.equation));
        is_cubic &= claim.is_cubic;
        for assignments in claim.lemmas.iter().chain([&claim.own]) {
            for (name, value) in assignments {
                script += &format!("{name} = {value};\n");
            }
            let names = list(assignments.iter().map(|(name, _)| name));
            script += &format!("listput(claims, {names});\n");
        }
    }
    let checker = match is_cubic {
        true => [COMMON, CHECKER].join("\n"),
        false => [COMMON, CHECKER, LINEAR_FORMS, ANY_DEGREE].join("\n"),
    };
    Ok(format!(
        "{script}}}\n\n{checker}\ncheck_own(certificate_data);\n"
    ))
}

/// The equation as `equation_text` in `common.gp` spells it.
fn as_checked(answer: &Answer) -> String {
    let Equation { family, primes } = &answer.equation;
    let (y, is_either_sign) = match family.unknowns() {
        Unknowns::One { either_sign, .. } => ("", either_sign),
        Unknowns::Two(..) => ("y", family.degree().is_multiple_of(2)),
    };
    let m = match is_either_sign {
        true => format!("+-{}", family.multiplier().abs()),
        false => family.multiplier().to_string(),
    };
    let condition = match family.is_affine() || primes.is_empty() {
        true => "",
        false => ", gcd(x, y) = 1",
    };
    let left = homogeneous(family.coefficients(), ["x", y], Notation::Code);
    if family.is_inequality() {
        return format!("|{left}| <= {}", family.multiplier());
    }
    let powers = primes.iter().zip(1..).map(|(p, i)| format!(" * {p}^e{i}"));
    format!("{left} = {m}{}{condition}", joined(powers, ""))
}

/// Text that cannot leave a comment: a backslash at the end of a line would continue it.
fn comment(text: impl Display) -> String {
    text.to_string()
        .replace(|c: char| c.is_control() || c == '\\', " ")
}

fn why_not(answer: &Answer) -> String {
    match answer.verdict.shortfall() {
        Some(shortfall) => shortfalls::unfinished(shortfall),
        None => "the lattice proof was not used".into(),
    }
}
