//! Follows one tag through one match, to learn whether it was last set at the mark.

use rijk_priority::{Effect, Live, NodeId, Program, Tag};

use crate::trace::{Event, Numbering};

/// What one side has done to the tag.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Record {
    /// Whether the last write so far set it at the mark.
    pub is_at_mark: bool,
    /// The number of a list of nodes: the walks through lookaheads that have not ended, and may yet write it. The engine
    /// makes them in this order, and all after that last write.
    pub visits: u32,
}

/// The tags that need more than a look at the last write.
pub(crate) struct Tags {
    /// Those that a lookahead writes. It does so out of the order of the text.
    pub visited: Vec<Tag>,
    /// Those that can be unset again.
    pub resettable: Vec<Tag>,
}

impl Tags {
    pub fn of(program: &Program) -> Tags {
        let sorted = |mut tags: Vec<Tag>| {
            tags.sort_unstable();
            tags.dedup();
            tags
        };
        let start = |effect| if let Effect::Visit { start, .. } = effect { Some(start) } else { None };
        let starts: Vec<NodeId> = program.effects().filter_map(start).collect();
        let inside = if starts.is_empty() { Vec::new() } else { program.effects_from(starts) };
        let unset = program.effects().filter(|effect| matches!(effect, Effect::Unset(_)));
        Tags {
            visited: sorted(inside.into_iter().filter_map(written).collect()),
            resettable: sorted(unset.filter_map(written).collect()),
        }
    }
}

fn written(effect: Effect) -> Option<Tag> {
    match effect {
        Effect::Set(tag) | Effect::Unset(tag) => Some(tag),
        Effect::Visit { .. } => None,
    }
}

/// One tag at one place.
pub(crate) struct Watcher<'a> {
    pub program: &'a Program,
    pub live: Live<'a>,
    pub tag: Tag,
    /// Whether a lookahead can write the tag.
    pub is_visited: bool,
    pub is_mark: bool,
}

impl Watcher<'_> {
    /// A record after this place, where the main walk has these events.
    pub fn advance(&self, record: Record, events: &[Event], lists: &mut Numbering<Vec<NodeId>>) -> Record {
        let mut is_at_mark = record.is_at_mark;
        let mut visits = Vec::new();
        let earlier = lists[record.visits].iter().map(|&start| Effect::Visit { start, back: 0 });
        let own = events
            .iter()
            .filter_map(|event| if let Event::Effect(effect) = event { Some(*effect) } else { None });
        earlier.chain(own).for_each(|effect| self.apply(effect, &mut is_at_mark, &mut visits));
        Record { is_at_mark, visits: lists.number(visits) }
    }

    fn apply(&self, effect: Effect, is_at_mark: &mut bool, visits: &mut Vec<NodeId>) {
        if written(effect) == Some(self.tag) {
            *is_at_mark = self.is_mark && effect == Effect::Set(self.tag);
            // The engine made those walks before, so this overrides whatever they write.
            visits.clear();
        } else if let Effect::Visit { start, .. } = effect
            && self.is_visited
            && let Some(next) =
                self.program.walk(start, self.live, |effect| self.apply(effect, is_at_mark, visits))
        {
            // Two walks from one node write the same, and the later one wins.
            visits.retain(|&other| other != next);
            visits.push(next);
        }
    }
}
