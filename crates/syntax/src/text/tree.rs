//! An equation as it was typed.

use crate::{InputError, MAX_DEGREE};
use smallvec::{SmallVec, smallvec};
use std::ops::Range;
use thue_mahler_algebra::Int;

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) kind: Kind,
    /// Its place in the text, in bytes.
    pub(crate) span: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Number(Int),
    Symbol(String),
    Sum(Vec<Node>),
    Product(Vec<Node>),
    /// A factor by which a product is divided.
    Divisor(Box<Node>),
    Power(Box<Node>, Box<Node>),
    Negated(Box<Node>),
    EitherSign(Box<Node>),
    Absolute(Box<Node>),
    List(Vec<Node>),
}

impl Node {
    pub(crate) fn number(n: impl Into<Int>, span: Range<usize>) -> Node {
        let kind = Kind::Number(n.into());
        Node { kind, span }
    }

    pub(crate) fn refuse(&self, message: impl Into<String>) -> InputError {
        InputError::new(message).at(self.span.clone())
    }

    fn children(&self) -> impl DoubleEndedIterator<Item = &Node> {
        let (first, last): (&[Node], Option<&Node>) = match &self.kind {
            Kind::Number(_) | Kind::Symbol(_) => (&[], None),
            Kind::Sum(nodes) | Kind::Product(nodes) | Kind::List(nodes) => (nodes, None),
            Kind::Power(base, exponent) => (std::slice::from_ref(base), Some(exponent)),
            Kind::Divisor(inner)
            | Kind::Negated(inner)
            | Kind::EitherSign(inner)
            | Kind::Absolute(inner) => (&[], Some(inner)),
        };
        first.iter().chain(last)
    }

    /// This node and all below it, in the order of the text.
    pub(crate) fn walk(&self) -> impl Iterator<Item = &Node> {
        let mut pending: SmallVec<[&Node; 16]> = smallvec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().rev());
            Some(node)
        })
    }

    /// Lets `change` alter each node, after those below it.
    pub(crate) fn rewrite(&mut self, change: &mut impl FnMut(&mut Node)) {
        match &mut self.kind {
            Kind::Number(_) | Kind::Symbol(_) => {}
            Kind::Sum(nodes) | Kind::Product(nodes) | Kind::List(nodes) => {
                nodes.iter_mut().for_each(|node| node.rewrite(change));
            }
            Kind::Power(base, exponent) => {
                base.rewrite(change);
                exponent.rewrite(change);
            }
            Kind::Divisor(inner)
            | Kind::Negated(inner)
            | Kind::EitherSign(inner)
            | Kind::Absolute(inner) => inner.rewrite(change),
        }
        change(self);
    }

    /// The binomial coefficient of this over a number k, as n(n − 1)…(n − k + 1)/k!.
    pub(crate) fn choose(&self, bottom: &Node) -> Result<Kind, InputError> {
        // The top is copied k times, so nesting would make the tree huge.
        const MOST_NODES: usize = 12;
        let count = match &bottom.kind {
            Kind::Number(k) => k
                .to::<i64>()
                .filter(|k| (0..=MAX_DEGREE.into()).contains(k)),
            _ => None,
        };
        let Some(count) = count.filter(|_| self.walk().count() <= MOST_NODES) else {
            return Err(bottom.refuse(format!(
                "a binomial coefficient must have a short top over a number up to {MAX_DEGREE}, like \\binom{{n+1}}{{2}}"
            )));
        };
        let node = |kind| Node {
            kind,
            span: self.span.start..bottom.span.end,
        };
        let number = |n: i64| node(Kind::Number(n.into()));
        if count < 2 {
            return Ok(Kind::Power(self.clone().into(), number(count).into()));
        }
        let lowered = |by: i64| {
            let subtracted = node(Kind::Negated(number(by).into()));
            node(Kind::Sum(vec![self.clone(), subtracted]))
        };
        let mut factors = vec![self.clone()];
        factors.extend((1..count).map(lowered));
        let factorial = node(Kind::Number((1..=count).map(Int::from).product()));
        factors.push(node(Kind::Divisor(factorial.into())));
        Ok(Kind::Product(factors))
    }

    pub(crate) fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Symbol(name) => Some(name),
            _ => None,
        }
    }

    /// The first letter in it.
    pub(crate) fn first_symbol(&self) -> Option<&Node> {
        match self.kind {
            Kind::Symbol(_) => Some(self),
            _ => self.children().find_map(Node::first_symbol),
        }
    }

    /// The first letter in it that is not in an exponent.
    pub(crate) fn first_unknown(&self) -> Option<&Node> {
        match &self.kind {
            Kind::Symbol(_) => Some(self),
            Kind::Power(base, _) => base.first_unknown(),
            _ => self.children().find_map(Node::first_unknown),
        }
    }
}

/// What stands between two sides. A typed > or ≥ is turned round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    AtMost,
    Below,
}

impl Relation {
    /// Whether it holds, if the right side less the left has this sign.
    pub(crate) fn holds(self, sign: i64) -> bool {
        match self {
            Relation::Equal => sign == 0,
            Relation::AtMost => sign >= 0,
            Relation::Below => sign > 0,
        }
    }
}

/// `left = right`, an inequality, or an expression alone.
#[derive(Clone, Debug)]
pub(crate) struct Sides {
    /// The `0 <` or `1 <=` before an inequality.
    pub(crate) lower_bound: Option<(Int, Relation)>,
    pub(crate) left: Node,
    pub(crate) relation: Relation,
    pub(crate) right: Option<Node>,
}

impl Sides {
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Node> {
        [&self.left].into_iter().chain(&self.right)
    }

    pub(crate) fn walk(&self) -> impl Iterator<Item = &Node> {
        self.iter().flat_map(Node::walk)
    }

    /// What is added up on either side.
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Node> {
        self.iter().flat_map(|side| match &side.kind {
            Kind::Sum(terms) => &terms[..],
            _ => std::slice::from_ref(side),
        })
    }

    pub(crate) fn rewrite(&mut self, mut change: impl FnMut(&mut Node)) {
        for side in [&mut self.left].into_iter().chain(&mut self.right) {
            side.rewrite(&mut change);
        }
    }

    /// The first place where this letter stands.
    pub(crate) fn find(&self, letter: &str) -> Option<&Node> {
        self.walk().find(|node| node.name() == Some(letter))
    }

    /// Puts a number in the place of a letter.
    pub(crate) fn assign(&mut self, letter: &str, value: i64) {
        self.rewrite(|node| {
            if node.name() == Some(letter) {
                node.kind = Kind::Number(value.into());
            }
        });
    }

    pub(crate) fn span(&self) -> Range<usize> {
        let (left, right) = (
            &self.left.span,
            &self.right.as_ref().unwrap_or(&self.left).span,
        );
        left.start.min(right.start)..left.end.max(right.end)
    }

    pub(crate) fn refuse(&self, message: impl Into<String>) -> InputError {
        InputError::new(message).at(self.span())
    }
}
