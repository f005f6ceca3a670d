//! Rust's `regex` crate.

use rijk::Call::*;
use rijk::Syntax;

use crate::language::*;

pub(super) const RUST: Language = Language {
    name: "Rust",
    extensions: &["rs"],
    grammar: || tree_sitter_rust::LANGUAGE.into(),
    syntax: Syntax::Rust,
    hints: &["Regex"],
    calls: &[Search, All],
    values: Values {
        regexes: &[],
        strings: &["string_literal", "raw_string_literal"],
        holes: &[],
        keeps_cr: false,
        sequences: &[],
        operators: &[],
        join: "",
        wrappers: &["parenthesized_expression", "reference_expression", "try_expression"],
        members: &["field_expression"],
    },
    names: Names {
        kinds: &["identifier", "field_identifier", "shorthand_field_identifier"],
        scopes: &[
            "block",
            "function_item",
            "closure_expression",
            "for_expression",
            "match_arm",
            "declaration_list",
        ],
        definitions: &[
            ("const_item", "name", "value"),
            ("static_item", "name", "value"),
            ("let_declaration", "pattern", "value"),
        ],
        locals: &[
            ("parameter", "pattern"),
            ("closure_parameters", ""),
            ("for_expression", "pattern"),
            ("match_pattern", ""),
            ("let_condition", "pattern"),
        ],
        assignments: &[("assignment_expression", "left")],
    },
    library: Library {
        // The body of a macro is only tokens, in which a call is a path before parentheses.
        invocations: &["call_expression", "token_tree"],
        imports: &["use_declaration"],
        aliases,
        has_packages: false,
        functions: &[
            function("Regex.new", 0, None, None),
            function("RegexBuilder.new", 0, None, None),
            function("regex.Regex.new", 0, None, None),
            function("regex.RegexBuilder.new", 0, None, None),
            function("bytes.Regex.new", 0, None, None),
            function("regex.bytes.Regex.new", 0, None, None),
        ],
        methods: &[
            ("find_iter", All),
            ("captures_iter", All),
            ("replace_all", All),
            ("replacen", All),
            ("split*", All),
            ("is_match*", Search),
            ("find*", Search),
            ("captures*", Search),
            ("replace", Search),
        ],
        takers: &[],
        offsets: &[("find_at", 1), ("captures_at", 1), ("is_match_at", 1)],
        offset_words: &[],
        passing: &["unwrap", "expect", "build"],
        flags: &[
            ("case_insensitive", "i"),
            ("multi_line", "m"),
            ("dot_matches_new_line", "s"),
            ("ignore_whitespace", "x"),
            ("crlf", "R"),
            ("swap_greed", "U"),
            ("unicode", ""),
            ("size_limit", ""),
            ("dfa_size_limit", ""),
            ("nest_limit", ""),
        ],
    },
};

/// These have a `Regex` too, with another syntax.
const OTHER_CRATES: Kinds = &["fancy_regex", "onig", "pcre2", "regex_lite", "regress"];

fn aliases(tokens: &[&str]) -> Vec<(String, String)> {
    let other = tokens.iter().find(|token| OTHER_CRATES.contains(token));
    let alias = |window: &[&str]| {
        let name = Some(window[0]).filter(|name| ["Regex", "RegexBuilder"].contains(name))?;
        let local = if window[1] == "as" { window[2] } else { name };
        Some((local.to_owned(), format!("{}.{name}", other.unwrap_or(&"regex"))))
    };
    [tokens, &[""]].concat().windows(3).filter_map(alias).collect()
}
