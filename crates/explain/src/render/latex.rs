use rijk_automata::Result;
use rijk_automata::raw::Meter;
use rijk_formats::markup::latex;

use crate::{Document, Figure};

const PREAMBLE: &str = include_str!("assets/preamble.tex");

pub(crate) fn render(document: &Document, graphviz: bool, meter: &Meter) -> Result<String> {
    let mut text =
        format!("{PREAMBLE}\n\\begin{{document}}\n\\noindent{{\\Large {}}}\n", latex(&document.title));
    for section in &document.sections {
        text += &format!("\n\\section*{{{}}}\n{}\n\n", latex(&section.title), latex(&section.introduction));
        for shown in &section.figures {
            text += &figure(shown, graphviz, meter)?;
        }
        for (number, step) in (1..).zip(&section.steps) {
            text += &format!("\\step{{{number}}} {}\n\n", latex(&step.text));
            for (shown, _) in &step.figures {
                text += &figure(shown, graphviz, meter)?;
            }
        }
    }
    Ok(text + "\\end{document}\n")
}

fn figure(figure: &Figure, graphviz: bool, meter: &Meter) -> Result<String> {
    let body = match figure {
        Figure::Picture(diagram) => diagram.tikz(graphviz, meter)?,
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
        Figure::Lines(lines) => {
            let line = |line: &str| {
                latex(&line.replace(['│', '├', '└'], "|").replace('─', "-")).replace(' ', "~") + " \\\\\n"
            };
            format!(
                "\\ttfamily\\begin{{tabular}}{{l}}\n{}\\end{{tabular}}\n",
                lines.lines().map(line).collect::<String>()
            )
        }
        Figure::Note(note) => return Ok(format!("\\emph{{{}}}\n\n", latex(note))),
    };
    Ok(format!("\\fit{{%\n{body}}}\n\n"))
}
