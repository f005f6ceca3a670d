//! What a drawing has besides its automaton.

/// A state's centre, in pixels to the right and down.
pub type Position = [f64; 2];

/// What an author has written beside an automaton in JFLAP.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Jottings {
    /// The label of each of the first states, by its number. One that has none has an empty one.
    pub labels: Vec<String>,
    /// Each note with its upper left corner.
    pub notes: Vec<(String, Position)>,
}
