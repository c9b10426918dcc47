//! Text that could be taken for another equation, and refusals that lead somewhere.

use thue_mahler_algebra::{Int, Notation, Point};
use thue_mahler_syntax::{Draft, InputError, Problem, Selection};

fn refusal(text: &str) -> InputError {
    text.parse::<Problem>().expect_err(text)
}

/// The rows that come from the points of height up to 130.
fn rows(problem: &Problem, selection: Selection) -> Vec<Vec<i64>> {
    let pairs = (-130..=130i64).flat_map(|x| (0..=130i64).map(move |y| (x, y)));
    let coprime =
        pairs.filter(|&(x, y)| Int::from(x).gcd(&y.into()).is_unit() && (y, x) != (0, -1));
    let points = Vec::from_iter(coprime.map(|(x, y)| Point::new(x.into(), y.into())));
    let solutions = Vec::from_iter(problem.equations().iter().map(|equation| {
        let at = |t| equation.family.solution_at(t, &equation.primes);
        Vec::from_iter(points.iter().filter_map(at))
    }));
    let rows = problem.rows(|i| solutions[i].iter().cloned().enumerate(), selection);
    let numbers = |values: &[Int]| values.iter().map(|n| n.to().unwrap()).collect();
    rows.iter().map(|row| numbers(&row.values)).collect()
}

fn solutions(text: &str) -> Vec<Vec<i64>> {
    rows(&text.parse().expect(text), Selection::default())
}

#[test]
fn plus_and_minus_together_are_either_sign_or_are_refused() {
    assert_eq!(
        solutions("2^a +- 1 = 3^b"),
        [[1, 0], [1, 1], [2, 1], [3, 2]]
    );
    assert_eq!(solutions("2^a -+ 1 = 3^b"), solutions("2^a ± 1 = 3^b"));
    assert_eq!(solutions("+-2^n = x^2 - 17").len(), 14);
    assert_eq!(solutions("2^a + -1 = 3^b"), [[1, 0], [2, 1]]);
    assert_eq!(
        refusal("2^a+-1=3^b").suggestions(),
        ["2^a±1=3^b", "2^a-1=3^b"]
    );
    assert_eq!(
        refusal("x^3+-3xy^2+-1y^3 = +-1").suggestions(),
        ["x^3-3xy^2-1y^3 = +-1"]
    );
    let printed: Problem = "1*x^3+0*x^2*y+-3*x*y^2+-1*y^3".parse().unwrap();
    assert_eq!(printed.to_string(), "x^3 - 3xy^2 - y^3 = 1");
}

#[test]
fn an_absolute_value_is_never_negative() {
    for text in [
        "|±(x^2-5)| = -4",
        "-4 = |(-1)^s (x^2-5)|",
        "|±(x^3-2y^3)| = -2^n",
    ] {
        assert!(
            refusal(text).cause().contains("cannot be negative"),
            "{text}"
        );
    }
    let joined = |text: &str| Draft::parse(text).unwrap().with_multiplier((-4).into());
    for text in ["|x^2-5| = 1", "|x^2-5|", "2^n = |x^3-2y^3|"] {
        assert!(
            joined(text)
                .unwrap_err()
                .cause()
                .contains("cannot be negative")
        );
    }
    let either = joined("|x^2-5| = ±1").unwrap().finish().unwrap();
    assert_eq!(rows(&either, Selection::default()), [[-1], [1], [-3], [3]]);
    assert!(solutions("|x^2-5| = -|4|").is_empty());
    assert!(solutions("|x^2-5| = -(±2)^2").is_empty());
}

#[test]
fn a_polynomial_alone_is_refused_with_both_readings() {
    assert_eq!(
        refusal("x^2 - 4").suggestions(),
        ["x^2 - 4 = 0", "x^2 - 4 = 1"]
    );
    assert_eq!(solutions("x^2 - 4 = 0"), [[-2], [2]]);
    let draft = Draft::parse("x^2 - 4").unwrap();
    assert!(
        draft
            .clone()
            .with_right_side(None, &[5])
            .unwrap()
            .finish()
            .is_ok()
    );
    assert!(draft.with_multiplier(Int::ONE).unwrap().finish().is_ok());
}

#[test]
fn what_joins_an_equation_is_checked_as_if_it_were_typed() {
    for (text, multiplier, primes, typed) in [
        ("x^2 + 7", 2, &[2][..], "x^2 + 7 = 2 * 2^a"),
        ("2^n - 7 = x^2", 1, &[11], "x^2 + 7 = 2^n 11^a"),
        ("(2*2^n - 14)/2 = x^2", 11, &[], "x^2 + 7 = 11 * 2^n"),
        ("x^2 - 2^n = -7", 11, &[], "x^2 + 7 = 11 * 2^n"),
        ("1 = x^3 - 2y^3", -6, &[], "x^3 - 2y^3 = -6"),
        ("[1,0,0,-2]", 3, &[2, 5], "x^3 - 2y^3 = ±3 * 2^a 5^b"),
        ("|x^2 - 17| = (-1)^s 2^n", 1, &[13], "|x^2 - 17| = 2^n 13^a"),
    ] {
        let draft = Draft::parse(text).unwrap();
        let joined = draft.with_right_side(Some(&multiplier.into()), primes);
        let found = rows(&joined.unwrap().finish().unwrap(), Selection::default());
        let mut expected = solutions(typed);
        assert!(!found.is_empty(), "{text}");
        expected
            .iter_mut()
            .for_each(|row| row.truncate(found[0].len()));
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn a_solution_of_another_equation_never_becomes_a_row() {
    for (text, other, primes) in [
        ("[1,0,0,-2]", "[1,0,0,-3]", &[2, 5][..]),
        ("x^3 - 2y^3 = 6", "x^3 + 5y^3 = 6", &[]),
        ("x^2 + 7", "x^2 + 15", &[2]),
    ] {
        let [problem, other] = [text, other].map(|text| {
            let draft = Draft::parse(text).unwrap();
            draft
                .with_right_side(None, primes)
                .unwrap()
                .finish()
                .unwrap()
        });
        let family = &other.equations()[0].family;
        let foreign = [family
            .solution_at(&Point::new(1.into(), 1.into()), primes)
            .unwrap()];
        let foreign = |_| foreign.iter().cloned().enumerate();
        assert_eq!(other.rows(foreign, Selection::default()).len(), 1);
        assert!(problem.rows(foreign, Selection::default()).is_empty());
    }
}

#[test]
fn only_a_renaming_of_letters_joins_solutions() {
    let selection = Selection {
        up_to_symmetry: true,
        positive: false,
    };
    let orbits = |text: &str| rows(&text.parse().unwrap(), selection);
    assert_eq!(orbits("2^a + 4^b = 5^c"), [[0, 1, 1], [2, 0, 1]]);
    assert_eq!(orbits("2^a + 2^b = 5^c"), [[2, 0, 1]]);
    assert_eq!(
        orbits("2^a + 2^(b+1) = 3^c"),
        solutions("2^a + 2^(b+1) = 3^c")
    );
    assert_eq!(orbits("2^a 2^b + 1 = 5^c"), [[1, 1, 1], [2, 0, 1]]);
    let of_two = |rows: Vec<Vec<i64>>| rows.into_iter().filter(|row| row[0].abs() == 2).count();
    assert_eq!(of_two(solutions("u^2 = 2^a + 3^b")), 2);
    assert_eq!(of_two(orbits("u^2 = 2^a + 3^b")), 1);
}

#[test]
fn a_name_is_passed_over_only_where_nothing_is_lost() {
    for text in [
        "F = x^3 - 2y^3",
        "F_1 = [1,0,0,-2]",
        "F_n(x,y) = x^3 - 2y^3",
    ] {
        assert_eq!(solutions(text), [[-1, -1], [1, 0]], "{text}");
    }
    assert!(Draft::parse_member("F_n = x^3 - n y^3 = 1", 'n', 2).is_ok());
    for text in [
        "F_n = 2^k",
        "F_n = 2^a + 3^b + 5^c",
        "F_n = x^3 + y^3",
        "F_{2n} = x^2 + 7 = 2^k",
        "L_n^2 + 7 = 2^k",
        "2^k = F_{n+1}",
    ] {
        let error = refusal(text);
        assert!(error.cause().contains("term of a sequence"), "{error}");
        assert!(error.suggestions().is_empty(), "{error}");
    }
    for text in ["N = 2^a + 3^b + 5^c + 7", "x^2+1=y^x"] {
        let error = refusal(text);
        assert!(error.suggestions().is_empty() && !error.cause().contains("give"));
    }
}

#[test]
fn unknowns_may_have_subscripts_or_be_greek() {
    for (text, letters) in [
        ("x_1^3 - 2x_2^3 = 1", ["x_1", "x_2"]),
        (
            "-2x_{10}^3 + x₉³ = 1, gcd(x_9, x_{10}) = 1",
            ["x_9", "x_10"],
        ),
        ("f(α, β) = α^3 - 2β^3", ["α", "β"]),
        ("\\alpha^3 - 2\\beta\\beta^2 = 1", ["\\alpha", "\\beta"]),
    ] {
        let problem: Problem = text.parse().unwrap();
        assert_eq!(problem.letters(), letters);
        assert_eq!(solutions(text), [[-1, -1], [1, 0]]);
        for notation in [Notation::Plain, Notation::Unicode, Notation::Latex] {
            assert_eq!(solutions(&problem.written(notation)), [[-1, -1], [1, 0]]);
        }
    }
    assert!(refusal("π^2 + 7 = 2^n").cause().contains("not 'π'"));
}

#[test]
fn a_power_of_a_linear_term_may_equal_two_power_terms() {
    let roots = solutions("u^2 = 2^a + 3^b");
    assert_eq!(roots.len(), 6);
    for (text, slope, constant) in [
        ("(x+1)^2 = 2^a + 3^b", 1, 1),
        ("4x^2 - 4x + 1 - 2^a = 3^b", 2, -1),
        ("(3x+1)^2 = 2^a + 3^b", 3, 1),
    ] {
        let mut expected = roots.clone();
        expected.retain(|row| (row[0] - constant) % slope == 0);
        expected
            .iter_mut()
            .for_each(|row| row[0] = (row[0] - constant) / slope);
        let mut found = solutions(text);
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{text}");
    }
    assert!(
        refusal("x^2 + x = 2^a + 3^b")
            .cause()
            .contains("four terms")
    );
}

#[test]
fn a_power_of_minus_one_with_a_letter_of_its_own_is_either_sign() {
    for sign in ["(-1)^(1+n)", "(-1)^{3n-1}", "(-1)^(2-n)"] {
        assert_eq!(
            solutions(&format!("x^2 - 5 = 4{sign}")),
            [[-1], [1], [-3], [3]]
        );
    }
    assert!("x^2 - 5 = 4(-1)^(2n)".parse::<Problem>().is_err());
}

#[test]
fn a_refusal_names_the_kind_and_a_program() {
    for (text, kind, program) in [
        ("3x + 5y = 7", "linear", "diophantine"),
        ("x^2 - 2y^2 = 1", "Pell", "diophantine"),
        ("x^2 + y^2 = 5^n", "quadratic form", "qfbsolve"),
        ("x^2 + y^2 = 3z^2", "quadratic form", "qfsolve"),
        (
            "y^2 = x^3 - x + 2^n",
            "elliptic curves",
            "S_integral_points",
        ),
        ("x^3 + y^3 + xy = 1", "plane cubic", "no program"),
        ("y^2 = x^4 + x + 1", "quartic", "IntegralQuarticPoints"),
        ("y^2 = x^5 - x + 1", "hyperelliptic", "hyperellratpoints"),
        ("x^3 + y^3 = 9z^3", "plane cubic", "ellrank"),
        ("x^2 + 7 = y^n", "Nagell", "no program"),
        ("n! + 1 = m^2", "Brocard", "one at a time"),
    ] {
        let error = refusal(text);
        assert!(
            error.cause().contains(kind) && error.cause().contains(program),
            "{error}"
        );
    }
    for text in ["x + y = 1", "u - v = 1"] {
        assert_eq!(refusal(text).suggestions(), ["a + b = c"]);
    }
}

#[test]
fn rows_are_checked_and_in_order_on_both_sides_of_a_machine_word() {
    let draft = Draft::parse("[0,1,1,0]").unwrap().with_all_primes(&[2, 3]);
    let problem = draft.finish().unwrap();
    // The check reads only the text, so a common factor 2ᵉ passes, and gives rows of any size.
    let scaled = |e: u32, [x, y]: [i32; 2]| {
        let [x, y] = [x, y].map(|n| Int::from(n) * Int::from(2).pow(e));
        let family = &problem.equations()[0].family;
        let mut solution = family
            .solution_at(&Point::new(x.clone(), y.clone()), &[2, 3])
            .unwrap();
        solution.exponents[0] += 3 * e;
        (solution.x, solution.y) = (x, y);
        solution
    };
    let pairs = [[2, 1], [-2, 1], [1, 2], [-3, 1], [1, 1]];
    let all = Vec::from_iter(
        [70, 0, 62, 61, 63, 14, 15, 20, 21]
            .into_iter()
            .flat_map(|e| pairs.map(|t| scaled(e, t))),
    );
    let rows = problem.rows(|_| all.iter().cloned().enumerate(), Selection::default());
    assert_eq!(rows.len(), all.len());
    assert!(rows.is_sorted_by_key(|row| (row.solution.height(), row.values.clone())));
}

#[test]
fn what_stands_round_an_equation_changes_nothing() {
    for (pasted, plain) in [
        (
            r"x^3 - 2y^3 = 1, \quad x, y \in \mathbb{Z}.",
            "x^3 - 2y^3 = 1",
        ),
        (r"y^2 = x^3 - x \qquad x,y ∈ ℤ", "y^2 = x^3 - x"),
        (r"y^2 = x^3 + x, x, y \in \Z \quad (*)", "y^2 = x^3 + x"),
        ("x^2 + 7 = 2^n with x ∈ Z", "x^2 + 7 = 2^n"),
        (r"x^2 + 7 = 2^n \text{where} x \in Z", "x^2 + 7 = 2^n"),
        (
            r"\mathbf{x}^3 - 2y^3 = 8 \text{and} \mathrm{gcd}(x,y) = 1",
            "x^3 - 2y^3 = 8, gcd(x,y) = 1",
        ),
        (
            r"\textcolor{red}{x}^3 - 2y^3 = 8, \text{gcd}(x,y) = 1",
            "x^3 - 2y^3 = 8, gcd(x,y) = 1",
        ),
        (
            "x^3 - 2y^3 = 8, x, y ∈ Z, (x,y) = 1",
            "x^3 - 2y^3 = 8, gcd(x,y) = 1",
        ),
        (
            "x^3 - 2y^3 = 8, gcd(x,y) = 1, x, y ∈ Z",
            "x^3 - 2y^3 = 8, gcd(x,y) = 1",
        ),
        (r"\mathrm{x}_1^2 + 7 = 2^{\text{n}}", "x_1^2 + 7 = 2^n"),
        ("tnf = thueinit(x^3 - 2, 1); thue(tnf, 5)", "x^3 - 2y^3 = 5"),
        ("T = thueinit(x^3 - 2)\nthue(T, 5);", "x^3 - 2y^3 = 5"),
    ] {
        let [read, meant] = [pasted, plain].map(|text| text.parse::<Problem>().expect(text));
        assert_eq!(read.to_string(), meant.to_string(), "{pasted}");
    }
    for (pasted, cause) in [
        // Without a comma, the x would be a factor of the 7.
        (
            r"y^2 = x^3 + 7 \; x, y \in \mathbb{Z}",
            "must name all the unknowns",
        ),
        ("x^2 + 7 = 2^n, x, n ∈ Z", "no exponent"),
        ("x^2 + 7 = 2^n x ∈ Z", "no inequality or condition"),
        (r"x^3 - 2y^3 = 1, x, y \in \mathbb{Z}_{>0}", "--positive"),
        (r"x^3 - 2y^3 = 1, x, y \in \mathbb{Z}^+", "--positive"),
        (
            r"x^3 - 2y^3 = 1, x, y \in \mathbb{Z}[i]",
            "no inequality or condition",
        ),
        (r"x^3 - 2y^3 = 1, x, y \in \mathbb{N}", "--positive"),
        (
            "tnf = thueinit(x^3 - 2); thue(bnf, 5)",
            "the variable that was set",
        ),
        ("tnf = thueinit(x^3 - 2)", "a call of thue"),
        (
            "E = ellinit([0,17]); IntegralPoints(F)",
            "the variable that was set",
        ),
    ] {
        assert!(
            refusal(pasted).cause().contains(cause),
            "{pasted}: {}",
            refusal(pasted)
        );
    }
}

#[test]
fn an_inequality_may_have_a_lower_bound() {
    let all = solutions("|x^3 - 2y^3| <= 10");
    let size = |row: &Vec<i64>| (row[0].pow(3) - 2 * row[1].pow(3)).abs();
    for (text, sizes) in [
        ("0 < |x^3 - 2y^3| <= 10", 1..=10),
        (r"2 \le |x^3 - 2y^3| < 10", 2..=9),
        ("2 < abs(x^3 - 2y^3) ≤ 10", 3..=10),
    ] {
        let expected = all.iter().filter(|row| sizes.contains(&size(row)));
        assert_eq!(solutions(text), Vec::from_iter(expected.cloned()), "{text}");
        let echo = text.parse::<Problem>().unwrap().to_string();
        assert_eq!(solutions(&echo), solutions(text), "{echo}");
    }
    assert!(
        refusal("0 < |x^3 - y^3| <= 10")
            .cause()
            .contains("one value at a time")
    );
    for text in [
        "0 < |x^3 - 2y^3|",
        "0 < |x^3 - 2y^3| = 5",
        "0 < |x^3 - 2y^3| > 5",
        "0 < |x^3 - 2y^3| < 5 < 7",
    ] {
        assert!(refusal(text).cause().contains("no inequality"), "{text}");
    }
}
