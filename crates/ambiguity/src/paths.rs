//! The automaton whose paths are the ways to match. Accepting is an edge too, on the end of the text.

use rijk_automata::Result;
use rijk_automata::layout::{LabelPool, Rows, SymbolSet};
use rijk_parse::Regex;
use rijk_parse::terms::TermId;
use rustc_hash::FxHashMap;

use crate::letters::{Label, Letter, Letters};
use crate::positions::{Position, PositionId, Positions, START};
use crate::search::{Budget, shortest_route};

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub target: usize,
    pub label: Label,
    /// Whether it stands for two or more edges.
    pub is_double: bool,
    /// The concatenation or the repeat that makes it.
    pub cause: TermId,
}

/// What the assertions that a path has passed still ask of the text, as a partial DFA.
pub(crate) struct Obligations {
    /// The obligation after each letter.
    pub next: Rows<Option<usize>>,
    pub may_end: Vec<bool>,
}

#[derive(Clone, Copy)]
pub(crate) struct State {
    pub position: Position,
    pub obligation: usize,
}

pub(crate) struct Paths {
    pub letters: Letters,
    /// The first is the start. The last accepts, and has no edges.
    pub states: Vec<State>,
    /// A state that the start does not reach has none.
    pub edges: Rows<Edge>,
    pub obligations: Obligations,
}

impl Paths {
    /// The first state.
    pub const START: usize = 0;

    /// The position automaton itself, as if every assertion held.
    pub fn ignoring_assertions(regex: &Regex, positions: &Positions, budget: &Budget) -> Result<Paths> {
        let sets = atoms(regex, positions);
        let mut pool = LabelPool::default();
        for set in sets.values() {
            pool.set(set);
        }
        let alphabet = match sets.values().any(SymbolSet::has_surrogates) {
            true => regex.alphabet().with_codes(SymbolSet::range(0, char::MAX.into())),
            false => regex.alphabet().clone(),
        };
        let mut letters = Letters::new(&pool.partition(alphabet, &budget.meter)?.0);
        budget.spend(sets.len() * letters.end().0)?;
        let labels: FxHashMap<TermId, Label> =
            sets.iter().map(|(&atom, set)| (atom, letters.label(&letters.within(set)))).collect();
        let end = positions.all.len();
        let at_end = letters.label(&[letters.end()]);
        let edges = positions.links.iter().map(|link| {
            let label = link.to.map_or(at_end, |to| labels[&positions.all[to].atom]);
            let target = link.to.map_or(end, PositionId::index);
            (link.from.index(), Edge { target, label, is_double: link.is_double, cause: link.cause })
        });
        let edges = Rows::group(end + 1, edges);
        let states = positions.all.iter().chain([&positions.all[START]]);
        let states = states.map(|&position| State { position, obligation: 0 }).collect();
        let mut next = Rows::new();
        next.push_row(letters.all().map(|_| Some(0)));
        let paths = Paths { letters, states, edges, obligations: Obligations { next, may_end: vec![true] } };
        let is_reached = flood(paths.states.len(), &paths.successors(|_| true), [Paths::START]);
        Ok(paths.keeping(&is_reached))
    }

    pub fn end(&self) -> usize {
        self.states.len() - 1
    }

    /// The targets of each state, as far as they pass a test.
    pub fn successors(&self, keep: impl Fn(usize) -> bool) -> Rows<usize> {
        let mut successors = Rows::new();
        for from in 0..self.states.len() {
            successors
                .push_row(self.edges[from].iter().map(|edge| edge.target).filter(|&target| keep(target)));
        }
        successors
    }

    pub fn predecessors(&self) -> Rows<usize> {
        let reversed = (0..self.states.len())
            .flat_map(|from| self.edges[from].iter().map(move |edge| (edge.target, from)));
        Rows::group(self.states.len(), reversed)
    }

    /// Whether each state can go on to a match.
    pub fn live(&self) -> Vec<bool> {
        flood(self.states.len(), &self.predecessors(), [self.end()])
    }

    /// Only the paths that can go on to a match. The states keep their numbers.
    pub fn trim(self) -> Paths {
        let is_live = self.live();
        self.keeping(&is_live)
    }

    pub fn keeping(self, is_kept: &[bool]) -> Paths {
        let mut edges = Rows::new();
        for (from, row) in self.edges.iter().enumerate() {
            edges.push_row(row.iter().copied().filter(|edge| is_kept[from] && is_kept[edge.target]));
        }
        Paths { edges, ..self }
    }

    /// A shortest word between two states, which must be connected.
    pub fn word_between(&self, from: usize, to: usize, budget: &Budget) -> Result<Vec<Letter>> {
        let expand = |&state: &usize, next: &mut Vec<(Letter, usize)>| {
            let step = |edge: &Edge| Some((self.letters.common([edge.label])?, edge.target));
            next.extend(self.edges[state].iter().filter_map(step));
            Ok(())
        };
        let route = shortest_route([from], |&state| state == to, expand, budget)?;
        Ok(route.expect("the states are connected").word)
    }
}

/// The symbols of each atom that has a position.
pub(crate) fn atoms(regex: &Regex, positions: &Positions) -> FxHashMap<TermId, SymbolSet> {
    positions
        .all
        .iter()
        .filter_map(|position| Some((position.atom, regex.terms()[position.atom].symbols()?)))
        .collect()
}

/// Whether each of `count` nodes can be reached from one of `sources`.
pub(crate) fn flood(
    count: usize,
    successors: &Rows<usize>,
    sources: impl IntoIterator<Item = usize>,
) -> Vec<bool> {
    let mut is_reached = vec![false; count];
    let mut stack: Vec<usize> = sources.into_iter().collect();
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            stack.extend(&successors[node]);
        }
    }
    is_reached
}
