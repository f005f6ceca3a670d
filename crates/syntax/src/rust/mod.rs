//! Rust's syntax, by way of regex-syntax.
//!
//! regex-syntax refuses lookaround. So each opening of one is overwritten with a plain group's opening of the same
//! length, which keeps all offsets true. The openings are guessed from the text, and the tree shows whether that was
//! right. Only for the likes of `[(?=]` is it wrong, and then regex-syntax's errors say where the real ones are.

mod class;
mod convert;

use regex_syntax::ast;
use rijk_automata::layout::Meter;
use rijk_automata::{Error, ErrorKind, Result, Setting, message};
use rijk_dialect::{Flag, Flags, Syntax};
use rijk_terms::Side;

use self::class::bytes_of;
pub use self::class::parse_class;
use self::convert::{Looks, convert};
use crate::{Ast, Group, Kind};

/// Each lookaround that is not guessed costs one more parse of the text before it; this bounds those bytes.
const MAX_REPARSED_BYTES: usize = 1 << 26;

/// regex-syntax takes quadratic time in the number of group names.
const MAX_NAMES: usize = 10_000;

/// What regex-syntax's tree takes for a literal, which is the most for one byte of text.
const TREE_BYTES_PER_BYTE: usize = size_of::<ast::Ast>() + size_of::<ast::Literal>();

pub(crate) fn parse(text: &str, flags: Flags, meter: &Meter) -> Result<Ast> {
    if text.len() > MAX_NAMES && text.matches("?<").count() + text.matches("?P<").count() > MAX_NAMES {
        return Err(Error::too_large(format!(
            "the pattern has more than {MAX_NAMES} named groups and lookbehinds"
        )));
    }
    meter.memory(text.len() * TREE_BYTES_PER_BYTE)?;
    let mut guess = Patched::new(text);
    for (start, _) in text.match_indices("(?") {
        let is_escaped = text[..start].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        let ending = ["=", "!", "<=", "<!"].into_iter().find(|ending| text[start + 2..].starts_with(ending));
        if let Some(ending) = ending.filter(|_| !is_escaped) {
            guess.patch(start, start + 2 + ending.len());
        }
    }
    if guess.looks.is_empty() {
        return Patched::new(text).parse(flags, meter);
    }
    let is_look = |ast: &Ast, id| matches!(ast[id].kind, Kind::Group { group: Group::Look { .. }, .. });
    match guess.parse(flags, meter) {
        Ok(ast) if ast.ids().filter(|&id| is_look(&ast, id)).count() == guess.looks.len() => Ok(ast),
        Err(error) if matches!(error.kind(), ErrorKind::Limit(_)) => Err(error),
        _ => Patched::new(text).parse(flags, meter),
    }
}

/// A pattern with some of its lookarounds overwritten.
struct Patched<'a> {
    original: &'a str,
    text: String,
    looks: Looks,
}

impl Patched<'_> {
    fn new(original: &str) -> Patched<'_> {
        Patched { original, text: original.to_owned(), looks: Looks::default() }
    }

    /// Overwrites the opening of a lookaround between two offsets.
    fn patch(&mut self, start: usize, end: usize) {
        let opening = &self.original[start..end];
        let is_behind = opening.ends_with("<=") || opening.ends_with("<!");
        let towards = if is_behind { Side::Start } else { Side::End };
        self.looks.insert(start, Group::Look { towards, negated: opening.ends_with('!') });
        let plain = if is_behind { "u:" } else { ":" };
        self.text.replace_range(end - plain.len()..end, plain);
    }

    fn parse(&mut self, flags: Flags, meter: &Meter) -> Result<Ast> {
        let mut parser = ast::parse::ParserBuilder::new();
        parser.nest_limit(u32::MAX).ignore_whitespace(flags.has(Flag::Verbose));
        let mut reparsed = 0;
        loop {
            let error = match parser.build().parse(&self.text) {
                Ok(tree) => return convert(&tree, self.original, flags, &self.looks, meter),
                Err(error) => error,
            };
            let span = bytes_of(error.span());
            let refusal = match error.kind() {
                ast::ErrorKind::UnsupportedLookAround if reparsed <= MAX_REPARSED_BYTES => {
                    self.patch(span.start, span.end);
                    reparsed += span.end;
                    meter.tick(16 * span.end)?;
                    continue;
                }
                ast::ErrorKind::UnsupportedLookAround => {
                    Error::too_large("too many lookarounds for a pattern of this length")
                }
                ast::ErrorKind::UnsupportedBackreference => Error::unsupported(message![
                    "rust has no backreferences; with ",
                    Setting::Syntax.to(Syntax::Pcre),
                    ", those to a small group are read",
                ]),
                cause => Error::new(ErrorKind::Syntax, cause.to_string()),
            };
            return Err(refusal.in_pattern(self.original, span));
        }
    }
}
