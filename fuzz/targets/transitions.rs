#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| rijk_fuzz::file(bytes, rijk::formats::Format::Transitions));
