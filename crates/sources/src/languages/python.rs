//! Python's `re`.

use rijk::Call::*;
use rijk::Syntax;

use crate::language::*;

pub(super) const PYTHON: Language = Language {
    name: "Python",
    extensions: &["py", "pyi", "pyw"],
    grammar: || tree_sitter_python::LANGUAGE.into(),
    syntax: Syntax::Python,
    hints: &["re.", "re as", "re import"],
    calls: &[Search, All, Start, Whole],
    values: Values {
        regexes: &[],
        strings: &["string"],
        holes: &["interpolation"],
        keeps_cr: false,
        sequences: &["concatenated_string"],
        operators: &["binary_operator"],
        join: "+",
        wrappers: &["parenthesized_expression"],
        members: &["attribute"],
    },
    names: Names {
        kinds: &["identifier"],
        scopes: &["function_definition", "lambda", "class_definition"],
        definitions: &[("assignment", "left", "right")],
        locals: &[
            ("augmented_assignment", "left"),
            ("for_statement", "left"),
            ("for_in_clause", "left"),
            ("parameters", ""),
            ("lambda_parameters", ""),
            ("as_pattern_target", ""),
            ("named_expression", "name"),
            ("case_pattern", ""),
            ("import_statement", ""),
            ("import_from_statement", ""),
        ],
        assignments: &[("global_statement", ""), ("nonlocal_statement", "")],
    },
    library: Library {
        invocations: &["call"],
        imports: &["import_statement", "import_from_statement"],
        aliases,
        has_packages: false,
        functions: FUNCTIONS,
        methods: &[
            ("search", Search),
            ("match", Start),
            ("fullmatch", Whole),
            ("find*", All),
            ("sub*", All),
            ("split", All),
        ],
        takers: &[],
        offsets: &[("search", 1), ("match", 1), ("fullmatch", 1), ("findall", 1), ("finditer", 1)],
        offset_words: &[],
        passing: &[],
        flags: &[
            ("A", "a"),
            ("ASCII", "a"),
            ("I", "i"),
            ("IGNORECASE", "i"),
            ("M", "m"),
            ("MULTILINE", "m"),
            ("S", "s"),
            ("DOTALL", "s"),
            ("U", "u"),
            ("UNICODE", "u"),
            ("X", "x"),
            ("VERBOSE", "x"),
            ("NOFLAG", ""),
            ("DEBUG", ""),
        ],
    },
};

const FUNCTIONS: &[Function] = &[
    function("re.compile", 0, Some(1), None),
    function("re.search", 0, Some(2), Some(Search)),
    function("re.match", 0, Some(2), Some(Start)),
    function("re.fullmatch", 0, Some(2), Some(Whole)),
    function("re.findall", 0, Some(2), Some(All)),
    function("re.finditer", 0, Some(2), Some(All)),
    function("re.split", 0, Some(3), Some(All)),
    function("re.sub", 0, Some(4), Some(All)),
    function("re.subn", 0, Some(4), Some(All)),
];

fn aliases(tokens: &[&str]) -> Vec<(String, String)> {
    let Some(keyword) = tokens.iter().position(|&token| token == "import") else { return Vec::new() };
    let module = if keyword > 0 { tokens[1..keyword].concat() + "." } else { String::new() };
    let mut aliases = Vec::new();
    for item in tokens[keyword + 1..].split(|token| ["(", ",", ")"].contains(token)) {
        match *item {
            ["*"] if module == "re." => {
                aliases.extend(
                    FUNCTIONS
                        .iter()
                        .map(|function| (function.path[module.len()..].into(), function.path.into())),
                );
            }
            [ref path @ .., "as", local] => aliases.push((local.into(), module.clone() + &path.concat())),
            // A module that hands `re` on has imported it itself.
            [name] if name != "re" => aliases.push((name.into(), module.clone() + name)),
            _ => {}
        }
    }
    aliases
}
