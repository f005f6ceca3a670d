//! Timbuk's tree automata, where the trees are words: each symbol has one argument, and a constant marks the starts.

use rijk_automata::{Error, NfaBuilder, Result};
use rustc_hash::FxHashSet;

use crate::context::{Context, Marking, Parsed};
use crate::sample::{Confidence, Sample, is_comment};
use crate::states::States;

const MARKING: Marking = Marking { start: None, accept: "list some after `Final States`" };

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Ops,
    Automaton,
    States,
    Finals,
    Transitions,
}

const HEADINGS: [(&str, Section); 5] = [
    ("Ops", Section::Ops),
    ("Automaton", Section::Automaton),
    ("States", Section::States),
    ("Final States", Section::Finals),
    ("Transitions", Section::Transitions),
];

fn heading(line: &str) -> Option<(Section, &str)> {
    HEADINGS.iter().find_map(|&(word, section)| {
        let rest = line.strip_prefix(word).filter(|rest| rest.is_empty() || rest.starts_with([' ', '\t']))?;
        Some((section, rest)).filter(|_| !rest.trim_start().starts_with("->"))
    })
}

pub(crate) fn confidence(sample: &Sample) -> Confidence {
    let has = |wanted| sample.count(|line| heading(line).is_some_and(|(section, _)| section == wanted)) > 0;
    Confidence::Sure.when(
        heading(sample.first()).is_some_and(|(first, _)| first == Section::Ops) && has(Section::Automaton),
    )
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let (mut builder, mut states, mut section) = (NfaBuilder::new(), States::default(), None);
    let (mut declared, mut constant) = (FxHashSet::default(), None);
    for (number, line) in
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !is_comment(line))
    {
        let fail = |cause: &str| Err(Error::input(cause).at_line(number));
        let rest = match heading(line) {
            Some((Section::Automaton, _)) if section.is_some_and(|section| section != Section::Ops) => {
                return fail("a second automaton starts here");
            }
            Some((next, rest)) => section.replace(next).map_or(rest, |_| rest),
            None => line,
        };
        let entries = rest.split_whitespace().map(|entry| entry.rsplit_once(':').unwrap_or((entry, "")));
        match section {
            None => return fail("expected `Ops` first"),
            Some(Section::Automaton) => {}
            Some(Section::Ops) => {
                builder.declare(&entries.filter(|(_, arity)| *arity == "1").map(|(name, _)| name).collect())
            }
            Some(Section::States | Section::Finals) => {
                for (name, _) in entries {
                    declared.insert(name);
                    let state = states.get(name, &mut builder);
                    if section == Some(Section::Finals) {
                        builder.set_final(state);
                    }
                }
            }
            Some(Section::Transitions) if rest.trim().is_empty() => {}
            Some(Section::Transitions) => {
                let Some((left, target)) =
                    rest.split_once("->").filter(|(_, target)| target.split_whitespace().count() == 1)
                else {
                    return fail("a transition is `symbol(source) -> target`");
                };
                let (symbol, argument) =
                    left.trim().strip_suffix(')').and_then(|call| call.split_once('(')).unwrap_or((left, ""));
                let (symbol, argument, target) =
                    (symbol.trim(), argument.trim(), states.get(target.trim(), &mut builder));
                match argument {
                    _ if argument.contains(',') => {
                        return fail(
                            "this symbol has several arguments, so this is an automaton over trees, not words",
                        );
                    }
                    "" if declared.contains(symbol) => {
                        let source = states.get(symbol, &mut builder);
                        builder.add_lambda(source, target);
                    }
                    "" => {
                        if *constant.get_or_insert(symbol) != symbol {
                            context.warn(
                                || number,
                                "there are several constants; each only marks a start, and is no symbol",
                            );
                        }
                        builder.set_start(target);
                    }
                    _ => {
                        let source = states.get(argument, &mut builder);
                        builder.add_move(source, symbol, target);
                    }
                }
            }
        }
        context.grow(&builder)?;
    }
    context.build(builder, MARKING)
}
