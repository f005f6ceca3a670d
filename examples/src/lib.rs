//! Nothing but the manual's Rust blocks, which run as documentation tests.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../docs/matching.md")]
#[doc = include_str!("../../docs/groups.md")]
struct Manual;
