//! `*`, `+`, `?` and counts in braces, with their lazy and possessive forms.

use rijk_automata::Result;
use rijk_automata::raw::Term;

use super::Parser;
use crate::Syntax;

type Counts = (u32, Option<u32>);

impl Parser<'_> {
    /// Reads a quantifier, if one comes next. A brace that starts none is an ordinary character.
    pub(super) fn counts(&mut self) -> Result<Option<Counts>> {
        let at = self.cursor.position;
        let counts = match self.cursor.next().and_then(char::from_u32).filter(|_| !self.is_quoting) {
            Some('*') => Some((0, None)),
            Some('+') => Some((1, None)),
            Some('?') => Some((0, Some(1))),
            Some('{') => self.braced_counts(),
            _ => None,
        };
        match counts {
            Some((min, Some(max))) if min > max => {
                return Err(self.malformed("the least count is above the greatest", at));
            }
            Some((min, max))
                if max.unwrap_or(min) > if self.syntax == Syntax::Pcre { 65_535 } else { u32::MAX - 1 } =>
            {
                return Err(self.malformed("this count is too large", at));
            }
            Some(_) => {}
            None => self.cursor.position = at,
        }
        Ok(counts)
    }

    fn braced_counts(&mut self) -> Option<Counts> {
        let min = self.padded_number();
        let has_comma = self.cursor.eat(",");
        let max = if has_comma { self.padded_number() } else { min };
        let may_lack_min =
            self.syntax == Syntax::Python && has_comma || self.syntax == Syntax::Pcre && max.is_some();
        (self.cursor.eat("}") && (min.is_some() || may_lack_min)).then(|| (min.unwrap_or(0), max))
    }

    fn padded_number(&mut self) -> Option<u32> {
        let most = if self.syntax == Syntax::Pcre { usize::MAX } else { 0 };
        self.cursor.take_while(most, |c| c == ' ' || c == '\t');
        let number = self.cursor.number(10, 1, usize::MAX);
        self.cursor.take_while(most, |c| c == ' ' || c == '\t');
        number
    }

    pub(super) fn quantify(&mut self, (min, max): Counts, at: usize) -> Result<()> {
        let body = self
            .group
            .pop_repeatable()
            .ok_or_else(|| self.malformed("there is nothing here that can be repeated", at))?;
        if self.syntax == Syntax::Pcre {
            self.skip_ignored()?;
        }
        let mut term = self.terms.push(Term::Repeat { body, min, max });
        if !self.is_quoting && self.syntax != Syntax::Js && self.cursor.eat("+") {
            term = self.possessive(term, at)?;
        } else if (!self.is_quoting && self.cursor.eat("?")) != self.flags.ungreedy {
            self.lazy.insert(term);
        }
        self.group.push(term, false);
        Ok(())
    }
}
