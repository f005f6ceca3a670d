//! Which real patterns are slow under a search, beside recheck.

use std::path::Path;

use rijk::stage::{self, Degree};
use rijk::{Limits, Pattern, Syntax};
use rijk_benches::corpus;
use serde_json::Value;

use crate::measure::{Table, best_of, held_out, is_installed, on_threads, shell, some};
use crate::patterns::report;

/// recheck takes a third of a second for a pattern, so only one in so many is timed.
const STEP: usize = 8;

pub fn run(table: &Table) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("recheck");
    if !is_installed("node") || !folder.join("node_modules").is_dir() {
        return eprintln!("skipped: recheck needs `npm install` in benches/recheck");
    }
    let rows = some(held_out(corpus("slow.jsonl")).into_iter().step_by(STEP), 2);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, rows.iter().map(|row| format!("{row}\n")).collect::<String>()).unwrap();
    let answers = shell(&format!("node time.mjs '{}'", file.path().display()), &folder);
    let limits = Limits::default();
    let [mut judged, mut repaired] = [Vec::new(), Vec::new()];
    let time = |(row, answer): (&Value, &str)| {
        let (verdict, seconds) = answer.split_once(' ').unwrap();
        let [text, flags] = ["pattern", "flags"].map(|key| row[key].as_str().unwrap());
        let pattern = Pattern::new(text).syntax(Syntax::Js).flags(flags).search(true);
        let (found, verdict_time) = best_of(1, || stage::ambiguity(pattern, &limits));
        if let (Ok(found), "safe" | "vulnerable" | "timeout") = (found, verdict) {
            let repair = || (found.degree > Degree::Finite).then(|| stage::repair(pattern, &limits).unwrap());
            judged.push([verdict_time, seconds.parse().unwrap()]);
            repaired.push([verdict_time + best_of(1, repair).1, seconds.parse().unwrap()]);
        }
    };
    on_threads(1, || rows.iter().zip(answers.lines()).for_each(time));
    report(table, "real patterns judged", "recheck", &judged, true);
    report(table, "of them, with the search for a repair", "recheck", &repaired, true);
}
