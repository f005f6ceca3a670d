//! A match together with the text around it, which its assertions can see.
//!
//! The words are u·m·w·m·v, where the pattern matches w between u and v, and m is a *mark*: a symbol that is no
//! character. Assertions look through the marks. Two patterns can then match the same stretch of some text just if
//! these languages share a word.

use rijk_automata::layout::FIRST_NAME;
use rijk_automata::{Alphabet, Error, Limits, Result, Symbol};
use rijk_dialect::Step;

use crate::read::parse;
use crate::terms::{Term, TermId};
use crate::{Pattern, Regex, Syntax};

/// The name of the mark.
pub const MARK: &str = "mark";

/// The language of a pattern's matches in their context. Takes time linear in the pattern.
pub fn parse_in_context(pattern: Pattern, limits: &Limits) -> Result<Regex> {
    let step = match pattern.effective_syntax()? {
        Syntax::Textbook => return Err(Error::unsupported("textbook notation has no text around a match")),
        syntax => syntax.step(),
    };
    Ok(parse(pattern.search(false), limits)?.in_context(step))
}

#[doc(hidden)]
impl Regex {
    /// Its matches in their context, for an engine that reads in such steps.
    pub fn in_context(&self, step: Step) -> Regex {
        let mut terms = self.terms().clone();
        let mark = terms.push(Term::Symbol(FIRST_NAME));
        let marks = terms.push(Term::Repeat { body: mark, min: 0, max: Some(2) });

        // Each term as it is within an assertion, and as it is outside any.
        let mut inside = vec![TermId::NOTHING; terms.len()];
        let mut outside = inside.clone();
        for id in terms.below(self.root()) {
            let term = terms[id].clone();
            inside[id.index()] = match term {
                Term::Symbol(_) | Term::Class(_) => terms.sequence(&[marks, id, marks]),
                _ => terms.push(term.map_children(|child| inside[child.index()])),
            };
            outside[id.index()] = match term {
                Term::Look { .. } | Term::Anchor { .. } => inside[id.index()],
                _ => terms.push(term.map_children(|child| outside[child.index()])),
            };
        }
        let body = terms.push(Term::reading(step.units()));
        let text = terms.push(Term::Repeat { body, min: 0, max: None });
        let root = terms.sequence(&[text, mark, outside[self.root().index()], mark, text]);
        let alphabet = Alphabet::unicode().union(&Alphabet::from_iter([Symbol::from(MARK)]));
        Regex::extract(&terms, root, &alphabet).in_steps(step)
    }
}
