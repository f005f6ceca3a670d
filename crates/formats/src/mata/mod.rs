//! The text formats of Mata and VATA.

mod fado;
mod read;
mod write;

pub(crate) use read::{confidence, read};
pub(crate) use write::write;
