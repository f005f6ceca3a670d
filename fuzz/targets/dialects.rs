#![no_main]

use rijk::Syntax;

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let (choice, text) = input;
    rijk_fuzz::pattern(text, Syntax::ALL[usize::from(choice) % Syntax::ALL.len()]);
});
