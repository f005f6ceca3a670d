//! Rewrites a regex into a smaller one for the same language, by identities alone.
//!
//! The tree is rebuilt from its leaves with operators that try each [`Rule`] as they go. Each rule has a file, and
//! proposes a replacement for a list of parts. State elimination can use the same operators, through a [`Simplifier`].
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_parse::Syntax;
//!
//! let simple = rijk_simplify::simplify(&"aa*b|aa*c".parse()?, Syntax::Rust, &Limits::default())?;
//! assert_eq!(simple.to_string(), "a+[bc]");
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod arena;
mod contains;
mod counted;
mod polish;
mod rules;
mod simplifier;

use rijk_automata::{Limits, Result};
use rijk_parse::{Regex, Syntax};

pub use crate::rules::Rule;
pub use crate::simplifier::Simplifier;

/// A smaller regex for the same language, by identities alone; `syntax` says what is short. The
/// work is bounded by a constant plus a linear pass.
pub fn simplify(regex: &Regex, syntax: Syntax, limits: &Limits) -> Result<Regex> {
    regex.refuse_extended("simplification")?;
    let run = |limits: &Limits| {
        let mut simplifier = Simplifier::new(syntax, Rule::ALL);
        let root = simplifier.rewrite(regex, &limits.meter("simplification"))?;
        let root = simplifier.fold_repeats(root);
        Ok(simplifier.finish(root, regex.alphabet()))
    };
    limits.timed("simplify", run, |regex| (regex.node_count(), "nodes"))
}
