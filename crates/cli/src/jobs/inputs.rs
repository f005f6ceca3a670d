use rijk::ops::Operation;
use rijk::{LambdaNfa, Limits, Result};

use crate::loader::Loader;
use crate::source::Source;

/// A tree of operations. Its leaves are the next sources, from left to right.
pub enum Operand {
    Leaf,
    Applied(Operation, Vec<Operand>),
}

/// The inputs of one job. All sources are read together, since files of bit formulas share an alphabet.
pub struct Inputs {
    pub operands: Vec<Operand>,
    pub sources: Vec<Source>,
}

impl Inputs {
    /// Each source by itself, as the command line gives them.
    pub fn plain(sources: impl Into<Vec<Source>>) -> Inputs {
        let sources = sources.into();
        Inputs { operands: sources.iter().map(|_| Operand::Leaf).collect(), sources }
    }

    pub fn has_operation(&self) -> bool {
        self.operands.iter().any(|operand| matches!(operand, Operand::Applied(..)))
    }

    /// The automaton of each operand.
    pub fn load(&self, loader: &Loader) -> Result<Vec<LambdaNfa>> {
        let mut leaves = loader.load(&self.sources)?.into_iter();
        self.operands.iter().map(|operand| operand.evaluate(&mut leaves, &loader.limits)).collect()
    }
}

impl Operand {
    fn evaluate(&self, leaves: &mut impl Iterator<Item = LambdaNfa>, limits: &Limits) -> Result<LambdaNfa> {
        match self {
            Operand::Leaf => Ok(leaves.next().expect("there is an automaton for each leaf")),
            Operand::Applied(operation, inner) => {
                let inner = inner.iter().map(|operand| operand.evaluate(leaves, limits));
                operation.apply(&inner.collect::<Result<Vec<_>>>()?, limits)
            }
        }
    }
}
