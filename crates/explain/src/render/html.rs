//! One page with everything in it. Without its script it shows all steps, one below the other.

use rijk_automata::Limits;
use rijk_automata::{LambdaNfa, Result};
use rijk_draw::markup::xml;
use serde_json::{Value, json};

use crate::document::{Document, Figure, Section};

const TEMPLATE: &str = include_str!("assets/page.html");
const STYLE: &str = include_str!("assets/page.css");
const SCRIPT: &str = include_str!("assets/page.js");

pub(crate) fn render(document: &Document, graphviz: bool, limits: &Limits) -> Result<String> {
    let page = Page { graphviz, limits };
    let sections =
        document.sections.iter().map(|section| page.section(section)).collect::<Result<String>>()?;
    let mut runners = String::new();
    for runner in &document.runners {
        let (data, title) = (xml(&automaton(&runner.automaton).to_string()), xml(&runner.title));
        let figures = page.figures(runner.figures.iter().map(|figure| (figure, &[][..])))?;
        runners += &format!(
            "<div class=\"runner\" data-automaton=\"{data}\"><h3>{title}</h3><p class=\"verdict\"></p>{figures}</div>\n"
        );
    }
    // The template is cut at its slots first, so no text of the user's is ever taken for one.
    let fill = |(index, part): (usize, &str)| match part {
        _ if index % 2 == 0 => part.to_owned(),
        "title" => xml(&document.title),
        "style" => STYLE.to_owned(),
        "script" => SCRIPT.to_owned(),
        "sections" => sections.clone(),
        _ => runners.clone(),
    };
    Ok(TEMPLATE.split('$').enumerate().map(fill).collect())
}

struct Page<'a> {
    graphviz: bool,
    limits: &'a Limits,
}

impl Page<'_> {
    fn section(&self, section: &Section) -> Result<String> {
        let mut html = format!(
            "<section>\n<h2>{}</h2>\n<p>{}</p>\n<ol class=\"steps\">\n",
            xml(&section.title),
            xml(&section.introduction)
        );
        for step in &section.steps {
            let figures = self.figures(step.figures.iter().map(|(figure, marks)| (figure, &marks[..])))?;
            html += &format!(
                "<li data-marks=\"{}\"><p>{}</p>{figures}</li>\n",
                json!(step.marks),
                xml(&step.text)
            );
        }
        Ok(html
            + "</ol>\n"
            + &self.figures(section.figures.iter().map(|figure| (figure, &[][..])))?
            + "</section>\n")
    }

    fn figures<'a>(&self, figures: impl Iterator<Item = (&'a Figure, &'a [usize])>) -> Result<String> {
        let mut html = String::new();
        for (figure, marks) in figures {
            let content = match figure {
                Figure::Picture(diagram) => diagram.svg(self.graphviz, self.limits)?,
                Figure::Table(grid) => {
                    let row = |cells: &[String], tag: &str| {
                        cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", xml(cell))).collect::<String>()
                    };
                    let rows = grid.rows.iter().enumerate().map(|(index, cells)| {
                        format!("<tr data-state=\"{index}\">{}</tr>\n", row(cells, "td"))
                    });
                    format!(
                        "<table><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table>",
                        row(&grid.header, "th"),
                        rows.collect::<String>()
                    )
                }
                Figure::Lines(lines) => format!("<pre>{}</pre>", xml(lines)),
                Figure::Note(note) => format!("<p class=\"note\">{}</p>", xml(note)),
            };
            html += &format!("<figure data-marks=\"{}\">{content}</figure>\n", json!(marks));
        }
        Ok(format!("<div class=\"figures\">{html}</div>\n"))
    }
}

fn automaton(nfa: &LambdaNfa) -> Value {
    let graph = nfa.graph();
    let label = |label| {
        let (characters, names) = graph.classes().label_set(label).split_names();
        let names: Vec<String> = names.iter().map(|code| nfa.alphabet().symbol(code).to_string()).collect();
        json!({ "ranges": characters.ranges(), "names": names })
    };
    let state = |state| {
        let moves: Vec<_> = graph.moves(state).iter().map(|m| (m.label.index(), m.target.index())).collect();
        let lambdas: Vec<_> = nfa.lambda_moves(state).iter().map(|target| target.index()).collect();
        json!({ "name": nfa.state_name(state), "final": nfa.is_final(state), "moves": moves, "lambdas": lambdas })
    };
    json!({
        "hasNames": nfa.alphabet().has_names(),
        "starts": nfa.starts().iter().map(|start| start.index()).collect::<Vec<_>>(),
        "labels": graph.classes().labels().map(label).collect::<Vec<_>>(),
        "states": nfa.states().map(state).collect::<Vec<_>>(),
    })
}
