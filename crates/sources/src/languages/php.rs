//! PHP's `preg_` functions.

use rijk::Call::*;
use rijk::Syntax;

use crate::language::*;

pub(super) const PHP: Language = Language {
    name: "PHP",
    extensions: &["php"],
    grammar: || tree_sitter_php::LANGUAGE_PHP.into(),
    syntax: Syntax::Pcre,
    hints: &["preg_"],
    calls: &[Search, All],
    values: Values {
        regexes: &[],
        strings: &["string", "encapsed_string"],
        holes: &[],
        keeps_cr: true,
        sequences: &[],
        operators: &["binary_expression"],
        join: ".",
        wrappers: &["parenthesized_expression"],
        members: &["class_constant_access_expression"],
    },
    names: Names {
        kinds: &["variable_name", "name"],
        scopes: &[
            "function_definition",
            "method_declaration",
            "anonymous_function",
            "arrow_function",
            "declaration_list",
        ],
        definitions: &[("assignment_expression", "left", "right"), ("const_element", "", "")],
        locals: &[
            ("augmented_assignment_expression", "left"),
            ("formal_parameters", ""),
            ("foreach_statement", ""),
            ("static_variable_declaration", ""),
        ],
        assignments: &[("global_declaration", ""), ("by_ref", "")],
    },
    library: Library {
        invocations: &["function_call_expression", "member_call_expression", "scoped_call_expression"],
        imports: &[],
        aliases: |_| Vec::new(),
        has_packages: false,
        functions: &[
            function("preg_match", 0, None, Some(Search)),
            function("preg_grep", 0, None, Some(Search)),
            function("preg_match_all", 0, None, Some(All)),
            function("preg_filter", 0, None, Some(All)),
            function("preg_replace", 0, None, Some(All)),
            function("preg_replace_callback", 0, None, Some(All)),
            function("preg_split", 0, None, Some(All)),
        ],
        methods: &[],
        takers: &[],
        offsets: &[("preg_match", 4), ("preg_match_all", 4)],
        offset_words: &[],
        passing: &[],
        flags: &[],
    },
};
