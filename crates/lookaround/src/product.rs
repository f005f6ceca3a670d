//! The reachable part of the product of the pattern's states with pasts and duties.

use rijk_automata::raw::{Graph, Guarded, LabelSets, Meter, Rows, Side};
use rijk_automata::{Result, StateId};
use rustc_hash::FxHashMap;

use crate::formulas::{FALSE, Formula, TRUE};
use crate::probes::{NO_PAST, Past, Probes};

/// A past and a duty. The past is forgotten once no lookbehind can ask about it.
type Situation = (Option<Past>, Formula);

struct Product<'a> {
    probes: Probes<'a>,
    looks_back: Vec<bool>,
    /// Whether a duty can come to ask about the past.
    duties_look_back: bool,
    states: Vec<(StateId, Situation)>,
    ids: FxHashMap<(StateId, Situation), StateId>,
    steps: FxHashMap<(Situation, u32), Situation>,
}

pub(crate) fn build(guarded: &Guarded, meter: &Meter) -> Result<Graph> {
    let graph = &guarded.graph;
    let looks_back = states_that_look_back(guarded);
    let duties_look_back =
        guarded.probes.iter().any(|p| p.towards == Side::End && looks_back[p.states.start]);
    let (states, ids, steps) = Default::default();
    let mut product =
        Product { probes: Probes::new(guarded, meter), looks_back, duties_look_back, states, ids, steps };
    let start = product.id(graph.starts[0], (Some(NO_PAST), TRUE));

    let mut labels = LabelSets::new((*graph.classes).clone());
    let (mut moves, mut lambdas, mut finals, mut row) = (Rows::new(), Rows::new(), Vec::new(), Vec::new());
    while let Some(&(state, situation @ (past, duty))) = product.states.get(finals.len()) {
        for &target in graph.lambdas.of(state) {
            lambdas.push(product.id(target, situation));
        }
        for guard in guarded.guards.of(state) {
            let verdict = product.probes.verdict(guard.probe, past.unwrap_or(NO_PAST))?;
            let duty = product.probes.formulas.and(duty, verdict, guard.negated)?;
            if duty != FALSE {
                lambdas.push(product.id(guard.target, (past, duty)));
            }
        }
        lambdas.end_row();
        for (class, target) in graph.class_moves(state) {
            let next = product.step(situation, class)?;
            if next.1 != FALSE {
                row.push((product.id(target, next), class));
            }
        }
        meter.tick(4 + 4 * row.len())?;
        labels.push_merged(&mut row, &mut moves);
        finals.push(graph.finals[state] && product.probes.formulas.holds_at_end(duty));
        meter.states(product.states.len())?;
        let tables = 128 * (product.states.len() + product.steps.len());
        meter.memory(tables + product.probes.bytes() + moves.bytes() + lambdas.bytes() + labels.bytes())?;
    }
    Ok(Graph { lambdas, ..Graph::new(labels.finish(), moves, vec![start], finals) }.trim())
}

impl Product<'_> {
    fn id(&mut self, state: StateId, (past, duty): Situation) -> StateId {
        let past = past.filter(|_| self.looks_back[state] || self.duties_look_back && !duty.is_constant());
        *self.ids.entry((state, (past, duty))).or_insert_with_key(|&key| {
            self.states.push(key);
            StateId::new(self.states.len() - 1)
        })
    }

    fn step(&mut self, situation @ (past, duty): Situation, class: u32) -> Result<Situation> {
        if situation == (None, TRUE) {
            return Ok(situation);
        } else if let Some(&known) = self.steps.get(&(situation, class)) {
            return Ok(known);
        }
        let past = past.map(|past| self.probes.next_past(past, class)).transpose()?;
        let duty = self.probes.read(duty, class)?;
        let next = (past, self.probes.settle(duty, past.unwrap_or(NO_PAST))?);
        self.steps.insert((situation, class), next);
        Ok(next)
    }
}

/// The states from which a lookbehind can be reached, also through a lookahead.
fn states_that_look_back(guarded: &Guarded) -> Vec<bool> {
    let graph = &guarded.graph;
    let guards =
        || graph.states().flat_map(|state| guarded.guards.of(state).iter().map(move |guard| (state, guard)));
    let guard_edges = guards()
        .flat_map(|(from, g)| [(g.target.index(), from), (guarded.probes[g.probe].states.start, from)]);
    let (plain, conditional) = (graph.predecessors(), Rows::group(graph.len(), guard_edges));
    let askers = guards()
        .filter(|(_, guard)| guarded.probes[guard.probe].towards == Side::Start)
        .map(|(state, _)| state);
    graph.flood(askers, |state| plain.of(state).iter().chain(conditional.of(state)).copied())
}
