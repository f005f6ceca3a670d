//! Where a state is drawn.

/// A state's centre, in pixels to the right and down.
pub type Position = [f64; 2];
