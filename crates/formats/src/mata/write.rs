use std::fmt::Write;

use rijk_automata::layout::{Meter, unique_names};
use rijk_automata::{Alphabet, LambdaNfa, Result, StateId};

use crate::format::Format;
use crate::labels::quote;
use crate::spelled::check_spelled_out;

/// VATA's symbol for the empty word.
const LAMBDA: &str = "()";

pub(crate) fn write(nfa: &LambdaNfa, format: Format, meter: &Meter) -> Result<String> {
    check_spelled_out(nfa, meter)?;
    let (graph, alphabet) = (nfa.graph(), nfa.alphabet());
    let names = nfa.states().map(|state| nfa.state_name(state));
    let names: Vec<String> = match format {
        Format::Mata => unique_names(names.map(|name| state_for_mata(&name)).collect()).to_vec(),
        _ => names.map(|name| word(&name)).collect(),
    };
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
    for state in nfa.states() {
        // Writing to a string cannot fail.
        for (class, target) in graph.sorted_moves(state) {
            meter.tick(16 * graph.classes().set(class).len())?;
            for code in graph.classes().set(class).iter() {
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

/// Whether Mata's lexer gives a character a meaning of its own.
fn is_special(c: char) -> bool {
    r#""()#%@\&|!"#.contains(c) || !rijk_parse::is_visible(c)
}

/// Mata finds no state whose name is in quotes.
fn state_for_mata(name: &str) -> String {
    if name.is_empty() { "_".to_owned() } else { name.replace(is_special, "_") }
}

/// Mata takes `&` and `!` for operators even inside quotes.
fn word(name: &str) -> String {
    match name.is_empty() || name.contains(is_special) {
        true => quote(name).replace('&', r"\u{26}").replace('!', r"\u{21}"),
        false => name.to_owned(),
    }
}
