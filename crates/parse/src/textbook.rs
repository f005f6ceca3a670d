//! The notation of formal-language courses.
//!
//! ```text
//! union   = concat { ("+" | "|" | "∪") concat }
//! concat  = power { ["·" | "∘"] power }
//! power   = atom { "*" | "⁺" | "^+" | "^*" | "^" number | "^{" number "}" }
//! atom    = "λ" | "ε" | "ϵ" | "∅" | "(" union ")" | "[" union "]" | "\" any | "⟨" name "⟩" | symbol
//! ```

use std::iter::Peekable;
use std::str::CharIndices;
use std::sync::Arc;

use rijk_automata::layout::{FIRST_NAME, SymbolSet};
use rijk_automata::{Alphabet, Error, ErrorKind, Result, Symbol};

use crate::Annotations;
use crate::terms::{Term, TermId, Terms};

/// The characters that are symbols only after a backslash.
pub(crate) const OPERATORS: &str = r"+|∪·∘*∗^⁺λεϵ∅()[]\⟨";

#[derive(Default)]
struct Group {
    /// The offset of the bracket, and the one that must close it.
    opening: Option<(usize, char)>,
    alternatives: Vec<TermId>,
    factors: Vec<TermId>,
    /// The operator that still waits for its right side.
    pending: Option<(usize, char)>,
    /// The offset of the last factor.
    last_start: usize,
}

struct Parser<'a> {
    text: &'a str,
    chars: Peekable<CharIndices<'a>>,
    terms: &'a mut Terms,
    names: Vec<Arc<str>>,
    annotations: Option<&'a mut Annotations>,
}

/// The expression, and its alphabet: `extra` and the symbols that occur.
pub(crate) fn parse(
    text: &str,
    extra: Option<&Alphabet>,
    terms: &mut Terms,
    annotations: Option<&mut Annotations>,
) -> Result<(TermId, Alphabet)> {
    let mut parser =
        Parser { text, chars: text.char_indices().peekable(), terms, names: Vec::new(), annotations };
    let root = parser.expression()?;
    let names = parser.names;
    let table = Alphabet::of_names(names.clone()).union(extra.unwrap_or(&Alphabet::default()));
    if !names.is_empty() {
        terms.recode(|set| table.import(set, &names));
    }
    let used: SymbolSet =
        terms.iter().filter_map(|t| if let Term::Symbol(code) = t { Some(*code) } else { None }).collect();
    Ok((root, table.with_codes(used.union(table.codes()))))
}

impl Parser<'_> {
    fn expression(&mut self) -> Result<TermId> {
        let (mut group, mut outer) = (Group::default(), Vec::new());
        while let Some((at, c)) = self.chars.next() {
            let start = match c {
                ')' | ']' => group.opening.map_or(at, |(opening, _)| opening),
                '*' | '∗' | '⁺' | '^' => group.last_start,
                _ => at,
            };
            let atom = match c {
                _ if c.is_whitespace() => continue,
                '(' | '[' => {
                    let opening = Some((at, if c == '(' { ')' } else { ']' }));
                    outer.push(std::mem::replace(&mut group, Group { opening, ..Group::default() }));
                    continue;
                }
                ')' | ']' => match outer.pop() {
                    Some(parent) if group.opening.is_some_and(|(_, closing)| closing == c) => {
                        self.close(std::mem::replace(&mut group, parent), at)?
                    }
                    _ => return Err(self.error(format!("this `{c}` closes no group"), at)),
                },
                '+' | '|' | '∪' | '·' | '∘' => {
                    let last = self.operand(&mut group, at, c)?;
                    group.factors.push(last);
                    if !matches!(c, '·' | '∘') {
                        group.alternatives.push(self.terms.sequence(&std::mem::take(&mut group.factors)));
                    }
                    group.pending = Some((at, c));
                    continue;
                }
                '*' | '∗' | '⁺' | '^' => {
                    let body = self.operand(&mut group, at, c)?;
                    let (min, max) =
                        if c == '^' { self.exponent(at)? } else { (u32::from(c == '⁺'), None) };
                    self.terms.push(Term::Repeat { body, min, max })
                }
                'λ' | 'ε' | 'ϵ' => TermId::LAMBDA,
                '∅' => TermId::NOTHING,
                '⟨' => self.name(at)?,
                '\\' => {
                    let (_, quoted) =
                        self.chars.next().ok_or_else(|| self.error("nothing follows this `\\`", at))?;
                    self.terms.push(Term::Symbol(quoted.into()))
                }
                _ => self.terms.push(Term::Symbol(c.into())),
            };
            if let Some(annotations) = self.annotations.as_mut().filter(|_| atom > TermId::LAMBDA) {
                let end = self.chars.peek().map_or(self.text.len(), |&(next, _)| next);
                annotations.spans.entry(atom).or_insert(start..end);
            }
            group.last_start = start;
            group.factors.push(atom);
            group.pending = None;
        }
        match group.opening {
            Some((at, _)) => Err(self.error("this group is never closed", at)),
            None => self.close(group, self.text.len()),
        }
    }

    fn operand(&self, group: &mut Group, at: usize, operator: char) -> Result<TermId> {
        let last = group.factors.pop().filter(|_| group.pending.is_none());
        last.ok_or_else(|| self.error(format!("`{operator}` needs an expression on its left"), at))
    }

    fn close(&mut self, mut group: Group, at: usize) -> Result<TermId> {
        match group.pending {
            Some((at, '+')) => {
                Err(self.error("`+` is union and needs a right side; one or more is `^+`", at))
            }
            Some((at, operator)) => {
                Err(self.error(format!("`{operator}` needs an expression on its right"), at))
            }
            None if group.factors.is_empty() => {
                Err(self.error("an expression is missing; the empty word is λ", at))
            }
            None => {
                group.alternatives.push(self.terms.sequence(&group.factors));
                Ok(self.terms.choice(&group.alternatives))
            }
        }
    }

    fn exponent(&mut self, at: usize) -> Result<(u32, Option<u32>)> {
        while self.chars.next_if(|(_, c)| c.is_whitespace()).is_some() {}
        let braced = self.chars.next_if(|&(_, c)| c == '{').is_some();
        let counts = if let Some((_, c)) = self.chars.next_if(|&(_, c)| matches!(c, '+' | '*')) {
            Some((u32::from(c == '+'), None))
        } else {
            let digits = std::iter::from_fn(|| self.chars.next_if(|(_, c)| c.is_ascii_digit()));
            digits.map(|(_, c)| c).collect::<String>().parse().ok().map(|count| (count, Some(count)))
        };
        let counts = counts.filter(|_| !braced || self.chars.next_if(|&(_, c)| c == '}').is_some());
        counts.ok_or_else(|| self.error("`^` needs `+`, `*` or a number below 2^32 after it", at))
    }

    fn name(&mut self, at: usize) -> Result<TermId> {
        let mut name = String::new();
        loop {
            match self.chars.next() {
                Some((_, '⟩')) => break,
                Some((_, '\\')) => name.extend(self.chars.next().map(|(_, c)| c)),
                Some((_, c)) => name.push(c),
                None => return Err(self.error("this name is never closed with `⟩`", at)),
            }
        }
        let code = if let Symbol::Char(c) = Symbol::from(name.as_str()) {
            c.into()
        } else {
            self.names.push(name.into());
            FIRST_NAME + self.names.len() as u32 - 1
        };
        Ok(self.terms.push(Term::Symbol(code)))
    }

    fn error(&self, cause: impl Into<String>, at: usize) -> Error {
        Error::new(ErrorKind::Syntax, cause).in_pattern(self.text, at..at)
    }
}
