//! The answers that the views show.

use rijk::explain::{Explainer, Medium};
use rijk::formats::drawing::{MOST_LISTED, items};
use rijk::{LambdaNfa, Limits, Pattern, Result, Symbol, Syntax, Word, stage};
use rijk_jobs::grading::choice;
use rijk_jobs::{Loaded, Need, Operands, Task, loss, relation_name};
use serde_json::{Value, json};

use crate::remarks::remark;
use crate::route::Route;
use crate::source::{Source, load_both};

/// The automaton of a stage, or without one the input's own.
pub fn automaton_of(
    loaded: &Loaded,
    stage: Option<&str>,
    route: &Route,
    limits: &Limits,
) -> Result<LambdaNfa> {
    match stage {
        Some(stage) => route.explainer(Medium::Html).stage_automaton(loaded.as_written(), stage, limits),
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
    Explainer::new(Medium::Html).comparison_markup(
        loaded[0].as_written(),
        loaded[1].as_written(),
        &task.limits,
    )
}

pub fn convert(source: &Source, stage: &str, route: &Route, task: &mut Task) -> Result<String> {
    let loaded = source.load(Need::Text, task)?;
    route.explainer(Medium::Html).stage_markup(loaded.as_written(), stage, &task.limits)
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
