//! Operations on languages. Use it through the `rijk` crate.
//!
//! Two operands are combined over the union of their alphabets, and state names survive.

mod boolean;
mod extremal;
mod parts;
mod product;
mod quotient;
mod regular;

pub use boolean::{complement, difference, intersect, symmetric_difference, union_by_product};
pub use extremal::{max, min};
pub use parts::{factors, prefixes, reverse, subsequences, suffixes};
pub use quotient::{left_quotient, right_quotient};
pub use regular::{concat, star, union};
