//! A section of the document for each stage.

mod backwards;
mod comparison;
mod derivatives;
mod discovery;
mod equations;
mod figures;
mod growth;
mod lambda;
mod minimize;
mod positions;
mod rival_minimizers;
mod subsets;
mod thompson;
mod tree;

pub(crate) use self::figures::{Narrator, cut};
