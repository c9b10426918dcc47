//! A table in any format, packed or not.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| thue_mahler_ingest::fuzzing::table(bytes));
