//! Operations on languages.
//!
//! Each function takes the kind of automaton that its construction needs. Two operands are combined
//! over the union of their alphabets, and state names survive. [`Operation`] picks one by name, and
//! converts its operands.
//!
//! ```
//! let limits = rijk::Limits::default();
//! let [pairs, triples] = [rijk::minimal_dfa(r"(\d{2})+")?, rijk::minimal_dfa(r"(\d{3})+")?];
//! assert_eq!(rijk::to_regex(&rijk::ops::intersect(&pairs, &triples, &limits)?)?, r"(\d{6})+");
//! # Ok::<(), rijk::Error>(())
//! ```

use std::str::FromStr;

pub use rijk_ops::{
    complement, concat, difference, factors, intersect, left_quotient, max, min, prefixes, reverse,
    right_quotient, star, subsequences, suffixes, symmetric_difference, union, union_by_product,
};

use crate::minimal::named_dfa;
use crate::stage::{self, LambdaForm};
use crate::{Error, LambdaNfa, Limits, Result};

macro_rules! operations {
    ($($variant:ident $name:literal $operands:literal $meaning:literal,)*) => {
        /// An operation, by name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Operation {
            $(#[doc = $meaning] $variant,)*
        }

        impl Operation {
            /// Every operation.
            pub const ALL: &[Operation] = &[$(Operation::$variant,)*];

            /// The name that [`FromStr`] takes.
            pub fn name(self) -> &'static str {
                match self { $(Operation::$variant => $name,)* }
            }

            /// Which words the result has, in a few words.
            pub fn meaning(self) -> &'static str {
                match self { $(Operation::$variant => $meaning,)* }
            }

            /// The number of operands; 0 for two or more.
            fn operands(self) -> usize {
                match self { $(Operation::$variant => $operands,)* }
            }
        }
    };
}

operations! {
    Union "union" 0 "The words of any operand, with a new start state",
    UnionByProduct "union-by-product" 0 "The words of any operand, by the product",
    Concat "concat" 0 "A word of each operand in turn",
    Star "star" 1 "Any number of words of A",
    Intersect "intersect" 0 "The words of every operand",
    Difference "difference" 2 "The words of A that are not in B",
    SymmetricDifference "symmetric-difference" 2 "The words of exactly one of A and B",
    Complement "complement" 1 "The words over A's alphabet that are not in A",
    Reverse "reverse" 1 "Each word backwards",
    Prefixes "prefixes" 1 "The beginnings of words",
    Suffixes "suffixes" 1 "The endings of words",
    Factors "factors" 1 "The stretches within words",
    Subsequences "subsequences" 1 "The words with any symbols left out",
    Max "max" 1 "The words that no longer word of A extends",
    Min "min" 1 "The words with no shorter prefix in A",
    RightQuotient "right-quotient" 2 "The words w with wx in A for some x in B",
    LeftQuotient "left-quotient" 2 "The words w with xw in A for some x in B",
    Minimize "minimize" 1 "The same words, by the minimal DFA",
}

impl FromStr for Operation {
    type Err = Error;
    fn from_str(name: &str) -> Result<Operation> {
        Error::choose("operation", name, Operation::ALL, Operation::name)
    }
}

impl Operation {
    /// The result on `operands`, after eliminating λ or determinizing where the construction needs it.
    pub fn apply(self, operands: &[LambdaNfa], limits: &Limits) -> Result<LambdaNfa> {
        match (operands, self.operands()) {
            ([only], 1) => self.unary(only, limits),
            ([a, b], 2) => self.binary(a, b, limits),
            ([a, b, rest @ ..], 0) => {
                rest.iter().try_fold(self.binary(a, b, limits)?, |all, next| self.binary(&all, next, limits))
            }
            (_, count) => {
                let wanted = ["two or more inputs", "one input", "two inputs"][count];
                Err(Error::input(format!("{} takes {wanted}, not {}", self.name(), operands.len())))
            }
        }
    }

    fn unary(self, a: &LambdaNfa, limits: &Limits) -> Result<LambdaNfa> {
        Ok(match self {
            Operation::Star => star(&as_nfa(a, limits)?, limits)?.into(),
            Operation::Complement => complement(&as_dfa(a, limits)?, limits)?.into(),
            Operation::Reverse => reverse(a),
            Operation::Prefixes => prefixes(a),
            Operation::Suffixes => suffixes(a),
            Operation::Factors => factors(a),
            Operation::Subsequences => subsequences(a),
            Operation::Max => max(&as_dfa(a, limits)?).into(),
            Operation::Min => min(&as_dfa(a, limits)?).into(),
            _ => stage::minimal_dfa(a, limits)?.into(),
        })
    }

    fn binary(self, a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<LambdaNfa> {
        let on_dfas = |run: fn(&_, &_, &_) -> Result<crate::Dfa>| {
            Ok(run(&as_dfa(a, limits)?, &as_dfa(b, limits)?, limits)?.into())
        };
        let on_nfas = |run: fn(&_, &_, &_) -> Result<crate::Nfa>| {
            Ok(run(&as_nfa(a, limits)?, &as_nfa(b, limits)?, limits)?.into())
        };
        match self {
            Operation::Union => on_nfas(union),
            Operation::Concat => on_nfas(concat),
            Operation::Intersect => on_nfas(intersect),
            Operation::RightQuotient => on_nfas(right_quotient),
            Operation::LeftQuotient => on_nfas(left_quotient),
            Operation::UnionByProduct => on_dfas(union_by_product),
            Operation::Difference => on_dfas(difference),
            _ => on_dfas(symmetric_difference),
        }
    }
}

/// States that a file named are kept; those that λ-elimination strands in a pattern's are not.
fn as_nfa(a: &LambdaNfa, limits: &Limits) -> Result<crate::Nfa> {
    let nfa = stage::remove_lambda(a, LambdaForm::ClosureBefore, limits)?;
    Ok(if a.graph().names.is_some() { nfa } else { crate::Nfa::from_graph(nfa.graph().trim()) })
}

fn as_dfa(a: &LambdaNfa, limits: &Limits) -> Result<crate::Dfa> {
    named_dfa(a).map_or_else(|| stage::minimal_dfa(a, limits), Ok)
}
