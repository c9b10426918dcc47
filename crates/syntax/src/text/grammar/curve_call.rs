//! A curve as Sage, Magma and GP make it from its coefficients.

use super::Parser;
use crate::InputError;
use crate::text::lexer::Token;
use crate::text::tree::{Kind, Node, Relation, Sides};
use thue_mahler_algebra::Int;

const COEFFICIENTS: &str = "a curve is made from [a1,a2,a3,a4,a6] or [a4,a6]; or give its equation alone, as in y^2 = x^3 - 4x + 9";

impl Parser<'_> {
    /// The Weierstrass equation of `EllipticCurve([…])` or `ellinit([…])`, whose points may be asked for.
    pub(super) fn curve_call(&mut self, variable: Option<&str>) -> Result<Sides, InputError> {
        let is_argument = self.eat(Token::PointsFunction);
        if is_argument {
            self.expect(Token::Open, "a bracket after IntegralPoints")?;
        }
        self.expect(Token::Curve, "EllipticCurve")?;
        self.expect(Token::Open, "a bracket")?;
        if !self.eat(Token::Open) {
            return Err(self.refuse(COEFFICIENTS));
        }
        let list = self.list()?;
        for _ in 0..2 + usize::from(is_argument) {
            self.expect(Token::Close, "a closing bracket")?;
        }
        self.eat(Token::PointsMethod);
        if let Some(name) = variable.filter(|_| self.peek(0) != Token::End) {
            self.points_of_variable(name)?;
        }
        weierstrass(&list).ok_or_else(|| list.refuse(COEFFICIENTS))
    }

    /// A second statement, `IntegralPoints(E)` or `E.integral_points()`.
    fn points_of_variable(&mut self, name: &str) -> Result<(), InputError> {
        self.eat(Token::Stop);
        if self.eat(Token::PointsFunction) {
            self.expect(Token::Open, "a bracket after IntegralPoints")?;
            self.expect_variable(name)?;
            return self.expect(Token::Close, "a closing bracket");
        }
        self.expect_variable(name)?;
        self.expect(Token::PointsMethod, ".integral_points()")
    }
}

/// y² + a1 xy + a3 y = x³ + a2 x² + a4 x + a6. A letter in the list can be the parameter of a family.
fn weierstrass(list: &Node) -> Option<Sides> {
    let Kind::List(entries) = &list.kind else {
        return None;
    };
    if list
        .walk()
        .any(|node| matches!(node.name(), Some("x" | "y")))
    {
        return None;
    }
    let node = |kind| Node {
        kind,
        span: list.span.clone(),
    };
    let number = |n: i64| Node::number(n, list.span.clone());
    let zero = number(0);
    let [a1, a2, a3, a4, a6] = match &entries[..] {
        [a4, a6] => [&zero, &zero, &zero, a4, a6],
        [a1, a2, a3, a4, a6] => [a1, a2, a3, a4, a6],
        _ => return None,
    };
    let [x, y] = ["x", "y"].map(|name| node(Kind::Symbol(name.into())));
    let power = |base: &Node, n| node(Kind::Power(base.clone().into(), number(n).into()));
    let left = [
        Some(power(&y, 2)),
        term(a1, vec![x.clone(), y.clone()]),
        term(a3, vec![y.clone()]),
    ];
    let right = [
        Some(power(&x, 3)),
        term(a2, vec![power(&x, 2)]),
        term(a4, vec![x.clone()]),
        term(a6, Vec::new()),
    ];
    let sum = |terms: &[Option<Node>]| joined(terms.iter().flatten().cloned().collect(), Kind::Sum);
    Some(Sides {
        lower_bound: None,
        left: sum(&left),
        relation: Relation::Equal,
        right: Some(sum(&right)),
    })
}

/// A coefficient times some factors, as one would write it. `None` if it is 0.
fn term(coefficient: &Node, mut factors: Vec<Node>) -> Option<Node> {
    match &coefficient.kind {
        Kind::Number(n) if n.is_zero() => return None,
        Kind::Number(n) if *n == Int::ONE && !factors.is_empty() => {}
        Kind::Negated(size) => {
            return Some(Node {
                kind: Kind::Negated(term(size, factors)?.into()),
                span: coefficient.span.clone(),
            });
        }
        _ => factors.insert(0, coefficient.clone()),
    }
    Some(joined(factors, Kind::Product))
}

/// One node alone, or several under `kind`, at the place of the first.
fn joined(mut nodes: Vec<Node>, kind: fn(Vec<Node>) -> Kind) -> Node {
    if nodes.len() == 1 {
        return nodes.remove(0);
    }
    Node {
        span: nodes[0].span.clone(),
        kind: kind(nodes),
    }
}
