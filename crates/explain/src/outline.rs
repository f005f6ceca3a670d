//! Which sections an explanation has, and which automaton each starts from.

use rijk_automata::{Dfa, Error, ErrorKind, LambdaNfa, Result};
use rijk_lambda::LambdaForm;
use rijk_parse::{Regex, SourceMap};
use rijk_thompson::{Input, Source};

use crate::Topic;
use crate::document::{Document, Runner, Section};
use crate::sections::Narrator;

/// The methods that give an NFA, and those that give a DFA straight from a regex. Each has its name in a page's pipeline.
const TO_NFA: [(Topic, &str); 4] = [
    (Topic::Thompson, "Thompson"),
    (Topic::Glushkov, "Glushkov"),
    (Topic::Follow, "Follow"),
    (Topic::Antimirov, "Antimirov"),
];
const TO_DFA: [(Topic, &str); 2] = [(Topic::Brzozowski, "Derivatives"), (Topic::Followpos, "Followpos")];

const MINIMIZERS: [Topic; 4] = [Topic::Minimize, Topic::Moore, Topic::Pairs, Topic::Reversal];
const WAYS_BACK: [Topic; 3] = [Topic::Eliminate, Topic::Arden, Topic::Kleene];

/// The runner of the first automaton. A section with no result of its own has that one.
const FIRST_RUNNER: usize = 0;

pub(crate) struct Outline<'a> {
    pub topics: &'a [Topic],
    pub form: LambdaForm,
    pub order: &'a [String],
    pub narrator: Narrator<'a>,
    /// The only stage that gets its steps, if not all do.
    pub only: Option<&'a str>,
    pub document: Document,
}

impl<'a> Outline<'a> {
    /// Takes an input through the stages.
    pub fn follow(mut self, input: Input) -> Result<Document> {
        let limits = self.narrator.limits;
        let (parsed, map) = match input.source() {
            Source::Pattern(pattern) if self.narrator.is_page => {
                let (regex, map) = pattern.trace(limits)?;
                (Some(regex), Some((pattern.text(), map)))
            }
            Source::Pattern(pattern) => (Some(rijk_parse::parse(pattern, limits)?), None),
            _ => (None, None),
        };
        let regex = if let Source::Regex(regex) = input.source() { Some(regex) } else { parsed.as_ref() };
        let nfa = match regex {
            Some(regex) => self.nfas(regex, map.as_ref().map(|(text, map)| (*text, map)))?,
            None => self.given(&*input.automaton(limits)?)?,
        };
        if self.wants(Topic::Lambda) && !regex.is_some_and(Regex::is_extended) {
            self.lambda(&nfa)?;
        }
        let needs_minimal = self.wants_any(&MINIMIZERS) || self.wants_any(&WAYS_BACK) && regex.is_some();
        let minimal = match self.dfas(regex, &nfa, needs_minimal)? {
            Some(dfa) if needs_minimal => Some(self.minimal(&dfa)?),
            _ => None,
        };
        match minimal.filter(|_| regex.is_some()) {
            Some((minimal, runner)) => self.ways_back(&minimal, runner, "the minimal DFA")?,
            None => self.ways_back(&nfa, FIRST_RUNNER, "the automaton as it was given")?,
        }
        if self.document.sections.is_empty() {
            return Err(Error::input("there is no stage to explain"));
        }
        Ok(self.document)
    }

    fn given(&mut self, nfa: &LambdaNfa) -> Result<LambdaNfa> {
        nfa.graph_within(self.narrator.limits)?;
        self.add_result(self.at("automaton").automaton_section(nfa)?, "The automaton", nfa);
        for &(topic, name) in &TO_NFA[1..] {
            self.refuse_automaton(topic, name);
        }
        Ok(nfa.clone())
    }

    /// The result of the first method that takes the regex.
    fn nfas(&mut self, regex: &Regex, written: Option<(&str, &SourceMap)>) -> Result<LambdaNfa> {
        let limits = self.narrator.limits;
        if self.wants(Topic::Tree) {
            self.add(self.at("tree").tree(regex, written), FIRST_RUNNER);
        }
        let mut first = None;
        for (topic, name) in TO_NFA.into_iter().filter(|(topic, _)| self.topics.contains(topic)) {
            let narrator = self.at(topic.name());
            let outcome = match topic {
                Topic::Glushkov => narrator.glushkov(regex),
                Topic::Follow => narrator.follow(regex),
                Topic::Antimirov => narrator.antimirov(regex),
                _ => narrator
                    .thompson(regex, written)
                    .and_then(|section| Ok((section, rijk_thompson::thompson(regex, limits)?))),
            };
            if let Some((section, nfa)) = self.unless_refused(topic, name, outcome)? {
                self.add_result(section, "The automaton", &nfa);
                first.get_or_insert(nfa);
            }
        }
        if let Some(nfa) = first {
            return Ok(nfa);
        }
        let build = if regex.is_extended() { rijk_thompson::compile } else { rijk_thompson::thompson };
        let nfa = build(regex, limits)?;
        self.runner("The automaton", &nfa);
        Ok(nfa)
    }

    fn lambda(&mut self, nfa: &LambdaNfa) -> Result<()> {
        if nfa.has_lambda_moves() {
            self.add(self.at("closures").closures(nfa)?, FIRST_RUNNER);
        }
        let (section, free) = self.at("lambda").lambda(nfa, self.form)?;
        self.add_result(section, &format!("The automaton without {}-moves", self.narrator.lambda), &free);
        Ok(())
    }

    /// The result of the first method, or if none was asked for and one `is_needed`, that of the subsets.
    fn dfas(&mut self, regex: Option<&Regex>, nfa: &LambdaNfa, is_needed: bool) -> Result<Option<Dfa>> {
        // An extended regex has no NFA to take subsets of, so its derivatives stand in.
        let stands_in = self.wants(Topic::Subsets) && regex.is_some_and(Regex::is_extended);
        let mut first = None;
        if self.wants(Topic::Subsets) && !stands_in {
            let (section, dfa) = self.at("subsets").subsets(nfa)?;
            self.add_result(section, "The DFA", &dfa);
            first = Some(dfa);
        }
        for (topic, name) in TO_DFA {
            let Some(regex) = regex else {
                self.refuse_automaton(topic, name);
                continue;
            };
            let outcome = match topic {
                Topic::Brzozowski if stands_in || self.wants(topic) => {
                    self.at(topic.name()).brzozowski(regex)
                }
                _ if self.wants(topic) => self.at(topic.name()).followpos(regex),
                _ => continue,
            };
            if let Some((section, dfa)) = self.unless_refused(topic, name, outcome)? {
                self.add_result(section, "The DFA", &dfa);
                first.get_or_insert(dfa);
            }
        }
        match first {
            None if is_needed => Ok(Some(self.unseen().subsets(nfa)?.1)),
            first => Ok(first),
        }
    }

    /// The minimal DFA, and its runner.
    fn minimal(&mut self, dfa: &Dfa) -> Result<(Dfa, usize)> {
        let narrator = if self.wants(Topic::Minimize) { self.at("minimize") } else { self.unseen() };
        let (splits, minimal) = narrator.minimize(dfa)?;
        let runner = self.runner("The minimal DFA", &minimal);
        let mut splits = Some(splits);
        for topic in MINIMIZERS.into_iter().filter(|topic| self.topics.contains(topic)) {
            let narrator = self.at(topic.name());
            let section = match topic {
                Topic::Moore => narrator.moore(&dfa.trimmed(), &minimal)?,
                Topic::Pairs => narrator.pairs(&dfa.trimmed(), &minimal)?,
                Topic::Reversal => narrator.reversal(&dfa.trimmed(), &minimal)?,
                _ => splits.take().unwrap_or_default(),
            };
            self.add(section, runner);
        }
        Ok((minimal, runner))
    }

    fn ways_back(&mut self, nfa: &LambdaNfa, runner: usize, origin: &str) -> Result<()> {
        for topic in WAYS_BACK.into_iter().filter(|topic| self.topics.contains(topic)) {
            let narrator = self.at(topic.name());
            let mut section = match topic {
                Topic::Eliminate => narrator.eliminate(nfa, self.order)?,
                Topic::Arden => narrator.arden(nfa)?,
                _ => narrator.kleene(nfa)?,
            };
            section.introduction += &format!(" This starts from {origin}.");
            self.add(section, runner);
        }
        Ok(())
    }

    fn wants(&self, topic: Topic) -> bool {
        self.topics.contains(&topic)
    }

    fn wants_any(&self, topics: &[Topic]) -> bool {
        topics.iter().any(|&topic| self.wants(topic))
    }

    fn at(&self, key: &str) -> Narrator<'a> {
        Narrator { is_seen: self.only.is_none_or(|only| only == key), ..self.narrator }
    }

    fn unseen(&self) -> Narrator<'a> {
        Narrator { is_seen: false, ..self.narrator }
    }

    fn runner(&mut self, title: &str, nfa: &LambdaNfa) -> usize {
        self.document.runners.push(Runner::new(title, nfa));
        self.document.runners.len() - 1
    }

    fn add(&mut self, section: Section, runner: usize) {
        self.document.sections.push(Section { runners: vec![runner], ..section });
    }

    fn add_result(&mut self, section: Section, title: &str, result: &LambdaNfa) {
        let runner = self.runner(title, result);
        self.add(section, runner);
    }

    /// A method that cannot take the input says so in its section, and the others go on.
    fn unless_refused<T>(&mut self, topic: Topic, name: &str, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                self.add(Section::refusal(topic.name(), name, &error.to_string()), FIRST_RUNNER);
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    fn refuse_automaton(&mut self, topic: Topic, name: &str) {
        if self.wants(topic) {
            let reason = "this method starts from an expression, and the input is an automaton";
            self.add(Section::refusal(topic.name(), name, reason), FIRST_RUNNER);
        }
    }
}
