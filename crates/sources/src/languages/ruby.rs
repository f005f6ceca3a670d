//! Ruby's `Regexp`.

use rijk::Call::*;
use rijk::Syntax;

use crate::language::*;

pub(super) const RUBY: Language = Language {
    name: "Ruby",
    extensions: &["rb", "rake", "gemspec"],
    grammar: || tree_sitter_ruby::LANGUAGE.into(),
    syntax: Syntax::Ruby,
    hints: &["/", "%r", "Regexp"],
    calls: &[Search, All],
    values: Values {
        regexes: &["regex"],
        strings: &["string"],
        holes: &["interpolation"],
        keeps_cr: false,
        sequences: &["chained_string"],
        operators: &["binary"],
        join: "+",
        wrappers: &["parenthesized_statements"],
        members: &["call"],
    },
    names: Names {
        kinds: &["identifier", "constant"],
        scopes: &["method", "singleton_method", "class", "module"],
        definitions: &[("assignment", "left", "right")],
        locals: &[
            ("operator_assignment", "left"),
            ("method_parameters", ""),
            ("block_parameters", ""),
            ("lambda_parameters", ""),
            ("for", "pattern"),
            ("in_clause", "pattern"),
        ],
        assignments: &[],
    },
    library: Library {
        invocations: &["call"],
        imports: &[],
        aliases: |_| Vec::new(),
        has_packages: false,
        functions: &[function("Regexp.new", 0, Some(1), None), function("Regexp.compile", 0, Some(1), None)],
        methods: &[("match*", Search), ("=~", Search), ("!~", Search)],
        takers: &[
            ("match*", Search),
            ("sub*", Search),
            ("gsub*", All),
            ("split", All),
            ("=~", Search),
            ("!~", Search),
        ],
        offsets: &[
            ("match", 1),
            ("match?", 1),
            ("index", 1),
            ("byteindex", 1),
            ("rindex", 0),
            ("byterindex", 0),
            ("rpartition", 0),
        ],
        offset_words: &["fixed_anchor"],
        passing: &["freeze"],
        flags: &[
            ("IGNORECASE", "i"),
            ("MULTILINE", "m"),
            ("EXTENDED", "x"),
            ("true", "i"),
            ("false", ""),
            ("nil", ""),
        ],
    },
};
