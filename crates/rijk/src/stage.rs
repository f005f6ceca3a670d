//! Each construction by itself. All report their time and size to [`Limits::observe`](crate::Limits::observe).
//!
//! ```
//! use rijk::stage::{self, LambdaForm};
//! use rijk::{Limits, Pattern, Syntax};
//!
//! let limits = Limits::default();
//! let regex = stage::parse(Pattern::new("(a+b)*abb").syntax(Syntax::Textbook), &limits)?;
//! let with_lambda = stage::thompson(&regex, &limits)?;
//! let nfa = stage::remove_lambda(&with_lambda, LambdaForm::ClosureBefore, &limits)?;
//! let subsets = stage::subsets(&with_lambda, &limits)?;
//! let minimal = stage::minimize(subsets.dfa(), &limits)?;
//! assert_eq!([nfa.state_count(), subsets.dfa().state_count(), minimal.state_count()], [11, 5, 4]);
//!
//! let back = stage::simplify(&stage::kleene(&minimal, &limits)?, Syntax::Rust, &limits)?;
//! assert!(rijk::equivalent(&back, "[ab]*abb")?.holds());
//! # Ok::<(), rijk::Error>(())
//! ```

pub use rijk_ambiguity::{Ambiguity, Degree, Pump, ambiguity};
pub use rijk_canonical::minimal_dfa;
pub use rijk_derivatives::{antimirov, brzozowski};
pub use rijk_eliminate::{Elimination, arden, eliminate, single_state_form};
pub use rijk_glushkov::{follow, followpos, glushkov};
pub use rijk_kleene::{KleeneTable, kleene};
pub use rijk_lambda::{LambdaForm, remove_lambda};
pub use rijk_minimize::{double_reversal, hopcroft, marked_pairs, minimize, moore};
pub use rijk_parse::{parse, parse_over, print};
pub use rijk_repair::{Repair, repair};
pub use rijk_rewrite::best_pattern;
pub use rijk_simplify::simplify;
pub use rijk_subset::{Subsets, determinize, power_set, subsets};
pub use rijk_thompson::{compile, thompson};
