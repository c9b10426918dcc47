//! Seeded tests of the two methods: against brute force, the paper's literal route, and each other.
//! They need only the embedded table.

mod search;
mod search_any_degree;
mod table;

use fastrand::Rng;
use std::collections::BTreeSet;
use std::sync::LazyLock;
use thue_mahler_algebra::{Cubic, Equation, Family, Int, Unknowns};
use thue_mahler_ingest::Tables;
use thue_mahler_solver::{Answer, Method, Options, Solver};

static TABLES: LazyLock<Tables> = LazyLock::new(Tables::embedded);

type Pairs = BTreeSet<(Int, Int)>;

fn equation(text: &str) -> Equation {
    text.parse::<thue_mahler_syntax::Problem>()
        .unwrap()
        .equations()[0]
        .clone()
}

fn solve(equation: &Equation, method: Method, height: Option<Int>) -> Answer {
    let options = Options {
        method,
        height,
        ..Options::default()
    };
    Solver::new(equation.family.clone(), &TABLES)
        .unwrap()
        .solve(&equation.primes, &options, &())
        .unwrap()
}

fn pairs(answer: &Answer) -> Pairs {
    let pairs: Pairs = answer
        .solutions()
        .iter()
        .map(|solution| (solution.x.clone(), solution.y.clone()))
        .collect();
    assert_eq!(
        pairs.len(),
        answer.solutions().len(),
        "a solution is listed twice"
    );
    pairs
}

/// An equation of any of the three kinds, often with a solution and with powers of primes in D.
fn random_equation(size: i64, rng: &mut Rng) -> Equation {
    loop {
        let p = rng.choice([1i64, 1, 1, 2, 3, 5]).unwrap();
        let [a, b, c, d] = [(); 4].map(|()| rng.i64(-size..=size) * p.pow(rng.u32(0..4)));
        let is_affine = rng.u8(0..6) == 0;
        let (x, y) = (rng.i64(-6..=6), if is_affine { 1 } else { rng.i64(-6..=6) });
        let multiplier = match rng.u8(0..4) {
            0 => ((a * x + b * y) * x + c * y * y) * x + d * y * y * y,
            1 => rng.i64(-16..=16),
            _ => 1,
        };
        let unknowns = if is_affine {
            Unknowns::One {
                letter: 'x'.into(),
                either_sign: rng.bool(),
            }
        } else {
            Unknowns::xy()
        };
        if let Ok(family) = Family::of_cubic(Cubic::from([a, b, c, d]), multiplier.into(), unknowns)
        {
            return Equation {
                family,
                primes: [2, 3, 5, 7, 11]
                    .into_iter()
                    .filter(|&p| rng.u64(0..p + 3) < 3)
                    .collect(),
            };
        }
    }
}

/// The definition of a solution, in machine integers.
fn brute_force(equation: &Equation, height: i128) -> Pairs {
    let [a, b, c, d] = equation
        .family
        .as_cubic()
        .0
        .each_ref()
        .map(|n| n.to::<i128>().unwrap());
    let m: i128 = equation.family.multiplier().to().unwrap();
    let is_solution = |&(x, y): &(i128, i128)| {
        let value = a * x * x * x + b * x * x * y + c * x * y * y + d * y * y * y;
        if value == 0 || value % m != 0 {
            return false;
        }
        let mut rest = value / m;
        for p in equation.primes.iter().map(|&p| i128::from(p)) {
            while rest % p == 0 {
                rest /= p;
            }
        }
        match equation.family.unknowns() {
            Unknowns::One { either_sign, .. } => {
                y == 1 && (rest == 1 || (either_sign && rest == -1))
            }
            Unknowns::Two(..) => {
                rest == 1 && (equation.primes.is_empty() || Int::from(x).gcd(&y.into()).is_unit())
            }
        }
    };
    let square = (-height..=height).flat_map(|x| (-height..=height).map(move |y| (x, y)));
    square
        .filter(is_solution)
        .map(|(x, y)| (x.into(), y.into()))
        .collect()
}
