//! Which sections an explanation has.

use std::str::FromStr;

use crate::document::Document;
use rijk_automata::{Error, LambdaNfa, Limits, Result};
use rijk_parse::Regex;
use rijk_parse::Syntax;
use rijk_thompson::Input;

use crate::render::{Medium, render};

use crate::sections::{Narrator, cut};
use rijk_lambda::LambdaForm;
use rijk_thompson::Source;

/// A part of an explanation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The expression's tree.
    Tree,
    /// Thompson's fragments.
    Thompson,
    /// The λ-closures, and λ-elimination.
    Lambda,
    /// The subset table, row by row.
    Subsets,
    /// The splits of minimization.
    Minimize,
    /// The expression automaton after each removal.
    Eliminate,
    /// The table of R(i,j,k) for each k.
    Kleene,
}

impl Topic {
    /// Every topic, in the order in which they are explained.
    pub const ALL: &[Topic] = &[
        Topic::Tree,
        Topic::Thompson,
        Topic::Lambda,
        Topic::Subsets,
        Topic::Minimize,
        Topic::Eliminate,
        Topic::Kleene,
    ];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Topic::Tree => "tree",
            Topic::Thompson => "thompson",
            Topic::Lambda => "lambda",
            Topic::Subsets => "subsets",
            Topic::Minimize => "minimize",
            Topic::Eliminate => "eliminate",
            Topic::Kleene => "kleene",
        }
    }
}

impl FromStr for Topic {
    type Err = Error;
    fn from_str(name: &str) -> Result<Topic> {
        Error::choose("stage", name, Topic::ALL, Topic::name)
    }
}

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
    /// Explains every topic, writes λ, and lays pictures out by itself.
    pub fn new(medium: Medium) -> Explainer {
        let (form, order, title) = Default::default();
        Explainer { medium, topics: Topic::ALL.to_vec(), form, order, title, epsilon: false, graphviz: false }
    }

    /// Explains only these topics.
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
        let (input, limits) = (input.into(), &limits.started());
        let wants = |topic| self.topics.contains(&topic);
        let narrator = self.narrator(input, limits);
        let mut document =
            Document { title: self.title.clone().unwrap_or_else(|| name_of(input)), ..Document::default() };
        let sections = &mut document.sections;
        let mut from_regex = |regex: &Regex| {
            sections.extend(wants(Topic::Tree).then(|| narrator.tree(regex)));
            sections.extend(wants(Topic::Thompson).then(|| narrator.thompson(regex)).transpose()?);
            rijk_thompson::thompson(regex, limits)
        };
        let nfa = match input.source() {
            Source::Pattern(pattern) => from_regex(&rijk_parse::parse(pattern, limits)?)?,
            Source::Regex(regex) => from_regex(regex)?,
            Source::Automaton(nfa) => {
                nfa.graph_within(limits)?;
                sections.push(narrator.automaton_section(nfa)?);
                nfa.clone()
            }
        };
        document.runners.extend(narrator.runner("The automaton", &nfa)?);
        if wants(Topic::Lambda) {
            sections.extend(narrator.lambda(&nfa, self.form)?);
        }
        let (mut back_from, goes_back) = (nfa.clone(), wants(Topic::Eliminate) || wants(Topic::Kleene));
        let is_pattern = !matches!(input.source(), Source::Automaton(_));
        if wants(Topic::Subsets) || wants(Topic::Minimize) || goes_back && is_pattern {
            let (subsets, dfa) = narrator.subsets(&nfa)?;
            sections.extend(wants(Topic::Subsets).then_some(subsets));
            let (splits, minimal) = narrator.minimize(&dfa)?;
            sections.extend(wants(Topic::Minimize).then_some(splits));
            document.runners.extend(narrator.runner("Its minimal DFA", &minimal)?);
            back_from = if is_pattern { minimal.into() } else { back_from };
        }
        sections.extend(
            wants(Topic::Eliminate).then(|| narrator.eliminate(&back_from, &self.order)).transpose()?,
        );
        sections.extend(wants(Topic::Kleene).then(|| narrator.kleene(&back_from)).transpose()?);
        if sections.is_empty() {
            return Err(Error::input("there is no stage to explain"));
        }
        render(&document, self.medium, self.graphviz, limits)
    }

    /// Shows why two patterns or automata are equal, or runs a shortest word that differs through both.
    pub fn compare<'a, 'b>(
        &self,
        a: impl Into<Input<'a>>,
        b: impl Into<Input<'b>>,
        limits: &Limits,
    ) -> Result<String> {
        let (a, b, limits) = (a.into(), b.into(), &limits.started());
        let title = self.title.clone().unwrap_or_else(|| format!("{} and {}", name_of(a), name_of(b)));
        let document =
            self.narrator(a, limits).comparison(title, [&*a.automaton(limits)?, &*b.automaton(limits)?])?;
        render(&document, self.medium, self.graphviz, limits)
    }

    fn narrator<'a>(&self, input: Input, limits: &'a Limits) -> Narrator<'a> {
        let is_small = |nfa: &LambdaNfa| nfa.alphabet().has_names() || nfa.alphabet().len() <= 16;
        let syntax = match input.source() {
            Source::Pattern(pattern) if pattern.parts().1 == Syntax::Textbook => Syntax::Textbook,
            Source::Automaton(nfa) if is_small(nfa) => Syntax::Textbook,
            Source::Regex(regex) if regex.alphabet().has_names() => Syntax::Textbook,
            _ => Syntax::Rust,
        };
        Narrator {
            limits,
            syntax,
            lambda: if self.epsilon { 'ε' } else { 'λ' },
            draws: self.medium != Medium::Text,
        }
    }
}

fn name_of(input: Input) -> String {
    match input.source() {
        Source::Pattern(pattern) => cut(pattern.parts().0),
        Source::Regex(regex) => cut(&regex.to_string()),
        Source::Automaton(nfa) => format!("an automaton of {} states", nfa.state_count()),
    }
}
