//! Characters are written as their code points, which `fstcompile` takes with no symbol table. Names
//! are written as text, for use with the table of [`write_symbols`].

use std::fmt::Write;

use rijk_automata::layout::{Meter, SymbolCode, SymbolSet};
use rijk_automata::{Error, LambdaNfa, Result, StateId};

use super::labels::{EMPTY_NAME, FIRST_CODE_POINT, FOMA_LAMBDA, LAMBDA};
use crate::spelled::check_spelled_out;

/// The weight of a state that is not final.
const NEVER: &str = "Infinity";

/// The text of each label of one automaton.
struct Labels<'a> {
    nfa: &'a LambdaNfa,
    used: SymbolSet,
    are_code_points: bool,
    /// Whether every name is a number, so that the file would pass for one of numbered labels.
    are_numerals: bool,
}

impl Labels<'_> {
    fn of(nfa: &LambdaNfa) -> Labels<'_> {
        let mut labels: Vec<_> = nfa.graph().move_rows().items().iter().map(|m| m.label).collect();
        labels.sort_unstable();
        labels.dedup();
        let sets: Vec<SymbolSet> =
            labels.into_iter().map(|label| nfa.graph().classes().label_set(label)).collect();
        let used = nfa.alphabet().with_codes(SymbolSet::union_all(&sets));
        let are_code_points =
            !used.has_names() && used.codes().first_from(0).is_none_or(|code| code >= FIRST_CODE_POINT);
        let are_numerals = used.symbols().all(|symbol| symbol.to_string().parse::<u32>().is_ok());
        Labels { nfa, used: used.codes().clone(), are_code_points, are_numerals }
    }

    fn text(&self, code: Option<SymbolCode>) -> String {
        let name = match code {
            _ if self.are_code_points => return code.map_or(0, SymbolCode::get).to_string(),
            None => return LAMBDA.to_owned(),
            Some(code) => code.symbol(self.nfa.alphabet()).to_string(),
        };
        let escape = |(at, c): (usize, char)| {
            let misleads = at == 0 && (self.are_numerals || name.len() > 1 && "<@".contains(c));
            if misleads || c == '\\' || !rijk_parse::is_visible(c) {
                c.escape_unicode().to_string()
            } else {
                c.to_string()
            }
        };
        if name.is_empty() { EMPTY_NAME.to_owned() } else { name.char_indices().map(escape).collect() }
    }
}

pub(crate) fn write(nfa: &LambdaNfa, meter: &Meter) -> Result<String> {
    check_spelled_out(nfa, meter)?;
    let (graph, labels, start, mut text) = (nfa.graph(), Labels::of(nfa), nfa.starts()[0], String::new());
    for state in [start].into_iter().chain(nfa.states().filter(|&state| state != start)) {
        // Writing to a string cannot fail.
        for (code, target) in arcs(nfa, state) {
            meter.tick(16)?;
            let _ = writeln!(text, "{}\t{}\t{}", state.index(), target.index(), labels.text(code));
        }
        if nfa.is_final(state) {
            let _ = writeln!(text, "{}", state.index());
        } else if graph.neighbours(state).next().is_none() {
            let _ = writeln!(text, "{}\t{NEVER}", state.index());
        }
    }
    Ok(text)
}

pub(crate) fn write_symbols(nfa: &LambdaNfa, meter: &Meter) -> Result<String> {
    let labels = Labels::of(nfa);
    meter.memory(32 * labels.used.len())?;
    let codes = std::iter::once(None).chain(labels.used.iter().map(SymbolCode::new).map(Some));
    Ok(codes.enumerate().map(|(number, code)| format!("{}\t{number}\n", labels.text(code))).collect())
}

/// The arcs that leave a state, each with its symbol's code unless it is a λ-move.
fn arcs(nfa: &LambdaNfa, state: StateId) -> impl Iterator<Item = (Option<SymbolCode>, StateId)> {
    let graph = nfa.graph();
    let spelled = move |(class, target)| {
        graph.classes().set(class).iter().map(move |code| (Some(SymbolCode::new(code)), target))
    };
    let silent = nfa.lambda_moves(state).iter().map(|&target| (None, target));
    graph.sorted_moves(state).into_iter().flat_map(spelled).chain(silent)
}

/// foma takes state 0 for the start, wants each label twice, and has no escapes.
pub(crate) fn write_foma(nfa: &LambdaNfa, meter: &Meter) -> Result<String> {
    check_spelled_out(nfa, meter)?;
    let (start, mut text) = (nfa.starts()[0], String::new());
    let number = |state: StateId| if state == start { 0 } else { state.index() + usize::from(state < start) };
    if arcs(nfa, start).next().is_none() {
        // A first line must name the start, and one for a state alone would make it final.
        text = format!("0\t{}\t{FOMA_LAMBDA}\t{FOMA_LAMBDA}\n", nfa.state_count());
    }
    for state in [start].into_iter().chain(nfa.states().filter(|&state| state != start)) {
        for (code, target) in arcs(nfa, state) {
            meter.tick(16)?;
            let name = code.map(|code| code.symbol(nfa.alphabet()).to_string());
            let is_special = |name: &&String| {
                name.is_empty()
                    || name.len() > 1 && name.starts_with(['@', '<'])
                    || name.contains(char::is_control)
                    || name.len() > 1 && name.contains(' ')
            };
            if let Some(name) = name.as_ref().filter(is_special) {
                return Err(Error::unsupported(format!(
                    "foma's text cannot hold the symbol {name:?}; give a smaller alphabet"
                )));
            }
            let label = name.as_deref().unwrap_or(FOMA_LAMBDA);
            let _ = writeln!(text, "{}\t{}\t{label}\t{label}", number(state), number(target));
        }
    }
    nfa.graph().final_states().for_each(|state| text += &format!("{}\n", number(state)));
    Ok(text)
}
