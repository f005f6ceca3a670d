//! Mends a DFA, by labelling its states.
//!
//! A DFA has the right language just if each state that it reaches can be labelled with a state of the minimal DFA, so
//! that start, moves and final states agree. The search spreads labels from the start, breadth first. A wrong mark or
//! a move to a wrongly labelled state forces an edit. The only choices are at a move to a state with no label yet, and
//! of a state for a label that none has.

use rijk_automata::layout::Meter;
use rijk_automata::{Alphabet, Result, StateId};

use crate::machine::{Machine, members};
use crate::mend::{Edit, Outcome};
use crate::table::Table;

/// The search gives up after looking at this many moves and states. That takes about 100 ms.
const MOST_WORK: usize = 50_000_000;

pub(crate) struct Labelling<'a> {
    machine: Machine,
    reference: &'a Table,
    columns: &'a [Alphabet],
    is_complete: bool,
    /// By state.
    labels: Vec<Option<usize>>,
    /// The states that have a label, each with it, in the order in which they got it.
    order: Vec<(usize, usize)>,
    steps: Vec<Step>,
    work: usize,
    meter: &'a Meter<'a>,
}

/// An [`Edit`] that costs nothing to make and to drop.
#[derive(Clone, Copy)]
enum Step {
    Flip(usize),
    AddState,
    Move { from: usize, column: usize, new: Option<usize> },
}

impl<'a> Labelling<'a> {
    pub fn new(
        machine: Machine,
        reference: &'a Table,
        columns: &'a [Alphabet],
        meter: &'a Meter<'a>,
    ) -> Labelling<'a> {
        let is_complete = machine.is_complete();
        let labels = vec![None; machine.count];
        Labelling {
            machine,
            reference,
            columns,
            is_complete,
            labels,
            order: Vec::new(),
            steps: Vec::new(),
            work: 0,
            meter,
        }
    }

    pub fn within(&mut self, allowed: usize) -> Result<Outcome> {
        let Some(start) = members(self.machine.start()).next() else { return Ok(Outcome::Unknown) };
        Ok(match self.labelled(start, self.reference.start, 0, allowed)? {
            true => Outcome::Found(self.steps.iter().map(|&step| self.edit(step)).collect()),
            false if self.work > MOST_WORK => Outcome::Unknown,
            false => Outcome::None,
        })
    }

    fn edit(&self, step: Step) -> Edit {
        match step {
            Step::Flip(state) => Edit::Flip(StateId::new(state)),
            Step::AddState => Edit::AddState { has_loops: self.is_complete },
            Step::Move { from, column, new } => Edit::Move {
                from: StateId::new(from),
                symbols: Some(self.columns[column].clone()),
                old: members(self.machine.cell(from, column)).next().map(StateId::new),
                new: new.map(StateId::new),
            },
        }
    }

    /// Whether `allowed` edits in all will do once this state has this label. The moves before `next` agree already.
    /// If not, all is left as it was.
    fn labelled(&mut self, state: usize, label: usize, next: usize, allowed: usize) -> Result<bool> {
        let earlier = self.steps.len();
        let is_final = self.machine.finals & 1 << state != 0;
        self.steps.extend((is_final != self.reference.is_final[label]).then_some(Step::Flip(state)));
        self.labels[state] = Some(label);
        self.order.push((state, label));
        if self.steps.len() <= allowed && self.work <= MOST_WORK && self.spreads(next, allowed)? {
            return Ok(true);
        }
        self.order.pop();
        self.labels[state] = None;
        self.steps.truncate(earlier);
        Ok(false)
    }

    /// Goes through the moves of the labelled states, by their place in `order` and then by column.
    fn spreads(&mut self, next: usize, allowed: usize) -> Result<bool> {
        let width = self.columns.len();
        for at in next..self.order.len() * width {
            self.work += 1;
            let (from, label) = self.order[at / width];
            let column = at % width;
            let wanted = self.reference.next(label, column);
            let is_dead = wanted == self.reference.dead();
            match members(self.machine.cell(from, column)).next() {
                None if is_dead => continue,
                Some(target) if self.labels[target] == Some(wanted) => continue,
                Some(target)
                    if self.labels[target].is_none() && self.labelled(target, wanted, at + 1, allowed)? =>
                {
                    return Ok(true);
                }
                _ if self.steps.len() == allowed => return Ok(false),
                _ => self.work += self.order.len(),
            }
            // No other target can be better than one that needs no further edit.
            let bearer = self.order.iter().find(|&&(_, label)| label == wanted).map(|&(state, _)| state);
            match (bearer, is_dead && !self.is_complete) {
                (_, true) => self.steps.push(Step::Move { from, column, new: None }),
                (Some(_), _) => self.steps.push(Step::Move { from, column, new: bearer }),
                (None, _) => return self.redirected(at, wanted, allowed),
            }
        }
        Ok(true)
    }

    /// Tries each state without a label, and a new one, as the target of the move `at`.
    fn redirected(&mut self, at: usize, wanted: usize, allowed: usize) -> Result<bool> {
        let (from, _) = self.order[at / self.columns.len()];
        let column = at % self.columns.len();
        let earlier = self.steps.len();
        let count = self.machine.count;
        self.work += count;
        self.meter.tick(count)?;
        for target in 0..=count {
            if target == count {
                self.machine.add_state(self.is_complete);
                self.labels.push(None);
                self.steps.push(Step::AddState);
            }
            self.steps.push(Step::Move { from, column, new: Some(target) });
            if self.labels[target].is_none() && self.labelled(target, wanted, at + 1, allowed)? {
                return Ok(true);
            }
            self.steps.truncate(earlier);
        }
        self.machine.count = count;
        self.labels.truncate(count);
        Ok(false)
    }
}
