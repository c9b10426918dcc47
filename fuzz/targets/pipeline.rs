//! `pipeline.toml`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(thue_mahler_pipeline::Pipeline::parse(
    bytes,
    "file".as_ref()
)));
