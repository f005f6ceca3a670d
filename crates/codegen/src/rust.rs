//! Writes Rust.
//!
//! Rust has no `goto`, so each state is a function that calls the next. A move back to a state that is still being
//! run returns to that one instead, which keeps the stack shallow.

use std::fmt::Write;

use rijk_matcher::ByteDfa;

use crate::direct::{Action, Ranges, State, plan};
use crate::kinds::Kinds;
use crate::text::{add_variants, byte, fill, table_fields};

/// A loop that more states lead to, such as that of identifiers, is not copied into each.
const MOST_COPIES: usize = 8;

const PARTS_PER_LINE: usize = 10;

const TABLE: &str = include_str!("templates/table.rs.in");

const VARIANTS: &[[&str; 3]] = &[
    ["ABOUT_TIME", ", in time linear in the text", ""],
    ["HISTORY_FIELD", "", "\n    history: (usize, usize),"],
    ["HISTORY_INIT", "", ", history: (@HISTORY@, 0)"],
    ["CONTEXT", "", include_str!("templates/context.rs.in")],
    ["TOKEN_START", "START", "token_start(text, start, &mut self.history)"],
    ["OWN_VERDICT", "ROWS[state + VERDICT] as usize", "verdict_before(state, &text[at..])"],
];

pub(crate) fn matcher(table: &ByteDfa, about: &str) -> String {
    let mut fields = table_fields(table, |bits| format!("u{bits}"));
    fields.push(("ABOUT", about.to_owned()));
    fill(&[include_str!("templates/matcher.rs.in"), TABLE].concat(), &fields)
}

pub(crate) fn scanner(table: &ByteDfa, kinds: &Kinds) -> String {
    let names = kinds.identifiers(camel_case);
    let lines = |line: &dyn Fn(usize) -> String, count| (0..count).map(line).collect::<Vec<_>>().join("\n");
    let variant = |kind: usize| {
        let comments: String = kinds.all[kind].rules.iter().map(|rule| format!("    // {rule}\n")).collect();
        format!("{comments}    {},", names[kind])
    };
    let name = |kind: usize| {
        format!("            Rule::{} => \"{}\",", names[kind], kinds.all[kind].name.escape_default())
    };
    let rules: Vec<&str> = kinds.of_rule.iter().map(|&kind| &*names[kind]).collect();
    let states = plan(table);
    let writer = Writer { rules: &rules, states: &states, back_edges: back_edges(&states) };

    let mut fields = table_fields(table, |bits| format!("u{bits}"));
    fields.extend([
        ("VARIANTS", lines(&variant, names.len())),
        ("NAMES", lines(&name, names.len())),
        ("RULES", lines(&|rule| format!("    Rule::{},", rules[rule]), rules.len())),
        ("RULE_COUNT", rules.len().to_string()),
        ("FUNCTIONS", lines(&|place| writer.function(place, &states[place]), states.len())),
    ]);
    add_variants(&mut fields, table, VARIANTS);
    fill(&[include_str!("templates/scanner.rs.in"), TABLE].concat(), &fields)
}

fn camel_case(words: &[&str]) -> String {
    let capitalized = |word: &&str| {
        let is_mixed = word.contains(|c: char| c.is_ascii_lowercase());
        word[..1].to_ascii_uppercase()
            + &if is_mixed { word[1..].to_owned() } else { word[1..].to_ascii_lowercase() }
    };
    let name: String = words.iter().map(capitalized).collect();
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name != "Self" {
        name
    } else {
        format!("Rule{name}")
    }
}

/// The moves that close a cycle in a depth-first search. Without them there is none.
fn back_edges(states: &[State]) -> Vec<(usize, usize)> {
    let mut is_seen = vec![false; states.len()];
    let mut is_open = vec![false; states.len()];
    let mut edges = Vec::new();
    let mut stack = vec![(0, states[0].successors())];
    is_seen[0] = true;
    is_open[0] = true;
    while let Some((state, successors)) = stack.last_mut() {
        match successors.next() {
            None => {
                is_open[*state] = false;
                stack.pop();
            }
            Some(next) if is_open[next] => edges.push((*state, next)),
            Some(next) if !is_seen[next] => {
                is_seen[next] = true;
                is_open[next] = true;
                stack.push((next, states[next].successors()));
            }
            Some(_) => {}
        }
    }
    edges
}

struct Writer<'a> {
    /// The variant of each rule.
    rules: &'a [&'a str],
    states: &'a [State],
    back_edges: Vec<(usize, usize)>,
}

impl Writer<'_> {
    fn function(&self, place: usize, state: &State) -> String {
        let mut body = String::new();
        if !state.skipped.is_empty() {
            let ranges: Vec<String> = state
                .skipped
                .iter()
                .map(|&(first, last)| format!("({}, {})", byte(first, "b"), byte(last, "b")))
                .collect();
            _ = writeln!(body, "at = skip(text, at, [{}]);", ranges.join(", "));
        }
        let otherwise = self.action(place, state.otherwise);
        let arms: String = state
            .tests
            .iter()
            .map(|(ranges, action)| {
                format!(
                    "    Some({}) => {},\n",
                    pattern(ranges, state.wants_jump_table()),
                    self.action(place, *action)
                )
            })
            .collect();
        let choice = if arms.is_empty() {
            otherwise
        } else {
            format!("match text.get(at) {{\n{arms}    _ => {otherwise},\n}}")
        };
        let is_head = self.back_edges.iter().any(|&(_, head)| head == place);
        if is_head {
            _ = write!(
                body,
                "let step = {choice};\nmatch step {{\n    Step::Again({place}, next) => at = next,\n    _ => return step,\n}}"
            );
            body = format!("loop {{\n{}\n}}", indented(&body));
        } else {
            body += &choice;
        }
        let text = if body.contains("(text") || body.contains("text.") { "text" } else { "_" };
        let at = match () {
            () if is_head || !state.skipped.is_empty() => "mut at",
            () if body == "Step::GiveUp" => "_",
            () => "at",
        };
        let callers = self.states.iter().filter(|other| other.successors().any(|next| next == place)).count();
        let inline = match () {
            () if place == 0 => "#[inline(always)]",
            () if callers > MOST_COPIES && !state.skipped.is_empty() => "#[inline(never)]",
            () => "#[inline]",
        };
        let allow = if state.wants_jump_table() { "#[allow(clippy::manual_range_patterns)]\n" } else { "" };
        format!(
            "{allow}{inline}\nfn state_{place}({text}: &[u8], {at}: usize) -> Step {{\n{}\n}}\n",
            indented(&body)
        )
    }

    fn action(&self, from: usize, action: Action) -> String {
        let go = |next: usize, at: &str| match self.back_edges.contains(&(from, next)) {
            true => format!("Step::Again({next}, {at})"),
            false => format!("state_{next}(text, {at})"),
        };
        match action {
            Action::Read(next) => go(next, "at + 1"),
            Action::Become(next) => go(next, "at"),
            Action::Accept(rule) => format!("Step::Token(Rule::{}, at)", self.rules[rule]),
            Action::GiveUp => "Step::GiveUp".to_owned(),
        }
    }
}

/// The compiler tests ranges one by one, and makes a jump table only of single bytes.
fn pattern(ranges: &Ranges, is_spelled_out: bool) -> String {
    let mut parts = Vec::new();
    for &(first, last) in ranges {
        if first == last || is_spelled_out && last.is_ascii() {
            parts.extend((first..=last).map(|one| byte(one, "b")));
        } else {
            parts.push(format!("{}..={}", byte(first, "b"), byte(last, "b")));
        }
    }
    parts.chunks(PARTS_PER_LINE).map(|line| line.join(" | ")).collect::<Vec<_>>().join("\n        | ")
}

fn indented(code: &str) -> String {
    code.lines().map(|line| format!("    {line}")).collect::<Vec<_>>().join("\n")
}
