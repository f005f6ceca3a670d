//! The regex engines' differences, as data.
//!
//! A [`Dialect`] is one engine's row: what it reads, and the [`Semantics`] by which it matches. Parsers, printers
//! and stages ask the row, and never which engine they have.
//!
//! ```
//! use rijk_dialect::{Dialect, Syntax};
//!
//! let [python, js] = [Syntax::Python, Syntax::Js].map(Dialect::of);
//! assert!(python.text.dollar_skips_final_break && !js.text.dollar_skips_final_break);
//! assert!(js.semantics.rounds_reset_groups);
//! ```
//!
//! Apart from [`Syntax`] and [`Call`], this crate changes in lockstep with the stages.

mod call;
mod cursor;
mod dialect;
mod flags;
mod hooks;
pub mod named;
mod oddity;
pub mod refusal;
mod rows;
mod rules;
mod semantics;
mod step;
mod syntax;
pub mod unicode;
mod versions;

pub use crate::call::Call;
pub use crate::cursor::Cursor;
pub use crate::flags::{Flag, Flags};
pub use crate::hooks::codes::js_unicode;
pub use crate::oddity::Oddity;
pub use crate::rules::*;
pub use crate::semantics::*;
pub use crate::step::{Step, Tail};
pub use crate::syntax::Syntax;
