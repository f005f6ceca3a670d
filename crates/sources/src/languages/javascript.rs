//! JavaScript and TypeScript.

use rijk::Call::*;
use rijk::Syntax;

use crate::language::*;

#[cfg(feature = "javascript")]
pub(super) const JAVASCRIPT: Language =
    row("JavaScript", &["js", "mjs", "cjs", "jsx"], || tree_sitter_javascript::LANGUAGE.into());
#[cfg(feature = "typescript")]
pub(super) const TYPESCRIPT: Language =
    row("TypeScript", &["ts", "mts", "cts"], || tree_sitter_typescript::LANGUAGE_TYPESCRIPT.into());
#[cfg(feature = "typescript")]
pub(super) const TSX: Language = row("TSX", &["tsx"], || tree_sitter_typescript::LANGUAGE_TSX.into());

const fn row(name: &'static str, extensions: Kinds, grammar: fn() -> tree_sitter::Language) -> Language {
    Language {
        name,
        extensions,
        grammar,
        syntax: Syntax::Js,
        hints: &["/", "RegExp"],
        calls: &[Search, All],
        values: VALUES,
        names: NAMES,
        library: LIBRARY,
    }
}

const VALUES: Values = Values {
    regexes: &["regex"],
    strings: &["string", "template_string"],
    holes: &["template_substitution"],
    keeps_cr: false,
    sequences: &[],
    operators: &["binary_expression"],
    join: "+",
    wrappers: &["parenthesized_expression", "as_expression", "satisfies_expression", "non_null_expression"],
    members: &["member_expression"],
};

const NAMES: Names = Names {
    kinds: &[
        "identifier",
        "property_identifier",
        "shorthand_property_identifier",
        "shorthand_property_identifier_pattern",
    ],
    scopes: &[
        "statement_block",
        "function_declaration",
        "function_expression",
        "arrow_function",
        "method_definition",
        "generator_function",
        "generator_function_declaration",
        "for_statement",
        "for_in_statement",
        "catch_clause",
    ],
    definitions: &[("variable_declarator", "name", "value")],
    locals: &[
        ("formal_parameters", ""),
        ("arrow_function", "parameter"),
        ("catch_clause", "parameter"),
        ("import_clause", ""),
    ],
    assignments: &[
        ("assignment_expression", "left"),
        ("augmented_assignment_expression", "left"),
        ("for_in_statement", "left"),
    ],
};

const LIBRARY: Library = Library {
    invocations: &["call_expression", "new_expression"],
    imports: &[],
    aliases: |_| Vec::new(),
    has_packages: true,
    functions: &[function("RegExp", 0, Some(1), None)],
    methods: &[("test", Search), ("exec", Search)],
    takers: &[
        ("match", Search),
        ("search", Search),
        ("replace", Search),
        ("matchAll", All),
        ("replaceAll", All),
        ("split", All),
    ],
    offsets: &[],
    offset_words: &["lastIndex"],
    passing: &[],
    flags: &[],
};
