//! A section of the document for each stage.

mod backwards;
mod comparison;
mod determinize;
mod expression;
mod figures;

pub(crate) use self::figures::{Narrator, cut};
