//! What a command and a batch request have in common, beyond what all fronts share in `rijk-jobs`.

pub mod ambiguity;
pub mod answers;
mod inputs;
pub mod regex;
pub mod text;
pub mod words;

pub use self::inputs::Inputs;
