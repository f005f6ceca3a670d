use rijk_automata::Result;
use rijk_draw::markup::markdown;

use crate::document::{Document, Figure};

pub(crate) fn render(document: &Document) -> Result<String> {
    let mut blocks = vec![format!("# {}\n", markdown(&document.title))];
    for section in &document.sections {
        blocks.push(format!("## {}\n\n{}\n", markdown(&section.title), markdown(&section.introduction)));
        for shown in &section.figures {
            blocks.push(figure(shown)?);
        }
        for (number, step) in (1..).zip(&section.steps) {
            blocks.push(format!("**{number}.** {}\n", markdown(&step.text)));
            for (shown, _) in &step.figures {
                blocks.push(figure(shown)?);
            }
        }
    }
    Ok(blocks.join("\n"))
}

fn figure(figure: &Figure) -> Result<String> {
    Ok(match figure {
        Figure::Picture(diagram) => format!("```mermaid\n{}```\n", diagram.mermaid()?),
        Figure::Table(grid) => grid.map(|cell| markdown(cell.trim())).to_markdown(),
        // An indented block has no fence that its text could close.
        Figure::Tree(tree) => tree.lines().iter().map(|line| format!("    {line}\n")).collect(),
        Figure::Note(note) => format!("> {}\n", markdown(note)),
    })
}
