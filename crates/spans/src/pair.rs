//! Two engines side by side on one text, and when they are known to differ.

use rijk_dialect::Call;
use rijk_priority::{Effect, Live, NodeId, Program, Root, Tag};

use crate::trace::{Event, Numbering, Phase, Tracer};
use crate::watch::{Record, Tags, Watcher};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pair {
    /// Before the text.
    Beginning,
    /// Compares where the matches end, and starts a watch wherever a tag may come to differ.
    Abreast([Phase; 2]),
    /// Follows one tag to the end of one match of each side.
    Watching(Watch),
    /// They differ, however the text goes on within its context.
    Different,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Watch {
    phases: [Phase; 2],
    tag: Tag,
    /// Whether the mark has been placed.
    is_marked: bool,
    records: [Record; 2],
}

pub(crate) struct Rules<'a> {
    tracer: Tracer<'a>,
    /// Whether the sides have different numbers of groups, so that any match differs.
    are_unlike: bool,
    tags: Tags,
    lists: Numbering<Vec<NodeId>>,
    /// What each side does at the current place.
    events: [Vec<Event>; 2],
}

impl<'a> Rules<'a> {
    pub fn new(program: &'a Program, roots: [&'a Root; 2], call: Call) -> Rules<'a> {
        Rules {
            tracer: Tracer { program, roots, call, sets: Numbering::new(), set_nodes: 0 },
            are_unlike: roots[0].names.len() != roots[1].names.len(),
            tags: Tags::of(program),
            lists: Numbering::new(),
            events: Default::default(),
        }
    }

    pub fn bytes(&self) -> usize {
        self.tracer.set_nodes * size_of::<NodeId>()
    }

    /// Adds all that a pair can be after a place, less what can no longer lead to a difference.
    pub fn follow(&mut self, pair: Pair, live: Live, is_within_character: bool, out: &mut Vec<Pair>) {
        let (before, goes_on) = match pair {
            Pair::Different => return out.push(pair),
            Pair::Beginning => ([Phase::Seeking; 2], self.tracer.call == Call::All),
            Pair::Abreast(phases) => (phases, self.tracer.call == Call::All),
            Pair::Watching(watch) => (watch.phases, false),
        };
        let mut events = std::mem::take(&mut self.events);
        let phases = [0, 1].map(|side| {
            self.tracer.trace(side, before[side], live, is_within_character, goes_on, &mut events[side])
        });
        let both = [&events[0][..], &events[1][..]];
        match pair {
            Pair::Watching(watch) => self.watch(Watch { phases, ..watch }, both, live, out),
            _ => self.compare(phases, both, pair == Pair::Beginning, live, out),
        }
        self.events = events;
    }

    fn compare(
        &mut self,
        phases: [Phase; 2],
        events: [&[Event]; 2],
        is_first: bool,
        live: Live,
        out: &mut Vec<Pair>,
    ) {
        let count = |event| events.map(|events| events.iter().filter(|&&other| other == event).count());
        let [ends, starts] = [Event::End, Event::Effect(Effect::Set(Tag::START))].map(count);
        let starts_are_final = !self.tracer.roots.iter().any(|root| root.has_keep);
        if ends[0] != ends[1]
            || starts_are_final && starts[0] != starts[1]
            || self.are_unlike && starts != [0, 0]
        {
            return out.push(Pair::Different);
        }
        // From one node on, both do the same for the rest of the match.
        if self.tracer.call == Call::All || phases[0] != phases[1] || phases[0] == Phase::Seeking {
            out.push(Pair::Abreast(phases));
        }
        let [first, second] = events.map(|events| events.split(|&event| event == Event::End));
        for (index, events) in first.zip(second).map(<[_; 2]>::from).enumerate() {
            let phases = if index < ends[0] { [Phase::Finished; 2] } else { phases };
            self.start_watches(phases, events, is_first || index > 0, live, out);
        }
    }

    /// `events` are those of one match at this place. If it `is_new`, the search for that match begins here.
    fn start_watches(
        &mut self,
        phases: [Phase; 2],
        events: [&[Event]; 2],
        is_new: bool,
        live: Live,
        out: &mut Vec<Pair>,
    ) {
        let watch = |tag| Watch { phases, tag, is_marked: false, records: Default::default() };
        for index in 0..if is_new { self.tags.visited.len() } else { 0 } {
            self.watch(watch(self.tags.visited[index]), events, live, out);
        }
        // If two values of any other tag differ in the end, then the last place where it was written on one side saw
        // something else on the other, or one side has unset it.
        for (side, event) in (0..2).flat_map(|side| events[side].iter().map(move |event| (side, event))) {
            let &Event::Effect(Effect::Set(tag)) = event else { continue };
            let is_shared = events[1 - side].contains(event);
            let can_differ = !is_shared || side == 0 && self.tags.resettable.contains(&tag);
            if can_differ && !self.tags.visited.contains(&tag) {
                self.advance(watch(tag), true, events, live, out);
            }
        }
    }

    fn watch(&mut self, watch: Watch, events: [&[Event]; 2], live: Live, out: &mut Vec<Pair>) {
        self.advance(watch, false, events, live, out);
        if !watch.is_marked {
            self.advance(watch, true, events, live, out);
        }
    }

    fn advance(
        &mut self,
        mut watch: Watch,
        is_mark: bool,
        events: [&[Event]; 2],
        live: Live,
        out: &mut Vec<Pair>,
    ) {
        let is_visited = self.tags.visited.contains(&watch.tag);
        let watcher = Watcher { program: self.tracer.program, live, tag: watch.tag, is_visited, is_mark };
        watch.records =
            [0, 1].map(|side| watcher.advance(watch.records[side], events[side], &mut self.lists));
        watch.is_marked |= is_mark;
        let [a, b] = watch.records;
        let is_over = watch.phases == [Phase::Finished; 2] && a.visits == 0 && b.visits == 0;
        let are_alike = a == b && watch.phases[0] == watch.phases[1] && watch.phases[0] != Phase::Seeking;
        let is_mark_lost = watch.is_marked && !a.is_at_mark && !b.is_at_mark;
        match () {
            () if are_alike || is_mark_lost => {}
            () if is_over => out.push(Pair::Different),
            () => out.push(Pair::Watching(watch)),
        }
    }
}
