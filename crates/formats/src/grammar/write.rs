//! A variable for each state, P → aQ for each move, and Q → λ for each final state.

use rijk_automata::layout::Meter;
use rijk_automata::{Alphabet, Error, LambdaNfa, Result, Symbol};
use rustc_hash::FxHashSet;

use crate::labels::{declaration, items, quote};
use crate::lookalikes::is_lambda;

/// A comment that declares the alphabet, where the rules do not use all of it.
pub(super) const ALPHABET: &str = "# alphabet:";

/// A move on more characters than this is one rule with a class.
const MAX_LISTED: usize = 4;

pub(crate) fn write(nfa: &LambdaNfa, lambda: char, meter: &Meter) -> Result<String> {
    if nfa.alphabet().contains(&"".into()) {
        return Err(Error::unsupported(
            "a grammar cannot have a symbol whose name is empty; it would be the empty word",
        ));
    }
    let names: Vec<String> = nfa.states().map(|state| variable(&nfa.state_name(state))).collect();
    let taken: FxHashSet<&str> = names.iter().map(String::as_str).collect();
    let mut text = declaration(nfa).map_or(String::new(), |alphabet| format!("{ALPHABET} {alphabet}\n"));
    let start = nfa.starts()[0];
    for state in [start].into_iter().chain(nfa.states().filter(|&state| state != start)) {
        let mut alternatives = Vec::new();
        for (symbols, target) in nfa.moves(state) {
            alternatives.extend(
                terminals(&symbols, &taken)
                    .into_iter()
                    .map(|terminal| format!("{terminal} {}", names[target])),
            );
        }
        alternatives.extend(nfa.lambda_moves(state).iter().map(|&target| names[target].clone()));
        alternatives.extend(nfa.is_final(state).then(|| lambda.to_string()));
        let right = if alternatives.is_empty() { "∅".to_owned() } else { alternatives.join(" | ") };
        text += &format!("{} → {right}\n", names[state]);
        meter.tick(16 + right.len())?;
        meter.memory(text.len())?;
    }
    Ok(text)
}

fn variable(name: &str) -> String {
    let is_bare = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().skip(1).all(|c| c.is_ascii_digit() || c.is_ascii_lowercase() || "_'".contains(c))
        && !is_lambda(name);
    let quoted = quote(name);
    if is_bare {
        name.to_owned()
    } else {
        format!("<{}>", quoted[1..quoted.len() - 1].replace('>', r"\u{3e}"))
    }
}

fn terminals(symbols: &Alphabet, variables: &FxHashSet<&str>) -> Vec<String> {
    let (characters, names) = symbols.codes().split_names();
    let class = (characters.len() > MAX_LISTED).then(|| items(&symbols.with_codes(characters), 0).concat());
    let listed = if class.is_some() { &names } else { symbols.codes() };
    let terminal = |symbol: Symbol| {
        let text = symbol.to_string();
        let is_bare = matches!(symbol, Symbol::Char(c) if c.is_ascii_lowercase() || c.is_ascii_digit());
        if is_bare && !variables.contains(text.as_str()) { text } else { quote(&text) }
    };
    let class = class.map(|class| if class.starts_with('[') { class } else { format!("[{class}]") });
    class.into_iter().chain(listed.iter().map(|code| terminal(symbols.symbol(code)))).collect()
}
