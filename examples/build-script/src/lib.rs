//! A matcher and a scanner that build.rs has written. They need neither `std` nor an allocator.
//!
//! ```
//! use rijk_example_build_script::password::is_match;
//! use rijk_example_build_script::tokens::{Rule, scan};
//!
//! assert!(is_match(b"correct horse 7") && !is_match(b"pass1234word"));
//!
//! let rules: Result<Vec<Rule>, usize> = scan(b"let letter=1").map(|token| Ok(token?.rule)).collect();
//! assert_eq!(rules, Ok(vec![Rule::Let, Rule::Space, Rule::Name, Rule::Sign, Rule::Number]));
//! assert_eq!(scan(b"1 + ?").last(), Some(Err(4)));
//! ```
#![no_std]

/// At least eight characters, with a digit and without 1234.
pub mod password {
    include!(concat!(env!("OUT_DIR"), "/password.rs"));
}

/// The tokens of a calculator.
pub mod tokens {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}
