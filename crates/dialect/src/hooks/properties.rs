//! Hooks for `\p{…}`: the names that each engine knows, and how exactly they must be spelled.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Result};

use super::posix;
use crate::flags::{Flag, Flags};
use crate::refusal::{lacking, malformed};
use crate::unicode::folding::Folding;
use crate::unicode::properties::{
    CATEGORIES, age, binary, block, category, is_full_script_name, is_script_name, loose, script,
    script_extensions,
};
use crate::unicode::{known, lookup};

/// The long names of the general categories, and their other aliases.
const LONG_CATEGORIES: &str = "LC Cased_Letter Close_Punctuation Combining_Mark Connector_Punctuation Control \
    Currency_Symbol Dash_Punctuation Decimal_Number Enclosing_Mark Final_Punctuation Format Initial_Punctuation \
    Letter Letter_Number Line_Separator Lowercase_Letter Mark Math_Symbol Modifier_Letter Modifier_Symbol \
    Nonspacing_Mark Number Open_Punctuation Other Other_Letter Other_Number Other_Punctuation Other_Symbol \
    Paragraph_Separator Private_Use Punctuation Separator Space_Separator Spacing_Mark Surrogate Symbol \
    Titlecase_Letter Unassigned Uppercase_Letter cntrl digit punct";

/// The binary properties of ECMAScript, each followed by its aliases.
const JS_BINARY: &str = "ASCII ASCII_Hex_Digit AHex Alphabetic Alpha Any Assigned Bidi_Control Bidi_C \
    Bidi_Mirrored Bidi_M Case_Ignorable CI Cased Changes_When_Casefolded CWCF Changes_When_Casemapped CWCM \
    Changes_When_Lowercased CWL Changes_When_NFKC_Casefolded CWKCF Changes_When_Titlecased CWT \
    Changes_When_Uppercased CWU Dash Default_Ignorable_Code_Point DI Deprecated Dep Diacritic Dia Emoji \
    Emoji_Component EComp Emoji_Modifier EMod Emoji_Modifier_Base EBase Emoji_Presentation EPres \
    Extended_Pictographic ExtPict Extender Ext Grapheme_Base Gr_Base Grapheme_Extend Gr_Ext Hex_Digit Hex \
    IDS_Binary_Operator IDSB IDS_Trinary_Operator IDST ID_Continue IDC ID_Start IDS Ideographic Ideo \
    Join_Control Join_C Logical_Order_Exception LOE Lowercase Lower Math Noncharacter_Code_Point NChar \
    Pattern_Syntax Pat_Syn Pattern_White_Space Pat_WS Quotation_Mark QMark Radical Regional_Indicator RI \
    Sentence_Terminal STerm Soft_Dotted SD Terminal_Punctuation Term Unified_Ideograph UIdeo Uppercase Upper \
    Variation_Selector VS White_Space WSpace space XID_Continue XIDC XID_Start XIDS";

/// The properties of strings, which need the `v` flag.
const JS_SEQUENCES: &str = "Basic_Emoji Emoji_Keycap_Sequence RGI_Emoji RGI_Emoji_Flag_Sequence \
    RGI_Emoji_Modifier_Sequence RGI_Emoji_Tag_Sequence RGI_Emoji_ZWJ_Sequence";

/// The binary properties that Java takes after `Is`, beyond the names of POSIX.
const JAVA_BINARY: &str = "ALPHABETIC ASSIGNED IDEOGRAPHIC JOIN_CONTROL JOINCONTROL LOWERCASE UPPERCASE \
    NONCHARACTER_CODE_POINT NONCHARACTERCODEPOINT WHITE_SPACE WHITESPACE";

/// Those that came with Java 21.
const JAVA_EMOJI: &str =
    "EMOJI EMOJI_COMPONENT EMOJI_MODIFIER EMOJI_MODIFIER_BASE EMOJI_PRESENTATION EXTENDED_PICTOGRAPHIC";

/// Java's own names, with their characters in Rust's syntax.
const JAVA_CLASSES: &[(&str, &str)] = &[
    ("LC", r"\p{LC}"),
    ("LD", r"[\pL\d]"),
    ("L1", r"[\x00-\xFF]"),
    ("javaLowerCase", r"\p{Lowercase}"),
    ("javaUpperCase", r"\p{Uppercase}"),
    ("javaTitleCase", r"\p{Lt}"),
    ("javaAlphabetic", r"\p{Alphabetic}"),
    ("javaIdeographic", r"\p{Ideographic}"),
    ("javaDigit", r"\d"),
    ("javaDefined", r"\p{Assigned}"),
    ("javaLetter", r"\pL"),
    ("javaLetterOrDigit", r"[\pL\d]"),
    ("javaJavaIdentifierStart", r"[\pL\p{Nl}\p{Pc}\p{Sc}]"),
    ("javaJavaIdentifierPart", r"[\pL\p{Nl}\p{Pc}\p{Sc}\d\p{Mn}\p{Mc}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]"),
    ("javaUnicodeIdentifierStart", r"[\p{ID_Start}\x{2E2F}]"),
    ("javaUnicodeIdentifierPart", r"[\p{ID_Continue}\x{2E2F}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]"),
    ("javaIdentifierIgnorable", r"[\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]"),
    ("javaSpaceChar", r"\pZ"),
    ("javaWhitespace", r"[\pZ\t-\r\x1C-\x1F--[\xA0\x{2007}\x{202F}]]"),
    ("javaISOControl", r"\p{Cc}"),
    ("javaMirrored", r"\p{Bidi_Mirrored}"),
];

const JAVA_POSIX: &str = "ASCII Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit";

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

fn unknown() -> Error {
    malformed("this Unicode property is not known to the engine, or is spelled otherwise there")
}

/// For a name that the engine has.
fn no_table() -> Error {
    Error::unsupported("rijk has no exact table of this Unicode property")
}

/// A category by its exact short name. An engine that folds no named class still widens those of one case.
fn short_category(name: &str, flags: Flags) -> Option<SymbolSet> {
    let is_widened = flags.has(Flag::IgnoreCase) && lists("Lu Ll Lt", name);
    lists(CATEGORIES, name).then(|| category(if is_widened { "LC" } else { name }))?
}

/// For PCRE2 10.`MINOR`.
pub(crate) fn pcre<const MINOR: u8>(name: &str, flags: Flags) -> Result<SymbolSet> {
    let flags = if MINOR < 45 { Flags::NONE } else { flags };
    let missing =
        || if name.rsplit([':', '=']).next().is_some_and(is_script_name) { no_table() } else { unknown() };
    let extended = |name: &str| Some(script(name)?.union(&script_extensions(name)?));
    let name = loose(name);
    if let Some((property, value)) = name.split_once([':', '=']) {
        return match property {
            "sc" | "script" => script(value).ok_or_else(missing),
            "scx" | "scriptextensions" => extended(value).ok_or_else(missing),
            "bc" | "bidiclass" => Err(no_table()),
            _ => Err(unknown()),
        };
    }
    let short = CATEGORIES.split(' ').find(|short| short.eq_ignore_ascii_case(&name));
    let found = match name.as_str() {
        "l&" | "lc" => category("LC"),
        "xan" => lookup(r"[\pL\pN]"),
        "xsp" | "xps" => lookup(r"[\s\x{180E}]"),
        "xwd" if MINOR < 43 => lookup(r"[\pL\pN_]"),
        "xwd" => lookup(r"[\pL\pN\p{Mn}\p{Pc}]"),
        "xuc" => lookup(r"[$@`\xA0-\x{10FFFF}]"),
        // PCRE2's Bidi_Mirrored has only the characters that another one mirrors.
        "assigned" | "hyphen" | "bidim" | "bidimirrored" => None,
        _ if short.is_some() => short.and_then(|short| short_category(short, flags)),
        _ if name.starts_with("other") => None,
        _ => extended(&name).or_else(|| binary(&name)),
    };
    found.ok_or_else(|| if name.starts_with("bidi") { no_table() } else { missing() })
}

/// Names are spelled exactly, and a script has no extensions.
pub(crate) fn pcre_before_10_40(name: &str, flags: Flags) -> Result<SymbolSet> {
    match name {
        _ if is_full_script_name(name) => script(name).ok_or_else(no_table),
        _ if lists(CATEGORIES, name) || lists("Any L& Xan Xps Xsp Xuc Xwd", name) => pcre::<40>(name, flags),
        _ => Err(unknown()),
    }
}

pub(crate) fn js(name: &str, _: Flags) -> Result<SymbolSet> {
    let is_category = |name: &str| lists(CATEGORIES, name) || lists(LONG_CATEGORIES, name);
    let is_script = |name: &str| is_script_name(name) && !lists("Unknown Zzzz", name);
    let found = match name.split_once('=') {
        Some(("General_Category" | "gc", value)) if is_category(value) => category(value),
        Some(("Script" | "sc", value)) if is_script(value) => script(value),
        Some(("Script_Extensions" | "scx", value)) if is_script(value) => script_extensions(value),
        None if is_category(name) => category(name),
        None if lists(JS_BINARY, name) => binary(name),
        _ => return Err(unknown()),
    };
    found.ok_or_else(no_table)
}

pub(crate) fn js_sets(name: &str, flags: Flags) -> Result<SymbolSet> {
    if lists(JS_SEQUENCES, name) { Err(no_table()) } else { js(name, flags) }
}

pub(crate) fn java<const VERSION: u8>(name: &str, flags: Flags) -> Result<SymbolSet> {
    let flags = flags.with(Flag::IgnoreCase, VERSION >= 15 && flags.has(Flag::IgnoreCase));
    if VERSION < 15 && name.contains("javaUnicodeIdentifier") {
        return Err(no_table());
    }
    let named_block = |name: &str| block(|known| loose(known) == loose(name));
    let unicode_posix = |name: &str| posix::unicode(&name.to_lowercase()).ok();
    let found = match (name.split_once('='), name.strip_prefix("In"), name.strip_prefix("Is")) {
        (Some((property, value)), ..) => match property.to_lowercase().as_str() {
            "sc" | "script" => script(value),
            "blk" | "block" => named_block(value),
            "gc" | "general_category" => java_class(value, flags),
            _ => None,
        },
        (_, Some(name), _) => named_block(name),
        (.., Some(name)) => match name.to_uppercase().as_str() {
            "LETTER" | "CONTROL" | "PUNCTUATION" => category(name),
            "TITLECASE" => category("Lt"),
            "HEX_DIGIT" | "HEXDIGIT" => unicode_posix("xdigit"),
            upper if lists(JAVA_BINARY, upper) || VERSION >= 21 && lists(JAVA_EMOJI, upper) => binary(name),
            "ALNUM" | "BLANK" | "DIGIT" | "GRAPH" | "PRINT" | "WORD" => unicode_posix(name),
            _ if VERSION < 9 => java_class(name, flags).or_else(|| script(name)),
            _ => unicode_posix(name).or_else(|| java_class(name, flags)).or_else(|| script(name)),
        },
        _ if flags.has(Flag::Unicode) => unicode_posix(name).or_else(|| java_class(name, flags)),
        _ => java_class(name, flags),
    };
    let set = found.ok_or_else(unknown)?;
    let cases = || [r"\p{Lowercase}", r"\p{Uppercase}", r"\p{Lt}"].map(known);
    let is_one_case = flags.has(Flag::IgnoreCase) && cases().contains(&set);
    Ok(if is_one_case { SymbolSet::union_all(&cases()) } else { set })
}

fn java_class(name: &str, flags: Flags) -> Option<SymbolSet> {
    match JAVA_CLASSES.iter().find(|(known, _)| *known == name) {
        Some((_, class)) => lookup(class),
        None if name == "all" => binary("any"),
        None if lists(JAVA_POSIX, name) => {
            posix::pcre::<43>(&name.to_lowercase(), flags.with(Flag::Native, true)).ok()
        }
        None => short_category(name, flags),
    }
}

pub(crate) fn dotnet(name: &str, flags: Flags) -> Result<SymbolSet> {
    let Some(name) = name.strip_prefix("Is") else { return short_category(name, flags).ok_or_else(unknown) };
    // .NET has the blocks of the first plane that Unicode 4.0 had.
    let is_old = |set: &SymbolSet| {
        set.has_surrogates() || age("4.0").is_some_and(|old| !old.intersection(set).is_empty())
    };
    let set = block(|known| known.replace(' ', "") == name && known != "Cyrillic Supplementary");
    let set = set.filter(|set| set.first_from(0x1_0000).is_none() && is_old(set)).ok_or_else(unknown)?;
    Ok(if flags.has(Flag::IgnoreCase) { Folding::Mutual.close(&set) } else { set })
}

pub(crate) fn dotnet_since_5(name: &str, flags: Flags) -> Result<SymbolSet> {
    let set = dotnet(name, flags)?;
    // A block and its complement are each folded by themselves, and not alike in all of these versions.
    match name.starts_with("Is") && flags.has(Flag::IgnoreCase) {
        true => Err(lacking("a named block where case is ignored; write its range")),
        false => Ok(set),
    }
}

pub(crate) fn go(name: &str, _: Flags) -> Result<SymbolSet> {
    match name {
        "Any" => binary(name).ok_or_else(unknown),
        "C" => Ok(known(r"[\pC--\p{Cn}]")),
        "Cn" | "Unknown" => Err(unknown()),
        _ if is_full_script_name(name) => script(name).ok_or_else(no_table),
        _ => short_category(name, Flags::NONE).ok_or_else(unknown),
    }
}

/// A name is looked up with only its first letter in upper case, so no script of several words is found.
pub(crate) fn go_since_1_25(name: &str, _: Flags) -> Result<SymbolSet> {
    let name = loose(name);
    let capitalized: String =
        name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect();
    match name.as_str() {
        "any" | "ascii" | "assigned" => binary(&name).ok_or_else(unknown),
        "unknown" => Err(unknown()),
        _ if is_full_script_name(&capitalized) => script(&name).ok_or_else(no_table),
        _ => category(&name).ok_or_else(unknown),
    }
}

pub(crate) fn ruby<const WORDS_HAVE_JOINERS: bool>(name: &str, _: Flags) -> Result<SymbolSet> {
    let name = loose(name);
    let found = match name.split_once('=') {
        Some(("age", version)) => age(version),
        Some(("graphemeclusterbreak", _)) => return Err(no_table()),
        Some(_) => None,
        None if name == "punct" => category("P"),
        None => posix::ruby::<WORDS_HAVE_JOINERS>(
            if name == "xposixpunct" { "punct" } else { &name },
            Flags::NONE,
        )
        .ok()
        .or_else(|| category(&name))
        .or_else(|| script(&name))
        .or_else(|| binary(&name))
        .or_else(|| block(|known| name.strip_prefix("in") == Some(&loose(known)))),
    };
    found.ok_or_else(unknown)
}
