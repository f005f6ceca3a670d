//! What the sweeps that read forwards know of the text so far. They bear out, or refute, what a context claims.

use rijk_automata::Result;
use rijk_automata::layout::Meter;
use rijk_priority::{Column, Program, Sweep, SweepState};

use crate::contexts::Place;
use crate::trace::Numbering;

/// What those sweeps know at a place, and what they have to confirm there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Past {
    /// Of sweeps 1 and 3.
    states: [SweepState; 2],
    claims: [u16; 2],
    answers: u64,
}

pub(crate) struct Pasts<'a> {
    program: &'a Program,
    /// Sweeps 1 and 3, as far as they exist.
    sweeps: Vec<Sweep>,
    known: Numbering<Past>,
}

impl<'a> Pasts<'a> {
    pub fn new(program: &'a Program) -> Pasts<'a> {
        let sweeps =
            (1..program.sweep_count()).step_by(2).map(|number| Sweep::new(program, number)).collect();
        Pasts { program, sweeps, known: Numbering::new() }
    }

    /// The number of the past that comes to a place in these states.
    pub fn number(&mut self, states: [SweepState; 2], place: Place) -> u32 {
        self.known.number(Past { states, claims: place.claims, answers: place.answers })
    }

    /// The states after the next column, if it bears out what was claimed before it.
    pub fn confirm(&mut self, past: u32, next: Column, meter: &Meter) -> Result<Option<[SweepState; 2]>> {
        let Past { mut states, claims, answers } = self.known[past];
        for (index, sweep) in self.sweeps.iter_mut().enumerate() {
            let live = sweep.settle(self.program, states[index], next, [answers, 0][index], meter)?;
            if sweep.answers(live) != claims[index].into() {
                return Ok(None);
            }
            states[index] = sweep.step(self.program, live, next);
        }
        Ok(Some(states))
    }
}
