//! Runs the sweeps of a program over a text, and keeps their moves in tables.

use rijk_automata::Result;
use rijk_automata::layout::Meter;
use rijk_priority::{Answers, Column, LiveId, Program, Sweep, SweepState};

/// Beyond this, what has been built is dropped between two texts.
const CACHE_BYTES: usize = 32 << 20;

/// A move of a sweep, and the live nodes at the place that it leaves.
#[derive(Clone, Copy, Debug)]
struct Move {
    /// Where the row of its target starts.
    row: u32,
    live: LiveId,
}

const UNKNOWN: Move = Move { row: u32::MAX, live: LiveId::new(0) };

/// What each place of a text takes: a byte of it, its live nodes and its answers.
pub(crate) const BYTES_PER_PLACE: usize = 1 + size_of::<LiveId>() + size_of::<Answers>();

/// One sweep with its moves.
#[derive(Clone, Debug)]
struct Table {
    sweep: Sweep,
    /// By state, the moves that have been taken: for each of `answers`, one for each column.
    moves: Vec<Move>,
    columns: usize,
    /// How many combinations of the next sweep's answers a row has room for. Others are not kept.
    answers: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Tables {
    ascii: [Column; 128],
    /// The first code of each interval of a class, in order.
    intervals: Vec<(u32, Column)>,
    tables: Vec<Table>,
    /// By place in the last text, the live nodes of sweep 0.
    pub lives: Vec<LiveId>,
    answers: Vec<Answers>,
}

impl Tables {
    pub fn new(program: &Program) -> Tables {
        let mut intervals: Vec<_> =
            program.classes().intervals().map(|(first, _, class)| (first, Program::column(class))).collect();
        intervals.sort_unstable();
        let tables = (0..program.sweep_count()).map(|number| Table::new(program, number)).collect();
        let ascii = std::array::from_fn(|code| search(&intervals, code as u32));
        Tables { ascii, intervals, tables, lives: Vec::new(), answers: Vec::new() }
    }

    pub fn sweep(&self) -> &Sweep {
        &self.tables[0].sweep
    }

    #[inline]
    pub fn column(&self, code: u32) -> Column {
        self.ascii.get(code as usize).copied().unwrap_or_else(|| search(&self.intervals, code))
    }

    /// Fills `lives` for a text that is all ASCII.
    pub fn run_on_ascii(&mut self, program: &Program, text: &[u8], meter: &Meter) -> Result<()> {
        self.run(program, text, |ascii, byte| ascii[usize::from(byte & 127)], meter)
    }

    /// Fills `lives` for any text.
    pub fn run_on_columns(&mut self, program: &Program, text: &[Column], meter: &Meter) -> Result<()> {
        self.run(program, text, |_, column| column, meter)
    }

    fn run<T: Copy>(
        &mut self,
        program: &Program,
        text: &[T],
        column: impl Fn(&[Column; 128], T) -> Column,
        meter: &Meter,
    ) -> Result<()> {
        let Tables { ascii, tables, lives, answers, .. } = self;
        meter.tick(text.len())?;
        meter.memory(text.len() * BYTES_PER_PLACE)?;
        lives.resize(text.len() + 1, LiveId::default());
        answers.clear();
        for (number, table) in tables.iter_mut().enumerate().rev() {
            if table.bytes() > meter.limits().memory_up_to(2 * CACHE_BYTES) / 2 {
                *table = Table::new(program, number);
            }
            let mut row = 0;
            let mut take = |behind: Column, place: usize| {
                let found =
                    table.take(program, row, behind, answers.get(place).copied().unwrap_or(0), meter)?;
                row = found.row as usize;
                Ok(found.live)
            };
            if number % 2 == 0 {
                for (index, (live, &symbol)) in lives[1..].iter_mut().zip(text).enumerate().rev() {
                    *live = take(column(ascii, symbol), index + 1)?;
                }
                lives[0] = take(program.edge(), 0)?;
            } else {
                for (index, (live, &symbol)) in lives.iter_mut().zip(text).enumerate() {
                    *live = take(column(ascii, symbol), index)?;
                }
                lives[text.len()] = take(program.edge(), text.len())?;
            }
            if number > 0 {
                answers.clear();
                answers.extend(lives.iter().map(|&live| table.sweep.answers(live)));
            }
        }
        Ok(())
    }
}

fn search(intervals: &[(u32, Column)], code: u32) -> Column {
    intervals[intervals.partition_point(|&(first, _)| first <= code) - 1].1
}

impl Table {
    fn new(program: &Program, number: usize) -> Table {
        let columns = program.edge().index() + 1;
        let answers = 1 << program.question_count(number + 1).min(3);
        Table {
            sweep: Sweep::new(program, number),
            moves: vec![UNKNOWN; columns * answers],
            columns,
            answers,
        }
    }

    fn bytes(&self) -> usize {
        self.sweep.bytes() + self.moves.capacity() * size_of::<Move>()
    }

    #[inline(always)]
    fn take(
        &mut self,
        program: &Program,
        row: usize,
        behind: Column,
        answers: Answers,
        meter: &Meter,
    ) -> Result<Move> {
        if answers < self.answers as Answers {
            let found = self.moves[row + answers as usize * self.columns + behind.index()];
            if found.row != UNKNOWN.row {
                return Ok(found);
            }
        }
        self.build(program, row, behind, answers, meter)
    }

    #[cold]
    fn build(
        &mut self,
        program: &Program,
        row: usize,
        behind: Column,
        answers: Answers,
        meter: &Meter,
    ) -> Result<Move> {
        let width = self.columns * self.answers;
        let live = self.sweep.settle(program, SweepState::new(row / width), behind, answers, meter)?;
        let target = self.sweep.step(program, live, behind);
        self.moves.resize(self.sweep.state_count() * width, UNKNOWN);
        // A row must start within 32 bits.
        meter.memory(if self.moves.len() < UNKNOWN.row as usize { self.bytes() } else { usize::MAX })?;
        let found = Move { row: (target.index() * width) as u32, live };
        if answers < self.answers as Answers {
            self.moves[row + answers as usize * self.columns + behind.index()] = found;
        }
        Ok(found)
    }
}
