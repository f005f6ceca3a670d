//! Sizes and positions, in pixels from the top left. Text is monospaced, so its size is known.

use unicode_width::UnicodeWidthStr;

use crate::diagram::{Diagram, Node};
use crate::markup::shown;

pub(crate) const FONT_SIZE: f64 = 14.0;
pub(crate) const LINE_HEIGHT: f64 = 18.0;
const CHARACTER_WIDTH: f64 = 8.6;
const MARGIN: f64 = 8.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn plus(self, x: f64, y: f64) -> Point {
        Point { x: self.x + x, y: self.y + y }
    }
}

/// Where things go. Curves are cubic Béziers: a start, then three points for each segment.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    pub size: Point,
    pub centres: Vec<Point>,
    /// For each edge, its curve and the centre of its label.
    pub edges: Vec<(Vec<Point>, Point)>,
    /// The curve of each start arrow.
    pub arrows: Vec<Vec<Point>>,
}

pub(crate) fn text_width(text: &str) -> f64 {
    shown(text).width() as f64 * CHARACTER_WIDTH + 4.0
}

/// The half axes of a state's outer border: a circle, unless the name is long.
pub(crate) fn radii(node: &Node) -> Point {
    let x = (text_width(&node.name) * 0.55 + 8.0).max(21.0);
    Point { x, y: if x <= 30.0 { x } else { 24.0 } }
}

impl Layout {
    /// Moves everything so that it just fits, labels included, with a margin all round.
    pub fn framed(mut self, diagram: &Diagram) -> Layout {
        let states = self.centres.iter().zip(&diagram.nodes).map(|(&centre, node)| (centre, radii(node)));
        let half = |label: &str| Point { x: text_width(label) / 2.0, y: LINE_HEIGHT / 2.0 };
        let labels =
            self.edges.iter().zip(&diagram.edges).map(|((_, centre), edge)| (*centre, half(&edge.label)));
        let curves = self
            .edges
            .iter()
            .map(|edge| &edge.0)
            .chain(&self.arrows)
            .flatten()
            .map(|&point| (point, Point::default()));
        let boxes: Vec<(Point, Point)> = states.chain(labels).chain(curves).collect();
        let extent = |axis: fn(Point) -> f64| {
            let low =
                boxes.iter().map(|&(centre, half)| axis(centre) - axis(half)).reduce(f64::min).unwrap_or(0.0);
            let high =
                boxes.iter().map(|&(centre, half)| axis(centre) + axis(half)).reduce(f64::max).unwrap_or(0.0);
            (MARGIN - low, high - low + 2.0 * MARGIN)
        };
        let ((shift_x, x), (shift_y, y)) = (extent(|point| point.x), extent(|point| point.y));
        let edges = self.edges.iter_mut().flat_map(|(curve, label)| curve.iter_mut().chain([label]));
        for point in self.centres.iter_mut().chain(edges).chain(self.arrows.iter_mut().flatten()) {
            *point = point.plus(shift_x, shift_y);
        }
        Layout { size: Point { x, y }, ..self }
    }
}
