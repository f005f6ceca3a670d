//! `*`, `+`, `?` and counts in braces, with their lazy and possessive forms.

use rijk_automata::{Error, Result};

use super::Parser;
use crate::tree::{Node, NodeId, Register};
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::{Flag, Orphan, Repeatable, Suffix};

#[derive(Clone, Copy)]
pub(super) struct Quantifier {
    min: u32,
    max: Option<u32>,
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Sign,
    Range,
    Exact,
}

impl Parser<'_> {
    /// Reads a quantifier, if one comes next. A brace that starts none is left for the caller.
    pub(super) fn counts(&mut self) -> Result<Option<Quantifier>> {
        let at = self.cursor.position;
        let sign = |min, max| Some(Quantifier { min, max, form: Form::Sign });
        let found = match self.token().1 {
            Some('*') => sign(0, None),
            Some('+') => sign(1, None),
            Some('?') => sign(0, Some(1)),
            Some('{') => self.braced_counts()?,
            _ => None,
        };
        let Some(Quantifier { min, max, .. }) = found else {
            self.cursor.position = at;
            return Ok(None);
        };
        let (count, most) = (max.unwrap_or(min), self.dialect.counts.most);
        if count < min {
            Err(malformed("the least count is above the greatest"))
        } else if count > most {
            Err(malformed(format!("{} has no count above {most}", self.dialect.engine)))
        } else if count == u32::MAX {
            Err(Error::too_large("a count must be below 2^32 - 1"))
        } else {
            Ok(found)
        }
    }

    fn braced_counts(&mut self) -> Result<Option<Quantifier>> {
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
        let is_closed = self.eat_operator('}');
        let is_strict = rules.is_strict && self.frame.last != Repeatable::No;
        if is_strict && (is_closed && min.is_none() && !has_comma || !is_closed && self.cursor.sees(",")) {
            return Err(malformed("these braces need one or two numbers"));
        }
        let is_complete = min.is_some() || has_comma && rules.without_least[usize::from(max.is_none())];
        if is_closed
            && !is_complete
            && let Some(max) = max
        {
            self.note(format!("{{,{max}}} is plain text in {}; a count is {{0,{max}}}", self.dialect.syntax));
        }
        let form = if has_comma { Form::Range } else { Form::Exact };
        Ok((is_closed && is_complete).then_some(Quantifier { min: min.unwrap_or(0), max, form }))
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

    /// Applies the quantifier that starts at `at` to what is before it.
    pub(super) fn quantify(&mut self, quantifier: Quantifier, at: usize) -> Result<()> {
        let (rules, Quantifier { mut min, mut max, form }) = (self.dialect.counts, quantifier);
        if self.spells_out_letter(min) {
            (min, max) = (0, max.map(|max| max - min));
        }
        let can_stack = rules.stack && self.frame.last == Repeatable::Yes;
        self.item_start = self.frame.last_start;
        let body = self.operand(form)?;
        let body = self.round(body, quantifier, at)?;
        if rules.gap_before_suffix {
            self.skip_ignored()?;
        }
        let is_possessive = self.eat_suffix('+', rules.possessive, form);
        let is_lazy =
            !is_possessive && self.eat_suffix('?', rules.lazy, form) != self.flags.has(Flag::Ungreedy);
        let body = if is_possessive && min > 1 && self.dialect.semantics.possessive_rounds_are_atomic {
            self.atomic(body, at)?
        } else {
            body
        };
        let mut node = self.tree.push(Node::Repeat { body, min, max, is_lazy });
        if is_possessive {
            self.tree.place(node, self.item_span());
            node = self.atomic(node, at)?;
        }
        if rules.bounds_nesting && self.tree.facts(node).copies > rules.most {
            return Err(malformed(format!(
                "in {}, nested counts may multiply to {}",
                self.dialect.engine, rules.most
            )));
        }
        self.push(node, if can_stack { Repeatable::Yes } else { Repeatable::No });
        Ok(())
    }

    /// Takes back what the quantifier applies to.
    fn operand(&mut self, form: Form) -> Result<NodeId> {
        self.split_off_last_letter();
        match (self.frame.last, self.dialect.counts.orphan, form) {
            (Repeatable::Yes, ..) => Ok(self.frame.factors.pop().unwrap_or(NodeId::EMPTY)),
            (Repeatable::No, Orphan::Ignored, Form::Sign) if !self.cursor.sees(")") => {
                let syntax = self.dialect.syntax;
                self.note(format!(
                    "{syntax} ignores a quantifier that follows nothing, and has no (?…); try --syntax pcre"
                ));
                Ok(NodeId::EMPTY)
            }
            (Repeatable::No, Orphan::BracesIgnored, Form::Range | Form::Exact) => {
                self.note(format!(
                    "{} ignores a count that follows nothing or another count; add a group",
                    self.dialect.engine
                ));
                Ok(NodeId::EMPTY)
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

    /// One round of the repeat, as the engine runs it.
    fn round(&mut self, body: NodeId, Quantifier { min, max, .. }: Quantifier, at: usize) -> Result<NodeId> {
        let (facts, rules) = (self.tree.facts(body), self.dialect.semantics);
        // An empty round can change what a group holds, and each engine has its own rule for stopping then.
        let is_doubtful = max != Some(min)
            && (max != Some(1) || rules.rounds_reset_groups && self.frame.looks.innermost.is_some());
        if facts.writes != 0
            && facts.width.least == 0
            && (is_doubtful || rules.rounds_reset_groups && facts.width.most == 0)
        {
            return Err(lacking("a reference to a group inside a repeat of something that can be empty"));
        }
        // Java does not go back into a round that has no choice, and does not count `\R` as one.
        let is_optional_group =
            (min, max) == (0, Some(1)) && self.cursor.text(at.saturating_sub(1)..at) == ")";
        if !facts.has_choice && !facts.reads && !facts.width.is_fixed() && !is_optional_group {
            return crate::tree::first_way(&mut self.tree, body, self.meter);
        }
        let written = (0..64).filter(|bit| rules.rounds_reset_groups && facts.writes >> bit & 1 == 1);
        let mut parts: Vec<NodeId> = written.map(|bit| self.tree.push(Node::Reset(Register(bit)))).collect();
        parts.push(body);
        Ok(self.tree.sequence(&parts))
    }

    fn eat_suffix(&mut self, sign: char, rule: Suffix, form: Form) -> bool {
        let applies = match rule {
            Suffix::None => false,
            Suffix::Signs => form == Form::Sign,
            Suffix::Ranges => form != Form::Exact,
            Suffix::All => true,
        };
        applies && self.eat_operator(sign)
    }
}
