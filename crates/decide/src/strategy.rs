//! Chooses among the searches. None is best on all inputs, so they join a portfolio one by one, each when
//! those before it have spent what it costs to prepare:
//!
//! | search | good for |
//! | --- | --- |
//! | [`Antichains`], depth first | a witness that is about as short as the parts allow, so nearly everything |
//! | the same, breadth first | `(a\|b)*a(a\|b){200}` against another way to write it |
//! | [`Product`] | ambiguous parts with small DFAs, and formulas with too many clauses |
//! | antichains with a simulation | counters, and the automata of model checking |

use rijk_automata::layout::{Graph, Rows};
use rijk_automata::{LambdaNfa, Limits, Nfa, Result};
use rijk_canonical::portfolio::{Budget, Entrant};
use rijk_canonical::pruning::{is_simulation_due, lambda_free, useful_simulation};

use crate::antichains::Antichains;
use crate::formula::{Formula, GateId};
use crate::frontier::Order;
use crate::problem::{Found, Problem, Progress};
use crate::product::Product;

/// Automata side by side in one graph. Part i has the states below `ends[i]` that no earlier one has.
pub(crate) struct Parts {
    pub graph: Graph,
    pub ends: Vec<usize>,
}

impl Parts {
    /// The graphs must share their classes, and there must be one.
    pub fn of(graphs: &[&Graph]) -> Parts {
        let ends = graphs.iter().scan(0, |end, graph| {
            *end += graph.len();
            Some(*end)
        });
        Parts { graph: Graph::side_by_side(graphs), ends: ends.collect() }
    }

    pub fn into_problem<'a>(self, formula: &'a Formula, goals: &'a [GateId]) -> (Problem<'a>, Vec<usize>) {
        let mut rest = self.graph.starts();
        let mut starts = Rows::with_capacity(self.ends.len(), rest.len());
        for &end in &self.ends {
            let (own, later) = rest.split_at(rest.partition_point(|start| start.index() < end));
            starts.push_row(own.iter().copied());
            rest = later;
        }
        (Problem::new(self.graph, starts, formula, goals), self.ends)
    }
}

/// A shortest word of any goal if there is one, and the name of the search that has settled that.
pub(crate) type Answer = (Option<Found>, &'static str);

const PRODUCT: &str = "the product of lazy DFAs";

pub(crate) fn search(parts: Parts, formula: &Formula, goals: &[GateId], limits: &Limits) -> Result<Answer> {
    let (problem, ends) = parts.into_problem(formula, goals);
    let Some(clauses) = problem.clauses() else {
        return Ok((finish(Product::new(&problem, &ends, limits).advance(u64::MAX)?), PRODUCT));
    };
    let mut antichains = Entrant::new(Antichains::new(&problem, &clauses, None, Order::DepthFirst, limits));
    let budget = Budget::first(&problem.graph);
    if let Some(Progress::Done(found)) = antichains.take_turn(|search| search.advance(budget.work()))? {
        return Ok((found, "antichains, depth first"));
    }

    // With nothing on the bigger side, no node subsumes another, and going by depth gains nothing.
    let has_bigger_side = clauses.iter().any(|(clause, _)| !clause.outside.is_empty());
    let order = if has_bigger_side { Order::BreadthFirst } else { Order::DepthFirst };
    antichains.take_turn(|search| {
        search.set_order(order);
        Ok(())
    })?;
    let is_inclusion = clauses.iter().all(|(clause, _)| clause.inside.len() <= 1);
    let mut race =
        Race { product: Entrant::new(Product::new(&problem, &ends, limits)), budget, is_inclusion };

    let nfa = LambdaNfa::from_graph(problem.graph.clone());
    let mut free: Option<Nfa> = None;
    let simulation = loop {
        if let Some(answer) = race.take_turns(&mut antichains, "antichains")? {
            return Ok(answer);
        }
        if free.is_none() {
            free = lambda_free(&nfa, race.budget, limits)?;
        }
        match &free {
            Some(free) if is_simulation_due(free, race.budget) => break useful_simulation(free, limits)?,
            _ if race.budget == Budget::UNLIMITED => break None,
            _ => {}
        }
    };
    let Some((simulation, free)) = simulation.zip(free) else { return race.finish(antichains, "antichains") };
    drop(antichains);
    let trim = problem.on_trim(free.graph().clone());
    race.finish(
        Entrant::new(Antichains::new(&trim, &clauses, Some(&simulation), order, limits)),
        "antichains with a simulation",
    )
}

fn finish(progress: Progress) -> Option<Found> {
    match progress {
        Progress::Done(found) => found,
        Progress::Paused => unreachable!("a search with no budget does not pause"),
    }
}

/// The product against one search by antichains after the other.
struct Race<'a> {
    product: Entrant<Product<'a>>,
    /// It is unlimited once both are out.
    budget: Budget,
    /// For a plain inclusion, the product seldom wins.
    is_inclusion: bool,
}

impl Race<'_> {
    fn take_turns(
        &mut self,
        antichains: &mut Entrant<Antichains>,
        name: &'static str,
    ) -> Result<Option<Answer>> {
        self.budget.grow();
        let share = if self.is_inclusion { self.budget.for_outsider() } else { self.budget.work() };
        if let Some(Progress::Done(found)) = self.product.take_turn(|search| search.advance(share))? {
            return Ok(Some((found, PRODUCT)));
        }
        let progress = antichains.take_turn(|search| search.advance(self.budget.work()))?;
        if progress.is_none() && self.product.error().is_some() {
            self.budget = Budget::UNLIMITED;
        }
        Ok(if let Some(Progress::Done(found)) = progress { Some((found, name)) } else { None })
    }

    fn finish(mut self, mut antichains: Entrant<Antichains>, name: &'static str) -> Result<Answer> {
        loop {
            if let Some(answer) = self.take_turns(&mut antichains, name)? {
                return Ok(answer);
            } else if let (Some(error), Some(_)) = (self.product.error(), antichains.error()) {
                return Err(error.clone());
            }
        }
    }
}
