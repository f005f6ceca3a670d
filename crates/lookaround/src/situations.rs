//! The assertions' side of the product, for a caller that walks the pattern's side itself.

use rijk_automata::Result;
use rijk_automata::raw::{Guarded, Meter};

use crate::formulas::{FALSE, Formula, TRUE};
use crate::probes::{NO_PAST, Past, Probes};

/// A past and a duty. It depends only on the text that was read and on the probes that were passed,
/// so pairing it with a run never splits that run in two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Situation(Past, Formula);

impl Situation {
    /// At the start of the text, with no probe passed.
    pub const START: Situation = Situation(NO_PAST, TRUE);
}

/// How situations follow from one another. `None` is one that no rest of the text can satisfy.
pub struct Situations<'a>(Probes<'a>);

impl<'a> Situations<'a> {
    /// For the probes and the classes of `guarded`.
    pub fn new(guarded: &'a Guarded, meter: &'a Meter<'a>) -> Situations<'a> {
        Situations(Probes::new(guarded, meter))
    }

    /// The situation of a run that asserts a probe here.
    pub fn pass(&mut self, Situation(past, duty): Situation, probe: usize) -> Result<Option<Situation>> {
        let verdict = self.0.verdict(probe, past)?;
        let duty = self.0.formulas.and(duty, verdict, false)?;
        Ok((duty != FALSE).then_some(Situation(past, duty)))
    }

    /// The situation after a symbol of `class`.
    pub fn read(&mut self, Situation(past, duty): Situation, class: u32) -> Result<Option<Situation>> {
        let past = self.0.next_past(past, class)?;
        let duty = self.0.read(duty, class)?;
        let duty = self.0.settle(duty, past)?;
        Ok((duty != FALSE).then_some(Situation(past, duty)))
    }

    /// Whether every probe that was passed holds if the text ends here.
    pub fn may_end(&self, situation: Situation) -> bool {
        self.0.formulas.holds_at_end(situation.1)
    }

    /// About the memory in use.
    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }
}
