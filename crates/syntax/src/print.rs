//! From a tree back to a text in its own syntax.
//!
//! Operators and characters are written from the dialect's row, and any other leaf as its author spelled it.
//! Comments and ignored blanks are dropped, so two tokens that would then run together are kept apart.

use std::fmt;

use rijk_dialect::unicode::join_surrogates;
use rijk_dialect::{CodeStyle, Dialect, Escape, Flag, Flags, Opening, Syntax};
use rijk_terms::Side;

use crate::{Ast, Form, Greed, Group, Kind, NodeId, Quantifier};

/// A text that gives an equal tree under the same flags. Takes time linear in the text.
impl fmt::Display for Ast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer {
            ast: self,
            dialect: self.dialect(),
            text: String::new(),
            steps: vec![Step::Node(self.root())],
            first_half: None,
            reference_end: None,
        };
        while let Some(step) = printer.steps.pop() {
            match step {
                Step::Node(id) => printer.node(id),
                Step::Text(text) => printer.text += &text,
            }
        }
        f.pad(&printer.text)
    }
}

enum Step {
    Node(NodeId),
    Text(String),
}

struct Printer<'a> {
    ast: &'a Ast,
    dialect: &'a Dialect,
    text: String,
    /// What is still to be written, the next last.
    steps: Vec<Step>,
    /// Half of a character, whose other half is the next leaf.
    first_half: Option<u32>,
    /// Where the last reference ends, if it ends in a digit.
    reference_end: Option<usize>,
}

impl Printer<'_> {
    fn is_textbook(&self) -> bool {
        self.ast.syntax() == Syntax::Textbook
    }

    fn node(&mut self, id: NodeId) {
        let node = &self.ast[id];
        match &node.kind {
            &Kind::Char { code, by_number } if !self.is_textbook() => self.char(code, by_number, node.flags),
            Kind::Concat(parts) => self.steps.extend(parts.iter().rev().copied().map(Step::Node)),
            Kind::Alternation(parts) => self.alternatives(parts),
            Kind::Intersection(parts) => self.separated(parts, "∩"),
            &Kind::Complement(body) => self.steps.extend([Step::Node(body), Step::Text("¬".to_owned())]),
            &Kind::Repeat { body, quantifier } => {
                let text = match self.is_textbook() {
                    true => exponent(quantifier),
                    false => self.gap(body, quantifier).to_owned() + &self.quantifier(quantifier, node.flags),
                };
                self.steps.extend([Step::Text(text), Step::Node(body)]);
            }
            Kind::Group { body, group } => {
                self.text += &(self.operator('(') + &self.opening(group));
                let closing =
                    if matches!(group, Group::Rest(_)) { String::new() } else { self.operator(')') };
                self.steps.extend([Step::Text(closing), Step::Node(*body)]);
            }
            Kind::Conditional(parts) => {
                self.text += "(?";
                self.steps.push(Step::Text(")".to_owned()));
                self.alternatives(&parts[1..]);
                self.steps.push(Step::Node(parts[0]));
            }
            leaf => {
                self.text += self.ast.spelling(id);
                if matches!(leaf, Kind::Reference(_)) && self.text.ends_with(|c: char| c.is_ascii_digit()) {
                    self.reference_end = Some(self.text.len());
                }
            }
        }
    }

    fn alternatives(&mut self, parts: &[NodeId]) {
        let bar = if self.is_textbook() { "+".to_owned() } else { self.operator('|') };
        self.separated(parts, &bar);
    }

    fn separated(&mut self, parts: &[NodeId], sign: &str) {
        for (index, &part) in parts.iter().enumerate().rev() {
            self.steps.push(Step::Node(part));
            self.steps.extend((index > 0).then(|| Step::Text(sign.to_owned())));
        }
    }

    /// In a basic expression, most operators have a backslash.
    fn operator(&self, sign: char) -> String {
        if self.dialect.escapes.operators.contains(sign) { format!(r"\{sign}") } else { sign.into() }
    }

    /// What follows the `(` of a group.
    fn opening(&self, group: &Group) -> String {
        match group {
            Group::Plain(_) if self.is_textbook() => String::new(),
            Group::Plain(letters) => format!("?{letters}:"),
            Group::Rest(letters) => format!("?{letters})"),
            Group::Capture(capture) => {
                let mut openings = self.dialect.groups.openings.iter().copied().flatten();
                let named = openings.find(|(_, opening)| *opening == Opening::Named('>'));
                let name = self.ast.captures()[*capture].name.as_ref();
                match (named, name) {
                    (_, Some(name)) if name.contains('>') => format!("?'{name}'"),
                    (Some((start, _)), Some(name)) => format!("{start}{name}>"),
                    _ => String::new(),
                }
            }
            Group::Atomic => "?>".to_owned(),
            Group::BranchReset => "?|".to_owned(),
            Group::Look { towards, negated } => {
                let direction = if *towards == Side::Start { "<" } else { "" };
                format!("?{direction}{}", if *negated { '!' } else { '=' })
            }
        }
    }

    fn quantifier(&self, quantifier: Quantifier, flags: Flags) -> String {
        let braced = |counts: String| self.operator('{') + &counts + &self.operator('}');
        let counts = match (quantifier.form, quantifier.min, quantifier.max) {
            (Form::Sign, 0, None) => self.operator('*'),
            (Form::Sign, 1, None) => self.operator('+'),
            (Form::Sign, ..) => self.operator('?'),
            (Form::Exact, count, _) => braced(count.to_string()),
            (Form::Range, min, None) => braced(format!("{min},")),
            (Form::Range, min, Some(max)) => braced(format!("{min},{max}")),
        };
        counts + suffix(quantifier.greed, flags)
    }

    /// What keeps a `?` or a `+` from being read as the suffix of the quantifier before it.
    fn gap(&self, body: NodeId, outer: Quantifier) -> &'static str {
        let body = &self.ast[body];
        let Kind::Repeat { quantifier: inner, .. } = body.kind else { return "" };
        let rule = match (outer.form, outer.min, outer.max) {
            (Form::Sign, 1, None) => self.dialect.counts.possessive,
            (Form::Sign, 0, Some(1)) => self.dialect.counts.lazy,
            _ => return "",
        };
        match inner.form.takes(rule) && suffix(inner.greed, body.flags).is_empty() {
            true if self.dialect.flags.has_comments => "(?#)",
            true => " ",
            false => "",
        }
    }

    fn char(&mut self, code: u32, by_number: bool, flags: Flags) {
        let has_codes = self.dialect.output.codes != CodeStyle::None;
        let is_digit = char::from_u32(code).is_some_and(|c| c.is_ascii_digit());
        if has_codes && (by_number || is_digit && self.reference_end == Some(self.text.len())) {
            self.text += &self.dialect.by_number(code);
            return;
        }
        let whole = self.first_half.take().and_then(|first| join_surrogates(first, code));
        let Some(c) = char::from_u32(whole.unwrap_or(code)) else {
            self.first_half = Some(code);
            return;
        };
        let is_operator = r"\.[]{}()*+?^$|".contains(c) && !self.dialect.escapes.operators.contains(c);
        let is_ignored = flags.has(Flag::Verbose) && (c == '#' || self.dialect.flags.blanks.contains(c));
        let is_its_escape = |&letter: &char| matches!(self.dialect.escape(letter, false), Some(Escape::Char(own)) if own == c);
        match c.is_control().then(|| "nrtfvae".chars().find(is_its_escape)).flatten() {
            Some(letter) => self.text.extend(['\\', letter]),
            None if is_operator || is_ignored || c == '\n' => self.text.extend(['\\', c]),
            None => self.text.push(c),
        }
    }
}

fn suffix(greed: Greed, flags: Flags) -> &'static str {
    match greed {
        Greed::Possessive => "+",
        _ if (greed == Greed::Lazy) != flags.has(Flag::Ungreedy) => "?",
        _ => "",
    }
}

/// A quantifier in textbook notation.
fn exponent(quantifier: Quantifier) -> String {
    match (quantifier.min, quantifier.max) {
        (0, None) => "*".to_owned(),
        (_, None) => "^+".to_owned(),
        (count, _) => format!("^{{{count}}}"),
    }
}
