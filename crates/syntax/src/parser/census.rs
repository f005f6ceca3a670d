//! The capture groups of a pattern, and the places that mention them. Spans here are positions of the cursor.

use std::ops::Range;

use rijk_automata::{Error, Result};
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::{Dialect, Numbering, Visible};
use rustc_hash::FxHashMap;

use crate::{Capture, CaptureId, GroupNumber, NodeId};

/// A capture group.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub node: NodeId,
    /// From its `(` to after its `)`. It has no end while it is open.
    pub span: Range<usize>,
    /// Its number in order of opening, which is not always the one that references use.
    pub ordinal: u32,
    pub name: Option<String>,
}

/// How a pattern names a group.
#[derive(Clone, Debug)]
pub(super) enum Target {
    Number(u32),
    Name(String),
}

/// What a pattern wants of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    Body,
    Presence,
    Text,
}

/// A reference, a call or a test, with what its place allows it to see.
#[derive(Debug)]
pub(super) struct Mention {
    pub node: NodeId,
    pub span: Range<usize>,
    pub target: Target,
    pub need: Need,
    /// Where the outermost lookbehind around it opens.
    pub behind_since: Option<usize>,
    /// Whether its group lies in another alternative. Only an engine that minds this gets it worked out.
    pub is_bypassed: bool,
}

impl Mention {
    pub fn is_of_whole_pattern(&self) -> bool {
        self.need == Need::Body && matches!(self.target, Target::Number(0))
    }
}

#[derive(Debug, Default)]
pub(super) struct Census {
    /// By [`CaptureId`].
    pub entries: Vec<Entry>,
    pub mentions: Vec<Mention>,
    /// Whether a `\k` was read as a letter, which is right only if no group has a name.
    pub has_plain_k: bool,
    /// The pattern's error, unless some group has a name.
    pub unless_named: Option<Error>,
    names: FxHashMap<String, Vec<CaptureId>>,
    ordinal_names: FxHashMap<u32, String>,
    /// By [`CaptureId`]. This and the next are filled by [`number_groups`](Self::number_groups).
    numbers: Vec<Option<GroupNumber>>,
    by_number: FxHashMap<GroupNumber, Vec<CaptureId>>,
}

impl Census {
    /// Notes a group as it opens.
    pub fn add(&mut self, entry: Entry, may_repeat_name: bool) -> Result<CaptureId> {
        let id = CaptureId::new(self.entries.len());
        if let Some(name) = &entry.name {
            let namesakes = self.names.entry(name.clone()).or_default();
            let is_taken =
                namesakes.first().is_some_and(|&other| self.entries[other].ordinal != entry.ordinal);
            if is_taken && !may_repeat_name {
                return Err(malformed(format!("another group is already named {name}")));
            } else if self.ordinal_names.insert(entry.ordinal, name.clone()).is_some_and(|old| old != *name) {
                return Err(malformed("groups that share a number must share their name"));
            }
            namesakes.push(id);
        }
        self.entries.push(entry);
        Ok(id)
    }

    pub fn close(&mut self, capture: CaptureId, node: NodeId, end: usize) {
        self.entries[capture].node = node;
        self.entries[capture].span.end = end;
    }

    /// Gives each group the number that its engine does, once all have been seen.
    pub fn number_groups(&mut self, dialect: &Dialect) {
        let numbers: Vec<Option<u32>> = match dialect.groups.numbering {
            Numbering::NamedLast => self.numbers_with_named_last(),
            Numbering::NamedOnly if self.has_names() => {
                let mut free = 1..;
                self.entries.iter().map(|entry| entry.name.as_ref().and_then(|_| free.next())).collect()
            }
            _ => self.entries.iter().map(|entry| Some(entry.ordinal)).collect(),
        };
        self.numbers = numbers.into_iter().map(|number| number.map(GroupNumber)).collect();
        for (index, number) in self.numbers.iter().enumerate() {
            if let Some(number) = number {
                self.by_number.entry(*number).or_default().push(CaptureId::new(index));
            }
        }
    }

    fn numbers_with_named_last(&self) -> Vec<Option<u32>> {
        let unnamed = self.entries.iter().filter(|entry| entry.name.is_none()).count() as u32;
        let mut plain = 1..;
        let mut free = (unnamed + 1..).filter(|number| !self.names.contains_key(&number.to_string()));
        let mut given: FxHashMap<&str, Option<u32>> = FxHashMap::default();
        let numbers = self.entries.iter().map(|entry| match &entry.name {
            Some(name) => *given.entry(name).or_insert_with(|| name.parse().ok().or_else(|| free.next())),
            None => plain.next(),
        });
        numbers.collect()
    }

    /// Whether something was read on a guess about later groups that they did not bear out.
    pub fn has_wrong_guess(&self, dialect: &Dialect) -> bool {
        let is_missing = |mention: &Mention| !mention.is_of_whole_pattern() && self.lacks(&mention.target);
        let may_be_missing = dialect.groups.visible == Visible::AnyNumber;
        self.has_plain_k && self.has_names() || !may_be_missing && self.mentions.iter().any(is_missing)
    }

    pub fn latest_named(&self, name: &str) -> Option<&Entry> {
        self.names.get(name)?.last().map(|&id| &self.entries[id])
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    /// How many numbers are in use.
    pub fn total(&self) -> u32 {
        self.by_number.len() as u32
    }

    pub fn lacks(&self, target: &Target) -> bool {
        matches!(self.number(target), Ok(None))
    }

    /// The number of the group that `target` names, if there is one.
    pub fn number(&self, target: &Target) -> Result<Option<GroupNumber>> {
        match target {
            Target::Number(number) => {
                Ok(Some(GroupNumber(*number)).filter(|number| self.by_number.contains_key(number)))
            }
            Target::Name(name) => {
                let mut numbers = self.names.get(name).into_iter().flatten().map(|&id| self.numbers[id]);
                let first = numbers.next().flatten();
                match numbers.all(|other| other == first) {
                    true => Ok(first),
                    false => Err(lacking("references to a name that several groups have")),
                }
            }
        }
    }

    /// The captures with a number that [`number`](Self::number) gave.
    pub fn with_number(&self, number: GroupNumber) -> &[CaptureId] {
        &self.by_number[&number]
    }

    pub fn into_captures(self) -> Vec<Capture> {
        let capture = |(entry, number): (Entry, _)| Capture { node: entry.node, number, name: entry.name };
        self.entries.into_iter().zip(self.numbers).map(capture).collect()
    }
}
