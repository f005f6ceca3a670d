//! The inputs of a question, with their Boolean operations left unbuilt.

use std::borrow::Cow;

use rijk::decide::Combination;
use rijk::ops::Operation;
use rijk::{Alphabet, LambdaNfa, Limits, Result};

use crate::diagnostics::bad_input;
use crate::loaded::{Form, Loaded};

/// A tree of operations. Its leaves are the next inputs, from left to right.
#[derive(Clone, Debug)]
pub enum Shape {
    /// One input.
    Leaf,
    /// The result of an operation.
    Applied(Operation, Vec<Shape>),
}

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "nearly all are leaves, which a box would only slow")]
enum Tree<'a> {
    Leaf(Loaded<'a>),
    /// With as many operands as the operation takes.
    Boolean(Operation, Vec<Tree<'a>>),
}

/// What a question is about.
#[derive(Debug)]
pub struct Operands<'a> {
    trees: Vec<Tree<'a>>,
    has_names: bool,
}

impl<'a> Operands<'a> {
    /// Each input by itself.
    pub fn new(inputs: Vec<Loaded<'a>>) -> Operands<'a> {
        Operands { has_names: has_names(&inputs), trees: inputs.into_iter().map(Tree::Leaf).collect() }
    }

    /// An operand for each shape. Operations that are not Boolean are carried out now.
    pub fn shaped(shapes: &[Shape], leaves: Vec<Loaded<'a>>, limits: &Limits) -> Result<Operands<'a>> {
        let has_names = has_names(&leaves);
        let mut leaves = leaves.into_iter();
        let trees = shapes.iter().map(|shape| Tree::of(shape, &mut leaves, limits));
        Ok(Operands { trees: trees.collect::<Result<_>>()?, has_names })
    }

    /// Whether some symbol is a name, so that words are shown as lists.
    pub fn has_names(&self) -> bool {
        self.has_names
    }

    pub(crate) fn combinations(&self) -> Vec<Combination<'_>> {
        self.trees.iter().map(Tree::combination).collect()
    }

    /// The symbols of the operand at `index`, which must be there.
    pub fn alphabet(&self, index: usize) -> Alphabet {
        self.trees[index].alphabet()
    }

    /// Builds the operand at `index`, which must be there.
    pub fn automaton(&self, index: usize, limits: &Limits) -> Result<LambdaNfa> {
        self.trees[index].build(limits)
    }
}

impl Shape {
    /// Carries out all of its operations.
    pub fn evaluate(
        &self,
        leaves: &mut impl Iterator<Item = LambdaNfa>,
        limits: &Limits,
    ) -> Result<LambdaNfa> {
        let Shape::Applied(operation, inner) = self else { return next_leaf(leaves) };
        let inner = inner.iter().map(|shape| shape.evaluate(leaves, limits));
        operation.apply(&inner.collect::<Result<Vec<_>>>()?, limits)
    }
}

impl<'a> Tree<'a> {
    fn of(shape: &Shape, leaves: &mut impl Iterator<Item = Loaded<'a>>, limits: &Limits) -> Result<Tree<'a>> {
        use Operation::{Complement, Difference, Intersect, SymmetricDifference, Union, UnionByProduct};
        let Shape::Applied(operation, inner) = shape else { return next_leaf(leaves).map(Tree::Leaf) };
        let inner = inner.iter().map(|shape| Tree::of(shape, leaves, limits)).collect::<Result<Vec<_>>>()?;
        match (operation, inner.len()) {
            (Union | UnionByProduct | Intersect, 2..)
            | (Difference | SymmetricDifference, 2)
            | (Complement, 1) => Ok(Tree::Boolean(*operation, inner)),
            _ => apply(*operation, &inner, limits)
                .map(|nfa| Tree::Leaf(Loaded::new(Form::Automaton(Cow::Owned(nfa))))),
        }
    }

    fn combination(&self) -> Combination<'_> {
        let (operation, inner) = match self {
            Tree::Leaf(leaf) => return Combination::new(leaf.language()),
            Tree::Boolean(Operation::Complement, inner) => return !inner[0].combination(),
            Tree::Boolean(operation, inner) => (operation, inner),
        };
        inner[1..].iter().map(Tree::combination).fold(inner[0].combination(), |a, b| match operation {
            Operation::Intersect => a & b,
            Operation::Difference => a - b,
            Operation::SymmetricDifference => a ^ b,
            _ => a | b,
        })
    }

    fn alphabet(&self) -> Alphabet {
        match self {
            Tree::Leaf(leaf) => leaf.alphabet().clone(),
            Tree::Boolean(_, inner) => {
                inner.iter().fold(Alphabet::default(), |all, tree| all.union(&tree.alphabet()))
            }
        }
    }

    fn build(&self, limits: &Limits) -> Result<LambdaNfa> {
        match self {
            Tree::Leaf(leaf) => Ok(leaf.language().automaton(limits)?.into_owned()),
            Tree::Boolean(operation, inner) => apply(*operation, inner, limits),
        }
    }
}

fn has_names(inputs: &[Loaded]) -> bool {
    inputs.iter().any(|input| input.alphabet().has_names())
}

fn next_leaf<T>(leaves: &mut impl Iterator<Item = T>) -> Result<T> {
    leaves.next().ok_or_else(|| bad_input("an operation lacks an input"))
}

fn apply(operation: Operation, operands: &[Tree], limits: &Limits) -> Result<LambdaNfa> {
    operation.apply(&operands.iter().map(|tree| tree.build(limits)).collect::<Result<Vec<_>>>()?, limits)
}
