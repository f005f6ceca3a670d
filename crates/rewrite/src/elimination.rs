//! The search for a short regex: several automata for the language, each eliminated in several orders.

use std::cell::RefCell;

use rijk_automata::raw::{Expressions, Graph, Meter, SymbolSet, TermId};
use rijk_eliminate::{Machine, Order};
use rijk_parse::Manner;
use rijk_simplify::{Rule, Simplifier};
use rustc_hash::FxHashMap;

use crate::stage::{self, timed_regex};
use crate::{Dfa, LambdaNfa, Limits, Regex, Result, Syntax};

/// The work for finding smaller automata, and for each round of eliminations.
const BUDGET: u64 = 1_500_000;

/// The work after which the simplifier stops trying its rules.
const FUEL: usize = 8_000_000;

/// A DFA is built only if it has at most this many states, or no more than twice the automaton's.
const MAX_DFA_STATES: usize = 4096;

/// How many of the cheapest results are printed and judged.
const CLOSE_RESULTS: usize = 3;

/// How many of the best automata get how many random orders.
const FINALISTS: usize = 2;
const SHAKEN_ORDERS: u64 = 6;

/// The lengths of classes, which take long to find and are asked for often.
struct Lengths(Syntax, RefCell<FxHashMap<SymbolSet, usize>>);

impl Lengths {
    fn of(&self, set: &SymbolSet) -> usize {
        *self.1.borrow_mut().entry(set.clone()).or_insert_with(|| rijk_parse::class_length(set, self.0))
    }
}

/// A smaller regex for the same language, by identities alone; `syntax` says what is short. The
/// work is bounded by a constant plus a linear pass.
pub fn simplify(regex: &Regex, syntax: Syntax, limits: &Limits) -> Result<Regex> {
    timed_regex("simplify", limits, || {
        let lengths = Lengths(syntax, RefCell::default());
        let length = |set: &SymbolSet| lengths.of(set);
        let mut simplifier = Simplifier::new(&length, Rule::ALL, FUEL);
        let root = simplifier.rewrite(regex, &limits.meter("simplification"))?;
        let root = simplifier.fold_repeats(root);
        Ok(simplifier.finish(root, regex.alphabet()))
    })
}

/// The shortest few expressions that a fixed amount of work finds, the shortest first.
///
/// It tries `source`, the automaton itself, the minimal DFAs of the language and of its reverse, and their
/// residual NFAs.
pub(super) fn search(
    nfa: &LambdaNfa,
    source: Option<&Regex>,
    syntax: Syntax,
    limits: &Limits,
) -> Result<Vec<Regex>> {
    let lengths = Lengths(syntax, RefCell::default());
    let length = |set: &SymbolSet| lengths.of(set);
    let automata = automata(nfa, &length, limits)?;
    let mut simplifier = Simplifier::new(&length, Rule::ALL, FUEL);
    let meter = limits.meter("the search for a regex");
    let mut results: Vec<TermId> =
        source.map(|regex| simplifier.rewrite(regex, &meter)).transpose()?.into_iter().collect();
    eliminate_all(&automata, &mut simplifier, &mut results, &meter)?;

    // The simplifier's costs are estimates; among the close ones the printed text has a say.
    results.sort_by_key(|&root| (simplifier.cost(root), root));
    results.dedup();
    let least = results.first().map_or(0, |&root| simplifier.cost(root));
    results.retain(|&root| simplifier.cost(root) <= least.saturating_add(least / 8));
    let mut scored = Vec::new();
    for root in results.into_iter().take(CLOSE_RESULTS) {
        let regex = simplifier.finish(root, nfa.alphabet());
        let printed = rijk_parse::printed_length(&regex, syntax, Some(Manner::default()), limits)?;
        scored.push((printed.saturating_add(simplifier.cost(root)), regex));
    }
    scored.sort_by_key(|(score, _)| *score);
    Ok(scored.into_iter().map(|(_, regex)| regex).collect())
}

/// An unambiguous expression: elimination keeps a DFA's one path for each word, and these rules add none.
/// It takes the minimal DFA of the language or that of its reverse, whichever is smaller.
pub(super) fn of_dfa(nfa: &LambdaNfa, syntax: Syntax, limits: &Limits) -> Result<Regex> {
    let forwards = limits.attempt(MAX_DFA_STATES, usize::MAX, |limits| stage::minimal_dfa(nfa, limits))?;
    let backwards = limits
        .attempt(MAX_DFA_STATES, usize::MAX, |limits| stage::minimal_dfa(&rijk_ops::reverse(nfa), limits))?;
    let both = forwards.map(LambdaNfa::from).into_iter().chain(backwards.map(|dfa| rijk_ops::reverse(&dfa)));
    let smaller = match both.min_by_key(LambdaNfa::state_count) {
        Some(smaller) => smaller,
        None => stage::minimal_dfa(nfa, limits)?.into(),
    };
    let lengths = Lengths(syntax, RefCell::default());
    let length = |set: &SymbolSet| lengths.of(set);
    let mut simplifier = Simplifier::new(&length, Rule::UNAMBIGUOUS, FUEL);
    let meter = limits.meter("the search for a regex");
    meter.memory(512 * (smaller.state_count() + smaller.graph().edge_count()))?;
    let machine = Machine::new(Expressions::of(&smaller, &mut simplifier), &mut simplifier);
    let root = machine.solve(Order::CutsLast, &mut simplifier, (u64::MAX, u64::MAX), &meter)?;
    let root = simplifier.fold_repeats(root.expect("an elimination without bounds finishes"));
    Ok(simplifier.finish(root, nfa.alphabet()))
}

/// Trim automata for the language of `nfa`, the smallest first.
fn automata(
    nfa: &LambdaNfa,
    length: &dyn Fn(&SymbolSet) -> usize,
    limits: &Limits,
) -> Result<Vec<LambdaNfa>> {
    let given = LambdaNfa::from_graph(Graph { names: None, ..nfa.graph().trim() });
    let most = MAX_DFA_STATES.max(2 * given.state_count());
    let minimal = |nfa: &LambdaNfa| {
        limits.attempt(most, 256 * most.max(1 << 16), |limits| stage::minimal_dfa(nfa, limits))
    };
    let forwards = minimal(&given)?;
    let backwards = minimal(&rijk_ops::reverse(forwards.as_ref().map_or(&given, |dfa: &Dfa| dfa)))?;
    let is_covered = forwards.is_some() && given.is_deterministic();
    let mut automata = if is_covered { Vec::new() } else { vec![given] };
    for (dfa, is_reversed) in [(forwards, false), (backwards, true)] {
        let Some(dfa) = dfa else { continue };
        let residuals =
            rijk_residual::residual_automata(&dfa, length, BUDGET, &limits.meter("the search for a regex"))?;
        let all = residuals.into_iter().map(LambdaNfa::from).chain([dfa.into()]);
        automata.extend(all.map(|nfa| if is_reversed { rijk_ops::reverse(&nfa) } else { nfa }));
    }
    automata.sort_by_cached_key(|nfa| {
        let mut edges: Vec<_> = nfa
            .states()
            .flat_map(|state| nfa.graph().neighbours(state).map(move |next| (state, next)))
            .collect();
        edges.sort_unstable();
        edges.dedup();
        // Edges beyond a spanning tree are what makes a result grow; λ-moves from Thompson's do not.
        2 * edges.len() - nfa.graph().lambdas.item_count().min(edges.len())
    });
    Ok(automata)
}

/// Adds the result of each elimination that ends within the budget, and at least one.
fn eliminate_all(
    automata: &[LambdaNfa],
    simplifier: &mut Simplifier,
    results: &mut Vec<TermId>,
    meter: &Meter,
) -> Result<()> {
    let mut solve = |machine: &Machine, order, budget, simplifier: &mut Simplifier| -> Result<Option<u64>> {
        // Terms do shrink when alternatives merge, but seldom by this much.
        let ceiling =
            results.iter().map(|&root| simplifier.cost(root).saturating_mul(3).saturating_add(100)).min();
        let bounds = ceiling.map_or((u64::MAX, u64::MAX), |ceiling| (budget, ceiling));
        let root = machine.solve(order, simplifier, bounds, meter)?.map(|root| simplifier.fold_repeats(root));
        results.extend(root);
        Ok(root.map(|root| simplifier.cost(root)))
    };
    let (mut ranked, mut tried) = (Vec::new(), Vec::new());
    let budget = meter.work() + BUDGET;
    for (index, nfa) in automata.iter().enumerate() {
        if index > 0 && meter.work() > budget {
            break;
        }
        meter.memory(512 * (nfa.state_count() + nfa.graph().edge_count()))?;
        let plain = Machine::new(Expressions::of(nfa, simplifier), simplifier);
        if tried.contains(&plain) {
            continue;
        }
        let shared =
            [plain.share_edges(true, simplifier, meter)?, plain.share_edges(false, simplifier, meter)?];
        tried.push(plain.clone());
        for machine in shared.into_iter().flatten().chain([plain]) {
            ranked.extend(solve(&machine, Order::CutsLast, budget, simplifier)?.map(|cost| (cost, machine)));
        }
    }
    ranked.sort_by_key(|(cost, _)| *cost);
    let budget = meter.work() + BUDGET;
    for order in [Order::Lightest, Order::Backwards].into_iter().chain((0..SHAKEN_ORDERS).map(Order::Shaken))
    {
        for (_, machine) in ranked
            .iter()
            .take(FINALISTS)
            .filter(|(_, machine)| machine.has_choice() && meter.work() <= budget)
        {
            solve(machine, order, budget, simplifier)?;
        }
    }
    Ok(())
}
