//! Lists of transitions and 5-tuples, as courses write them: `δ(q0,a) = q1`, `q0 a q1`, `A -a-> B`.

mod latex;
mod line;
mod outline;
mod sections;

use rijk_automata::{Alphabet, Error, NfaBuilder, Result, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use self::line::Form;
use self::outline::{Outline, has_arrow};
use crate::context::{Context, Marking, Parsed};
use crate::declarations::Key;
use crate::labels::{describe_alphabet, split_list, unquote};
use crate::marks::{is_no_move, marks};
use crate::sample::{Confidence, Sample};

const MARKING: Marking =
    Marking { start: Some("add a line such as `Start: q0`"), accept: "add a line such as `Final: q1`" };

pub(crate) fn confidence(sample: &Sample) -> Confidence {
    const MOST_LINES: usize = 2000;
    let start: Vec<&str> = sample.text.lines().take(MOST_LINES).filter(|line| line.len() < 1 << 16).collect();
    let start = start.join("\n");
    let text = latex::plain(&start);
    let outline = Outline::of(text.lines());
    let count = |form| outline.transitions.iter().filter(|(_, transition)| transition.form == form).count();
    let has = |key| outline.declarations.iter().any(|(_, declaration)| declaration.key == key);
    let total = outline.transitions.len();
    let others = outline.others.chunk_by(|a, b| a.0 == b.0).count();
    // In a table each row has a state of its own, and states in all of its cells.
    let sources: FxHashSet<&str> =
        outline.transitions.iter().map(|(_, transition)| marks(transition.source).name).collect();
    let in_cells = outline.transitions.iter().skip(1).flat_map(|(_, transition)| transition.parts);
    let is_tabular = sources.len() == total
        && total > 1
        && in_cells
            .map(marks)
            .all(|cell| sources.contains(cell.name) || is_no_move(cell.name) || cell.name.contains(','));
    match () {
        () if total == 0 => {
            Confidence::Likely.when(has(Key::States) && has(Key::Start) && outline.others.is_empty())
        }
        () if total < others && count(Form::Distinct) == 0 => Confidence::No,
        () if 2 * count(Form::Distinct) > total => Confidence::Sure,
        () if 2 * count(Form::Arrow) > total => {
            if has(Key::Final) || has(Key::States) {
                Confidence::Sure
            } else {
                Confidence::Maybe
            }
        }
        () if outline.symbol_is_last.is_some() || outline.is_header_bare => Confidence::Sure,
        () if is_tabular || outline.others.iter().any(|(_, line)| marks(line).is_start) => Confidence::No,
        () if has(Key::Start) || has(Key::Final) => Confidence::Sure,
        () => Confidence::Likely.when(others <= 1),
    }
}

/// The states by name.
#[derive(Default)]
struct List<'a> {
    builder: NfaBuilder,
    states: FxHashMap<&'a str, StateId>,
}

impl<'a> List<'a> {
    fn state(&mut self, written: &'a str) -> StateId {
        let marks = marks(written);
        let state =
            *self.states.entry(marks.name).or_insert_with(|| self.builder.add_state(unquote(marks.name)));
        if marks.is_start {
            self.builder.set_start(state);
        }
        if marks.is_final {
            self.builder.set_final(state);
        }
        state
    }
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let text = latex::plain(text);
    let outline = Outline::of(text.lines());
    if let (true, [.., (start, _), (finals, own)]) = (outline.is_header_bare, &outline.declarations[..])
        && own.names().len() == 1
    {
        context.warn(|| *start, format!("this line is read as the start, and line {finals} as the final state; `Start: p` leaves no doubt"));
    }
    let mut list = List::default();
    let (first, last) = (outline.transitions.first().map(|t| t.0), outline.transitions.last().map(|t| t.0));
    // A line among the transitions, or one with an arrow, is a transition that went wrong.
    let is_fault =
        |&&(line, text): &&(usize, &str)| first < Some(line) && Some(line) < last || has_arrow(text);
    if let Some((line, _)) = outline.others.iter().find(is_fault) {
        return Err(Error::input("this is no transition; write one as `δ(p,a) = q`, `p a q` or `p -a-> q`")
            .at_line(*line));
    }
    for (_, name) in outline.names(Key::States) {
        list.state(name);
    }
    let declared_states = list.states.len();
    let mut alphabet = Alphabet::default();
    for (line, declaration) in
        outline.declarations.iter().filter(|(_, declaration)| declaration.key == Key::Alphabet)
    {
        alphabet = alphabet.union(&context.label(&declaration.names().join(","), *line)?.symbols);
    }
    list.builder.declare(&alphabet);

    let swaps = column_order(&outline, &alphabet, context);
    let mut labels = FxHashMap::default();
    for &(line, transition) in &outline.transitions {
        let is_swapped = swaps && transition.form != Form::Distinct;
        let label = transition.parts[usize::from(is_swapped)];
        let targets = transition.parts[usize::from(!is_swapped)];
        if !labels.contains_key(label) {
            let read = context.label(label, line)?;
            if !alphabet.is_empty() && alphabet.union(&read.symbols) != alphabet {
                context.warn(
                    || line,
                    format!(
                        "{label} is not in the declared alphabet {}; it is added",
                        describe_alphabet(&alphabet)
                    ),
                );
            }
            labels.insert(label, (read.lambda, list.builder.label(&read.symbols)));
        }
        let source = list.state(transition.source);
        let (is_lambda, label) = labels[label];
        for name in target_names(targets, &list.states).map_err(|error| error.at_line(line))? {
            let target = list.state(name);
            list.builder.add_labelled(source, label, target);
            if is_lambda {
                list.builder.add_lambda(source, target);
            }
        }
        if declared_states > 0 && list.states.len() > declared_states {
            context
                .warn(|| line, "this transition has a state that is not among those declared; it is added");
        }
        context.grow(&list.builder)?;
    }
    for (key, mark) in
        [(Key::Start, NfaBuilder::set_start as fn(&mut _, _)), (Key::Final, NfaBuilder::set_final)]
    {
        for (line, name) in outline.names(key) {
            if !list.states.contains_key(marks(name).name) && !list.states.is_empty() {
                context.warn(
                    || line,
                    format!("the state {name} is on no other line; is its name spelled as it is there?"),
                );
            }
            let state = list.state(name);
            mark(&mut list.builder, state);
        }
    }
    if let Some(&state) = outline.names(Key::StartLetter).find_map(|(_, name)| list.states.get(name))
        && !list.builder.has_start()
        && context.options.starts.is_empty()
    {
        list.builder.set_start(state);
    }
    warn_of_spellings(&outline, context);
    for &(line, text) in &outline.others {
        context.skip(line, text, |word| list.states.contains_key(word));
    }
    context.build(list.builder, MARKING)
}

/// Reports two names that differ only in case or in an underscore.
fn warn_of_spellings(outline: &Outline, context: &mut Context) {
    let mut spellings: FxHashMap<String, &str> = FxHashMap::default();
    for &(line, transition) in &outline.transitions {
        let names = [transition.source, transition.parts[1]].map(|name| marks(name).name);
        for name in names.into_iter().filter(|name| name.len() > 1 && !name.starts_with('"')) {
            let first = *spellings.entry(name.to_lowercase().replace('_', "")).or_insert(name);
            if first != name {
                context.warn(|| line, format!("{name} and {first} are read as two states"));
            }
        }
    }
}

/// Whether `p -> x y` and `p x y` have their label and target the other way round than is usual.
fn column_order(outline: &Outline, alphabet: &Alphabet, context: &mut Context) -> bool {
    let open = || outline.transitions.iter().filter(|(_, transition)| transition.form != Form::Distinct);
    let Some(&(line, first)) = open().next() else { return false };
    let symbols = [0, 1].map(|part| open().filter(|(_, t)| alphabet.contains(&t.parts[part].into())).count());
    let states = outline.states_by_part();
    match outline.symbol_is_last {
        Some(is_last) => is_last,
        None if symbols[0] != symbols[1] => symbols[1] > symbols[0],
        // Numbers can be both, and then counting tells nothing.
        None if states.contains(&0) || states[0].min(states[1]) * 4 < states[0].max(states[1]) => {
            states[0] > states[1]
        }
        None => {
            let [label, target] = first.parts;
            context.warn(
                || line,
                format!("this is read as a move on {label} to {target}; `δ(p,a) = q` leaves no doubt"),
            );
            false
        }
    }
}

/// The states of `q`, `{q, r}` or `∅`. A set that is the name of a state means that state.
fn target_names<'a>(text: &'a str, states: &FxHashMap<&str, StateId>) -> Result<Vec<&'a str>> {
    if states.contains_key(text) {
        return Ok(vec![text]);
    } else if is_no_move(text) {
        return Ok(Vec::new());
    }
    let names = split_list(text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text));
    let is_name = |name: &&str| {
        name.starts_with('"') || !marks(name).name.contains([' ', '\t', '/', '{', '}', '(', ')', '|', '='])
    };
    match names.iter().all(is_name) {
        true => Ok(names),
        false => Err(Error::input(format!(
            "`{text}` is not a state or a set such as {{p, q}}; a line has one transition, with no output or stack"
        ))),
    }
}
