//! The search for a short regex: several automata for the language, each eliminated in several orders.

use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Dfa, LambdaNfa, Limits, Result};
use rijk_eliminate::{Machine, Order};
use rijk_parse::terms::TermId;
use rijk_parse::{Manner, Regex, Syntax};
use rijk_simplify::{Rule, Simplifier};

/// A state or an edge that is eliminated has entries in two tables of edges, and a term in the simplifier's arena.
const BYTES_PER_ITEM: usize = 512;

/// The work for each round of eliminations.
const BUDGET: u64 = 1_500_000;

/// A DFA is built only if it has at most this many states, or no more than twice the automaton's.
const MAX_DFA_STATES: usize = 4096;

/// How many of the cheapest results are printed and judged.
const CLOSE_RESULTS: usize = 3;

/// How many of the best automata get how many random orders.
const FINALISTS: usize = 2;
const RANDOM_ORDERS: u64 = 6;

/// The shortest few expressions that a fixed amount of work finds, the shortest first.
///
/// It tries `source`, the automaton itself, the minimal DFAs of the language and of its reverse, and their
/// residual NFAs.
pub(crate) fn search(
    nfa: &LambdaNfa,
    source: Option<&Regex>,
    syntax: Syntax,
    limits: &Limits,
) -> Result<Vec<Regex>> {
    let mut simplifier = Simplifier::new(syntax, Rule::ALL);
    let automata = automata(nfa, &|set| simplifier.class_length(set), limits)?;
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
pub(crate) fn of_dfa(nfa: &LambdaNfa, syntax: Syntax, limits: &Limits) -> Result<Regex> {
    let forwards = limits.attempt(MAX_DFA_STATES, usize::MAX, |limits| whole_minimal_dfa(nfa, limits))?;
    let backwards = limits
        .attempt(MAX_DFA_STATES, usize::MAX, |limits| whole_minimal_dfa(&rijk_ops::reverse(nfa), limits))?;
    let both = forwards.map(LambdaNfa::from).into_iter().chain(backwards.map(|dfa| rijk_ops::reverse(&dfa)));
    let smaller = match both.min_by_key(LambdaNfa::state_count) {
        Some(smaller) => smaller,
        None => whole_minimal_dfa(nfa, limits)?.into(),
    };
    let mut simplifier = Simplifier::new(syntax, Rule::UNAMBIGUOUS);
    let meter = limits.meter("the search for a regex");
    meter.memory(BYTES_PER_ITEM * (smaller.state_count() + smaller.graph().edge_count()))?;
    let machine = Machine::of(&smaller, &mut simplifier);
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
    let given = LambdaNfa::from_graph(nfa.graph_within(limits)?.trim().with_names(None));
    let most = MAX_DFA_STATES.max(2 * given.state_count());
    let minimal = |nfa: &LambdaNfa| {
        limits.attempt(most, 256 * most.max(1 << 16), |limits| whole_minimal_dfa(nfa, limits))
    };
    let forwards = minimal(&given)?;
    let backwards = minimal(&rijk_ops::reverse(forwards.as_ref().map_or(&given, |dfa: &Dfa| dfa)))?;
    let is_covered = forwards.is_some() && given.is_deterministic();
    let mut automata = if is_covered { Vec::new() } else { vec![given] };
    for (dfa, is_reversed) in [(forwards, false), (backwards, true)] {
        let Some(dfa) = dfa else { continue };
        let residuals = rijk_residual::residual_automata(&dfa, length, limits)?;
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
        2 * edges.len() - nfa.graph().lambda_rows().item_count().min(edges.len())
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
    let mut ranked = Vec::new();
    let mut tried = Vec::new();
    let budget = meter.work() + BUDGET;
    for (index, nfa) in automata.iter().enumerate() {
        if index > 0 && meter.work() > budget {
            break;
        }
        meter.memory(BYTES_PER_ITEM * (nfa.state_count() + nfa.graph().edge_count()))?;
        let plain = Machine::of(nfa, simplifier);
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
    for order in
        [Order::Lightest, Order::Backwards].into_iter().chain((0..RANDOM_ORDERS).map(Order::Randomized))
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

/// The minimal DFA with its rows written out, as elimination needs them.
fn whole_minimal_dfa(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let dfa = rijk_canonical::minimal_dfa(nfa, limits)?;
    dfa.graph_within(limits)?;
    Ok(dfa)
}
