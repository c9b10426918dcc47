//! The section of a paper on one problem: the theorem, its proof and the references, in plain LaTeX.
//!
//! Only numbers are put into the prose here. Whatever a user typed goes through `document`.

use crate::answers;
use crate::document::{Block, LATEX_END, Span, latex};
use crate::lattice_proof::{at_most, regulator_bound, rounds};
use crate::lettering::Lettering;
use crate::record::{Record, SolutionRecord};
use crate::wording::{counted, joined};
use thue_mahler_algebra::{Int, Notation};
use thue_mahler_solver::{
    Algebra, Answer, Argument, Group, LatticeProof, Listing, Proof, Reduction, Reply, Status,
    conductor_multiple,
};
use thue_mahler_syntax::{Kind, letter};

const START: &str = "\\documentclass{article}\n\
    \\addtolength{\\textwidth}{3cm}\\addtolength{\\oddsidemargin}{-1.5cm}\n\
    \\newtheorem{theorem}{Theorem}\n\\begin{document}\n\\sloppy\n\n";

/// About how many characters fit across the page in the table of solutions.
const TABLE_WIDTH: usize = 92;

/// A table cannot break across pages, and this many rows fit below the theorem.
const TABLE_ROWS: usize = 36;

const REFERENCES: [(&str, &str); 10] = [
    (
        "Artin",
        "E.~Artin, \\emph{Theory of Algebraic Numbers}, lecture notes, G\\\"ottingen, 1959.",
    ),
    (
        "BCDT",
        "C.~Breuil, B.~Conrad, F.~Diamond and R.~Taylor, \\emph{On the modularity of elliptic curves over $\\mathbf Q$: wild 3-adic exercises}, J.~Amer. Math. Soc. 14 (2001), 843--939.",
    ),
    (
        "Cremona",
        "J.~E. Cremona, \\emph{Algorithms for Modular Elliptic Curves}, 2nd ed., Cambridge University Press, 1997, and its online tables.",
    ),
    (
        "Cusick",
        "T.~W. Cusick, \\emph{Lower bounds for regulators}, Lecture Notes in Math. 1068, Springer, 1984, 63--73.",
    ),
    (
        "Kim",
        "D.~Kim, \\emph{A modular approach to Thue-Mahler equations}, arXiv:1501.06274.",
    ),
    (
        "Matschke",
        "B.~Matschke, tables of elliptic curves over $\\mathbf Q$ with good reduction outside a set of primes.",
    ),
    (
        "MurtyPasten",
        "M.~R. Murty and H.~Pasten, \\emph{Modular forms and effective Diophantine approximation}, J.~Number Theory 133 (2013), 3739--3754.",
    ),
    (
        "Pazuki",
        "F.~Pazuki, \\emph{Modular invariants and isogenies}, arXiv:1611.01094.",
    ),
    (
        "Siegel",
        "C.~L. Siegel, \\emph{Algebraic integers whose conjugates lie in the unit circle}, Duke Math.~J. 11 (1944), 597--602.",
    ),
    (
        "deWeger",
        "B.~M.~M. de Weger, \\emph{Algorithms for Diophantine Equations}, CWI Tract 65, 1989.",
    ),
];

/// A document that states what the reply shows, and proves it if it is complete.
pub fn write_up(reply: &Reply) -> String {
    let record = Record::from(reply.clone());
    let mut body = statement(reply, &record) + &solutions(&record);
    if reply.status() == Status::Complete {
        body += "\\noindent\\emph{Proof.} ";
        body += &proofs(reply);
        body += &format!(
            "Each solution was verified in exact arithmetic. The computations were made with \\texttt{{thue-mahler}} {}.\\hfill\\framebox[0.7em]{{\\rule{{0pt}}{{0.3ex}}}}\n\n",
            env!("CARGO_PKG_VERSION")
        );
    }
    let cited = REFERENCES
        .iter()
        .filter(|(key, _)| body.contains(&format!("\\cite{{{key}}}")));
    let items: String = cited
        .map(|(key, entry)| format!("\\bibitem{{{key}}} {entry}\n"))
        .collect();
    if !items.is_empty() {
        body += &format!("\\begin{{thebibliography}}{{9}}\n{items}\\end{{thebibliography}}\n");
    }
    format!("{START}{body}{LATEX_END}")
}

fn inline(span: impl Into<Span>) -> String {
    latex(&[Block::paragraph(span)]).trim_end().into()
}

fn centred(table: Block) -> String {
    format!(
        "\\begin{{center}}\\small\\renewcommand{{\\arraystretch}}{{1.2}}\n{}\\end{{center}}\n\n",
        latex(&[table])
    )
}

fn power_of_ten(height: &Int) -> String {
    format!("10^{{{}}}", height.to_string().len() - 1)
}

fn statement(reply: &Reply, record: &Record) -> String {
    let equation = inline(Span::equation(&record.equation));
    let count = counted(record.solutions.len(), "solution");
    let heading = format!("\\section*{{The equation {equation}}}\n\n");
    if reply.status() != Status::Complete {
        let version = env!("CARGO_PKG_VERSION");
        let reason = latex(&[Block::Paragraph(answers::reason(record))]);
        return format!(
            "{heading}This equation is \\textbf{{not solved completely}}. The program \\texttt{{thue-mahler}} {version} finds {count}. {reason}"
        );
    }
    let claim = match record.solutions.len() {
        0 => "has no solution".into(),
        _ => format!("has{} exactly the {count} listed below", equivalence(reply)),
    };
    let mut remarks = String::new();
    if !record.assumptions.is_empty() {
        remarks += &format!(
            " It is assumed that {}.",
            record
                .assumptions
                .join("; and that ")
                .replace("the generalised Riemann hypothesis (GRH)", "GRH holds")
        );
    }
    format!(
        "{heading}\\begin{{theorem}}\nIn {}, the equation {equation} {claim}.{}\n\\end{{theorem}}\n\n",
        domain(reply),
        inline(remarks)
    )
}

/// What the letters range over in the theorem.
fn domain(reply: &Reply) -> String {
    let (problem, is_positive) = (&reply.problem, reply.selection.positive);
    if problem.is_unit_sum() {
        return format!(
            "coprime positive integers whose prime factors are among ${}$",
            joined(&problem.equations()[0].primes, ", \\allowbreak ")
        );
    }
    let coprime = if problem.is_coprime() { "coprime " } else { "" };
    let positive = if is_positive { "positive " } else { "" };
    let has_exponents = !problem.equations()[0].primes.is_empty();
    // Primes that were given apart from the text have no letters for `positive` to restrict.
    let exponents = match &problem.letters()[problem.letters().len() - problem.exponent_count()..] {
        _ if !has_exponents => String::new(),
        typed @ [_, ..] if is_positive => {
            let names = typed.iter().map(|name| letter(name, Notation::Latex));
            format!(
                " and non-negative exponents, with ${} > 0$",
                joined(names, ", ")
            )
        }
        _ => " and non-negative exponents".into(),
    };
    format!("{coprime}{positive}integers{exponents}")
}

/// Up to what the solutions are counted, between commas.
fn equivalence(reply: &Reply) -> String {
    let (problem, selection) = (&reply.problem, reply.selection);
    let changes = [
        (problem.is_unit_sum(), "the order of the summands"),
        (
            problem.lists_one_sign() && !selection.positive,
            "the sign of the point",
        ),
        (selection.up_to_symmetry, "its symmetries"),
    ];
    let named: Vec<&str> = changes
        .into_iter()
        .filter_map(|(applies, name)| applies.then_some(name))
        .collect();
    match named.is_empty() {
        true => String::new(),
        false => format!(", up to {},", named.join(" and ")),
    }
}

/// The solutions, in as many columns side by side as fit.
fn solutions(record: &Record) -> String {
    if record.solutions.is_empty() {
        return String::new();
    }
    let letters = record.letters();
    let shows_value = !record.primes.is_empty() && record.solutions[0].unknowns.is_none();
    let mut header: Vec<Span> = letters
        .iter()
        .map(|name| Span::math(|notation| letter(name, notation)))
        .collect();
    header.extend(shows_value.then(|| "value".into()));
    let cells = |s: &SolutionRecord| -> Vec<Span> {
        let value = shows_value.then(|| Span::math(|notation| record.factored(s, notation)));
        s.values()
            .into_iter()
            .take(letters.len())
            .map(Span::number)
            .chain(value)
            .collect()
    };
    let entries: Vec<Vec<Span>> = record.solutions.iter().map(cells).collect();
    let (mut tables, mut rest) = (String::new(), &entries[..]);
    while !rest.is_empty() {
        // Later solutions are wider, so each table has as many columns as its own entries allow.
        let part = |across: usize| &rest[..rest.len().min(across * TABLE_ROWS)];
        let fits = |&across: &usize| across * width(part(across)) <= TABLE_WIDTH;
        let across = (2..=rest.len().div_ceil(8).min(8))
            .rev()
            .find(fits)
            .unwrap_or(1);
        tables += &side_by_side(&header, part(across), across);
        rest = &rest[part(across).len()..];
    }
    tables
}

/// In characters. Factors are set more tightly than they are typed, and each column has margins.
fn width(entries: &[Vec<Span>]) -> usize {
    let of_column = |i: usize| {
        let of_entry = |entry: &Vec<Span>| entry[i].text.replace([' ', '^'], "").len();
        entries.iter().map(of_entry).max().unwrap_or(0) + 3
    };
    (0..entries[0].len()).map(of_column).sum()
}

/// One table, whose entries run down each of `across` groups of columns in turn.
fn side_by_side(header: &[Span], entries: &[Vec<Span>], across: usize) -> String {
    let cells = |entry: &[Span]| joined(entry.iter().cloned().map(inline), " & ");
    let down = entries.len().div_ceil(across);
    let across = entries.len().div_ceil(down);
    let row = |i: usize| {
        joined(
            entries
                .iter()
                .skip(i)
                .step_by(down)
                .map(|entry| cells(entry)),
            " & ",
        )
    };
    format!(
        "\\begin{{center}}\\small\n\\begin{{tabular}}{{{}}}\n{} \\\\ \\hline\n{}\n\\end{{tabular}}\n\\end{{center}}\n\n",
        vec!["r".repeat(header.len()); across].join("|"),
        vec![cells(header); across].join(" & "),
        joined((0..down).map(row), " \\\\\n")
    )
}

fn proofs(reply: &Reply) -> String {
    let (lettering, mut text) = (Lettering::of(&reply.problem), String::new());
    if reply.problem.kind() == Kind::Respelt {
        let which = match reply.answers.len() {
            1 => "the cubic equation".into(),
            count => format!("one of the {count} cubic equations"),
        };
        text += &format!(
            "After common factors are removed and exponents are split by their residues, every solution gives a solution of {which} below. Those were mapped back, and tested in the equation.\n\n"
        );
    }
    for answer in &reply.answers {
        if reply.problem.kind() == Kind::Respelt {
            let written = lettering.cubic(&answer.equation, Notation::Latex);
            text += &format!("\\paragraph{{The equation ${written}$.}} ");
        }
        text += &proof(answer, lettering);
    }
    text
}

fn proof(answer: &Answer, lettering: Lettering) -> String {
    let form = answer.equation.family.as_cubic();
    let [x, y] = lettering.variables(Notation::Latex);
    let [h, d, t, hessian] = ["h", "D", "t", "H"].map(|name| lettering.own(name));
    let cubic = thue_mahler_algebra::homogeneous(&form.0, [&x, &y], Notation::Latex);
    let place = lettering
        .substitution(Notation::Latex)
        .map_or(String::new(), |point| format!(", taken at ${point}$,"));
    let start = format!(
        "The form ${h}({x}, {y}) = {cubic}${place} has discriminant ${d} = {}$. ",
        form.discriminant()
    );
    let by_table = |table: String| {
        format!(
            "A solution ${t} = ({x}, {y})$ gives an elliptic curve with $j$-invariant $256{hessian}({t})^3/({d}{h}({t})^2)$, where ${hessian}$ is the Hessian \\cite{{Kim}}. \
             By Tate's algorithm at the primes of the equation and of $6{d}$, a quadratic twist of it has conductor dividing {}. \
             All such curves are in {table}. For each, the points ${t}$ with its $j$-invariant are the rational zeros of two cubic forms, and these were computed.\n\n",
            answer
                .verdict
                .conductor_bound()
                .map_or(String::new(), |bound| format!("${bound}$"))
        )
    };
    start
        + &match (answer.verdict.proof(), &answer.lattice) {
            (_, Some(lattice)) => by_lattice(answer, lattice, lettering),
            (Some(Proof::Obstruction(p)), _) => format!(
                "It takes no value of the required ${p}$-adic valuation at an admissible point over $\\mathbf Z_{{{p}}}$, so there is no solution.\n\n"
            ),
            (Some(Proof::PrimeSet(table)), _) => by_table(format!(
                "Matschke's table {} \\cite{{Matschke}}",
                inline(table.name.as_str())
            )),
            (Some(Proof::Cremona), _) => by_table(
                "Cremona's table \\cite{Cremona}, which is complete by modularity \\cite{BCDT}"
                    .into(),
            ),
            _ => unreachable!("a complete answer that was just made has its proof"),
        }
}

fn by_lattice(answer: &Answer, proof: &LatticeProof, lettering: Lettering) -> String {
    let h = lettering.own("h");
    let argument = match &proof.bound.argument {
        Argument::TwoFactors | Argument::Definite | Argument::LinearForms(_) | Argument::EachValue(_) => unreachable!("only cubic equations are read"),
Argument::Roots => "A solution is an integer root of the difference of the two sides, for each sign that is allowed, so Cauchy's bound applies. ".into(),
        Argument::Divisors => {
            "It is reducible, and at a solution each of its factors divides the right side. ".into()
        }
        Argument::Modular(group, reduction) => {
            modular(answer, group, reduction, &proof.field_discriminant, lettering)
        }
    };
    let listing = match proof.listing {
        Listing::Roots => "Its rational roots were computed exactly.".into(),
        Listing::Search => {
            format!("All solutions up to that height were listed by a search that covers them with lattices of congruences, and with thin rectangles along the real zeros of ${h}$.")
        }
        Listing::Sieve => {
            "All solutions within these bounds were listed by a sieve in the same group, in the manner of de Weger \\cite{deWeger}.".into()
        }
    };
    format!(
        "{argument}Hence ${} \\le {}$. {listing}\n\n",
        lettering.height(Notation::Latex),
        power_of_ten(&proof.bound.height)
    )
}

fn modular(
    answer: &Answer,
    group: &Group,
    reduction: &Reduction,
    field_discriminant: &Int,
    lettering: Lettering,
) -> String {
    let [h, d, t, field, level] = ["h", "D", "t", "K", "N"].map(|name| lettering.own(name));
    let point = lettering.pair(Notation::Latex);
    let (least, element) = match group.torus().kind() {
        Algebra::Cubic => (
            "\\min |\\xi_i|_w",
            format!(
                "$\\xi_1\\sqrt{{{d}}}$ lies in the cubic field ${field}$ of ${h}$, which has an order of discriminant ${field_discriminant}$. Modulo $\\mathbf Q^\\times$ it"
            ),
        ),
        Algebra::Quadratic => (
            "|\\xi_1|_w",
            format!(
                "$\\xi_2/\\xi_3$ lies in ${field} = \\mathbf Q(\\sqrt{{{field_discriminant}}})$, where $\\xi_1$ belongs to the rational zero of ${h}$. It"
            ),
        ),
        Algebra::Split => ("|\\xi_1|_w", "$\\xi_2/\\xi_3$ is rational. It".into()),
    };
    let conductor = conductor_multiple(&answer.equation.family, &answer.equation.primes);
    let index = match group.index_bound() {
        index if index == Int::ONE => "They generate it modulo torsion".into(),
        index => format!("Their index modulo torsion is at most ${index}$"),
    };
    let regulator = match regulator_bound(group) {
        None => String::new(),
        Some((bound, None)) => format!(" and {bound}"),
        Some((bound, Some(author))) => format!(" and {bound} \\cite{{{author}}}"),
    };
    let saturation = if group.index_bound() == *group.volume_bound() {
        ""
    } else {
        ", and by power residue characters"
    };
    let primes = match group.primes() {
        [] => "\\emptyset".into(),
        primes => format!("\\{{{}\\}}", joined(primes, ", \\allowbreak ")),
    };
    format!(
        "Write ${h} = L_1L_2L_3$ with linear forms, and for a solution ${t} = {point}$ put $\\xi_i = L_i({t})\\det(L_j, L_k)$, so that $\\xi_1 + \\xi_2 + \\xi_3 = 0$. \
         At a place $w$ of $\\mathbf Q$ let $e_w = \\log(\\max |\\xi_i|_w / {least})$. \
         The double cover of $\\mathbf P^1$ branched at ${t}$ and at the zeros of ${h}$ is an elliptic curve \\cite{{Kim}}, of conductor at most ${level} = {}$. \
         It is modular \\cite{{BCDT}}, so its $j$-invariant has logarithmic height at most ${level}^2 + 1000$ \\cite{{MurtyPasten}}, \\cite{{Pazuki}}, and this bounds every $e_w$.\n\n\
         The number {element} lies in a finitely generated group of rank ${}$, made from the $S'$-units with $S' = {primes}$. That many independent elements were found. {index}, by their determinant{regulator}{saturation}; no unproved hypothesis is used. \
         The bounds on the $e_w$ confine the exponents to an ellipsoid. A large $e_w$ makes the logarithm of some $-\\xi_j/\\xi_k$ small at $w$, and so confines them to a sparse lattice or a thin slab as well. \
         LLL reduction and an exact enumeration show when this holds no point of the ellipsoid but $0$, which gives a smaller bound. \
         The table has the bounds after each round, on $e_\\infty$, on the depth $k_p$, which is $e_p/\\log p$ up to a constant, and on the digits of a primitive point.\n\n{}\\noindent ",
        inline(at_most(&conductor)).trim_matches('$'),
        group.rank(),
        centred(rounds(reduction)),
    )
}
