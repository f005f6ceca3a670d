//! The inputs of a command or of a request.

use rijk::{LambdaNfa, Pattern, Result};
use rijk_jobs::{Need, Operands, Shape};

use crate::loader::Loader;
use crate::source::Source;

/// The inputs of one job. All sources are read together, since files of bit formulas share an alphabet.
pub struct Inputs {
    pub operands: Vec<Shape>,
    pub sources: Vec<Source>,
}

impl Inputs {
    /// Each source by itself, as the command line gives them.
    pub fn plain(sources: impl Into<Vec<Source>>) -> Inputs {
        let sources = sources.into();
        Inputs { operands: sources.iter().map(|_| Shape::Leaf).collect(), sources }
    }

    pub fn has_operation(&self) -> bool {
        self.operands.iter().any(|operand| matches!(operand, Shape::Applied(..)))
    }

    /// The pattern that an operand is, unless it or one before it is the result of an operation.
    pub fn pattern(&self, index: usize) -> Option<Pattern<'_>> {
        let are_leaves = self.operands[..=index].iter().all(|operand| matches!(operand, Shape::Leaf));
        self.sources.get(index).filter(|_| are_leaves)?.pattern()
    }

    /// The automaton of each operand.
    pub fn load(&self, loader: &Loader) -> Result<Vec<LambdaNfa>> {
        let mut leaves = loader.automata(&self.sources)?.into_iter();
        self.operands.iter().map(|operand| operand.evaluate(&mut leaves, &loader.limits)).collect()
    }

    /// The operands of a question.
    pub fn load_lazily(&self, loader: &Loader) -> Result<Operands<'_>> {
        Operands::shaped(&self.operands, loader.load(&self.sources, Need::Language)?, &loader.limits)
    }
}
