//! FAdo's format, which shares Mata's first word: `@NFA finals * starts $ alphabet`, and then a transition on each line.

use rijk_automata::{Alphabet, Error, NfaBuilder, Result};

use super::read::split;
use crate::context::{Context, Marking, Parsed};
use crate::labels::unquote;
use crate::states::States;

const MARKING: Marking = Marking { start: Some("add a transition"), accept: "list some after @NFA or @DFA" };

/// Whether the header has more than its first word. In Mata's it stands alone.
pub(super) fn is_fado(text: &str) -> bool {
    let header = text.lines().map(str::trim).find(|line| line.starts_with('@')).unwrap_or_default();
    let mut words = header.split_whitespace();
    matches!(words.next(), Some("@NFA" | "@DFA"))
        && words.next().is_some_and(|word| !word.starts_with('#'))
        && !text.contains("\n%")
}

pub(super) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let mut builder = NfaBuilder::new();
    let mut states = States::default();
    let mut tokens = Vec::new();
    let mut has_header = false;
    for (number, line) in (1..).zip(text.lines()) {
        let fail = |cause: &str| Err(Error::input(cause).at_line(number));
        split(line, &mut tokens).map_err(|error| error.at_line(number))?;
        match tokens[..] {
            [] => {}
            ["@NFA" | "@DFA", ..] if has_header => {
                return fail("a second automaton starts here; give each its own file");
            }
            ["@NFA" | "@DFA", ref lists @ ..] => {
                has_header = true;
                let mut sign = "";
                for &word in lists {
                    match (word, sign) {
                        ("*" | "$", _) => sign = word,
                        (_, "$") => builder.declare(&Alphabet::from_iter([&*unquote(word)])),
                        _ => {
                            let state = states.get(unquote(word), &mut builder);
                            if sign == "*" { builder.set_start(state) } else { builder.set_final(state) }
                        }
                    }
                }
            }
            [source] | [source, _, _] => {
                let source = states.get(unquote(source), &mut builder);
                // Unless the header names the starts, the first state of the first line is it.
                if !builder.has_start() && context.options.starts.is_empty() {
                    builder.set_start(source);
                }
                if let [_, symbol, target] = tokens[..] {
                    let target = states.get(unquote(target), &mut builder);
                    match symbol {
                        "@epsilon" => builder.add_lambda(source, target),
                        _ => builder.add_move(source, &*unquote(symbol), target),
                    }
                    context.saw(symbol, || number);
                }
            }
            _ => return fail("in FAdo's format a line is a state, or a source, a symbol and a target"),
        }
        context.grow(&builder)?;
    }
    context.build(builder, MARKING)
}
