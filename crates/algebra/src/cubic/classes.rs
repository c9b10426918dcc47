//! One binary cubic form from each GL2(Z)-class, by reduction theory.
//!
//! A form has a definite quadratic covariant Px² + Qxy + Ry²: its Hessian if D > 0, its real
//! quadratic factor if D < 0. Call the form reduced when 0 ≤ Q ≤ P ≤ R. Every class has a reduced
//! form, and two of them differ by a matrix with entries in {−1, 0, 1}. We keep the greatest.

use crate::{Cubic, small_maps};

/// Coefficients stay far below 2³⁰, so products of four fit.
type Small = [i128; 4];

/// A form from each class with 0 < |D| ≤ `limit`, reducible and imprimitive ones included, in
/// order of |D|.
pub fn classes_up_to(limit: u32) -> Vec<[i64; 4]> {
    let limit = i128::from(limit);
    let mut classes = Vec::new();
    let mut consider = |form: Small| {
        if (1..=limit).contains(&discriminant(form).abs()) && is_chosen(form) {
            classes.push(form.map(|c| c as i64));
        }
    };

    // With a = 0 we have D = b²(c² − 4bd), and a reduced form has 0 ≤ c ≤ b.
    for b in 1..=limit.isqrt() {
        let reach = limit / (b * b);
        for c in 0..=b {
            let (low, high) = ((c * c - reach) / (4 * b), (c * c + reach) / (4 * b));
            (low..=high).for_each(|d| consider([0, b, c, d]));
        }
    }

    // Otherwise 27a⁴ ≤ 16|D|, |b| ≤ 3a/2 + |D|^(1/4) and b² − 3ac ≤ √|D| (Belabas, Math. Comp. 66),
    // and the syzygy 4H³ = G² + 27 D h² at (1, 0) confines G = 2b³ − 9abc + 27a²d, and so d.
    for a in (1..).take_while(|a: &i128| 27 * a.pow(4) <= 16 * limit) {
        let (b_limit, step) = (3 * a / 2 + limit.isqrt().isqrt() + 1, 27 * a * a);
        for b in -b_limit..=b_limit {
            for c in (b * b - limit.isqrt()).div_euclid(3 * a).. {
                let cube = 4 * (b * b - 3 * a * c).pow(3);
                if cube + step * limit < 0 {
                    break;
                }
                let (least, most) = (
                    (cube - step * limit).max(0).isqrt(),
                    (cube + step * limit).isqrt(),
                );
                let offset = 2 * b.pow(3) - 9 * a * b * c;
                for (low, high) in [(-most, -least.max(1)), (least, most)] {
                    let range = -(offset - low).div_euclid(step)..=(high - offset).div_euclid(step);
                    range.for_each(|d| consider([a, b, c, d]));
                }
            }
        }
    }
    classes.sort_unstable_by_key(|&form| {
        let d = discriminant(form.map(i128::from));
        (d.abs(), d, form)
    });
    classes
}

fn discriminant([a, b, c, d]: Small) -> i128 {
    b * b * c * c - 4 * a * c.pow(3) - 4 * b.pow(3) * d - 27 * a * a * d * d + 18 * a * b * c * d
}

/// The least of Q, P − Q and R − P, each times some positive number.
fn margin(form @ [a, b, c, d]: Small) -> i128 {
    if discriminant(form) > 0 {
        let (p, q, r) = (b * b - 3 * a * c, b * c - 9 * a * d, c * c - 3 * b * d);
        q.min(p - q).min(r - p)
    } else {
        let q = b * c - a * d;
        q.min((a - b).pow(2) + a * c - q)
            .min(d * d - a * a + a * c - b * d)
    }
}

/// Whether a form with a positive leading term is the greatest reduced one in its class.
fn is_chosen(form: Small) -> bool {
    if margin(form) != 0 {
        // Inside the fundamental domain, the only other one is its negative.
        return margin(form) > 0;
    }
    let big = Cubic(form.map(Into::into));
    small_maps().all(|map| {
        let image = big
            .substitute(&map)
            .0
            .map(|n| i128::from(n.low_bits() as i64));
        // A form and its negative are reduced together.
        image.max(image.map(|c| -c)) <= form || margin(image) < 0
    })
}
