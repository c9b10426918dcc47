//! A problem is written out as the equation that is solved.

use fastrand::Rng;
use thue_mahler_algebra::Notation;
use thue_mahler_syntax::{Draft, Problem};

/// Whether the problem's echo, in each notation, reads back as the same problem.
pub(crate) fn reads_back(problem: &Problem) -> bool {
    [
        Notation::Plain,
        Notation::Code,
        Notation::Unicode,
        Notation::Latex,
    ]
    .into_iter()
    .all(|notation| {
        let again = problem.written(notation).parse::<Problem>();
        again.is_ok_and(|again| {
            again.equations() == problem.equations() && again.kind() == problem.kind()
        })
    })
}

#[test]
fn the_echo_keeps_letters_factors_and_signs() {
    for (text, primes, expected) in [
        ("x**2+7==2**n", &[][..], "x^2 + 7 = 2^n"),
        ("x^2+7=2^n", &[3], "x^2 + 7 = 2^n * 3^a"),
        ("a^3-2b^3", &[2, 3], "a^3 - 2b^3 = ±2^c * 3^d"),
        ("x*(x-y)*y", &[2], "x(x - y)y = ±2^a"),
        ("[1,0,0,-2] = 3^{e_{1}+1}", &[], "x^3 - 2y^3 = 3^(e_1 + 1)"),
        ("|x^3-2y^3| = 1", &[], "x^3 - 2y^3 = ±1"),
        ("x**3 + y**3 - 2", &[], "x^3 + y^3 = 2"),
        ("x = x^3 - 6", &[], "-x^3 + x = -6"),
        ("y = x^3 + 2", &[5], "x^3 + 2 = 5^a"),
        ("\\frac{a(a+1)}{2} = 2^b - 1", &[], "a(a + 1)/2 = 2^b - 1"),
        ("3^{4a+1} = 2b^2 + 1", &[], "3^(4a + 1) = 2b^2 + 1"),
        ("2^a - 3^b - 5", &[], "2^a - 3^b - 5 = 0"),
        ("c = a + b", &[2, 3], "c = a + b"),
        ("a + b = c, gcd(a,b,c) = 1", &[2, 3], "a + b = c"),
        ("2ⁿ⁺¹ – 7 = x²", &[], "2^(n + 1) - 7 = x^2"),
        ("3²ⁿ − 2ᵐ⁻¹ = 17", &[], "3^(2n) - 2^(m - 1) = 17"),
        ("\\binom{n}{2} = 2^k - 1", &[], "n(n - 1)/2 = 2^k - 1"),
        ("\\binom n3 = 2^k", &[], "n(n - 1)(n - 2)/6 = 2^k"),
        ("binomial(x, 2) == 3^k", &[], "x(x - 1)/2 = 3^k"),
        ("Eq(E + q) = 30", &[], "Eq(E + q) = 30"),
        ("F(x,y) = x^3 - 2y^3 = 1", &[], "x^3 - 2y^3 = 1"),
        ("(2) * x^2 + 7 = 3^n", &[], "2x^2 + 7 = 3^n"),
        ("9(xy + 2)", &[], "9xy = -18"),
        ("2(x^3 - 2y^3 + 1) = 14", &[], "2x^3 - 4y^3 = 12"),
    ] {
        let problem = Draft::parse(text)
            .unwrap()
            .with_right_side(None, primes)
            .unwrap()
            .finish()
            .unwrap();
        assert_eq!(problem.to_string(), expected);
    }
}

#[test]
fn the_echo_has_the_multiplier_even_where_a_shifted_equation_is_solved() {
    for (text, expected) in [
        ("x^3", "x^3 = 8"),
        ("|x^3|", "x^3 = ±8"),
        ("x^2/2 = ±1", "x^2 = ±16"),
    ] {
        let draft = Draft::parse(text).unwrap().with_multiplier(8.into());
        assert_eq!(draft.unwrap().finish().unwrap().to_string(), expected);
    }
}

#[test]
fn a_product_is_echoed_in_factors_only_if_they_are_what_is_solved() {
    let factors = [
        "2",
        "(-3)",
        "(1/2)",
        "x",
        "y^2",
        "(x + 1)",
        "(x - y)",
        "(x^2 + 7)",
        "(xy + 2)",
        "(x^3 - 2y^3)",
        "(x^3 - 2y^3 + 1)",
        "(x^2 + 2^n)",
    ];
    let right_sides = [
        "",
        "= 0",
        "= 6",
        "= -6",
        "= ±6",
        "= 5/2",
        "= 3^m",
        "= 3^m - 1",
        "= x",
    ];
    let (mut rng, mut in_factors) = (Rng::with_seed(11), 0);
    for _ in 0..5000 {
        let left = Vec::from_iter((0..rng.u8(2..4)).map(|_| rng.choice(factors).unwrap()));
        let text = left.join("*") + rng.choice(right_sides).unwrap();
        let primes = &[5, 11][..rng.usize(0..3)];
        let problem = Draft::parse(&text)
            .and_then(|draft| draft.with_right_side(None, primes))
            .and_then(Draft::finish);
        let Ok(problem) = problem else { continue };
        let echo = problem.to_string();
        let again: Problem = echo.parse().unwrap();
        assert_eq!(again.equations(), problem.equations(), "{text}: {echo}");
        in_factors += usize::from(problem.is_about_values() && echo.contains(")("));
    }
    assert!(in_factors > 100, "{in_factors}");
}

/// Signs, sums, products and powers, with brackets round every part.
fn nested(depth: u32, rng: &mut Rng) -> String {
    const LEAVES: [&str; 9] = ["x", "y", "x^3", "y^3", "1", "2", "7", "2^n", "3^m"];
    if depth == 0 {
        return rng.choice(LEAVES).unwrap().to_owned();
    }
    let [first, second] = [depth - 1, rng.u32(..depth)].map(|depth| nested(depth, rng));
    match rng.u8(..10) {
        0..2 => format!("-({first})"),
        2 => format!("({first}) + ({second})"),
        3 => format!("({second}) - ({first})"),
        4 => format!("({first}) * ({second})"),
        5 => format!("({second}) * ({first})"),
        6 => format!("({first})^{}", rng.u8(1..4)),
        7 => format!("({first}) / {}", rng.u8(1..4)),
        8 => format!("±({first})"),
        _ => first,
    }
}

#[test]
fn nested_signs_and_brackets_read_back_from_their_echo() {
    let (rng, mut accepted) = (&mut Rng::with_seed(12), 0);
    for _ in 0..20_000 {
        let [left, right] = [rng.u32(1..5), rng.u32(..3)].map(|depth| nested(depth, rng));
        let text = format!("{left} = {right}");
        let primes = &[5, 11][..rng.usize(0..3)];
        let problem = Draft::parse(&text)
            .and_then(|draft| draft.with_right_side(None, primes))
            .and_then(Draft::finish);
        let Ok(problem) = problem else { continue };
        assert!(reads_back(&problem), "{text}: {problem}");
        accepted += 1;
    }
    assert!(accepted > 1000, "{accepted}");
}
