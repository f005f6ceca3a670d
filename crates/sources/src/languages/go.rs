//! Go's `regexp`.

use rijk::Call::*;
use rijk::Syntax;

use crate::language::*;

pub(super) const GO: Language = Language {
    name: "Go",
    extensions: &["go"],
    grammar: || tree_sitter_go::LANGUAGE.into(),
    syntax: Syntax::Go,
    hints: &["regexp"],
    calls: &[Search, All],
    values: Values {
        regexes: &[],
        strings: &["interpreted_string_literal", "raw_string_literal"],
        holes: &[],
        keeps_cr: false,
        sequences: &[],
        operators: &["binary_expression"],
        join: "+",
        wrappers: &["parenthesized_expression", "expression_list"],
        members: &["selector_expression"],
    },
    names: Names {
        kinds: &["identifier", "field_identifier"],
        scopes: &[
            "block",
            "function_declaration",
            "method_declaration",
            "func_literal",
            "for_statement",
            "if_statement",
        ],
        definitions: &[
            ("const_spec", "name", "value"),
            ("var_spec", "name", "value"),
            ("short_var_declaration", "left", "right"),
        ],
        locals: &[
            ("parameter_list", ""),
            ("range_clause", "left"),
            ("type_switch_statement", "alias"),
            ("receive_statement", "left"),
        ],
        assignments: &[("assignment_statement", "left")],
    },
    library: Library {
        invocations: &["call_expression"],
        imports: &["import_spec"],
        aliases: |tokens| match *tokens {
            [local, "\"", "regexp", "\""] => vec![(local.into(), "regexp".into())],
            _ => Vec::new(),
        },
        has_packages: false,
        functions: &[
            function("regexp.Compile", 0, None, None),
            function("regexp.MustCompile", 0, None, None),
            function("regexp.CompilePOSIX", 0, None, None),
            function("regexp.MustCompilePOSIX", 0, None, None),
            function("regexp.Match", 0, None, Some(Search)),
            function("regexp.MatchReader", 0, None, Some(Search)),
            function("regexp.MatchString", 0, None, Some(Search)),
        ],
        methods: &[
            ("FindAll*", All),
            ("ReplaceAll*", All),
            ("Split", All),
            ("Find*", Search),
            ("Match*", Search),
        ],
        takers: &[],
        offsets: &[],
        offset_words: &[],
        passing: &[],
        flags: &[],
    },
};
