//! A slow pattern, with the parts that read its slow text, and the means to edit it.

use std::ops::Range;

use rijk_ambiguity::SlowText;
use rijk_automata::layout::SymbolSet;
use rijk_dialect::{Dialect, Flag, Opening};
use rijk_lower::{Meaning, Part};
use rijk_parse::class_text;
use rijk_syntax::{Ast, Group, Kind, NodeId, Quantifier};
use rustc_hash::FxHashSet;

/// So many different classes are tried in the edits that need one.
const MAX_CLASSES: usize = 12;

/// A class that takes more bytes than this is said with a lookahead instead.
const MAX_CLASS_LENGTH: usize = 24;

pub(crate) struct Site<'a> {
    pub ast: &'a Ast,
    pub dialect: &'static Dialect,
    pub slow: &'a SlowText,
    parents: Vec<Option<NodeId>>,
    /// By node, what it reads if it is a leaf that reads one symbol.
    sets: Vec<Option<&'a SymbolSet>>,
    /// By node, whether some leaf in it reads a symbol of the repeated words. No other node is edited.
    is_active: Vec<bool>,
    /// Active leaves with different sets, those in loops first.
    pub classes: Vec<NodeId>,
    edits: Vec<String>,
}

impl<'a> Site<'a> {
    pub fn new(meaning: &'a Meaning<'a>, slow: &'a SlowText) -> Site<'a> {
        let ast = meaning.ast();
        let mut sets = vec![None; ast.ids().len()];
        for id in meaning.ids() {
            let origin = meaning.origin(id);
            if let (Part::Set(set), Kind::Char { .. } | Kind::Class(_)) = (&meaning[id], &ast[origin].kind) {
                sets[origin] = Some(set);
            }
        }
        let repeated: SymbolSet = slow.repeated().flatten().copied().collect();
        let mut parents = vec![None; sets.len()];
        let mut is_active = vec![false; sets.len()];
        for id in ast.ids() {
            let children = ast[id].kind.children();
            children.iter().for_each(|&child| parents[child] = Some(id));
            is_active[id] = sets[id].is_some_and(|set| repeated.iter().any(|code| set.contains(code)))
                || children.iter().any(|&child| is_active[child]);
        }
        let mut site = Site {
            ast,
            dialect: ast.dialect(),
            slow,
            parents,
            sets,
            is_active,
            classes: Vec::new(),
            edits: Vec::new(),
        };
        let mut leaves: Vec<NodeId> =
            ast.ids().filter(|&id| site.is_active(id) && site.set(id).is_some()).collect();
        leaves.sort_by_key(|&leaf| !site.is_in_loop(leaf));
        for leaf in leaves {
            if site.classes.len() < MAX_CLASSES
                && site.classes.iter().all(|&known| site.set(known) != site.set(leaf))
            {
                site.classes.push(leaf);
            }
        }
        site
    }

    /// Each whole pattern that one edit gives, the shorter first.
    pub fn edits(mut self) -> Vec<String> {
        for id in self.ast.ids() {
            match self.ast[id].kind {
                _ if !self.is_active(id) => {}
                Kind::Repeat { body, quantifier } => self.edit_repeat(id, body, quantifier),
                Kind::Alternation(ref ways) => self.edit_alternation(id, ways),
                _ if self.is_in_loop(id) => self.narrow(id),
                _ => {}
            }
        }
        let mut edits = self.edits;
        let mut met = FxHashSet::default();
        edits.retain(|edit| met.insert(edit.clone()));
        edits.sort_by_key(String::len);
        edits
    }

    pub fn is_active(&self, id: NodeId) -> bool {
        self.is_active[id]
    }

    pub fn set(&self, id: NodeId) -> Option<&'a SymbolSet> {
        self.sets[id]
    }

    pub fn text(&self, id: NodeId) -> &'a str {
        self.ast.spelling(id)
    }

    pub fn span(&self, id: NodeId) -> Range<usize> {
        self.ast[id].span.clone()
    }

    /// A node, and all that stand around it.
    pub fn outwards(&self, id: NodeId) -> Vec<NodeId> {
        std::iter::successors(Some(id), |&id| self.parents[id]).collect()
    }

    pub fn is_in_loop(&self, id: NodeId) -> bool {
        self.outwards(id)
            .into_iter()
            .any(|id| self.repeat(id).is_some_and(|(_, quantifier)| quantifier.max.is_none()))
    }

    pub fn repeat(&self, id: NodeId) -> Option<(NodeId, Quantifier)> {
        if let Kind::Repeat { body, quantifier } = self.ast[id].kind {
            Some((body, quantifier))
        } else {
            None
        }
    }

    /// A node with the parentheses that have nothing else in them.
    pub fn wrapped(&self, id: NodeId) -> NodeId {
        let is_wrapper = |id: &NodeId| {
            matches!(self.ast[*id].kind, Kind::Group { group: Group::Plain(_) | Group::Capture(_), .. })
        };
        self.outwards(id).into_iter().skip(1).take_while(is_wrapper).last().unwrap_or(id)
    }

    /// The factors before a node in its concatenation, and those after it.
    pub fn neighbours(&self, id: NodeId) -> (&'a [NodeId], &'a [NodeId]) {
        let Some(Kind::Concat(factors)) = self.parents[id].map(|parent| &self.ast[parent].kind) else {
            return (&[], &[]);
        };
        let index = factors.partition_point(|&factor| factor < id);
        (&factors[..index], &factors[index + 1..])
    }

    /// The text of the first factor after the innermost loop around a node, however many parentheses close between.
    pub fn after_loop(&self, id: NodeId) -> Option<String> {
        let is_outside =
            |id: &NodeId| self.repeat(*id).is_none_or(|(_, quantifier)| quantifier.max.is_some());
        let mut outwards = self.outwards(id).into_iter().skip_while(is_outside);
        outwards
            .find_map(|outer| self.neighbours(outer).1.first())
            .map(|&next| self.uncaptured(self.span(next)))
    }

    pub fn has(&self, opening: Opening) -> bool {
        self.dialect.has_opening(|own| own == opening)
    }

    /// Some text of the pattern, in which no group captures.
    pub fn uncaptured(&self, span: Range<usize>) -> String {
        let mut text = String::new();
        let mut copied = span.start;
        for capture in
            self.ast.captures().iter().filter(|capture| span.contains(&self.span(capture.node).start))
        {
            text += &self.ast.text()[copied..self.span(capture.node).start];
            text += "(?:";
            copied = self.span(self.ast[capture.node].kind.children()[0]).start;
        }
        text + &self.ast.text()[copied..span.end]
    }

    /// Alternatives, to stand in the place of a node.
    pub fn in_place_of(&self, id: NodeId, alternatives: String) -> String {
        let is_enclosed = self.parents[id]
            .is_none_or(|parent| matches!(self.ast[parent].kind, Kind::Group { .. } | Kind::Alternation(_)));
        if is_enclosed { alternatives } else { format!("(?:{alternatives})") }
    }

    /// An atom that reads what one leaf does and another does not, unless that is nothing or all of the first.
    pub fn without(&self, leaf: NodeId, other: NodeId) -> Option<String> {
        let set = self.set(leaf)?;
        let rest = set.difference(self.set(other)?);
        if rest.is_empty() || rest == *set {
            return None;
        }
        let [text, other] = [leaf, other].map(|id| self.text(id));
        // The author's own spelling is kept where the other leaf can join a negated class.
        let member = match other.strip_prefix('[').and_then(|members| members.strip_suffix(']')) {
            Some(members) => {
                Some(members).filter(|members| !members.starts_with(['^', ']']) && !members.contains('-'))
            }
            None => Some(other).filter(|other| !["-", "]", "."].contains(other)),
        };
        let joined = text.strip_prefix("[^").filter(|members| !members.starts_with([']', '-']));
        let joined = joined.zip(member).map(|(members, member)| format!("[^{member}{members}"));
        let printed =
            self.class(&rest, leaf).filter(|printed| printed.len() <= text.len() + MAX_CLASS_LENGTH);
        let guarded = || self.dialect.syntax.has_lookaround().then(|| format!("(?:(?!{other}){text})"));
        joined.into_iter().chain(printed).min_by_key(String::len).or_else(guarded)
    }

    /// An atom for a set, under the flags at a node.
    pub fn class(&self, set: &SymbolSet, at: NodeId) -> Option<String> {
        let [ignore_case, is_ascii] =
            [Flag::IgnoreCase, Flag::Ascii].map(|flag| self.ast[at].flags.has(flag));
        let set = self.dialect.readable(set);
        class_text(&set, self.dialect.syntax, ignore_case, is_ascii)
            .ok()?
            .filter(|(_, is_atom)| *is_atom)
            .map(|(text, _)| text)
    }

    pub fn replace(&mut self, span: Range<usize>, new: impl AsRef<str>) {
        let text = self.ast.text();
        self.edits.push([&text[..span.start], new.as_ref(), &text[span.end..]].concat());
    }

    pub fn insert(&mut self, at: usize, new: impl AsRef<str>) {
        self.replace(at..at, new);
    }
}
