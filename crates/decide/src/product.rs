//! Both subset constructions at once, as far as they are needed. It has no start-up cost and takes
//! λ-moves as they are, so it is the first thing to try.

use rijk_automata::layout::{Block, ClassId, Meter, members};
use rijk_automata::{Limits, Result};
use rijk_subset::lazy::{Keep, Stepper, SubsetId, SubsetStore, Successors};

use crate::STAGE;
use crate::letters::{NodeId, Trail};
use crate::pair::{Found, Pair, Progress, Question};

/// A search over the subsets of a [`Pair`]. Takes O(m) for each of up to 2ⁿ subsets.
pub struct Product<'a> {
    pair: &'a Pair,
    question: Question,
    meter: Meter<'a>,
    stepper: Stepper<'a>,
    store: SubsetStore,
    trail: Trail,
    expanded: usize,
}

impl<'a> Product<'a> {
    /// A search that has not begun.
    pub fn new(pair: &'a Pair, question: Question, limits: &'a Limits) -> Product<'a> {
        let (stepper, store) =
            (Stepper::new(pair.graph(), Keep::Important), SubsetStore::new(pair.graph().len()));
        Product {
            pair,
            question,
            meter: limits.meter(STAGE),
            stepper,
            store,
            trail: Trail::default(),
            expanded: 0,
        }
    }

    /// Searches until there is an answer, or `budget` work is done in all.
    pub fn advance(&mut self, budget: u64) -> Result<Progress> {
        if self.expanded == 0 && self.trail.len() == 0 {
            let start = self.stepper.close(self.pair.graph().starts());
            if let Some(found) = self.visit(&start, None) {
                return Ok(Progress::Done(Some(found)));
            }
        }
        let (mut successors, mut choices) = (Successors::with_room(), Vec::with_capacity(32));
        while self.expanded < self.trail.len() {
            if self.meter.work() > budget {
                return Ok(Progress::Paused);
            }
            if self.expanded % 4096 == 4095 {
                self.meter.progress(self.expanded, self.trail.len());
            }
            successors.clear();
            self.meter
                .tick(self.stepper.expand(&self.store[SubsetId::new(self.expanded)], &mut successors))?;
            self.meter.states(self.trail.len())?;
            self.meter.memory(self.store.bytes(successors.subsets().len()) + self.trail.bytes())?;
            // For each successor, the most readable class that leads there.
            choices.resize(successors.subsets().len(), (u32::MAX, ClassId::default(), 0));
            for step in successors.steps().items() {
                let choice = (self.pair.letters.rank(step.class), step.class, step.successor.index());
                choices[step.successor] = choice.min(choices[step.successor]);
            }
            choices.sort_unstable();
            for (_, class, index) in choices.drain(..) {
                if let Some(found) =
                    self.visit(&successors.subsets()[index], Some((NodeId::new(self.expanded), class)))
                {
                    return Ok(Progress::Done(Some(found)));
                }
            }
            self.expanded += 1;
        }
        Ok(Progress::Done(None))
    }

    /// Queues a subset if it is new and can still lead to an answer, and tells if it is one.
    fn visit(&mut self, subset: &[Block], step: Option<(NodeId, ClassId)>) -> Option<Found> {
        let border = self.pair.border;
        let has_first = members(subset).next()? < border;
        let has_second = || members(&subset[subset.len() - 1..]).any(|state| state >= border);
        let is_hopeless = match self.question {
            Question::OnlyFirst => !has_first,
            Question::Either => false,
            Question::Both => !has_first || !has_second(),
        };
        if is_hopeless || self.store.insert(subset).index() < self.trail.len() {
            return None;
        }
        self.trail.push(step);
        if !self.stepper.accepts(subset) {
            return None;
        }
        let finals = || members(subset).filter(|&state| self.pair.graph().is_final(state));
        let (in_first, in_second) =
            (finals().any(|state| state < border), finals().any(|state| state >= border));
        let answers = match self.question {
            Question::OnlyFirst => !in_second,
            Question::Either => in_first != in_second,
            Question::Both => in_first && in_second,
        };
        answers.then(|| Found { word: self.trail.last_word(&self.pair.letters), in_first })
    }
}
