//! Finds the accepted lines of a chunk, in the way that a sample of the text shows to be the fastest.
//!
//! | way | good where |
//! | --- | --- |
//! | line by line | the verdict is soon certain, as for most patterns that must match whole |
//! | only the lines with a [required byte](super::required) | that byte is rare |
//! | [in lockstep](super::lockstep) | most bytes have to be read, as in a search |

use std::sync::OnceLock;

use memchr::{memchr, memchr_iter, memrchr};

use super::lockstep::{LineDfa, STRETCH};
use super::required::required_bytes;
use crate::dense::Dense;
use crate::matcher::{Engine, Matcher, Stream};
use crate::needles::Needles;

/// The bytes that a choice rests on, and those that it then holds for.
const SAMPLE: usize = 8 << 10;
const PERIOD: usize = 4 << 20;

/// A table with more entries takes longer to search for required bytes than they are likely to save.
const MOST_SEARCHED: usize = 1 << 19;

/// What things cost, in tenths of a cycle of an AMD EPYC: a line, a line that was found by its required byte,
/// a byte that is read alone, and one in lockstep by a narrow and by a wide table.
const LINE_COST: usize = 250;
const FOUND_LINE_COST: usize = 800;
const BYTE_COST: usize = 60;
const LOCKSTEP_COSTS: [usize; 2] = [12, 18];

#[derive(Clone, Copy, Debug)]
pub(super) enum Way {
    LineByLine,
    Required(Needles),
    Lockstep,
}

/// What the threads on one text share. Each part is made when it is first wanted.
#[derive(Default)]
pub(super) struct Preparations {
    line_dfa: OnceLock<LineDfa>,
    required: OnceLock<Option<Needles>>,
}

pub(super) struct Finder<'a> {
    matcher: &'a Matcher,
    preparations: &'a Preparations,
    pub stream: Stream<'a>,
    way: Way,
    /// The bytes until the next choice.
    due: usize,
    marks: Vec<u8>,
}

impl<'a> Finder<'a> {
    pub fn new(matcher: &'a Matcher, preparations: &'a Preparations) -> Finder<'a> {
        Finder {
            matcher,
            preparations,
            stream: matcher.stream(),
            way: Way::LineByLine,
            due: 0,
            marks: Vec::new(),
        }
    }

    /// Fills `ends` with the place of each accepted line's line feed. The chunk must end with one.
    pub fn find(&mut self, chunk: &[u8], ends: &mut Vec<usize>) {
        if let Engine::Dense(dense) = &*self.matcher.0
            && self.due == 0
            && chunk.len() >= SAMPLE
        {
            self.way = self.choose(dense, &chunk[..SAMPLE]);
            self.due = PERIOD;
        }
        self.due = self.due.saturating_sub(chunk.len());
        self.find_by(self.way, chunk, ends);
    }

    pub fn find_by(&mut self, way: Way, chunk: &[u8], ends: &mut Vec<usize>) {
        ends.clear();
        let Engine::Dense(dense) = &*self.matcher.0 else {
            return each_line(chunk, ends, |line| {
                self.stream.feed(line);
                self.stream.finish()
            });
        };
        let accepts = |line: &[u8]| dense.table.accepts(dense.run(dense.table.start, line));
        match way {
            Way::LineByLine => each_line(chunk, ends, accepts),
            Way::Required(needles) => each_line_with(needles, chunk, ends, accepts),
            Way::Lockstep => self.preparations.line_dfa.get_or_init(|| LineDfa::new(&dense.table)).find(
                chunk,
                &mut self.marks,
                ends,
            ),
        }
    }

    fn choose(&self, dense: &Dense, sample: &[u8]) -> Way {
        let table = &dense.table;
        let search = || (table.rows.len() <= MOST_SEARCHED).then(|| required_bytes(table, sample)).flatten();
        let required = *self.preparations.required.get_or_init(search);
        let mut lines = 0;
        let mut line_by_line = 0;
        let mut by_needles = 0;
        for line in sample.split(|&byte| byte == b'\n') {
            let states = line
                .iter()
                .scan(table.start, |state, &byte| Some(std::mem::replace(state, table.next(*state, byte))));
            let reading = BYTE_COST * states.take_while(|&state| state > table.last_certain).count();
            lines += 1;
            line_by_line += LINE_COST + reading;
            if required.is_some_and(|needles| needles.find(line).is_some()) {
                by_needles += FOUND_LINE_COST + reading;
            }
        }
        // Half a line of each stretch is run again.
        let again = (sample.len() / lines / 2).min(STRETCH) * sample.len() / STRETCH;
        let lockstep =
            LOCKSTEP_COSTS[usize::from(table.state_count() > 250)] * sample.len() + BYTE_COST * again;
        let ways = [(line_by_line, Way::LineByLine), (lockstep, Way::Lockstep)];
        let all = ways.into_iter().chain(required.map(|needles| (by_needles, Way::Required(needles))));
        all.min_by_key(|&(cost, _)| cost).map_or(Way::LineByLine, |(_, way)| way)
    }
}

/// A line without its carriage return.
#[inline]
fn content(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\r").unwrap_or(line)
}

#[inline]
fn each_line(chunk: &[u8], ends: &mut Vec<usize>, mut accepts: impl FnMut(&[u8]) -> bool) {
    let mut start = 0;
    for end in memchr_iter(b'\n', chunk) {
        if accepts(content(&chunk[start..end])) {
            ends.push(end);
        }
        start = end + 1;
    }
}

#[inline]
fn each_line_with(needles: Needles, chunk: &[u8], ends: &mut Vec<usize>, accepts: impl Fn(&[u8]) -> bool) {
    let mut next = 0;
    while let Some(found) = needles.find(&chunk[next..]).map(|at| next + at) {
        let start = memrchr(b'\n', &chunk[next..found]).map_or(next, |at| next + at + 1);
        let end = memchr(b'\n', &chunk[found..]).map_or(chunk.len() - 1, |at| found + at);
        if accepts(content(&chunk[start..end])) {
            ends.push(end);
        }
        next = end + 1;
    }
}
