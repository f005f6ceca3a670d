#![no_main]

use rijk::Syntax::{Js, Pcre, Python};

libfuzzer_sys::fuzz_target!(|text: &str| [Python, Pcre, Js]
    .into_iter()
    .for_each(|syntax| rijk_fuzz::pattern(text, syntax)));
