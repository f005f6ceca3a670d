//! The tokens of DOT.

use rijk_automata::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// A name or a number without quotes. It may be a keyword.
    Word(&'a str),
    /// What stands between double quotes, with its escapes.
    Quoted(&'a str),
    /// What stands between the outermost `<` and `>`.
    Html(&'a str),
    Sign(&'a str),
    End,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    rest: &'a str,
    /// The token that has been looked at and not yet taken, and its line.
    pub token: Token<'a>,
    pub line: usize,
    /// The line at the start of `rest`.
    next_line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Lexer<'a>> {
        let mut lexer = Lexer { rest: text, token: Token::End, line: 1, next_line: 1 };
        lexer.advance().map(|_| lexer)
    }

    /// Takes the current token, and looks at the next.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        self.skip_blanks()?;
        self.line = self.next_line;
        let rest = self.rest;
        let unclosed = |what: &str| Error::input(format!("{what} is never closed")).at_line(self.line);
        let next = match rest.chars().next() {
            None => Token::End,
            Some('"') => {
                let length = crate::labels::quoted_length(rest).ok_or_else(|| unclosed("a quote"))?;
                Token::Quoted(&self.take(length)[1..length - 1])
            }
            Some('<') => {
                let length = html_length(rest).ok_or_else(|| unclosed("an HTML label"))?;
                Token::Html(&self.take(length)[1..length - 1])
            }
            Some(_) if rest.starts_with("->") || rest.starts_with("--") => Token::Sign(self.take(2)),
            Some(first) if is_word(first) || first == '-' => {
                let end = rest.char_indices().skip(1).find(|&(_, c)| !is_word(c));
                Token::Word(self.take(end.map_or(rest.len(), |(at, _)| at)))
            }
            Some(sign) => Token::Sign(self.take(sign.len_utf8())),
        };
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.next_line += taken.bytes().filter(|&byte| byte == b'\n').count();
        taken
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            let length = if self.rest.starts_with("/*") {
                self.rest[2..]
                    .find("*/")
                    .ok_or_else(|| Error::input("a comment is never closed").at_line(self.next_line))?
                    + 4
            } else if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.rest.find('\n').unwrap_or(self.rest.len())
            } else {
                return Ok(());
            };
            self.take(length);
        }
    }

    /// Takes the current token if it is this sign or, in any letter case, this keyword.
    pub fn eat(&mut self, expected: &str) -> Result<bool> {
        let is_there = self.sees(expected);
        if is_there {
            self.advance()?;
        }
        Ok(is_there)
    }

    pub fn sees(&self, expected: &str) -> bool {
        matches!(self.token, Token::Sign(text) | Token::Word(text) if text.eq_ignore_ascii_case(expected))
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.' || !c.is_ascii() && !c.is_whitespace()
}

fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        depth == 0
    };
    text.find(closes).map(|at| at + 1)
}
