//! Boolean functions as reduced ordered binary decision diagrams (Bryant 1986).
//!
//! All diagrams of one [`Diagrams`] share their nodes, so equal functions have equal ids. Each operation
//! counts its work and its nodes against the limits, and can be stopped half way.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_bdd::{Diagrams, Variable};
//!
//! let limits = Limits::default();
//! let meter = limits.meter("the example");
//! let mut diagrams = Diagrams::new(&meter);
//! let [x, y] = [0, 1].map(|index| diagrams.variable(Variable::new(index)));
//! let both = diagrams.and(x, y)?;
//! assert_eq!(diagrams.or(x, both)?, x);
//! # Ok::<(), rijk_automata::Error>(())
//! ```

use rijk_automata::layout::{Meter, TABLE_GROWTH};
use rijk_automata::{Error, Result, define_id};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most variables on one path of a diagram. An operation recurses once for each.
pub const MAX_DEPTH: usize = 2_000;

define_id! {
    /// A Boolean variable. A greater one is nearer the root, so a function is cheapest to build upwards.
    pub Variable
}

/// A Boolean function in some [`Diagrams`]. A node's id is greater than those of its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(u32);

impl Formula {
    /// The function that never holds.
    pub const FALSE: Formula = Formula(0);
    /// The function that always holds.
    pub const TRUE: Formula = Formula(1);

    /// Whether it depends on no variable.
    pub fn is_constant(self) -> bool {
        self <= Formula::TRUE
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Node {
    /// `None` in the two constants.
    variable: Option<Variable>,
    /// The function if the variable is false, and if it is true. They differ, except in a constant.
    low: Formula,
    high: Formula,
}

/// The nodes of any number of functions.
#[derive(Debug)]
pub struct Diagrams<'a> {
    nodes: Vec<Node>,
    /// The unique table: no two nodes are alike.
    ids: FxHashMap<Node, Formula>,
    /// The computed table: the results of if-then-else so far.
    results: FxHashMap<[Formula; 3], Formula>,
    meter: &'a Meter<'a>,
}

impl<'a> Diagrams<'a> {
    /// Only the two constants.
    pub fn new(meter: &'a Meter<'a>) -> Diagrams<'a> {
        let constant = |value| Node { variable: None, low: value, high: value };
        let nodes = vec![constant(Formula::FALSE), constant(Formula::TRUE)];
        Diagrams { nodes, ids: FxHashMap::default(), results: FxHashMap::default(), meter }
    }

    /// The most memory that the three tables take, which is while one of them doubles.
    pub fn bytes(&self) -> usize {
        let each_node = size_of::<Node>() + TABLE_GROWTH * size_of::<(Node, Formula)>();
        self.nodes.len() * each_node + self.results.len() * TABLE_GROWTH * size_of::<[Formula; 4]>()
    }

    /// Frees the computed table. No function changes.
    pub fn forget_results(&mut self) {
        self.results = FxHashMap::default();
    }

    /// The function that is just this variable.
    pub fn variable(&mut self, variable: Variable) -> Formula {
        self.node(Node { variable: Some(variable), low: Formula::FALSE, high: Formula::TRUE })
    }

    /// a ∨ b. Takes O(|a| · |b|).
    pub fn or(&mut self, a: Formula, b: Formula) -> Result<Formula> {
        self.if_then_else([a, Formula::TRUE, b], 0)
    }

    /// a ∧ b. Takes O(|a| · |b|).
    pub fn and(&mut self, a: Formula, b: Formula) -> Result<Formula> {
        self.if_then_else([b, a, Formula::FALSE], 0)
    }

    /// a ∧ ¬b. Takes O(|a| · |b|).
    pub fn and_not(&mut self, a: Formula, b: Formula) -> Result<Formula> {
        self.if_then_else([b, Formula::FALSE, a], 0)
    }

    /// `then` where `test` holds, and `otherwise` elsewhere. Takes O(|test| · |then| · |otherwise|).
    pub fn choose(&mut self, test: Formula, then: Formula, otherwise: Formula) -> Result<Formula> {
        self.if_then_else([test, then, otherwise], 0)
    }

    /// The greatest variable of a function that is not constant, and the function if that is false and if it is true.
    /// Takes O(1).
    pub fn branches(&self, formula: Formula) -> Option<(Variable, [Formula; 2])> {
        let Node { variable, low, high } = self.nodes[formula.0 as usize];
        Some((variable?, [low, high]))
    }

    /// The value under an assignment. Takes one step for each variable.
    pub fn evaluate(&self, mut formula: Formula, is_set: impl Fn(Variable) -> bool) -> bool {
        while let Node { variable: Some(variable), low, high } = self.nodes[formula.0 as usize] {
            formula = if is_set(variable) { high } else { low };
        }
        formula == Formula::TRUE
    }

    /// The variables that are set in the least assignment that satisfies a function other than false,
    /// the greatest first. Greater variables weigh more.
    pub fn least_assignment(&self, mut formula: Formula) -> Vec<Variable> {
        let mut set = Vec::new();
        while let Node { variable: Some(variable), low, high } = self.nodes[formula.0 as usize] {
            if low == Formula::FALSE {
                set.push(variable);
                formula = high;
            } else {
                formula = low;
            }
        }
        set
    }

    /// The inner nodes of a function with their variables, children first.
    pub fn tests(&self, formula: Formula) -> Vec<(Formula, Variable)> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut stack = vec![formula];
        while let Some(formula) = stack.pop() {
            if let Node { variable: Some(variable), low, high } = self.nodes[formula.0 as usize]
                && seen.insert(formula)
            {
                found.push((formula, variable));
                stack.extend([low, high]);
            }
        }
        found.sort_unstable();
        found
    }

    /// Composition: `replacements` has each node that [`tests`](Self::tests) lists, in that order, with the
    /// function that takes the place of its variable.
    pub fn substitute(&mut self, formula: Formula, replacements: &[(Formula, Formula)]) -> Result<Formula> {
        let mut done: Vec<Formula> = Vec::with_capacity(replacements.len());
        for &(node, replacement) in replacements {
            let Node { low, high, .. } = self.nodes[node.0 as usize];
            let rebuilt =
                |child| replacements.binary_search_by_key(&child, |pair| pair.0).map_or(child, |i| done[i]);
            let operands = [replacement, rebuilt(high), rebuilt(low)];
            done.push(self.if_then_else(operands, 0)?);
        }
        Ok(done.pop().unwrap_or(formula))
    }

    /// Shannon's expansion on the top variable of the three operands.
    fn if_then_else(
        &mut self,
        operands @ [test, then, otherwise]: [Formula; 3],
        depth: usize,
    ) -> Result<Formula> {
        if test == Formula::TRUE || then == otherwise {
            return Ok(then);
        } else if test == Formula::FALSE {
            return Ok(otherwise);
        } else if (then, otherwise) == (Formula::TRUE, Formula::FALSE) {
            return Ok(test);
        } else if let Some(&known) = self.results.get(&operands) {
            return Ok(known);
        } else if depth > MAX_DEPTH {
            return Err(Error::too_large(format!("more than {MAX_DEPTH} conditions are open at once")));
        }
        self.meter.tick(8)?;
        self.meter.memory(self.bytes())?;
        let nodes = operands.map(|formula| self.nodes[formula.0 as usize]);
        let variable = nodes[0].variable.max(nodes[1].variable).max(nodes[2].variable);
        let cofactors = |branch: fn(Node) -> Formula| {
            [0, 1, 2].map(|i| if nodes[i].variable == variable { branch(nodes[i]) } else { operands[i] })
        };
        let low = self.if_then_else(cofactors(|node| node.low), depth + 1)?;
        let high = self.if_then_else(cofactors(|node| node.high), depth + 1)?;
        let result = if low == high { low } else { self.node(Node { variable, low, high }) };
        self.results.insert(operands, result);
        Ok(result)
    }

    fn node(&mut self, node: Node) -> Formula {
        *self.ids.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Formula(self.nodes.len() as u32 - 1)
        })
    }
}
