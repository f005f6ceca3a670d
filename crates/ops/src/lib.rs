//! Operations on languages: the regular and the Boolean ones, quotients, and parts of words.
//!
//! Each function takes the kind of automaton that its construction needs. Two operands are combined over the union
//! of their alphabets, and state names survive. [`Operation`] picks one by name, and converts its operands.
//!
//! ```
//! use rijk_automata::Limits;
//!
//! let limits = Limits::default();
//! let dfa = |pattern: &str| rijk_canonical::minimal_dfa(&rijk_thompson::compile(&pattern.parse()?, &limits)?, &limits);
//! let both = rijk_ops::intersect_by_product(&dfa("(aa)*")?, &dfa("(aaa)*")?, &limits)?;
//! assert_eq!(both.state_count(), 6);
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod boolean;
mod extremal;
mod operation;
mod parts;
mod product;
mod quotient;
mod regular;

pub use boolean::{
    complement, difference, intersect, intersect_by_product, symmetric_difference, union_by_product,
};
pub use extremal::{max, min};
pub use operation::Operation;
pub use parts::{factors, prefixes, reverse, subsequences, suffixes};
pub use quotient::{left_quotient, right_quotient};
pub use regular::{concat, concat_by_lambda, star, union};
