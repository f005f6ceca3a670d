//! A row for each engine. A row states only where it departs from PCRE2's, or from its nearest kin. A version is a
//! function that makes its changes to a row.

pub(crate) mod dotnet;
pub(crate) mod go;
pub(crate) mod grep;
pub(crate) mod java;
pub(crate) mod js;
pub(crate) mod pcre;
pub(crate) mod python;
pub(crate) mod ruby;
pub(crate) mod rust;
mod shared;

pub(crate) use self::shared::ASCII;
