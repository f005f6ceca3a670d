//! Writes C, in which each state is a label.

use std::fmt::Write;

use rijk_matcher::ByteDfa;

use crate::direct::{Action, Ranges, State, plan};
use crate::kinds::Kinds;
use crate::text::{add_variants, byte, fill, table_fields};

const TABLE: &str = include_str!("templates/table.c.in");

const VARIANTS: &[[&str; 3]] = &[
    ["ABOUT_TIME", ", in time linear in the text", ""],
    [
        "HISTORY_FIELDS",
        "",
        "\n    // The state for the text before this place.\n    size_t history, history_end;",
    ],
    ["HISTORY_INIT", "", "\n    scanner->history = @HISTORY@;\n    scanner->history_end = 0;"],
    ["CONTEXT", "", include_str!("templates/context.c.in")],
    ["TOKEN_START", "@START@", "token_start(scanner)"],
    ["OWN_VERDICT", "rows[state + @VERDICT@]", "verdict_at(scanner, state, at + 1)"],
];

/// A run of so few different bytes, such as blanks, is mostly short and as long as the one before. A plain loop suits that best.
const MOST_IN_SHORT_RUNS: usize = 8;

const CASES_PER_LINE: usize = 10;

/// C99 promises strings of 4,095 bytes.
const MOST_NAME_BYTES: usize = 4000;

fn fields(table: &ByteDfa) -> Vec<(&'static str, String)> {
    let mut fields = table_fields(table, |bits| format!("uint_least{bits}_t"));
    fields.push(("TABLE", fill(TABLE, &fields)));
    fields
}

pub(crate) fn matcher(table: &ByteDfa, about: &str) -> String {
    let mut fields = fields(table);
    fields.push(("ABOUT", about.to_owned()));
    guarded(include_str!("templates/matcher.c.in"), fields)
}

pub(crate) fn scanner(table: &ByteDfa, kinds: &Kinds) -> String {
    let names = kinds.identifiers(|words| format!("RULE_{}", words.join("_").to_ascii_uppercase()));
    let constants = kinds.all.iter().zip(&names).map(|(kind, name)| {
        let comments: String = kind.rules.iter().map(|rule| format!("    // {rule}\n")).collect();
        format!("{comments}    {name}")
    });
    let rules: Vec<&str> = kinds.of_rule.iter().map(|&kind| &*names[kind]).collect();
    let states = plan(table);
    let code = |(place, state): (usize, &State)| {
        let is_entered = states.iter().any(|other| other.successors().any(|next| next == place));
        let label = if is_entered { format!("state_{place}:\n") } else { String::new() };
        label + &statements(state, &rules)
    };

    let mut fields = fields(table);
    fields.extend([
        ("CONSTANTS", constants.collect::<Vec<_>>().join(",\n")),
        (
            "NAMES",
            kinds
                .all
                .iter()
                .map(|kind| format!("        {},", string(&kind.name)))
                .collect::<Vec<_>>()
                .join("\n"),
        ),
        ("RULES", rules.iter().map(|rule| format!("    {rule},")).collect::<Vec<_>>().join("\n")),
        ("CODE", states.iter().enumerate().map(code).collect()),
    ]);
    add_variants(&mut fields, table, VARIANTS);
    guarded(include_str!("templates/scanner.c.in"), fields)
}

/// The include guard has a hash of the content (FNV-1a), so that it keeps no other generated file out.
fn guarded(template: &str, mut fields: Vec<(&'static str, String)>) -> String {
    let bytes = fields.iter().flat_map(|(_, value)| value.bytes());
    let hash = bytes.fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    fields.push(("GUARD", format!("RIJK_{hash:08X}")));
    fill(template, &fields)
}

/// A question mark is escaped too, as two of them may begin a trigraph.
fn string(text: &str) -> String {
    let escaped = |byte: u8| match byte {
        b'"' | b'\\' | b'?' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", text.bytes().take(MOST_NAME_BYTES).map(escaped).collect::<String>())
}

fn statements(state: &State, rules: &[&str]) -> String {
    let action = |action| match action {
        Action::Read(next) => format!("{{ at++; goto state_{next}; }}"),
        Action::Become(next) => format!("goto state_{next};"),
        Action::Accept(rule) => format!("return take_token(scanner, token, {}, at);", rules[rule]),
        Action::GiveUp => "return by_table(scanner, token);".to_owned(),
    };
    let mut code = String::new();
    if !state.skipped.is_empty() {
        let ranges: Vec<String> = state
            .skipped
            .iter()
            .map(|&(first, last)| format!("WITHIN({}, {})", byte(first, ""), byte(last, "")))
            .collect();
        code += &match state.skipped.iter().flat_map(|&(first, last)| first..=last).count() {
            ..=MOST_IN_SHORT_RUNS => format!("    while (c = PEEK, {}) at++;\n", condition(&state.skipped)),
            _ => format!("    SKIP({});\n", ranges.join(" | ")),
        };
    }
    if state.wants_jump_table() {
        code += "    switch (PEEK) {\n";
        for (ranges, then) in &state.tests {
            let cases: Vec<String> = ranges
                .iter()
                .flat_map(|&(first, last)| first..=last)
                .map(|one| format!("case {}:", byte(one, "")))
                .collect();
            let lines: Vec<String> = cases.chunks(CASES_PER_LINE).map(|cases| cases.join(" ")).collect();
            _ = writeln!(code, "    {} {}", lines.join("\n    "), action(*then));
        }
        code += "    default: break;\n    }\n";
    } else if !state.tests.is_empty() {
        code += "    c = PEEK;\n";
        for (ranges, then) in &state.tests {
            _ = writeln!(code, "    if ({}) {}", condition(ranges), action(*then));
        }
    }
    code + "    " + &action(state.otherwise) + "\n"
}

fn condition(ranges: &Ranges) -> String {
    let one = |&(first, last): &(u8, u8)| match (byte(first, ""), byte(last, "")) {
        (only, _) if first == last => format!("c == {only}"),
        (first, last) if ranges.len() == 1 => format!("c >= {first} && c <= {last}"),
        (first, last) => format!("(c >= {first} && c <= {last})"),
    };
    ranges.iter().map(one).collect::<Vec<_>>().join(" || ")
}
