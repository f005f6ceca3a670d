//! Tests that cross stages. The slow, obviously right versions that they compare with are in `oracle`.
#![cfg(test)]

mod ambiguity;
mod course;
mod decisions;
mod dependencies;
mod dialects;
mod exercises;
mod explanations;
mod files;
mod foreign_files;
mod limits;
mod operations;
mod oracle;
mod pasted;
mod pipeline;
mod regexes;
mod released;
mod rewrites;
mod round_trips;
mod support;
mod threads;
mod typed_files;
mod words;
