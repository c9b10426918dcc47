//! Differential tests against PARI/GP.

use crate::support::{gp, needs};
use fastrand::Rng;
use thue_mahler::{Method, Solver};
use thue_mahler_algebra::{
    Cubic, Int, Point, Weierstrass, classes_up_to, conductor_exponent, twist_minimal_exponent,
};

#[test]
fn conductor_exponents_agree_with_elllocalred() {
    let (mut rng, mut script, mut expected) = (Rng::with_seed(1), String::new(), String::new());
    for _ in 0..6000 {
        let p = Int::from(
            rng.choice([2i64, 2, 2, 3, 3, 5, 7, 1031, 9_007_199_254_740_881])
                .unwrap(),
        );
        let mut random = |most: u32| rng.i64(-30..=30) * p.pow(rng.u32(0..=most));
        let curve = Weierstrass([2, 3, 4, 6, 9].map(&mut random));
        let form = Cubic([4; 4].map(&mut random));
        let t = Point::new(random(2), random(2).abs() + 1);
        if curve.discriminant().is_zero() || form.discriminant().is_zero() || form.at(&t).is_zero()
        {
            continue;
        }
        let (c4, c6) = form.invariants_at(&t);
        script += &format!(
            "print(elllocalred(ellinit({curve}), {p})[1], \" \", vecmin([elllocalred(ellinit(\
             [-27*({c4})*d^2, -54*({c6})*d^3]), {p})[1] | d <- [1, -1, {p}, -{p}]]))\n"
        );
        expected += &format!(
            "{} {}\n",
            conductor_exponent(&curve, &p),
            twist_minimal_exponent(&form, &t, &p)
        );
    }
    let found = needs!(gp(&script));
    assert_eq!(found.lines().count(), expected.lines().count());
    for ((theirs, ours), question) in found.lines().zip(expected.lines()).zip(script.lines()) {
        assert_eq!(ours, theirs, "{question}");
    }
}

#[test]
fn thue_equations_agree_with_thue() {
    let (mut rng, mut script, mut expected) = (Rng::with_seed(2), String::new(), String::new());
    let solver = Solver::embedded().method(Method::Search);
    for _ in 0..150 {
        let ([a, b, c, d], x, y) = (
            [
                rng.i64(1..4),
                rng.i64(-5..6),
                rng.i64(-5..6),
                rng.i64(-5..6),
            ],
            rng.i64(-6..7),
            rng.i64(-6..7),
        );
        let m = ((a * x + b * y) * x + c * y * y) * x + d * y * y * y;
        let Ok(answer) = solver.solve(&format!("[{a},{b},{c},{d}] = {m}")) else {
            continue;
        };
        let mut pairs: Vec<_> = answer.solutions().iter().map(|s| [&s.x, &s.y]).collect();
        pairs.sort();
        expected += &format!("{pairs:?}\n");
        script += &format!("print(Set(thue(thueinit(Pol([{a},{b},{c},{d}]), 1), {m})))\n");
    }
    assert!(script.lines().count() > 120);
    assert_eq!(needs!(gp(&script)), expected);
}

/// By Delone and Faddeev, cubic fields correspond to the irreducible classes that are maximal.
#[test]
fn the_maximal_irreducible_classes_are_the_cubic_fields() {
    let script = format!(
        "ours = [Pol(f) | f <- {:?}, f[1] && polisirreducible(Pol(f))];\n\
         ours = [polredabs(f) | f <- ours, nfdisc(f) == poldisc(f)];\n\
         theirs = [polredabs(f) | f <- concat(nflist(\"S3\", [1, 3000]), nflist(\"C3\", [1, 3000]))];\n\
         print([#ours == #theirs, Set(ours) == Set(theirs), #ours > 500])\n",
        classes_up_to(3000)
    );
    assert_eq!(needs!(gp(&script)), "[1, 1, 1]\n");
}
