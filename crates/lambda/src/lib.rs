//! λ-elimination: the same states and the same language, with no λ-move.
//!
//! The closure ⟨q⟩ is q and every state that λ-moves alone lead to from q. Whatever those states can read, q may as
//! well read itself, and if one of them accepts, so may q. Courses differ on the details, so there are three
//! [forms](LambdaForm).
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_lambda::{LambdaForm, remove_lambda};
//!
//! let limits = Limits::default();
//! let with_lambda = rijk_thompson::thompson(&"a*b?".parse()?, &limits)?;
//! let nfa = remove_lambda(&with_lambda, LambdaForm::ClosureBefore, &limits)?;
//! assert!(!nfa.has_lambda_moves() && nfa.is_final(nfa.starts()[0]));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod closure;
mod merging;

use std::str::FromStr;

use rijk_automata::layout::Graph;
use rijk_automata::{Error, LambdaNfa, Limits, Nfa, Result};

pub use merging::merge_rows;

/// A way to eliminate λ-moves. Each keeps the states, and makes q final when ⟨q⟩ has a final state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LambdaForm {
    /// δ(q, a) becomes move(⟨q⟩, a).
    #[default]
    ClosureBefore,
    /// δ(q, a) becomes ⟨move(⟨q⟩, a)⟩.
    ClosureBothSides,
    /// For each λ-move p → q, q's row is merged into p's. It ends as `ClosureBefore` does.
    RowMerging,
}

impl LambdaForm {
    /// Every form.
    pub const ALL: &[LambdaForm] =
        &[LambdaForm::ClosureBefore, LambdaForm::ClosureBothSides, LambdaForm::RowMerging];

    /// The name that [`FromStr`] takes.
    pub fn name(self) -> &'static str {
        match self {
            LambdaForm::ClosureBefore => "before",
            LambdaForm::ClosureBothSides => "both",
            LambdaForm::RowMerging => "merge",
        }
    }
}

impl FromStr for LambdaForm {
    type Err = Error;
    fn from_str(name: &str) -> Result<LambdaForm> {
        Error::choose("form", name, LambdaForm::ALL, LambdaForm::name)
    }
}

/// The same states and language with no λ-move. Takes O(nm log m), as the result can have nm moves.
pub fn remove_lambda(nfa: &LambdaNfa, form: LambdaForm, limits: &Limits) -> Result<Nfa> {
    limits.timed("lambda", |limits| run(nfa, form, limits), |nfa| (nfa.graph().edge_count(), "moves"))
}

fn run(nfa: &LambdaNfa, form: LambdaForm, limits: &Limits) -> Result<Nfa> {
    nfa.graph_within(limits)?;
    let graph = nfa.graph();
    let meter = limits.meter("λ-elimination");
    if !nfa.has_lambda_moves() {
        return Ok(Nfa::from_graph(graph.clone()));
    }
    let (moves, finals) = match form {
        LambdaForm::ClosureBefore => closure::before(graph, &meter)?,
        LambdaForm::ClosureBothSides => closure::on_both_sides(nfa, &meter)?,
        LambdaForm::RowMerging => return merge_rows(nfa, limits, |_, _, _| {}),
    };
    let free = Graph::new(graph.classes().clone(), moves, graph.starts().to_vec(), finals);
    Ok(Nfa::from_graph(free.with_names(graph.names().cloned())))
}
