//! What the editor asks about its drawing.

use rijk::{Alphabet, Result, Symbol};
use rijk_jobs::grading::{Assignment, Requirement};
use rijk_jobs::{Need, Task};
use serde_json::{Value, json};

use crate::drawing::parse_item;
use crate::source::{Source, load_both};

/// The automaton as `run.js` of the viewer takes it.
pub fn runnable(source: &Source, task: &mut Task) -> Result<Value> {
    let nfa = source.load(Need::Automaton, task)?.into_automaton(&task.limits)?;
    let label = |symbols: &Alphabet| {
        let ranges: Vec<[u32; 2]> =
            symbols.ranges().map(|range| [*range.start(), *range.end()].map(u32::from)).collect();
        let all = symbols.has_names().then(|| symbols.symbols()).into_iter().flatten();
        let names = all.filter(|symbol| !matches!(symbol, Symbol::Char(_))).map(|name| name.to_string());
        json!({ "ranges": ranges, "names": names.collect::<Value>() })
    };
    let mut labels = Vec::new();
    let mut states = Vec::new();
    for state in nfa.states() {
        let mut moves = Vec::new();
        for (symbols, target) in nfa.moves(state) {
            moves.push([labels.len(), target.index()]);
            labels.push(label(&symbols));
        }
        let lambdas: Value = nfa.lambda_moves(state).iter().map(|target| target.index()).collect();
        states.push(json!({ "name": nfa.state_name(state), "final": nfa.is_final(state), "moves": moves, "lambdas": lambdas }));
    }
    let starts: Value = nfa.starts().iter().map(|start| start.index()).collect();
    Ok(
        json!({ "hasNames": nfa.alphabet().has_names(), "starts": starts, "labels": labels, "states": states }),
    )
}

/// For each column of the table, the other columns that have all of its symbols, as `[a-z]` has `a`.
pub fn wider_columns(columns: &[String]) -> Value {
    let sets: Vec<Option<Alphabet>> = columns.iter().map(|item| parse_item(item).ok()).collect();
    let is_within = |own: usize, other: usize| {
        own != other
            && sets[own]
                .as_ref()
                .zip(sets[other].as_ref())
                .is_some_and(|(own, other)| own.union(other) == *other)
    };
    let wider = |own| {
        (0..sets.len())
            .filter(|&other| is_within(own, other))
            .map(|other| columns[other].as_str())
            .collect::<Value>()
    };
    (0..sets.len()).map(|own| (columns[own].clone(), wider(own))).collect()
}

/// The fewest edits that give the drawing the language of its target.
pub fn hint(both: [&Source; 2], wants_dfa: bool, task: &mut Task) -> Result<Value> {
    let loaded = load_both(both, Need::Automaton, task)?;
    let limits = &task.limits;
    let requirements = Vec::from_iter(wants_dfa.then_some(Requirement::Dfa));
    let assignment = Assignment::new(&*loaded[1].language().automaton(limits)?, requirements, limits)?;
    let hint = assignment.hint(&*loaded[0].language().automaton(limits)?, limits)?;
    Ok(json!({ "summary": hint.summary, "edits": hint.edits }))
}
