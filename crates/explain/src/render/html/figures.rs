//! Pictures, tables and trees in HTML.

use rijk_automata::{Limits, Result};
use rijk_draw::Diagram;
use rijk_draw::markup::xml;
use rijk_formats::figures::Grid;

use super::data;
use crate::document::{Figure, Tree, View};

pub(super) struct Painter<'a> {
    graphviz: bool,
    limits: &'a Limits,
    /// Most automata are shown several times, and laying one out takes longer than all else.
    pictures: Vec<(Diagram, String)>,
}

impl<'a> Painter<'a> {
    pub fn new(graphviz: bool, limits: &'a Limits) -> Painter<'a> {
        Painter { graphviz, limits, pictures: Vec::new() }
    }

    pub fn figure(&mut self, figure: &Figure, caption: Option<&str>, view: &View) -> Result<String> {
        let (kind, content) = match figure {
            Figure::Picture(diagram) => ("picture", self.picture(diagram)?),
            Figure::Table(grid) => ("table", table(grid)),
            Figure::Tree(root) => ("tree", format!("<ul>{}</ul>", tree(root))),
            Figure::Note(note) => ("note", format!("<p>{}</p>", xml(note))),
        };
        let caption =
            caption.map(|text| format!("<figcaption>{}</figcaption>", xml(text))).unwrap_or_default();
        let view = data::attribute(&data::view(view));
        Ok(format!(
            "<figure class=\"{kind}\" data-view='{view}'>{caption}<div class=\"frame\">{content}</div></figure>\n"
        ))
    }

    fn picture(&mut self, diagram: &Diagram) -> Result<String> {
        if let Some((_, svg)) = self.pictures.iter().find(|(known, _)| known == diagram) {
            return Ok(svg.clone());
        }
        let svg = diagram.svg(self.graphviz, self.limits)?;
        self.pictures.push((diagram.clone(), svg.clone()));
        Ok(svg)
    }
}

fn table(grid: &Grid) -> String {
    let line = |cells: &[String], tag: &str| -> String {
        cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", xml(cell))).collect()
    };
    let row = |(index, cells): (usize, &Vec<String>)| {
        format!("<tr data-state=\"{index}\">{}</tr>\n", line(cells, "td"))
    };
    let rows: String = grid.rows.iter().enumerate().map(row).collect();
    format!("<table><thead><tr>{}</tr></thead><tbody>\n{rows}</tbody></table>", line(&grid.header, "th"))
}

fn tree(node: &Tree) -> String {
    match node.children.iter().map(tree).collect::<String>().as_str() {
        "" => format!("<li><code>{}</code></li>", xml(&node.label)),
        children => format!("<li><span>{}</span><ul>{children}</ul></li>", xml(&node.label)),
    }
}
