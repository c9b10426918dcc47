//! The binary encoding of small records. `bincode` is unmaintained, so only this module names it.

use bincode::config::{Config, standard};
use serde::{Serialize, de::DeserializeOwned};

/// The limit stops a false length from asking for all of memory.
fn config() -> impl Config {
    standard()
        .with_fixed_int_encoding()
        .with_limit::<{ 1 << 28 }>()
}

/// The bytes of a record.
pub fn encode(record: &impl Serialize) -> Vec<u8> {
    bincode::serde::encode_to_vec(record, config()).expect("plain data has an encoding")
}

/// The record, if `bytes` begins with one.
pub fn decode<T: DeserializeOwned>(mut bytes: &[u8]) -> Option<T> {
    take(&mut bytes)
}

/// The same, and leaves in `bytes` what follows the record.
pub fn take<T: DeserializeOwned>(bytes: &mut &[u8]) -> Option<T> {
    let (record, length) = bincode::serde::decode_from_slice(bytes, config()).ok()?;
    *bytes = &bytes[length..];
    Some(record)
}
