//! C#'s `System.Text.RegularExpressions`.

use rijk::Call::*;
use rijk::Syntax;

use crate::language::*;

pub(super) const CSHARP: Language = Language {
    name: "C#",
    extensions: &["cs"],
    grammar: || tree_sitter_c_sharp::LANGUAGE.into(),
    syntax: Syntax::Dotnet,
    hints: &["Regex", "GeneratedRegex"],
    calls: &[Search, All],
    values: Values {
        regexes: &[],
        strings: &[
            "string_literal",
            "verbatim_string_literal",
            "raw_string_literal",
            "interpolated_string_expression",
        ],
        holes: &["interpolation"],
        keeps_cr: true,
        sequences: &[],
        operators: &["binary_expression"],
        join: "+",
        wrappers: &["parenthesized_expression"],
        members: &["member_access_expression"],
    },
    names: Names {
        kinds: &["identifier", "implicit_parameter"],
        scopes: &[
            "block",
            "declaration_list",
            "method_declaration",
            "constructor_declaration",
            "local_function_statement",
            "lambda_expression",
            "foreach_statement",
            "class_declaration",
        ],
        definitions: &[("variable_declarator", "name", "")],
        locals: &[
            ("parameter", "name"),
            ("lambda_expression", "parameters"),
            ("foreach_statement", "left"),
            ("declaration_expression", "name"),
            ("declaration_pattern", "name"),
            ("property_declaration", "name"),
        ],
        assignments: &[("assignment_expression", "left")],
    },
    library: Library {
        invocations: &[
            "invocation_expression",
            "object_creation_expression",
            "implicit_object_creation_expression",
            "attribute",
        ],
        imports: &["using_directive"],
        aliases: |tokens| match *tokens {
            [.., "using", local, "=", _, ".", _, ".", _, ".", "Regex", ";"] => {
                vec![(local.into(), "Regex".into())]
            }
            _ => Vec::new(),
        },
        has_packages: true,
        functions: &[
            function("Regex", 0, Some(1), None),
            function("GeneratedRegex", 0, Some(1), None),
            function("Regex.IsMatch", 1, Some(2), Some(Search)),
            function("Regex.Match", 1, Some(2), Some(Search)),
            function("Regex.Count", 1, Some(2), Some(All)),
            function("Regex.Matches", 1, Some(2), Some(All)),
            function("Regex.Split", 1, Some(2), Some(All)),
            function("Regex.Replace", 1, Some(3), Some(All)),
        ],
        methods: &[
            ("IsMatch", Search),
            ("Match", Search),
            ("Matches", All),
            ("Count", All),
            ("Replace", All),
            ("Split", All),
        ],
        takers: &[],
        offsets: &[("IsMatch", 1), ("Match", 1), ("Matches", 1), ("Replace", 3), ("Split", 2)],
        offset_words: &[],
        passing: &[],
        flags: &[
            ("IgnoreCase", "i"),
            ("Multiline", "m"),
            ("ExplicitCapture", "n"),
            ("Singleline", "s"),
            ("IgnorePatternWhitespace", "x"),
            ("None", ""),
            ("Compiled", ""),
            ("CultureInvariant", ""),
        ],
    },
};
