//! Boolean functions of states, as reduced ordered decision diagrams: equal functions have equal
//! ids, which is what keeps the number of duties finite.

use rijk_automata::raw::Meter;
use rijk_automata::{Error, Result, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most questions on one path of a diagram; `choose` recurses once for each.
const MAX_DEPTH: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Formula(u32);

pub(crate) const FALSE: Formula = Formula(0);
pub(crate) const TRUE: Formula = Formula(1);

impl Formula {
    pub fn is_constant(self) -> bool {
        self <= TRUE
    }
}

/// Later states are nearer the root, so the usual order of building adds at the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Node {
    question: Option<StateId>,
    no: Formula,
    yes: Formula,
}

pub(crate) struct Formulas<'a> {
    nodes: Vec<Node>,
    ids: FxHashMap<Node, Formula>,
    choices: FxHashMap<[Formula; 3], Formula>,
    meter: &'a Meter<'a>,
}

impl<'a> Formulas<'a> {
    pub fn new(meter: &'a Meter<'a>) -> Formulas<'a> {
        let nodes = [FALSE, TRUE].map(|value| Node { question: None, no: value, yes: value }).into();
        Formulas { nodes, ids: FxHashMap::default(), choices: FxHashMap::default(), meter }
    }

    pub fn bytes(&self) -> usize {
        self.nodes.len() * 80 + self.choices.len() * 56
    }

    pub fn question(&mut self, state: StateId) -> Formula {
        self.node(Node { question: Some(state), no: FALSE, yes: TRUE })
    }

    pub fn or(&mut self, a: Formula, b: Formula) -> Result<Formula> {
        self.choose([a, TRUE, b], 0)
    }

    /// `a` and `b`, or `a` and not `b`.
    pub fn and(&mut self, a: Formula, b: Formula, negated: bool) -> Result<Formula> {
        self.choose(if negated { [b, FALSE, a] } else { [b, a, FALSE] }, 0)
    }

    /// The value at the end of the text, where every open question is answered with no.
    pub fn holds_at_end(&self, mut formula: Formula) -> bool {
        while !formula.is_constant() {
            formula = self.nodes[formula.0 as usize].no;
        }
        formula == TRUE
    }

    /// The inner nodes of a formula with their questions, children first.
    pub fn questions(&self, formula: Formula) -> Vec<(Formula, StateId)> {
        let (mut found, mut stack, mut seen) = (Vec::new(), vec![formula], FxHashSet::default());
        while let Some(formula) = stack.pop() {
            if let Node { question: Some(state), no, yes } = self.nodes[formula.0 as usize]
                && seen.insert(formula)
            {
                found.push((formula, state));
                stack.extend([no, yes]);
            }
        }
        found.sort_unstable();
        found
    }

    /// Replaces the question of each node that [`questions`](Self::questions) listed by a formula.
    pub fn substitute(&mut self, formula: Formula, answers: &[(Formula, Formula)]) -> Result<Formula> {
        let mut done: Vec<Formula> = Vec::with_capacity(answers.len());
        for &(node, answer) in answers {
            let Node { no, yes, .. } = self.nodes[node.0 as usize];
            let [yes, no] = [yes, no]
                .map(|child| answers.binary_search_by_key(&child, |a| a.0).map_or(child, |i| done[i]));
            done.push(self.choose([answer, yes, no], 0)?);
        }
        Ok(done.pop().unwrap_or(formula))
    }

    /// If `test` then `yes` else `no`.
    fn choose(&mut self, operands @ [test, yes, no]: [Formula; 3], depth: usize) -> Result<Formula> {
        if test == TRUE || yes == no {
            return Ok(yes);
        } else if test == FALSE {
            return Ok(no);
        } else if (yes, no) == (TRUE, FALSE) {
            return Ok(test);
        } else if let Some(&known) = self.choices.get(&operands) {
            return Ok(known);
        } else if depth > MAX_DEPTH {
            return Err(Error::too_large(format!(
                "the lookaheads keep more than {MAX_DEPTH} questions open at once"
            )));
        }
        self.meter.tick(8)?;
        self.meter.memory(self.bytes())?;
        let nodes = operands.map(|formula| self.nodes[formula.0 as usize]);
        let question = nodes[0].question.max(nodes[1].question).max(nodes[2].question);
        let branch = |pick: fn(Node) -> Formula| {
            [0, 1, 2].map(|i| if nodes[i].question == question { pick(nodes[i]) } else { operands[i] })
        };
        let no = self.choose(branch(|node| node.no), depth + 1)?;
        let yes = self.choose(branch(|node| node.yes), depth + 1)?;
        let result = if no == yes { no } else { self.node(Node { question, no, yes }) };
        self.choices.insert(operands, result);
        Ok(result)
    }

    fn node(&mut self, node: Node) -> Formula {
        *self.ids.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Formula(self.nodes.len() as u32 - 1)
        })
    }
}
