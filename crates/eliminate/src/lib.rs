//! State elimination: from an automaton back to a regular expression (Brzozowski and McCluskey 1963).
//!
//! In a [`Gnfa`], edges carry expressions. Removing the state k adds R(i,k) R(k,k)* R(k,j) to each edge from i to j,
//! which keeps the language. When only a new start and a new end are left, the edge between them is the result.
//!
//! ```
//! use rijk_automata::Limits;
//!
//! let limits = Limits::default();
//! let nfa = rijk_thompson::compile(&"a(bc)*".parse()?, &limits)?;
//! let regex = rijk_eliminate::eliminate(&nfa, &[], &limits)?;
//! assert_eq!(regex.to_string(), "a(bc)*");
//! # Ok::<(), rijk_automata::Error>(())
//! ```
//!
//! [`Elimination`] goes one step at a time. A [`Machine`] tries other orders, with operators that may simplify.
//! [`arden`] does the same work as the solving of [`Equations`].

mod cuts;
mod edges;
mod equations;
mod gnfa;
mod machine;
mod order;
mod sharing;
mod textbook;

pub use crate::equations::{Equations, arden};
pub use crate::gnfa::Gnfa;
pub use crate::machine::Machine;
pub use crate::order::Order;
pub use crate::textbook::{Elimination, eliminate, single_state_form};
