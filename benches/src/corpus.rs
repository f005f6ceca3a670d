//! Real inputs, or generated ones of the same shape.

use std::path::PathBuf;
use std::sync::Once;

use serde_json::{Value, json};

use crate::noise::noise;

const PIECES: [&str; 12] = [
    r"\d+",
    r"\w{1,8}",
    "[a-z]*",
    "(foo|bar|baz)",
    r"\.",
    "-?",
    "version",
    r"(\d+\.)*",
    "[A-Z]{2}",
    "/",
    " +",
    "[^;]*;",
];

/// The folder that `RIJK_CORPUS` names.
pub fn corpus_folder() -> Option<PathBuf> {
    std::env::var_os("RIJK_CORPUS").map(PathBuf::from)
}

/// The rows of one of the corpus's files. With no corpus they are generated, and a notice says so.
pub fn corpus(name: &str) -> Vec<Value> {
    static NOTICE: Once = Once::new();
    let Some(folder) = corpus_folder() else {
        NOTICE.call_once(|| eprintln!("RIJK_CORPUS is not set, so all inputs are generated"));
        return generated(name);
    };
    let text = std::fs::read_to_string(folder.join(name)).unwrap_or_else(|error| panic!("{name}: {error}"));
    text.lines().map(|line| serde_json::from_str(line).expect("the corpus is JSON Lines")).collect()
}

fn generated(name: &str) -> Vec<Value> {
    let mut next = noise();
    let mut pattern = || (0..1 + next(4)).map(|_| PIECES[next(PIECES.len())]).collect::<String>();
    let row = |_| {
        let [front, middle, other, back] = std::array::from_fn(|_| pattern());
        let whole = format!("{front}{middle}{back}");
        Some(match name {
            "patterns.jsonl" => {
                let states = rijk::minimal_dfa(&whole).expect("the pattern is small").state_count();
                json!({ "pattern": whole, "states": states, "words": ["", "1.2", "foo/"] })
            }
            "dialects.jsonl" => json!({ "pattern": format!("(?<![a-z]){front}(?!{back})") }),
            "pairs.jsonl" => json!({ "a": whole, "b": format!("{front}({middle}|{other}){back}") }),
            "edits.jsonl" => {
                let [a, b] = [("?", &other), ("", &middle)]
                    .map(|(greed, end)| format!("({front})(.*{greed})(?:{middle}|{end})"));
                json!({ "syntax": "python", "a": a, "b": b, "flags_a": "", "flags_b": "" })
            }
            "slow.jsonl" => json!({ "pattern": format!("{front}.*{middle}"), "flags": "" }),
            "hard-pairs.jsonl" => {
                json!({ "a": format!("{front}.*{back}"), "b": format!("{front}.{{0,100}}{back}") })
            }
            "boolean.jsonl" => {
                let of = [format!(".*{front}.*"), format!(".*{back}.*"), ".{8,30}".to_owned()];
                json!({ "op": "included", "a": { "op": "intersect", "of": of }, "b": format!(".*{other}.*") })
            }
            _ => return None,
        })
    };
    (0..if ["hard-pairs.jsonl", "boolean.jsonl"].contains(&name) { 30 } else { 500 })
        .filter_map(row)
        .collect()
}
