//! Each construction by itself. All report their time and size to [`Limits::observe`].
//!
//! ```
//! use rijk::stage::{self, LambdaForm};
//! use rijk::{Limits, Pattern, Syntax};
//!
//! let limits = Limits::default();
//! let regex = stage::parse(Pattern::new("(a+b)*abb").syntax(Syntax::Textbook), &limits)?;
//! let with_lambda = stage::thompson(&regex, &limits)?;
//! let nfa = stage::remove_lambda(&with_lambda, LambdaForm::ClosureBefore, &limits)?;
//! let subsets = stage::subsets(&with_lambda, &limits)?;
//! let minimal = stage::minimize(subsets.dfa(), &limits)?;
//! assert_eq!([nfa.state_count(), subsets.dfa().state_count(), minimal.state_count()], [11, 5, 4]);
//!
//! let back = stage::simplify(&stage::kleene(&minimal, &limits)?, Syntax::Rust, &limits)?;
//! assert!(rijk::equivalent(&stage::print(&back, Syntax::Rust, &limits)?, "[ab]*abb")?.holds());
//! # Ok::<(), rijk::Error>(())
//! ```

use std::borrow::Cow;

use rijk_thompson::Shape;

pub use rijk_ambiguity::{Ambiguity, Degree, Pump};
pub use rijk_eliminate::Elimination;
pub use rijk_kleene::KleeneTable;
pub use rijk_lambda::LambdaForm;

pub use rijk_subset::Subsets;

pub use crate::minimal::minimal_dfa;
pub use crate::rewrite::{best_pattern, simplify};
use crate::{Alphabet, Dfa, Gnfa, LambdaNfa, Limits, Nfa, Pattern, Regex, Result, StateId, Syntax};

/// Reads a pattern into the tree that its author wrote. Takes time linear in the text.
pub fn parse<'a>(pattern: impl Into<Pattern<'a>>, limits: &Limits) -> Result<Regex> {
    timed_regex("parse", limits, || rijk_parse::parse(pattern.into(), None, limits))
}

/// As [`parse`], for a pattern that is meant over `alphabet`. That matters to a search in textbook
/// notation, where any symbol of it may stand around the match.
pub fn parse_over<'a>(
    pattern: impl Into<Pattern<'a>>,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Regex> {
    timed_regex("parse", limits, || rijk_parse::parse(pattern.into(), Some(alphabet), limits))
}

/// The text of a regex, which parses back to the same language. If it would not fit the memory
/// limit, the error gives its length. Takes time linear in the text.
///
/// Assertions can be printed only in Rust's syntax, and symbols that are names only in textbook
/// notation. A [`Rewrite`](crate::Rewrite) turns assertions into any syntax.
pub fn print(regex: &Regex, syntax: Syntax, limits: &Limits) -> Result<String> {
    limits.timed(("print", "bytes"), String::len, || rijk_parse::print(regex, syntax, limits))
}

/// In how many ways a pattern can match one word. Rounds are counted as its engine runs them, and only
/// the ways on which its assertions hold. It is also exponential if the attempts that lead to no match
/// are, as inside a lookahead or an atomic group.
///
/// For m edges in the position automaton, the test for an exponential degree takes O(m²) and that for
/// a polynomial one O(m³). A lookaround can multiply m by the size of its DFA.
///
/// ```
/// use rijk::Limits;
/// use rijk::stage::{self, Degree};
///
/// let found = stage::ambiguity(r"\d+\.?\d*", &Limits::default())?;
/// assert_eq!((found.degree, found.parts), (Degree::Polynomial(1), vec![0..3, 6..9]));
/// # Ok::<(), rijk::Error>(())
/// ```
pub fn ambiguity<'a>(pattern: impl Into<Pattern<'a>>, limits: &Limits) -> Result<Ambiguity> {
    let parse = || rijk_parse::parse_annotated(pattern.into(), limits);
    let (regex, annotations) =
        limits.timed(("parse", "nodes"), |(regex, _): &(Regex, _)| regex.node_count(), parse)?;
    let analyze = || rijk_ambiguity::analyze(&regex, &annotations, limits);
    limits.timed(("ambiguity", "parts"), |found: &Ambiguity| found.parts.len(), analyze)
}

/// Thompson's NFA-λ as courses draw it, with any assertions resolved. Without them it takes time
/// linear in the expression with its counts written out; a lookaround can multiply that by the size
/// of its DFA.
pub fn thompson(regex: &Regex, limits: &Limits) -> Result<LambdaNfa> {
    construct(regex, Shape::Textbook, limits)
}

/// As [`thompson`], without the states and λ-moves that only make a drawing regular. This is the one
/// to use on the way to a DFA or a verdict.
pub fn compile(regex: &Regex, limits: &Limits) -> Result<LambdaNfa> {
    construct(regex, Shape::Compact, limits)
}

fn construct(regex: &Regex, shape: Shape, limits: &Limits) -> Result<LambdaNfa> {
    let build = || rijk_thompson::construct(regex, shape, limits, |_| {});
    let guarded = limits.timed(
        ("thompson", "states"),
        |guarded: &rijk_automata::raw::Guarded| guarded.graph.len(),
        build,
    )?;
    if guarded.probes.is_empty() {
        return rijk_lookaround::resolve(guarded, limits);
    }
    limits
        .timed(("lookaround", "states"), LambdaNfa::state_count, || rijk_lookaround::resolve(guarded, limits))
}

/// The same states and language with no λ-move. Takes O(nm log m), as the result can have nm moves.
pub fn remove_lambda(nfa: &LambdaNfa, form: LambdaForm, limits: &Limits) -> Result<Nfa> {
    limits.timed(
        ("lambda", "moves"),
        |nfa: &Nfa| nfa.graph().edge_count(),
        || rijk_lambda::remove_lambda(nfa, form, limits),
    )
}

/// The subset construction, in parallel, with states numbered breadth first by symbol. Subsets that
/// differ only in states that are dead, or that only λ-moves leave, are one state. Takes O(m) for
/// each of up to 2ⁿ states.
pub fn determinize(nfa: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    timed_dfa("subset", limits, || rijk_subset::determinize(nfa, limits))
}

/// The same construction as courses show it: each reachable non-empty subset is a state, and is
/// remembered. Takes O(m) for each of up to 2ⁿ states.
pub fn subsets(nfa: &LambdaNfa, limits: &Limits) -> Result<Subsets> {
    limits.timed(
        ("subset", "states"),
        |all: &Subsets| all.dfa().state_count(),
        || rijk_subset::subsets(nfa, limits),
    )
}

/// As [`subsets`], followed by the non-empty subsets that no word leads to. Takes O(2ⁿm).
pub fn power_set(nfa: &LambdaNfa, limits: &Limits) -> Result<Subsets> {
    limits.timed(
        ("subset", "states"),
        |all: &Subsets| all.dfa().state_count(),
        || rijk_subset::power_set(nfa, limits),
    )
}

/// The minimal DFA of the same language, with no dead state, numbered breadth first by symbol. A
/// state keeps the name of the first one that was merged into it. Takes O(m log n).
pub fn minimize(dfa: &Dfa, limits: &Limits) -> Result<Dfa> {
    timed_dfa("minimize", limits, || rijk_minimize::minimize(Cow::Borrowed(dfa), limits))
}

/// State elimination with no rewriting beyond the units ∅ and λ. The states of `order` go first,
/// then always the one that makes the fewest new edges. Takes O(n³ log n).
pub fn eliminate(automaton: impl Into<Gnfa>, order: &[StateId], limits: &Limits) -> Result<Regex> {
    timed_regex("eliminate", limits, || rijk_eliminate::eliminate(automaton.into(), order, limits))
}

/// As [`eliminate`], but as the union over the final states i of αᵢβᵢ*, the words that reach i.
/// Takes O(n⁴ log n).
pub fn single_state_form(automaton: impl Into<Gnfa>, order: &[StateId], limits: &Limits) -> Result<Regex> {
    timed_regex("eliminate", limits, || rijk_eliminate::single_state_form(automaton.into(), order, limits))
}

/// The union of Kleene's R(s,f,n) over the start states s and the final states f. Takes O(n³),
/// though the text of the result is exponential in n.
pub fn kleene(automaton: impl Into<Gnfa>, limits: &Limits) -> Result<Regex> {
    timed_regex("kleene", limits, || rijk_kleene::kleene(automaton.into(), limits))
}

pub(crate) fn timed_regex(
    stage: &'static str,
    limits: &Limits,
    run: impl FnOnce() -> Result<Regex>,
) -> Result<Regex> {
    limits.timed((stage, "nodes"), Regex::node_count, run)
}

pub(crate) fn timed_dfa(
    stage: &'static str,
    limits: &Limits,
    run: impl FnOnce() -> Result<Dfa>,
) -> Result<Dfa> {
    limits.timed((stage, "states"), |dfa: &Dfa| dfa.state_count(), run)
}
