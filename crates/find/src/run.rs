//! One text on its way through a program: from bytes to symbols, to live nodes, and to matches.

use rijk_automata::Result;
use rijk_automata::layout::Meter;
use rijk_dialect::{Call, Step};
use rijk_priority::{Column, Program, Root};

use crate::matches::{Matches, UNSET};
use crate::symbols::decode;
use crate::tables::{BYTES_PER_PLACE, Tables};
use crate::walker::Walker;

/// What a place takes besides, in a text that is not all ASCII.
const BYTES_PER_OFFSET: usize = size_of::<Column>() + size_of::<usize>();

/// What is kept from text to text, for one program.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub tables: Tables,
    columns: Vec<Column>,
    /// By place, its offset. It is empty for ASCII, where those are the same.
    offsets: Vec<usize>,
}

impl Run {
    pub fn new(program: &Program) -> Run {
        Run { tables: Tables::new(program), columns: Vec::new(), offsets: Vec::new() }
    }

    /// Finds the live nodes at each place.
    pub fn read(&mut self, program: &Program, text: &[u8], step: Step, meter: &Meter) -> Result<()> {
        self.offsets.clear();
        if text.is_ascii() {
            return self.tables.run_on_ascii(program, text, meter);
        }
        meter.memory(text.len() * (BYTES_PER_PLACE + BYTES_PER_OFFSET))?;
        self.columns.clear();
        decode(text, step, |code, offset| {
            self.columns.push(self.tables.column(code));
            self.offsets.push(offset);
        });
        self.offsets.push(text.len());
        self.tables.run_on_columns(program, &self.columns, meter)
    }

    /// Puts in `matches` those of the text that was read last. `may_start` is asked about offsets.
    pub fn walk(
        &self,
        walker: Walker,
        may_start: impl Fn(usize) -> bool,
        matches: &mut Matches,
    ) -> Result<()> {
        matches.places.clear();
        let held = BYTES_PER_PLACE * self.tables.lives.len() + BYTES_PER_OFFSET * self.offsets.len();
        walker.run(|place| may_start(self.offsets.get(place).copied().unwrap_or(place)), held, matches)?;
        if !self.offsets.is_empty() {
            for place in matches.places.iter_mut().filter(|place| **place != UNSET) {
                *place = self.offsets[*place];
            }
        }
        Ok(())
    }
}

/// The matches in one text of both patterns of a program, for a comparison of the two.
pub fn matches_of_both(
    program: &Program,
    roots: [&Root; 2],
    call: Call,
    text: &str,
    meter: &Meter,
) -> Result<[Matches; 2]> {
    let mut run = Run::new(program);
    // In a witness, a character stands for a byte of any data.
    let step = if program.step() == Step::Byte { Step::Character } else { program.step() };
    run.read(program, text.as_bytes(), step, meter)?;
    let mut both = roots.map(Matches::of);
    for ((root, &entry), matches) in roots.into_iter().zip(program.entries()).zip(&mut both) {
        let walker = Walker { program, tables: &run.tables, entry, root, call, meter };
        run.walk(walker, |offset| root.step != Step::Character || text.is_char_boundary(offset), matches)?;
    }
    Ok(both)
}
