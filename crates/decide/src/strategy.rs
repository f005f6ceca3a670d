//! Chooses among the searches. None is best on all inputs, so they join a portfolio one by one, each when
//! those before it have spent what it costs to prepare:
//!
//! | search | needs | good for |
//! | --- | --- | --- |
//! | [`Product`] | nothing | small DFAs and short witnesses, so nearly everything |
//! | [`Antichains`] | no λ-moves | `(a\|b)*a(a\|b){200}` |
//! | the same with a simulation | the simulation | `.*` against `.{0,100}` |

use rijk_automata::{LambdaNfa, Limits, Nfa, Result};
use rijk_canonical::portfolio::{Budget, Entrant};
use rijk_canonical::pruning::{is_simulation_due, lambda_free, useful_simulation};

use crate::STAGE;
use crate::antichains::Antichains;
use crate::intersection::CommonWords;
use crate::pair::{Found, Pair, Progress, Question};
use crate::product::Product;

/// A shortest word that answers `question`. The automata must share their classes.
pub(crate) fn search(
    a: &LambdaNfa,
    b: &LambdaNfa,
    question: Question,
    limits: &Limits,
) -> Result<Option<Found>> {
    let pair = Pair::new(a, b);
    let mut product = Entrant::new(Product::new(&pair, question, limits));
    let mut budget = Budget::first(pair.graph());
    let [a, b] = loop {
        if let Some(Progress::Done(found)) = product.take_turn(|product| product.advance(budget.work()))? {
            return Ok(found);
        }
        if product.error().is_some() {
            budget = Budget::UNLIMITED;
        }
        match (both_lambda_free(a, b, budget, limits)?, product.error()) {
            (Some(both), _) => break both,
            (None, Some(error)) => return Err(error.clone()),
            (None, None) => budget.grow(),
        }
    };
    if question == Question::Both {
        let meter = limits.meter(STAGE);
        let word = CommonWords::new(a.graph().classes(), &meter)?.shortest(a.graph(), b.graph(), &meter)?;
        return Ok(word.map(|word| Found { word, in_first: true }));
    }

    let free = Pair::new(&a, &b);
    let both = Nfa::from_graph(free.graph().clone());
    let mut antichains = Antichains::new(&free, None, question, limits);
    while !is_simulation_due(&both, budget) {
        if let Progress::Done(found) = take_turns(&mut antichains, &mut product, &mut budget)? {
            return Ok(found);
        }
    }
    let simulation = useful_simulation(&both, limits)?;
    if simulation.is_some() {
        antichains = Antichains::new(&free, simulation.as_ref(), question, limits);
    }
    loop {
        if let Progress::Done(found) = take_turns(&mut antichains, &mut product, &mut budget)? {
            return Ok(found);
        }
    }
}

fn both_lambda_free(
    a: &LambdaNfa,
    b: &LambdaNfa,
    budget: Budget,
    limits: &Limits,
) -> Result<Option<[Nfa; 2]>> {
    let Some(a) = lambda_free(a, budget, limits)? else { return Ok(None) };
    Ok(lambda_free(b, budget, limits)?.map(|b| [a, b]))
}

fn take_turns(
    antichains: &mut Antichains,
    product: &mut Entrant<Product>,
    budget: &mut Budget,
) -> Result<Progress> {
    if let done @ Progress::Done(_) = antichains.advance(budget.work())? {
        return Ok(done);
    }
    budget.grow();
    Ok(product.take_turn(|product| product.advance(budget.for_outsider()))?.unwrap_or(Progress::Paused))
}
