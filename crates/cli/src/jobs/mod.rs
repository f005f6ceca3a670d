//! The work that a command and a batch request have in common. Each front only fills in the inputs and the
//! options, and shows the result.

pub mod ambiguity;
mod inputs;
mod operands;
pub mod questions;
pub mod regex;
pub mod text;
pub mod words;

pub use self::inputs::{Inputs, Operand};
pub use self::operands::Operands;
