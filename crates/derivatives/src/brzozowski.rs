//! Whole derivatives, by all classes of symbols at once.
//!
//! ```text
//! ∂a = λ    ∂(r + s) = ∂r + ∂s    ∂(r ∩ s) = ∂r ∩ ∂s    ∂¬r = ¬∂r    ∂(r*) = (∂r) r*
//! ∂(rs) = (∂r) s, plus ∂s if r is nullable
//! ```
//!
//! The *row* of an expression lists its derivatives other than ∅. It is made from the rows of its operands, and kept.

use rijk_automata::layout::{ClassId, Classes, Meter, Move, Rows, VEC_GROWTH};
use rijk_automata::{Limits, Result};
use rijk_parse::Regex;

use crate::Built;
use crate::expressions::{ExpressionId, Expressions, LAMBDA, NOTHING, Operator};
use crate::import::import;
use crate::states::States;

const STAGE: &str = "Brzozowski's construction";

/// Progress is told after this many states.
const REPORT_EVERY: usize = 1 << 12;

/// The derivative by one class.
type Entry = (ClassId, ExpressionId);

pub(crate) fn construct(regex: &Regex, limits: &Limits) -> Result<Built> {
    regex.refuse_assertions(STAGE)?;
    let meter = limits.meter(STAGE);
    let mut expressions = Expressions::new(2 * regex.node_count(), true);
    let (root, classes) = import(regex, &mut expressions, &meter)?;
    let mut table = Table::new(expressions, &classes);
    let mut states = States::default();
    if root != NOTHING {
        states.number(root);
    }
    while let Some(state) = states.next() {
        table.derive(state, states.bytes(), &meter)?;
        for &(class, derivative) in table.row(state) {
            let target = states.number(derivative);
            states.moves.push(Move::on(class, target));
        }
        states.moves.end_row();
        meter.states(states.len())?;
        if states.moves.len() % REPORT_EVERY == 0 {
            meter.progress(states.moves.len(), states.len());
        }
    }
    Ok(states.finish(table.expressions, classes))
}

struct Table<'a> {
    expressions: Expressions,
    classes: &'a Classes,
    /// Each is sorted by class.
    rows: Rows<Entry>,
    /// The place of each expression's row, once it has one.
    places: Vec<Option<u32>>,
    stack: Vec<ExpressionId>,
    /// What the operands give for the row that is being made.
    entries: Vec<Entry>,
}

impl<'a> Table<'a> {
    fn new(expressions: Expressions, classes: &'a Classes) -> Table<'a> {
        let rows = Rows::with_capacity(expressions.len(), 2 * expressions.len());
        Table { expressions, classes, rows, places: Vec::new(), stack: Vec::new(), entries: Vec::new() }
    }

    fn row(&self, id: ExpressionId) -> &[Entry] {
        &self.rows[self.places[id].expect("it has been derived") as usize]
    }

    /// Gives `root` its row, and first each operand whose row that needs.
    fn derive(&mut self, root: ExpressionId, other_bytes: usize, meter: &Meter) -> Result<()> {
        self.places.resize(self.expressions.len(), None);
        self.stack.push(root);
        while let Some(&id) = self.stack.last() {
            let depth = self.stack.len();
            if self.places[id].is_none() {
                let needed = leading_operands(&self.expressions, id).iter();
                self.stack.extend(needed.filter(|&&operand| self.places[operand].is_none()));
                if self.stack.len() > depth {
                    continue;
                }
                self.gather(id);
                let own = self.rows.bytes() + size_of_val(&self.places[..]) + size_of_val(&self.entries[..]);
                meter.tick(2 + self.entries.len() + self.expressions.take_work())?;
                meter.memory(other_bytes + self.expressions.bytes() + VEC_GROWTH * own)?;
                self.end_row(id);
            }
            self.stack.pop();
        }
        Ok(())
    }

    /// Fills `entries` with the parts of each derivative of `id`.
    fn gather(&mut self, id: ExpressionId) {
        let mut entries = std::mem::take(&mut self.entries);
        let mut operands = leading_operands(&self.expressions, id).iter();
        let first = operands.next().map_or(&[][..], |&operand| self.row(operand));
        entries.extend_from_slice(first);
        let own = 0..first.len();
        operands.for_each(|&operand| entries.extend_from_slice(self.row(operand)));

        let expressions = &mut self.expressions;
        match expressions.operator(id) {
            Operator::Symbols(label) => {
                entries.extend(self.classes.of_label(label).iter().map(|&class| (class, LAMBDA)))
            }
            Operator::Then => {
                let [_, rest] = expressions.split(id);
                replace(&mut entries[own], |derivative| expressions.then(derivative, rest));
            }
            Operator::Repeat { min, max } => {
                let rounds = expressions.after_round(expressions.operands(id)[0], min, max);
                replace(&mut entries, |derivative| expressions.then(derivative, rounds));
            }
            Operator::Complement => {
                let mut all: Vec<Entry> = self.classes.ids().map(|class| (class, NOTHING)).collect();
                entries.iter().for_each(|&entry| all[entry.0] = entry);
                entries = all;
                replace(&mut entries, |derivative| expressions.intern(Operator::Complement, &[derivative]));
            }
            Operator::Nothing | Operator::Lambda | Operator::Union | Operator::Intersection => {}
        }
        self.entries = entries;
    }

    /// Joins the entries of each class.
    fn end_row(&mut self, id: ExpressionId) {
        let (operator, least) = match self.expressions.operator(id) {
            // An operand that has no entry has the derivative ∅, and then so has the intersection.
            Operator::Intersection => (Operator::Intersection, self.expressions.operands(id).len()),
            _ => (Operator::Union, 1),
        };
        self.entries.sort_unstable();
        for parts in self.entries.chunk_by(|a, b| a.0 == b.0).filter(|parts| parts.len() >= least) {
            let derivative = match parts {
                [(_, only)] => *only,
                _ => self.expressions.combine(operator, parts.iter().map(|&(_, part)| part)),
            };
            self.rows.push((parts[0].0, derivative));
        }
        self.entries.clear();
        self.places[id] = Some(self.rows.len() as u32);
        self.rows.end_row();
    }
}

/// The operands in which a word can begin.
fn leading_operands(expressions: &Expressions, id: ExpressionId) -> &[ExpressionId] {
    let operands = expressions.operands(id);
    let hides_rest = expressions.operator(id) == Operator::Then && !expressions.is_nullable(operands[0]);
    if hides_rest { &operands[..1] } else { operands }
}

/// Changes each derivative. Neighbouring classes mostly have the same one, which is then changed only once.
fn replace(entries: &mut [Entry], mut change: impl FnMut(ExpressionId) -> ExpressionId) {
    for run in entries.chunk_by_mut(|a, b| a.1 == b.1) {
        let new = change(run[0].1);
        run.iter_mut().for_each(|entry| entry.1 = new);
    }
}
