//! The words of a language: how many, which, and random ones. Counting and sampling need the feature `words`.

#[cfg(feature = "words")]
mod count;
mod extremes;
mod list;
#[cfg(feature = "words")]
mod sample;
#[cfg(feature = "words")]
mod total;

#[cfg(feature = "words")]
pub use self::total::total;
#[cfg(feature = "words")]
pub use count::{Count, count};
pub(crate) use extremes::shortest_in;
pub use extremes::{longest, shortest};
pub use list::{List, list};
#[cfg(feature = "words")]
pub use sample::{sample, sample_readable};
