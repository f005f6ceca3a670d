//! The automata whose states are expressions.
//!
//! The *derivative* of an expression by a symbol a is one for the words w such that aw is in its language. So an
//! expression reads a to its derivative, and accepts if it has the empty word. [`brzozowski`] keeps a derivative
//! whole, and gets a DFA. [`antimirov`] splits it into its summands, the *partial derivatives*, and gets a small NFA.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_derivatives::{Derivatives, antimirov};
//!
//! let limits = Limits::default();
//! let regex = "(a|b)*ab".parse()?;
//! assert_eq!(antimirov(&regex, &limits)?.state_count(), 3);
//!
//! let whole = Derivatives::whole(&regex, &limits)?;
//! let states: Vec<String> = whole.automaton().states().map(|state| whole.regex(state).to_string()).collect();
//! assert_eq!(states, ["(a|b)*ab", "b|(a|b)*ab", "|(a|b)*ab"]);
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! A count stays a number, which each round lowers. An anchor at an end of the expression is λ, and other assertions
//! are refused.

mod antimirov;
mod brzozowski;
mod expressions;
mod import;
mod states;

use rijk_automata::layout::Graph;
use rijk_automata::{Dfa, LambdaNfa, Limits, Nfa, Result, StateId};
use rijk_parse::Regex;

use crate::expressions::{ExpressionId, Expressions};

/// Brzozowski's DFA (1964), numbered breadth first by symbol. It takes intersection and complement too.
///
/// Derivatives are one state if they differ only by the units ∅ and λ, by brackets, and by the order and the
/// repetition of the operands of a union or an intersection. The state ∅ is left out.
/// Takes O(n) for each class of symbols and each of up to 2ⁿ states; each nested complement can add an exponent.
pub fn brzozowski(regex: &Regex, limits: &Limits) -> Result<Dfa> {
    let run = |limits: &Limits| Ok(Dfa::from_graph(brzozowski::construct(regex, limits)?.graph));
    limits.timed("brzozowski", run, |dfa| (dfa.state_count(), "states"))
}

/// Antimirov's automaton of partial derivatives (1996). It has no more states than Glushkov's.
///
/// Partial derivatives are one state if they differ only by the units of concatenation and by brackets.
/// Takes O(n² log n) for an expression of size n with its counts written out.
pub fn antimirov(regex: &Regex, limits: &Limits) -> Result<Nfa> {
    let run = |limits: &Limits| Ok(Nfa::from_graph(antimirov::construct(regex, limits)?.graph));
    limits.timed("antimirov", run, |nfa| (nfa.state_count(), "states"))
}

/// An automaton that remembers the expression of each state.
#[derive(Debug)]
pub struct Derivatives {
    automaton: LambdaNfa,
    expressions: Expressions,
    states: Vec<ExpressionId>,
}

impl Derivatives {
    /// The construction of [`brzozowski`].
    pub fn whole(regex: &Regex, limits: &Limits) -> Result<Derivatives> {
        brzozowski::construct(regex, &limits.started()).map(Derivatives::of)
    }

    /// The construction of [`antimirov`].
    pub fn partial(regex: &Regex, limits: &Limits) -> Result<Derivatives> {
        antimirov::construct(regex, &limits.started()).map(Derivatives::of)
    }

    fn of(Built { graph, expressions, states }: Built) -> Derivatives {
        Derivatives { automaton: LambdaNfa::from_graph(graph), expressions, states }
    }

    /// The automaton.
    pub fn automaton(&self) -> &LambdaNfa {
        &self.automaton
    }

    /// The expression that a state is. Takes time linear in its size.
    pub fn regex(&self, state: StateId) -> Regex {
        self.expressions.to_regex(self.states[state], self.automaton.classes())
    }
}

/// What either construction ends with.
struct Built {
    graph: Graph,
    expressions: Expressions,
    states: Vec<ExpressionId>,
}
