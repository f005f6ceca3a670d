//! Gives the cells of a table their meaning.

use std::borrow::Cow;

use rijk_automata::{Error, Limits, NfaBuilder, Result, StateId};
use rijk_eliminate::Gnfa;
use rijk_parse::{Pattern, Syntax};
use rustc_hash::FxHashSet;

use super::cells::is_ours;
use super::headings::symbol_of;
use super::shape::{Shape, with_shape};
use super::states::States;
use crate::context::{Context, Marking, Options, Parsed};
use crate::declarations::{Declaration, declarations};
use crate::labels::unquote;
use crate::lookalikes::is_lambda;
use crate::marks::{is_no_move, marks};
use crate::sample::{Confidence, Sample};

const MARKING: Marking =
    Marking { start: Some("put the start mark `->` before its row"), accept: "put `*` before its row" };

pub(crate) fn confidence(sample: &Sample) -> Confidence {
    let is_ruled =
        |line: &str| line.starts_with(['|', '│', '┃', '║']) && line.ends_with(['|', '│', '┃', '║']);
    // A list of transitions may mark its states too, and then has a further arrow in the line.
    let is_marked = |line: &str| {
        let first = marks(line.trim_start_matches(['"', ',', ';']));
        (first.is_start || first.is_final && line.starts_with(['*', '∗']))
            && !first.name.contains(['→', '='])
            && first.name.matches('>').count() <= first.name.matches('<').count()
    };
    let has_start_mark = |line: &str| marks(line.trim_start_matches(['|', '"', ',', ';'])).is_start;
    let has_cells = |line: &str| line.contains([' ', '\t', ',', ';', '|']);
    match () {
        () if is_ours(sample.text) && !sample.lines.iter().any(|line| line.starts_with("δ(")) => {
            Confidence::Sure
        }
        () if sample.count(has_start_mark) > 0 && is_flawless(sample.text) => Confidence::Sure,
        () if sample.count(is_marked) + sample.count(is_ruled) > 0 => Confidence::Likely,
        () => Confidence::Maybe
            .when(sample.lines.len() > 1 && 2 * sample.count(has_cells) >= sample.lines.len()),
    }
}

/// Whether a short text is a table of characters that draws no warning. Then it is one, even if its
/// states have names such as `final` or `a=b` that would suit a list of transitions.
fn is_flawless(text: &str) -> bool {
    const MAX_BYTES: usize = 1 << 14;
    let (options, limits) = (Options::default(), Limits::default());
    let mut context = Context::new(&options, &limits);
    text.len() <= MAX_BYTES
        && matches!(read(text, &mut context), Ok(Parsed::Automaton(nfa)) if !nfa.alphabet().has_names())
        && context.warnings.is_empty()
}

/// The text with the lines that declare something left empty, and those declarations.
fn without_declarations(text: &str) -> (Cow<'_, str>, Vec<(usize, Declaration<'_>)>) {
    let (mut rest, mut found) = (String::new(), Vec::new());
    if !text.contains([':', '=']) && !text.contains(" is ") && !text.contains(" are ") {
        return (text.into(), found);
    }
    for (number, line) in (1..).zip(text.lines()) {
        // A spreadsheet pads and quotes such a line, as it does any cell.
        let cell = line.trim_end_matches([',', ';', '\t']);
        match declarations(cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell))
            .filter(|_| !(number == 1 && is_ours(text)))
        {
            Some(all) => found.extend(all.into_iter().map(|declaration| (number, declaration))),
            None => rest += line,
        }
        rest.push('\n');
    }
    (rest.into(), found)
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let (table, declared) = without_declarations(text);
    let attempt = |shape| {
        let mut own = context.fork();
        Ok((build(shape, &declared, text, &mut own)?, own))
    };
    let (builder, own) = with_shape(&table, &context.meter, attempt)?;
    *context = own;
    context.build(builder, MARKING)
}

fn build(
    mut shape: Shape,
    declared: &[(usize, Declaration)],
    text: &str,
    context: &mut Context,
) -> Result<NfaBuilder> {
    let (mut states, mut builder) = (States::of(&mut shape, declared, context)?, NfaBuilder::new());
    let (header, mut columns, mut seen) = (&shape.header, Vec::new(), FxHashSet::default());
    if header.cells.is_empty() || header.cells.iter().any(String::is_empty) {
        return Err(Error::input("the header needs a symbol above each column").at_line(header.line));
    }
    let is_letter = |heading: &&String| symbol_of(heading).chars().count() == 1 || is_lambda(heading);
    let is_word = |heading: &&String| {
        symbol_of(heading).chars().filter(|c| c.is_alphabetic()).count() > 3
            && !is_lambda(heading)
            && !heading.starts_with(['"', '[', '\\'])
            && !heading.contains(',')
    };
    if let Some(word) =
        header.cells.iter().find(is_word).filter(|_| {
            !shape.is_ours && 2 * header.cells.iter().filter(is_letter).count() >= header.cells.len()
        })
    {
        context.warn(
            || header.line,
            format!(
                "the column {word} is read as the moves on a symbol of that name; remove it if it is none"
            ),
        );
    }
    for heading in &header.cells {
        if !seen.insert(heading) {
            context.warn(|| header.line, format!("two columns are headed {heading}; their moves are merged"));
        }
        let label = context.label(symbol_of(heading), header.line)?;
        columns.push((label.lambda, builder.label(&label.symbols)));
    }
    for state in &states.all {
        builder.add_state(state.name.as_str());
    }
    for (index, row) in shape.rows.iter().enumerate() {
        for (cell, &(lambda, label)) in row.cells[1..].iter().zip(&columns) {
            for target in states.targets(cell).map_err(|error| error.at_line(row.line))? {
                builder.add_labelled(StateId::new(index), label, target);
                if lambda {
                    builder.add_lambda(StateId::new(index), target);
                }
            }
            context.grow(&builder)?;
        }
    }
    for (id, state) in (0..).map(StateId::new).zip(&states.all) {
        if state.is_start {
            builder.set_start(id);
        }
        if state.is_final {
            builder.set_final(id);
        }
    }
    if !shape.skipped.is_empty() {
        let lines: Vec<&str> = text.lines().collect();
        shape.skipped.iter().for_each(|&line| context.skip(line, lines[line - 1], |word| states.has(word)));
    }
    Ok(builder)
}

/// Reads a table whose columns are states too, and whose cells are the regexes on the edges.
pub fn read_expressions(text: &str, syntax: Syntax, limits: &Limits) -> Result<Gnfa> {
    let ((table, declared), options) = (without_declarations(text), Options::default());
    with_shape(&table, &limits.meter("reading"), |mut shape| {
        let mut states = States::of(&mut shape, &declared, &mut Context::new(&options, limits))?;
        let targets: Result<Vec<StateId>> = shape.header.cells.iter().map(|cell| states.one(cell)).collect();
        let targets = targets.map_err(|error| error.at_line(shape.header.line))?;
        if !states.all.iter().any(|state| state.is_start) {
            return Err(
                Error::input("no state is a start; put the start mark `->` before its row").at_line(1)
            );
        }
        let mut gnfa = Gnfa::new(states.all.iter().map(|state| state.name.clone()).collect::<Vec<_>>());
        for ((id, row), state) in (0..).map(StateId::new).zip(&shape.rows).zip(&states.all) {
            if state.is_start {
                gnfa.set_start(id);
            }
            if state.is_final {
                gnfa.set_final(id);
            }
            for (cell, &target) in row.cells[1..]
                .iter()
                .zip(&targets)
                .filter(|(cell, _)| !is_no_move(cell) || cell.starts_with(|c: char| c.is_ascii_alphabetic()))
            {
                let regex = rijk_parse::parse(Pattern::new(&unquote(cell)).syntax(syntax), limits);
                regex
                    .and_then(|regex| gnfa.add_edge(id, &regex, target))
                    .map_err(|error| error.at_line(row.line))?;
            }
        }
        Ok(gnfa)
    })
}
