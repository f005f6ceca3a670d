//! Moore's rounds, the triangle of pairs, and the double reversal.

use rijk_automata::{Dfa, LambdaNfa, Result, StateId};
use rijk_formats::figures::{Grid, columns, items};
use rijk_minimize::MarkedPairs;

use super::discovery::with_short_names;
use super::figures::{
    MAX_STEPS, Narrator, counted, cut, name, note_cut, section, set, showing, step, table, too_many,
};
use super::growth::share_table;
use crate::document::Section;

/// Past these sizes, the triangle outgrows any page, and the DFA of the reverse any reader.
const MAX_PAIRED: usize = 22;
const MAX_REVERSED: usize = 1 << 12;

/// A step lists this many blocks, or gives the reasons of this many pairs.
const MAX_LISTED: usize = 12;

/// Each takes a trim DFA, and the minimal one that all methods end with.
impl Narrator<'_> {
    pub(crate) fn moore(&self, dfa: &Dfa, minimal: &Dfa) -> Result<Section> {
        let introduction = "After round k, states are in one block if no word of up to k symbols tells them apart. \
            They stay together if each symbol leads them into one block. A missing move leads to the dead state ∅. \
            Unreachable states, and those that lead to no final state, are dropped first.";
        let mut section = ending_in(
            minimal,
            section("Moore's algorithm", introduction, self.figures(dfa)?),
            "moore",
            "Moore",
        );
        if !self.is_seen {
            return Ok(section);
        }
        let mut rounds: Vec<Vec<usize>> = Vec::new();
        let mut count = 0;
        rijk_minimize::moore_observed(dfa, self.limits, |blocks| {
            count += 1;
            rounds.extend((count <= MAX_STEPS).then(|| blocks.collect()));
        })?;
        let dead = (!dfa.is_complete()).then_some("∅");
        for (round, blocks) in rounds.iter().enumerate() {
            let members = |block| {
                let states =
                    dfa.states().filter(|&state| blocks[state] == block).map(|state| name(dfa, state));
                let names: Vec<String> =
                    states.take(MAX_STEPS).chain(dead.filter(|_| block == 0).map(str::to_owned)).collect();
                (!names.is_empty()).then(|| cut(&format!("{{{}}}", names.join(","))))
            };
            let last = blocks.iter().copied().max().unwrap_or(0);
            let listed: Vec<String> = (0..=last.min(MAX_LISTED)).filter_map(members).collect();
            let more = if last > MAX_LISTED { " …" } else { "" };
            let what = if round == 0 { "parts the final states from the others" } else { "gives" };
            step(&mut section, format!("Round {round} {what}: {}{more}", listed.join(" ")), &[]);
            self.colour(&mut section, blocks);
        }
        note_cut(&mut section, count);
        self.show_result(
            &mut section,
            format!("Round {count} splits nothing, so each block is a state."),
            minimal,
        )?;
        Ok(section)
    }

    pub(crate) fn pairs(&self, dfa: &Dfa, minimal: &Dfa) -> Result<Section> {
        let introduction = "Round 0 marks each pair of a final and another state. Each later round marks the pairs that some symbol \
            leads to a marked one. A cell has its round, and = if it stays unmarked. A missing move leads to the dead state ∅. \
            Unreachable states, and those that lead to no final state, are dropped first.";
        let mut section = ending_in(
            minimal,
            section("The table of marked pairs", introduction, Vec::new()),
            "pairs",
            "Marked pairs",
        );
        if !self.is_seen {
            return Ok(section);
        } else if dfa.state_count() > MAX_PAIRED {
            section.figures.push(too_many(dfa, MAX_PAIRED));
            return Ok(section);
        }
        section.figures = self.figures(dfa)?;
        let triangle = Triangle::of(dfa, MarkedPairs::of(dfa, self.limits)?);
        let last = triangle.pairs().filter_map(|[p, q]| triangle.marks.round(p, q)).max();
        for round in last.into_iter().flat_map(|last| 0..=last) {
            let marked: Vec<_> =
                triangle.pairs().filter(|&[p, q]| triangle.marks.round(p, q) == Some(round)).collect();
            let reasons: String =
                marked.iter().take(MAX_LISTED).filter_map(|&pair| triangle.reason(pair, round)).collect();
            let more =
                if round > 0 && marked.len() > MAX_LISTED { " The others go the same way." } else { "" };
            let text = format!("Round {round} marks {}.{reasons}{more}", counted(marked.len(), "pair"));
            section.steps.push(showing(text, table(triangle.grid(round, Some(round) == last), 0), &[]));
        }
        let unmarked = triangle.pairs().filter(|&[p, q]| triangle.marks.round(p, q).is_none());
        let unmarked: Vec<String> = unmarked.map(|pair| set(dfa, &pair)).collect();
        let text = match unmarked.is_empty() {
            true => "Every pair is marked, so no states are merged.".to_owned(),
            false => format!("No more is marked. These are merged: {}.", cut(&unmarked.join(" "))),
        };
        if self.is_page {
            share_table(&mut section);
        }
        self.show_result(&mut section, text, minimal)?;
        Ok(section)
    }

    pub(crate) fn reversal(&self, dfa: &Dfa, minimal: &Dfa) -> Result<Section> {
        let introduction = "The subset construction gives a minimal DFA when it starts from the reverse of a DFA whose states are all \
            reachable. So reverse and determinize, and then do both again.";
        let mut section = ending_in(
            minimal,
            section("Double reversal", introduction, Vec::new()),
            "reversal",
            "Double reversal",
        );
        let mut current = dfa.clone();
        for result in ["the minimal DFA of the reversed language", "the minimal DFA"]
            .into_iter()
            .filter(|_| self.is_seen)
        {
            let reversed = LambdaNfa::from_graph(current.graph().reverse());
            let text = "Turn each move round, and swap the starts with the final states.".to_owned();
            section.steps.push(showing(text, self.figures(&reversed)?, &[]));
            let most = MAX_REVERSED.max(minimal.state_count());
            let Some(subsets) =
                self.limits.attempt(most, usize::MAX, |limits| rijk_subset::subsets(&reversed, limits))?
            else {
                step(&mut section, format!("The steps are cut: this has more than {most} subsets."), &[]);
                break;
            };
            current = with_short_names(subsets.dfa());
            let members =
                |state| format!("{} = {}", name(&current, state), set(&reversed, subsets.subset(state)));
            let listed: Vec<String> = current.states().take(MAX_LISTED).map(members).collect();
            let more = if current.state_count() > MAX_LISTED { ", …" } else { "" };
            let size = counted(current.state_count(), "state");
            let text = format!("Its subsets are {result}, with {size}: {}{more}", listed.join(", "));
            section.steps.push(showing(text, self.figures(&current)?, &[]));
        }
        Ok(section)
    }

    fn show_result(&self, section: &mut Section, text: String, minimal: &Dfa) -> Result<()> {
        let text =
            format!("{text} The minimal DFA has {}, without ∅.", counted(minimal.state_count(), "state"));
        let mut last = showing(text, self.figures(minimal)?, &[]);
        last.views.resize(section.figures.len(), Default::default());
        section.steps.push(last);
        Ok(())
    }
}

fn ending_in(minimal: &Dfa, section: Section, key: &'static str, name: &str) -> Section {
    section.at_stage(key, name, counted(minimal.state_count(), "state"))
}

struct Triangle<'a> {
    dfa: &'a Dfa,
    marks: MarkedPairs,
    /// With the dead state, if a move is missing.
    states: Vec<StateId>,
}

impl<'a> Triangle<'a> {
    fn of(dfa: &'a Dfa, marks: MarkedPairs) -> Triangle<'a> {
        let count = dfa.state_count() + usize::from(!dfa.is_complete());
        Triangle { dfa, marks, states: (0..count).map(StateId::new).collect() }
    }

    fn dead(&self) -> StateId {
        StateId::new(self.dfa.state_count())
    }

    fn name(&self, state: StateId) -> String {
        if state == self.dead() { "∅".to_owned() } else { name(self.dfa, state) }
    }

    fn pairs(&self) -> impl Iterator<Item = [StateId; 2]> + '_ {
        self.states.iter().flat_map(|&q| self.states[..q.index()].iter().map(move |&p| [p, q]))
    }

    /// The symbol that leads a pair to one of the round before.
    fn reason(&self, pair: [StateId; 2], round: usize) -> Option<String> {
        let before = round.checked_sub(1)?;
        columns(self.dfa).into_iter().find_map(|(symbols, class)| {
            let next = |state| {
                (state != self.dead())
                    .then(|| self.dfa.next_by_class(state, class))
                    .flatten()
                    .unwrap_or(self.dead())
            };
            let targets = pair.map(next);
            let [from, to] = [pair, targets].map(|[p, q]| format!("({}, {})", self.name(p), self.name(q)));
            (self.marks.round(targets[0], targets[1]) == Some(before))
                .then(|| format!(" {from} reads {} to {to}.", items(&symbols, 1).concat()))
        })
    }

    fn grid(&self, round: usize, is_last: bool) -> Grid {
        let headings = self.states[..self.states.len() - 1].iter().map(|&state| self.name(state));
        let mut grid = Grid::new([String::new()].into_iter().chain(headings));
        for &q in &self.states[1..] {
            let cell = |&p: &StateId| match self.marks.round(p, q) {
                Some(own) if own <= round && p < q => own.to_string(),
                None if is_last && p < q => "=".to_owned(),
                _ => String::new(),
            };
            let cells = self.states[..self.states.len() - 1].iter().map(cell);
            grid.rows.push([self.name(q)].into_iter().chain(cells).collect());
        }
        grid
    }
}
