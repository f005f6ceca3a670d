//! Kleene's R(i,j,k): from an automaton back to a regular expression (Kleene 1956; McNaughton and Yamada 1960).
//!
//! R(i,j,k) is the words that lead from state i to state j through no state above k. For k = 0 those are single
//! moves, and then R(i,j,k) = R(i,j,k−1) + R(i,k,k−1) R(k,k,k−1)* R(k,j,k−1).
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_kleene::KleeneTable;
//!
//! let limits = Limits::default();
//! let nfa = rijk_thompson::compile(&"ab".parse()?, &limits)?;
//! let table = KleeneTable::new(&nfa, &limits)?;
//! assert_eq!(table.get(1, 3, 1)?, rijk_parse::Regex::nothing());
//! assert_eq!(table.get(1, 3, 2)?.to_string(), "ab");
//! assert_eq!(rijk_kleene::kleene(&nfa, &limits)?.to_string(), "ab");
//! # Ok::<(), rijk_automata::Error>(())
//! ```

use rijk_automata::layout::Meter;
use rijk_automata::{Error, Limits, Result, StateId};
use rijk_eliminate::Gnfa;
use rijk_parse::Regex;
use rijk_parse::terms::{Algebra, TermId};

const STAGE: &str = "Kleene's construction";

/// R(i,j,k) for all i, j and k: the words that lead from state i to state j through no state
/// above k. As in the textbooks, states are numbered from 1.
#[derive(Clone, Debug)]
pub struct KleeneTable {
    gnfa: Gnfa,
    states: Vec<StateId>,
    /// An n × n matrix for each k from 0 to n.
    layers: Vec<Vec<TermId>>,
}

impl KleeneTable {
    /// The whole table. Takes O(n³) time and memory, as equal parts are stored once.
    pub fn new(automaton: impl Into<Gnfa>, limits: &Limits) -> Result<KleeneTable> {
        KleeneTable::fill(automaton.into(), true, &limits.meter(STAGE))
    }

    /// The number of states, n.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// R(i,j,k), for i and j from 1 to n, and k from 0 to n.
    pub fn get(&self, i: usize, j: usize, k: usize) -> Result<Regex> {
        let n = self.state_count();
        if !(1..=n).contains(&i) || !(1..=n).contains(&j) || k > n {
            return Err(Error::input(format!(
                "there is no R({i},{j},{k}): i and j run from 1 to {n}, and k from 0"
            )));
        }
        Ok(self.gnfa.regex(self.layers[k][(i - 1) * n + j - 1]))
    }

    fn fill(mut gnfa: Gnfa, keep_all: bool, meter: &Meter) -> Result<KleeneTable> {
        let states: Vec<StateId> = gnfa.states().collect();
        let n = states.len();
        let kept_layers = if keep_all { n + 1 } else { 1 };
        let table_bytes = n.saturating_mul(n).saturating_mul(kept_layers * size_of::<TermId>());
        meter.memory(table_bytes)?;
        let mut layer = Vec::with_capacity(n * n);
        for &from in &states {
            meter.tick(n)?;
            for &to in &states {
                let stay = if from == to { TermId::LAMBDA } else { TermId::NOTHING };
                let edge = gnfa.term(from, to);
                layer.push(gnfa.terms_mut().union(stay, edge));
            }
        }
        let terms = gnfa.terms_mut();
        let mut layers = Vec::new();
        for k in 0..n {
            meter.progress(k, n);
            layers.extend(keep_all.then(|| layer.clone()));
            let around = terms.star(layer[k * n + k]);
            let out_of_k = layer[k * n..][..n].to_vec();
            for row in layer.chunks_mut(n).filter(|row| row[k] != TermId::NOTHING) {
                let into_k = row[k];
                for (cell, &out) in row.iter_mut().zip(&out_of_k).filter(|(_, out)| **out != TermId::NOTHING)
                {
                    let through_k = terms.concat(&[into_k, around, out]);
                    *cell = terms.union(*cell, through_k);
                }
                meter.tick(4 * n)?;
                meter.memory(table_bytes + terms.bytes())?;
            }
        }
        layers.push(layer);
        Ok(KleeneTable { gnfa, states, layers })
    }
}

/// The union of Kleene's R(s,f,n) over the start states s and the final states f. Takes O(n³),
/// though the text of the result is exponential in n.
pub fn kleene(automaton: impl Into<Gnfa>, limits: &Limits) -> Result<Regex> {
    limits.timed("kleene", |limits| accepted(automaton.into(), limits), |regex| (regex.node_count(), "nodes"))
}

fn accepted(gnfa: Gnfa, limits: &Limits) -> Result<Regex> {
    let KleeneTable { mut gnfa, states, layers } = KleeneTable::fill(gnfa, false, &limits.meter(STAGE))?;
    let pairs = states.iter().flat_map(|&from| states.iter().map(move |&to| (from, to)));
    let mut root = TermId::NOTHING;
    for ((from, to), &cell) in pairs.zip(&layers[0]) {
        if gnfa.is_start(from) && gnfa.is_final(to) {
            root = gnfa.terms_mut().union(root, cell);
        }
    }
    Ok(gnfa.regex(root))
}
