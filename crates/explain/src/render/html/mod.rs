//! A page with everything in it, or the part of one that the playground puts into its own.
//!
//! Without its script the page shows all steps, one below the other. The modules in `viewer/` bring it to life.

mod data;
mod figures;

use rijk_automata::{Limits, Result};
use rijk_draw::markup::xml;
use serde_json::json;

use self::figures::Painter;
use crate::document::{Document, Runner, Section, View};

const TEMPLATE: &str = include_str!("../assets/page.html");
const STYLES: [&str; 2] =
    [include_str!("../../../viewer/theme.css"), include_str!("../../../viewer/viewer.css")];

/// Each after those that it imports, as they become one script.
const MODULES: [&str; 7] = [
    include_str!("../../../viewer/dom.js"),
    include_str!("../../../viewer/viewport.js"),
    include_str!("../../../viewer/figure.js"),
    include_str!("../../../viewer/run.js"),
    include_str!("../../../viewer/runner.js"),
    include_str!("../../../viewer/stage.js"),
    include_str!("../../../viewer/viewer.js"),
];

/// A page carries the automata that it runs, up to this many states and edges in each.
const MAX_RUNNER_SIZE: usize = 20_000;

pub(crate) fn page(document: &Document, graphviz: bool, limits: &Limits) -> Result<String> {
    let steps = markup(document, None, graphviz, limits)?;
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
    // The template is cut at its slots first, so no text of the user's is ever taken for one.
    let fill = |(index, part): (usize, &str)| match part {
        _ if index % 2 == 0 => part.to_owned(),
        "title" => xml(&document.title),
        "style" => STYLES.concat(),
        "script" => script.clone(),
        _ => steps.clone(),
    };
    Ok(TEMPLATE.split('$').enumerate().map(fill).collect())
}

/// The pipeline, and the sections: all, or `only` that of one stage.
pub(crate) fn markup(
    document: &Document,
    only: Option<&str>,
    graphviz: bool,
    limits: &Limits,
) -> Result<String> {
    let mut painter = Painter::new(graphviz, limits);
    let mut html =
        "<div class=\"worked\">\n<nav class=\"pipeline\" aria-label=\"Stages\" hidden>\n".to_owned();
    for Section { stage, .. } in &document.sections {
        let key = stage.key;
        let name = xml(&stage.name);
        let size = xml(&stage.size);
        html += &format!("<button data-stage=\"{key}\"><span>{name}</span><small>{size}</small></button>\n");
    }
    html += "</nav>\n";
    let shown = document.sections.iter().filter(|section| only.is_none_or(|key| key == section.stage.key));
    for one in shown.clone() {
        html += &section(one, &mut painter)?;
    }
    for (index, one) in document.runners.iter().enumerate() {
        let size = one.automaton.state_count() + one.automaton.graph().edge_count();
        if size <= MAX_RUNNER_SIZE && shown.clone().any(|section| section.runners.contains(&index)) {
            html += &runner(index, one, &mut painter)?;
        }
    }
    Ok(html + "</div>\n")
}

fn section(section: &Section, painter: &mut Painter) -> Result<String> {
    let key = section.stage.key;
    let runners = json!(section.runners);
    let mut html = format!(
        "<section data-stage=\"{key}\" data-runners=\"{runners}\">\n<h2>{}</h2>\n<p class=\"idea\">{}</p>\n<ol class=\"steps\">\n",
        xml(&section.title),
        xml(&section.introduction)
    );
    for (step, data) in section.steps.iter().zip(data::steps(section)) {
        html += &format!("<li data-step='{}'><p>{}</p>", data::attribute(&data), xml(&step.text));
        for (figure, view) in &step.figures {
            html += &painter.figure(figure, None, view)?;
        }
        html += "</li>\n";
    }
    html += "</ol>\n";
    html.extend(section.pattern.iter().map(|pattern| format!("<p class=\"pattern\">{}</p>\n", xml(pattern))));
    html += "<div class=\"figures\">\n";
    for (index, figure) in section.figures.iter().enumerate() {
        let caption = section.captions.iter().find(|(at, _)| *at == index).map(|(_, text)| text.as_str());
        html += &painter.figure(figure, caption, &View::default())?;
    }
    Ok(html + "</div>\n</section>\n")
}

fn runner(index: usize, runner: &Runner, painter: &mut Painter) -> Result<String> {
    let mut html = format!(
        "<div class=\"runner\" data-runner=\"{index}\" data-automaton='{}' hidden>\n<h3>{}</h3><p class=\"verdict\"></p>\n<div class=\"figures\">\n",
        data::attribute(&data::automaton(&runner.automaton)),
        xml(&runner.title)
    );
    for figure in &runner.figures {
        html += &painter.figure(figure, None, &View::default())?;
    }
    Ok(html + "</div>\n</div>\n")
}
