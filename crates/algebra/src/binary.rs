//! Binary forms of any degree.

use crate::form::{Point, content, evaluate, multiply};
use crate::notation::{Notation, homogeneous};
use crate::{Int, determinant};
use std::fmt;

/// The change of variables (x, y) → (px + qy, rx + sy), as [[p, q], [r, s]].
pub type Substitution = [[Int; 2]; 2];

/// a₀xⁿ + a₁xⁿ⁻¹y + … + aₙyⁿ, as its n + 1 coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BinaryForm(pub Vec<Int>);

impl BinaryForm {
    /// n.
    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The value at a point.
    pub fn at(&self, t: &Point) -> Int {
        let (x, y) = t.coordinates();
        evaluate(&self.0, x, y)
    }

    /// The sum of the sizes of the coefficients.
    pub fn length(&self) -> Int {
        self.0.iter().map(Int::abs).sum()
    }

    /// The product of two forms.
    pub fn times(&self, other: &BinaryForm) -> BinaryForm {
        BinaryForm(multiply(&self.0, &other.0))
    }

    /// A form that is not zero, over the gcd of its coefficients.
    pub fn primitive(&self) -> BinaryForm {
        let content = content(&self.0);
        BinaryForm(self.0.iter().map(|c| c / &content).collect())
    }

    /// The form in other variables.
    pub fn substitute(&self, [x, y]: &Substitution) -> BinaryForm {
        let (mut value, mut power_of_y) = (vec![self.0[0].clone()], vec![Int::ONE]);
        for coefficient in &self.0[1..] {
            (value, power_of_y) = (multiply(&value, x), multiply(&power_of_y, y));
            let terms = value.iter_mut().zip(&power_of_y);
            terms.for_each(|(own, other)| own.add_product(coefficient, other));
        }
        BinaryForm(value)
    }

    /// D, which is 0 exactly if a factor is repeated. It is the resultant of the two partial
    /// derivatives over ±nⁿ⁻².
    pub fn discriminant(&self) -> Int {
        let n = self.degree();
        if n < 2 {
            return Int::ONE;
        }
        let by_x = Vec::from_iter((0..n).map(|i| &self.0[i] * (n - i) as i64));
        let by_y = Vec::from_iter((1..=n).map(|i| &self.0[i] * i as i64));
        let shifted = |derivative: &[Int], shift: usize| {
            let mut row = vec![Int::ZERO; 2 * n - 2];
            row[shift..shift + n].clone_from_slice(derivative);
            row
        };
        let rows = [by_x, by_y]
            .map(|derivative| Vec::from_iter((0..n - 1).map(|i| shifted(&derivative, i))));
        let sign = if n % 4 < 2 { 1 } else { -1 };
        sign * determinant(rows.concat()) / Int::from(n as u64).pow(n as u32 - 2)
    }
}

impl<const N: usize> From<[i64; N]> for BinaryForm {
    fn from(coefficients: [i64; N]) -> BinaryForm {
        BinaryForm(coefficients.map(Int::from).into())
    }
}

impl fmt::Display for BinaryForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&homogeneous(&self.0, ["x", "y"], Notation::Plain))
    }
}

/// The substitution that makes the first, and then the second in the form that results.
pub fn composed(first: &Substitution, second: &Substitution) -> Substitution {
    [0, 1].map(|i| [0, 1].map(|j| &first[i][0] * &second[0][j] + &first[i][1] * &second[1][j]))
}
