//! The inputs of a question, with their Boolean operations left unbuilt.

use rijk::decide::Combination;
use rijk::ops::Operation;
use rijk::{Alphabet, LambdaNfa, Limits, Result};

use super::inputs::{Inputs, Operand};
use crate::loader::{Loaded, Loader};

enum Tree {
    Leaf(Loaded),
    /// With as many operands as the operation takes.
    Boolean(Operation, Vec<Tree>),
}

pub struct Operands {
    trees: Vec<Tree>,
    has_names: bool,
}

impl Operands {
    pub fn load(inputs: &Inputs, loader: &Loader) -> Result<Operands> {
        let loaded = loader.load_lazily(&inputs.sources)?;
        let has_names = loaded.iter().any(|leaf| leaf.alphabet().has_names());
        let mut leaves = loaded.into_iter();
        let trees = inputs.operands.iter().map(|operand| Tree::of(operand, &mut leaves, &loader.limits));
        Ok(Operands { trees: trees.collect::<Result<_>>()?, has_names })
    }

    /// Whether some symbol is a name, so that words are shown as lists.
    pub fn has_names(&self) -> bool {
        self.has_names
    }

    pub fn combinations(&self) -> Vec<Combination<'_>> {
        self.trees.iter().map(Tree::combination).collect()
    }

    pub fn alphabet(&self, index: usize) -> Alphabet {
        self.trees[index].alphabet()
    }

    pub fn automaton(&self, index: usize, limits: &Limits) -> Result<LambdaNfa> {
        self.trees[index].build(limits)
    }
}

impl Tree {
    fn of(operand: &Operand, leaves: &mut impl Iterator<Item = Loaded>, limits: &Limits) -> Result<Tree> {
        use Operation::{Complement, Difference, Intersect, SymmetricDifference, Union, UnionByProduct};
        let Operand::Applied(operation, inner) = operand else {
            return Ok(Tree::Leaf(leaves.next().expect("there is a source for each leaf")));
        };
        let inner =
            inner.iter().map(|operand| Tree::of(operand, leaves, limits)).collect::<Result<Vec<_>>>()?;
        match (operation, inner.len()) {
            (Union | UnionByProduct | Intersect, 2..)
            | (Difference | SymmetricDifference, 2)
            | (Complement, 1) => Ok(Tree::Boolean(*operation, inner)),
            _ => apply(*operation, &inner, limits).map(|nfa| Tree::Leaf(Loaded::Automaton(nfa))),
        }
    }

    fn combination(&self) -> Combination<'_> {
        let (operation, inner) = match self {
            Tree::Leaf(leaf) => return Combination::new(leaf.input()),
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
            Tree::Leaf(leaf) => Ok(leaf.input().automaton(limits)?.into_owned()),
            Tree::Boolean(operation, inner) => apply(*operation, inner, limits),
        }
    }
}

fn apply(operation: Operation, operands: &[Tree], limits: &Limits) -> Result<LambdaNfa> {
    operation.apply(&operands.iter().map(|tree| tree.build(limits)).collect::<Result<Vec<_>>>()?, limits)
}
