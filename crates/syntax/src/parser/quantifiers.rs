//! `*`, `+`, `?` and counts in braces, with their lazy and possessive forms.

use rijk_automata::{Error, Remedy, Result, Setting, message};
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::{Flag, Oddity, Orphan, Repeatable, Syntax};

use super::Parser;
use crate::{Form, Greed, Kind, NodeId, Quantifier};

impl Parser<'_> {
    /// Reads a quantifier, if one comes next. A brace that starts none is left for the caller.
    pub(super) fn counts(&mut self) -> Result<Option<Quantifier>> {
        let at = self.cursor.position;
        let sign = |min, max| Some(Quantifier { min, max, greed: Greed::Greedy, form: Form::Sign });
        let found = match self.token().1 {
            Some('*') => sign(0, None),
            Some('+') => sign(1, None),
            Some('?') => sign(0, Some(1)),
            Some('{') => self.braced_counts(at)?,
            _ => None,
        };
        let Some(Quantifier { min, max, .. }) = found else {
            self.cursor.position = at;
            return Ok(None);
        };
        let count = max.unwrap_or(min);
        let most = self.dialect.counts.most;
        if count < min && self.frame.last == Repeatable::Undefined {
            Err(self.undefined())
        } else if count < min {
            Err(malformed("the least count is above the greatest"))
        } else if count > most {
            Err(malformed(format!("{} has no count above {most}", self.dialect.engine)))
        } else if count == u32::MAX {
            Err(Error::too_large("a count must be below 2^32 - 1"))
        } else {
            Ok(found)
        }
    }

    fn braced_counts(&mut self, at: usize) -> Result<Option<Quantifier>> {
        let rules = self.dialect.counts;
        let could_count = self.cursor.peek(0).is_some_and(|c| c.is_ascii_digit() || ",)*+?".contains(c));
        let is_escaped = self.dialect.escapes.operators.contains('{');
        if rules.orphan == Orphan::Ignored && self.frame.last == Repeatable::No && could_count
            || is_escaped && self.frame.last == Repeatable::Undefined
        {
            return Err(self.undefined());
        }
        let min = self.count();
        let has_comma = self.cursor.eat(",");
        if self.dialect.flags.blanks_everywhere {
            self.skip_verbose();
        }
        let max = if has_comma { self.count() } else { min };
        if self.dialect.has(Oddity::BoundsUnclosedCounts) && min.max(max) > Some(rules.most) {
            return Err(malformed(format!("{} has no count above {}", self.dialect.engine, rules.most)));
        }
        let is_closed = self.eat_operator('}');
        if self.dialect.has(Oddity::VariesOnUnclosedCounts)
            && !is_closed
            && min.is_some()
            && min.max(max) > Some(rules.most)
        {
            return Err(lacking(
                "so large a number after `{`, which PCRE2 rejects before 10.37; escape the brace",
            ));
        }
        let is_strict = rules.is_strict && self.frame.last != Repeatable::No;
        if is_strict && (is_closed && min.is_none() && !has_comma || !is_closed && self.cursor.sees(",")) {
            return Err(malformed("these braces need one or two numbers"));
        }
        let is_complete = min.is_some() || has_comma && rules.without_least[usize::from(max.is_none())];
        if is_closed
            && !is_complete
            && let Some(max) = max
        {
            let text = format!("{{0,{max}}}");
            let span = self.cursor.bytes(at..self.cursor.position);
            let cause = format!("{{,{max}}} is plain text in {}; a count is ", self.dialect.syntax);
            self.note(message![cause, Remedy::Replace { span, words: text.clone(), text }], at);
        }
        let form = if has_comma { Form::Range } else { Form::Exact };
        Ok((is_closed && is_complete).then_some(Quantifier {
            min: min.unwrap_or(0),
            max,
            greed: Greed::Greedy,
            form,
        }))
    }

    fn count(&mut self) -> Option<u32> {
        let rules = self.dialect.counts;
        let most_blanks = if rules.padded { usize::MAX } else { 0 };
        self.cursor.take_while(most_blanks, |c| c == ' ' || c == '\t');
        let most_digits = if self.cursor.sees("0") && !rules.leading_zeros { 1 } else { usize::MAX };
        let number = self.cursor.number(10, 1, most_digits);
        self.cursor.take_while(most_blanks, |c| c == ' ' || c == '\t');
        if number.is_some() && self.dialect.flags.blanks_everywhere {
            self.skip_verbose();
        }
        number
    }

    /// Applies the quantifier that has been read to what is before it, and reads its suffix.
    pub(super) fn quantify(&mut self, quantifier: Quantifier) -> Result<()> {
        let rules = self.dialect.counts;
        let can_stack = rules.stack && self.frame.last == Repeatable::Yes;
        let body = self.operand(quantifier.form)?;
        let counts_end = self.cursor.position;
        if rules.gap_before_suffix {
            self.skip_ignored()?;
        }
        let is_possessive = quantifier.form.takes(rules.possessive) && self.eat_operator('+');
        let is_swapped = !is_possessive && quantifier.form.takes(rules.lazy) && self.eat_operator('?');
        let greed = match () {
            () if is_possessive => Greed::Possessive,
            () if is_swapped != self.flags.has(Flag::Ungreedy) => Greed::Lazy,
            () => Greed::Greedy,
        };
        let end = if is_possessive || is_swapped { self.cursor.position } else { counts_end };
        let span = self.ast[body].span.start..self.cursor.bytes(end..end).end;
        let repeat = Kind::Repeat { body, quantifier: Quantifier { greed, ..quantifier } };
        let node = self.ast.push(repeat, span, self.flags);
        self.push_node(node, if can_stack { Repeatable::Yes } else { Repeatable::No });
        Ok(())
    }

    /// Takes back what the quantifier applies to.
    fn operand(&mut self, form: Form) -> Result<NodeId> {
        match (self.frame.last, self.dialect.counts.orphan, form) {
            (Repeatable::Yes, ..) => {
                // Where a quantifier reaches back across `(?i)`, that is part of its operand.
                let atom = self.frame.factors.iter().rposition(|&id| self.ast[id].kind != Kind::Directive);
                Ok(self.ast.join(Kind::Concat, self.frame.factors.split_off(atom.unwrap_or(0))))
            }
            (Repeatable::No, Orphan::Ignored, Form::Sign) if !self.cursor.sees(")") => {
                let syntax = self.dialect.syntax;
                let cause =
                    format!("{syntax} ignores a quantifier that follows nothing, and has no (?…); try ");
                self.note(message![cause, Setting::Syntax.to(Syntax::Pcre)], self.item_start);
                Ok(self.empty())
            }
            (Repeatable::No, Orphan::BracesIgnored, Form::Range | Form::Exact) => {
                let engine = self.dialect.engine;
                let cause =
                    format!("{engine} ignores a count that follows nothing or another count; add a group");
                self.note(cause, self.item_start);
                Ok(self.empty())
            }
            (Repeatable::Undefined, ..) | (_, Orphan::Ignored, _) => Err(self.undefined()),
            _ => Err(malformed("there is nothing here that can be repeated")),
        }
    }

    fn undefined(&self) -> Error {
        Error::unsupported(format!(
            "POSIX gives a quantifier no meaning here, and {} no reliable one",
            self.dialect.engine
        ))
    }
}
