//! Keeps names and symbols plain text in each language that we write.

use rijk_parse::is_visible;

/// For XML and HTML, in content and in quoted attributes.
pub fn xml(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        '\'' | '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' => format!("&#{};", u32::from(c)),
        _ if !is_xml(c) => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Whether XML can hold a character at all.
pub fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// For LaTeX, with no package beyond `amssymb`. Characters that pdfLaTeX lacks become `U+…`.
pub fn latex(text: &str) -> String {
    let escape = |c: char| {
        let math = match c {
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' | '"' | '['
            | ']' | '*' | '`' => {
                return format!(r"\texttt{{\char{}}}", u32::from(c));
            }
            '␣' => return r"\textvisiblespace{}".to_owned(),
            '…' => return r"\ldots{}".to_owned(),
            '-' => return "-{}".to_owned(),
            ' '..='~' => return c.to_string(),
            'λ' => r"\lambda",
            'ε' => r"\varepsilon",
            'δ' => r"\delta",
            'Σ' => r"\Sigma",
            '∅' => r"\emptyset",
            '→' => r"\rightarrow",
            '⊢' => r"\vdash",
            '⟨' => r"\langle",
            '⟩' => r"\rangle",
            '·' => r"\cdot",
            '∂' => r"\partial",
            '∩' => r"\cap",
            '¬' => r"\neg",
            _ => return format!("U+{:04X}", u32::from(c)),
        };
        format!("${math}$")
    };
    text.chars().map(escape).collect()
}

/// For Markdown prose and table cells.
pub fn markdown(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '#' | '~' | '$' | '!' => {
            format!("\\{c}")
        }
        _ if c != ' ' && !is_visible(c) => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Longer text is cut, with the whole of it in a tooltip.
const MAX_CHARACTERS: usize = 48;

/// Text as a picture has it.
pub(crate) fn shown(text: &str) -> String {
    let visible = |c: char| {
        if c == ' ' || is_visible(c) { c.to_string() } else { c.escape_default().to_string() }
    };
    let cut = text.chars().nth(MAX_CHARACTERS).map(|_| "…".to_owned());
    text.chars().take(MAX_CHARACTERS).map(visible).chain(cut).collect()
}
