//! The walk forwards through a text whose live nodes are known.

use rijk_automata::Result;
use rijk_automata::layout::Meter;
use rijk_dialect::{Call, Preference, Resume};
use rijk_priority::{Effect, Entry, Live, NodeId, Program, Root};

use crate::matches::{Matches, UNSET};
use crate::tables::Tables;

pub(crate) struct Walker<'a> {
    pub program: &'a Program,
    pub tables: &'a Tables,
    pub entry: Entry,
    pub root: &'a Root,
    pub call: Call,
    pub meter: &'a Meter<'a>,
}

impl Walker<'_> {
    /// Adds the matches, with their places counted in symbols. They share the memory with the `held` bytes of the text.
    pub fn run(&self, may_start: impl Fn(usize) -> bool, held: usize, matches: &mut Matches) -> Result<()> {
        let entry = self.entry;
        let last = if self.call.is_anchored() { 0 } else { self.tables.lives.len() - 1 };
        let mut place = 0;
        let mut from = entry.start;
        let mut last_end = None;
        while place <= last {
            if !self.live(place).has(from) || !may_start(place) {
                from = entry.start;
                place += 1;
                continue;
            }
            let first = matches.places.len();
            matches.places.resize(first + matches.stride, UNSET);
            let tags = &mut matches.places[first..];
            tags[0] = place;
            let end = match self.root.preference {
                Preference::First => self.first_way(from, place, tags)?,
                Preference::Longest => self.longest(from, place)?,
            };
            tags[1] = end;
            if self.call != Call::All {
                break;
            } else if last_end.replace(end) == Some(end) && self.root.resume == Resume::SkipsAdjacent {
                matches.places.truncate(first);
            }
            self.meter.memory(held + size_of_val(&matches.places[..]))?;
            (place, from) = match self.root.resume {
                _ if end > place => (end, entry.start),
                Resume::NotEmptyAgain => (end, entry.not_empty),
                Resume::StepsOver | Resume::SkipsAdjacent => (end + 1, entry.start),
            };
        }
        Ok(())
    }

    #[inline]
    fn live(&self, place: usize) -> Live<'_> {
        self.tables.sweep().live(self.tables.lives[place])
    }

    /// Sets the tags on the way from a live node, and gives the place where it ends.
    fn first_way(&self, mut node: NodeId, start: usize, tags: &mut [usize]) -> Result<usize> {
        let mut place = start;
        let mut outcome = Ok(0);
        while let Some(next) = self.program.walk(node, self.live(place), |effect| match effect {
            Effect::Set(tag) => tags[tag] = place,
            Effect::Unset(tag) => tags[tag] = UNSET,
            Effect::Visit { start, back } if outcome.is_ok() => {
                outcome = self.first_way(start, place - back as usize, tags)
            }
            Effect::Visit { .. } => {}
        }) {
            node = next;
            place += 1;
        }
        outcome.and(self.meter.tick(place - start)).map(|()| place)
    }

    fn longest(&self, node: NodeId, mut place: usize) -> Result<usize> {
        let mut nodes = vec![node];
        loop {
            self.meter.tick(nodes.len())?;
            nodes = self.program.spread(nodes, self.live(place));
            if nodes.is_empty() {
                return Ok(place);
            }
            place += 1;
        }
    }
}
