use rijk_automata::layout::unique_names;
use rijk_automata::{Alphabet, Dfa, Error, LambdaNfa, Nfa, Result, StateId};
use rijk_parse::Regex;
use rijk_parse::terms::{TermId, Terms};

use crate::edges::Edges;

/// An expression automaton: its edges carry regular expressions.
///
/// States are numbered from 0, and keep their ids while others are eliminated. As with a slice's
/// index, passing a [`StateId`] that it never had may panic.
#[derive(Clone, Debug)]
pub struct Gnfa {
    terms: Terms,
    alphabet: Alphabet,
    names: Vec<String>,
    edges: Edges,
}

impl Gnfa {
    /// An expression automaton with these states, and no edge, start or final state yet.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Gnfa {
        let names = unique_names(names.into_iter().map(Into::into).collect()).to_vec();
        Gnfa { terms: Terms::default(), alphabet: Alphabet::default(), edges: Edges::new(names.len()), names }
    }

    /// Adds `label` to the edge between two states, and its symbols to the alphabet.
    ///
    /// Fails if the label has an assertion, whose meaning would depend on its neighbours.
    pub fn add_edge(&mut self, from: StateId, label: &Regex, to: StateId) -> Result<()> {
        if label.has_assertion() {
            return Err(Error::unsupported("an edge cannot carry an assertion or a lookaround"));
        }
        let alphabet = self.alphabet.union(label.alphabet());
        if alphabet.names() != self.alphabet.names() {
            self.terms.recode(|set| alphabet.import(set, self.alphabet.names()));
        }
        let term = label.copy_into(&mut self.terms, &alphabet);
        self.edges.add(from, term, to, &mut self.terms);
        self.alphabet = alphabet;
        Ok(())
    }

    /// Makes `state` a start state.
    pub fn set_start(&mut self, state: StateId) {
        self.edges.starts[state] = true;
    }

    /// Makes `state` accept.
    pub fn set_final(&mut self, state: StateId) {
        self.edges.finals[state] = true;
    }

    /// The states that have not been eliminated, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + '_ {
        self.edges.states()
    }

    /// The name of `state`.
    pub fn state_name(&self, state: StateId) -> &str {
        &self.names[state]
    }

    /// The remaining state with this name. Takes O(n).
    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.states().find(|&state| self.names[state] == name)
    }

    /// Whether `state` is a start state.
    pub fn is_start(&self, state: StateId) -> bool {
        self.edges.starts[state]
    }

    /// Whether `state` accepts.
    pub fn is_final(&self, state: StateId) -> bool {
        self.edges.finals[state]
    }

    /// The edges from `state`, in the order of their targets.
    pub fn edges(&self, state: StateId) -> Vec<(Regex, StateId)> {
        self.edges.outgoing[state].iter().map(|(&target, &term)| (self.regex(term), target)).collect()
    }
}

#[doc(hidden)]
impl Gnfa {
    /// The term on an edge; ∅ if there is none.
    pub fn term(&self, from: StateId, to: StateId) -> TermId {
        self.edges.get(from, to)
    }

    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }

    pub(crate) fn view(&self) -> (&Edges, &Terms) {
        (&self.edges, &self.terms)
    }

    pub(crate) fn parts(&mut self) -> (&mut Edges, &mut Terms) {
        (&mut self.edges, &mut self.terms)
    }

    pub(crate) fn add_state(&mut self, name: &str) -> StateId {
        let mut name = name.to_owned();
        while self.names.contains(&name) {
            name.push('\'');
        }
        self.names.push(name);
        self.edges.add_state()
    }

    pub fn regex(&self, term: TermId) -> Regex {
        Regex::extract(&self.terms, term, &self.alphabet)
    }
}

impl From<&Dfa> for Gnfa {
    fn from(dfa: &Dfa) -> Gnfa {
        Gnfa::from(&**dfa)
    }
}

impl From<&Nfa> for Gnfa {
    fn from(nfa: &Nfa) -> Gnfa {
        Gnfa::from(&**nfa)
    }
}

impl From<&LambdaNfa> for Gnfa {
    fn from(nfa: &LambdaNfa) -> Gnfa {
        let mut terms = Terms::default();
        let edges = Edges::of(nfa, &mut terms);
        let names = nfa.states().map(|state| nfa.state_name(state).into_owned()).collect();
        Gnfa { terms, alphabet: nfa.alphabet().clone(), names, edges }
    }
}
