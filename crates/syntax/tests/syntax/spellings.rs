use crate::echoes::reads_back;
use thue_mahler_algebra::{Equation, Int};
use thue_mahler_syntax::{Draft, InputError, Problem, parse_height, parse_primes};

/// The cubic equations that a text leads to, or its refusal.
fn echo(text: &str) -> String {
    match text.parse::<Problem>() {
        Ok(problem) => {
            Vec::from_iter(problem.equations().iter().map(Equation::to_string)).join("; ")
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn every_spelling_reads_as_the_same_equation() {
    for text in [
        "x^3-2y^3 = ±2^a 3^b 5^c",
        "x**3 - 2*y**3 == 2**a * 3**b * 5**c",
        "x³ − 2y³ = 2ᵃ·3ᵇ×5ᶜ",
        "[1, 0, 0, -2] = 5^k*3^j*2^i",
        "1,0,0,-2 = +-2^a3^b5^c",
        "(1, 0, 0, -2) = +/- 2^e1 3^e2 5^e3",
        "$x^{3} - 2\\,y^{3} = \\pm 2^{e_1} \\cdot 3^{e_{2}} \\times 5^{\\gamma}$.",
        "\\[ \\left| x^3 - 2y^3 \\right| &= 2^{z1} 3^{z2} 5^{z3}, \\]",
        "\\begin{equation}\\label{eq:1} x^3-2y^3=(-1)^s 2^\\alpha 3^\\beta 5^\\gamma \\end{equation}",
        "𝑥^3 - 2𝑦^3 = 2^𝑎.3^𝑏.5^𝑐, \\quad \\gcd(x, y) = 1.",
        "\\frac{1}{2}(2x^3 - 4y^3) = 2^a 3^b 5^c",
        "abs(x^3 - 2*y^3) == 2^a*3^b*5^c;",
        "F := -2*y^3 + x^3 eq 2^a*3^b*5^c;",
        "h(x,y) = x^3 - 2 y y^2 = 2^a 3^b 5^c",
        "2^a 3^b 5^c = (x-y)(x^2+xy+y^2) - y^3",
        "\\frac{2x^3 - 4y^3}{2} = 2^α 3^β 5^γ",
        "{\\displaystyle x^{3}-2y^{3}=2^{a}3^{b}5^{c}\\,}",
        "\\boxed{x^3-2y^3 = 2^a 3^b 5^c} \\quad\\text{with}\\quad \\mathrm{gcd}(x,y)=1",
        "x^3-2y^3 = 2^a 3^b 5^c, (x,y) = 1",
        "x^3-2y^3 = 2^a 3^b 5^c \\qquad (y, x) = 1.",
        "Eq(Abs(x**3 - 2*y**3), 2**alpha*3**beta*5**gamma)",
        "Abs[x^3 - 2 y^3] == 2^a 3^b 5^c && GCD[x, y] == 1",
        "∣x^3 － 2y^3∣ ＝ 2^a 3^b 5^c where gcd(x,y) = 1",
        "\\tfrac12 (2x^3 - 4y^3) = 2^a 3^b 5^c",
        "x^3+-2*y^3 = 2^a 3^b 5^c",
        "\\large{x^3-2y^3 = (-1)^{1+s} 2^a 3^b 5^c}",
        "\\Large {2\\mathbf{x}^3 - 4y^3 \\over 2} = \\color{red}{2^a 3^b 5^c}",
        "+-2^a 3^b 5^c = x^3 + -2y^3",
        "x^3\u{a0}+\t-2y^3 = 2^(a) 3^b 5^c",
    ] {
        assert_eq!(echo(text), "x^3 - 2y^3 = ±2^a * 3^b * 5^c", "{text}");
    }
}

#[test]
fn the_start_of_a_keyword_is_still_a_product_of_letters() {
    for word in "alp bet gam del wit whe and bin Bin abs Abs GC gc eq Eq".split(' ') {
        let letters: Vec<char> = word.chars().collect();
        let (x, y) = (letters[0], letters[1]);
        let product = format!("{x}{y}({x}+{y}) = 30");
        assert!(reads_back(&product.parse().unwrap()), "{product}");
        if let Some(&parameter) = letters.get(2) {
            let family = format!("{word}*({x}+{y}) = 30");
            assert!(
                Draft::parse_member(&family, parameter, 2).is_ok(),
                "{family}"
            );
        }
    }
}

#[test]
fn signs_multipliers_and_letters_are_kept() {
    for (text, expected) in [
        ("-x^3 + 2y^3 = -7", "-x^3 + 2y^3 = -7"),
        ("v^3 - 2u^3 = 2^3 5", "-2u^3 + v^3 = 40"),
        ("B^3 + 5a^3 = 3 \\cdot 2^{n+2}", "5a^3 + B^3 = ±12 * 2^b"),
        ("x^3 + y^3 = -15 2^n", "x^3 + y^3 = ∓15 * 2^a"),
        ("2^n - 7 = x^2", "x^2 + 7 = 2^a"),
        ("x^2 = 3*2^n - 7", "x^2 + 7 = 3 * 2^a"),
        ("x^2 - 2^n = -7", "-x^2 - 7 = -2^a"),
        ("n^2 + 7 = 2^k", "n^2 + 7 = 2^a"),
        ("|x^3 + 3| = 2^n", "x^3 + 3 = ±2^a"),
        ("x^2 - 17 = -2^n", "x^2 - 17 = -2^a"),
        ("-2^2x^3 + y^3 = 2^5 - 1", "-4x^3 + y^3 = 31"),
    ] {
        assert_eq!(echo(text), expected);
        assert!(reads_back(&text.parse().unwrap()), "{text}");
    }
}

#[test]
fn each_shape_names_its_equations() {
    for (text, expected) in [
        ("x^2 + 7 = 8^n", "x^2 + 7 = 2^a"),
        ("x^3 - 2y^3 = 6^n", "x^3 - 2y^3 = ±2^a * 3^b"),
        ("x^2 + 7 = 2^{n-1}", "2x^2 + 14 = 2^a"),
        ("2^a - 3^b = 5", "x^2y - xy^2 = ±5 * 2^a * 3^b"),
        ("7*2^a = 7*3^b ± 35", "x^2y - xy^2 = ±5 * 2^a * 3^b"),
        (
            "u^2 = 2^m + 3^n",
            "x^2y - y^3 = ±2^a * 3^b; x^2y - 3y^3 = ±2^a * 3^b",
        ),
        ("|x^2 - 2^n| = 7", "-x^2 + 7 = -2^a; x^2 + 7 = 2^a"),
        ("x^2 = 49", "x^2 + 1 = 50"),
        ("x^4 + x = 0", "x^4 + x + 1 = 1"),
        ("\\binom{n}{4} = 2^k", "n^4 - 6n^3 + 11n^2 - 6n = 24 * 2^a"),
        ("thue(thueinit(t^4 - 2, 1), -7)", "x^4 - 2y^4 = -7"),
        ("7/2 > |x^3/2 - y^3|", "|x^3 - 2y^3| <= 6"),
    ] {
        assert_eq!(echo(text), expected);
        assert!(reads_back(&text.parse().unwrap()), "{text}");
    }
}

#[test]
fn what_is_beyond_us_is_named_and_a_hint_is_accepted() {
    for (text, cause, hint) in [
        ("2^a + 2^b = 2^c", "common factor", Some("2^0 + 2^b = 2^c")),
        ("x^2 = 2^a + 2^b", "common factor", Some("x^2 = 2^0 + 2^b")),
        (
            "x^2 + x + 1 = y^n",
            "unknown base",
            Some("x^2 + x + 1 = 2^n"),
        ),
        (
            "2^a + 3^b = 5^c + 7",
            "four terms",
            Some("2^0 + 3^b = 5^c + 7"),
        ),
        ("x^2 = 2^n + 3^n + 6^n", "four terms", None),
        ("x^200 + 7 = 2^n", "limit of 100", Some("x^100 + 7 = 2^n")),
        (
            "2^2x - 3^2y = 55",
            "degree is 1",
            Some("2^(2x) - 3^(2y) = 55"),
        ),
        ("2^x + 3^y = z^2, gcd(x,y) = 1", "two unknowns", None),
    ] {
        let error = text.parse::<Problem>().unwrap_err();
        assert!(error.cause().contains(cause), "{text}: {error}");
        assert_eq!(error.suggestions(), Vec::from_iter(hint), "{text}");
        assert!(hint.is_none_or(|hint| hint.parse::<Problem>().is_ok()));
    }
}

#[test]
fn nothing_is_dropped_or_glued_on() {
    for text in [
        "y = x^3 + 2",
        "n = x^2 + 7 = 2^n",
        "f(t) = x^3 + 2 = 10",
        "f(x,y) = x^3 + y^3 - 2",
        "z = 2^a - 3^b - 5",
        "x^3-2y^3\t5",
        "x^3-2y^3\t-5",
        "x^2+7\t-5",
        "x^3-2y^3 5",
        "x^3-2y^3. 5",
        "x^3-2y^3 2^3",
        "(x-y)(x^2+y^2) 5",
        "x^3-2y^3 = 2^a\t5",
        "x^3-2y^3 = 5 (2)",
        "(2) x^2 + 7 = 2^n",
        "[5]\t3^x + 4^y = 5^z",
        "(12) \\quad -x^2 + 7 = 3^n",
        "\\frac{x^2+7}23 = 2^n",
        "\\binom{n}{0} + 2^a = 3^b",
        "\\binom{\\pm n}{2} = 3^b",
        "x^3-2y^3 = 2^n, (x,y) = 10",
        "Eq(x**2 + 7, 2**n) + (1)",
        "Eq(x**2 + 7, 2**n, 3)",
        "x^3-2y^3 = 5 \\quad (2)x",
        "$x^3-2y^3 = 2^a$ 3",
        "x^3-2y^3 = 2^a \\\\ 3^b",
        "x^3-2y^3 = 2^n, gcd(x,n) = 1",
        "x^2+7 = 2^n, gcd(x,y) = 1",
        "x^2 + y - y + 7 = 2^n",
        "x^2 + 7 = 2^n 1^m",
        "2^a ± 3^b = ±1",
        "x^2 + 7 = 2^{e_1} 3^{e1}",
    ] {
        assert!(text.parse::<Problem>().is_err(), "{text}: {}", echo(text));
    }
    let member = Draft::parse_member("k = x^3-2y^3", 'k', 6).unwrap();
    assert_eq!(member.finish().unwrap().to_string(), "x^3 - 2y^3 = 6");
    assert!(Draft::parse_member("x^3 - 2 \\cdot y^3", 'd', 6).is_err());
    for text in [
        "x^3 + y^3 - 2",
        "2^a - 3^b = 5",
        "x = x^3 - 6",
        "x^2 + 7 = 6^n",
    ] {
        assert!(
            Draft::parse(text)
                .unwrap()
                .with_right_side(None, &[3])
                .unwrap()
                .finish()
                .is_err(),
            "{text}"
        );
    }
}

#[test]
fn a_refusal_names_the_cause_and_the_column() {
    for (text, cause, column) in [
        ("x^3 - 3xy^2 + 2y^3 = 2017^n", "only x^2 + xy - 2y^2", 1),
        ("(2x+3y)^3", "only 2x + 3y", 1),
        ("(x+y)y^2 = 2^n", "only xy + y^2", 1),
        ("x^2 + 2x + 1 = 2^n", "only x + 1", 1),
        ("x^2 - 2y^2", "Pell", 1),
        ("x^3 + xy + y^3", "not homogeneous", 5),
        ("x^3 - 2y^3 = 0", "must not be", 14),
        ("x^2 + 7 = 2^x", "both an unknown and an exponent", 13),
        ("x^2 + 7 = 2^(n^2)", "must be linear", 13),
        ("x^2 + 7 = 2^(5-n)", "cannot be subtracted", 13),
        ("x^3 + y^3 = 2^n + 3^m", "four terms", 1),
        ("x^3 + y^3 = 2^n + 1", "not homogeneous", 17),
        ("2^n x^2 + 1 = 3^m", "an unknown times a power", 1),
        ("x^2 + 7 = 2^n7", "subscript or a factor", 14),
        ("x^2 + 7 = 2ⁿ²", "subscript or a factor", 13),
        ("x^3 - 2y^3 = 2^z13^z2", "subscript or a factor", 21),
        ("x^3 + y^3 = 9007199254740997^n", "below 2^53", 13),
        ("x³ − 1.5y³", "not an integer", 6),
        ("x^3 + 2/y", "denominator", 9),
        ("x^3 + y^3 + z^3", "third unknown", 13),
        ("x3 - 2y3", "operator is missing", 2),
        ("1 0 0 -2", "operator is missing", 3),
        ("[1,-2]", "from 3 to 101 coefficients", 1),
        ("(x^3 + y^3]", "closing ')'", 11),
        ("x^3 + \\sqrt{2}y^3", "\\sqrt", 7),
        ("|x^3 + 2y^3| = -1", "cannot be negative", 16),
        ("x^2 + 7 = 2^n, n \\geq 4", "no inequality", 18),
        ("solve(x^2 + 7 == 2^n, x)", "'solve' is no part", 1),
        ("pow(x,2) + 7 = 2^n", "only functions", 4),
        ("\\binom{n}{101} = 2^k", "a number up to 100", 10),
        ("a + 2b = c", "written a + b = c", 10),
        ("", "text ends", 1),
        ("x^999999999", "limit", 3),
        ("9^9^9^9", "limit", 5),
        ("(x+y)^99999", "degree is above", 1),
    ] {
        let message = echo(text);
        assert!(
            message.contains(cause) && message.ends_with(&format!("(column {column})")),
            "{text}: {message}"
        );
    }
    let error = "x^3 + y^3 = z^n".parse::<Problem>().unwrap_err();
    assert!(format!("{error:#}").ends_with("\n  x^3 + y^3 = z^n\n              ^"));
}

#[test]
fn a_condition_of_coprimality_is_never_dropped() {
    assert_eq!(echo("x^3 - 2y^3 = 6, gcd(x,y) = 1"), "x^3 - 2y^3 = 6");
    assert_eq!(
        echo("x^3 - 2y^3 = 8*5^n, gcd(x,y) = 1"),
        "x^3 - 2y^3 = ±8 * 5^a"
    );
    // (2, 0) solves this one, so its echo must keep the condition.
    let problem: Problem = "u^3 - 2v^3 = 8 \\quad \\gcd(v,u) = 1".parse().unwrap();
    assert_eq!(problem.to_string(), "u^3 - 2v^3 = 8, gcd(u, v) = 1");
    assert!(problem.is_coprime() && reads_back(&problem));
    assert!("x^3 - 2y^3 = 3^n gcd(x,y) = 12".parse::<Problem>().is_err());
}

#[test]
fn the_limits_refuse_what_is_past_them() {
    let long = [
        "(".repeat(10_000),
        "-".repeat(10_000),
        "2^".repeat(10_000),
        "|".repeat(10_000),
        "\\frac{1}".repeat(9000),
    ];
    for text in long.into_iter().chain([
        "9".repeat(10_001),
        "x+".repeat(60_000),
        "99^99999".into(),
        "9^9999*".repeat(99) + "x",
    ]) {
        assert!(echo(&text).contains("limit"), "{:.30}", text);
    }
    assert!(
        format!("{}x^3 + y^3", "9".repeat(10_000))
            .parse::<Problem>()
            .is_ok()
    );
}

#[test]
fn options_join_the_equation() {
    let with = |text, m: i64| -> Result<Equation, InputError> {
        let problem = Draft::parse(text)?
            .with_multiplier(m.into())?
            .with_primes([3.into()])?
            .finish()?;
        Ok(problem.equations()[0].clone())
    };
    assert_eq!(
        with("x^3+2y^3 = 2^n", 5).unwrap().to_string(),
        "x^3 + 2y^3 = ±5 * 2^a * 3^b"
    );
    assert_eq!(with("x^3+2y^3 = 5", 5), with("x^3+2y^3", 5));
    assert_eq!(with("x^3-7 = -2^n", -1), with("x^3-7 = -2^n", 1));
    assert_eq!(with("x^3-7 = -2^n", 5), with("x^3-7 = -5*2^n", 1));
    assert!(with("x^3-7 = -2^n", -5).is_err());
    assert!(with("x^3+2y^3 = 5", 7).is_err() && with("x^3+2y^3", 0).is_err());
    let member = Draft::parse_member("(x^2+d y^2)y = 2^d", 'd', 3)
        .unwrap()
        .finish()
        .unwrap();
    assert_eq!(member.equations()[0].to_string(), "x^2y + 3y^3 = 8");
    assert_eq!(with("x(x+1)/2", 5), with("x^2+x = 10", 1));

    assert_eq!(parse_primes("{13, 2..7,3}"), Ok(vec![2, 3, 5, 7, 13]));
    assert_eq!(parse_primes(""), Ok(vec![]));
    for bad in [
        "9",
        "1",
        "0",
        "-3",
        "2,x",
        "13..2",
        "24..28",
        "2..9007199254740000",
        "9007199254740997",
        "2.5",
    ] {
        assert!(parse_primes(bad).is_err(), "{bad}");
    }
    for (text, height) in [
        ("1e3", 1000),
        ("2.5E+2", 250),
        ("10^4", 10_000),
        ("1_000", 1000),
        ("7", 7),
    ] {
        assert_eq!(parse_height(text), Ok(Int::from(height)));
    }
    assert!(
        ["0", "-5", "1e-3", "e5", "1e99999999", "inf"]
            .into_iter()
            .all(|bad| parse_height(bad).is_err())
    );
}

#[test]
fn random_text_is_refused_or_read_back_from_its_echo() {
    let pieces: Vec<&str> =
        "x y x^3 y^3 xy^2 x^2 2 7 0 ^ ² ⁿ * / + - ± = ( ) { } [ ] | , _ \\ \\frac 2^n 3^m 6^n (-1)^s +5 é . ; abs( \\binom ⁺ ⁻ Eq( ,(x,y)=1 gcd(x,y)=1 8 alpha +- x_1 \\over"
            .split(' ')
            .collect();
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(10), 0);
    for _ in 0..60_000 {
        let mut words = vec!["x^3", "-", "2", "y^3", "=", "7", "*", "2^n"];
        for _ in 0..rng.u8(1..7) {
            let at = rng.usize(..words.len());
            words.splice(at..at + rng.usize(0..2), [*rng.choice(&pieces).unwrap()]);
        }
        let text = words.concat();
        let _ = (parse_primes(&text), parse_height(&text));
        match text.parse::<Problem>() {
            Ok(problem) => {
                assert!(reads_back(&problem), "{text}: {problem}");
                accepted += 1;
            }
            Err(error) => {
                assert!(format!("{error:#}").contains("column"), "{text}");
                for offer in error.suggestions() {
                    assert!(Draft::parse(offer).and_then(Draft::outline).is_ok());
                }
            }
        }
    }
    assert!(accepted > 100);
}

#[test]
fn a_curve_is_read_as_sage_magma_and_gp_make_it() {
    for (call, equation) in [
        ("EllipticCurve([0,0,1,-7,6])", "y^2 + y = x^3 - 7x + 6"),
        (
            "E = ellinit([1, -1, 0, -79, 289]);",
            "y^2 + xy = x^3 - x^2 - 79x + 289",
        ),
        (
            "EllipticCurve([0,-365]).integral_points()",
            "y^2 = x^3 - 365",
        ),
        (
            "IntegralPoints(EllipticCurve([2,3,5,7,1]));",
            "y^2 + 2xy + 5y = x^3 + 3x^2 + 7x + 1",
        ),
        (
            "E2 = EllipticCurve([0,17]); E2.integral_points()",
            "y^2 = x^3 + 17",
        ),
        (
            "E := EllipticCurve([0,17]); IntegralPoints(E);",
            "y^2 = x^3 + 17",
        ),
        ("EllipticCurve([-(2+3), 1-2])", "y^2 = x^3 - 5x - 1"),
        ("E_1: y^2 = x^3 - x \\tag 3", "y^2 = x^3 - x"),
    ] {
        let [called, typed] = [call, equation].map(|text| text.parse::<Problem>().unwrap());
        assert!(
            !typed.curves().is_empty() && called.curves() == typed.curves(),
            "{call}"
        );
        let again: Problem = called.to_string().parse().unwrap();
        assert_eq!(again.curves(), typed.curves(), "{call}");
    }
    let member = Draft::parse_member("EllipticCurve([0,k])", 'k', -2).and_then(Draft::finish);
    let typed: Problem = "y^2 = x^3 - 2".parse().unwrap();
    assert_eq!(member.unwrap().curves(), typed.curves());
    for call in [
        "EllipticCurve([1,2,3])",
        "ellinit([0,x])",
        "EllipticCurve(x^3-4*x+9-y^2)",
    ] {
        assert!(echo(call).contains("[a4,a6]"), "{call}");
    }
}

#[test]
fn five_bare_numbers_may_be_meant_for_a_curve() {
    let as_curve = |text: &str| text.parse::<Problem>().unwrap().as_curve();
    assert_eq!(
        as_curve("[0, 0, 1, -7, 6]").unwrap(),
        "EllipticCurve([0,0,1,-7,6])"
    );
    for form in [
        "[1,0,0,0,-2] = 1",
        "[1,0,0,0,-2] = 7^a",
        "[3,0,0,0,-2]",
        "x^4 - 2y^4",
    ] {
        assert_eq!(as_curve(form), None, "{form}");
    }
}
