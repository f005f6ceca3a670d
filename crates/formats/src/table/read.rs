//! Gives the cells of a table their meaning.

use rijk_automata::{Error, Gnfa, Limits, NfaBuilder, Result, StateId};
use rijk_parse::{Pattern, Syntax};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::Row;
use super::is_no_move;
use super::shape::{Shape, marks, with_shape};
use crate::labels::{doubt, parse_label, split_list, unquote};
use crate::{Context, Parsed};

/// The states by name, in the order of their rows.
struct Names(FxHashMap<String, StateId>);

impl Names {
    fn of(shape: &Shape) -> Result<(Names, Vec<String>)> {
        let (mut ids, mut names) = (FxHashMap::default(), Vec::new());
        for row in &shape.rows {
            let written = marks(&row.cells[0]).name;
            let name = unquote(written).into_owned();
            if written.is_empty() {
                return Err(Error::input("this row has no state name").at_line(row.line));
            } else if let Some(first) = ids.insert(name.clone(), StateId::new(names.len())) {
                let cause = format!("state {name:?} has a row already, on line {}", shape.rows[first].line);
                return Err(Error::input(cause).at_line(row.line));
            }
            names.push(name);
        }
        Ok((Names(ids), names))
    }

    fn one(&self, written: &str, row: &Row) -> Result<StateId> {
        let name = unquote(written);
        self.0.get(name.as_ref()).copied().ok_or_else(|| {
            let hint = if self.0.contains_key(&format!("{name}*")) {
                "; the final mark goes before the name"
            } else {
                ""
            };
            Error::input(format!("state {name:?} has no row{hint}")).at_line(row.line)
        })
    }

    /// A cell that is the name of a row means that row, even if it looks like a set.
    fn targets(&self, cell: &str, row: &Row, bare: &FxHashMap<String, StateId>) -> Result<Vec<StateId>> {
        if let Some(&state) = bare.get(cell).or_else(|| bare.get(&cell.replace(' ', ""))) {
            return Ok(vec![state]);
        } else if is_no_move(cell) {
            return Ok(Vec::new());
        }
        let inner = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(cell);
        let mut targets = Vec::new();
        for item in split_list(inner) {
            match self.one(item, row) {
                Ok(state) => targets.push(state),
                Err(error) => {
                    let parts = item.split([' ', ';']).filter(|part| !part.is_empty());
                    targets.extend(
                        parts.map(|part| self.one(part, row)).collect::<Result<Vec<_>>>().or(Err(error))?,
                    );
                }
            }
        }
        Ok(targets)
    }
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let (builder, header) =
        with_shape(text, &context.meter, |shape| Ok((build(shape, context)?, shape.header.clone())))?;
    let mut seen = FxHashSet::default();
    for heading in &header.cells {
        if heading == "?" {
            context.warn_of_question_mark(header.line);
        } else if !seen.insert(heading) {
            context.warn(|| header.line, format!("two columns are headed {heading}; their moves are merged"));
        } else if let Some(doubt) = doubt(heading) {
            context.warn(|| header.line, doubt);
        }
    }
    context.build(builder)
}

fn build(shape: &Shape, context: &Context) -> Result<NfaBuilder> {
    let ((names, list), mut builder) = (Names::of(shape)?, NfaBuilder::new());
    let mut columns = Vec::new();
    for heading in &shape.header.cells {
        context.meter.tick(64)?;
        let label = parse_label(heading).map_err(|error| error.at_line(shape.header.line))?;
        columns.push((label.lambda, builder.label(&label.symbols)));
    }
    let mut bare = FxHashMap::default();
    for (row, name) in shape.rows.iter().zip(list) {
        let (state, marks) = (builder.add_state(name), marks(&row.cells[0]));
        bare.insert(
            if marks.name.starts_with('{') { marks.name.replace(' ', "") } else { marks.name.to_owned() },
            state,
        );
        if marks.is_start {
            builder.set_start(state);
        }
        if marks.is_final {
            builder.set_final(state);
        }
    }
    for (index, row) in shape.rows.iter().enumerate() {
        for (cell, &(lambda, label)) in row.cells[1..].iter().zip(&columns) {
            for target in names.targets(cell, row, &bare)? {
                builder.add_labelled(StateId::new(index), label, target);
                if lambda {
                    builder.add_lambda(StateId::new(index), target);
                }
            }
            context.grow(&builder)?;
        }
    }
    Ok(builder)
}

/// Reads a table whose columns are states too, and whose cells are the regexes on the edges.
pub fn read_expressions(text: &str, syntax: Syntax, limits: &Limits) -> Result<Gnfa> {
    with_shape(text, &limits.meter("reading"), |shape| {
        let (names, list) = Names::of(shape)?;
        let targets: Result<Vec<StateId>> =
            shape.header.cells.iter().map(|cell| names.one(cell, &shape.header)).collect();
        let (targets, mut gnfa) = (targets?, Gnfa::new(list));
        for (index, row) in shape.rows.iter().enumerate() {
            let (state, marks) = (StateId::new(index), marks(&row.cells[0]));
            if marks.is_start {
                gnfa.set_start(state);
            }
            if marks.is_final {
                gnfa.set_final(state);
            }
            for (cell, &target) in row.cells[1..].iter().zip(&targets).filter(|(cell, _)| !is_no_move(cell)) {
                let regex = rijk_parse::parse(Pattern::new(&unquote(cell)).syntax(syntax), None, limits);
                regex
                    .and_then(|regex| gnfa.add_edge(state, &regex, target))
                    .map_err(|error| error.at_line(row.line))?;
            }
        }
        Ok(gnfa)
    })
}
