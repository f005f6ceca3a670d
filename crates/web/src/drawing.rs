//! The automaton in the editor, whose labels are text and whose states have places.

use std::collections::BTreeMap;

use rijk::formats::drawing::{Jottings, MOST_LISTED, Position, items, lay_out};
use rijk::formats::parse_alphabet;
use rijk::{Alphabet, LambdaNfa, Limits, NfaBuilder, Result};
use rijk_jobs::{bad_input, unread_symbols};
use serde::{Deserialize, Serialize};

const LAMBDA: &str = "λ";

/// The editor's edges are nearly straight, and need more room than those of a picture.
const SPREAD: Position = [1.25, 1.7];

/// How far a state with no place of its own stands from the others.
const GAP: f64 = 110.0;

#[derive(Deserialize, Serialize)]
pub struct Drawing {
    states: Vec<State>,
    edges: Vec<Edge>,
    /// Symbols that belong to it though no edge may have them.
    alphabet: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    notes: Vec<Note>,
}

#[derive(Deserialize, Serialize)]
struct Note {
    text: String,
    x: f64,
    y: f64,
}

#[derive(Deserialize, Serialize)]
struct State {
    name: String,
    x: f64,
    y: f64,
    #[serde(rename = "start")]
    is_start: bool,
    #[serde(rename = "final")]
    is_final: bool,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    label: String,
}

#[derive(Deserialize, Serialize)]
struct Edge {
    from: usize,
    to: usize,
    /// The items of its label, as [`label_items`](rijk::formats::drawing::label_items) gives them.
    symbols: Vec<String>,
}

impl Drawing {
    /// Keeps the `positions` that there are. Fails if there is too much to draw.
    pub fn of(nfa: &LambdaNfa, positions: &[Option<Position>], limits: &Limits) -> Result<Drawing> {
        let mut places: Vec<Position> =
            lay_out(nfa, limits)?.iter().map(|[x, y]| [x * SPREAD[0], y * SPREAD[1]]).collect();
        if let Some(bottom) = positions.iter().flatten().map(|[_, y]| *y).reduce(f64::max) {
            let mut spare = [0.0, bottom + GAP];
            for (state, place) in places.iter_mut().enumerate() {
                *place = positions.get(state).copied().flatten().unwrap_or_else(|| {
                    spare[0] += GAP;
                    spare
                });
            }
        }
        let mut drawing =
            Drawing { states: Vec::new(), edges: Vec::new(), alphabet: Vec::new(), notes: Vec::new() };
        for (state, [x, y]) in nfa.states().zip(places) {
            let name = nfa.state_name(state).into_owned();
            let is_start = nfa.starts().contains(&state);
            drawing.states.push(State {
                name,
                x: x.round(),
                y: y.round(),
                is_start,
                is_final: nfa.is_final(state),
                label: String::new(),
            });
            let mut labels: BTreeMap<usize, Vec<String>> = BTreeMap::new();
            for (symbols, target) in nfa.moves(state) {
                labels.entry(target.index()).or_default().extend(items(&symbols, MOST_LISTED));
            }
            for target in nfa.lambda_moves(state) {
                labels.entry(target.index()).or_default().push(LAMBDA.to_owned());
            }
            drawing.edges.extend(labels.into_iter().map(|(to, symbols)| Edge {
                from: state.index(),
                to,
                symbols,
            }));
        }
        // A pattern's alphabet is all of Unicode, which would be a column that no state reads.
        if *nfa.alphabet() != Alphabet::unicode() {
            drawing.alphabet = items(&unread_symbols(nfa), MOST_LISTED);
        }
        Ok(drawing)
    }

    pub fn with(mut self, jottings: &Jottings) -> Drawing {
        self.states.iter_mut().zip(&jottings.labels).for_each(|(state, label)| state.label.clone_from(label));
        self.notes =
            jottings.notes.iter().map(|&(ref text, [x, y])| Note { text: text.clone(), x, y }).collect();
        self
    }

    /// Its states have the numbers that they have here.
    pub fn automaton(&self, limits: &Limits) -> Result<LambdaNfa> {
        if !self.states.iter().any(|state| state.is_start) {
            return Err(bad_input(if self.states.is_empty() {
                "nothing is drawn yet"
            } else {
                "no state is marked as the start"
            }));
        }
        let mut builder = NfaBuilder::new();
        let ids: Vec<_> = self.states.iter().map(|state| builder.add_state(&state.name)).collect();
        for (state, &id) in self.states.iter().zip(&ids) {
            if state.is_start {
                builder.set_start(id);
            }
            if state.is_final {
                builder.set_final(id);
            }
        }
        for item in self.alphabet.iter().filter(|&item| item != LAMBDA) {
            builder.declare(&parse_item(item)?);
        }
        for edge in &self.edges {
            let ends = ids.get(edge.from).zip(ids.get(edge.to));
            let (&from, &to) = ends.ok_or_else(|| bad_input("a move has no state at one end"))?;
            for item in &edge.symbols {
                match item.as_str() {
                    LAMBDA => builder.add_lambda(from, to),
                    _ => builder.add_moves(from, &parse_item(item)?, to),
                }
            }
        }
        builder.build(limits)
    }

    /// Moved so that all are on JFLAP's canvas, which has no negative half.
    pub fn placed(&self) -> (Vec<Position>, Jottings) {
        let shift = |axis: fn(&State) -> f64| match self.states.iter().map(axis).fold(0.0, f64::min) {
            0.0 => 0.0,
            least => GAP / 2.0 - least,
        };
        let (right, down) = (shift(|state| state.x), shift(|state| state.y));
        let mut jottings = Jottings::default();
        jottings.labels = self.states.iter().map(|state| state.label.clone()).collect();
        jottings.notes =
            self.notes.iter().map(|note| (note.text.clone(), [note.x + right, note.y + down])).collect();
        (self.states.iter().map(|state| [state.x + right, state.y + down]).collect(), jottings)
    }
}

/// The symbols of one item of a label. Without a comma, a name would be read as its letters.
pub fn parse_item(item: &str) -> Result<Alphabet> {
    parse_alphabet(&format!("{item},"))
}
