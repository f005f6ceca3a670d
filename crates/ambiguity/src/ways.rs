//! An automaton in which paths are counted.

use rijk_automata::Result;
use rijk_automata::layout::Rows;
use rijk_parse::terms::TermId;

use crate::letters::{Label, Letter, Letters};
use crate::search::{Budget, shortest_route};

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub target: usize,
    pub label: Label,
    /// Whether it stands for two or more edges.
    pub is_double: bool,
    /// In a position automaton, the concatenation or the repeat that makes it.
    pub cause: Option<TermId>,
}

/// What the criteria need to know of a state.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    /// What it knows of the text around it. Two paths on one text always agree in that.
    pub place: usize,
    /// Whether an engine that gets here never backtracks past it.
    pub commits: bool,
}

pub(crate) struct Ways {
    pub letters: Letters,
    /// The first is the start.
    pub spots: Vec<Spot>,
    /// A state that the start does not reach has none.
    pub edges: Rows<Edge>,
}

impl Ways {
    /// The first state.
    pub const START: usize = 0;

    /// The least letter on which paths can take all of these edges in one text.
    pub fn common<const N: usize>(&self, edges: [&Edge; N]) -> Option<Letter> {
        let place = self.spots[edges[0].target].place;
        let agree = edges[1..].iter().all(|edge| self.spots[edge.target].place == place);
        agree.then(|| self.letters.common(edges.map(|edge| edge.label)))?
    }

    /// The targets of each state, as far as they pass a test.
    pub fn successors(&self, keep: impl Fn(usize) -> bool) -> Rows<usize> {
        let mut successors = Rows::new();
        for from in 0..self.spots.len() {
            successors
                .push_row(self.edges[from].iter().map(|edge| edge.target).filter(|&target| keep(target)));
        }
        successors
    }

    pub fn predecessors(&self) -> Rows<usize> {
        let reversed = (0..self.spots.len())
            .flat_map(|from| self.edges[from].iter().map(move |edge| (edge.target, from)));
        Rows::group(self.spots.len(), reversed)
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
