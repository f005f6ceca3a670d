use std::sync::Arc;

use rijk_automata::{ErrorKind, Limits, Result};
use rijk_parse::{Call, Pattern};
use rijk_priority::{Column, Root, Scope, Source};

use crate::matches::{Matches, UNSET};
use crate::symbols::decode;
use crate::tables::Tables;
use crate::walker::Walker;

/// Finds what a pattern's own engine matches and captures. It keeps the states that it builds, so use one for many
/// texts, and a clone for each thread.
#[derive(Clone, Debug)]
pub struct Finder {
    root: Root,
    call: Call,
    limits: Limits,
    /// Kept if a backreference needs too many texts for one program, so that each text gets its own.
    source: Option<Arc<Source>>,
    tables: Tables,
    columns: Vec<Column>,
    offsets: Vec<usize>,
    matches: Matches,
}

impl Finder {
    /// Fails if the engine's matches cannot be told exactly. `call` takes the place of the pattern's own.
    /// The limits also hold for each later [`find`](Self::find).
    pub fn new<'a>(pattern: impl Into<Pattern<'a>>, call: Call, limits: &Limits) -> Result<Finder> {
        Finder::build(pattern.into(), call, true, limits)
    }

    /// As [`new`](Self::new), for the matches alone. This takes some patterns whose groups cannot be told.
    pub fn without_groups<'a>(
        pattern: impl Into<Pattern<'a>>,
        call: Call,
        limits: &Limits,
    ) -> Result<Finder> {
        Finder::build(pattern.into(), call, false, limits)
    }

    fn build(pattern: Pattern, call: Call, has_groups: bool, limits: &Limits) -> Result<Finder> {
        let started = &limits.started();
        let mut source = Source::new(call, pattern.effective_syntax()?.is_utf16());
        let root = pattern.with_meaning(started, |meaning| source.add(meaning, has_groups, started))?;
        Finder::of(source, root, call, limits)
    }

    pub(crate) fn of(source: Source, root: Root, call: Call, limits: &Limits) -> Result<Finder> {
        let started = &limits.started();
        let (program, source) = match source.compile(&[&root], Scope::AllTexts, true, started) {
            Err(error)
                if source.has_reference(&root)
                    && (error.is_about_size() || error.kind() == ErrorKind::Unsupported) =>
            {
                (source.compile(&[&root], Scope::Text(&[]), true, started)?, Some(Arc::new(source)))
            }
            outcome => (outcome?, None),
        };
        Ok(Finder {
            matches: Matches { places: Vec::new(), stride: 2 * (root.names.len() + 1) },
            root,
            call,
            limits: limits.clone(),
            source,
            tables: Tables::new(program),
            columns: Vec::new(),
            offsets: Vec::new(),
        })
    }

    /// The name of each group, from number 1 on. grep and textbook notation report no groups.
    pub fn names(&self) -> &[Option<String>] {
        &self.root.names
    }

    /// The matches in a text. A byte that is not valid UTF-8 matches no class.
    ///
    /// Takes O(n·m) for n bytes and a pattern of size m with its counts written out, and O(n) once the states are
    /// built. Two things take longer. A lookahead with groups is walked each time that a match passes it. A
    /// backreference that can need very many texts takes time polynomial in n.
    pub fn find(&mut self, text: impl AsRef<[u8]>) -> Result<&Matches> {
        self.find_in(text.as_ref()).map(|()| &self.matches)
    }

    fn find_in(&mut self, text: &[u8]) -> Result<()> {
        let meter = &self.limits.meter("finding matches");
        let in_units = self.root.reads_units;
        if let Some(source) = &self.source {
            let mut codes = Vec::new();
            decode(text, in_units, |code, _| codes.push(code));
            self.tables =
                Tables::new(source.compile(&[&self.root], Scope::Text(&codes), true, &self.limits)?);
        }
        self.offsets.clear();
        if text.is_ascii() {
            self.tables.run_on_ascii(text, meter)?;
        } else {
            meter.memory(text.len() * (size_of::<Column>() + size_of::<usize>()))?;
            self.columns.clear();
            decode(text, in_units, |code, offset| {
                self.columns.push(self.tables.column(code));
                self.offsets.push(offset);
            });
            self.offsets.push(text.len());
            self.tables.run_on_columns(&self.columns, meter)?;
        }
        self.matches.places.clear();
        Walker { tables: &self.tables, root: &self.root, call: self.call, meter }.run(&mut self.matches)?;
        if !self.offsets.is_empty() {
            for place in self.matches.places.iter_mut().filter(|place| **place != UNSET) {
                *place = self.offsets[*place];
            }
        }
        Ok(())
    }
}
