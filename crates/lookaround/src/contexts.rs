//! What a run must know of the text around it, and how that changes as it goes.

use rijk_automata::Result;
use rijk_automata::layout::{ClassId, Meter, TABLE_GROWTH};
use rijk_bdd::Formula;
use rustc_hash::FxHashMap;

use crate::assertions::{Evaluator, History};
use crate::guarded::{AssertionId, GuardedNfa};

/// A history and an obligation. It depends only on the text that was read and on the guards that were
/// passed, so pairing it with a run never splits that run in two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    /// `None` once no lookbehind can be asked any more.
    history: Option<History>,
    /// Never false. Its variables are states that read a symbol.
    obligation: Formula,
}

impl Context {
    /// At the start of the text, with no guard passed.
    pub const START: Context = Context { history: Some(History::START), obligation: Formula::TRUE };

    pub(crate) fn has_obligation(self) -> bool {
        self.obligation != Formula::TRUE
    }

    pub(crate) fn without_history(self) -> Context {
        Context { history: None, ..self }
    }

    fn satisfiable(history: Option<History>, obligation: Formula) -> Option<Context> {
        (obligation != Formula::FALSE).then_some(Context { history, obligation })
    }
}

/// How contexts follow from one another, for a caller that walks the pattern's own states.
/// `None` stands for a context that no rest of the text can satisfy.
pub struct Contexts<'a> {
    evaluator: Evaluator<'a>,
    after_reading: FxHashMap<(Context, ClassId), Option<Context>>,
}

impl<'a> Contexts<'a> {
    /// For the assertions and the classes of `guarded`.
    pub fn new(guarded: &'a GuardedNfa, meter: &'a Meter<'a>) -> Contexts<'a> {
        Contexts { evaluator: Evaluator::new(guarded, meter), after_reading: FxHashMap::default() }
    }

    /// The context of a run that asserts here that there is a match, or that there is none.
    pub fn pass(
        &mut self,
        context: Context,
        assertion: AssertionId,
        negated: bool,
    ) -> Result<Option<Context>> {
        let history = context.history.unwrap_or(History::START);
        let obligation = self.evaluator.assume(context.obligation, assertion, negated, history)?;
        Ok(Context::satisfiable(context.history, obligation))
    }

    /// The context after a symbol of `class`.
    pub fn read(&mut self, context: Context, class: ClassId) -> Result<Option<Context>> {
        if context.history.is_none() && !context.has_obligation() {
            return Ok(Some(context));
        } else if let Some(&known) = self.after_reading.get(&(context, class)) {
            return Ok(known);
        }
        let history =
            context.history.map(|history| self.evaluator.next_history(history, class)).transpose()?;
        let derivative = self.evaluator.derive(context.obligation, class)?;
        let obligation = self.evaluator.close_formula(derivative, history.unwrap_or(History::START))?;
        let next = Context::satisfiable(history, obligation);
        self.after_reading.insert((context, class), next);
        Ok(next)
    }

    /// Whether every guard that was passed holds if the text ends here.
    pub fn may_end(&self, context: Context) -> bool {
        self.evaluator.holds_at_end(context.obligation)
    }

    /// About the memory in use.
    pub fn bytes(&self) -> usize {
        self.evaluator.bytes()
            + TABLE_GROWTH * size_of::<(Context, ClassId, Context)>() * self.after_reading.len()
    }
}
