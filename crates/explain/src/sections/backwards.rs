//! The two ways from an automaton back to a regex.

use crate::document::{Figure, Section};
use rijk_automata::{Error, LambdaNfa, Result, StateId};
use rijk_draw::{Diagram, Edge, Node};
use rijk_eliminate::Gnfa;
use rijk_formats::figures::Grid;

use super::figures::{
    Narrator, counted, cut, marking, name, picture, section, showing, step, table, too_many,
};
use super::growth::{share_picture, share_table};
use rijk_eliminate::Elimination;
use rijk_kleene::KleeneTable;

/// Past these sizes, the labels outgrow any page.
pub(super) const MAX_ELIMINATED: usize = 24;
const MAX_KLEENE: usize = 10;

/// A step works out this many of the edges that it changes.
const MAX_DETOURS: usize = 4;

impl Narrator<'_> {
    pub(crate) fn eliminate(&self, nfa: &LambdaNfa, order: &[String]) -> Result<Section> {
        let (_, notation) = self.notation();
        let introduction = format!(
            "Edges now carry regexes. Removing k adds R(i,k) R(k,k)* R(k,j) to each edge from i to j. Labels are shown simplified. {notation}"
        );
        let mut section = section("State elimination", introduction, Vec::new()).at_stage(
            "eliminate",
            "Elimination",
            counted(nfa.state_count(), "removal"),
        );
        if !self.is_seen {
            return Ok(section);
        } else if nfa.state_count() > MAX_ELIMINATED {
            section.figures.push(too_many(nfa, MAX_ELIMINATED));
            return Ok(section);
        }
        let find = |name: &String| {
            nfa.state_named(name)
                .ok_or_else(|| Error::input(format!("there is no state {name:?} to eliminate")))
        };
        let mut order = order.iter().map(find).collect::<Result<Vec<StateId>>>()?.into_iter();
        let mut elimination = Elimination::new(nfa);
        let mut text = format!("A new start and a new end are joined to the old ones by {}.", self.lambda);
        loop {
            let next = order.next().or_else(|| elimination.next_state());
            text += &next.map(|state| format!(" Next to go is {}.", name(nfa, state))).unwrap_or_default();
            let mut shown = showing(text, self.expression_figures(elimination.automaton())?, next.as_slice());
            // The table lists edges, not states, so its rows are marked by their own numbers.
            let gnfa = elimination.automaton();
            let edges =
                gnfa.states().flat_map(|from| gnfa.edges(from).into_iter().map(move |(_, to)| [from, to]));
            let rows: Vec<usize> = edges
                .enumerate()
                .filter(|(_, ends)| next.is_some_and(|k| ends.contains(&k)))
                .map(|(row, _)| row)
                .collect();
            shown
                .figures
                .iter_mut()
                .filter(|(figure, _)| matches!(figure, Figure::Table(_)))
                .for_each(|(_, view)| view.marks.clone_from(&rows));
            section.steps.push(shown);
            let Some(state) = next else { break };
            text = format!("{} is gone.{}", name(nfa, state), self.detours(gnfa, state)?);
            elimination.remove(state, self.limits)?;
        }
        step(&mut section, format!("The regex is {}", self.result(&elimination.finish(self.limits)?)?), &[]);
        if self.is_page {
            share_picture(&mut section);
        }
        Ok(section)
    }

    /// What the first few edges become when `k` goes, before they are simplified.
    fn detours(&self, gnfa: &Gnfa, k: StateId) -> Result<String> {
        let label = |from: StateId, to: StateId| {
            let edge = gnfa.edges(from).into_iter().find(|&(_, target)| target == to);
            edge.map(|(regex, _)| self.simplified(&regex)).transpose()
        };
        let mut sentences = Vec::new();
        for i in gnfa.states().filter(|&i| i != k) {
            let Some(into) = label(i, k)? else { continue };
            for (out, j) in gnfa.edges(k).into_iter().filter(|&(_, j)| j != k) {
                if sentences.len() == MAX_DETOURS {
                    return Ok(sentences.concat() + " The other edges go the same way.");
                }
                let sum = self.detour(label(i, j)?, &into, label(k, k)?, &self.simplified(&out)?);
                sentences.push(format!(
                    " From {} to {}: {sum}.",
                    cut(gnfa.state_name(i)),
                    cut(gnfa.state_name(j))
                ));
            }
        }
        Ok(sentences.concat())
    }

    /// The recurrence of both methods, filled in.
    fn detour(&self, direct: Option<String>, into: &str, around: Option<String>, out: &str) -> String {
        let grouped =
            |part: &str| if part.chars().count() > 1 { format!("({part})") } else { part.to_owned() };
        let (union, _) = self.notation();
        let direct = direct.map(|direct| format!("{direct} {union} ")).unwrap_or_default();
        let around = around.map(|around| format!("{}* ", grouped(&around))).unwrap_or_default();
        format!("{direct}{} {around}{}", grouped(into), grouped(out))
    }

    /// How the first entry that differs from the table before comes about. Rows begin with their heading.
    fn example(&self, before: &Grid, now: &Grid, k: usize) -> Option<String> {
        let entry = |i: usize, j: usize| before.rows[i - 1][j].clone();
        let n = now.rows.len();
        let (i, j) = (1..=n)
            .flat_map(|i| (1..=n).map(move |j| (i, j)))
            .find(|&(i, j)| now.rows[i - 1][j] != entry(i, j))?;
        let sum = self.detour(Some(entry(i, j)), &entry(i, k), Some(entry(k, k)), &entry(k, j));
        Some(format!(" For example, R({i},{j},{k}) = {sum} = {}.", now.rows[i - 1][j]))
    }

    fn expression_figures(&self, gnfa: &Gnfa) -> Result<Vec<Figure>> {
        let states: Vec<StateId> = gnfa.states().collect();
        let mut diagram = Diagram::default();
        let mut grid = Grid::new(["from", "to", "regex"]);
        for (from, &state) in states.iter().enumerate() {
            let id = state.index();
            let name = cut(gnfa.state_name(state));
            for (regex, target) in gnfa.edges(state) {
                let to = states.partition_point(|&other| other < target);
                let label = self.simplified(&regex)?;
                grid.rows.push(vec![name.clone(), cut(gnfa.state_name(target)), label.clone()]);
                diagram.edges.push(Edge { from, to, label });
            }
            diagram.nodes.push(Node {
                id,
                name,
                is_start: gnfa.is_start(state),
                is_final: gnfa.is_final(state),
            });
        }
        let rows = grid.rows.len();
        Ok(self.draws.then(|| picture(diagram)).into_iter().chain(table(grid, rows)).collect())
    }

    pub(crate) fn kleene(&self, nfa: &LambdaNfa) -> Result<Section> {
        let (union, notation) = self.notation();
        let introduction = format!(
            "R(i,j,k) is the words that lead from state i to state j through no state above k. \
             R(i,j,k) = R(i,j,k-1) {union} R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1). Entries are shown simplified. {notation}"
        );
        let n = nfa.state_count();
        let mut section = section("Kleene's R(i,j,k)", introduction, Vec::new()).at_stage(
            "kleene",
            "R(i,j,k)",
            counted(n + 1, "table"),
        );
        if !self.is_seen {
            return Ok(section);
        } else if n > MAX_KLEENE {
            section.figures.push(too_many(nfa, MAX_KLEENE));
            return Ok(section);
        }
        let entries = KleeneTable::new(nfa, self.limits)?;
        let source = if self.is_page { self.add_source(&mut section, nfa)? } else { None };
        let numbering: Vec<String> =
            nfa.states().map(|state| format!("{} is {}", state.index() + 1, name(nfa, state))).collect();
        if let Some((_, caption)) = section.captions.last_mut() {
            *caption = format!("State {}", numbering.join(", "));
        }
        let mut before = Grid::default();
        for k in (0..=n).filter(|_| n > 0) {
            let mut grid =
                Grid::new([format!("R(i,j,{k})")].into_iter().chain((1..=n).map(|j| format!("j = {j}"))));
            for i in 1..=n {
                let row: Result<Vec<String>> =
                    (1..=n).map(|j| self.simplified(&entries.get(i, j, k)?)).collect();
                grid.rows.push([vec![format!("i = {i}")], row?].concat());
            }
            let (text, marked) = match k.checked_sub(1) {
                None => (
                    format!(
                        "k = 0: single moves, and {} on the diagonal. State {}.",
                        self.lambda,
                        numbering.join(", ")
                    ),
                    None,
                ),
                Some(index) => {
                    let example =
                        self.example(&before, &grid, k).unwrap_or_else(|| " No entry changes.".to_owned());
                    (
                        format!("k = {k}: paths may now pass through state {k}.{example}"),
                        Some(StateId::new(index)),
                    )
                }
            };
            before = grid.clone();
            let mut shown = showing(text, table(grid, n), marked.as_slice());
            shown.views.extend(source.map(|_| marking(marked.as_slice())));
            section.steps.push(shown);
        }
        let regex = self.result(&rijk_kleene::kleene(nfa, self.limits)?)?;
        step(
            &mut section,
            format!("The union of R(s,f,{n}) over the starts s and the finals f is {regex}"),
            &[],
        );
        if self.is_page {
            share_table(&mut section);
        }
        Ok(section)
    }
}
