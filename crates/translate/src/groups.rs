//! Captures, what refers to them, and lookarounds.

use rijk_automata::{Error, Result};
use rijk_dialect::unicode::folding::Folding;
use rijk_dialect::{Escape, Flag, Lookbehind, Numbering, Opening};
use rijk_lower::{Part, PartId};
use rijk_spans::By;
use rijk_syntax::{GroupNumber, Kind};
use rijk_terms::Side;

use crate::leaves::look_opening;
use crate::writer::{Binding, Writer};

impl Writer<'_, '_> {
    /// The name that a group has in the result. Ruby's groups capture only if all or none have one.
    fn name(&self, group: GroupNumber) -> Option<String> {
        let captures = self.meaning.ast().captures();
        let own = captures
            .iter()
            .filter(|capture| capture.number == Some(group))
            .find_map(|capture| capture.name.clone());
        let has_names = || captures.iter().any(|capture| capture.name.is_some());
        match self.target.dialect.groups.numbering {
            Numbering::NamedOnly if has_names() => own.or(Some(format!("group{group}"))),
            _ => own,
        }
    }

    pub fn capture(
        &mut self,
        id: PartId,
        group: GroupNumber,
        inside: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let groups = self.target.dialect.groups;
        let is_repeated = self.opened.contains(&Some(group));
        self.opened.push(Some(group));
        let number = self.opened.len();
        if is_repeated || self.by == By::Groups && number != group.0 as usize {
            let cause = "the groups cannot be kept, as their numbers do not go by their opening parentheses";
            return Err(self.meaning.locate(Error::unsupported(cause), id));
        }
        let mut openings =
            groups.openings.iter().copied().flatten().filter(|entry| entry.1 == Opening::Named('>'));
        // Older versions of an engine that takes both know only Python's.
        let is_pythons =
            |entry: &&(&str, Opening)| entry.0 == "?P<" && !self.target.has(Opening::Named('\''));
        let named = openings.clone().find(is_pythons).or(openings.next());
        let has_names = self.meaning.ast().captures().iter().any(|capture| capture.name.is_some());
        let opening = match self.name(group).zip(named) {
            Some((name, (start, _))) if (groups.is_name)(&name) => format!("{start}{name}>"),
            Some((name, _)) => return Err(self.lacking(id, &format!("group that can be named {name}"))),
            // Otherwise the groups with names would come after all others.
            None if has_names && groups.numbering == Numbering::NamedLast => format!("?<{number}>"),
            None => String::new(),
        };
        self.enclosed(&opening, inside)?;
        self.surely_set.push(group);
        Ok(())
    }

    fn number(&self, id: PartId, group: GroupNumber) -> Result<usize> {
        let index = self.opened.iter().position(|&opened| opened == Some(group));
        let cause = "a reference to a group that comes later is not translated";
        index.map(|index| index + 1).ok_or_else(|| self.meaning.locate(Error::unsupported(cause), id))
    }

    pub fn reference_by_number(&mut self, number: usize) {
        self.push(&format!(r"\{number}"));
        self.reference_end = Some(self.draft.text.len());
    }

    fn has_conditionals(&self) -> bool {
        self.target.dialect.has_opening(|opening| matches!(opening, Opening::Conditional(_)))
    }

    pub fn reference(&mut self, id: PartId, group: GroupNumber, folding: Option<Folding>) -> Result<()> {
        let dialect = self.target.dialect;
        if !self.target.reads_references() {
            return Err(self.lacking(id, "backreferences"));
        } else if folding.is_none() && self.mode.ignores_case {
            return self.with_case_ignored(false, |this| this.reference(id, group, folding));
        }
        let flags = dialect.flags.initial.with(Flag::Ascii, self.mode.is_ascii);
        let own_folding = self
            .mode
            .ignores_case
            .then(|| dialect.case.reference_folding.unwrap_or(dialect.case.folding)(flags));
        if own_folding != folding {
            self.doubt(id, "a backreference cannot ignore case in the same way there");
        }
        let number = self.number(id, group)?;
        let is_by_name =
            self.meaning.ast().spelling(self.meaning.origin(id)).ends_with(|c: char| !c.is_ascii_digit());
        let name =
            self.name(group).filter(|_| is_by_name || dialect.groups.numbering == Numbering::NamedOnly);
        let write = |this: &mut Self| {
            match (&name, dialect.escape('k', false)) {
                (Some(name), Some(Escape::Reference(_) | Escape::ReferenceIfNamed)) => {
                    this.push(&format!(r"\k<{name}>"))
                }
                (Some(name), _) if this.target.has(Opening::Reference) => this.push(&format!("(?P={name})")),
                _ => this.reference_by_number(number),
            }
            Ok(())
        };
        match [self.source, dialect].map(|dialect| dialect.semantics.unset_reference_is_empty) {
            [from, to] if from == to || self.surely_set.contains(&group) => write(self),
            [true, _] if self.has_conditionals() => self.enclosed(&format!("?({number})"), write),
            _ => {
                self.doubt(
                    id,
                    "a reference to a group that took no part is empty in JavaScript, and fails elsewhere",
                );
                write(self)
            }
        }
    }

    pub fn conditional(&mut self, id: PartId, [test, yes, no]: [PartId; 3], need: Binding) -> Result<()> {
        match self.meaning[test] {
            Part::IsSet(group) if self.has_conditionals() => {
                let name =
                    self.name(group).filter(|_| self.target.dialect.groups.numbering == Numbering::NamedOnly);
                let test = name.map_or(self.number(id, group)?.to_string(), |name| format!("<{name}>"));
                let branches = &[yes, no][..if no == PartId::EMPTY { 1 } else { 2 }];
                self.enclosed(&format!("?({test})"), |this| {
                    this.alternatives(branches, Binding::Union, |this, branch| {
                        this.part(branch, Binding::Concat)
                    })
                })
            }
            Part::Look { body, towards, negated } => {
                self.alternatives(&[(negated, yes), (!negated, no)], need, |this, (negated, branch)| {
                    this.look(test, body, towards, negated, Binding::Concat)?;
                    this.part(branch, Binding::Concat)
                })
            }
            _ => Err(self.lacking(id, "conditional of this kind")),
        }
    }

    pub fn look(
        &mut self,
        id: PartId,
        body: PartId,
        towards: Side,
        negated: bool,
        need: Binding,
    ) -> Result<()> {
        if !self.target.has_lookaround {
            let is_written = matches!(self.meaning.ast()[self.meaning.origin(id)].kind, Kind::Group { .. });
            let construct = match towards {
                _ if !is_written => "lookaround, which it takes to spell this out",
                Side::Start => "lookbehind",
                Side::End => "lookahead",
            };
            let cause = format!("the {} cannot be kept without {construct}", self.by.name());
            return Err(match self.target.dialect.syntax.has_lookaround() {
                true => self.meaning.locate(Error::unsupported(cause), id),
                false => self.lacking(id, construct),
            });
        }
        let write = |this: &mut Self, body: PartId| {
            let look = |this: &mut Self| {
                this.enclosed(look_opening(towards, negated), |this| this.part(body, Binding::Union))
            };
            if negated { this.optionally(look) } else { look(this) }
        };
        let needs_one_length =
            towards == Side::Start && self.target.dialect.groups.lookbehind == Lookbehind::Fixed;
        match self.meaning[body] {
            // Each alternative gets a lookbehind of its own.
            Part::Union(ref ways) if needs_one_length && !self.meaning.width(body).is_fixed() => {
                match negated {
                    true => self.bound(Binding::Concat, need, |this| {
                        ways.iter().try_for_each(|&way| write(this, way))
                    }),
                    false => self.alternatives(ways, need, write),
                }
            }
            _ => self.bound(Binding::Concat, need, |this| write(this, body)),
        }
    }
}
