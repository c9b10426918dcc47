//! A binary form of degree 2 or 3 on a lattice of points, with a basis on which it is small.

use thue_mahler_algebra::{Cubic, Int, Point, content, evaluate, projective_roots};

pub(super) type Vector = [Int; 2];

/// A lattice in the plane of another form, and that form on it.
#[derive(Clone, Debug)]
pub(super) struct Plane {
    /// Primitive.
    pub(super) form: Vec<Int>,
    basis: [Vector; 2],
}

/// Two linear forms whose squares add up to a bound on a power of the form.
pub(super) struct Metric([Vector; 2]);

impl Metric {
    fn of(form: &[Int]) -> Metric {
        let bits = 4 * form.iter().map(Int::bits).max().unwrap_or(0) + 32;
        let ([across, along], discriminant) = match form {
            [a, b, c] if a.is_zero() => {
                return Metric([[b.clone(), c.clone()], [Int::ZERO, b.clone()]]);
            }
            [a, b, c] => (
                [[Int::ZERO, Int::ONE], [2 * a, b.clone()]],
                b * b - 4 * a * c,
            ),
            _ => {
                let cubic = Cubic([0, 1, 2, 3].map(|i| form[i].clone()));
                (
                    cubic.chart_at(&cubic.near_real_zero(bits)),
                    3 * cubic.discriminant(),
                )
            }
        };
        let root = (&discriminant.abs() << 32).root(2);
        Metric([across.map(|c| c * &root), along.map(|c| &c << 16)])
    }

    fn product(&self, [x, y]: &Vector, [z, w]: &Vector) -> Int {
        self.0
            .iter()
            .map(|linear| evaluate(linear, x, y) * evaluate(linear, z, w))
            .sum()
    }
}

impl Plane {
    /// The whole plane of a primitive form.
    pub(super) fn whole(form: &[Int]) -> Plane {
        Plane {
            form: form.to_vec(),
            basis: [[Int::ONE, Int::ZERO], [Int::ZERO, Int::ONE]],
        }
    }

    /// The same form on itself, so that its points are given in its own coordinates.
    pub(super) fn detached(&self) -> Plane {
        Plane::whole(&self.form)
    }

    pub(super) fn discriminant(&self) -> Int {
        match &self.form[..] {
            [a, b, c] => b * b - 4 * a * c,
            cubic => Cubic([0, 1, 2, 3].map(|i| cubic[i].clone())).discriminant(),
        }
    }

    /// The point of the outer plane with these coordinates.
    pub(super) fn point(&self, i: &Int, j: &Int) -> Point {
        let [x, y] = self.vector(i, j);
        Point::new(x, y)
    }

    fn vector(&self, i: &Int, j: &Int) -> Vector {
        [0, 1].map(|c| i * &self.basis[0][c] + j * &self.basis[1][c])
    }

    /// On the span of two vectors, and the content that was divided out there.
    fn on(&self, [[p, r], [q, s]]: [Vector; 2]) -> (Plane, Int) {
        let form = match &self.form[..] {
            [a, b, c] => vec![
                evaluate(&self.form, &p, &r),
                2 * a * &p * &q + b * (&p * &s + &q * &r) + 2 * c * &r * &s,
                evaluate(&self.form, &q, &s),
            ],
            cubic => Cubic([0, 1, 2, 3].map(|i| cubic[i].clone()))
                .substitute(&[[p.clone(), q.clone()], [r.clone(), s.clone()]])
                .0
                .into(),
        };
        let divisor = content(&form);
        (
            Plane {
                form: form.iter().map(|c| c / &divisor).collect(),
                basis: [self.vector(&p, &r), self.vector(&q, &s)],
            },
            divisor,
        )
    }

    /// On the points that reduce to `root` modulo p.
    fn near(&self, [x, y]: &Vector, p: &Int) -> (Plane, Int) {
        let other = if y.is_zero() {
            [Int::ZERO, p.clone()]
        } else {
            [p.clone(), Int::ZERO]
        };
        self.on([other, [x.clone(), y.clone()]])
    }

    /// The part of the lattice that reduces to a root modulo p.
    pub(super) fn at_root(&self, root: &Vector, p: &Int) -> Plane {
        self.near(root, p).0
    }

    /// The form of the order that is maximal at p (Davenport and Heilbronn).
    pub(super) fn maximal_at(mut self, p: &Int) -> Plane {
        while let Some((root, _)) = projective_roots(&self.form, p)
            .into_iter()
            .find(|(_, is_simple)| !is_simple)
        {
            match self.near(&root, p) {
                (larger, divisor) if (p * p).divides(&divisor) => self = larger,
                _ => break,
            }
        }
        self
    }

    /// The same lattice with Gauss's reduced basis, and roughly how many times longer the second
    /// vector is.
    pub(super) fn reduced(&self) -> (Plane, i64) {
        let metric = Metric::of(&self.form);
        let [mut short, mut long] = Plane::whole(&[]).basis;
        let (mut of_short, mut mixed, mut of_long) = (
            metric.product(&short, &short),
            metric.product(&short, &long),
            metric.product(&long, &long),
        );
        loop {
            let multiple = mixed.rounded_div(&of_short);
            long = [0, 1].map(|c| &long[c] - &multiple * &short[c]);
            of_long = of_long - &multiple * (2 * &mixed - &multiple * &of_short);
            mixed = mixed - multiple * &of_short;
            if of_long >= of_short {
                let skew = (of_long / of_short).root(2).min(Int::from(1 << 20));
                return (self.on([short, long]).0, skew.low_bits() as i64);
            }
            (short, long, of_short, of_long) = (long, short, of_long, of_short);
        }
    }

    /// Each primitive point up to sign with its value, roughly from the smallest value on.
    pub(super) fn small_points(&self) -> impl Iterator<Item = (Point, Int)> + use<> {
        let (plane, skew) = self.reduced();
        // A ring is the rim of a rectangle, 1 thick at its top and `skew` thick at its sides.
        let ring = move |k: i64| {
            let top = (0..=k * skew).map(move |i| (i, k));
            top.chain(
                (1..k).flat_map(move |j| ((k - 1) * skew + 1..=k * skew).map(move |i| (i, j))),
            )
        };
        let mirrored = (1..).flat_map(ring).flat_map(|(i, j)| {
            [(i, j), (-i, j)]
                .into_iter()
                .take(if i == 0 { 1 } else { 2 })
        });
        let coprime = [(1, 0)]
            .into_iter()
            .chain(mirrored)
            .map(|(i, j)| (Int::from(i), Int::from(j)))
            .filter(|(i, j)| i.gcd(j).is_unit());
        coprime
            .map(move |(i, j)| (plane.point(&i, &j), evaluate(&plane.form, &i, &j)))
            .filter(|(_, value)| !value.is_zero())
    }
}
