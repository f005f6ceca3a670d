//! A row for each language.

#[cfg(feature = "csharp")]
mod csharp;
#[cfg(feature = "go")]
mod go;
#[cfg(feature = "java")]
mod java;
#[cfg(any(feature = "javascript", feature = "typescript"))]
mod javascript;
#[cfg(feature = "php")]
mod php;
#[cfg(feature = "python")]
mod python;
#[cfg(feature = "ruby")]
mod ruby;
#[cfg(feature = "rust")]
mod rust;

use crate::language::Language;

pub(crate) const ALL: &[Language] = &[
    #[cfg(feature = "python")]
    python::PYTHON,
    #[cfg(feature = "javascript")]
    javascript::JAVASCRIPT,
    #[cfg(feature = "typescript")]
    javascript::TYPESCRIPT,
    #[cfg(feature = "typescript")]
    javascript::TSX,
    #[cfg(feature = "java")]
    java::JAVA,
    #[cfg(feature = "go")]
    go::GO,
    #[cfg(feature = "rust")]
    rust::RUST,
    #[cfg(feature = "ruby")]
    ruby::RUBY,
    #[cfg(feature = "php")]
    php::PHP,
    #[cfg(feature = "csharp")]
    csharp::CSHARP,
];
