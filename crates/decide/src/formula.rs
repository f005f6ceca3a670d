//! A Boolean combination of languages, which are called its *parts*.

use rijk_automata::define_id;

use crate::lengths::Lengths;

/// With more clauses than this, a formula is left to the search that needs none.
const MAX_CLAUSES: usize = 1024;

define_id! {
    /// One of the languages that a formula is about.
    pub(crate) PartId
}

define_id! {
    /// A node of a [`Formula`].
    pub(crate) GateId
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Gate {
    Part(PartId),
    /// The complement over all symbols of all parts.
    Not(GateId),
    And(GateId, GateId),
    Or(GateId, GateId),
}

/// Gates, each after its operands, so that every pass over them is a loop.
#[derive(Clone, Debug, Default)]
pub(crate) struct Formula {
    gates: Vec<Gate>,
}

/// What is known of the words of a language, and of those of its complement.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub accepted: Lengths,
    pub rejected: Lengths,
}

/// The words that all parts of `inside` have, and none of `outside`. Both are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Clause {
    pub inside: Vec<PartId>,
    pub outside: Vec<PartId>,
}

impl Formula {
    pub fn push(&mut self, gate: Gate) -> GateId {
        self.gates.push(gate);
        GateId::new(self.gates.len() - 1)
    }

    /// `a` and not `b`.
    pub fn difference(&mut self, a: GateId, b: GateId) -> GateId {
        let not_b = self.push(Gate::Not(b));
        self.push(Gate::And(a, not_b))
    }

    pub fn len(&self) -> usize {
        self.gates.len()
    }

    /// The two parts of a gate that is one part without another.
    pub fn as_difference(&self, gate: GateId) -> Option<[PartId; 2]> {
        let Gate::And(a, not_b) = self.gates[gate] else { return None };
        let Gate::Not(b) = self.gates[not_b] else { return None };
        self.as_part(a).zip(self.as_part(b)).map(<[_; 2]>::from)
    }

    pub fn as_part(&self, gate: GateId) -> Option<PartId> {
        if let Gate::Part(part) = self.gates[gate] { Some(part) } else { None }
    }

    /// Fills `values` with the bounds of every gate. If those of the parts tell exactly whether they have the
    /// empty word, so do these. Takes one step for each gate.
    #[inline]
    pub fn evaluate(&self, parts: &[Bounds], values: &mut Vec<Bounds>) {
        values.clear();
        for &gate in &self.gates {
            values.push(match gate {
                Gate::Part(part) => parts[part],
                Gate::Not(a) => Bounds { accepted: values[a].rejected, rejected: values[a].accepted },
                Gate::And(a, b) => Bounds {
                    accepted: values[a].accepted.intersection(values[b].accepted),
                    rejected: values[a].rejected.union(values[b].rejected),
                },
                Gate::Or(a, b) => Bounds {
                    accepted: values[a].accepted.union(values[b].accepted),
                    rejected: values[a].rejected.intersection(values[b].rejected),
                },
            });
        }
    }

    /// The disjunctive normal form of `goal`, unless it is too long. `values` are what [`evaluate`](Self::evaluate)
    /// gave, so that gates with no word or with all words drop out.
    pub fn clauses(&self, goal: GateId, values: &[Bounds]) -> Option<Vec<Clause>> {
        // For each gate, whether its own form is needed, and whether that of its complement is.
        let mut is_needed = vec![[false; 2]; goal.index() + 1];
        is_needed[goal][0] = true;
        for index in (0..=goal.index()).rev() {
            let [own, complement] = is_needed[index];
            let mut need = |gate: GateId, own: bool, complement: bool| {
                is_needed[gate][0] |= own;
                is_needed[gate][1] |= complement;
            };
            match self.gates[index] {
                Gate::Part(_) => {}
                Gate::Not(a) => need(a, complement, own),
                Gate::And(a, b) | Gate::Or(a, b) => {
                    [a, b].into_iter().for_each(|gate| need(gate, own, complement))
                }
            }
        }
        let mut forms: Vec<[Vec<Clause>; 2]> = Vec::with_capacity(is_needed.len());
        for (index, is_needed) in is_needed.into_iter().enumerate() {
            let form = |side: usize| {
                if is_needed[side] { self.form(index, side, values, &forms) } else { Some(Vec::new()) }
            };
            forms.push([form(0)?, form(1)?]);
        }
        forms.pop().map(|[own, _]| own)
    }

    /// The clauses of one gate if `side` is 0, and of its complement if it is 1.
    fn form(
        &self,
        index: usize,
        side: usize,
        values: &[Bounds],
        forms: &[[Vec<Clause>; 2]],
    ) -> Option<Vec<Clause>> {
        let lengths = [values[index].accepted, values[index].rejected];
        let clauses = match (self.gates[index], side) {
            _ if lengths[side].is_empty() => Vec::new(),
            _ if lengths[1 - side].is_empty() => vec![Clause::default()],
            (Gate::Part(part), 0) => vec![Clause { inside: vec![part], outside: Vec::new() }],
            (Gate::Part(part), _) => vec![Clause { inside: Vec::new(), outside: vec![part] }],
            (Gate::Not(a), _) => forms[a][1 - side].clone(),
            (Gate::Or(a, b), 0) | (Gate::And(a, b), 1) => [&forms[a][side][..], &forms[b][side]].concat(),
            (Gate::Or(a, b) | Gate::And(a, b), _) => {
                let (left, right) = (&forms[a][side], &forms[b][side]);
                let pairs =
                    left.iter().flat_map(|left| right.iter().filter_map(move |right| left.and(right)));
                pairs.take(MAX_CLAUSES + 1).collect()
            }
        };
        (clauses.len() <= MAX_CLAUSES).then_some(clauses)
    }
}

impl Clause {
    /// Both at once, unless one has a part inside that the other has outside.
    fn and(&self, other: &Clause) -> Option<Clause> {
        let merged = |a: &[PartId], b: &[PartId]| {
            let mut all = [a, b].concat();
            all.sort();
            all.dedup();
            all
        };
        let both = Clause {
            inside: merged(&self.inside, &other.inside),
            outside: merged(&self.outside, &other.outside),
        };
        both.inside.iter().all(|part| both.outside.binary_search(part).is_err()).then_some(both)
    }
}
