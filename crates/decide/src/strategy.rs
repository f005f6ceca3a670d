//! Chooses among the searches. None is best on all inputs, so they take turns on growing budgets.

use rijk_automata::raw::Graph;
use rijk_decide::{Antichains, CommonWords, Found, Pair, Product, Progress, Question};

use crate::reduction::{GROWTH, first_budget, is_due, lambda_free, simulate};
use crate::{LambdaNfa, Limits, Result};

/// Once antichains run, the product gets this small a part of each budget.
const PRODUCT_SHARE: u64 = 8;

/// A shortest word that answers `question`. The automata must share their classes.
pub(super) fn search(
    a: &LambdaNfa,
    b: &LambdaNfa,
    question: Question,
    limits: &Limits,
) -> Result<Option<Found>> {
    let pair = Pair::new(a.graph(), b.graph());
    let mut race =
        Race { product: Ok(Product::new(&pair, question, limits)), budget: first_budget(&pair.graph) };
    let [a, b]: [Graph; 2] = loop {
        if let Progress::Done(found) = race.advance_product(1)? {
            return Ok(found);
        }
        if let Some(a) = lambda_free(a, race.budget, limits)?
            && let Some(b) = lambda_free(b, race.budget, limits)?
        {
            break [a, b];
        } else if race.budget == u64::MAX {
            return Err(race.product.err().expect("with no budget, the product ends or fails"));
        }
        race.budget = if race.product.is_ok() { race.budget.saturating_mul(GROWTH) } else { u64::MAX };
    };
    if question == Question::Both {
        let meter = limits.meter("the comparison");
        let word = CommonWords::new(&a.classes, &meter)?.shortest(&a, &b, &meter)?;
        return Ok(word.map(|word| Found { word, in_first: true }));
    }

    let free = Pair::new(&a, &b);
    let mut plain = Antichains::new(&free, None, question, limits);
    if let Progress::Done(found) = race.run(&mut plain, |budget| is_due(&free.graph, budget))? {
        return Ok(found);
    }
    let reduced = simulate(&free.graph, limits)?;
    if let Some((graph, simulation)) = &reduced {
        plain = Antichains::new(&free, Some((graph, simulation)), question, limits);
    }
    match race.run(&mut plain, |_| false)? {
        Progress::Done(found) => Ok(found),
        Progress::Paused => unreachable!("the race was given no reason to stop"),
    }
}

struct Race<'a> {
    /// The error, once it has outgrown the limits; the other searches may still fit them.
    product: Result<Product<'a>>,
    budget: u64,
}

impl Race<'_> {
    fn advance_product(&mut self, share: u64) -> Result<Progress> {
        let Ok(product) = &mut self.product else { return Ok(Progress::Paused) };
        match product.advance(self.budget / share) {
            Err(error) if error.is_about_size() => {
                self.product = Err(error);
                Ok(Progress::Paused)
            }
            outcome => outcome,
        }
    }

    fn run(&mut self, antichains: &mut Antichains, should_stop: impl Fn(u64) -> bool) -> Result<Progress> {
        while !should_stop(self.budget) {
            if let done @ Progress::Done(_) = antichains.advance(self.budget)? {
                return Ok(done);
            }
            self.budget = self.budget.saturating_mul(GROWTH);
            if let done @ Progress::Done(_) = self.advance_product(PRODUCT_SHARE)? {
                return Ok(done);
            }
        }
        Ok(Progress::Paused)
    }
}
