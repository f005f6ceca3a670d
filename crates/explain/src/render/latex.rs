use rijk_automata::Limits;
use rijk_automata::Result;
use rijk_draw::markup::latex;

use crate::document::{Document, Figure};

const PREAMBLE: &str = include_str!("assets/preamble.tex");

pub(crate) fn render(document: &Document, graphviz: bool, limits: &Limits) -> Result<String> {
    let mut text =
        format!("{PREAMBLE}\n\\begin{{document}}\n\\noindent{{\\Large {}}}\n", latex(&document.title));
    for section in &document.sections {
        text += &format!("\n\\section*{{{}}}\n{}\n\n", latex(&section.title), latex(&section.introduction));
        for shown in &section.figures {
            text += &figure(shown, graphviz, limits)?;
        }
        for (number, step) in (1..).zip(&section.steps) {
            text += &format!("\\step{{{number}}} {}\n\n", latex(&step.text));
            for (shown, _) in &step.figures {
                text += &figure(shown, graphviz, limits)?;
            }
        }
    }
    Ok(text + "\\end{document}\n")
}

fn figure(figure: &Figure, graphviz: bool, limits: &Limits) -> Result<String> {
    let body = match figure {
        Figure::Picture(diagram) => diagram.tikz(graphviz, limits)?,
        Figure::Table(grid) => {
            let mut lines: Vec<String> =
                grid.map(latex).lines().map(|cells| cells.join(" & ") + r" \\").collect();
            lines[0] += r" \hline";
            format!(
                "\\begin{{tabular}}{{l|{}}}\n{}\n\\end{{tabular}}\n",
                "l".repeat(grid.header.len() - 1),
                lines.join("\n")
            )
        }
        Figure::Tree(tree) => {
            let line = |line: &String| {
                latex(&line.replace(['│', '├', '└'], "|").replace('─', "-")).replace(' ', "~") + " \\\\\n"
            };
            format!(
                "\\ttfamily\\begin{{tabular}}{{l}}\n{}\\end{{tabular}}\n",
                tree.lines().iter().map(line).collect::<String>()
            )
        }
        Figure::Note(note) => return Ok(format!("\\emph{{{}}}\n\n", latex(note))),
    };
    Ok(format!("\\fit{{%\n{body}}}\n\n"))
}
