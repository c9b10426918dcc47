//! Seeded tests against brute force. The product tests compare with PARI's `qfminim` too.

use fastrand::Rng;
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use thue_mahler_algebra::{Int, combination, determinant};
use thue_mahler_lattice::Quadratic;
use thue_mahler_lattice::{Ball, Enumeration, Gauge, Lattice, Linear, Part, Region};

fn ints(numbers: &[i64]) -> Vec<Int> {
    numbers.iter().map(|&n| n.into()).collect()
}

fn random_vector(length: usize, size: i64, rng: &mut Rng) -> Vec<i64> {
    (0..length).map(|_| rng.i64(-size..=size)).collect()
}

fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The integer vectors with entries of size at most `reach`.
fn cube(length: usize, reach: i64) -> Vec<Vec<i64>> {
    (0..length).fold(vec![Vec::new()], |starts, _| {
        starts
            .iter()
            .flat_map(|start| (-reach..=reach).map(move |x| [&start[..], &[x]].concat()))
            .collect()
    })
}

fn entries(length: usize) -> Vec<Linear> {
    (0..length).map(Linear::entry).collect()
}

fn plain(forms: &[Linear]) -> Vec<Gauge<'_>> {
    forms.iter().map(|form| Gauge::scaled(form, 0.0)).collect()
}

fn basis(lattice: &Lattice) -> Vec<Vec<Int>> {
    lattice.basis().map(<[Int]>::to_vec).collect()
}

#[test]
fn a_ball_is_empty_exactly_below_the_shortest_vector() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let length = rng.usize(1..=4);
        let (form, modulus) = (
            random_vector(length, 500, &mut rng),
            rng.choice([7i64, 8, 9, 11, 16, 27]).unwrap(),
        );
        let reach = if length < 3 { modulus } else { 5 };
        let members = cube(length, reach)
            .into_iter()
            .filter(|v| dot(v, &form) % modulus == 0);
        let shortest = members
            .map(|v| dot(&v, &v))
            .filter(|&square| square > 0)
            .min()
            .unwrap();
        let mut lattice = Lattice::whole(length);
        assert!(lattice.keep_divisible(
            &Linear::from_iter(ints(&form)),
            &Int::ONE,
            &modulus.into()
        ));
        // The answer does not depend on the basis.
        for _ in 0..2 {
            assert!(Quadratic::of(&basis(&lattice), &(shortest - 1).into()).holds_only_zero());
            assert!(!Quadratic::of(&basis(&lattice), &shortest.into()).holds_only_zero());
            lattice.reduce(&plain(&entries(length)));
        }
    }
    assert!(!Quadratic::of(&[ints(&[2, 4]), ints(&[3, 6])], &Int::ZERO).holds_only_zero());
    assert!(Quadratic::of(&[], &Int::ONE).holds_only_zero());
}

#[test]
fn a_point_planted_just_inside_a_large_ball_is_seen() {
    let mut rng = Rng::with_seed(2);
    for length in 2..=12 {
        let (step, steps) = (Int::from(3).pow(15), 3 * length as u32);
        let modulus = step.pow(steps);
        let mut planted = ints(&random_vector(length, 1 << 50, &mut rng));
        planted[0] = Int::ONE;
        let mut form: Vec<Int> = (0..length)
            .map(|_| (Int::from(rng.u64(..)) * 3 + 1).pow(40).modulo(&modulus))
            .collect();
        form[0] = Int::ZERO;
        form[0] = -Linear::from_iter(form.clone()).at(&planted);
        let (form, mut lattice) = (Linear::from_iter(form), Lattice::whole(length));
        for done in 0..steps {
            assert!(lattice.keep_divisible(&form, &step.pow(done), &step));
            lattice.reduce(&plain(&entries(length)));
        }
        assert_eq!(determinant(basis(&lattice)).abs(), modulus);
        let square = Linear::from_iter(planted.clone()).at(&planted);
        assert!(!Quadratic::of(&basis(&lattice), &square).holds_only_zero());
        assert!(Quadratic::of(&basis(&lattice), &(square - 1)).holds_only_zero());
    }
}

#[test]
fn reduction_copes_with_entries_far_beyond_a_double() {
    let mut rng = Rng::with_seed(3);
    for length in [2, 5, 9] {
        let modulus = Int::from(2).pow(400);
        let form = Linear::from_iter((0..length).map(|_| Int::from(rng.u64(..) | 1).pow(7)));
        let mut lattice = Lattice::whole(length);
        assert!(lattice.keep_divisible(&form, &Int::ONE, &modulus));
        lattice.reduce(&plain(&entries(length)));
        assert_eq!(determinant(basis(&lattice)).abs(), modulus);
        assert!(
            lattice
                .basis()
                .flatten()
                .all(|entry| entry.bits() < 400 / length as u32 + 8)
        );
    }
}

#[test]
fn a_listing_holds_exactly_the_points_of_its_region() {
    const REACH: i64 = 5;
    let (mut rng, mut total) = (Rng::with_seed(4), 0);
    for _ in 0..600 {
        let length = rng.usize(1..=4);
        let (congruence, modulus) = (
            random_vector(length, 9, &mut rng),
            rng.choice([1i64, 2, 4, 5, 9]).unwrap(),
        );
        let (equation, value) = (
            random_vector(length, rng.i64(0..3), &mut rng),
            rng.i64(-2..=2) * rng.i64(0..2),
        );
        let ball = Ball {
            count: rng.usize(0..=length),
            is_balanced: rng.bool(),
        };
        // Many points lie on the very boundary.
        let size = rng.i64(1..=REACH);
        let ranges: Vec<(i64, i64)> = (ball.count..length)
            .map(|_| {
                if value == 0 {
                    (-size, size)
                } else {
                    (rng.i64(-REACH..=0), rng.i64(1..=REACH))
                }
            })
            .collect();
        let is_wanted = |v: &Vec<i64>| {
            let (in_ball, in_cube) = v.split_at(ball.count);
            (dot(v, &congruence) % modulus == 0 && dot(v, &equation) == value)
                && in_ball.iter().map(|x| x.abs()).sum::<i64>() <= size
                && (!ball.is_balanced || in_ball.iter().sum::<i64>() == 0)
                && in_cube
                    .iter()
                    .zip(&ranges)
                    .all(|(x, (low, high))| low <= x && x <= high)
        };
        let expected: BTreeSet<Vec<i64>> =
            cube(length, REACH).into_iter().filter(is_wanted).collect();

        let (forms, side) = (entries(length), rng.f64() + 0.1);
        let gauge = |(i, form)| {
            let Some(&(low, high)) = usize::checked_sub(i, ball.count).map(|i| &ranges[i]) else {
                return Gauge {
                    form,
                    scale: 1.0 / size as f64,
                    shift: 0,
                    centre: 0.0,
                };
            };
            let scale = side * 2.0 / (high - low) as f64;
            Gauge {
                form,
                scale,
                shift: 0,
                centre: scale * (low + high) as f64 / 2.0,
            }
        };
        let region = Region {
            gauges: forms.iter().enumerate().map(gauge).collect(),
            ball,
            side,
        };
        let mut lattice = Lattice::whole(length);
        let sum =
            Linear::from_iter((0..ball.count).map(|_| Int::from(u32::from(ball.is_balanced))));
        if !(lattice.keep_equal(&Linear::from_iter(ints(&equation)), &value.into())
            && lattice.keep_equal(&sum, &Int::ZERO)
            && lattice.keep_divisible(
                &Linear::from_iter(ints(&congruence)),
                &Int::ONE,
                &modulus.into(),
            ))
        {
            assert!(expected.is_empty());
            continue;
        }
        lattice.reduce(&region.gauges);
        let (up_to_sign, count) = (
            value == 0 && rng.bool(),
            if lattice.rank() > 0 { rng.u64(1..4) } else { 1 },
        );
        let (depth, mut found) = (rng.usize(1..=lattice.rank().max(1)), Vec::new());
        for number in 0..count {
            let mut visit = |point: &[Int]| {
                found.push(Vec::from_iter(point.iter().map(|x| x.to::<i64>().unwrap())))
            };
            let listing = Enumeration::new(&lattice, &region, up_to_sign).unwrap();
            assert!(
                listing
                    .run(
                        Part {
                            number,
                            count,
                            depth
                        },
                        &mut visit,
                        &mut |_| ControlFlow::Continue(())
                    )
                    .is_continue()
            );
        }
        if up_to_sign {
            let opposites = found
                .iter()
                .filter(|v| dot(v, v) > 0)
                .map(|v| v.iter().map(|x| -x).collect());
            found.extend(opposites.collect::<Vec<_>>());
        }
        found.sort();
        assert_eq!(found, Vec::from_iter(expected));
        total += found.len();
    }
    assert!(total > 5000, "{total}");
}

#[test]
fn a_basis_that_doubles_cannot_follow_is_refused() {
    let large = 1 << 60;
    let lattice = Lattice::spanned_by(
        vec![ints(&[large, large + 1]), ints(&[large - 1, large])],
        2,
    );
    let forms = entries(2);
    let region = Region {
        gauges: plain(&forms),
        ball: Ball {
            count: 0,
            is_balanced: false,
        },
        side: 1.0,
    };
    assert!(Enumeration::new(&lattice, &region, false).is_none());
}

#[test]
fn of_a_symmetric_coset_one_of_each_pair_is_listed() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..100 {
        // The last entry is 1, and is not measured. So the others have form ≡ 8 modulo 16.
        let form = [random_vector(3, 9, &mut rng), vec![8]].concat();
        let mut lattice = Lattice::whole(4);
        if !(lattice.keep_equal(&Linear::entry(3), &Int::ONE)
            && lattice.keep_divisible(&Linear::from_iter(ints(&form)), &Int::ONE, &16.into()))
        {
            continue;
        }
        let forms = entries(3);
        let region = Region {
            gauges: plain(&forms),
            ball: Ball {
                count: 0,
                is_balanced: false,
            },
            side: 4.0,
        };
        lattice.reduce(&region.gauges);
        let mut found = Vec::new();
        let mut visit = |point: &[Int]| {
            found.extend([1, -1].map(|sign| {
                Vec::from_iter(point[..3].iter().map(|x| sign * x.to::<i64>().unwrap()))
            }))
        };
        let listing = Enumeration::new(&lattice, &region, true).unwrap();
        assert!(
            listing
                .run(Part::WHOLE, &mut visit, &mut |_| ControlFlow::Continue(()))
                .is_continue()
        );
        found.sort();
        assert_eq!(
            found,
            Vec::from_iter(
                cube(3, 4)
                    .into_iter()
                    .filter(|v| (dot(v, &form) + 8) % 16 == 0)
            )
        );
    }
}

#[test]
fn a_coarser_set_and_a_projection_lose_no_point() {
    let (rng, mut lines) = (&mut Rng::with_seed(7), 0);
    for _ in 0..300 {
        // Entries of 80 bits, so that bits are dropped. Every short point is within the cube.
        let (length, unit) = (rng.usize(2..=3), &Int::ONE << 70);
        let mut entry = |i: usize, j: usize| {
            let whole = if i == j {
                rng.i64(900..2000)
            } else {
                rng.i64(-200..200)
            };
            &unit * whole + &unit / rng.i64(2..99)
        };
        let vectors =
            Vec::from_iter((0..length).map(|i| Vec::from_iter((0..length).map(|j| entry(i, j)))));
        let least = |counts: fn(&[i64]) -> bool| {
            let points = cube(length, 3).into_iter().filter(|x| counts(x));
            let images = points.map(|x| combination(&ints(&x), &vectors));
            images
                .map(|v| v.iter().map(|c| c * c).sum::<Int>())
                .min()
                .unwrap()
        };
        let within = |square: &Int| Quadratic::of(&vectors, square);
        let shortest = least(|x| x.iter().any(|&c| c != 0));
        assert!(!within(&shortest).coarser().holds_only_zero());
        assert!(
            within(&(&shortest - (&shortest >> 50)))
                .coarser()
                .holds_only_zero()
        );
        let off_line = least(|x| x[1..].iter().any(|&c| c != 0));
        assert!(!within(&off_line).without_first(1).holds_only_zero());
        assert!(
            !within(&off_line)
                .without_first(1)
                .coarser()
                .holds_only_zero()
        );
        let less = &off_line / 2;
        assert!(within(&less).without_first(1).coarser().holds_only_zero());
        lines += usize::from(shortest <= less);
        if length > 2 {
            let off_plane = least(|x| x[2..].iter().any(|&c| c != 0));
            assert!(!within(&off_plane).without_first(2).holds_only_zero());
            assert!(within(&(&off_plane / 2)).without_first(2).holds_only_zero());
        }
    }
    assert!(lines > 10, "{lines}");
}
