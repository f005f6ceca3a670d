//! The paths on which every assertion holds: the product of the positions with situations.

use std::hash::Hash;

use rijk_automata::raw::{Guarded, Rows, Side, Term, TermId};
use rijk_automata::{Regex, Result};
use rijk_lookaround::{Situation, Situations};
use rijk_thompson::Shape;
use rustc_hash::FxHashMap;

use crate::letters::{Letter, Letters};
use crate::paths::{Duties, Edge, Paths, State, atoms, flood};
use crate::positions::{ALWAYS, Positions, START};
use crate::search::Budget;

/// Numbers values in the order in which they are met.
struct Numbering<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T: Copy + Eq + Hash> Numbering<T> {
    fn starting_with(first: T) -> Numbering<T> {
        Numbering { values: vec![first], numbers: FxHashMap::from_iter([(first, 0)]) }
    }

    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.values.len() - 1
        })
    }
}

/// The DFA of duties, which grows as probes are passed.
struct Table<'a> {
    situations: Situations<'a>,
    known: Numbering<Situation>,
    /// Has a row for each known situation whenever no method is running.
    duties: Duties,
}

impl Table<'_> {
    /// The number of a situation, once all that follow from it are in the table.
    fn add(&mut self, situation: Situation, letters: &Letters, budget: &Budget) -> Result<usize> {
        let number = self.known.number(situation);
        while let Some(&current) = self.known.values.get(self.duties.may_end.len()) {
            for letter in letters.all() {
                let next = self.situations.read(current, letters.class(letter))?;
                self.duties.next.push(next.map(|next| self.known.number(next)));
            }
            self.duties.next.end_row();
            self.duties.may_end.push(self.situations.may_end(current));
            budget.spend(16 * letters.end().0)?;
            budget.meter.states(self.known.values.len())?;
            budget.meter.memory(self.situations.bytes() + self.duties.next.bytes())?;
        }
        Ok(number)
    }
}

/// Has only the paths whose assertions some rest of the text satisfies.
pub(crate) fn paths(regex: &Regex, positions: &Positions, budget: &Budget) -> Result<Paths> {
    let (guarded, probes) = probes(regex, positions, budget)?;
    let mut letters = Letters::new(&guarded.graph.classes);
    let reads: FxHashMap<TermId, Vec<Letter>> =
        atoms(regex, positions).iter().map(|(&atom, set)| (atom, letters.within(set))).collect();
    let links = Rows::group(positions.all.len(), positions.links.iter().map(|link| (link.from, *link)));
    let mut table = Table {
        situations: Situations::new(&guarded, &budget.meter),
        known: Numbering::starting_with(Situation::START),
        duties: Duties { next: Rows::new(), may_end: Vec::new() },
    };
    let mut states = Numbering::starting_with((START, table.add(Situation::START, &letters, budget)?));
    // The accepting state comes last, so its number is known only at the end.
    const ACCEPTING: usize = usize::MAX;
    let mut edges: Rows<Edge> = Rows::new();
    while let Some(&(position, duty)) = states.values.get(edges.len()) {
        for link in &links[position] {
            let duty = match link.condition {
                ALWAYS => duty,
                condition => match table.situations.pass(table.known.values[duty], probes[&condition])? {
                    Some(situation) => table.add(situation, &letters, budget)?,
                    None => continue,
                },
            };
            let mut steps: Vec<(usize, Letter)> = Vec::new();
            if let Some(to) = link.to {
                for &letter in &reads[&positions.all[to].atom] {
                    steps.extend(
                        table.duties.next[duty][letter.0].map(|next| (states.number((to, next)), letter)),
                    );
                }
            } else if table.duties.may_end[duty] {
                steps.push((ACCEPTING, letters.end()));
            }
            budget.spend(8 + 8 * steps.len())?;
            steps.sort_unstable();
            for group in steps.chunk_by(|a, b| a.0 == b.0) {
                let label = letters.label(&group.iter().map(|step| step.1).collect::<Vec<_>>());
                edges.push(Edge { target: group[0].0, label, is_double: link.is_double, cause: link.cause });
            }
        }
        edges.end_row();
        budget.meter.states(states.values.len())?;
        budget.meter.memory(2 * edges.bytes())?;
    }
    let end = states.values.len();
    edges.items_mut().iter_mut().for_each(|edge| edge.target = edge.target.min(end));
    edges.end_row();
    let states: Vec<State> = (states.values.iter().chain(&[(START, 0)]))
        .map(|&(position, duty)| State { position: positions.all[position], duty })
        .collect();
    let is_satisfiable = satisfiable(&table.duties);
    let is_kept: Vec<bool> = states.iter().map(|state| is_satisfiable[state.duty]).collect();
    Ok(Paths { letters, states, edges, duties: table.duties }.keeping(&is_kept))
}

/// An automaton that tells the pattern's atoms apart and has a probe for each condition, with those probes.
fn probes(
    regex: &Regex,
    positions: &Positions,
    budget: &Budget,
) -> Result<(Guarded, FxHashMap<usize, usize>)> {
    let mut terms = regex.terms().clone();
    let mut parts: Vec<TermId> = atoms(regex, positions).into_keys().collect();
    let mut bodies = FxHashMap::default();
    for link in positions.links.iter().filter(|link| link.condition != ALWAYS) {
        bodies.entry(link.condition).or_insert_with(|| {
            let body = terms.sequence(&Vec::from_iter(positions.conditions[link.condition].iter().copied()));
            parts.push(terms.push(Term::Look { body, towards: Side::End, negated: false }));
            body
        });
    }
    let root = terms.choice(&parts);
    let all = Regex::from_terms(terms, root, regex.alphabet().clone());
    let guarded = rijk_thompson::construct(&all, Shape::Compact, budget.meter.limits(), |_| {})?;
    let ahead = guarded.probes.iter().enumerate().filter(|(_, probe)| probe.towards == Side::End);
    let by_body: FxHashMap<TermId, usize> = ahead.map(|(index, probe)| (probe.body, index)).collect();
    let probes = bodies.into_iter().map(|(condition, body)| (condition, by_body[&body])).collect();
    Ok((guarded, probes))
}

/// Whether some text meets each duty.
fn satisfiable(duties: &Duties) -> Vec<bool> {
    let count = duties.may_end.len();
    let reversed = (0..count).flat_map(|from| duties.next[from].iter().flatten().map(move |&to| (to, from)));
    flood(count, &Rows::group(count, reversed), (0..count).filter(|&duty| duties.may_end[duty]))
}
