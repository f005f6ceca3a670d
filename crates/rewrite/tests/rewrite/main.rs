//! Regexes that are short, and safe to paste.

mod pasting;
mod short;
