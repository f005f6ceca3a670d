//! A section of the document for each stage.

mod backwards;
mod comparison;
mod figures;
mod growth;
mod lambda;
mod minimize;
mod subsets;
mod thompson;
mod tree;

pub(crate) use self::figures::{Narrator, cut};
