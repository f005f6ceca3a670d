//! Gives automata over bit formulas a common alphabet: the minterms of all their formulas.
//!
//! A minterm is named by one of its assignments, as the variables that are set: `a2&a5`, or `none`.

use biodivine_lib_bdd::{Bdd, BddValuation, BddVariableSet, op_function};
use rijk_automata::raw::{Meter, natural_order};
use rijk_automata::{Alphabet, Error, LambdaNfa, Limits, NfaBuilder, Result, StateId, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Formula, Step};

const MAX_VARIABLES: usize = 1024;

/// One operation on diagrams cannot be interrupted, so their size is bounded.
const MAX_NODES: usize = 1 << 17;

const NONE_SET: &str = "none";

/// An automaton whose moves carry formulas.
#[derive(Debug)]
pub struct BitAutomaton {
    pub(super) builder: NfaBuilder,
    pub(super) formulas: Vec<Formula>,
    pub(super) moves: Vec<(StateId, u32, StateId)>,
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
    names.sort_by(|a, b| natural_order(a, b));
    let variables = BddVariableSet::new_anonymous(names.len() as u16);
    let atoms =
        names.iter().copied().zip(variables.variables().into_iter().map(|v| variables.mk_var(v))).collect();
    let (mut diagrams, mut nodes) = (Vec::new(), 0);
    for formula in formulas() {
        diagrams.push(evaluate(formula, &atoms, &variables, &meter)?);
        nodes += diagrams[diagrams.len() - 1].size();
        meter.memory(32 * nodes)?;
    }

    let mut assignments: Vec<(Symbol, BddValuation)> = Vec::new();
    for valuation in minterms(&diagrams, variables.mk_true(), &meter)?.iter().filter_map(Bdd::first_valuation)
    {
        let set: Vec<&str> = names
            .iter()
            .zip(variables.variables())
            .filter(|(_, v)| valuation.value(*v))
            .map(|(n, _)| *n)
            .collect();
        assignments
            .push((if set.is_empty() { NONE_SET.into() } else { set.join("&").as_str().into() }, valuation));
    }
    for symbol in extra {
        let text = symbol.to_string();
        assignments.push((
            symbol.clone(),
            BddValuation::new(names.iter().map(|name| text.split('&').any(|set| set == *name)).collect()),
        ));
    }

    let alphabet: Alphabet = assignments.iter().map(|(symbol, _)| symbol.clone()).collect();
    let (mut diagrams, mut resolved) = (diagrams.iter(), Vec::new());
    for BitAutomaton { mut builder, formulas, moves } in automata {
        let mut labels = Vec::new();
        for diagram in diagrams.by_ref().take(formulas.len()) {
            meter.tick(8 * assignments.len())?;
            let satisfying = assignments.iter().filter(|(_, valuation)| diagram.eval_in(valuation));
            labels.push(builder.label(&satisfying.map(|(symbol, _)| symbol.clone()).collect()));
        }
        moves.into_iter().for_each(|(source, formula, target)| {
            builder.add_labelled(source, labels[formula as usize], target)
        });
        builder.declare(&alphabet);
        resolved.push(builder.build(limits)?);
    }
    Ok(resolved)
}

fn apply(
    a: &Bdd,
    b: &Bdd,
    operator: fn(Option<bool>, Option<bool>) -> Option<bool>,
    meter: &Meter,
) -> Result<Bdd> {
    meter.tick(16 * (a.size() + b.size()))?;
    Bdd::binary_op_with_limit(MAX_NODES, a, b, operator).ok_or_else(|| {
        Error::too_large(format!("a formula's decision diagram has more than {MAX_NODES} nodes"))
    })
}

fn evaluate(
    formula: &Formula,
    atoms: &FxHashMap<&str, Bdd>,
    variables: &BddVariableSet,
    meter: &Meter,
) -> Result<Bdd> {
    let mut stack: Vec<Bdd> = Vec::new();
    let pop = |stack: &mut Vec<Bdd>| stack.pop().expect("the parser has checked the operands");
    for step in &formula.0 {
        let value = match step {
            Step::Variable(name) => atoms[name.as_str()].clone(),
            Step::Constant(true) => variables.mk_true(),
            Step::Constant(false) => variables.mk_false(),
            Step::Not => pop(&mut stack).not(),
            Step::And => apply(&pop(&mut stack), &pop(&mut stack), op_function::and, meter)?,
            Step::Or => apply(&pop(&mut stack), &pop(&mut stack), op_function::or, meter)?,
        };
        meter.tick(value.size())?;
        stack.push(value);
    }
    Ok(pop(&mut stack))
}

fn minterms(diagrams: &[Bdd], everything: Bdd, meter: &Meter) -> Result<Vec<Bdd>> {
    let (mut parts, mut seen, mut bytes) = (vec![everything], FxHashSet::default(), 0);
    for diagram in diagrams.iter().filter(|&diagram| seen.insert(diagram)) {
        for index in 0..parts.len() {
            let inside = apply(&parts[index], diagram, op_function::and, meter)?;
            if !inside.is_false() && inside != parts[index] {
                parts[index] = apply(&parts[index], diagram, op_function::and_not, meter)?;
                // Each will also need a name, an assignment and a place in the labels.
                bytes += 32 * inside.size() + 16 * usize::from(inside.num_vars()) + 4 * diagrams.len() + 256;
                parts.push(inside);
                meter.memory(bytes)?;
            }
        }
        if parts.len() > MAX_NODES {
            return Err(Error::too_large(format!("the formulas have more than {MAX_NODES} minterms")));
        }
    }
    Ok(parts)
}
