//! Unicode's properties by name. Names are matched loosely here; a strict engine checks the spelling first.

use std::sync::LazyLock;

use rijk_automata::layout::SymbolSet;
use unicode_script::Script;

use super::{known, lookup};

/// The short names of the general categories, the wider before those inside them.
pub const CATEGORIES: &str =
    "L M N P S Z C Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Co Cn Cs";

/// A name without what Unicode's loose matching ignores: case, blanks, `_` and `-`.
pub fn loose(name: &str) -> String {
    name.chars()
        .filter(|&c| !c.is_ascii_whitespace() && c != '_' && c != '-')
        .collect::<String>()
        .to_lowercase()
}

/// Asks regex-syntax, which would also take a leading `is` and several other kinds of name.
fn value(property: &str, name: &str) -> Option<SymbolSet> {
    let name = loose(name);
    let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '.') && !name.starts_with("is");
    is_plain.then(|| lookup(&format!(r"\p{{{property}{name}}}"))).flatten()
}

/// A general category, by its short or its long name. `Cs` and `C` have the surrogates.
pub fn category(name: &str) -> Option<SymbolSet> {
    match loose(name).as_str() {
        "any" | "ascii" | "assigned" => None,
        "cs" | "surrogate" => Some(SymbolSet::surrogates()),
        "c" | "other" => Some(known(r"\pC").union(&SymbolSet::surrogates())),
        _ => value("gc=", name),
    }
}

/// The characters whose script this is.
pub fn script(name: &str) -> Option<SymbolSet> {
    match loose(name).as_str() {
        "unknown" | "zzzz" => Some(known(r"[\p{Cn}\p{Co}]").union(&SymbolSet::surrogates())),
        _ => value("sc=", name),
    }
}

/// The characters that are used with this script.
pub fn script_extensions(name: &str) -> Option<SymbolSet> {
    value("scx=", name).or_else(|| script(name))
}

/// Whether this is exactly how Unicode spells a script, in full or in four letters.
pub fn is_script_name(name: &str) -> bool {
    is_full_script_name(name) || Script::from_short_name(name).is_some() || ["Qaac", "Qaai"].contains(&name)
}

/// Whether this is a script's long name, and not its code of four letters.
pub fn is_full_script_name(name: &str) -> bool {
    Script::from_full_name(name).is_some()
}

/// A property that a character has or lacks, such as `Alphabetic`; also `Any`, `ASCII` and `Assigned`.
pub fn binary(name: &str) -> Option<SymbolSet> {
    match loose(name).as_str() {
        "any" => Some(SymbolSet::range(0, char::MAX.into())),
        "assigned" => Some(known(r"\p{Assigned}").union(&SymbolSet::surrogates())),
        _ if category(name).is_some() || script(name).is_some() => None,
        _ => value("", name),
    }
}

/// The characters that Unicode had in this version.
pub fn age(version: &str) -> Option<SymbolSet> {
    value("age=", version)
}

/// The block whose name passes `is_wanted`, which also sees the names that some had before Unicode 4.
pub fn block(is_wanted: impl Fn(&str) -> bool) -> Option<SymbolSet> {
    static BLOCKS: LazyLock<Vec<(&str, u32, u32)>> = LazyLock::new(|| {
        // Every block starts at a multiple of 16.
        let starts = (0..=u32::from(char::MAX)).step_by(16).filter_map(char::from_u32);
        let found = starts.filter_map(unicode_blocks::find_unicode_block);
        let mut blocks: Vec<_> = found.map(|block| (block.name(), block.start(), block.end())).collect();
        blocks.dedup();
        blocks.extend([
            ("High Surrogates", 0xD800, 0xDB7F),
            ("High Private Use Surrogates", 0xDB80, 0xDBFF),
            ("Low Surrogates", 0xDC00, 0xDFFF),
            ("Greek", 0x370, 0x3FF),
            ("Cyrillic Supplementary", 0x500, 0x52F),
            ("Combining Marks for Symbols", 0x20D0, 0x20FF),
            ("Private Use", 0xE000, 0xF8FF),
        ]);
        blocks
    });
    BLOCKS.iter().find(|(name, ..)| is_wanted(name)).map(|&(_, first, last)| SymbolSet::range(first, last))
}
