//! The `solutions` field of a record, written directly. This only makes things fast: through
//! `serde`, looking for characters to escape in its keys and digits took a fifth of a batch's time.

use super::{Quoted, SolutionRecord};
use std::io::Write;
use thue_mahler_algebra::Int;

const TO_MEMORY: &str = "memory can be written to";

/// Appends the key, the list and a comma.
pub(super) fn write(solutions: &[SolutionRecord], out: &mut Vec<u8>) {
    out.extend(br#""solutions":"#);
    list(solutions, solution, out);
    out.push(b',');
}

fn list<T>(items: &[T], write: impl Fn(&T, &mut Vec<u8>), out: &mut Vec<u8>) {
    out.push(b'[');
    for (number, item) in items.iter().enumerate() {
        if number > 0 {
            out.push(b',');
        }
        write(item, out);
    }
    out.push(b']');
}

fn solution(s: &SolutionRecord, out: &mut Vec<u8>) {
    out.extend(br#"{"x":"#);
    quoted(&s.x, out);
    out.extend(br#","y":"#);
    quoted(&s.y, out);
    out.extend(br#","value":"#);
    quoted(&s.value, out);
    out.extend(br#","exponents":"#);
    list(&s.exponents, |&exponent, out| digits(exponent, out), out);
    out.extend(br#","curve":"#);
    match &s.curve {
        Some(Quoted(label)) => write!(out, "\"{label}\"").expect(TO_MEMORY),
        None => out.extend(b"null"),
    }
    out.extend(br#","conductor":"#);
    match &s.conductor {
        Some(conductor) => quoted(conductor, out),
        None => out.extend(b"null"),
    }
    if let Some(part) = s.part {
        out.extend(br#","part":"#);
        digits(part, out);
    }
    if let Some(unknowns) = &s.unknowns {
        out.extend(br#","unknowns":"#);
        // The letters are the user's text.
        serde_json::to_writer(&mut *out, unknowns).expect(TO_MEMORY);
    }
    out.push(b'}');
}

fn digits(n: impl itoa::Integer, out: &mut Vec<u8>) {
    out.extend(itoa::Buffer::new().format(n).as_bytes());
}

fn quoted(Quoted(n): &Quoted<Int>, out: &mut Vec<u8>) {
    out.push(b'"');
    match n.to::<i64>() {
        Some(word) => digits(word, out),
        None => write!(out, "{n}").expect(TO_MEMORY),
    }
    out.push(b'"');
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_serde_reads_is_written_back() {
        let plain =
            r#"{"x":"-1","y":"0","value":"2","exponents":[],"curve":"960ba6","conductor":"960"}"#;
        let full = r#"{"x":"-9223372036854775809","y":"1","value":"7","exponents":[0,12],"curve":null,"conductor":null,"part":1,"unknowns":{"n":"3","\"α":"-4"}}"#;
        for text in ["[]".to_owned(), format!("[{plain},{full}]")] {
            let solutions: Vec<SolutionRecord> = serde_json::from_str(&text).unwrap();
            let mut out = Vec::new();
            write(&solutions, &mut out);
            assert_eq!(out, format!("\"solutions\":{text},").into_bytes());
        }
    }
}
