//! The automaton whose paths are what a backtracking engine tries. A state is a node of the program, at a place.

use rijk_automata::Result;
use rijk_automata::layout::{Rows, TABLE_GROWTH};
use rijk_priority::{Attempt, LiveId, NodeId, Program, Tries};
use rijk_spans::Texts;
use rustc_hash::FxHashMap;

use crate::components::components;
use crate::letters::{Label, Letter, Letters};
use crate::search::{Budget, shortest_route};
use crate::ways::{Edge, Spot, Ways, flood};

pub(crate) struct Work {
    pub ways: Ways,
    /// By state.
    pub nodes: Vec<NodeId>,
    places: Places,
}

/// The states of [`Texts`] from which the text can end, with their moves grouped by target.
struct Places {
    starts: Vec<usize>,
    moves: Rows<(Label, usize)>,
    is_final: Vec<bool>,
}

impl Places {
    /// One place, of which nothing is known.
    fn any(letters: &mut Letters) -> Places {
        let all: Vec<Letter> = letters.all().collect();
        let moves = Rows::group(1, [(0, (letters.label(&all), 0))].into_iter());
        Places { starts: vec![0], moves, is_final: vec![true] }
    }

    fn of(texts: &Texts, letters: &mut Letters) -> Places {
        let count = texts.is_final.len();
        let reversed = (0..count).flat_map(|from| texts.moves[from].iter().map(move |&(_, to)| (to, from)));
        let can_end =
            flood(count, &Rows::group(count, reversed), (0..count).filter(|&state| texts.is_final[state]));
        let mut by_column: Vec<Letter> = letters.all().collect();
        by_column.sort_unstable_by_key(|&letter| letters.class(letter));
        let mut moves = Rows::new();
        for row in texts.moves.iter() {
            let kept = row.iter().filter(|&&(_, target)| can_end[target]);
            let mut steps: Vec<_> = kept.map(|&(column, target)| (target, by_column[column])).collect();
            steps.sort_unstable();
            let mut groups: Vec<_> = steps.chunk_by(|a, b| a.0 == b.0).collect();
            // A search takes the first of its shortest routes, so the more readable letters go first.
            groups.sort_by_key(|group| group[0].1);
            for group in groups {
                moves.push((letters.label(&group.iter().map(|step| step.1).collect::<Vec<_>>()), group[0].0));
            }
            moves.end_row();
        }
        let starts = (0..texts.start_count).filter(|&state| can_end[state]).collect();
        Places { starts, moves, is_final: texts.is_final.clone() }
    }
}

impl Work {
    /// All that the engine may try, if any test can have either outcome. Its degree is an upper bound.
    pub fn bound(program: &Program, budget: &Budget) -> Result<Work> {
        Work::build(program, None, |_| true, budget)
    }

    /// What the engine tries in these texts, as far as it passes only nodes that are `wanted`.
    pub fn exact(program: &Program, texts: &Texts, wanted: &[NodeId], budget: &Budget) -> Result<Work> {
        Work::build(program, Some(texts), |node| wanted.binary_search(&node).is_ok(), budget)
    }

    /// The nodes that lead to a cycle, in order. No other makes a difference to the degree.
    pub fn nodes_before_cycles(&self) -> Vec<NodeId> {
        let component = components(&self.ways.successors(|_| true));
        let states = 0..self.nodes.len();
        let is_cyclic = |&state: &usize| {
            self.ways.edges[state].iter().any(|edge| component[edge.target] == component[state])
        };
        let leads = flood(states.len(), &self.ways.predecessors(), states.clone().filter(is_cyclic));
        let mut nodes: Vec<NodeId> =
            states.filter(|&state| leads[state]).map(|state| self.nodes[state]).collect();
        nodes.sort_unstable();
        nodes
    }

    /// A shortest rest of the text, after which the engine tries the paths to this state.
    pub fn ending(&self, state: usize, budget: &Budget) -> Result<Vec<Letter>> {
        let Places { moves, is_final, .. } = &self.places;
        let expand = |&place: &usize, next: &mut Vec<(Letter, usize)>| {
            next.extend(
                moves[place].iter().filter_map(|&(label, to)| Some((self.ways.letters.common([label])?, to))),
            );
            Ok(())
        };
        let route = shortest_route([self.ways.spots[state].place], |&place| is_final[place], expand, budget)?;
        Ok(route.expect("the text can end from each place").word)
    }

    fn build(
        program: &Program,
        texts: Option<&Texts>,
        is_wanted: impl Fn(NodeId) -> bool,
        budget: &Budget,
    ) -> Result<Work> {
        let mut letters = Letters::new(program.classes());
        let places = match texts {
            Some(texts) => Places::of(texts, &mut letters),
            None => Places::any(&mut letters),
        };
        let mut tries = Tries::new(program);
        let mut labels: FxHashMap<usize, Label> = FxHashMap::default();
        let mut tried = Rows::new();
        let mut rows: FxHashMap<(NodeId, Option<LiveId>), usize> = FxHashMap::default();
        // The start stands for its node at each place where a text can begin.
        let mut states = vec![(program.entries()[0].start, usize::MAX)];
        let mut ids: FxHashMap<(NodeId, usize), usize> = FxHashMap::default();
        let mut edges: Rows<Edge> = Rows::new();
        while let Some(&(node, own)) = states.get(edges.len()) {
            for &place in if edges.is_empty() { &places.starts[..] } else { std::slice::from_ref(&own) } {
                let (id, live) = texts.map(|texts| texts.live(place)).unzip();
                // With one place, a node is one state, and so is not met again.
                let row = if texts.is_some() {
                    *rows.entry((node, id)).or_insert(tried.len())
                } else {
                    tried.len()
                };
                if row == tried.len() {
                    let attempts = tries.from(node, live, &budget.meter)?;
                    for attempt in attempts.into_iter().filter(|attempt| is_wanted(attempt.next)) {
                        let read = labels
                            .entry(attempt.read)
                            .or_insert_with(|| label(program, attempt, &mut letters));
                        tried.push((attempt, *read));
                    }
                    tried.end_row();
                }
                for &(attempt, read) in &tried[row] {
                    budget.spend(4 + places.moves[place].len())?;
                    for &(label, after) in &places.moves[place] {
                        let Some(label) = letters.meet(read, label) else { continue };
                        let target = *ids.entry((attempt.next, after)).or_insert_with(|| {
                            states.push((attempt.next, after));
                            states.len() - 1
                        });
                        edges.push(Edge { target, label, is_double: attempt.is_double, cause: None });
                    }
                }
            }
            edges.end_row();
            budget.meter.states(states.len())?;
            budget.meter.memory(TABLE_GROWTH * (edges.bytes() + size_of_val(&states[..])))?;
        }
        let spots = states.iter().map(|&(_, place)| Spot { place, commits: false }).collect();
        let nodes = states.iter().map(|&(node, _)| node).collect();
        Ok(Work { ways: Ways { letters, spots, edges }, nodes, places })
    }
}

fn label(program: &Program, attempt: Attempt, letters: &mut Letters) -> Label {
    let is_taken = |&letter: &Letter| program.takes(attempt.read, Program::column(letters.class(letter)));
    let taken: Vec<Letter> = letters.all().filter(is_taken).collect();
    letters.label(&taken)
}
