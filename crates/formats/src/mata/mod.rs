//! The text formats of Mata and VATA.

mod read;
mod write;

pub(crate) use read::{confidence, read};
pub(crate) use write::write;
