//! Patterns in source files.

mod edits;
mod languages;

use rijk_sources::{Found, Language, scan};

fn language(extension: &str) -> &'static Language {
    Language::of_path(format!("file.{extension}").as_ref()).unwrap()
}

fn found(extension: &str, code: &str) -> Vec<Found> {
    scan(code, language(extension), &[]).found
}
