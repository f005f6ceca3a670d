//! The words of a language: how many, which, and a random one.

mod count;
mod extremes;
mod list;
mod sample;

pub use count::{Count, count, total};
pub use extremes::{longest, shortest};
pub use list::{List, list};
pub use sample::{sample, sample_readable};
