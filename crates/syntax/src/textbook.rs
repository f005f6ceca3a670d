//! The notation of formal-language courses.
//!
//! ```text
//! union   = meet { ("+" | "|" | "∪") meet }
//! meet    = concat { ("∩" | "&") concat }
//! concat  = factor { ["·" | "∘"] factor }
//! factor  = { "¬" | "~" } power
//! power   = atom { "*" | "⁺" | "^+" | "^*" | "^" number | "^{" number "}" }
//! atom    = "λ" | "ε" | "ϵ" | "∅" | "(" union ")" | "[" union "]" | "\" any | "⟨" name "⟩" | symbol
//! ```
//!
//! The signs of intersection and complement are symbols like any other, unless the flag [`EXTENDED`] is set.

use std::iter::Peekable;
use std::str::CharIndices;

use rijk_automata::layout::{FIRST_NAME, Meter};
use rijk_automata::{Error, ErrorKind, Result, Symbol};
use rijk_dialect::{Flags, Syntax};

use crate::{Ast, Form, Greed, Group, Kind, NodeId, Quantifier};

/// The characters that are symbols only after a backslash.
pub const OPERATORS: &str = r"+|∪·∘*∗^⁺λεϵ∅()[]\⟨";

/// The letter of the only flag. It gives the operators of extended regular expressions (Brzozowski 1964).
pub const EXTENDED: char = 'x';

/// The characters that this flag turns into operators.
pub const EXTENDED_OPERATORS: &str = "∩&¬~";

/// A group that is still open, or the whole expression.
#[derive(Default)]
struct Frame {
    /// The offset of the bracket, and the one that must close it.
    opening: Option<(usize, char)>,
    alternatives: Vec<NodeId>,
    /// The finished operands of the intersection that is being read.
    conjuncts: Vec<NodeId>,
    factors: Vec<NodeId>,
    /// The signs of complement among the factors: the index of the factor that follows each, and its offset.
    negations: Vec<(usize, usize)>,
    /// The operator that still waits for its right side.
    pending: Option<(usize, char)>,
}

struct Parser<'a> {
    text: &'a str,
    chars: Peekable<CharIndices<'a>>,
    is_extended: bool,
    ast: Ast,
}

pub(crate) fn parse(text: &str, is_extended: bool, meter: &Meter) -> Result<Ast> {
    let ast = Ast::new(text, Syntax::Textbook, Flags::NONE);
    Parser { text, chars: text.char_indices().peekable(), is_extended, ast }.expression(meter)
}

impl Parser<'_> {
    fn expression(mut self, meter: &Meter) -> Result<Ast> {
        let mut frame = Frame::default();
        let mut outer = Vec::new();
        while let Some((at, c)) = self.chars.next() {
            meter.memory(self.ast.bytes() + outer.capacity() * size_of::<Frame>())?;
            let mut start = at;
            let kind = match c {
                _ if c.is_whitespace() => continue,
                '(' | '[' => {
                    let opening = Some((at, if c == '(' { ')' } else { ']' }));
                    outer.push(std::mem::replace(&mut frame, Frame { opening, ..Frame::default() }));
                    continue;
                }
                ')' | ']' => match outer.pop().zip(frame.opening) {
                    Some((parent, (opening, closing))) if closing == c => {
                        start = opening;
                        let body = self.close(std::mem::replace(&mut frame, parent), at)?;
                        Kind::Group { body, group: Group::Plain("".into()) }
                    }
                    _ => return Err(self.error(format!("this `{c}` closes no group"), at)),
                },
                '∩' | '&' | '¬' | '~' if !self.is_extended => Kind::char(c.into(), false),
                '¬' | '~' => {
                    frame.negations.push((frame.factors.len(), at));
                    frame.pending = Some((at, c));
                    continue;
                }
                '+' | '|' | '∪' | '∩' | '&' | '·' | '∘' => {
                    let last = self.operand(&mut frame, at, c)?;
                    frame.factors.push(last);
                    match c {
                        '·' | '∘' => {}
                        '∩' | '&' => self.end_conjunct(&mut frame),
                        _ => self.end_alternative(&mut frame),
                    }
                    frame.pending = Some((at, c));
                    continue;
                }
                '*' | '∗' | '⁺' | '^' => {
                    let body = self.operand(&mut frame, at, c)?;
                    start = self.ast[body].span.start;
                    let (min, max) =
                        if c == '^' { self.exponent(at)? } else { (u32::from(c == '⁺'), None) };
                    let form = if max.is_some() { Form::Exact } else { Form::Sign };
                    Kind::Repeat { body, quantifier: Quantifier { min, max, greed: Greed::Greedy, form } }
                }
                'λ' | 'ε' | 'ϵ' => Kind::Empty,
                '∅' => Kind::Nothing,
                '⟨' => Kind::char(self.name(at)?, false),
                '\\' => {
                    let (_, quoted) =
                        self.chars.next().ok_or_else(|| self.error("nothing follows this `\\`", at))?;
                    Kind::char(quoted.into(), false)
                }
                _ => Kind::char(c.into(), false),
            };
            let end = self.chars.peek().map_or(self.text.len(), |&(next, _)| next);
            frame.factors.push(self.ast.push(kind, start..end, Flags::NONE));
            frame.pending = None;
        }
        match frame.opening {
            Some((at, _)) => Err(self.error("this group is never closed", at)),
            None => self.close(frame, self.text.len()).map(|_| self.ast),
        }
    }

    fn operand(&self, frame: &mut Frame, at: usize, operator: char) -> Result<NodeId> {
        let last = frame.factors.pop().filter(|_| frame.pending.is_none());
        last.ok_or_else(|| self.error(format!("`{operator}` needs an expression on its left"), at))
    }

    fn close(&mut self, mut frame: Frame, at: usize) -> Result<NodeId> {
        match frame.pending {
            Some((at, '+')) => {
                Err(self.error("`+` is union and needs a right side; one or more is `^+`", at))
            }
            Some((at, operator)) => {
                Err(self.error(format!("`{operator}` needs an expression on its right"), at))
            }
            None if frame.factors.is_empty() => {
                Err(self.error("an expression is missing; the empty word is λ", at))
            }
            None => {
                self.end_alternative(&mut frame);
                Ok(self.ast.join(Kind::Alternation, frame.alternatives))
            }
        }
    }

    fn end_alternative(&mut self, frame: &mut Frame) {
        self.end_conjunct(frame);
        frame.alternatives.push(self.ast.join(Kind::Intersection, std::mem::take(&mut frame.conjuncts)));
    }

    /// A complement waits until here, as it binds less tightly than the exponents after its operand.
    fn end_conjunct(&mut self, frame: &mut Frame) {
        for (index, at) in frame.negations.drain(..).rev() {
            let body = frame.factors[index];
            frame.factors[index] =
                self.ast.push(Kind::Complement(body), at..self.ast[body].span.end, Flags::NONE);
        }
        frame.conjuncts.push(self.ast.join(Kind::Concat, std::mem::take(&mut frame.factors)));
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

    fn name(&mut self, at: usize) -> Result<u32> {
        let mut name = String::new();
        loop {
            match self.chars.next() {
                Some((_, '⟩')) => break,
                Some((_, '\\')) => name.extend(self.chars.next().map(|(_, c)| c)),
                Some((_, c)) => name.push(c),
                None => return Err(self.error("this name is never closed with `⟩`", at)),
            }
        }
        if let Symbol::Char(c) = Symbol::from(name.as_str()) {
            return Ok(c.into());
        }
        self.ast.names.push(name.into());
        Ok(FIRST_NAME + self.ast.names.len() as u32 - 1)
    }

    fn error(&self, cause: impl Into<String>, at: usize) -> Error {
        Error::new(ErrorKind::Syntax, cause).in_pattern(self.text, at..at)
    }
}
