//! What an editor needs: labels as they are typed, and places for the states.
//!
//! ```
//! let limits = rijk_automata::Limits::default();
//! assert_eq!(rijk_formats::drawing::label_items("b, eps, a", &limits)?, ["a", "b", "λ"]);
//! # Ok::<(), rijk_automata::Error>(())
//! ```

use rijk_automata::{Limits, Result};

use crate::context::{Context, Options};
pub use crate::labels::items;
pub use crate::position::{Jottings, Position};

/// A label lists up to this many characters one by one.
pub const MOST_LISTED: usize = 16;

/// The items of a label as it is meant, each in the one way that tables write it. The empty word is `λ`.
pub fn label_items(text: &str, limits: &Limits) -> Result<Vec<String>> {
    let options = Options { as_meant: true, ..Options::default() };
    let label = Context::new(&options, limits).label(text, 1)?;
    Ok(items(&label.symbols, MOST_LISTED).into_iter().chain(label.lambda.then(|| "λ".to_owned())).collect())
}

/// A name or a label as text in LaTeX.
pub fn latex(text: &str) -> String {
    rijk_draw::markup::latex(text)
}

/// Where a picture has the states. Fails if there are too many to draw.
#[cfg(feature = "draw")]
pub fn lay_out(nfa: &rijk_automata::LambdaNfa, limits: &Limits) -> Result<Vec<Position>> {
    let meter = limits.meter("drawing");
    crate::diagram::diagram(nfa, 'λ', &meter)?.centres(&meter)
}
