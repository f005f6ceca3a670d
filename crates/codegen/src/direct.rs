//! Plans the code for the common states of a scanner, in no particular language.
//!
//! A state first skips the bytes on which it loops, many at a time. Then it tests the next byte. The states inside a
//! keyword test only for its next letter, and otherwise do as the state of all identifiers does.

use std::collections::VecDeque;
use std::task::Poll;

use rijk_matcher::{ByteDfa, Offset};
use rustc_hash::FxHashMap;

/// States get code, nearest to the start first, until they test this many ranges in all.
const MOST_RANGES: usize = 1200;

/// Skipping costs a few instructions for each range, so a loop on more is left to the tests.
const MOST_SKIPPED_RANGES: usize = 6;

const MOST_TESTS_IN_TURN: usize = 3;

/// The first and the last byte of each, in order.
pub(crate) type Ranges = Vec<(u8, u8)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// Takes the byte, and goes on in the state at this place of the plan.
    Read(usize),
    /// Goes on there without taking the byte. That state does not itself do so.
    Become(usize),
    /// The token ends before the byte, and this rule has it.
    Accept(usize),
    /// Leaves the token to the table.
    GiveUp,
}

pub(crate) struct State {
    /// They are all ASCII.
    pub skipped: Ranges,
    pub tests: Vec<(Ranges, Action)>,
    /// For any other byte, and for the end of the text.
    pub otherwise: Action,
}

impl State {
    /// Whether one jump through a table beats testing in turn. Tests for bytes past ASCII come last, and seldom run.
    pub fn wants_jump_table(&self) -> bool {
        self.tests.iter().filter(|(ranges, _)| ranges[0].0.is_ascii()).count() > MOST_TESTS_IN_TURN
    }

    pub fn successors(&self) -> impl Iterator<Item = usize> + '_ {
        let actions = self.tests.iter().map(|&(_, action)| action).chain([self.otherwise]);
        actions.filter_map(|action| {
            if let Action::Read(next) | Action::Become(next) = action { Some(next) } else { None }
        })
    }
}

/// The start is first, and each state can be reached from it.
pub(crate) fn plan(table: &ByteDfa) -> Vec<State> {
    // With `\w`, the states inside characters are too many. Leaving out all of them keeps room for the keywords.
    let places = Some(choose(table, u8::MAX))
        .filter(|places| places.len() + 1 >= table.state_count())
        .unwrap_or_else(|| choose(table, 0x7F));
    let mut states: Vec<Offset> = places.keys().copied().collect();
    states.sort_unstable_by_key(|state| places[state]);
    let planner = Planner { table, places };
    states.into_iter().map(|state| planner.state(state)).collect()
}

/// The place of each state that gets code, among those that bytes up to `last` lead to.
fn choose(table: &ByteDfa, last: u8) -> FxHashMap<Offset, usize> {
    let mut places = FxHashMap::default();
    let mut queue = VecDeque::from([table.start()]);
    let mut ranges = 0;
    while let Some(state) = queue.pop_front().filter(|_| ranges < MOST_RANGES) {
        if !places.contains_key(&state) {
            places.insert(state, places.len());
            let mut targets: Vec<Offset> = (0..=last).map(|byte| table.next(state, byte)).collect();
            targets.dedup();
            targets.retain(|&target| target != ByteDfa::DEAD);
            ranges += 1 + targets.len().min(4);
            queue.extend(targets);
        }
    }
    places
}

struct Planner<'a> {
    table: &'a ByteDfa,
    places: FxHashMap<Offset, usize>,
}

impl Planner<'_> {
    fn state(&self, state: Offset) -> State {
        let table = self.table;
        let skipped = self.skipped(state);
        let is_left = |byte| skipped.is_empty() || !(byte < 0x80 && table.next(state, byte) == state);
        let otherwise = self.at_end(state);
        let mut best =
            (self.tests(state, |byte| is_left(byte) && self.action(state, byte) != otherwise), otherwise);

        let mut models: Vec<Offset> = (0..0x80).map(|byte| table.next(state, byte)).collect();
        models.sort_unstable();
        models.dedup();
        let is_model = |model: &Offset| {
            self.places.contains_key(model)
                && (table.rule(*model), table.link(*model)) == (table.rule(state), table.link(state))
                && !self.skipped(*model).is_empty()
        };
        for model in
            models.into_iter().filter(is_model).filter(|_| skipped.is_empty() && state != table.start())
        {
            let tests = self.tests(state, |byte| table.next(state, byte) != table.next(model, byte));
            if range_count(&tests) < range_count(&best.0) {
                best = (tests, Action::Become(self.places[&model]));
            }
        }
        // Where the token is given up whatever follows, skipping would be in vain.
        let skipped = if best.0.is_empty() && best.1 == Action::GiveUp { Ranges::new() } else { skipped };
        State { skipped, tests: best.0, otherwise: best.1 }
    }

    fn skipped(&self, state: Offset) -> Ranges {
        let mut ranges = Ranges::new();
        (0..0x80)
            .filter(|&byte| state != ByteDfa::DEAD && self.table.next(state, byte) == state)
            .for_each(|byte| add(&mut ranges, byte));
        if ranges.len() <= MOST_SKIPPED_RANGES { ranges } else { Ranges::new() }
    }

    /// The start never accepts here, as no token is empty.
    fn at_end(&self, state: Offset) -> Action {
        self.table.rule(state).filter(|_| state != self.table.start()).map_or(Action::GiveUp, Action::Accept)
    }

    fn action(&self, state: Offset, byte: u8) -> Action {
        match self.table.next(state, byte) {
            ByteDfa::DEAD => {
                match self.table.link(state).map(|ahead| self.table.look_ahead(ahead, &[byte], false)) {
                    Some(Poll::Ready(Some(rule))) => Action::Accept(rule),
                    _ => self.at_end(state),
                }
            }
            target => self.places.get(&target).map_or(Action::GiveUp, |&place| Action::Read(place)),
        }
    }

    fn tests(&self, state: Offset, is_tested: impl Fn(u8) -> bool) -> Vec<(Ranges, Action)> {
        let mut tests: Vec<(Ranges, Action)> = Vec::new();
        // Giving up is always right. So if no byte past ASCII has code, one test does for all of them.
        let action = |byte| self.action(state, byte);
        let gives_up_past_ascii = (0x80..=u8::MAX).all(|byte| !matches!(action(byte), Action::Read(_)))
            && (0x80..=u8::MAX).any(|byte| is_tested(byte) && action(byte) == Action::GiveUp);
        for byte in 0..=u8::MAX {
            let action = match byte >= 0x80 && gives_up_past_ascii {
                true => Action::GiveUp,
                false if is_tested(byte) => action(byte),
                false => continue,
            };
            match tests.iter_mut().find(|(_, own)| *own == action) {
                Some((ranges, _)) => add(ranges, byte),
                None => tests.push((vec![(byte, byte)], action)),
            }
        }
        tests
    }
}

fn add(ranges: &mut Ranges, byte: u8) {
    match ranges.last_mut() {
        Some((_, last)) if *last + 1 == byte => *last = byte,
        _ => ranges.push((byte, byte)),
    }
}

fn range_count(tests: &[(Ranges, Action)]) -> usize {
    tests.iter().map(|(ranges, _)| ranges.len()).sum()
}
