//! Two sets of rules. `by_logos` has the same, in the same order.

/// In Rust's syntax, and in that of re2c.
pub type Rule = (&'static str, &'static str);

pub const JSON: &[Rule] = &[
    (r"[ \t\r\n]+", r"[ \t\r\n]+"),
    (r"\{", "'{'"),
    (r"\}", "'}'"),
    (r"\[", "'['"),
    (r"\]", "']'"),
    (":", "':'"),
    (",", "','"),
    ("true", r#""true""#),
    ("false", r#""false""#),
    ("null", r#""null""#),
    (
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        "'-'? ('0' | [1-9][0-9]*) ('.' [0-9]+)? ([eE] [+-]? [0-9]+)?",
    ),
    (
        r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
        r#"["] ([^"\\\x00-\x1F] | [\\] ["\\/bfnrt] | "\\u" [0-9a-fA-F]{4})* ["]"#,
    ),
];

pub const C_LIKE: &[Rule] = &[
    (r"[ \t\r\n]+", r"[ \t\r\n]+"),
    (
        r"//[^\n\x00]*|/\*([^*\x00]|\*+[^*/\x00])*\*+/",
        r#""//" [^\n\x00]* | "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/""#,
    ),
    (
        "if|else|for|while|do|break|continue|return|sizeof",
        r#""if" | "else" | "for" | "while" | "do" | "break" | "continue" | "return" | "sizeof""#,
    ),
    (
        "int|char|void|float|unsigned|const|static|struct",
        r#""int" | "char" | "void" | "float" | "unsigned" | "const" | "static" | "struct""#,
    ),
    ("[A-Za-z_][A-Za-z0-9_]*", "[A-Za-z_][A-Za-z0-9_]*"),
    (r"0x[0-9a-fA-F]+|[0-9]+(\.[0-9]+)?", r#""0x" [0-9a-fA-F]+ | [0-9]+ ("." [0-9]+)?"#),
    (r#""([^"\\\n\x00]|\\[^\n\x00])*""#, r#"["] ([^"\\\n\x00] | [\\] [^\n\x00])* ["]"#),
    (r"'([^'\\\n\x00]|\\[^\n\x00])'", r"['] ([^'\\\n\x00] | [\\] [^\n\x00]) [']"),
    (
        r"[-+*/%&|^<>=!]=?|\+\+|--|&&|\|\||<<|>>|->",
        r#"[-+*/%&|^<>=!] "="? | "++" | "--" | "&&" | "||" | "<<" | ">>" | "->""#,
    ),
    (r"[(){}\[\];,.?:~]", r"[(){}[\];,.?:~]"),
];
