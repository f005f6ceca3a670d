use rijk_automata::layout::Graph;
use rijk_automata::{Alphabet, LambdaNfa, Limits, Result};
use rijk_lookaround::GuardedNfa;
use rijk_parse::Regex;

use crate::build::{Builder, Fragment};
use crate::size::Shape;

pub(crate) const STAGE: &str = "Thompson's construction";

/// Thompson's NFA-λ as courses draw it, with any assertions resolved. Without them it takes time
/// linear in the expression with its counts written out; a lookaround can multiply that by a factor
/// that is exponential in its size. It refuses intersection and complement.
pub fn thompson(regex: &Regex, limits: &Limits) -> Result<LambdaNfa> {
    resolved(regex, Shape::Textbook, &limits.started())
}

/// As [`thompson`], without the states and λ-moves that only make a drawing regular. This is the one
/// to use on the way to a DFA or a verdict. Intersection and complement have no fragment, so a regex with
/// those gets Brzozowski's DFA.
pub fn compile(regex: &Regex, limits: &Limits) -> Result<LambdaNfa> {
    if regex.is_extended() {
        limits.skip("thompson", "intersection and complement have no fragment");
        return rijk_derivatives::brzozowski(regex, limits).map(LambdaNfa::from);
    }
    resolved(regex, Shape::Compact, &limits.started())
}

fn resolved(regex: &Regex, shape: Shape, limits: &Limits) -> Result<LambdaNfa> {
    let build = |limits: &Limits| guarded(regex, shape, limits);
    let way = if shape == Shape::Compact { "compact" } else { "textbook" };
    let guarded = limits.timed_by("thompson", build, |guarded| (guarded.graph().len(), "states", way))?;
    rijk_lookaround::resolve(guarded, limits)
}

/// The automaton with its assertions still as guards. Takes time linear in the expression with its counts
/// written out.
pub fn guarded(regex: &Regex, shape: Shape, limits: &Limits) -> Result<GuardedNfa> {
    guarded_observed(regex, shape, limits, |_| {})
}

/// As [`guarded`], showing `observe` each fragment, a parent before its children.
pub fn guarded_observed(
    regex: &Regex,
    shape: Shape,
    limits: &Limits,
    observe: impl FnMut(Fragment),
) -> Result<GuardedNfa> {
    let mut builder = Builder::new(regex, shape, limits.meter(STAGE), observe);
    builder.add(regex)?;
    builder.finish(regex.alphabet().clone())
}

/// The compact automata of one or more plain regexes in one graph, which splits the alphabet only once.
/// Also gives the number of states up to the end of each.
#[doc(hidden)]
pub fn side_by_side(regexes: &[&Regex], limits: &Limits) -> Result<(Graph, Vec<usize>)> {
    let mut builder = Builder::new(regexes[0], Shape::Compact, limits.meter(STAGE), |_| {});
    let ends = regexes.iter().map(|regex| builder.add(regex)).collect::<Result<_>>()?;
    let guarded = builder.finish(Alphabet::union_all(regexes.iter().map(|regex| regex.alphabet())))?;
    debug_assert!(!guarded.has_assertions());
    Ok((guarded.into_graph(), ends))
}
