//! The values that Python holds, and may hand back as operands. Each has its methods in the module of its name.

use pyo3::prelude::*;
use rijk::{Dfa, LambdaNfa};

#[pyclass(frozen, module = "rijk._native")]
pub struct Regex(pub rijk::Regex);

#[pyclass(frozen, module = "rijk._native")]
pub struct Language(pub rijk::Language);

#[pyclass(frozen, module = "rijk._native")]
pub struct Automaton(pub Kind);

pub enum Kind {
    General(LambdaNfa),
    Deterministic(Dfa),
}

impl From<LambdaNfa> for Automaton {
    fn from(nfa: LambdaNfa) -> Automaton {
        Automaton(Kind::General(nfa))
    }
}

impl From<Dfa> for Automaton {
    fn from(dfa: Dfa) -> Automaton {
        Automaton(Kind::Deterministic(dfa))
    }
}

impl Automaton {
    pub fn nfa(&self) -> &LambdaNfa {
        match &self.0 {
            Kind::General(nfa) => nfa,
            Kind::Deterministic(dfa) => dfa,
        }
    }
}
