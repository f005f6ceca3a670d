//! Gives automata over bit formulas a common alphabet: the minterms of all their formulas.
//!
//! A minterm is named by one of its assignments, as the variables that are set: `a2&a5`, or `none`.

mod formula;

use rijk_automata::layout::{Meter, natural_order};
use rijk_automata::{Alphabet, Error, LambdaNfa, Limits, NfaBuilder, Result, StateId, Symbol, define_id};
use rijk_bdd::{Diagrams, Formula as Function, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::formula::Formula;
use self::formula::Step;

const MAX_VARIABLES: usize = 1024;
const MAX_MINTERMS: usize = 1 << 17;

/// About what a minterm's name and its place in the alphabet take.
const MINTERM_BYTES: usize = 256;

const NONE_SET: &str = "none";

define_id! {
    /// A symbol or a formula as a file writes it, numbered in the order in which they first appear.
    pub(crate) WrittenLabel
}

/// An automaton whose moves carry formulas.
#[derive(Debug)]
pub struct BitAutomaton {
    pub(crate) builder: NfaBuilder,
    pub(crate) formulas: Vec<Formula>,
    pub(crate) moves: Vec<(StateId, WrittenLabel, StateId)>,
}

/// The automata over their minterms. Each of `extra` that names an assignment becomes a symbol too,
/// so that a witness from one command can be run in another.
pub fn resolve_bits(
    automata: Vec<BitAutomaton>,
    extra: &[Symbol],
    limits: &Limits,
) -> Result<Vec<LambdaNfa>> {
    let meter = limits.meter("finding minterms");
    let formulas = || automata.iter().flat_map(|automaton| &automaton.formulas);
    let mut names: Vec<&str> =
        formulas().flat_map(Formula::variables).collect::<FxHashSet<_>>().into_iter().collect();
    if names.len() > MAX_VARIABLES {
        return Err(Error::too_large(format!(
            "the formulas have {} variables, and the most is {MAX_VARIABLES}",
            names.len()
        )));
    }
    // The first name gets the greatest variable, so a minterm's least assignment sets the latest names.
    names.sort_by(|a, b| natural_order(b, a));
    let variables: FxHashMap<&str, Variable> = names.iter().copied().zip((0..).map(Variable::new)).collect();
    let mut diagrams = Diagrams::new(&meter);
    let functions =
        formulas().map(|formula| evaluate(formula, &variables, &mut diagrams)).collect::<Result<Vec<_>>>()?;

    // Each symbol, with the variables that it sets, the greatest first.
    let mut assignments: Vec<(Symbol, Vec<Variable>)> = Vec::new();
    for minterm in minterms(&functions, &mut diagrams, &meter)? {
        let set = diagrams.least_assignment(minterm);
        let name = set.iter().map(|&variable| names[variable]).collect::<Vec<_>>().join("&");
        assignments.push((if set.is_empty() { NONE_SET } else { &name }.into(), set));
    }
    for symbol in extra {
        let mut set: Vec<Variable> =
            symbol.to_string().split('&').filter_map(|name| variables.get(name).copied()).collect();
        set.sort_unstable_by(|a, b| b.cmp(a));
        assignments.push((symbol.clone(), set));
    }
    let holds = |function, set: &[Variable]| {
        diagrams.evaluate(function, |variable| set.binary_search_by(|known| variable.cmp(known)).is_ok())
    };

    let alphabet: Alphabet = assignments.iter().map(|(symbol, _)| symbol.clone()).collect();
    let mut functions = functions.into_iter();
    let mut resolved = Vec::new();
    for BitAutomaton { mut builder, formulas, moves } in automata {
        let mut labels = Vec::new();
        for function in functions.by_ref().take(formulas.len()) {
            meter.tick(8 * assignments.len())?;
            let satisfying = assignments.iter().filter(|(_, set)| holds(function, set));
            labels.push(builder.label(&satisfying.map(|(symbol, _)| symbol.clone()).collect()));
        }
        moves
            .into_iter()
            .for_each(|(source, formula, target)| builder.add_labelled(source, labels[formula], target));
        builder.declare(&alphabet);
        resolved.push(builder.build(limits)?);
    }
    Ok(resolved)
}

fn evaluate(
    formula: &Formula,
    variables: &FxHashMap<&str, Variable>,
    diagrams: &mut Diagrams,
) -> Result<Function> {
    let mut stack: Vec<Function> = Vec::new();
    let pop = |stack: &mut Vec<Function>| stack.pop().expect("the parser has checked the operands");
    for step in &formula.0 {
        let value = match step {
            Step::Variable(name) => diagrams.variable(variables[name.as_str()]),
            Step::Constant(true) => Function::TRUE,
            Step::Constant(false) => Function::FALSE,
            Step::Not => diagrams.and_not(Function::TRUE, pop(&mut stack))?,
            Step::And => diagrams.and(pop(&mut stack), pop(&mut stack))?,
            Step::Or => diagrams.or(pop(&mut stack), pop(&mut stack))?,
        };
        stack.push(value);
    }
    Ok(pop(&mut stack))
}

/// Splits all assignments by each function in turn.
fn minterms(functions: &[Function], diagrams: &mut Diagrams, meter: &Meter) -> Result<Vec<Function>> {
    let mut parts = vec![Function::TRUE];
    let mut seen = FxHashSet::default();
    for &function in functions.iter().filter(|&function| seen.insert(function)) {
        for index in 0..parts.len() {
            let inside = diagrams.and(parts[index], function)?;
            if inside != Function::FALSE && inside != parts[index] {
                parts[index] = diagrams.and_not(parts[index], function)?;
                parts.push(inside);
            }
        }
        // Each will also need a place in the label of every function.
        meter
            .memory(diagrams.bytes() + parts.len() * (MINTERM_BYTES + size_of::<u32>() * functions.len()))?;
        if parts.len() > MAX_MINTERMS {
            return Err(Error::too_large(format!("the formulas have more than {MAX_MINTERMS} minterms")));
        }
        diagrams.forget_results();
    }
    Ok(parts)
}
