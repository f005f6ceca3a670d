//! Verdicts and words, against enumeration and the product of minimal DFAs.

mod decisions;
mod overlap;
mod words;
