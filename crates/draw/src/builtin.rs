//! The layout that needs nothing installed: dagre places states and labels, and we draw the curves.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use crate::diagram::Diagram;
use crate::geometry::{LINE_HEIGHT, Layout, Point, radii, text_width};

/// How far a self-loop rises above its state.
const LOOP_HEIGHT: f64 = 24.0;

/// The length of a start arrow.
const ARROW: f64 = 26.0;

/// How far its tip stays from the ends of edges.
const CLEARANCE: f64 = 9.0;

pub(crate) fn lay_out(diagram: &Diagram) -> Layout {
    let graph = place(diagram);
    let centre = |index: usize| {
        let node = graph.node(&key(index));
        node.map_or(Point::default(), |node| Point { x: node.x.unwrap_or(0.0), y: node.y.unwrap_or(0.0) })
    };
    let mut layout = Layout { centres: (0..diagram.nodes.len()).map(centre).collect(), ..Layout::default() };
    let border =
        |index: usize, towards: Point| on_border(centre(index), radii(&diagram.nodes[index]), towards);
    for edge in &diagram.edges {
        let placed = graph.edge(&key(edge.from), &key(edge.to), None);
        layout.edges.push(match placed.filter(|placed| placed.points.len() > 2) {
            Some(placed) => {
                let bends: Vec<Point> = placed.points[1..placed.points.len() - 1]
                    .iter()
                    .map(|p| Point { x: p.x, y: p.y })
                    .collect();
                let curve =
                    through(border(edge.from, bends[0]), &bends, border(edge.to, bends[bends.len() - 1]));
                (curve, Point { x: placed.x.unwrap_or(0.0), y: placed.y.unwrap_or(0.0) })
            }
            None => {
                let top = centre(edge.from).plus(0.0, -radii(&diagram.nodes[edge.from]).y);
                let [left, right] = [-10.0, 10.0].map(|x| border(edge.from, top.plus(x, 0.0)));
                let rise = -LOOP_HEIGHT * 4.0 / 3.0;
                (
                    vec![left, left.plus(-14.0, rise), right.plus(14.0, rise), right],
                    top.plus(0.0, -LOOP_HEIGHT - LINE_HEIGHT / 2.0),
                )
            }
        });
    }
    for (index, node) in diagram.nodes.iter().enumerate().filter(|(_, node)| node.is_start) {
        // It comes from the left, unless an edge meets the state there.
        let ends = diagram
            .edges
            .iter()
            .zip(&layout.edges)
            .flat_map(|(edge, (curve, _))| [(edge.from, curve[0]), (edge.to, curve[curve.len() - 1])]);
        let ends: Vec<Point> = ends.filter(|&(state, _)| state == index).map(|(_, end)| end).collect();
        let tip_for = |slope: f64| on_border(centre(index), radii(node), centre(index).plus(-1.0, slope));
        let is_free = |&slope: &f64| {
            ends.iter().all(|end| (end.x - tip_for(slope).x).hypot(end.y - tip_for(slope).y) > CLEARANCE)
        };
        let slope = [0.0, -0.8, 0.8].into_iter().find(is_free).unwrap_or(-0.8);
        let tip = tip_for(slope);
        let length = ARROW / slope.hypot(1.0);
        layout
            .arrows
            .push([1.0, 0.7, 0.3, 0.0].map(|part| tip.plus(-part * length, part * length * slope)).into());
    }
    layout
}

/// Self-loops and start arrows are not given to dagre; their states are made larger instead.
fn place(diagram: &Diagram) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    // dagre breaks cycles from the first node on, so with the starts first they end up on the left.
    let mut order: Vec<usize> = (0..diagram.nodes.len()).collect();
    order.sort_by_key(|&index| !diagram.nodes[index].is_start);
    for index in order {
        let node = &diagram.nodes[index];
        let own_loop = diagram.edges.iter().find(|edge| edge.from == index && edge.to == index);
        let width = 2.0 * (radii(node).x + if node.is_start { ARROW } else { 0.0 });
        let height = 2.0 * (radii(node).y + own_loop.map_or(0.0, |_| LOOP_HEIGHT + LINE_HEIGHT));
        let width = width.max(own_loop.map_or(0.0, |edge| text_width(&edge.label)));
        graph.set_node(key(index), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for edge in diagram.edges.iter().filter(|edge| edge.from != edge.to) {
        let (width, height) = (text_width(&edge.label) + 8.0, LINE_HEIGHT);
        let label =
            EdgeLabel { width, height, labelpos: LabelPos::Left, label_offset: 2.0, ..EdgeLabel::default() };
        graph.set_edge(key(edge.from), key(edge.to), Some(label), None);
    }
    if !diagram.nodes.is_empty() {
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: 24.0,
            edgesep: 14.0,
            ranksep: 44.0,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));
    }
    graph
}

/// Keys that look like numbers would be reordered, as JavaScript's are.
fn key(index: usize) -> String {
    format!("n{index:03}")
}

fn on_border(centre: Point, radii: Point, towards: Point) -> Point {
    let (x, y) = (towards.x - centre.x, towards.y - centre.y);
    let scale = 1.0 / (x / radii.x).hypot(y / radii.y).max(1e-6);
    centre.plus(x * scale, y * scale)
}

/// A curve that is level at each bend, where a label may stand, and aims at the states at its ends.
fn through(start: Point, bends: &[Point], end: Point) -> Vec<Point> {
    let points: Vec<Point> = [&[start], bends, &[end]].concat();
    let mut curve = vec![start];
    for (index, pair) in points.windows(2).enumerate() {
        let (x, y) = (pair[1].x - pair[0].x, pair[1].y - pair[0].y);
        let leaving = if index == 0 { pair[0].plus(x * 0.25, y * 0.55) } else { pair[0].plus(x * 0.55, 0.0) };
        let arriving = if index == bends.len() {
            pair[1].plus(-x * 0.25, -y * 0.55)
        } else {
            pair[1].plus(-x * 0.55, 0.0)
        };
        curve.extend([leaving, arriving, pair[1]]);
    }
    curve
}
