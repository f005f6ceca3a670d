//! The answers that the views show.

use rijk::decide::{Combination, Relation};
use rijk::explain::{Explainer, Medium, Topic};
use rijk::formats::drawing::{MOST_LISTED, items};
use rijk::{Input, LambdaNfa, Limits, Result, StateId, Symbol, Syntax, Word, stage};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::source::{Content, Source};

/// A word as it was typed, or as a witness has it.
#[derive(Deserialize)]
#[serde(untagged)]
pub enum Typed {
    Text(String),
    Symbols(Vec<String>),
}

pub fn explainer() -> Explainer {
    Explainer::new(Medium::Html)
}

pub fn inspect(source: &Source, limits: &Limits) -> Result<Value> {
    /// To tell whether a pattern with assertions matches nothing, its automaton may have this many states.
    const MOST_STATES: usize = 20_000;
    let loaded = source.load(limits)?;
    Ok(match &loaded.content {
        Content::Automaton(nfa) => {
            json!({ "warnings": loaded.warnings, "summary": summary(nfa), "choice": choice(nfa) })
        }
        Content::Pattern(pattern) => {
            let (regex, remarks) = pattern.parse_with_remarks(limits)?;
            let nfa = limits.attempt(MOST_STATES, usize::MAX, |limits| stage::compile(&regex, limits))?;
            let warnings = match nfa {
                Some(nfa) => pattern.warnings_of(&nfa, remarks),
                None => pattern.warnings_after(remarks, || false),
            };
            json!({ "warnings": warnings, "summary": "", "choice": null })
        }
    })
}

/// Why an automaton is no DFA, in a way that its author can find.
fn choice(nfa: &LambdaNfa) -> Option<String> {
    if nfa.is_deterministic() && !nfa.has_lambda_moves() {
        return None;
    }
    let at = |state| {
        let (name, moves) = (nfa.state_name(state), nfa.moves(state));
        if !nfa.lambda_moves(state).is_empty() {
            return Some(format!("{name} has a λ-move"));
        }
        let mut pairs = moves
            .iter()
            .enumerate()
            .flat_map(|(index, (a, _))| moves[..index].iter().map(move |(b, _)| (a, b)));
        let shared =
            pairs.find_map(|(a, b)| a.with_codes(a.codes().intersection(b.codes())).symbols().next())?;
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

pub fn compare(a: Input, b: Input, limits: &Limits) -> Result<Value> {
    let comparison = Combination::new(a).compare(&Combination::new(b), limits)?;
    let relation = match comparison.relation() {
        Relation::Equal => "equal",
        Relation::Subset => "subset",
        Relation::Superset => "superset",
        Relation::Overlapping => "overlapping",
        Relation::Disjoint => "disjoint",
    };
    let witness = |word: &Option<Word>| {
        word.as_ref().map(|word| json!({ "shown": word.to_string(), "symbols": symbols(word) }))
    };
    let [only_a, only_b, both] = [&comparison.only_a, &comparison.only_b, &comparison.both].map(witness);
    Ok(json!({ "relation": relation, "onlyA": only_a, "onlyB": only_b, "both": both }))
}

/// If the DFA passes the limits, the stages before it are still there to see, and `stop` says why the others are not.
pub fn convert(source: &Source, stage: &str, limits: &Limits) -> Result<Value> {
    let loaded = source.load(limits)?;
    let (markup, stop) = match explainer().stage_markup(loaded.input(), stage, limits) {
        Err(error) if error.is_about_size() => {
            let early = explainer().topics([Topic::Tree, Topic::Thompson]);
            (early.stage_markup(loaded.input(), stage, limits)?, Some(error.to_string()))
        }
        markup => (markup?, None),
    };
    Ok(json!({ "markup": markup, "stop": stop }))
}

pub fn regex(source: &Source, syntax: Option<&str>, limits: &Limits) -> Result<Value> {
    let loaded = source.load(limits)?;
    let syntax = match (syntax, &loaded.content) {
        (Some(name), _) => name.parse()?,
        (None, Content::Pattern(pattern)) => pattern.effective_syntax()?,
        (None, Content::Automaton(nfa))
            if nfa.alphabet().has_names() || nfa.alphabet().len() <= MOST_LISTED =>
        {
            Syntax::Textbook
        }
        (None, Content::Automaton(_)) => Syntax::Rust,
    };
    Ok(json!({ "text": stage::best_pattern(loaded.input(), syntax, limits)?, "syntax": syntax.name() }))
}

/// For each prefix of the word, the states that it leads to and the edges that its last symbol takes.
pub fn run(source: &Source, typed: &Typed, limits: &Limits) -> Result<Value> {
    let nfa = source.load(limits)?.automaton(None, limits)?;
    let has = |text: &str| nfa.alphabet().contains(&text.into());
    let is_spelled = |text: &str| !has(text) && text.chars().all(|c| nfa.alphabet().contains(&c.into()));
    let word: Word = match typed {
        Typed::Symbols(names) => names.iter().map(String::as_str).collect(),
        Typed::Text(text) if ["λ", "ε"].contains(&text.as_str()) && !has(text) => Word::default(),
        // Symbols need blanks between them only if the word has a name in it.
        Typed::Text(text) if nfa.alphabet().has_names() && !is_spelled(text) => {
            text.split([' ', ',']).filter(|name| !name.is_empty()).collect()
        }
        Typed::Text(text) => text.as_str().into(),
    };
    let mut sets = nfa.trace(&word, limits)?;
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
