//! A list of transitions that was typed as formulas: `- $\delta(q_0, a) = \{q_1\}$`.

use std::borrow::Cow;

/// A longer command comes before its prefix.
const SIGNS: [(&str, &str); 21] = [
    (r"\\", ""),
    (r"\item", ""),
    (r"\delta", "δ"),
    (r"\Delta", "δ"),
    (r"\Sigma", "Σ"),
    (r"\rightarrow", "→"),
    (r"\mapsto", "→"),
    (r"\to", "→"),
    (r"\left", ""),
    (r"\right", ""),
    (r"\emptyset", "∅"),
    (r"\varnothing", "∅"),
    (r"\(", ""),
    (r"\)", ""),
    (r"\[", ""),
    (r"\]", ""),
    (r"\,", " "),
    (r"\;", " "),
    (r"\ ", " "),
    ("&=", "="),
    ("$", ""),
];

/// The commands whose argument stands for itself.
const WRAPPERS: [&str; 6] = [r"\text{", r"\texttt{", r"\mathrm{", r"\mathtt{", r"\mathit{", "_{"];

/// The text without its LaTeX, line for line, if it applies `\delta` to something.
pub(super) fn plain(text: &str) -> Cow<'_, str> {
    let is_applied = |(at, command): (usize, &str)| {
        text[at + command.len()..].trim_start().trim_start_matches(r"\left").starts_with('(')
    };
    match text.match_indices(r"\delta").any(is_applied) && text.contains(['$', '&'])
        || text.contains(r"\(\delta")
    {
        true => text.lines().map(|line| plain_line(line) + "\n").collect(),
        false => text.into(),
    }
}

fn plain_line(line: &str) -> String {
    let line = line.trim();
    let mut rest = ["* ", "+ "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
    if rest.starts_with(r"\begin") || rest.starts_with(r"\end") {
        return String::new();
    }
    let mut plain = String::new();
    let mut open_wrappers = 0;
    while let Some(c) = rest.chars().next() {
        let length = if let Some(wrapper) = WRAPPERS.iter().find(|&wrapper| rest.starts_with(wrapper)) {
            open_wrappers += 1;
            plain.extend(wrapper.starts_with('_').then_some('_'));
            wrapper.len()
        } else if let Some(escaped) =
            rest.strip_prefix('\\').and_then(|after| after.chars().next()).filter(|&c| "{}$#&_".contains(c))
        {
            plain.push(escaped);
            2
        } else if let Some((sign, meaning)) = SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) {
            plain += meaning;
            sign.len()
        } else if c == '}' && open_wrappers > 0 {
            open_wrappers -= 1;
            1
        } else {
            plain.push(c);
            c.len_utf8()
        };
        rest = &rest[length..];
    }
    plain
}
