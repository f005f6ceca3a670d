use std::fmt::Write;

use rijk_automata::raw::Meter;
use rijk_automata::{Alphabet, LambdaNfa, Result, StateId};

use crate::Format;
use crate::labels::quote;
use crate::write::check_spelled_out;

/// VATA's symbol for the empty word. Mata has to be told.
const LAMBDA: &str = "()";

pub(crate) fn write(nfa: &LambdaNfa, format: Format, meter: &Meter) -> Result<String> {
    check_spelled_out(nfa, meter)?;
    let (graph, alphabet) = (nfa.graph(), nfa.alphabet());
    let names: Vec<String> = nfa.states().map(|state| word(&nfa.state_name(state))).collect();
    let list = |states: &mut dyn Iterator<Item = StateId>| {
        states.map(|state| format!(" {}", names[state])).collect::<String>()
    };
    let (section, listed) = if format == Format::Mata { ("@NFA-explicit", "-enum") } else { ("@NFA", "") };
    let mut text = format!("{section}\n");
    if *alphabet == Alphabet::unicode() {
        text += "%Alphabet-utf\n";
    } else {
        let symbols: String =
            alphabet.symbols().map(|symbol| format!(" {}", word(&symbol.to_string()))).collect();
        text += &format!("%Alphabet{listed}{symbols}\n");
    }
    text += &format!("%States{listed}{}\n", list(&mut nfa.states()));
    text += &format!(
        "%Initial{}\n%Final{}\n",
        list(&mut nfa.starts().iter().copied()),
        list(&mut graph.final_states())
    );
    if format == Format::Mata && nfa.has_lambda_moves() {
        text += &format!("%Epsilon {LAMBDA}\n");
    }
    for state in nfa.states() {
        // Writing to a string cannot fail.
        for (class, target) in graph.sorted_moves(state) {
            meter.tick(16 * graph.classes.set(class).len())?;
            for code in graph.classes.set(class).iter() {
                let _ = writeln!(
                    text,
                    "{} {} {}",
                    names[state],
                    word(&alphabet.symbol(code).to_string()),
                    names[target]
                );
            }
        }
        for &target in nfa.lambda_moves(state) {
            let _ = writeln!(text, "{} {LAMBDA} {}", names[state], names[target]);
        }
    }
    Ok(text)
}

fn word(name: &str) -> String {
    let is_bare = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-.'".contains(c));
    if is_bare { name.to_owned() } else { quote(name) }
}
