//! What all sections share: notation, and figures cut to a size that can be read.

use std::collections::BTreeSet;

use crate::document::{Document, Figure, Section, Stage, Step, View};
use rijk_automata::{Alphabet, ErrorKind, LambdaNfa, Limits, Result, StateId, Word};
use rijk_draw::Diagram;
use rijk_formats::figures::{Grid, transition_grid};
use rijk_parse::terms::TermId;
use rijk_parse::{Regex, Syntax};

pub(super) const MAX_ROWS: usize = 48;
pub(super) const MAX_STEPS: usize = 48;
const MAX_COLUMNS: usize = 24;
const MAX_CHARACTERS: usize = 100;

#[derive(Clone, Copy)]
pub(crate) struct Narrator<'a> {
    pub limits: &'a Limits,
    pub syntax: Syntax,
    pub lambda: char,
    pub draws: bool,
    /// Whether the reader sees one step at a time, so that figures can grow.
    pub is_page: bool,
    /// If false, only the stage's result and its size are wanted, and no figure or step.
    pub is_seen: bool,
}

/// At most a line's worth of `text`, with control characters escaped.
pub(crate) fn cut(text: &str) -> String {
    cut_at(text, MAX_CHARACTERS)
}

fn cut_at(text: &str, most: usize) -> String {
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    text.chars().take(most).map(visible).chain(text.chars().nth(most).map(|_| "…".to_owned())).collect()
}

pub(super) fn indices(states: &[StateId]) -> Vec<usize> {
    states.iter().map(|state| state.index()).collect()
}

pub(super) fn name(nfa: &LambdaNfa, state: StateId) -> String {
    cut(&nfa.state_name(state))
}

pub(super) fn set(nfa: &LambdaNfa, states: &[StateId]) -> String {
    if states.is_empty() {
        "∅".to_owned()
    } else {
        cut(&nfa.graph().set_name(&states[..states.len().min(MAX_CHARACTERS)]))
    }
}

/// A table, and a note if only its first rows or columns are shown.
pub(super) fn table(mut grid: Grid, all_rows: usize) -> Vec<Figure> {
    let all_columns = grid.header.len();
    grid.rows.truncate(MAX_ROWS);
    grid.rows.iter_mut().chain([&mut grid.header]).for_each(|line| line.truncate(MAX_COLUMNS));
    let (rows, columns) = (grid.rows.len(), grid.header.len());
    let note = (rows < all_rows || columns < all_columns).then(|| {
        Figure::Note(format!(
            "This table is cut: it shows {rows} of {all_rows} rows and {columns} of {all_columns} columns."
        ))
    });
    [Figure::Table(grid.map(cut))].into_iter().chain(note).collect()
}

pub(super) fn section(title: &str, introduction: impl Into<String>, figures: Vec<Figure>) -> Section {
    Section { title: title.to_owned(), introduction: introduction.into(), figures, ..Section::default() }
}

impl Section {
    /// That of a method which cannot take the input.
    pub(crate) fn refusal(key: &'static str, name: &str, reason: &str) -> Section {
        let mut letters = reason.chars();
        let sentence: String =
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
        section(name, sentence + ".", Vec::new()).at_stage(key, name, "does not apply".to_owned())
    }

    pub(super) fn at_stage(self, key: &'static str, name: &str, size: String) -> Section {
        Section { stage: Stage { key, name: name.to_owned(), size }, ..self }
    }
}

pub(super) fn counted(count: usize, unit: &str) -> String {
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}

/// Whether a reader sees that moves are missing. All the Unicode that a pattern never reads does not count.
pub(super) fn is_partial(dfa: &LambdaNfa) -> bool {
    if *dfa.alphabet() != Alphabet::unicode() {
        return !dfa.is_complete();
    }
    let graph = dfa.graph();
    let read = |state| graph.class_moves(state).map(|(class, _)| class).collect::<BTreeSet<_>>();
    let first = graph.states().next().map(read);
    graph.states().any(|state| Some(read(state)) != first)
}

pub(super) fn marking(states: &[StateId]) -> View {
    View { marks: indices(states), ..View::default() }
}

/// A step that marks the same states in every figure of its section.
pub(super) fn step(section: &mut Section, text: String, states: &[StateId]) {
    let views = vec![marking(states); section.figures.len()];
    section.steps.push(Step { text, views, ..Step::default() });
}

/// Marks other states in one figure, at the last step.
pub(super) fn mark(section: &mut Section, figure: usize, states: &[StateId]) {
    if let Some(view) = section.steps.last_mut().and_then(|step| step.views.get_mut(figure)) {
        view.marks = indices(states);
    }
}

/// Says so if a section has shown fewer than `all` steps.
pub(super) fn note_cut(section: &mut Section, all: usize) {
    if all > MAX_STEPS {
        step(section, format!("The list is cut here: {} more steps go the same way.", all - MAX_STEPS), &[]);
    }
}

/// A step with figures of its own.
pub(super) fn showing(text: String, figures: Vec<Figure>, marked: &[StateId]) -> Step {
    let figures = figures.into_iter().map(|figure| (figure, marking(marked))).collect();
    Step { text, figures, ..Step::default() }
}

impl Narrator<'_> {
    /// Ends a section of a page with all its figures whole.
    pub fn conclude(&self, section: &mut Section, text: String) {
        if self.is_page {
            step(section, text, &[]);
        }
    }

    /// Adds the picture of the automaton that a stage starts from, and gives its index.
    pub fn add_source(&self, section: &mut Section, nfa: &LambdaNfa) -> Result<Option<usize>> {
        let Some(picture) = self.picture_of(nfa)? else { return Ok(None) };
        section.captions.push((section.figures.len(), "Made from".to_owned()));
        section.figures.push(picture);
        Ok(Some(section.figures.len() - 1))
    }

    /// The section of a stage that has nothing to do. A page shows the automaton all the same.
    pub fn idle(&self, title: &str, reason: String, nfa: &LambdaNfa) -> Result<Section> {
        Ok(section(title, reason, if self.is_page { self.figures(nfa)? } else { Vec::new() }))
    }

    /// An automaton as a picture, if it is small enough, and as a table.
    pub fn figures(&self, nfa: &LambdaNfa) -> Result<Vec<Figure>> {
        if !self.is_seen {
            return Ok(Vec::new());
        } else if nfa.state_count() == 0 {
            return Ok(vec![Figure::Note("No word is accepted, so no state is left.".to_owned())]);
        }
        Ok(self.drawing(nfa)?.into_iter().chain(self.table_of(nfa)?).collect())
    }

    /// The picture alone, unless there is none.
    pub fn picture_of(&self, nfa: &LambdaNfa) -> Result<Option<Figure>> {
        Ok(self.drawing(nfa)?.filter(|figure| matches!(figure, Figure::Picture(_))))
    }

    /// The picture, or a note that it would be too large.
    fn drawing(&self, nfa: &LambdaNfa) -> Result<Option<Figure>> {
        if !self.draws || !self.is_seen || nfa.state_count() == 0 {
            return Ok(None);
        }
        Ok(Some(picture(rijk_formats::figures::diagram(nfa, self.lambda, &self.limits.meter("explaining"))?)))
    }

    pub fn table_of(&self, nfa: &LambdaNfa) -> Result<Vec<Figure>> {
        Ok(table(
            transition_grid(nfa, self.lambda, MAX_ROWS, &self.limits.meter("explaining"))?,
            nfa.state_count(),
        ))
    }

    pub fn automaton_section(&self, nfa: &LambdaNfa) -> Result<Section> {
        Ok(section(
            "The automaton",
            "An arrow marks a start state, and a star or a double circle a final one.",
            self.figures(nfa)?,
        )
        .at_stage("automaton", "Automaton", counted(nfa.state_count(), "state")))
    }

    /// Gives figures to the runners of a page: those of all stages, or `only` of one.
    pub fn with_runner_figures(&self, mut document: Document, only: Option<&str>) -> Result<Document> {
        let shown = document
            .sections
            .iter()
            .filter(|section| self.is_page && only.is_none_or(|key| key == section.stage.key));
        for index in shown.flat_map(|section| &section.runners).collect::<BTreeSet<_>>() {
            let runner = &mut document.runners[*index];
            runner.figures = self.figures(&runner.automaton)?;
        }
        Ok(document)
    }

    pub fn part(&self, regex: &Regex, term: TermId) -> Result<String> {
        self.written(&Regex::extract(regex.terms(), term, regex.alphabet()))
    }

    /// A regex as it is. What the notation cannot write is shown as `…`.
    pub fn written(&self, regex: &Regex) -> Result<String> {
        self.written_within(regex, MAX_CHARACTERS)
    }

    /// What a method ends with. It is simplified, and whole unless it would fill many pages.
    pub fn result(&self, regex: &Regex) -> Result<String> {
        const MOST: usize = 100_000;
        self.written_within(&rijk_simplify::simplify(regex, self.syntax, &self.limits.unobserved())?, MOST)
    }

    /// The sign for union, and a sentence on the signs for repetition.
    pub fn notation(&self) -> (char, &'static str) {
        match self.syntax {
            Syntax::Textbook => ('+', "Here + is union, ^+ is one or more times, and ^2 is twice."),
            _ => ('|', "Here | is union, and + is one or more times."),
        }
    }

    fn written_within(&self, regex: &Regex, most: usize) -> Result<String> {
        let text = match regex.root() {
            TermId::NOTHING => return Ok("∅".to_owned()),
            TermId::LAMBDA => return Ok(self.lambda.to_string()),
            _ => match rijk_parse::print_brief(regex, self.syntax, most, self.limits) {
                Err(error) if error.kind() == ErrorKind::Unsupported => "…".to_owned(),
                printed => printed?,
            },
        };
        if self.syntax != Syntax::Textbook {
            return Ok(cut_at(&text, most));
        }
        let mut is_quoted = false;
        let spell = |c: char| {
            let was_quoted = std::mem::replace(&mut is_quoted, false);
            is_quoted = c == '\\' && !was_quoted;
            if c == 'λ' && !was_quoted { self.lambda } else { c }
        };
        Ok(cut_at(&text.chars().map(spell).collect::<String>(), most))
    }

    pub fn simplified(&self, regex: &Regex) -> Result<String> {
        self.written(&rijk_simplify::simplify(regex, self.syntax, &self.limits.unobserved())?)
    }

    pub fn word(&self, word: &Word) -> String {
        if word.is_empty() { self.lambda.to_string() } else { cut(&word.to_string()) }
    }
}

pub(super) fn picture(diagram: Diagram) -> Figure {
    match diagram.check_size() {
        Ok(()) => Figure::Picture(diagram),
        Err(error) => Figure::Note(format!("There is no picture: {error}.")),
    }
}

pub(super) fn too_many(nfa: &LambdaNfa, most: usize) -> Figure {
    Figure::Note(format!(
        "The steps are cut: they are shown for up to {most} states, and there are {}.",
        nfa.state_count()
    ))
}
