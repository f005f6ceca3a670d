//! Regexes that are short, and safe to paste.

mod keeping;
mod pasting;
mod short;
