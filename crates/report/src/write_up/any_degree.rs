//! The arguments of `docs/method/any-degree.md`, in LaTeX.

use super::{centred, inline};
use crate::explain::lattice_proof::{at_most, nearness_rounds};
use crate::words::lettering::Lettering;
use crate::words::wording::{counted, joined};
use thue_mahler_algebra::{Equation, Form, Int, Notation, homogeneous};
use thue_mahler_solver::{FieldGroup, LinearForms};

/// The form with these coefficients, in the user's letters. It may break across lines.
pub(super) fn written(coefficients: &[Int], lettering: Lettering) -> String {
    let [x, y] = lettering.variables(Notation::Latex);
    homogeneous(coefficients, [&x, &y], Notation::Latex)
}

/// `\{2, 3\}`.
pub(super) fn set_of(primes: &[impl std::fmt::Display]) -> String {
    match primes {
        [] => "\\emptyset".into(),
        primes => format!("\\{{{}\\}}", joined(primes, ", \\allowbreak ")),
    }
}

/// Introduces G, and what it divides.
pub(super) fn divisor(divisor: &Form, equation: &Equation, lettering: Lettering) -> String {
    let [name, value] = ["G", "m"].map(|name| lettering.own(name));
    let divided = match (equation.family.is_inequality(), &equation.primes[..]) {
        (true, _) => format!("${value}$"),
        (_, []) => format!("${}$", equation.family.multiplier().abs()),
        (_, primes) if equation.family.multiplier().is_unit() => {
            format!("a product of primes in ${}$", set_of(primes))
        }
        (_, primes) => format!(
            "${}$ times a product of primes in ${}$",
            equation.family.multiplier().abs(),
            set_of(primes)
        ),
    };
    let scale = equation
        .family
        .multiplier()
        .abs()
        .root(equation.family.degree());
    let common = match equation.family.is_thue(&equation.primes) && !scale.is_unit() {
        true => format!(
            " Any other solution is such a point times an integer of size at most ${scale}$."
        ),
        false => String::new(),
    };
    format!(
        "We use only that ${name} = {}$ divides {divided} at a primitive point that gives a solution.{common} ",
        written(&divisor.0, lettering)
    )
}

/// Introduces the value m of an inequality. The proof that follows is that for the last of `count`.
pub(super) fn each_value(count: usize, last: &Int, lettering: Lettering) -> String {
    let [h, value] = ["h", "m"].map(|name| lettering.own(name));
    let count = counted(count, "value");
    format!(
        "At a primitive solution, the squarefree primitive part of ${h}$ divides a number ${value}$ from a list of {count}, since it has a zero modulo each prime of its value. \
         The argument below was made for each of them, and its figures are those for ${value} = {last}$. "
    )
}

/// The bound for a Thue equation with two factors, or else with no real zero.
pub(super) fn by_distances(is_definite: bool, lettering: Lettering) -> String {
    let [h, divisor, degree, constant, t, value] =
        ["h", "G", "n", "K", "t", "m"].map(|name| lettering.own(name));
    let conclusion = match is_definite {
        true => format!(
            "No zero is real, so the nearest one to ${t}$ has a conjugate that is as near. So $\\|{t}\\|^{{{degree}}} \\le {{{constant}}}^2 |{value}|$"
        ),
        false => format!(
            "One of two coprime factors of ${divisor}$ lacks the zero that is nearest to ${t}$, and is at most $|{value}|$ in size. So $\\|{t}\\| \\le {constant}|{value}|$"
        ),
    };
    format!(
        "Let ${divisor}$, of degree ${degree}$, be the product of the distinct factors of ${h}$, and let $|{divisor}|$ be the sum of the sizes of its coefficients. \
         Its discriminant is a non-zero integer, so the chordal distances from one zero to the others, each halved, have a product of at least $1/{constant}$, where ${constant} = (2^{{{degree}}}|{divisor}|)^{{{degree}-1}}$. \
         Let ${t} = {}$ be a solution, and ${value}$ the right side. {conclusion}. ",
        lettering.pair(Notation::Latex)
    )
}

/// The bound by linear forms in logarithms, once G is introduced.
pub(super) fn by_linear_forms(proof: &LinearForms, lettering: Lettering) -> String {
    let [divisor, form, t, w, p, z, measure] =
        ["G", "F", "t", "w", "p", "z", "M"].map(|name| lettering.own(name));
    let start = format!(
        "A unimodular substitution takes ${divisor}$ to ${form} = {}$, and the point to ${t}$. \
         At a place ${w}$ of $\\mathbf Q$, let ${z}_{{{w}}}$ be the sum of $-\\log$ of the chordal distances from ${t}$ to the zeros of ${form}$. \
         Then ${z}_{{{p}}} = v_{{{p}}}({form}({t})) \\log {p}$, and ${} \\log \\|{t}\\| = \\sum {z}_{{{w}}} - \\log {measure}$, where ${measure} \\ge 1$ depends only on ${form}$. \
         A large ${z}_{{{w}}}$ puts ${t}$ near one zero, which must then lie in $\\mathbf Q_{{{w}}}$. ",
        written(&proof.order.fields().form().0, lettering),
        proof.order.degree(),
    );
    let Some(group) = &proof.group else {
        return format!(
            "{start}There is no such zero over the reals, or at a prime whose exponent varies. So the distances between the zeros bound every ${z}_{{{w}}}$. "
        );
    };
    let theorems_bound = match proof.is_p_adic {
        true => {
            "the theorems of Matveev \\cite{Matveev}, as stated in \\cite{BMS}, and of Yu \\cite{Yu} bound"
        }
        false => "the theorem of Matveev \\cite{Matveev}, as stated in \\cite{BMS}, bounds",
    };
    format!(
        "{start}\n\n{}Near a zero, a ratio of two other conjugates of $\\alpha$, times a constant, is close to $1$. \
         So {theorems_bound} every ${z}_{{{w}}}$. \
         These bounds confine the exponents to an ellipsoid. A large ${z}_{{{w}}}$ also confines them to a sparse lattice or a thin slab, since it makes {} in logarithms small at ${w}$. \
         LLL reduction and an exact enumeration show when the points that remain lie on one line, which gives a smaller bound. A solution on that line has a known height, which the final bound covers. \
         The table has the bounds after each round, on ${z}_\\infty$, on each $v_{{{p}}}({form}({t}))$, and on the digits of a primitive point.\n\n{}\\noindent ",
        about_group(group, lettering),
        counted(proof.order.degree() - 2, "linear form"),
        centred(nearness_rounds(proof, lettering)),
    )
}

fn about_group(group: &FieldGroup, lettering: Lettering) -> String {
    let [form, t, ideals] = ["F", "t", "T"].map(|name| lettering.own(name));
    let algebra = match group.order().fields().factors().count() {
        1 => "its field",
        _ => "the product of its two quadratic fields",
    };
    let primes = Vec::from_iter(group.places().map(|(support, _)| &support.p));
    let count: usize = group
        .places()
        .map(|(support, _)| support.ideals.len())
        .sum();
    let kind = match count {
        0 => "a unit".into(),
        _ => format!(
            "a ${ideals}$-unit, for a set ${ideals}$ of {} over ${}$",
            counted(count, "prime ideal"),
            set_of(&primes)
        ),
    };
    let saturation = match group.index_bound() == *group.volume_bound() {
        true => "",
        false => ", and by power residue characters",
    };
    format!(
        "Let $\\theta$ be the zero of ${form}$ in {algebra}. Then $\\alpha = {t}_1 - \\theta {t}_2$ is {kind}. \
         That group has rank ${}$, and so many independent elements were found. \
         Their index modulo torsion is at most ${}$, by their determinant and the lower bound $0.2$ on every regulator \\cite{{Friedman}}{saturation}; no class group and no unproved hypothesis is used. ",
        group.products().exponents.len(),
        inline(at_most(&group.index_bound())).trim_matches('$'),
    )
}
