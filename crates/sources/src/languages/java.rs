//! Java's `java.util.regex`, and the methods of `String` that use it.

use rijk::Call::*;
use rijk::Syntax;

use crate::language::*;

pub(super) const JAVA: Language = Language {
    name: "Java",
    extensions: &["java"],
    grammar: || tree_sitter_java::LANGUAGE.into(),
    syntax: Syntax::Java,
    hints: &["Pattern", "matches", "replaceAll", "replaceFirst", "split"],
    calls: &[Search, All, Start, Whole],
    values: Values {
        regexes: &[],
        strings: &["string_literal"],
        holes: &[],
        keeps_cr: false,
        sequences: &[],
        operators: &["binary_expression"],
        join: "+",
        wrappers: &["parenthesized_expression"],
        members: &["field_access"],
    },
    names: Names {
        kinds: &["identifier"],
        scopes: &[
            "block",
            "class_body",
            "enum_body",
            "interface_body",
            "method_declaration",
            "constructor_declaration",
            "lambda_expression",
            "for_statement",
            "enhanced_for_statement",
            "record_declaration",
        ],
        definitions: &[("variable_declarator", "name", "value")],
        locals: &[
            ("formal_parameter", "name"),
            ("lambda_expression", "parameters"),
            ("enhanced_for_statement", "name"),
            ("instanceof_expression", "name"),
            ("type_pattern", ""),
        ],
        assignments: &[("assignment_expression", "left")],
    },
    library: Library {
        invocations: &["method_invocation"],
        imports: &["import_declaration"],
        aliases: |tokens| match *tokens {
            ["import", "static", .., "regex", ".", "Pattern", ".", name, ";"] => {
                let names = ["compile", "matches"].into_iter().filter(|known| ["*", known].contains(&name));
                names.map(|name| (name.into(), format!("Pattern.{name}"))).collect()
            }
            // Another library has a class of that name.
            ["import", .., package, ".", "Pattern", ";"] if package != "regex" => {
                vec![("Pattern".into(), package.into())]
            }
            _ => Vec::new(),
        },
        has_packages: true,
        functions: &[
            function("Pattern.compile", 0, Some(1), None),
            function("Pattern.matches", 0, None, Some(Whole)),
            function(".matches", 0, None, Some(Whole)),
            function(".replaceAll", 0, None, Some(All)),
            function(".replaceFirst", 0, None, Some(Search)),
            function(".split", 0, None, Some(All)),
        ],
        methods: &[
            ("matches", Whole),
            ("asMatchPredicate", Whole),
            ("lookingAt", Start),
            ("replaceFirst", Search),
            ("asPredicate", Search),
            ("find", All),
            ("replaceAll", All),
            ("results", All),
            ("split*", All),
        ],
        takers: &[],
        offsets: &[("find", 0)],
        offset_words: &["region"],
        passing: &["matcher"],
        flags: &[
            ("UNIX_LINES", "d"),
            ("CASE_INSENSITIVE", "i"),
            ("MULTILINE", "m"),
            ("DOTALL", "s"),
            ("UNICODE_CASE", "u"),
            ("COMMENTS", "x"),
            ("UNICODE_CHARACTER_CLASS", "U"),
        ],
    },
};
