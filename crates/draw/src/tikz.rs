use rijk_automata::Limits;
use rijk_automata::Result;

use crate::diagram::Diagram;
use crate::geometry::{Point, radii};
use crate::markup::latex;
use crate::markup::shown;

/// At this scale 10-point type is as wide as the text that the layout made room for.
const POINTS_PER_PIXEL: f64 = 0.64;

impl Diagram {
    /// The picture for TikZ, with its libraries `automata` and `shapes.geometric`.
    pub fn tikz(&self, prefer_graphviz: bool, limits: &Limits) -> Result<String> {
        let layout = self.lay_out(prefer_graphviz, &limits.meter("drawing"))?;
        let at = |point: &Point| format!("({:.1},{:.1})", point.x, point.y);
        let mut tikz = format!(
            "% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata,shapes.geometric}}.\n\
             \\begin{{tikzpicture}}[x={POINTS_PER_PIXEL}pt, y=-{POINTS_PER_PIXEL}pt, >=stealth, initial text=, font=\\ttfamily,\n  \
             every state/.style={{inner sep=0pt, minimum size=0pt}}]\n"
        );
        for (index, (node, centre)) in self.nodes.iter().zip(&layout.centres).enumerate() {
            let [width, height] =
                [radii(node).x, radii(node).y].map(|radius| 2.0 * radius * POINTS_PER_PIXEL);
            let size = match width > height {
                true => format!("ellipse, minimum width={width:.1}pt, minimum height={height:.1}pt"),
                false => format!("minimum size={width:.1}pt"),
            };
            let roles = format!(
                "{}{}",
                if node.is_start { ", initial" } else { "" },
                if node.is_final { ", accepting" } else { "" }
            );
            let name = latex(&shown(&node.name));
            tikz += &format!(
                "  \\node[state{roles}, {size}, label=center:{{{name}}}] (n{index}) at {} {{}};\n",
                at(centre)
            );
        }
        for (edge, (curve, label)) in self.edges.iter().zip(&layout.edges) {
            let segments = curve[1..]
                .chunks_exact(3)
                .map(|p| format!(" .. controls {} and {} .. {}", at(&p[0]), at(&p[1]), at(&p[2])));
            tikz += &format!("  \\draw[->] {}{};\n", at(&curve[0]), segments.collect::<String>());
            tikz += &format!("  \\node at {} {{{}}};\n", at(label), latex(&shown(&edge.label)));
        }
        Ok(tikz + "\\end{tikzpicture}\n")
    }
}
