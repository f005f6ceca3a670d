//! How large each term's fragment will be.

use rijk_parse::terms::{Term, TermId, Terms};

/// How many λ-moves the construction spends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// The one that courses draw: 11 states for `(a|b)*abb`.
    Textbook,
    /// Alternatives share their ends, and a loop has one state: 6 states for the same.
    Compact,
}

/// The states strictly inside a fragment, and a bound on its edges. Both saturate.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub states: usize,
    pub edges: usize,
}

impl Size {
    pub fn plus(self, states: usize, edges: usize) -> Size {
        Size { states: self.states.saturating_add(states), edges: self.edges.saturating_add(edges) }
    }

    fn times(self, count: u32) -> Size {
        Size {
            states: self.states.saturating_mul(count as usize),
            edges: self.edges.saturating_mul(count as usize),
        }
    }
}

/// The states that a repetition puts around its last copy of the body, or around each optional one.
pub(crate) fn wrapper_states(shape: Shape, min: u32, max: Option<u32>) -> usize {
    match (shape, min, max) {
        (Shape::Compact, 0, None) => 1,
        (Shape::Compact, _, Some(_)) => 0,
        _ => 2,
    }
}

/// The size of every term, by index.
pub(crate) fn sizes(terms: &Terms, shape: Shape) -> Vec<Size> {
    let mut sizes: Vec<Size> = Vec::with_capacity(terms.len());
    for term in terms.iter() {
        let sum = |parts: &[TermId]| {
            parts
                .iter()
                .map(|part| sizes[part.index()])
                .fold(Size::default(), |sum, s| sum.plus(s.states, s.edges))
        };
        let size = match *term {
            Term::Concat(ref parts) => sum(parts).plus(parts.len() - 1, 0),
            Term::Union(ref parts) if shape == Shape::Textbook => {
                sum(parts).plus(2 * parts.len(), 2 * parts.len())
            }
            Term::Union(ref parts) => sum(parts),
            Term::Anchor { meaning, .. } => sizes[meaning.index()],
            Term::Repeat { body, min, max } if max != Some(0) => {
                let copies = max.unwrap_or(min.max(1));
                let wrappers = Size { states: wrapper_states(shape, min, max), edges: 4 }
                    .times(max.map_or(1, |max| max - min));
                sizes[body.index()]
                    .times(copies)
                    .plus(copies as usize - 1, 0)
                    .plus(wrappers.states, wrappers.edges)
            }
            _ => Size { states: 0, edges: 1 },
        };
        sizes.push(size);
    }
    sizes
}
