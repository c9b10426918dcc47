//! A problem as a JSON object.

use super::comments::is_comment;
use super::names::{Meaning, Meanings};
use super::numbers::{self, of_kind, spelt_out};
use super::text;
use crate::{Draft, parse_integer, parse_primes};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::fmt::Display;
use thue_mahler_algebra::{Form, Int};

/// Every pair, also when a key is repeated. Raw values keep every digit of a number.
struct Object<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Object(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Object<'de>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(pair) = map.next_entry()? {
            self.0.push(pair);
        }
        Ok(self)
    }
}

impl<'a> Object<'a> {
    fn parse(text: &'a str) -> Result<Object<'a>, String> {
        let mut objects = serde_json::Deserializer::from_str(text).into_iter::<Object>();
        let object = objects.next().ok_or("bad JSON")?;
        let object = object.map_err(|error| {
            let place = if text.contains('\n') {
                " of the object"
            } else {
                ""
            };
            format!("bad JSON: {error}{place}").replace(" at line 1 column", " at column")
        })?;
        let rest = text[objects.byte_offset()..]
            .trim_start_matches(',')
            .trim_start();
        if !rest.is_empty() && !is_comment(rest) {
            return Err(format!(
                "bad JSON: more text follows the object, at column {}",
                objects.byte_offset() + 1
            ));
        }
        Ok(object)
    }

    fn keys(&self) -> Vec<&str> {
        self.0.iter().map(|(key, _)| key.trim()).collect()
    }
}

pub(super) fn is_object(text: &str) -> bool {
    text.strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with(['"', '}']) || rest.contains(':'))
}

/// What the keys mean, and those that mean nothing.
pub(super) fn keys(text: &str) -> (Meanings, Vec<String>) {
    let object = Object::parse(text).unwrap_or(Object(Vec::new()));
    let keys = object.keys();
    let meanings = Meanings::of(&keys);
    let ignored = meanings.ignored(&keys);
    (meanings, ignored)
}

fn within<E: Display>(key: &'static str) -> impl Fn(E) -> String {
    move |error| format!("in \"{key}\": {error}")
}

pub(super) fn draft(text: &str) -> Result<Draft, String> {
    let object = Object::parse(text)?;
    let meanings = Meanings::of(&object.keys());
    if let Some(meaning) = meanings.contested() {
        return Err(format!("the key \"{}\" is given twice", meaning.name()));
    }
    let get = |meaning| {
        let value = meanings.position(meaning).map(|i| object.0[i].1);
        value.filter(|value| value.get() != "null")
    };
    let kind = get(Meaning::Kind).map_or(String::new(), typed);
    let primes = get(Meaning::Primes)
        .map_or(Ok(Vec::new()), primes)
        .map_err(within("primes"))?;

    let mut draft = match (get(Meaning::Equation), get(Meaning::Form)) {
        (None, None) if meanings.has_coefficients() => {
            let values = meanings.coefficients().map(|i| object.0[i].1);
            of_kind(form(values)?, &kind).map_err(within("kind"))?
        }
        (None, None) => return Err("the object needs \"equation\" or \"form\"".into()),
        (None, Some(value)) => match items(value) {
            None => text::draft(&typed(value)).map_err(within("form"))?,
            Some(items) => {
                of_kind(form(items).map_err(within("form"))?, &kind).map_err(within("form"))?
            }
        },
        (Some(equation), form) => {
            let draft = text::draft(&typed(equation)).map_err(within("equation"))?;
            // A record that we wrote has both. If it was respelt, the rest describes one part of it.
            if kind == "respelt" {
                return Ok(draft.with_all_primes(&primes));
            }
            let form = form.map(stated_form).transpose().map_err(within("form"))?;
            if form.is_some_and(|form| !draft.has_form(&form)) {
                return Err("\"equation\" and \"form\" disagree; give one of them".into());
            }
            draft
        }
    };
    if let Some(multiplier) = get(Meaning::Multiplier) {
        let multiplier = integer(multiplier).map_err(within("multiplier"))?;
        // Our own records hold the multiplier after denominators were cleared.
        let is_restated = !kind.is_empty()
            && draft
                .coefficients()
                .is_some_and(|(_, own, _)| own == multiplier);
        if !is_restated {
            draft = draft
                .with_multiplier(multiplier)
                .map_err(within("multiplier"))?;
        }
    }
    draft
        .with_primes(primes.into_iter().map(Int::from))
        .map_err(within("primes"))
}

fn primes(value: &RawValue) -> Result<Vec<u64>, String> {
    let mut list = String::new();
    for item in items(value).unwrap_or(vec![value]) {
        list.extend([&*spelt_out(&typed(item))?, ","]);
    }
    parse_primes(&list).map_err(|error| error.cause().to_owned())
}

fn integer(value: &RawValue) -> Result<Int, String> {
    if let Ok(plain) = value.get().parse::<i64>() {
        return Ok(plain.into());
    }
    parse_integer(&spelt_out(&typed(value))?).map_err(|error| error.to_string())
}

fn form<'a>(coefficients: impl IntoIterator<Item = &'a RawValue>) -> Result<Form, String> {
    numbers::form(
        coefficients
            .into_iter()
            .map(integer)
            .collect::<Result<_, _>>()?,
    )
}

/// The form in a list of coefficients, or in a string.
fn stated_form(value: &RawValue) -> Result<Form, String> {
    match items(value) {
        Some(items) => form(items),
        None => (text::draft(&typed(value))?.coefficients())
            .map(|(form, ..)| form)
            .ok_or("this is no form".into()),
    }
}

fn items(value: &RawValue) -> Option<Vec<&RawValue>> {
    value
        .get()
        .starts_with('[')
        .then(|| serde_json::from_str(value.get()).ok())?
}

/// A string's content or a number's digits.
fn typed(value: &RawValue) -> String {
    match value.get() {
        text if text.starts_with('"') => serde_json::from_str(text).unwrap_or_else(|_| text.into()),
        text => text.into(),
    }
}
