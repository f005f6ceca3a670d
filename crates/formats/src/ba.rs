//! The .ba format of RABIT, read over finite words: the start, lines `symbol,source->target`, and the final states.

use rijk_automata::{Error, NfaBuilder, Result, StateId};

use crate::context::{Context, Marking, Parsed};
use crate::sample::{Confidence, Sample};
use crate::states::States;

const MARKING: Marking =
    Marking { start: Some("put its name on the first line"), accept: "list some after the transitions" };

/// The symbol, the source and the target of a line.
fn transition(line: &str) -> Option<[&str; 3]> {
    let (symbol, rest) = line.split_once(',')?;
    let (source, target) = rest.split_once("->")?;
    Some([symbol, source, target].map(str::trim)).filter(|parts| parts.iter().all(|part| !part.is_empty()))
}

pub(crate) fn confidence(sample: &Sample) -> Confidence {
    let is_state =
        |line: &str| !line.contains([',', ':', '=', '>']) && (line.starts_with('[') || !line.contains(' '));
    let moves = sample.count(|line| transition(line).is_some());
    // Without brackets, `a,p->q` is a course's `p,a->q` unless the first line's state comes second in it.
    let is_own = |line: &str| {
        transition(line).is_some_and(|[_, source, _]| source.starts_with('[') || source == sample.first())
    };
    Confidence::Sure.when(
        sample.count(is_own) > 0
            && moves
                + sample.count(|line| {
                    transition(line).is_none()
                        && (is_state(line) || line.starts_with('[') || line.contains(",["))
                })
                == sample.lines.len(),
    )
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let (mut builder, mut states, mut has_moves) = (NfaBuilder::new(), States::default(), false);
    let mut state = |written, builder: &mut NfaBuilder| {
        let inner = str::strip_prefix(written, '[').and_then(|rest| rest.strip_suffix(']'));
        states.get(inner.filter(|inner| !inner.contains(']')).unwrap_or(written), builder)
    };
    for (number, line) in (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()) {
        if let Some([symbol, source, target]) = transition(line) {
            let (source, target) = (state(source, &mut builder), state(target, &mut builder));
            if !builder.has_start() {
                builder.set_start(source);
            }
            context.saw(symbol, || number);
            builder.add_move(source, symbol, target);
            has_moves = true;
        } else if line.contains("->") || line.contains(",[") {
            return Err(Error::input("a transition is `symbol,source->target`").at_line(number));
        } else {
            let named = state(line, &mut builder);
            if has_moves { builder.set_final(named) } else { builder.set_start(named) }
        }
        context.grow(&builder)?;
    }
    if !builder.has_final() && context.options.finals.is_empty() {
        context
            .warnings
            .push((None, "no final state is listed, which in this format makes all of them final".into()));
        (0..builder.state_count()).for_each(|index| builder.set_final(StateId::new(index)));
    }
    context.build(builder, MARKING)
}
