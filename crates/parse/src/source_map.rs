//! The way back from the terms of a regex to the tree that they were lowered from.

use std::ops::Range;

use rijk_dialect::Semantics;
use rijk_lower::Origins;
use rijk_syntax::{Ast, Group, Kind, Literal};

use crate::Call;
use crate::terms::TermId;

/// Says which node of a pattern's [`Ast`] each term of its regex stands for.
#[derive(Clone, Debug)]
pub struct SourceMap {
    pub(crate) ast: Ast,
    pub(crate) origins: Origins,
    pub(crate) literal: Option<Literal>,
    pub(crate) root: TermId,
    pub(crate) call: Call,
}

impl SourceMap {
    /// How the pattern's engine matches.
    pub fn semantics(&self) -> Semantics {
        self.ast.dialect().semantics
    }

    /// What the lowering noted.
    pub fn origins(&self) -> &Origins {
        &self.origins
    }

    /// Whether the regex has the margins of a search around the pattern.
    pub fn is_search(&self) -> bool {
        !self.call.is_anchored()
    }

    /// The call whose margins the regex has.
    pub fn called(&self) -> Call {
        self.call
    }

    /// The bytes of a term in the text that was given, which may be a literal.
    pub fn span(&self, term: TermId) -> Option<Range<usize>> {
        let own = self.origins.nodes.get(&term).map(|&node| self.ast[node].span.clone());
        let span = own.or((term == self.root).then_some(0..self.ast.text().len()))?;
        Some(self.literal.iter().fold(span, |span, literal| literal.origin(span)))
    }

    /// Whether a term stands for a repeat that tries fewer rounds first.
    pub fn is_lazy(&self, term: TermId) -> bool {
        self.kind(term).is_some_and(Kind::is_lazy)
    }

    /// Whether a term stands for a lookaround that the author wrote, and does not spell out something else.
    pub fn is_look(&self, term: TermId) -> bool {
        matches!(self.kind(term), Some(Kind::Group { group: Group::Look { .. }, .. }))
    }

    /// All such terms, in no order.
    pub fn looks(&self) -> impl Iterator<Item = TermId> {
        self.origins.nodes.keys().copied().filter(|&term| self.is_look(term))
    }

    /// The body of the atomic group or possessive repeat that a term says in lookaheads.
    pub fn atomic_body(&self, term: TermId) -> Option<TermId> {
        self.origins.atomic.get(&term).copied()
    }

    fn kind(&self, term: TermId) -> Option<&Kind> {
        self.origins.nodes.get(&term).map(|&node| &self.ast[node].kind)
    }
}
