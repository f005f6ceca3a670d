//! JFLAP's XML.

mod read;
mod version7;
mod version8;
mod write;
mod xml;

pub(crate) use read::read;
pub(crate) use write::write;
