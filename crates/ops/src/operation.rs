//! The operations by name, for operands of any kind.

use std::borrow::Cow;
use std::str::FromStr;

use rijk_automata::{Dfa, Error, LambdaNfa, Limits, Nfa, Result};
use rijk_canonical::{minimal_dfa, named_dfa};
use rijk_lambda::{LambdaForm, remove_lambda};

use crate::boolean::{complement, difference, intersect, symmetric_difference, union_by_product};
use crate::extremal::{max, min};
use crate::parts::{factors, prefixes, reverse, subsequences, suffixes};
use crate::quotient::{left_quotient, right_quotient};
use crate::regular::{concat, star, union_of_all};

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
        let limits = &limits.started();
        operands.iter().try_for_each(|nfa| nfa.graph_within(limits).map(drop))?;
        match (operands, self.operands()) {
            ([only], 1) => self.unary(only, limits),
            ([a, b], 2) => self.binary(a, b, limits),
            ([_, _, ..], 0) if self == Operation::Union => {
                let free = operands.iter().map(|nfa| as_nfa(nfa, limits)).collect::<Result<Vec<_>>>()?;
                Ok(union_of_all(&free.iter().collect::<Vec<_>>(), limits)?.into())
            }
            // Each operand may shrink the product so far, which a product of two halves would not use.
            ([a, b, rest @ ..], 0) if self == Operation::Intersect => {
                rest.iter().try_fold(self.binary(a, b, limits)?, |all, next| self.binary(&all, next, limits))
            }
            ([_, _, ..], 0) => self.by_halves(operands, limits).map(Cow::into_owned),
            (_, count) => {
                let wanted = ["two or more inputs", "one input", "two inputs"][count];
                Err(Error::input(format!("{} takes {wanted}, not {}", self.name(), operands.len())))
            }
        }
    }

    /// So none of n operands is copied more than log n times.
    fn by_halves<'a>(self, operands: &'a [LambdaNfa], limits: &Limits) -> Result<Cow<'a, LambdaNfa>> {
        if let [only] = operands {
            return Ok(Cow::Borrowed(only));
        }
        let (front, back) = operands.split_at(operands.len().div_ceil(2));
        self.binary(&*self.by_halves(front, limits)?, &*self.by_halves(back, limits)?, limits).map(Cow::Owned)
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
            _ => minimal_dfa(a, limits)?.into(),
        })
    }

    fn binary(self, a: &LambdaNfa, b: &LambdaNfa, limits: &Limits) -> Result<LambdaNfa> {
        let on_dfas = |run: fn(&_, &_, &_) -> Result<Dfa>| {
            Ok(run(&as_dfa(a, limits)?, &as_dfa(b, limits)?, limits)?.into())
        };
        let on_nfas = |run: fn(&_, &_, &_) -> Result<Nfa>| {
            Ok(run(&as_nfa(a, limits)?, &as_nfa(b, limits)?, limits)?.into())
        };
        match self {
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
fn as_nfa(a: &LambdaNfa, limits: &Limits) -> Result<Nfa> {
    let nfa = remove_lambda(a, LambdaForm::ClosureBefore, limits)?;
    Ok(if a.graph().names().is_some() { nfa } else { Nfa::from_graph(nfa.graph().trim()) })
}

fn as_dfa(a: &LambdaNfa, limits: &Limits) -> Result<Dfa> {
    let dfa = named_dfa(a).map_or_else(|| minimal_dfa(a, limits), Ok)?;
    dfa.graph_within(limits)?;
    Ok(dfa)
}
