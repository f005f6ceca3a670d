use rijk_automata::Limits;
use rijk_automata::Result;

use crate::diagram::Diagram;
use crate::geometry::{FONT_SIZE, Point, radii};
use crate::markup::shown;
use crate::markup::xml;

const INK: &str = "#1b1f24";

impl Diagram {
    /// The picture as SVG. Colours are attributes, so a page's style sheet can override them.
    pub fn svg(&self, prefer_graphviz: bool, limits: &Limits) -> Result<String> {
        let layout = self.lay_out(prefer_graphviz, &limits.meter("drawing"))?;
        let (width, height) = (layout.size.x.ceil(), layout.size.y.ceil());
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" font-size=\"{FONT_SIZE}\" text-anchor=\"middle\" fill=\"{INK}\">\n\
             <rect class=\"paper\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        );
        for curve in &layout.arrows {
            svg += &format!("<g class=\"edge\">{}</g>\n", arrow(curve));
        }
        for (edge, (curve, label)) in self.edges.iter().zip(&layout.edges) {
            let (from, to) = (self.nodes[edge.from].id, self.nodes[edge.to].id);
            svg += &format!(
                "<g class=\"edge\" data-from=\"{from}\" data-to=\"{to}\">{}{}</g>\n",
                arrow(curve),
                text(&edge.label, *label)
            );
        }
        for (node, &centre) in self.nodes.iter().zip(&layout.centres) {
            let ring = |inset: f64| {
                let Point { x, y } = centre;
                let rx = radii(node).x - inset;
                let ry = radii(node).y - inset;
                format!(
                    "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{rx:.1}\" ry=\"{ry:.1}\" fill=\"#fff\" stroke=\"{INK}\" stroke-width=\"1.3\"/>"
                )
            };
            let inner = if node.is_final { ring(4.0) } else { String::new() };
            svg += &format!(
                "<g class=\"state\" data-state=\"{}\">{}{inner}{}</g>\n",
                node.id,
                ring(0.0),
                text(&node.name, centre)
            );
        }
        Ok(svg + "</svg>\n")
    }
}

fn text(content: &str, centre: Point) -> String {
    let tooltip =
        if shown(content) == content { String::new() } else { format!("<title>{}</title>", xml(content)) };
    format!(
        "{tooltip}<text x=\"{:.1}\" y=\"{:.1}\">{}</text>",
        centre.x,
        centre.y + FONT_SIZE * 0.35,
        xml(&shown(content))
    )
}

/// The head is drawn rather than a marker, whose id would clash between the pictures of one page.
fn arrow(curve: &[Point]) -> String {
    let list = |points: &[Point]| {
        points.iter().map(|p| format!("{:.1},{:.1}", p.x, p.y)).collect::<Vec<_>>().join(" ")
    };
    let ([start, rest @ ..], Some(&tip)) = (curve, curve.last()) else { return String::new() };
    let behind = curve.iter().rev().find(|p| (p.x - tip.x).hypot(p.y - tip.y) > 4.0).unwrap_or(start);
    let (sine, cosine) = (behind.y - tip.y).atan2(behind.x - tip.x).sin_cos();
    let barb = |side: f64| tip.plus(9.0 * cosine - side * sine, 9.0 * sine + side * cosine);
    format!(
        "<path d=\"M{} C{}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"1.2\"/><polygon points=\"{}\"/>",
        list(&[*start]),
        list(rest),
        list(&[tip, barb(3.5), barb(-3.5)])
    )
}
