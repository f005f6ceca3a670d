//! The states of a table: their names, and which of them start and accept.

use rijk_automata::{Error, Result, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::headings::{answer, flag_of, has_only_marks};
use super::shape::Shape;
use crate::context::Context;
use crate::declarations::{Declaration, Key};
use crate::labels::{split_list, unquote};
use crate::marks::{Marks, is_no_move, marks};

pub(super) struct State {
    pub name: String,
    pub is_start: bool,
    pub is_final: bool,
}

/// The states in the order of their rows.
pub(super) struct States {
    pub all: Vec<State>,
    /// By name without quotes.
    named: FxHashMap<String, StateId>,
    /// By name as it is written, less any blanks in a set. So `"-"` is not the cell that means no move.
    written: FxHashMap<String, StateId>,
}

impl States {
    /// Reads the first column, and takes the columns that are about starting and accepting out of `shape`.
    pub fn of(shape: &mut Shape, declared: &[(usize, Declaration)], context: &mut Context) -> Result<States> {
        let mut states =
            States { all: Vec::new(), named: FxHashMap::default(), written: FxHashMap::default() };
        let cells: FxHashSet<&str> =
            shape.rows.iter().flat_map(|row| &row.cells[1..]).map(String::as_str).collect();
        let names: FxHashSet<&str> = shape.rows.iter().map(|row| marks(&row.cells[0]).name).collect();
        let mut emphasized = Vec::new();
        for row in &shape.rows {
            let mut marks = marks(&row.cells[0]);
            // Kozen's book writes `2F` for the final state 2.
            if let Some(name) = marks.name.strip_suffix('F')
                && !is_no_move(name)
                && cells.contains(name)
                && !cells.contains(marks.name)
                && !names.contains(name)
            {
                marks = Marks { name, is_final: true, ..marks };
            }
            emphasized.extend(marks.is_emphasized.then_some(states.all.len()));
            states.add(marks, shape).map_err(|error| error.at_line(row.line))?;
        }
        let starred: Vec<usize> = (0..states.all.len()).filter(|&index| states.all[index].is_final).collect();
        let has_final_column = states.take_flag_columns(shape, context);
        for &(line, declaration) in
            declared.iter().filter(|(_, declaration)| matches!(declaration.key, Key::Start | Key::Final))
        {
            for name in declaration.names() {
                let state = states.one(name).map_err(|error| error.at_line(line))?;
                states.all[state].set(declaration.key);
            }
        }
        if let (Some(finals), [only]) = (has_final_column, &starred[..])
            && !states.all.iter().any(|state| state.is_start)
        {
            context.warn(
                || shape.rows[*only].line,
                "beside a column of final states, this star is read as the start's mark",
            );
            (states.all[*only].is_start, states.all[*only].is_final) = (true, finals.contains(only));
        }
        if let Some(&first) = emphasized.first().filter(|_| emphasized.len() < states.all.len()) {
            let are_final =
                !states.all.iter().any(|state| state.is_final) && context.options.finals.is_empty();
            let reading = if are_final {
                "final, as no other state is"
            } else {
                "plain, as other states are marked final"
            };
            if are_final
                || emphasized.iter().any(|&index| !states.all[index].is_final && !states.all[index].is_start)
            {
                context.warn(
                    || shape.rows[first].line,
                    format!("a name in bold type or parentheses is read as {reading}; the mark is *"),
                );
            }
            emphasized.iter().for_each(|&index| states.all[index].is_final |= are_final);
        }
        Ok(states)
    }

    fn add(&mut self, marks: Marks, shape: &Shape) -> Result<()> {
        let (name, id) = (unquote(marks.name).into_owned(), StateId::new(self.all.len()));
        if marks.name.is_empty() {
            return Err(Error::input("this row has no state name"));
        } else if let Some(first) = self.named.insert(name.clone(), id) {
            return Err(Error::input(format!(
                "state {name:?} has a row already, on line {}",
                shape.rows[first].line
            )));
        }
        self.written.insert(
            if marks.name.starts_with('{') { marks.name.replace(' ', "") } else { marks.name.to_owned() },
            id,
        );
        self.all.push(State { name, is_start: marks.is_start, is_final: marks.is_final });
        Ok(())
    }

    /// Applies and removes the columns of marks and those such as `Accept?`. Gives the states of a final column.
    fn take_flag_columns(&mut self, shape: &mut Shape, context: &mut Context) -> Option<Vec<usize>> {
        let mut finals = None;
        for column in (0..shape.header.cells.len()).rev() {
            let (heading, cells) =
                (&shape.header.cells[column], || shape.rows.iter().map(|row| row.cells[column + 1].as_str()));
            if heading.is_empty() && has_only_marks(&shape.rows, column + 1) {
                for (state, marks) in self.all.iter_mut().zip(cells().map(marks)) {
                    (state.is_start, state.is_final) =
                        (state.is_start || marks.is_start, state.is_final || marks.is_final);
                }
            } else if let Some((key, answers)) = flag_of(heading)
                .and_then(|key| Some((key, cells().map(answer).collect::<Option<Vec<bool>>>()?)))
            {
                let could_be_moves = cells().all(|cell| !cell.contains('*') && self.targets(cell).is_ok());
                if could_be_moves && (shape.is_ours || !answers.contains(&true)) {
                    continue;
                } else if could_be_moves {
                    let doubt = format!(
                        "the column {heading} is read as yes or no for each state; if it is a symbol, put it in double quotes"
                    );
                    context.warn(|| shape.header.line, doubt);
                }
                let chosen: Vec<usize> = (0..answers.len()).filter(|&index| answers[index]).collect();
                chosen.iter().for_each(|&index| self.all[index].set(key));
                finals = if key == Key::Final { Some(chosen) } else { finals };
            } else {
                continue;
            }
            shape.header.cells.remove(column);
            shape.rows.iter_mut().for_each(|row| drop(row.cells.remove(column + 1)));
        }
        finals
    }

    pub fn has(&self, name: &str) -> bool {
        self.named.contains_key(name)
    }

    /// The state that some text names. A final mark on it counts, as some tables have one only in their cells.
    pub fn one(&mut self, written: &str) -> Result<StateId> {
        if let Some(&state) = self.named.get(unquote(written).as_ref()) {
            return Ok(state);
        }
        let marks = marks(written);
        let state = self
            .named
            .get(unquote(marks.name).as_ref())
            .or_else(|| self.written.get(&marks.name.replace(' ', "")));
        let state = *state.ok_or_else(|| Error::input(format!("state {:?} has no row", unquote(written))))?;
        self.all[state].is_final |= marks.is_final;
        Ok(state)
    }

    /// A cell that is the name of a row means that row, even if it looks like a set.
    pub fn targets(&mut self, cell: &str) -> Result<Vec<StateId>> {
        if let Some(&state) = self.written.get(cell).or_else(|| self.written.get(&cell.replace(' ', ""))) {
            return Ok(vec![state]);
        } else if is_no_move(cell) {
            return Ok(Vec::new());
        }
        let inner = [('{', '}'), ('[', ']')]
            .into_iter()
            .find_map(|(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
        let mut targets = Vec::new();
        for item in split_list(inner.unwrap_or(cell)) {
            match self.one(item) {
                Ok(state) => targets.push(state),
                Err(error) => {
                    let parts = item.split([' ', ';']).filter(|part| !part.is_empty());
                    targets
                        .extend(parts.map(|part| self.one(part)).collect::<Result<Vec<_>>>().or(Err(error))?);
                }
            }
        }
        Ok(targets)
    }
}

impl State {
    fn set(&mut self, key: Key) {
        *if key == Key::Start { &mut self.is_start } else { &mut self.is_final } = true;
    }
}
