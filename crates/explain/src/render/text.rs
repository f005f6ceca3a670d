use crate::document::{Document, Figure};

pub(crate) fn render(document: &Document) -> String {
    let heading =
        |title: &str, rule: &str| format!("{title}\n{}\n\n", rule.repeat(title.chars().count().min(80)));
    let mut text = heading(&document.title, "=");
    for section in &document.sections {
        text += &heading(&section.title, "-");
        text += &format!("{}\n\n", section.introduction);
        text.extend(section.figures.iter().map(figure));
        for (number, step) in (1..).zip(&section.steps) {
            let figures: String = step.figures.iter().map(|(shown, _)| figure(shown)).collect();
            text += &format!(
                "{number:2}. {}\n{}{figures}",
                step.text,
                if figures.is_empty() { "" } else { "\n" }
            );
        }
        if !text.ends_with("\n\n") {
            text.push('\n');
        }
    }
    text.pop();
    text
}

fn figure(figure: &Figure) -> String {
    let indented = |lines: &str| lines.lines().map(|line| format!("    {line}\n")).collect::<String>() + "\n";
    match figure {
        Figure::Picture(_) => String::new(),
        Figure::Table(grid) => indented(&grid.to_text()),
        Figure::Tree(tree) => indented(&tree.lines().join("\n")),
        Figure::Note(note) => indented(note),
    }
}
