//! The answers that the views show.

use rijk::explain::{Explainer, Medium, Topic};
use rijk::formats::drawing::{MOST_LISTED, items};
use rijk::{LambdaNfa, Limits, Pattern, Result, StateId, Symbol, Syntax, Word, stage};
use rijk_jobs::{Loaded, Need, Operands, Task, loss, relation_name, shared_symbol, typed_word};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::remarks::{is_limit, remark};
use crate::source::{Source, load_both};

/// A word as it was typed, or as a witness has it.
#[derive(Deserialize)]
#[serde(untagged)]
pub enum Typed {
    Text(String),
    Symbols(Vec<String>),
}

fn explainer() -> Explainer {
    Explainer::new(Medium::Html)
}

/// The automaton of a stage, or without one the input's own.
pub fn automaton_of(loaded: &Loaded, stage: Option<&str>, limits: &Limits) -> Result<LambdaNfa> {
    match stage {
        Some(stage) => explainer().stage_automaton(loaded.as_written(), stage, limits),
        None => Ok(loaded.language().automaton(limits)?.into_owned()),
    }
}

pub fn inspect(source: &Source, task: &mut Task) -> Result<Value> {
    let loaded = source.load(Need::Text, task)?;
    let warnings: Vec<Value> = task.warnings.iter().map(remark).collect();
    let nfa = loaded.automaton();
    Ok(
        json!({ "warnings": warnings, "summary": nfa.map(summary).unwrap_or_default(), "choice": nfa.and_then(choice) }),
    )
}

/// Why an automaton is no DFA, in a way that its author can find.
fn choice(nfa: &LambdaNfa) -> Option<String> {
    if nfa.is_deterministic() && !nfa.has_lambda_moves() {
        return None;
    }
    let at = |state| {
        let name = nfa.state_name(state);
        let moves = nfa.moves(state);
        if !nfa.lambda_moves(state).is_empty() {
            return Some(format!("{name} has a λ-move"));
        }
        let mut pairs = moves
            .iter()
            .enumerate()
            .flat_map(|(index, (a, _))| moves[..index].iter().map(move |(b, _)| (a, b)));
        let shared = pairs.find_map(|(a, b)| shared_symbol(a, b))?;
        Some(format!("{name} has two moves on {shared}"))
    };
    Some(nfa.states().find_map(at).unwrap_or_else(|| "it has several starts".to_owned()))
}

fn summary(nfa: &LambdaNfa) -> String {
    let kind = match () {
        () if nfa.has_lambda_moves() => "An NFA with λ-moves and".to_owned(),
        () if !nfa.is_deterministic() => "An NFA with".to_owned(),
        // Whether it is complete depends on the alphabet, so that is said only where the alphabet can be too.
        () if !(1..=MOST_LISTED).contains(&nfa.alphabet().len()) => "A DFA with".to_owned(),
        () => {
            let extent = if nfa.is_complete() { "complete" } else { "partial" };
            format!("A {extent} DFA over {{{}}} with", items(nfa.alphabet(), MOST_LISTED).join(", "))
        }
    };
    let count = nfa.state_count();
    let remark = if nfa.states().any(|state| nfa.is_final(state)) { "" } else { ", and no final one" };
    format!("{kind} {count} state{}{remark}", if count == 1 { "" } else { "s" })
}

fn symbols(word: &Word) -> Vec<String> {
    word.symbols().iter().map(Symbol::to_string).collect()
}

/// A word in quotes, and its symbols.
pub fn witness(word: &Word) -> Value {
    json!({ "shown": word.to_string(), "symbols": symbols(word) })
}

pub fn compare(both: [&Source; 2], task: &mut Task) -> Result<Value> {
    let operands = Operands::new(load_both(both, Need::Language, task)?);
    let comparison = rijk_jobs::compare(&operands, &task.limits)?;
    let relation = relation_name(comparison.relation());
    let [only_a, only_b, both] =
        [&comparison.only_a, &comparison.only_b, &comparison.both].map(|word| word.as_ref().map(witness));
    Ok(json!({ "relation": relation, "onlyA": only_a, "onlyB": only_b, "both": both }))
}

pub fn justify(both: [&Source; 2], task: &mut Task) -> Result<String> {
    let loaded = load_both(both, Need::Text, task)?;
    explainer().comparison_markup(loaded[0].as_written(), loaded[1].as_written(), &task.limits)
}

/// If the DFA passes the limits, the stages before it are still there to see, and `stop` says why the others are not.
pub fn convert(source: &Source, stage: &str, task: &mut Task) -> Result<Value> {
    let loaded = source.load(Need::Text, task)?;
    let limits = &task.limits;
    let (markup, stop) = match explainer().stage_markup(loaded.as_written(), stage, limits) {
        Err(error) if is_limit(&error) => {
            let early = explainer().topics([Topic::Tree, Topic::Thompson]);
            (early.stage_markup(loaded.as_written(), stage, limits)?, Some(error.to_string()))
        }
        markup => (markup?, None),
    };
    Ok(json!({ "markup": markup, "stop": stop }))
}

pub fn regex(source: &Source, syntax: Option<&str>, task: &mut Task) -> Result<Value> {
    let loaded = source.load(Need::Text, task)?;
    let limits = &task.limits;
    let alphabet = loaded.alphabet();
    let syntax = match (syntax, loaded.pattern()) {
        (Some(name), _) => name.parse()?,
        (None, Some(pattern)) => pattern.effective_syntax()?,
        (None, None) if alphabet.has_names() || alphabet.len() <= MOST_LISTED => Syntax::Textbook,
        (None, None) => Syntax::Rust,
    };
    let text = stage::best_pattern(loaded.as_written(), syntax, limits)?;
    let result = Pattern::new(&text).syntax(syntax);
    let warnings: Vec<Value> =
        loaded.pattern().and_then(|pattern| loss(pattern, result, limits)).iter().map(remark).collect();
    Ok(json!({ "text": text, "syntax": syntax.name(), "warnings": warnings }))
}

/// For each prefix of the word, the states that it leads to and the edges that its last symbol takes.
pub fn run(source: &Source, typed: &Typed, task: &mut Task) -> Result<Value> {
    let nfa = source.load(Need::Automaton, task)?.into_automaton(&task.limits)?;
    let word: Word = match typed {
        Typed::Symbols(names) => names.iter().map(String::as_str).collect(),
        Typed::Text(text) => typed_word(text, nfa.alphabet()),
    };
    let mut sets = nfa.trace(&word, &task.limits)?;
    sets.resize(word.len() + 1, Vec::new());
    let step = |(read, states): (usize, &Vec<StateId>)| {
        let mut edges = Vec::new();
        for &from in read.checked_sub(1).map_or(&[][..], |last| &sets[last]) {
            let taken =
                nfa.moves(from).into_iter().filter(|(label, _)| label.contains(&word.symbols()[read - 1]));
            edges.extend(taken.map(|(_, to)| [from.index(), to.index()]));
        }
        for &from in states {
            edges.extend(nfa.lambda_moves(from).iter().map(|to| [from.index(), to.index()]));
        }
        json!({ "states": states.iter().map(|state| state.index()).collect::<Vec<_>>(), "edges": edges })
    };
    let steps: Vec<Value> = sets.iter().enumerate().map(step).collect();
    let is_accepted = sets[word.len()].iter().any(|&state| nfa.is_final(state));
    Ok(json!({ "symbols": symbols(&word), "steps": steps, "isAccepted": is_accepted }))
}
