use unicode_width::UnicodeWidthStr;

/// Rows of text under a header, ready to be lined up.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    /// The headings.
    pub header: Vec<String>,
    /// The rows. None is longer than the header.
    pub rows: Vec<Vec<String>>,
}

impl Grid {
    /// A grid with these headings and no rows.
    pub fn new<S: Into<String>>(header: impl IntoIterator<Item = S>) -> Grid {
        Grid { header: header.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    /// The header, then the rows.
    pub fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        std::iter::once(&self.header).chain(&self.rows)
    }

    /// The same grid with each cell rewritten.
    #[must_use]
    pub fn map(&self, rewrite: impl Fn(&str) -> String) -> Grid {
        let line = |cells: &Vec<String>| cells.iter().map(|cell| rewrite(cell)).collect();
        Grid { header: line(&self.header), rows: self.rows.iter().map(line).collect() }
    }

    /// Columns with two spaces between them.
    pub fn to_text(&self) -> String {
        let widths = self.widths();
        let mut text = String::new();
        for line in self.lines() {
            pad_line(&mut text, line, &widths, "  ");
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
        }
        text
    }

    /// A Markdown table of cells that are escaped already.
    pub fn to_markdown(&self) -> String {
        let widths: Vec<usize> = self.widths().into_iter().map(|width| width.max(3)).collect();
        let ruler: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
        let mut text = String::new();
        for line in [&self.header, &ruler].into_iter().chain(&self.rows) {
            text.push_str("| ");
            pad_line(&mut text, line, &widths, " | ");
            text.pop();
            text.push('\n');
        }
        text
    }

    fn widths(&self) -> Vec<usize> {
        // One very long cell should not push every other row off the screen.
        const WIDEST: usize = 100;
        let mut widths = vec![0; self.header.len()];
        for line in self.lines() {
            widths.iter_mut().zip(line).for_each(|(width, cell)| *width = cell.width().clamp(*width, WIDEST));
        }
        widths
    }
}

fn pad_line(text: &mut String, cells: &[String], widths: &[usize], gap: &str) {
    for (index, &width) in widths.iter().enumerate() {
        let cell = cells.get(index).map_or("", String::as_str);
        text.push_str(cell);
        text.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width())));
        text.push_str(gap);
    }
}
