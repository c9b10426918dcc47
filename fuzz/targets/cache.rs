//! The cache reader.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(thue_mahler_ingest::fuzzing::cache(bytes)));
