//! The signs that people put beside a state's name to make it a start or a final state.

/// A longer spelling comes before its prefix. Each has whether it marks a start, and a final state.
const BEFORE: &[(&str, [bool; 2])] = &[
    ("<->", BOTH),
    ("↔", BOTH),
    ("⇄", BOTH),
    ("⟷", BOTH),
    ("-->", START),
    ("->", START),
    ("=>", START),
    ("–>", START),
    ("—>", START),
    (r"$\to$", START),
    (r"$\rightarrow$", START),
    ("→", START),
    ("⟶", START),
    ("⇒", START),
    ("➔", START),
    ("➜", START),
    ("▶", START),
    ("►", START),
    (">", START),
    ("<-", FINAL),
    ("←", FINAL),
    ("*", FINAL),
    ("∗", FINAL),
    ("★", FINAL),
];
const AFTER: &[(&str, [bool; 2])] = &[
    ("*", FINAL),
    ("∗", FINAL),
    ("★", FINAL),
    ("✓", FINAL),
    ("✔", FINAL),
    ("(f)", FINAL),
    ("(final)", FINAL),
    ("(accept)", FINAL),
    ("(accepting)", FINAL),
    ("(s)", START),
    ("(start)", START),
    ("(initial)", START),
    ("(start, final)", BOTH),
    ("(start, accept)", BOTH),
    ("(initial, final)", BOTH),
];
const START: [bool; 2] = [true, false];
const FINAL: [bool; 2] = [false, true];
const BOTH: [bool; 2] = [true, true];

/// What may enclose a name. Courses use each for final states, and also for no reason.
const AROUND: &[(&str, &str)] = &[("**", "**"), ("((", "))"), ("(", ")"), ("<u>", "</u>"), ("<b>", "</b>")];

/// A state as it is written, taken apart.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Marks<'a> {
    pub is_start: bool,
    pub is_final: bool,
    pub is_emphasized: bool,
    pub name: &'a str,
}

pub(crate) fn marks(cell: &str) -> Marks<'_> {
    let mut marks = Marks { name: cell.trim(), ..Marks::default() };
    // Nearly every name has no mark at all.
    while !(marks.name.starts_with(char::is_alphanumeric) && marks.name.ends_with(char::is_alphanumeric)) {
        let name = marks.name;
        let is_new = |&&(_, [start, accept]): &&(&str, [bool; 2])| {
            !(start && marks.is_start || accept && marks.is_final)
        };
        let before =
            || BEFORE.iter().filter(is_new).find_map(|&(sign, says)| Some((name.strip_prefix(sign)?, says)));
        let after =
            || AFTER.iter().filter(is_new).find_map(|&(sign, says)| Some((strip_ending(name, sign)?, says)));
        if let Some(inner) = emphasized(name).filter(|_| !marks.is_emphasized) {
            marks = Marks { is_emphasized: true, name: inner.trim(), ..marks };
        } else if let Some((rest, [start, accept])) = before().or_else(after) {
            // Markdown's italics put a star on both sides.
            let rest = if name.starts_with('*') { rest.strip_suffix('*').unwrap_or(rest) } else { rest };
            marks = Marks {
                is_start: marks.is_start || start,
                is_final: marks.is_final || accept,
                name: rest.trim(),
                ..marks
            };
        } else {
            break;
        }
    }
    marks
}

/// What is inside bold type or parentheses. A pair such as `(p,q)` is a name.
pub(crate) fn emphasized(text: &str) -> Option<&str> {
    AROUND.iter().find_map(|(opening, closing)| {
        let inner = text.strip_prefix(opening)?.strip_suffix(closing)?;
        let is_name = opening.starts_with('(') && inner.contains([',', '(', ')']);
        (!inner.is_empty() && !is_name).then_some(inner)
    })
}

fn strip_ending<'a>(text: &'a str, ending: &str) -> Option<&'a str> {
    let (rest, end) = text.split_at_checked(text.len().checked_sub(ending.len())?)?;
    (end.eq_ignore_ascii_case(ending) && !rest.is_empty()).then_some(rest)
}

/// Whether a cell says that there is no move, unless a state has that name.
pub(crate) fn is_no_move(cell: &str) -> bool {
    [
        "",
        "-",
        "--",
        "–",
        "—",
        "−",
        "∅",
        "Ø",
        "ø",
        "⌀",
        "φ",
        "ϕ",
        "Φ",
        "{}",
        "{ }",
        r"\emptyset",
        r"$\emptyset$",
    ]
    .contains(&cell)
        || ["null", "none", "nil", "empty", "phi", "n/a"].iter().any(|word| word.eq_ignore_ascii_case(cell))
}
