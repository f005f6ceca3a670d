//! Writes one draft of a translation.

use std::ops::Range;

use rijk_automata::layout::Meter;
use rijk_automata::{Error, Result};
use rijk_dialect::{Dialect, Escape, Flag};
use rijk_lower::{Meaning, Part, PartId};
use rijk_spans::By;
use rijk_syntax::{GroupNumber, Kind};
use rustc_hash::FxHashSet;

use crate::target::{Mode, Target};

/// How tightly a text holds together, which decides whether it needs parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    Union,
    Concat,
    Atom,
}

/// Which parts take their loose form.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub loose: FxHashSet<PartId>,
    pub is_ascii: bool,
}

/// Why a draft may not be right.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Doubt {
    pub part: PartId,
    /// A clause that says what the target does not have, or does otherwise.
    pub cause: &'static str,
    /// Whether it is about characters above U+FFFF alone.
    pub is_about_halves: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Draft {
    pub text: String,
    /// The parts that have two forms, and whether each is the body of a loop.
    pub choices: Vec<(PartId, bool)>,
    /// With none, the draft is right by construction.
    pub doubts: Vec<Doubt>,
    /// The bytes of each part.
    pub places: Vec<(Range<usize>, PartId)>,
}

pub(crate) struct Writer<'a, 't> {
    pub meaning: &'a Meaning<'a>,
    pub source: &'static Dialect,
    pub target: &'a mut Target<'t>,
    pub by: By,
    plan: &'a Plan,
    meter: &'a Meter<'a>,
    pub draft: Draft,
    pub mode: Mode,
    /// By part, whether all of its sets ignore case. `None` if it has none.
    is_folded: Vec<Option<bool>>,
    /// The group of each capture that has been opened, or `None` for one that the translation adds.
    pub opened: Vec<Option<GroupNumber>>,
    /// The groups that are set on every way to this point.
    pub surely_set: Vec<GroupNumber>,
    /// Where the last reference by number ends.
    pub reference_end: Option<usize>,
}

impl<'a, 't> Writer<'a, 't> {
    pub fn draft(
        meaning: &'a Meaning<'a>,
        target: &'a mut Target<'t>,
        by: By,
        plan: &'a Plan,
        meter: &'a Meter<'a>,
    ) -> Result<Draft> {
        let ast = meaning.ast();
        let mut is_folded: Vec<Option<bool>> = Vec::new();
        let mut mode = Mode { is_ascii: plan.is_ascii, ..Mode::default() };
        for id in meaning.ids() {
            let node = &ast[meaning.origin(id)];
            is_folded.push(match meaning[id] {
                Part::Set(_) | Part::Reference { .. } => Some(node.flags.has(Flag::IgnoreCase)),
                ref part => part.children().iter().filter_map(|&child| is_folded[child]).min(),
            });
            let is_spelled = |signs: &[&str]| signs.contains(&ast.spelling(meaning.origin(id)));
            mode.is_dot_all |= is_spelled(&["."]) && node.flags.has(Flag::DotAll);
            mode.is_multi_line |= matches!(node.kind, Kind::Assertion(_))
                && is_spelled(&["^", "$"])
                && node.flags.has(Flag::MultiLine);
        }
        mode.ignores_case = is_folded[meaning.root()] == Some(true) && target.dialect.output.ignores_case;
        mode.is_dot_all &= target.letter(Flag::DotAll).is_some();
        mode.is_multi_line &= target.letter(Flag::MultiLine).is_some();
        let letters = target.letters(mode);
        let text = if letters.is_empty() { letters } else { format!("(?{letters})") };
        let mut writer = Writer {
            meaning,
            source: ast.dialect(),
            target,
            by,
            plan,
            meter,
            draft: Draft { text, ..Draft::default() },
            mode,
            is_folded,
            opened: Vec::new(),
            surely_set: Vec::new(),
            reference_end: None,
        };
        writer.part(meaning.root(), Binding::Union)?;
        Ok(writer.draft)
    }

    pub fn push(&mut self, text: &str) {
        if self.reference_end == Some(self.draft.text.len()) && text.starts_with(|c: char| c.is_ascii_digit())
        {
            self.draft.text += &format!("[{}]{}", &text[..1], &text[1..]);
        } else {
            self.draft.text += text;
        }
    }

    /// In a basic expression, most operators have a backslash.
    pub fn operator(&mut self, sign: char) {
        self.draft.text.extend(self.target.dialect.escapes.operators.contains(sign).then_some('\\'));
        self.draft.text.push(sign);
    }

    /// Writes `(`, an opening, what `inside` does, and `)`.
    pub fn enclosed(&mut self, opening: &str, inside: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.operator('(');
        self.push(opening);
        inside(self)?;
        self.operator(')');
        Ok(())
    }

    /// Writes a text that binds as `own`, in parentheses if its place needs more.
    pub fn bound(
        &mut self,
        own: Binding,
        need: Binding,
        inside: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        match () {
            () if own >= need => inside(self),
            () if self.target.dialect.groups.has_extensions => self.enclosed("?:", inside),
            () => {
                self.opened.push(None);
                self.enclosed("", inside)
            }
        }
    }

    /// Notes that a part has two forms, and tells whether it takes the loose one.
    pub fn is_loose(&mut self, id: PartId, is_in_loop: bool) -> bool {
        self.draft.choices.push((id, is_in_loop));
        self.plan.loose.contains(&id)
    }

    pub fn doubt(&mut self, part: PartId, cause: &'static str) {
        self.draft.doubts.push(Doubt { part, cause, is_about_halves: false });
    }

    pub fn lacking(&self, id: PartId, construct: &str) -> Error {
        let cause = format!(
            "the {} cannot be kept, as {} has no {construct}",
            self.by.name(),
            self.target.dialect.engine
        );
        self.meaning.locate(Error::unsupported(cause), id)
    }

    /// Runs `write` for a part that a match need not pass.
    pub fn optionally(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let known = self.surely_set.len();
        write(self)?;
        self.surely_set.truncate(known);
        Ok(())
    }

    pub fn starts_folding(&self, id: PartId) -> bool {
        self.is_folded[id] == Some(true) && !self.mode.ignores_case && self.target.dialect.output.ignores_case
    }

    pub fn with_case_ignored(
        &mut self,
        is_ignored: bool,
        inside: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.mode.ignores_case = is_ignored;
        self.enclosed(if is_ignored { "?i:" } else { "?-i:" }, inside)?;
        self.mode.ignores_case = !is_ignored;
        Ok(())
    }

    /// It recurses, and the caller has bounded the depth.
    pub fn part(&mut self, id: PartId, need: Binding) -> Result<()> {
        self.meter.tick(16)?;
        self.meter.memory(self.draft.text.len() + size_of_val(&self.draft.places[..]))?;
        if self.starts_folding(id) {
            return self.with_case_ignored(true, |this| this.part(id, Binding::Union));
        }
        let start = self.draft.text.len();
        match self.meaning[id] {
            Part::Set(ref set) => self.set(id, set, false, need)?,
            Part::Assertion(assertion, flags) => self.assertion(id, assertion, flags, need)?,
            Part::Concat(ref factors) => self.bound(Binding::Concat, need, |this| this.factors(factors))?,
            Part::Union(ref ways) if ways.is_empty() => self.class(id, &Default::default(), need)?,
            Part::Union(ref ways) => {
                self.alternatives(ways, need, |this, way| this.part(way, Binding::Concat))?
            }
            Part::Repeat { .. } => self.repeat(id, "", need)?,
            Part::Look { body, towards, negated } => self.look(id, body, towards, negated, need)?,
            Part::Capture(body, group) => self.capture(id, group, |this| this.part(body, Binding::Union))?,
            Part::Atomic(body) => self.atomic(id, body, need)?,
            Part::Keep if matches!(self.target.dialect.escape('K', false), Some(Escape::Keep { .. })) => {
                self.push(r"\K")
            }
            Part::Keep => return Err(self.lacking(id, r"\K")),
            Part::Reference { group, folding, .. } => self.reference(id, group, folding)?,
            Part::Conditional(parts) => self.conditional(id, parts, need)?,
            Part::IsSet(_) => unreachable!("it is only the test of a conditional"),
        }
        self.draft.places.push((start..self.draft.text.len(), id));
        Ok(())
    }

    pub fn alternatives<T: Copy>(
        &mut self,
        ways: &[T],
        need: Binding,
        write: impl Fn(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.bound(Binding::Union, need, |this| {
            ways.iter().enumerate().try_for_each(|(index, &way)| {
                if index > 0 {
                    this.operator('|');
                }
                this.optionally(|this| write(this, way))
            })
        })
    }

    fn factors(&mut self, mut factors: &[PartId]) -> Result<()> {
        while let [first, rest @ ..] = factors {
            let folded = factors.iter().take_while(|&&factor| self.starts_folding(factor)).count();
            factors = if folded > 1 {
                self.with_case_ignored(true, |this| this.factors(&factors[..folded]))?;
                &factors[folded..]
            } else if let Some(characters) = rest.first().and_then(|&second| self.joined(*first, second)) {
                self.class(*first, &characters, Binding::Concat)?;
                &rest[1..]
            } else {
                self.part(*first, Binding::Concat)?;
                rest
            };
        }
        Ok(())
    }
}
