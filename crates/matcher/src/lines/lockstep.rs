//! Runs a DFA over eight stretches of a text at once, so that the waits for the table overlap.
//!
//! The line feed is folded into the DFA: it leads back to the start, or to a twin of the start if the line was
//! accepted. So the loop has no branch. It only writes down a mark for each byte, and `memchr` finds the twin's.
//!
//! The stretches are cut anywhere. Each starts in the dead state, which is right from its first line feed on.
//! What comes before that is run again afterwards, from the state in which the stretch before it ended.

use rustc_hash::FxHashMap;

use crate::table::{ByteDfa, Offset};

/// As many states as the registers of x86-64 have room for.
const LANES: usize = 8;

/// The length of a stretch, while the text lasts. It is no multiple of 4,096, so the lanes do not share cache sets.
pub(super) const STRETCH: usize = 8256;

/// The DFA of lines.
pub(super) enum LineDfa {
    /// For up to 256 states. It goes by the byte and then by the state, and a state is its own mark.
    Narrow {
        next: Box<[[u8; 256]; 256]>,
        start: u8,
        matched: u8,
    },
    Wide(Box<Wide>),
}

/// As a [`ByteDfa`], with a column each for the line feed and the carriage return, and no verdict.
pub(super) struct Wide {
    classes: [u16; 256],
    rows: Vec<Offset>,
    start: Offset,
    /// The twin of the start.
    matched: Offset,
}

impl LineDfa {
    /// Takes time linear in the table.
    pub fn new(table: &ByteDfa) -> LineDfa {
        let stride = table.class_count + 2;
        let wide = Wide::new(table, stride);
        if wide.rows.len() / stride > 256 {
            return LineDfa::Wide(Box::new(wide));
        }
        let index = |state: Offset| (state as usize / stride) as u8;
        let mut next = Box::new([[0; 256]; 256]);
        for (state, row) in wide.rows.chunks(stride).enumerate() {
            let targets: Vec<u8> = row.iter().map(|&target| index(target)).collect();
            for (column, &class) in next.iter_mut().zip(&wide.classes) {
                column[state] = targets[usize::from(class)];
            }
        }
        LineDfa::Narrow { next, start: index(wide.start), matched: index(wide.matched) }
    }

    /// Adds the place of each accepted line's line feed to `ends`. `marks` is scratch space.
    pub fn find(&self, text: &[u8], marks: &mut Vec<u8>, ends: &mut Vec<usize>) {
        marks.resize(LANES * STRETCH, 0);
        match self {
            LineDfa::Narrow { next, start, matched } => {
                let next = &**next;
                let step = move |state: u8, byte: u8| next[usize::from(byte)][usize::from(state)];
                Run { step, mark: |state| state, wanted: *matched, state: *start, at: 0 }
                    .all(text, marks, ends);
            }
            LineDfa::Wide(wide) => {
                let Wide { classes, rows, start, matched } = &**wide;
                let rows = &rows[..];
                let matched = *matched;
                let step = move |state: Offset, byte: u8| {
                    rows[state as usize + usize::from(classes[usize::from(byte)])]
                };
                Run { step, mark: move |state| u8::from(state == matched), wanted: 1, state: *start, at: 0 }
                    .all(text, marks, ends);
            }
        }
    }
}

impl Wide {
    /// A carriage return is part of its line unless a line feed follows. So it leads to a state that reads on as it
    /// should, but has the verdict from before it. Where the two differ, that is a new twin.
    fn new(table: &ByteDfa, stride: usize) -> Wide {
        let offset = |index: usize| (index * stride) as Offset;
        let renumbered = |state: Offset| offset(table.index(state));
        let start = renumbered(table.start);
        let matched = offset(table.state_count());
        // For each row: the state that it reads as, and its verdict.
        let mut states: Vec<(Offset, bool)> =
            table.states().chain([table.start]).map(|state| (state, table.accepts(state))).collect();
        let mut twins = FxHashMap::default();
        let mut rows = Vec::with_capacity(states.len() * stride);
        while let Some(&(state, verdict)) = states.get(rows.len() / stride) {
            rows.extend(
                table.rows[state as usize..][..table.class_count].iter().map(|&target| renumbered(target)),
            );
            rows.push(if verdict { matched } else { start });
            let after_return = table.next(state, b'\r');
            rows.push(match table.accepts(after_return) == table.accepts(state) {
                true => renumbered(after_return),
                false => *twins.entry(after_return).or_insert_with(|| {
                    states.push((after_return, table.accepts(state)));
                    offset(states.len() - 1)
                }),
            });
        }
        let mut classes = table.classes.map(u16::from);
        classes[usize::from(b'\n')] = table.class_count as u16;
        classes[usize::from(b'\r')] = table.class_count as u16 + 1;
        Wide { classes, rows, start, matched }
    }
}

struct Run<S, Step, Mark> {
    step: Step,
    mark: Mark,
    /// The mark of the start's twin.
    wanted: u8,
    /// The true state after `at` bytes. The default is the dead one.
    state: S,
    at: usize,
}

impl<S: Copy + Default, Step: Fn(S, u8) -> S + Copy, Mark: Fn(S) -> u8 + Copy> Run<S, Step, Mark> {
    fn all(mut self, text: &[u8], marks: &mut [u8], ends: &mut Vec<usize>) {
        self.blocks::<STRETCH>(text, marks, ends);
        self.blocks::<{ STRETCH / 8 }>(text, marks, ends);
        for (at, &byte) in (self.at..).zip(&text[self.at..]) {
            self.state = (self.step)(self.state, byte);
            if (self.mark)(self.state) == self.wanted {
                ends.push(at);
            }
        }
    }

    /// Goes on while there is text for a whole stretch in each lane.
    fn blocks<const LENGTH: usize>(&mut self, text: &[u8], marks: &mut [u8], ends: &mut Vec<usize>) {
        let marks = marks
            .as_chunks_mut::<LENGTH>()
            .0
            .first_chunk_mut::<LANES>()
            .expect("there is room for the longest");
        while let Some(stretches) = text[self.at..].as_chunks::<LENGTH>().0.first_chunk::<LANES>() {
            let lasts = in_lockstep(stretches, marks, self.step, self.mark);
            for ((stretch, marks), last) in stretches.iter().zip(marks.iter_mut()).zip(lasts) {
                let line_end = memchr::memchr(b'\n', stretch);
                let head = &stretch[..line_end.map_or(LENGTH, |end| end + 1)];
                let after_head = head.iter().fold(self.state, |state, &byte| (self.step)(state, byte));
                marks[head.len() - 1] = (self.mark)(after_head);
                self.state = if line_end.is_some() { last } else { after_head };
            }
            ends.extend(memchr::memchr_iter(self.wanted, marks.as_flattened()).map(|at| self.at + at));
            self.at += LANES * LENGTH;
        }
    }
}

/// With a constant length, one register addresses all stretches.
#[inline(never)]
fn in_lockstep<S: Copy + Default, const LENGTH: usize>(
    stretches: &[[u8; LENGTH]; LANES],
    marks: &mut [[u8; LENGTH]; LANES],
    step: impl Fn(S, u8) -> S,
    mark: impl Fn(S) -> u8,
) -> [S; LANES] {
    let mut states = [S::default(); LANES];
    for at in 0..LENGTH {
        for lane in 0..LANES {
            states[lane] = step(states[lane], stretches[lane][at]);
            marks[lane][at] = mark(states[lane]);
        }
    }
    states
}
