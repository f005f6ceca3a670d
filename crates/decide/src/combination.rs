//! Boolean combinations of languages, which a question is asked of without building them.

use std::ops::{BitAnd, BitOr, BitXor, Not, Sub};

use rijk_automata::{Limits, Result};
use rijk_thompson::Input;

use crate::answers::{Comparison, Side, Verdict};
use crate::problem::Found;
use crate::query::{Node, Query};

/// Patterns and automata joined by `&`, `|`, `-`, `^` and `!`. Making one does no work.
///
/// A question about it searches all its parts at once, and only as far as it must. A complement is over the
/// alphabet of its operand, and that of any other result is the union of its operands' alphabets.
///
/// ```
/// use rijk_automata::Limits;
/// use rijk_decide::Combination;
///
/// let [digit, capital, long, guessable] = [r".*\d.*", ".*[A-Z].*", ".{8,}", ".*aa.*"].map(Combination::new);
/// let passwords = digit & capital & long & !guessable;
/// let example = passwords.is_empty(&Limits::default())?;
/// assert_eq!(example.witness().map(|word| word.len()), Some(8));
/// # Ok::<(), rijk_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Combination<'a> {
    /// In postfix order.
    nodes: Vec<Node<'a>>,
}

impl<'a> Combination<'a> {
    /// One pattern, regex or automaton.
    pub fn new(input: impl Into<Input<'a>>) -> Combination<'a> {
        Combination { nodes: vec![Node::Input(input.into())] }
    }

    /// Whether it has no word. For an intersection, that is whether its parts are disjoint.
    pub fn is_empty(&self, limits: &Limits) -> Result<Verdict> {
        let limits = &limits.started();
        let (query, [all]) = Query::of([&self.nodes], limits)?;
        Ok(sideless(query.solve(&[all], limits)?))
    }

    /// Whether it has every word over its alphabet.
    pub fn is_universal(&self, limits: &Limits) -> Result<Verdict> {
        (!self.clone()).is_empty(limits)
    }

    /// Whether `other` has all of its words.
    pub fn is_included_in(&self, other: &Combination, limits: &Limits) -> Result<Verdict> {
        let limits = &limits.started();
        let (mut query, [a, b]) = Query::of([&self.nodes, &other.nodes], limits)?;
        let only_a = query.formula.difference(a, b);
        Ok(with_side(query.solve(&[only_a], limits)?))
    }

    /// Whether they have the same words.
    pub fn is_equivalent_to(&self, other: &Combination, limits: &Limits) -> Result<Verdict> {
        let limits = &limits.started();
        let (mut query, [a, b]) = Query::of([&self.nodes, &other.nodes], limits)?;
        let goals = [query.formula.difference(a, b), query.formula.difference(b, a)];
        Ok(with_side(query.solve(&goals, limits)?))
    }

    /// Looks for a word in each of the three regions.
    pub fn compare(&self, other: &Combination, limits: &Limits) -> Result<Comparison> {
        let limits = &limits.started();
        let (mut query, [a, b]) = Query::of([&self.nodes, &other.nodes], limits)?;
        let formula = &mut query.formula;
        let regions = [
            formula.difference(a, b),
            formula.difference(b, a),
            formula.push(crate::formula::Gate::And(a, b)),
        ];
        let word =
            |region: usize| Ok(query.solve(&regions[region..=region], limits)?.map(|found| found.word));
        Ok(Comparison { only_a: word(0)?, only_b: word(1)?, both: word(2)? })
    }
}

fn sideless(found: Option<Found>) -> Verdict {
    Verdict { witness: found.map(|found| found.word), side: None }
}

/// The goals are the words of the first alone, and perhaps those of the second.
fn with_side(found: Option<Found>) -> Verdict {
    Verdict { side: found.as_ref().map(|found| [Side::A, Side::B][found.goal]), ..sideless(found) }
}

macro_rules! operators {
    ($($operator:ident $method:ident $node:ident,)*) => {$(
        impl<'a> $operator for Combination<'a> {
            type Output = Combination<'a>;
            fn $method(mut self, other: Combination<'a>) -> Combination<'a> {
                self.nodes.extend(other.nodes);
                self.nodes.push(Node::$node);
                self
            }
        }
    )*};
}

operators! {
    BitAnd bitand Intersection,
    BitOr bitor Union,
    Sub sub Difference,
    BitXor bitxor SymmetricDifference,
}

impl<'a> Not for Combination<'a> {
    type Output = Combination<'a>;
    fn not(mut self) -> Combination<'a> {
        self.nodes.push(Node::Complement);
        self
    }
}
