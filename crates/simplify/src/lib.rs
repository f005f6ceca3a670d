//! Rewrites a regex into a smaller one for the same language. Use it through the `rijk` crate.
//!
//! Terms are built by operators that apply the rules as they go, so state elimination can use them
//! too. Each rule has a file under `rules`, and proposes a replacement for a list of parts.

mod contains;
mod cost;
mod counted;
mod polish;
mod rules;
mod simplifier;

pub use rules::Rule;
pub use simplifier::Simplifier;
