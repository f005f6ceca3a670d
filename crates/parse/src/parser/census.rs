//! The capture groups of a pattern, and which of them it refers to.

use std::ops::Range;

use rijk_automata::{Error, Result};
use rustc_hash::FxHashMap;

use crate::tree::{Register, Width};
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::{Dialect, Flag, Flags, Numbering};

/// The tree keeps a bit for each register.
const MAX_REGISTERS: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Capture {
    /// From its `(` to after its `)`.
    pub span: Range<usize>,
    pub body_start: usize,
    pub flags: Flags,
    /// Its number in order of opening, which is not always the one that references use.
    pub ordinal: u32,
    pub name: Option<String>,
    pub width: Width,
}

/// How a pattern names a group.
#[derive(Clone, Debug)]
pub(super) enum Target {
    Number(u32),
    Name(String),
}

/// What a pattern wants of a group. Each needs more of a register than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    Body,
    Presence,
    Text,
}

#[derive(Debug)]
struct Tracked {
    number: u32,
    /// The greatest need, and where it first arises.
    need: (Need, Range<usize>),
    /// From the first mention to the end of the last.
    mentions: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Census {
    /// In order of opening.
    pub captures: Vec<Capture>,
    /// The index of each capture with this name.
    names: FxHashMap<String, Vec<usize>>,
    ordinal_names: FxHashMap<u32, String>,
    mentions: Vec<(Target, Need, Range<usize>)>,
    /// Whether the reading of something depends on groups that were still to come.
    pub is_needed: bool,
    /// Whether this is the second pass, so that the fields below are filled.
    pub is_complete: bool,
    /// The number that references use, for each capture.
    numbers: Vec<u32>,
    by_number: FxHashMap<u32, Vec<usize>>,
    registers: Vec<Tracked>,
}

impl Census {
    pub fn awaits_second_pass(&self) -> bool {
        self.is_needed && !self.is_complete
    }

    /// Notes a group as it opens, and gives its index.
    pub fn add(&mut self, capture: Capture, dialect: &Dialect) -> Result<usize> {
        if self.is_complete {
            return Ok(self.captures.partition_point(|known| known.span.start < capture.span.start));
        }
        if let Some(name) = &capture.name {
            let namesakes = self.names.entry(name.clone()).or_default();
            let is_taken =
                namesakes.first().is_some_and(|&other| self.captures[other].ordinal != capture.ordinal);
            if is_taken && !dialect.groups.duplicate_names && !capture.flags.has(Flag::DuplicateNames) {
                return Err(malformed(format!("another group is already named {name}")));
            } else if self.ordinal_names.insert(capture.ordinal, name.clone()).is_some_and(|old| old != *name)
            {
                return Err(malformed("groups that share a number must share their name"));
            }
            namesakes.push(self.captures.len());
        }
        self.captures.push(capture);
        Ok(self.captures.len() - 1)
    }

    pub fn mention(&mut self, target: Target, need: Need, span: Range<usize>) {
        self.is_needed = true;
        self.mentions.push((target, need, span));
    }

    /// Numbers the groups, and gives a register to each whose text or presence is asked for.
    pub fn completed(mut self, dialect: &Dialect) -> Result<Census> {
        self.is_complete = true;
        self.numbers = match dialect.groups.numbering {
            Numbering::NamedLast => self.numbers_with_named_last(),
            _ => self.captures.iter().map(|capture| capture.ordinal).collect(),
        };
        for (index, &number) in self.numbers.iter().enumerate() {
            self.by_number.entry(number).or_default().push(index);
        }
        for (target, need, span) in std::mem::take(&mut self.mentions) {
            // The second pass reports a group that is missing, at its place.
            let (Ok(Some(number)), true) = (self.number(&target), need > Need::Body) else { continue };
            match self.registers.iter_mut().find(|tracked| tracked.number == number) {
                Some(tracked) => {
                    tracked.mentions.end = span.end;
                    if need > tracked.need.0 {
                        tracked.need = (need, span);
                    }
                }
                None => self.registers.push(Tracked { number, need: (need, span.clone()), mentions: span }),
            }
            if self.registers.len() > MAX_REGISTERS {
                return Err(Error::too_large(format!(
                    "a pattern may refer to at most {MAX_REGISTERS} of its groups"
                )));
            }
        }
        Ok(self)
    }

    fn numbers_with_named_last(&self) -> Vec<u32> {
        let unnamed = self.captures.iter().filter(|capture| capture.name.is_none()).count() as u32;
        let mut plain = 1..;
        let mut free = (unnamed + 1..).filter(|number| !self.names.contains_key(&number.to_string()));
        let mut given: FxHashMap<&str, Option<u32>> = FxHashMap::default();
        let numbers = self.captures.iter().map(|capture| match &capture.name {
            Some(name) => *given.entry(name).or_insert_with(|| name.parse().ok().or_else(|| free.next())),
            None => plain.next(),
        });
        numbers.flatten().collect()
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    /// How many groups there are. Until that is known, any number may be one's.
    pub fn total(&self) -> u32 {
        if self.is_complete { self.by_number.len() as u32 } else { u32::MAX }
    }

    /// The number of the group that `target` names, if there is one.
    pub fn number(&self, target: &Target) -> Result<Option<u32>> {
        match target {
            Target::Number(number) => Ok(self.by_number.contains_key(number).then_some(*number)),
            Target::Name(name) => {
                let mut numbers =
                    self.names.get(name).into_iter().flatten().map(|&index| self.numbers[index]);
                let first = numbers.next();
                match numbers.all(|other| Some(other) == first) {
                    true => Ok(first),
                    false => Err(lacking("references to a name that several groups have")),
                }
            }
        }
    }

    /// The indices of the captures with a number that [`number`](Self::number) gave.
    pub fn with_number(&self, number: u32) -> &[usize] {
        &self.by_number[&number]
    }

    /// The register of a capture, and what is needed of it.
    pub fn register(&self, capture: usize) -> Option<(Register, Need)> {
        let number = self.numbers.get(capture)?;
        let index = self.registers.iter().position(|tracked| tracked.number == *number)?;
        Some((Register(index as u8), self.registers[index].need.0))
    }

    pub fn first_use(&self, register: Register) -> Range<usize> {
        self.registers[usize::from(register.0)].need.1.clone()
    }

    /// Whether one of `registers`, a bit each, is mentioned outside `span`.
    pub fn is_mentioned_outside(&self, registers: u64, span: Range<usize>) -> bool {
        let mut asked = self.registers.iter().enumerate().filter(|(bit, _)| registers >> bit & 1 == 1);
        asked.any(|(_, tracked)| tracked.mentions.start < span.start || tracked.mentions.end > span.end)
    }
}
