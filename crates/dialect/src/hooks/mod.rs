//! The differences that are easier said in code than in data. A row names the ones that its engine needs.

pub(crate) mod codes;
pub(crate) mod digits;
pub(crate) mod names;
pub(crate) mod posix;
pub(crate) mod properties;
