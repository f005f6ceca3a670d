//! The tree as it is meant. It has no flags and no spellings, and keeps groups, greed and order.

mod build;
mod letters;
mod lookbehind;
mod part;

use std::ops::Index;

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Diagnostic, Error};
use rijk_syntax::{Ast, NodeId};
use rijk_terms::Side;

pub use self::part::{Part, PartId, Shape};
use crate::Width;

/// What an engine makes of a pattern. Children come before their parents, and a part may have several, or none.
#[derive(Clone, Debug)]
pub struct Meaning<'a> {
    ast: &'a Ast,
    entries: Vec<Entry>,
    root: PartId,
    remarks: Vec<Diagnostic>,
    counts_units: bool,
    /// What the parts hold on the heap.
    heap_bytes: usize,
    /// What is noted with each part that is added.
    origin: NodeId,
    look: Option<Side>,
}

#[derive(Clone, Debug)]
struct Entry {
    part: Part,
    shape: Shape,
    origin: NodeId,
    look: Option<Side>,
}

impl<'a> Meaning<'a> {
    /// The tree as it was written.
    pub fn ast(&self) -> &'a Ast {
        self.ast
    }

    /// The part of the whole pattern.
    pub fn root(&self) -> PartId {
        self.root
    }

    /// The same pattern as one atomic group, which matches only what the engine finds first.
    pub fn first_match(mut self) -> Meaning<'a> {
        (self.origin, self.look) = (self.ast.root(), None);
        self.root = self.push(Part::Atomic(self.root));
        self
    }

    /// All parts, children first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = PartId> + ExactSizeIterator + use<> {
        (0..self.entries.len()).map(PartId::new)
    }

    /// What is known of a part and of all below it.
    pub fn shape(&self, id: PartId) -> Shape {
        self.entries[id].shape
    }

    /// The lengths that a part can match.
    pub fn width(&self, id: PartId) -> Width {
        self.shape(id).width
    }

    /// The node that a part stands for, or helps to.
    pub fn origin(&self, id: PartId) -> NodeId {
        self.entries[id].origin
    }

    /// The side to which the innermost lookaround around a part looks.
    pub fn look_around(&self, id: PartId) -> Option<Side> {
        self.entries[id].look
    }

    /// The parser's remarks, and those on what the engine makes of the tree.
    pub fn remarks(&self) -> &[Diagnostic] {
        &self.remarks
    }

    /// Whether it can make a difference that the engine measures a lookbehind in UTF-16 units.
    pub fn counts_units(&self) -> bool {
        self.counts_units
    }

    /// Places an error on the text of a part, unless it has a place.
    pub fn locate(&self, error: Error, id: PartId) -> Error {
        self.ast.locate(error, self.origin(id))
    }

    /// About the memory in use, with that of the tree as it was written.
    pub fn bytes(&self) -> usize {
        self.ast.bytes() + self.entries.capacity() * size_of::<Entry>() + self.heap_bytes
    }

    fn new(ast: &'a Ast) -> Meaning<'a> {
        let mut meaning = Meaning {
            ast,
            entries: Vec::with_capacity(ast.ids().len() + 2),
            root: PartId::NOTHING,
            remarks: ast.remarks().to_vec(),
            counts_units: false,
            heap_bytes: 0,
            origin: ast.root(),
            look: None,
        };
        meaning.push(Part::Union(Vec::new()));
        meaning.push(Part::Concat(Vec::new()));
        meaning
    }

    fn push(&mut self, part: Part) -> PartId {
        self.heap_bytes += size_of_val(part.children());
        let shape = Shape::of(&part, self);
        self.entries.push(Entry { part, shape, origin: self.origin, look: self.look });
        PartId::new(self.entries.len() - 1)
    }

    fn sequence(&mut self, mut parts: Vec<PartId>) -> PartId {
        parts.retain(|&part| part != PartId::EMPTY);
        match parts[..] {
            [] => PartId::EMPTY,
            [only] => only,
            _ => self.push(Part::Concat(parts)),
        }
    }

    fn choice(&mut self, parts: Vec<PartId>) -> PartId {
        if let [only] = parts[..] { only } else { self.push(Part::Union(parts)) }
    }

    fn char(&mut self, code: u32) -> PartId {
        self.push(Part::Set(SymbolSet::range(code, code)))
    }
}

impl Index<PartId> for Meaning<'_> {
    type Output = Part;
    fn index(&self, id: PartId) -> &Part {
        &self.entries[id].part
    }
}
