use std::collections::BTreeSet;

use rijk_automata::layout::ClassId;
use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Alphabet, Error, LambdaNfa, Result, StateId};
use rustc_hash::FxHashMap;

use super::cells::UNREACHABLE;
use super::grid::Grid;
use crate::format::Format;
use crate::labels::{items, quote, read_classes};
use crate::lookalikes::is_plain;
use crate::marks::is_no_move;

/// An alphabet up to this size gets a column for each symbol, as in a textbook.
const MAX_SPELLED_OUT: usize = 16;

/// The symbols of each column, and one class that stands for them.
pub fn columns(nfa: &LambdaNfa) -> Vec<(Alphabet, ClassId)> {
    let (graph, alphabet) = (nfa.graph(), nfa.alphabet());
    let mut behaviours = vec![Vec::new(); graph.classes().count()];
    for state in graph.states() {
        graph
            .sorted_moves(state)
            .into_iter()
            .for_each(|(class, target)| behaviours[class].push((state, target)));
    }
    let (mut columns, mut merged) = (Vec::new(), FxHashMap::<_, (Vec<SymbolSet>, ClassId)>::default());
    for (class, behaviour) in graph.classes().ids().zip(&behaviours) {
        let set = graph.classes().set(class);
        let (characters, single) = if alphabet.len() <= MAX_SPELLED_OUT {
            (SymbolSet::default(), set.clone())
        } else {
            set.split_names()
        };
        columns.extend(single.iter().map(|code| (SymbolSet::range(code, code), class)));
        if !characters.is_empty() {
            merged.entry(behaviour).or_insert((Vec::new(), class)).0.push(characters);
        }
    }
    columns.extend(merged.into_values().map(|(sets, class)| (SymbolSet::union_all(&sets), class)));
    // The column for "everything else" reads best at the end.
    columns.sort_by_key(|(set, _)| (set.len() > 1 << 19, set.first_from(0)));
    columns.into_iter().map(|(set, class)| (alphabet.with_codes(set), class)).collect()
}

/// The first `rows` rows of the table, as they are shown to a reader: with no column that no state reads.
pub fn transition_grid(nfa: &LambdaNfa, lambda: char, rows: usize, meter: &Meter) -> Result<Grid> {
    let is_read = read_classes(nfa);
    grid(nfa, Format::Table, lambda, rows, |class| is_read[class], meter)
}

pub(crate) fn write(
    nfa: &LambdaNfa,
    format: Format,
    lambda: char,
    mark_unreachable: bool,
    meter: &Meter,
) -> Result<String> {
    let mut grid = grid(nfa, format, lambda, usize::MAX, |_| true, meter)?;
    let unreachable = if mark_unreachable { nfa.unreachable_states() } else { Vec::new() };
    if !unreachable.is_empty() {
        grid.header.push(String::new());
        grid.rows.iter_mut().for_each(|row| row.push(String::new()));
        unreachable
            .into_iter()
            .for_each(|state| grid.rows[state][grid.header.len() - 1] = UNREACHABLE.to_owned());
    }
    match format {
        Format::Markdown => {
            let is_inert = |cell: &str| {
                cell.chars().all(|c| c.is_alphanumeric() || " {}(),→*∅-␣".contains(c))
                    && cell.matches('*').count() < 2
            };
            Ok(grid
                .map(|cell| if is_inert(cell) { cell.to_owned() } else { format!("`{cell}`") })
                .to_markdown())
        }
        Format::Tsv | Format::Csv => {
            let failed = |error: &dyn std::error::Error| Error::input(error.to_string());
            let mut writer = csv::WriterBuilder::new()
                .delimiter(if format == Format::Csv { b',' } else { b'\t' })
                .from_writer(Vec::new());
            grid.lines().try_for_each(|line| writer.write_record(line)).map_err(|error| failed(&error))?;
            String::from_utf8(writer.into_inner().map_err(|error| failed(&error))?)
                .map_err(|error| failed(&error))
        }
        _ => Ok(grid.to_text()),
    }
}

fn grid(
    nfa: &LambdaNfa,
    format: Format,
    lambda: char,
    rows: usize,
    is_wanted: impl Fn(ClassId) -> bool,
    meter: &Meter,
) -> Result<Grid> {
    let graph = nfa.graph();
    meter.memory(graph.len().saturating_mul(16 * graph.classes().count()))?;
    let mut columns = columns(nfa);
    columns.retain(|&(_, class)| is_wanted(class));
    let for_spreadsheet = matches!(format, Format::Tsv | Format::Csv);
    let guard = |text: String| if for_spreadsheet && is_reinterpreted(&text) { quote(&text) } else { text };
    let has_sets = nfa.has_lambda_moves() || !nfa.is_deterministic();
    let names: Vec<String> =
        nfa.states().map(|state| guard(name_text(&nfa.state_name(state), has_sets))).collect();
    let cell = |targets: &mut dyn Iterator<Item = StateId>| match targets
        .map(|state| names[state].as_str())
        .collect::<Vec<_>>()[..]
    {
        [] if for_spreadsheet => String::new(),
        [] => "-".to_owned(),
        [only] if !has_sets => only.to_owned(),
        ref all => format!("{{{}}}", all.join(",")),
    };
    // A table with no column could not be told from a list of names.
    let has_lambda_column = nfa.has_lambda_moves() || columns.is_empty();
    let headings = columns.iter().map(|(symbols, _)| guard(items(symbols, 1).concat()));
    let mut grid = Grid::new(
        ["δ".to_owned()].into_iter().chain(headings).chain(has_lambda_column.then(|| lambda.to_string())),
    );
    let mut bytes = 0;
    for state in nfa.states().take(rows) {
        let (is_start, moves) = (nfa.starts().binary_search(&state).is_ok(), graph.sorted_moves(state));
        let marks =
            format!("{}{}", if is_start { "→" } else { " " }, if nfa.is_final(state) { "*" } else { " " });
        let first = format!("{marks} {}", names[state]);
        let mut row = Vec::with_capacity(grid.header.len());
        row.push(if format == Format::Table { first } else { first.trim_start().replace("→  ", "→ ") });
        for &(_, class) in &columns {
            row.push(cell(
                &mut moves[moves.partition_point(|m| m.0 < class)..]
                    .iter()
                    .take_while(|m| m.0 == class)
                    .map(|m| m.1),
            ));
        }
        let silent: BTreeSet<StateId> = nfa.lambda_moves(state).iter().copied().collect();
        row.extend(has_lambda_column.then(|| cell(&mut silent.into_iter())));
        bytes += row.iter().map(|cell| 72 + 2 * cell.len()).sum::<usize>();
        meter.tick(16 * row.len())?;
        meter.memory(bytes)?;
        grid.rows.push(row);
    }
    Ok(grid)
}

/// A name such as `{q0,q1}` or `∅` can stand bare where no cell is a set.
fn name_text(name: &str, has_sets: bool) -> String {
    let is_group = |open, close| {
        let inner = name.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        inner.is_some_and(|inner| {
            (open == '{' || inner.contains(',')) && inner.split(',').all(|part| is_plain(part) || part == "∅")
        })
    };
    let is_bare = is_plain(name) && !is_no_move(name)
        || is_group('(', ')')
        || !has_sets && (name == "∅" || is_group('{', '}'));
    if is_bare { name.to_owned() } else { quote(name) }
}

/// Whether a spreadsheet would take a cell for a formula, a truth value, or a number that it rewrites.
fn is_reinterpreted(cell: &str) -> bool {
    let is_small_number = cell.parse::<u32>().is_ok_and(|number| number.to_string() == cell);
    let is_truth = ["true", "false"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    is_truth
        || cell.starts_with(['=', '+', '-', '@', '\''])
        || cell.starts_with(|c: char| c.is_ascii_digit()) && !is_small_number
}
