#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| rijk_fuzz::pattern(text, rijk::Syntax::Rust));
