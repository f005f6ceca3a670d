//! What each reader is shown of a text, to say how sure it is that the text is its own.

/// A greater one wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Confidence {
    No,
    /// The text has the right outline, and none of the format's own signs.
    Maybe,
    /// It has signs that another format may have too.
    Likely,
    /// It has what only this format has.
    Sure,
}

impl Confidence {
    pub fn when(self, condition: bool) -> Confidence {
        if condition { self } else { Confidence::No }
    }
}

pub(crate) struct Sample<'a> {
    pub text: &'a str,
    /// The lines at both ends of the text, trimmed, less empty ones and comments.
    pub lines: Vec<&'a str>,
}

impl<'a> Sample<'a> {
    pub fn of(text: &'a str) -> Sample<'a> {
        const AT_EACH_END: usize = 500;
        let mut all = text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
        let mut lines: Vec<&str> = all.by_ref().take(AT_EACH_END).collect();
        let last: Vec<&str> = all.rev().take(AT_EACH_END).collect();
        lines.extend(last.into_iter().rev());
        Sample { text, lines }
    }

    pub fn first(&self) -> &'a str {
        self.lines.first().copied().unwrap_or_default()
    }

    pub fn count(&self, test: impl Fn(&str) -> bool) -> usize {
        self.lines.iter().filter(|line| test(line)).count()
    }
}

pub(crate) fn is_comment(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

/// A line less the `1.` or `1)` that numbers it.
pub(crate) fn without_number(line: &str) -> &str {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest =
        rest.strip_prefix(". ").or_else(|| rest.strip_prefix(") ")).filter(|_| rest.len() < line.len());
    rest.map_or(line, str::trim_start)
}
