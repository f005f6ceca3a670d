//! The settings of an explanation, and the forms in which it is given.

use rijk_automata::{LambdaNfa, Limits, Result};
use rijk_lambda::LambdaForm;
use rijk_parse::Syntax;
use rijk_thompson::{Input, Source};

use crate::Topic;
use crate::document::Document;
use crate::outline::Outline;
use crate::render::{Medium, html, render};
use crate::sections::{Narrator, cut};

/// Writes explanations. Long tables and long lists of steps are cut, with a note that says so.
#[derive(Clone, Debug)]
pub struct Explainer {
    medium: Medium,
    topics: Vec<Topic>,
    form: LambdaForm,
    order: Vec<String>,
    title: Option<String>,
    epsilon: bool,
    graphviz: bool,
}

impl Explainer {
    /// Explains the [usual topics](Topic::USUAL), writes λ, and lays pictures out by itself.
    pub fn new(medium: Medium) -> Explainer {
        let (form, order, title) = Default::default();
        Explainer {
            medium,
            topics: Topic::USUAL.to_vec(),
            form,
            order,
            title,
            epsilon: false,
            graphviz: false,
        }
    }

    /// Explains only these topics. A stage starts from the result of the first method of the one before.
    #[must_use]
    pub fn topics(self, topics: impl IntoIterator<Item = Topic>) -> Explainer {
        Explainer { topics: topics.into_iter().collect(), ..self }
    }

    /// Shows this form of λ-elimination.
    #[must_use]
    pub fn lambda_form(self, form: LambdaForm) -> Explainer {
        Explainer { form, ..self }
    }

    /// Eliminates the states with these names first.
    #[must_use]
    pub fn order(self, names: impl IntoIterator<Item = impl Into<String>>) -> Explainer {
        Explainer { order: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Gives the explanation a heading. Otherwise it is the pattern.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Explainer {
        Explainer { title: Some(title.into()), ..self }
    }

    /// If true, the empty word is written ε.
    #[must_use]
    pub fn epsilon(self, epsilon: bool) -> Explainer {
        Explainer { epsilon, ..self }
    }

    /// If true, pictures are laid out by Graphviz when its `dot` is on the `PATH`.
    #[must_use]
    pub fn graphviz(self, graphviz: bool) -> Explainer {
        Explainer { graphviz, ..self }
    }

    /// Follows a pattern or an automaton through the stages, and back to a regex. The way back starts
    /// from a pattern's minimal DFA, or from the automaton as it was given.
    pub fn explain<'a>(&self, input: impl Into<Input<'a>>, limits: &Limits) -> Result<String> {
        let limits = &limits.started();
        render(&self.document(input.into(), None, limits)?, self.medium, self.graphviz, limits)
    }

    /// Shows why two patterns or automata are equal, or runs a shortest word that differs through both.
    pub fn compare<'a, 'b>(
        &self,
        a: impl Into<Input<'a>>,
        b: impl Into<Input<'b>>,
        limits: &Limits,
    ) -> Result<String> {
        let limits = &limits.started();
        render(&self.comparison(a.into(), b.into(), limits)?, self.medium, self.graphviz, limits)
    }
}

/// For a page that shows one stage at a time, as the playground does.
///
/// A stage is named by the `data-stage` of its button in the markup: the [name of a topic](Topic::name),
/// `closures`, or `automaton` for an automaton as it was given.
impl Explainer {
    /// The pipeline and the steps of one stage, as markup for the viewer's script. The first stage stands
    /// in for one that is not there.
    pub fn stage_markup(&self, input: Input, stage: &str, limits: &Limits) -> Result<String> {
        let document = self.document(input, Some(stage), limits)?;
        match document.sections.iter().any(|section| section.stage.key == stage) {
            true => html::markup(&document, Some(stage), false, limits),
            false => self.stage_markup(input, document.sections[0].stage.key, limits),
        }
    }

    /// As [`compare`](Self::compare), as markup for the viewer's script.
    pub fn comparison_markup(&self, a: Input, b: Input, limits: &Limits) -> Result<String> {
        html::markup(&self.comparison(a, b, limits)?, None, false, limits)
    }

    /// The automaton that a stage shows. The first stage stands in for one that is not there.
    pub fn stage_automaton(&self, input: Input, stage: &str, limits: &Limits) -> Result<LambdaNfa> {
        let mut document = self.document(input, Some(""), limits)?;
        let section = document.sections.iter().find(|section| section.stage.key == stage);
        let index = section.unwrap_or(&document.sections[0]).runners[0];
        Ok(document.runners.swap_remove(index).automaton)
    }
}

impl Explainer {
    /// With steps for all sections, or `only` for one.
    fn document(&self, input: Input, only: Option<&str>, limits: &Limits) -> Result<Document> {
        let narrator = self.narrator(input, limits);
        let outline = Outline {
            topics: &self.topics,
            form: self.form,
            order: &self.order,
            narrator,
            only,
            document: Document::default(),
        };
        let title = self.title.clone().unwrap_or_else(|| name_of(input));
        narrator.with_runner_figures(Document { title, ..outline.follow(input)? }, only)
    }

    fn comparison(&self, a: Input, b: Input, limits: &Limits) -> Result<Document> {
        let title = self.title.clone().unwrap_or_else(|| format!("{} and {}", name_of(a), name_of(b)));
        let narrator = self.narrator(a, limits);
        narrator.with_runner_figures(
            narrator.comparison(title, [&*a.automaton(limits)?, &*b.automaton(limits)?])?,
            None,
        )
    }

    fn narrator<'a>(&self, input: Input, limits: &'a Limits) -> Narrator<'a> {
        let is_small = |nfa: &LambdaNfa| nfa.alphabet().has_names() || nfa.alphabet().len() <= 16;
        let syntax = match input.source() {
            Source::Pattern(pattern) if pattern.effective_syntax() == Ok(Syntax::Textbook) => {
                Syntax::Textbook
            }
            Source::Automaton(nfa) if is_small(nfa) => Syntax::Textbook,
            Source::Regex(regex) if regex.alphabet().has_names() => Syntax::Textbook,
            _ => Syntax::Rust,
        };
        Narrator {
            limits,
            syntax,
            lambda: if self.epsilon { 'ε' } else { 'λ' },
            draws: self.medium != Medium::Text,
            is_page: self.medium == Medium::Html,
            is_seen: true,
        }
    }
}

fn name_of(input: Input) -> String {
    match input.source() {
        Source::Pattern(pattern) => cut(pattern.text()),
        Source::Regex(regex) => cut(&regex.to_string()),
        Source::Automaton(nfa) => format!("an automaton of {} states", nfa.state_count()),
    }
}
