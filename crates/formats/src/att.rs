//! OpenFst's text format for acceptors: lines `source target label`, and a line for each final state.
//!
//! Characters are written as their code points, which `fstcompile` takes with no symbol table, and
//! 0 is λ. Names are written as text, for use with the table of [`write_symbols`].

use std::fmt::Write;

use rijk_automata::raw::{Meter, SymbolSet};
use rijk_automata::{Error, LambdaNfa, NfaBuilder, Result, Symbol};
use rustc_hash::FxHashMap;

use crate::labels::unescape;
use crate::states::States;
use crate::write::check_spelled_out;
use crate::{Context, Parsed};

const LAMBDA: &str = "<eps>";
const EMPTY_NAME: &str = r"\e";

/// The weight of a state that is not final and of an arc that is not there.
const NEVER: &str = "Infinity";

/// Numbers from 1 to 8 mark a file as using a symbol table rather than code points.
const FIRST_CODE_POINT: u32 = 9;

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let (mut builder, mut states, mut arcs) = (NfaBuilder::new(), States::default(), Vec::new());
    let (mut labels, mut fields, mut warned) = (FxHashMap::default(), Vec::new(), false);
    for (number, line) in (1..).zip(text.lines()) {
        fields.clear();
        fields.extend(line.split([' ', '\t']).filter(|field| !field.is_empty()).take(6));
        let fail = |cause: &str| Err(Error::input(cause).at_line(number));
        let (source, arc, weight) = match fields[..] {
            [] => continue,
            [state] => (state, None, None),
            [state, weight] => (state, None, Some(weight)),
            [source, target, label] => (source, Some((target, label)), None),
            [source, target, label, last] => {
                (source, Some((target, label)), Some(last).filter(|&last| last != label))
            }
            [source, target, label, output, weight] if label == output => {
                (source, Some((target, label)), Some(weight))
            }
            _ => return fail("expected `source target label`; a transducer cannot be read"),
        };
        if [source, arc.map_or(source, |arc| arc.0)].iter().any(|state| state.parse::<u64>().is_err()) {
            return fail("a state must be a number");
        }
        let Ok(weight) = weight.map_or(Ok(0.0), str::parse::<f64>) else {
            return fail("the last field is no weight; a transducer cannot be read");
        };
        if weight != 0.0 && weight.is_finite() && !std::mem::replace(&mut warned, true) {
            context.warn(|| number, "weights are ignored".to_owned());
        }
        let source = states.get(source, &mut builder);
        if !builder.has_start() {
            builder.set_start(source);
        }
        match arc {
            _ if weight == f64::INFINITY => {}
            None => builder.set_final(source),
            Some((target, label)) => {
                let next = labels.len();
                arcs.push((source, *labels.entry(label).or_insert(next), states.get(target, &mut builder)));
            }
        }
        context.grow(&builder)?;
        context.meter.memory(builder.bytes() + 40 * arcs.len())?;
    }
    let mut entries = vec![None; labels.len()];
    let meaning = meaning_of(labels.keys().copied());
    labels.iter().for_each(|(label, &index)| {
        entries[index] = meaning(label).map(|symbol| builder.symbol_label(&symbol))
    });
    for (source, index, target) in arcs {
        match entries[index] {
            Some(label) => builder.add_labelled(source, label, target),
            None => builder.add_lambda(source, target),
        }
    }
    context.build(builder)
}

/// What the labels of one file stand for; `None` is λ.
fn meaning_of<'a>(labels: impl Iterator<Item = &'a str>) -> impl Fn(&str) -> Option<Symbol> {
    let numbers: Option<Vec<u32>> =
        labels.map(|label| label.parse().ok().filter(|n: &u32| n.to_string() == label)).collect();
    let is_code_point =
        |&number: &u32| number == 0 || number >= FIRST_CODE_POINT && char::from_u32(number).is_some();
    let (are_numbers, are_code_points) =
        (numbers.is_some(), numbers.is_some_and(|all| all.iter().all(is_code_point)));
    move |label| match label {
        "0" if are_numbers => None,
        _ if are_code_points => label.parse().ok().and_then(char::from_u32).map(Symbol::Char),
        LAMBDA | "<epsilon>" | "@0@" => None,
        EMPTY_NAME => Some("".into()),
        _ => Some(unescape(label).as_ref().into()),
    }
}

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
        let mut labels: Vec<u32> = nfa.graph().moves.items().iter().map(|m| m.label).collect();
        labels.sort_unstable();
        labels.dedup();
        let sets: Vec<SymbolSet> =
            labels.into_iter().map(|label| nfa.graph().classes.label_set(label)).collect();
        let used = nfa.alphabet().with_codes(SymbolSet::union_all(&sets));
        let are_code_points =
            !used.has_names() && used.codes().first_from(0).is_none_or(|code| code >= FIRST_CODE_POINT);
        let are_numerals = used.symbols().all(|symbol| symbol.to_string().parse::<u32>().is_ok());
        Labels { nfa, used: used.codes().clone(), are_code_points, are_numerals }
    }

    fn text(&self, code: Option<u32>) -> String {
        let name = match code {
            _ if self.are_code_points => return code.unwrap_or(0).to_string(),
            None => return LAMBDA.to_owned(),
            Some(code) => self.nfa.alphabet().symbol(code).to_string(),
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
        let moves = graph.sorted_moves(state);
        let reading = moves.iter().flat_map(|&(class, target)| {
            graph.classes.set(class).iter().map(move |code| (Some(code), target))
        });
        // Writing to a string cannot fail.
        for (code, target) in reading.chain(nfa.lambda_moves(state).iter().map(|&target| (None, target))) {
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
    let codes = std::iter::once(None).chain(labels.used.iter().map(Some));
    Ok(codes.enumerate().map(|(number, code)| format!("{}\t{number}\n", labels.text(code))).collect())
}
