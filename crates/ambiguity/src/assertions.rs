//! The paths on which every assertion holds: the product of the positions with contexts.

use std::hash::Hash;

use rijk_automata::Result;
use rijk_automata::layout::Rows;
use rijk_lookaround::AssertionId;
use rijk_lookaround::GuardedNfa;
use rijk_lookaround::{Context, Contexts};
use rijk_parse::Regex;
use rijk_parse::terms::{Side, Term, TermId};
use rijk_thompson::Shape;
use rustc_hash::FxHashMap;

use crate::letters::{Letter, Letters};
use crate::paths::{Obligations, Paths, State, atoms};
use crate::positions::{ALWAYS, Condition, Positions, START};
use crate::search::Budget;
use crate::ways::{Edge, flood};

/// The edges that are kept are copied at the end.
const COPIES_OF_EDGES: usize = 2;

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

/// The DFA of obligations, which grows as guards are passed.
struct Table<'a> {
    contexts: Contexts<'a>,
    known: Numbering<Context>,
    /// Has a row for each known context whenever no method is running.
    obligations: Obligations,
}

impl Table<'_> {
    /// The number of a context, once all that follow from it are in the table.
    fn add(&mut self, context: Context, letters: &Letters, budget: &Budget) -> Result<usize> {
        let number = self.known.number(context);
        while let Some(&current) = self.known.values.get(self.obligations.may_end.len()) {
            for letter in letters.all() {
                let next = self.contexts.read(current, letters.class(letter))?;
                self.obligations.next.push(next.map(|next| self.known.number(next)));
            }
            self.obligations.next.end_row();
            self.obligations.may_end.push(self.contexts.may_end(current));
            budget.spend(16 * letters.end().0)?;
            budget.meter.states(self.known.values.len())?;
            budget.meter.memory(self.contexts.bytes() + self.obligations.next.bytes())?;
        }
        Ok(number)
    }
}

/// Has only the paths whose assertions some rest of the text satisfies.
pub(crate) fn paths(regex: &Regex, positions: &Positions, budget: &Budget) -> Result<Paths> {
    let (guarded, assertions) = with_assertions(regex, positions, budget)?;
    let mut letters = Letters::new(guarded.graph().classes());
    let reads: FxHashMap<TermId, Vec<Letter>> =
        atoms(regex, positions).iter().map(|(&atom, set)| (atom, letters.within(set))).collect();
    let links =
        Rows::group(positions.all.len(), positions.links.iter().map(|link| (link.from.index(), *link)));
    let mut table = Table {
        contexts: Contexts::new(&guarded, &budget.meter),
        known: Numbering::starting_with(Context::START),
        obligations: Obligations { next: Rows::new(), may_end: Vec::new() },
    };
    let mut states = Numbering::starting_with((START, table.add(Context::START, &letters, budget)?));
    // The accepting state comes last, so its number is known only at the end.
    const ACCEPTING: usize = usize::MAX;
    let mut edges: Rows<Edge> = Rows::new();
    while let Some(&(position, obligation)) = states.values.get(edges.len()) {
        for link in &links[position.index()] {
            let obligation = match link.condition {
                ALWAYS => obligation,
                condition => match table.contexts.pass(
                    table.known.values[obligation],
                    assertions[&condition],
                    false,
                )? {
                    Some(context) => table.add(context, &letters, budget)?,
                    None => continue,
                },
            };
            let mut steps: Vec<(usize, Letter)> = Vec::new();
            if let Some(to) = link.to {
                for &letter in &reads[&positions.all[to].atom] {
                    steps.extend(
                        table.obligations.next[obligation][letter.0]
                            .map(|next| (states.number((to, next)), letter)),
                    );
                }
            } else if table.obligations.may_end[obligation] {
                steps.push((ACCEPTING, letters.end()));
            }
            budget.spend(8 + 8 * steps.len())?;
            steps.sort_unstable();
            for group in steps.chunk_by(|a, b| a.0 == b.0) {
                let label = letters.label(&group.iter().map(|step| step.1).collect::<Vec<_>>());
                edges.push(Edge {
                    target: group[0].0,
                    label,
                    is_double: link.is_double,
                    cause: Some(link.cause),
                });
            }
        }
        edges.end_row();
        budget.meter.states(states.values.len())?;
        budget.meter.memory(COPIES_OF_EDGES * edges.bytes())?;
    }
    let end = states.values.len();
    edges.items_mut().iter_mut().for_each(|edge| edge.target = edge.target.min(end));
    edges.end_row();
    let states: Vec<State> = (states.values.iter().chain(&[(START, 0)]))
        .map(|&(position, obligation)| State { position: positions.all[position], obligation })
        .collect();
    let is_satisfiable = satisfiable(&table.obligations);
    let is_kept: Vec<bool> = states.iter().map(|state| is_satisfiable[state.obligation]).collect();
    Ok(Paths::new(letters, states, edges, table.obligations).keeping(&is_kept))
}

/// An automaton that tells the pattern's atoms apart and has an assertion for each condition, with those assertions.
fn with_assertions(
    regex: &Regex,
    positions: &Positions,
    budget: &Budget,
) -> Result<(GuardedNfa, FxHashMap<Condition, AssertionId>)> {
    let mut terms = regex.terms().clone();
    let mut parts: Vec<TermId> = atoms(regex, positions).into_keys().collect();
    let mut conditions: Vec<Condition> = positions.links.iter().map(|link| link.condition).collect();
    conditions.retain(|&condition| condition != ALWAYS);
    conditions.sort_unstable();
    conditions.dedup();
    for &condition in &conditions {
        let body = terms.sequence(&Vec::from_iter(positions.conditions[condition].iter().copied()));
        parts.push(terms.push(Term::Look { body, towards: Side::End, negated: false }));
    }
    let root = terms.choice(&parts);
    let all = Regex::from_terms(terms, root, regex.alphabet().clone());
    let guarded = rijk_thompson::guarded(&all, Shape::Compact, budget.meter.limits())?;
    // In the compact shape all alternatives leave the start, in their order.
    let guards = guarded.guards(guarded.graph().starts()[0]);
    let by_condition = conditions.into_iter().zip(guards.iter().map(|guard| guard.assertion)).collect();
    Ok((guarded, by_condition))
}

/// Whether some text meets each obligation.
fn satisfiable(obligations: &Obligations) -> Vec<bool> {
    let count = obligations.may_end.len();
    let reversed =
        (0..count).flat_map(|from| obligations.next[from].iter().flatten().map(move |&to| (to, from)));
    flood(
        count,
        &Rows::group(count, reversed),
        (0..count).filter(|&obligation| obligations.may_end[obligation]),
    )
}
