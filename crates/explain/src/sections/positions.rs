//! The three constructions from the sets first, last and follow.

use rijk_automata::{Dfa, LambdaNfa, Result, StateId};
use rijk_formats::figures::{Grid, items};
use rijk_glushkov::Positions;
use rijk_parse::Regex;
use rijk_parse::terms::{Term, TermId};

use super::discovery::{Discovery, with_short_names};
use super::figures::{
    MAX_ROWS, MAX_STEPS, Narrator, counted, cut, mark, name, note_cut, section, showing, step, table,
};
use super::growth::{Built, grow};
use crate::document::{Figure, Section};

const SETS: &str = "Each letter of the expression is a position, numbered from the left. A word can begin at those of first, \
    end at those of last, and go on from p to those of follow(p).";

impl Narrator<'_> {
    pub(crate) fn glushkov(&self, regex: &Regex) -> Result<(Section, LambdaNfa)> {
        let nfa = LambdaNfa::from(rijk_glushkov::glushkov(regex, self.limits)?);
        let introduction = format!("{SETS} State qp means that p was just read, and q0 that nothing was.");
        let size = counted(nfa.state_count(), "state");
        let mut section = section("Glushkov's construction", introduction, self.figures(&nfa)?).at_stage(
            "glushkov",
            "Glushkov",
            size.clone(),
        );
        if self.is_seen {
            let own = section.figures.len();
            let positions = self.sets(&mut section, regex)?;
            with_rows(&mut section, own, 0);
            for state in nfa.states().take(MAX_STEPS) {
                let set = if state.index() == 0 {
                    "first".to_owned()
                } else {
                    format!("follow({})", state.index())
                };
                let next = positions.follow(state);
                let entering =
                    |&target: &StateId| format!("{} to {}", reads(&positions, target), name(&nfa, target));
                let moves = listed(next.iter().map(entering));
                let finality = if positions.is_last(state) { " It accepts." } else { "" };
                let text = format!(
                    "{set} = {}, so {} reads {moves}.{finality}",
                    numbers(next.iter().copied(), 0),
                    name(&nfa, state)
                );
                step(&mut section, text, &[state]);
                with_rows(&mut section, own, state.index() + 1);
            }
            note_cut(&mut section, nfa.state_count());
            self.conclude(&mut section, format!("The NFA has {size}: one for each position, and the start."));
        }
        Ok((section, nfa))
    }

    pub(crate) fn follow(&self, regex: &Regex) -> Result<(Section, LambdaNfa)> {
        let nfa = LambdaNfa::from(rijk_glushkov::follow(regex, self.limits)?);
        let introduction = format!(
            "{SETS} Position 0 stands before the word. Positions are one state if they have the same follow set, and all or none are last."
        );
        let size = counted(nfa.state_count(), "state");
        let mut section = section("The follow automaton", introduction, self.figures(&nfa)?).at_stage(
            "follow",
            "Follow",
            size.clone(),
        );
        if self.is_seen {
            let own = section.figures.len();
            let positions = self.sets(&mut section, regex)?;
            with_rows(&mut section, own, 0);
            let states = positions.follow_states();
            for state in nfa.states().take(MAX_STEPS) {
                let members: Vec<StateId> =
                    all(&positions).filter(|&position| states[position] == state).collect();
                let next = positions.follow(members[0]);
                let entering = |&target: &StateId| {
                    format!("{} to {}", reads(&positions, target), name(&nfa, states[target]))
                };
                let text = format!(
                    "{} = {} is followed by {}, and so reads {}.",
                    name(&nfa, state),
                    numbers(members.iter().copied(), 0),
                    numbers(next.iter().copied(), 0),
                    listed(next.iter().map(entering))
                );
                step(&mut section, text, &[state]);
                mark(&mut section, own, &members);
                with_rows(&mut section, own, state.index() + 1);
            }
            note_cut(&mut section, nfa.state_count());
            self.conclude(
                &mut section,
                format!("The NFA has {size}, where Glushkov's has {}.", positions.count() + 1),
            );
        }
        Ok((section, nfa))
    }

    pub(crate) fn followpos(&self, regex: &Regex) -> Result<(Section, Dfa)> {
        let dfa = with_short_names(&*rijk_glushkov::followpos(regex, self.limits)?);
        let introduction = format!(
            "{SETS} An end marker # follows those of last. A state is the set of positions that may be read next, and accepts if it has #. \
             It reads a to the union of follow(p) over its positions p that are an a."
        );
        let size = counted(dfa.state_count(), "state");
        let mut section = section("The followpos construction", introduction, Vec::new()).at_stage(
            "followpos",
            "Followpos",
            size.clone(),
        );
        if self.is_seen {
            let subsets = rijk_subset::subsets(
                &Positions::of(regex, self.limits)?.looking_ahead(),
                &self.limits.unobserved(),
            )?;
            let members = |state| {
                let (marker, others) = subsets.subset(state).split_at(usize::from(dfa.is_final(state)));
                let names = others
                    .iter()
                    .map(|position| position.index().to_string())
                    .chain(marker.iter().map(|_| "#".to_owned()));
                Ok(braced(names))
            };
            let discovery = Discovery { automaton: &dfa, heading: "positions", meaning: &members };
            section.figures = discovery.figures(self)?;
            let own = section.figures.len();
            self.sets(&mut section, regex)?;
            grow(&mut section, 0..own, |_| Built::Not);
            discovery.tell(self, &mut section, own, |section, state| {
                mark(section, own, &subsets.subset(state)[usize::from(dfa.is_final(state))..]);
            })?;
            self.conclude(&mut section, format!("Every set has its moves. The DFA has {size}."));
        }
        Ok((section, dfa))
    }

    /// Adds the table of the follow sets, and a step that finds the first and the last set of each part.
    fn sets(&self, section: &mut Section, regex: &Regex) -> Result<Positions> {
        let positions = Positions::of(regex, self.limits)?;
        let mut grid = Grid::new(["position", "reads", "follow", "last"]);
        for position in all(&positions).take(MAX_ROWS) {
            let is_last = if positions.is_last(position) { "yes" } else { "" };
            let follow = numbers(positions.follow(position).iter().copied(), 0);
            grid.rows.push(vec![
                position.index().to_string(),
                reads(&positions, position),
                follow,
                is_last.to_owned(),
            ]);
        }
        section.captions.push((section.figures.len(), "Positions".to_owned()));
        section.figures.extend(table(grid, positions.count() + 1));

        let mut parts = Grid::new(["part", "nullable", "first", "last"]);
        let mut fuel = MAX_ROWS;
        self.part_rows(regex, regex.root(), 0, &mut parts, &mut fuel)?;
        let note = (fuel == 0).then(|| Figure::Note("Some parts are left out.".to_owned()));
        let [first, last] = ends(&positions, 0);
        let text = format!(
            "From the inside out, first = {first} and last = {last}. In rs, each of first(s) follows each of last(r). In r*, each of first(r) does."
        );
        let mut shown = showing(text, table(parts, 0).into_iter().chain(note).collect(), &[]);
        shown.views.resize(section.figures.len(), Default::default());
        section.steps.push(shown);
        Ok(positions)
    }

    /// Adds a row for each operator in a part, whose positions come after `before` others. Gives their number.
    /// Each part takes some fuel, so the recursion is shallow.
    fn part_rows(
        &self,
        regex: &Regex,
        part: TermId,
        before: usize,
        grid: &mut Grid,
        fuel: &mut usize,
    ) -> Result<usize> {
        let term = &regex.terms()[part];
        if term.children().is_empty() || matches!(term, Term::Anchor { .. }) {
            return Ok(usize::from(term.symbols().is_some()));
        }
        let own = Regex::extract(regex.terms(), part, regex.alphabet());
        let positions = Positions::of(&own, self.limits)?;
        let mut inside = before;
        for &child in term.children().iter().filter(|_| positions.count() > 0) {
            *fuel = fuel.saturating_sub(usize::from(!regex.terms()[child].children().is_empty()));
            if *fuel > 0 {
                inside += self.part_rows(regex, child, inside, grid, fuel)?;
            }
        }
        let [first, last] = ends(&positions, before);
        let nullable = if positions.is_last(StateId::new(0)) { "yes" } else { "no" };
        grid.rows.push(vec![self.written(&own)?, nullable.to_owned(), first, last]);
        Ok(positions.count())
    }
}

/// Shows all states in the first `own` figures, and the moves of the first `done`.
fn with_rows(section: &mut Section, own: usize, done: usize) {
    grow(
        section,
        0..own,
        |state| if state < done { Built::Whole } else { Built::Bare { may_be_final: true } },
    );
}

fn all(positions: &Positions) -> impl Iterator<Item = StateId> + use<> {
    (0..=positions.count()).map(StateId::new)
}

/// The first and the last set.
fn ends(positions: &Positions, before: usize) -> [String; 2] {
    let last = all(positions).skip(1).filter(|&position| positions.is_last(position));
    [numbers(positions.follow(StateId::new(0)).iter().copied(), before), numbers(last, before)]
}

fn reads(positions: &Positions, position: StateId) -> String {
    cut(&items(&positions.symbols(position), 1).concat())
}

fn numbers(positions: impl Iterator<Item = StateId>, before: usize) -> String {
    braced(positions.map(|position| (before + position.index()).to_string()))
}

fn braced(members: impl Iterator<Item = String>) -> String {
    let members: Vec<String> = members.take(2 * MAX_ROWS).collect();
    if members.is_empty() { "∅".to_owned() } else { cut(&format!("{{{}}}", members.join(","))) }
}

/// Some moves, each once.
fn listed(items: impl Iterator<Item = String>) -> String {
    let mut list: Vec<String> = Vec::new();
    for item in items.take(MAX_ROWS) {
        list.extend((!list.contains(&item)).then_some(item));
    }
    if list.is_empty() { "nothing".to_owned() } else { list.join("; ") }
}
