//! The characters that one atom of Rust's syntax reads.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSet, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use rijk_automata::raw::SymbolSet;
use rijk_automata::{Alphabet, Error, ErrorKind, Result};

use crate::folding::fold;
use crate::rust::bytes_of;
use crate::{Syntax, tables};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub unicode: bool,
    pub crlf: bool,
    pub verbose: bool,
}

impl Default for Flags {
    fn default() -> Flags {
        Flags {
            ignore_case: false,
            multi_line: false,
            dot_all: false,
            unicode: true,
            crlf: false,
            verbose: false,
        }
    }
}

/// The characters of one class or character in Rust's syntax, such as `[a-z]`, `\w` or `\n`.
pub fn parse_class(text: &str) -> Result<Alphabet> {
    let tree = ast::parse::Parser::new().parse(text);
    let tree = tree.map_err(|error| syntax_error(error.kind(), text, error.span()))?;
    evaluate(text, &tree, Flags::default()).map(Alphabet::of_characters)
}

pub(crate) fn evaluate(text: &str, atom: &Ast, flags: Flags) -> Result<SymbolSet> {
    if let Some(set) = flags.unicode.then(|| common_atom(atom, flags)).flatten() {
        return Ok(set);
    }
    let mut translator = TranslatorBuilder::new()
        .case_insensitive(flags.ignore_case)
        .dot_matches_new_line(flags.dot_all)
        .unicode(flags.unicode)
        .crlf(flags.crlf)
        .build();
    let hir =
        translator.translate(text, atom).map_err(|error| syntax_error(error.kind(), text, error.span()))?;
    tables::set_of(&hir).ok_or_else(|| syntax_error("expected one character or class", text, atom.span()))
}

fn syntax_error(cause: impl ToString, text: &str, span: &ast::Span) -> Error {
    Error::new(ErrorKind::Syntax, cause.to_string()).in_pattern(text, bytes_of(span))
}

/// The atoms that nearly all patterns are made of, without regex-syntax's translator.
fn common_atom(atom: &Ast, flags: Flags) -> Option<SymbolSet> {
    let cased = |set: SymbolSet| if flags.ignore_case { fold(&set, Syntax::Rust) } else { set };
    match atom {
        Ast::Literal(literal) => Some(cased(SymbolSet::range(literal.c.into(), literal.c.into()))),
        Ast::Dot(_) if flags.dot_all => Some(SymbolSet::unicode()),
        Ast::Dot(_) if !flags.crlf => Some(tables::dot(Syntax::Rust)),
        Ast::ClassPerl(class) => perl(class),
        Ast::ClassBracketed(class) => {
            let items = match &class.kind {
                ClassSet::Item(ClassSetItem::Union(union)) => &union.items,
                ClassSet::Item(item) => std::slice::from_ref(item),
                ClassSet::BinaryOp(_) => return None,
            };
            let (mut ranges, mut named) = (Vec::with_capacity(items.len()), Vec::new());
            for item in items {
                match item {
                    ClassSetItem::Literal(literal) => ranges.push((literal.c.into(), literal.c.into())),
                    ClassSetItem::Range(range) => ranges.push((range.start.c.into(), range.end.c.into())),
                    // These are closed under case folding already.
                    ClassSetItem::Perl(class) if named.len() < 8 => named.push(perl(class)?),
                    _ => return None,
                }
            }
            let listed = cased(SymbolSet::new(ranges));
            let set =
                if named.is_empty() { listed } else { SymbolSet::union_all(named.iter().chain([&listed])) };
            Some(match class.negated {
                true => SymbolSet::unicode().difference(&set),
                false if set.contains(0xD800) => set.intersection(&SymbolSet::unicode()),
                false => set,
            })
        }
        _ => None,
    }
}

fn perl(class: &ast::ClassPerl) -> Option<SymbolSet> {
    let letter = match class.kind {
        ClassPerlKind::Digit => 'd',
        ClassPerlKind::Space => 's',
        ClassPerlKind::Word => 'w',
    };
    tables::perl_class(Syntax::Rust, if class.negated { letter.to_ascii_uppercase() } else { letter })
}
