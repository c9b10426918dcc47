//! The points that a method found, packed, since a proof can list tens of millions.

use thue_mahler_algebra::Point;
use thue_mahler_ingest::Label;

/// A point, and the first curve of least conductor with its j-invariant if a table names it.
pub(crate) type Hit = (Point, Option<Label>);

/// Keeps each point once, with a label if it has one.
pub(crate) fn merge(hits: &mut Vec<Hit>) {
    hits.sort_by(|a, b| (&a.0, a.1.is_none()).cmp(&(&b.0, b.1.is_none())));
    hits.dedup_by(|a, b| a.0 == b.0);
}

/// A list of hits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hits(Vec<(Packed, Option<Label>)>);

#[derive(Clone, Debug)]
enum Packed {
    Words(i64, i64),
    Large(Box<Point>),
}

impl Packed {
    fn new(t: Point) -> Packed {
        let (x, y) = t.coordinates();
        match (x.to(), y.to()) {
            (Some(x), Some(y)) => Packed::Words(x, y),
            _ => Packed::Large(t.into()),
        }
    }

    fn point(&self) -> Point {
        match self {
            &Packed::Words(x, y) => Point::new(x.into(), y.into()),
            Packed::Large(t) => Point::clone(t),
        }
    }
}

impl Hits {
    /// The hits of all the lists, each once. No list may repeat itself.
    pub(crate) fn union(lists: impl Iterator<Item = Hits>) -> Hits {
        let mut lists: Vec<Hits> = lists.filter(|list| !list.0.is_empty()).collect();
        if lists.len() <= 1 {
            return lists.pop().unwrap_or_default();
        }
        let mut all = lists.iter().flat_map(Hits::iter).collect();
        merge(&mut all);
        all.into_iter().collect()
    }

    fn iter(&self) -> impl Iterator<Item = Hit> {
        self.0.iter().map(|(t, label)| (t.point(), *label))
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = Point> {
        self.0.iter().map(|(t, _)| t.point())
    }

    pub(crate) fn point(&self, number: usize) -> Point {
        self.0[number].0.point()
    }

    pub(crate) fn label(&self, number: usize) -> Option<Label> {
        self.0[number].1
    }
}

impl FromIterator<Hit> for Hits {
    fn from_iter<I: IntoIterator<Item = Hit>>(hits: I) -> Hits {
        let packed = |(t, label): Hit| (Packed::new(t), label);
        Hits(hits.into_iter().map(packed).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_come_back_on_both_sides_of_a_word() {
        let sizes = [0, 1, (1i128 << 63) - 1, 1 << 63, (1 << 63) + 1, 1 << 100];
        let pairs = sizes.into_iter().flat_map(|n| [(n, 1), (-n, 1), (1, n)]);
        let points = Vec::from_iter(pairs.map(|(x, y)| Point::new(x.into(), y.into())));
        let hits = Hits::from_iter(points.iter().map(|t| (t.clone(), None)));
        assert_eq!(Vec::from_iter(hits.points()), points);
    }
}
