//! λ-elimination. Use it through the `rijk` crate.

mod closure;
mod merging;

use std::str::FromStr;

use rijk_automata::raw::Graph;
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
    let (graph, meter) = (nfa.graph(), limits.meter("λ-elimination"));
    if !nfa.has_lambda_moves() {
        return Ok(Nfa::from_graph(graph.clone()));
    }
    let (moves, finals) = match form {
        LambdaForm::ClosureBefore => closure::before(graph, &meter)?,
        LambdaForm::ClosureBothSides => closure::on_both_sides(nfa, &meter)?,
        LambdaForm::RowMerging => return merge_rows(nfa, limits, |_, _, _| {}),
    };
    Ok(Nfa::from_graph(Graph {
        names: graph.names.clone(),
        ..Graph::new(graph.classes.clone(), moves, graph.starts.clone(), finals)
    }))
}
