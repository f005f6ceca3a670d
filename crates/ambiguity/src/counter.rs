//! Counts a backtracker's steps on the texts of a family, to see how they grow.

use rijk_automata::{Error, ErrorKind, Limits, Result};
use rijk_lower::Meaning;
use rijk_parse::Call;
use rijk_priority::{Program, References, Root, Scope, Source};

use crate::alarm::SlowText;
use crate::report::Degree;

/// The numbers of copies are multiples of this, so that a loop whose length divides it is always at the same point.
pub(crate) const STRIDE: usize = 6;

/// With more states than this, the texts of backreferences are spelled out for each text alone.
const MAX_SPELLED_STATES: usize = 20_000;

/// The steps of one pattern under one call.
pub struct Counter {
    source: Source,
    root: Root,
    /// `None` if a backreference can need too many texts.
    pub(crate) program: Option<Program>,
}

impl Counter {
    /// Takes time linear in the pattern with its counts written out.
    pub fn new(meaning: &Meaning, call: Call, limits: &Limits) -> Result<Counter> {
        Counter::taking(References::Exact, meaning, call, limits)
    }

    pub(crate) fn taking(
        references: References,
        meaning: &Meaning,
        call: Call,
        limits: &Limits,
    ) -> Result<Counter> {
        let mut source = Source::counting(call, meaning.ast().dialect().text.step, references);
        let root = source.add(meaning, false, limits)?;
        let compile = |limits: &Limits| source.compile(&[&root], Scope::AllTexts, limits);
        let is_refusal = |error: &Error| error.kind() == ErrorKind::Unsupported;
        let program = match source.has_reference(&root) {
            true => limits
                .attempt(MAX_SPELLED_STATES, usize::MAX, compile)
                .or_else(|error| if is_refusal(&error) { Ok(None) } else { Err(error) })?,
            false => Some(compile(limits)?),
        };
        Ok(Counter { source, root, program })
    }

    /// How much of the work on these texts grows by this degree. It is 0 if they are not that slow.
    ///
    /// For a polynomial that is a finite difference, which leaves the leading term alone. Only a few dozen copies are
    /// counted, so a large count in the pattern passes for a loop. Takes O(d²·n·m) for degree d, n symbols and m nodes.
    pub fn weight(&self, text: &SlowText, degree: Degree, limits: &Limits) -> Result<f64> {
        let steps = |strides: usize| self.steps(&text.with(strides * STRIDE), limits);
        let Degree::Polynomial(power) = degree else {
            // Each copy at least doubles the ways. A polynomial would need a degree of 10 to grow as much here.
            let [fewer, more] = [steps(2)?, steps(3)?];
            return Ok(if more >= 0.9 * (1 << STRIDE) as f64 * fewer { more } else { 0.0 });
        };
        let mut counts: Vec<f64> = (1..power as usize + 3).map(steps).collect::<Result<_>>()?;
        while counts.len() > 1 {
            counts = counts.windows(2).map(|pair| pair[1] - pair[0]).collect();
        }
        Ok(counts[0].max(0.0))
    }

    fn steps(&self, codes: &[u32], limits: &Limits) -> Result<f64> {
        let meter = &limits.meter("counting steps");
        match &self.program {
            Some(program) => program.steps(codes, meter),
            None => self.source.compile(&[&self.root], Scope::Text(codes), limits)?.steps(codes, meter),
        }
    }
}
