//! What the name of a column or of a JSON key means.

pub(super) const KNOWN: &str =
    "equation, form or a, b, c, d, and multiplier (m, rhs) and primes (S)";

/// The names of the coefficients, from the first.
const LETTERS: [&str; 4] = ["a", "b", "c", "d"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Coefficient(usize),
    Equation,
    Form,
    Multiplier,
    Primes,
    /// In our own records, without which x² + 7 would be read as (x² + 7y²)y.
    Kind,
}

const FULL_NAMES: [(&str, Meaning); 5] = [
    ("equation", Meaning::Equation),
    ("form", Meaning::Form),
    ("multiplier", Meaning::Multiplier),
    ("primes", Meaning::Primes),
    ("kind", Meaning::Kind),
];

/// Each counts only where the full name is absent.
const OTHER_NAMES: [(&str, Meaning); 7] = [
    ("m", Meaning::Multiplier),
    ("rhs", Meaning::Multiplier),
    ("right side", Meaning::Multiplier),
    ("right-hand side", Meaning::Multiplier),
    ("S", Meaning::Primes),
    ("coefficients", Meaning::Form),
    ("coeffs", Meaning::Form),
];

impl Meaning {
    pub(super) fn name(self) -> &'static str {
        match self {
            Meaning::Coefficient(i) => LETTERS.get(i).copied().unwrap_or("a coefficient"),
            _ => FULL_NAMES
                .iter()
                .find(|known| known.1 == self)
                .map_or("", |known| known.0),
        }
    }
}

/// The meanings of the names in one header or object.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Meanings {
    /// That of each name, if it has one.
    pub(super) each: Vec<Option<Meaning>>,
    /// Whether one of them is known by another name than its full one.
    pub(super) has_other_name: bool,
}

impl Meanings {
    pub(super) fn of(names: &[&str]) -> Meanings {
        let has = |wanted: &str| names.contains(&wanted);
        let find = |known: &[(&str, Meaning)], name: &str| {
            let found = known
                .iter()
                .find(|known| known.0.eq_ignore_ascii_case(name));
            found.map(|known| known.1)
        };
        // Beside a, b, c and d, D is the discriminant and M a measure. Beside r, s is a signature.
        let has_small_letters = LETTERS.into_iter().all(has);
        let is_something_else = |name: &str| match name {
            "S" => false,
            "s" => has("S") || has("r"),
            _ => has_small_letters && matches!(name.as_bytes(), [b'A'..=b'Z']),
        };
        let full = |name: &&str| {
            let letter = LETTERS
                .iter()
                .position(|letter| letter.eq_ignore_ascii_case(name));
            let meaning = letter
                .map(Meaning::Coefficient)
                .or_else(|| find(&FULL_NAMES, name));
            meaning.filter(|_| !is_something_else(name))
        };
        let mut each: Vec<Option<Meaning>> = names.iter().map(full).collect();
        let other = |(i, name): (usize, &&str)| {
            let meaning = find(&OTHER_NAMES, name)?;
            (!each.contains(&Some(meaning)) && !is_something_else(name)).then_some((i, meaning))
        };
        let others: Vec<(usize, Meaning)> = names.iter().enumerate().filter_map(other).collect();
        for &(i, meaning) in &others {
            each[i] = Some(meaning);
        }
        // Some of the letters alone are no coefficients.
        if !(0..LETTERS.len()).all(|i| each.contains(&Some(Meaning::Coefficient(i)))) {
            for meaning in &mut each {
                meaning.take_if(|meaning| matches!(meaning, Meaning::Coefficient(_)));
            }
        }
        Meanings {
            each,
            has_other_name: !others.is_empty(),
        }
    }

    pub(super) fn position(&self, meaning: Meaning) -> Option<usize> {
        self.each.iter().position(|own| *own == Some(meaning))
    }

    pub(super) fn has(&self, meaning: Meaning) -> bool {
        self.position(meaning).is_some()
    }

    /// Where the coefficients stand, from the first.
    pub(super) fn coefficients(&self) -> impl Iterator<Item = usize> + Clone {
        (0..).map_while(|i| self.position(Meaning::Coefficient(i)))
    }

    pub(super) fn has_coefficients(&self) -> bool {
        self.has(Meaning::Coefficient(0))
    }

    /// Whether a problem may stand in one cell.
    pub(super) fn has_text(&self) -> bool {
        self.has(Meaning::Equation) || self.has(Meaning::Form)
    }

    /// A meaning that two names claim.
    pub(super) fn contested(&self) -> Option<Meaning> {
        let repeated = |(i, meaning): (usize, &Option<Meaning>)| {
            meaning.filter(|meaning| self.position(*meaning) != Some(i))
        };
        self.each.iter().enumerate().find_map(repeated)
    }

    /// Those of the names that mean nothing.
    pub(super) fn ignored(&self, names: &[&str]) -> Vec<String> {
        (names.iter().zip(&self.each))
            .filter(|(name, meaning)| meaning.is_none() && !name.is_empty())
            .map(|(name, _)| (*name).to_owned())
            .collect()
    }
}
