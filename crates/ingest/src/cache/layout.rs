//! Format version 1. Changing anything here, in `Curve` or in `Splitting` needs a new version.
//!
//! A file is a page with the preamble, the pages of the body, a checksum for each of those, and the
//! header. The header comes last so that the curves can be written while they are being indexed.
//! Each section of the body starts on a page. Numbers are little-endian.

use crate::manifest::Summary;
use serde::{Deserialize, Serialize};
use zerocopy::little_endian::{I64, U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

pub(crate) const MAGIC: [u8; 8] = *b"ThueMahl";
pub(crate) const VERSION: u32 = 1;
pub(crate) const PAGE: usize = 4096;

#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Preamble {
    pub(crate) magic: [u8; 8],
    pub(crate) version: U32,
    /// The number of pages in the body.
    pub(crate) pages: U32,
    pub(crate) header_checksum: U64,
}

/// A stretch of the body, in bytes.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Section {
    pub(crate) start: u64,
    pub(crate) length: u64,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Header {
    pub(crate) blocks: Vec<BlockEntry>,
    /// Every `Curve`, in the order of the labels.
    pub(crate) curves: Section,
    /// A `ClassEntry` for each square class, ascending.
    pub(crate) classes: Section,
    /// A `Key` for each representative.
    pub(crate) keys: Section,
    /// A `Curve` for each j, by square class and then by label.
    pub(crate) representatives: Section,
    pub(crate) prime_sets: Vec<PrimeSetEntry>,
    /// The encoded list of `SourceEntry`, which only `ingest` reads.
    pub(crate) sources: Section,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct BlockEntry {
    pub(crate) number: u32,
    pub(crate) summary: Summary,
    /// A hash of the curves with their labels.
    pub(crate) fingerprint: u64,
    /// Whether the block matched the manifest when it was indexed.
    pub(crate) checked: bool,
}

/// The stretch of representatives that have one square class.
#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct ClassEntry {
    pub(crate) class: I64,
    pub(crate) start: U32,
    pub(crate) end: U32,
}

/// What the solver needs in order to pass over a representative without reading it.
#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Key {
    pub(crate) conductor: U32,
    pub(crate) splitting: U32,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct PrimeSetEntry {
    pub(crate) name: String,
    pub(crate) primes: Vec<u64>,
    pub(crate) assumes_grh: bool,
    pub(crate) count: u64,
    pub(crate) fingerprint: u64,
    /// A `FractionKey` for each j other than 0 and 1728, by square class.
    pub(crate) keys: Section,
    /// The j-invariants as text, `numerator/denominator`.
    pub(crate) fractions: Section,
}

#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct FractionKey {
    pub(crate) class: I64,
    pub(crate) splitting: U32,
    pub(crate) length: U32,
    pub(crate) start: U64,
}

/// A file that has been read, and need not be read again while its stamp stays the same.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SourceEntry {
    pub(crate) path: String,
    pub(crate) stamp: u128,
    pub(crate) is_table: bool,
    pub(crate) warnings: Vec<String>,
}
