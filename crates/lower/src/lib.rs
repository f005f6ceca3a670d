//! What a pattern's tree means, in two passes.
//!
//! [`Meaning::of`] settles all that depends on the engine: case, calls, `\R`, and the lookbehinds that it rejects.
//! Groups, greed and order are still there. [`Meaning::language`] then forgets them, and keeps which strings
//! match: an anchor or an atomic group becomes lookarounds, and a backreference an alternative for each text that its
//! group can hold.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_dialect::Syntax;
//! use rijk_lower::Meaning;
//! use rijk_syntax::Ast;
//! use rijk_terms::Term;
//!
//! let limits = Limits::default();
//! let ast = Ast::parse(r#"(['"]).\1"#, Syntax::Python, "", &limits)?;
//! let (terms, root) = Meaning::of(&ast, &limits)?.language(&limits)?;
//! assert!(matches!(&terms[root], Term::Union(one_for_each_quote) if one_for_each_quote.len() == 2));
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! This crate changes in lockstep with the stages.

mod anchors;
mod extended;
mod language;
mod meaning;
mod width;

pub use crate::anchors::Anchors;
pub use crate::extended::extended_language;
pub use crate::language::Origins;
pub use crate::meaning::{Meaning, Part, PartId, Shape};
pub use crate::width::Width;
