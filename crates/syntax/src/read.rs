//! From a text to its tree, by the parser of its syntax.

use rijk_automata::{Error, Limits, Result};
use rijk_dialect::{Dialect, Syntax};

use crate::{Ast, parser, rust, textbook};

impl Ast {
    /// Reads a pattern, with the flags of these letters turned on. Takes time linear in the text.
    ///
    /// An engine may still reject a tree for its lengths, as in a lookbehind. Lowering finds that.
    pub fn parse(text: &str, syntax: Syntax, flags: &str, limits: &Limits) -> Result<Ast> {
        let meter = &limits.meter("parsing");
        let dialect = Dialect::of(syntax.with_flags(flags)?);
        match syntax {
            Syntax::Textbook if flags.chars().any(|letter| letter != textbook::EXTENDED) => {
                Err(Error::input("textbook notation has no flags but x, for intersection and complement"))
            }
            Syntax::Textbook => textbook::parse(text, !flags.is_empty(), meter),
            Syntax::Rust => rust::parse(text, dialect.outer_flags(flags)?, meter),
            _ => parser::parse(text, dialect, dialect.outer_flags(flags)?, meter),
        }
    }
}
