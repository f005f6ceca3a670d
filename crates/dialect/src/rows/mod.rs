//! A row for each engine. A row states only where it departs from PCRE2's, or from its nearest kin.

mod dotnet;
mod go;
mod grep;
mod java;
mod js;
mod pcre;
mod python;
mod ruby;
mod rust;
mod shared;

pub(crate) use self::shared::ASCII;
use crate::Dialect;

pub(crate) static ROWS: &[Dialect] = &[
    rust::RUST,
    python::PYTHON,
    pcre::PCRE,
    js::JS,
    js::JS_U,
    js::JS_V,
    java::JAVA,
    dotnet::DOTNET,
    go::GO,
    ruby::RUBY,
    grep::ERE,
    grep::BRE,
];
