//! Kleene's R(i,j,k). Use it through the `rijk` crate.

use rijk_automata::raw::{Algebra, Meter, TermId};
use rijk_automata::{Error, Gnfa, Limits, Regex, Result, StateId};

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
        let table_bytes = n.saturating_mul(n).saturating_mul(if keep_all { 4 * (n + 1) } else { 4 });
        meter.memory(table_bytes)?;
        let (edges, terms) = gnfa.parts();
        let mut layer = Vec::with_capacity(n * n);
        for &from in &states {
            meter.tick(n)?;
            let stay = |to| if from == to { TermId::LAMBDA } else { TermId::NOTHING };
            layer.extend(states.iter().map(|&to| terms.union(stay(to), edges.get(from, to))));
        }
        let mut layers = Vec::new();
        for k in 0..n {
            meter.progress(k, n);
            layers.extend(keep_all.then(|| layer.clone()));
            let (around, out_of_k) = (terms.star(layer[k * n + k]), layer[k * n..][..n].to_vec());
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

/// The union of R(s,f,n) over the start states s and the final states f. Takes O(n³).
pub fn kleene(gnfa: Gnfa, limits: &Limits) -> Result<Regex> {
    let KleeneTable { mut gnfa, states, layers } = KleeneTable::fill(gnfa, false, &limits.meter(STAGE))?;
    let (edges, terms) = gnfa.parts();
    let pairs = states.iter().flat_map(|&from| states.iter().map(move |&to| (from, to)));
    let accepted = pairs.zip(&layers[0]).filter(|&((from, to), _)| edges.starts[from] && edges.finals[to]);
    let root = accepted.fold(TermId::NOTHING, |union, (_, &cell)| terms.union(union, cell));
    Ok(gnfa.regex(root))
}
