//! The texts that backreferences need. A node of a program is an instruction together with those.

use rijk_automata::define_id;
use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Result};
use rustc_hash::FxHashMap;

/// The most texts, or combinations of texts, that are spelled out for all texts at once.
const MAX_MEMORIES: usize = 1024;

/// The most symbols that one step of a remembered group may read, and the most steps.
const MAX_SYMBOLS: usize = 256;
const MAX_LENGTH: usize = 64;

/// The texts on which a program has to be right. That matters to backreferences alone.
#[derive(Clone, Copy, Debug)]
pub enum Scope<'a> {
    /// Every text, which is refused if a reference can need too many different ones.
    AllTexts,
    /// Those of at most this many symbols.
    UpTo(usize),
    /// The one with these codes.
    Text(&'a [u32]),
}

/// A set of registers, one bit each.
pub(crate) type Registers = u32;

/// Holds the text of a group that is mentioned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Register(u8);

impl Register {
    pub const COUNT: usize = Registers::BITS as usize;

    pub fn new(index: usize) -> Register {
        Register(index as u8)
    }

    pub fn bit(self) -> Registers {
        1 << self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Store {
    /// Starts to record.
    Open,
    /// Holds what was recorded.
    Close,
    Forget,
}

/// What can still be asked of each register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Needs {
    /// Whether it holds a text.
    pub presence: Registers,
    /// The text that it holds. This implies `presence`.
    pub text: Registers,
    /// The text that it is recording.
    pub recording: Registers,
}

impl Needs {
    pub fn or(self, other: Needs) -> Needs {
        Needs {
            presence: self.presence | other.presence,
            text: self.text | other.text,
            recording: self.recording | other.recording,
        }
    }

    /// The needs before a store, given those after it.
    pub fn before(self, store: Store, register: Register) -> Needs {
        let bit = register.bit();
        let recorded = if store == Store::Close { self.text & bit } else { 0 };
        match store {
            Store::Open => Needs { recording: self.recording & !bit, ..self },
            Store::Close | Store::Forget => Needs {
                presence: self.presence & !bit,
                text: self.text & !bit,
                recording: self.recording | recorded,
            },
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Cell {
    held: Option<Vec<u32>>,
    recording: Option<Vec<u32>>,
}

define_id! {
    /// The content of all registers. The default one is blank.
    pub(crate) MemoryId
}

pub(crate) struct Memories<'a> {
    scope: Scope<'a>,
    /// None ends in a blank cell.
    all: Vec<Vec<Cell>>,
    ids: FxHashMap<Vec<Cell>, MemoryId>,
    pub bytes: usize,
}

impl<'a> Memories<'a> {
    pub fn new(scope: Scope<'a>) -> Memories<'a> {
        Memories { scope, all: vec![Vec::new()], ids: FxHashMap::default(), bytes: 0 }
    }

    pub fn held(&self, id: MemoryId, register: Register) -> Option<&[u32]> {
        self.all[id].get(usize::from(register.0))?.held.as_deref()
    }

    pub fn is_recording(&self, id: MemoryId) -> bool {
        self.all[id].iter().any(|cell| cell.recording.is_some())
    }

    /// Without what will not be asked for.
    pub fn trimmed(&mut self, id: MemoryId, needs: Needs) -> Result<MemoryId> {
        if id == MemoryId::default() {
            return Ok(id);
        }
        self.changed(id, |cells| {
            for (index, cell) in cells.iter_mut().enumerate() {
                let has = |registers: Registers| registers >> index & 1 == 1;
                cell.recording.take_if(|_| !has(needs.recording));
                cell.held.take_if(|_| !has(needs.presence));
                cell.held.iter_mut().filter(|_| !has(needs.text)).for_each(Vec::clear);
            }
        })
    }

    pub fn stored(&mut self, id: MemoryId, store: Store, register: Register) -> Result<MemoryId> {
        let index = usize::from(register.0);
        self.changed(id, |cells| {
            cells.resize(cells.len().max(index + 1), Cell::default());
            let cell = &mut cells[index];
            match store {
                Store::Open => cell.recording = Some(Vec::new()),
                Store::Close => cell.held = Some(cell.recording.take().unwrap_or_default()),
                Store::Forget => cell.held = None,
            }
        })
    }

    pub fn after_reading(&mut self, id: MemoryId, code: u32) -> Result<MemoryId> {
        self.changed(id, |cells| {
            cells.iter_mut().flat_map(|cell| &mut cell.recording).for_each(|text| text.push(code))
        })
    }

    /// The codes of a set by which a recording can go on, within the scope.
    pub fn continuations(&self, id: MemoryId, set: &SymbolSet) -> Result<Vec<u32>> {
        let recordings = self.all[id].iter().filter_map(|cell| cell.recording.as_deref());
        let longest = recordings.max_by_key(|text| text.len()).unwrap_or_default();
        match self.scope {
            Scope::Text(text) => {
                let after = |window: &[u32]| window.starts_with(longest).then(|| window[longest.len()]);
                let found: SymbolSet = text.windows(longest.len() + 1).filter_map(after).collect();
                Ok(found.intersection(set).iter().collect())
            }
            Scope::UpTo(length) if longest.len() >= length => Ok(Vec::new()),
            _ if set.len() > MAX_SYMBOLS || longest.len() >= MAX_LENGTH => Err(too_many_texts()),
            _ => Ok(set.iter().collect()),
        }
    }

    fn changed(&mut self, id: MemoryId, change: impl FnOnce(&mut Vec<Cell>)) -> Result<MemoryId> {
        let mut cells = self.all[id].clone();
        change(&mut cells);
        while cells.pop_if(|cell| *cell == Cell::default()).is_some() {}
        if cells.is_empty() {
            return Ok(MemoryId::default());
        } else if let Some(&id) = self.ids.get(&cells) {
            return Ok(id);
        } else if self.all.len() > 2 * MAX_MEMORIES && !matches!(self.scope, Scope::Text(_)) {
            // Each text is met twice: while it is recorded, and when it is held.
            return Err(too_many_texts());
        }
        let texts = cells.iter().flat_map(|cell| cell.held.iter().chain(&cell.recording));
        self.bytes += 2 * (size_of_val(&cells[..]) + texts.map(|text| size_of_val(&text[..])).sum::<usize>());
        let id = MemoryId::new(self.all.len());
        self.ids.insert(cells.clone(), id);
        self.all.push(cells);
        Ok(id)
    }
}

fn too_many_texts() -> Error {
    Error::unsupported(format!(
        "this backreference's group can hold too many different texts; rijk spells out about {MAX_MEMORIES}"
    ))
}
