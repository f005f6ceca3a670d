//! The rules of `rules`, as logos takes them.

use logos::Logos;

#[derive(Logos)]
enum Json {
    #[regex(r"[ \t\r\n]+")]
    Space,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}

#[derive(Logos)]
enum CLike {
    #[regex(r"[ \t\r\n]+")]
    Space,
    #[regex(r"//[^\n\x00]*|/\*([^*\x00]|\*+[^*/\x00])*\*+/")]
    Comment,
    #[regex("if|else|for|while|do|break|continue|return|sizeof", priority = 9)]
    Keyword,
    #[regex("int|char|void|float|unsigned|const|static|struct", priority = 9)]
    Type,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"0x[0-9a-fA-F]+|[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\n\x00]|\\[^\n\x00])*""#)]
    String,
    #[regex(r"'([^'\\\n\x00]|\\[^\n\x00])'")]
    Character,
    #[regex(r"[-+*/%&|^<>=!]=?|\+\+|--|&&|\|\||<<|>>|->")]
    Operator,
    #[regex(r"[(){}\[\];,.?:~]")]
    Punctuation,
}

pub fn json(text: &str) -> usize {
    Json::lexer(text).spanned().map_while(|(kind, span)| Some(span.end ^ kind.ok()? as usize)).sum()
}

pub fn c_like(text: &str) -> usize {
    CLike::lexer(text).spanned().map_while(|(kind, span)| Some(span.end ^ kind.ok()? as usize)).sum()
}
