//! What patterns match and capture: real edits compared, and all matches in a file of lines.

use std::fs::File;
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use rijk::decide::Combination;
use rijk::matches::{By, Finder, same_matches};
use rijk::{Call, Limits, Pattern};
use rijk_benches::corpus;
use rijk_find::{FoundLine, filter, find_in_lines};
use serde_json::Value;

use crate::matching::{each_line, has_lookaround, lines_file};
use crate::measure::{Table, best_of, geometric_mean, held_out, on_threads, some, time};
use crate::patterns::report;

const RUNS: usize = 2;
const PATIENCE: Duration = Duration::from_secs(2);

fn side<'a>(row: &'a Value, name: &str) -> Pattern<'a> {
    let field = |key: &str| row[key].as_str().unwrap();
    let syntax = field("syntax").parse().unwrap();
    Pattern::new(field(name)).syntax(syntax).flags(field(&format!("flags_{name}"))).search(true)
}

pub fn edits(table: &Table) {
    let rows = some(held_out(corpus("edits.jsonl")), 5);
    let limits = Limits::default().timeout_per_call(PATIENCE);
    let mut times = Vec::new();
    let mut decided = 0;
    on_threads(1, || {
        for row in &rows {
            let [a, b] = ["a", "b"].map(|name| side(row, name));
            let (groups, own) = best_of(3, || same_matches(a, b, By::Groups, Call::Search, &limits));
            let Ok(groups) = groups else { continue };
            decided += 1;
            let by_strings = || Combination::new(a).is_equivalent_to(&Combination::new(b), &limits);
            if let (Ok(strings), other) = best_of(3, by_strings) {
                assert!(strings.holds() || !groups.holds(), "{row}");
                times.push([own, other]);
            }
        }
    });
    let [own, other] =
        [0, 1].map(|side| geometric_mean(&times.iter().map(|pair| pair[side]).collect::<Vec<_>>()));
    let work = format!("{} real edits by groups, geometric mean", times.len());
    table.row(&[&work, &time(own), &format!("by strings {}", time(other)), &format!("1/{:.1}", own / other)]);
    let share = format!("{:.1}%", 100.0 * f64::from(decided) / rows.len() as f64);
    table.row(&[&format!("{} real edits by groups, decided within 2 s", rows.len()), &share, "", ""]);
}

/// A checksum of the spans of all matches and groups, unless the engine refuses the pattern or gives up.
type Engine = fn(&str, &Path) -> Option<usize>;

fn add(sum: &mut usize, span: Option<Range<usize>>) {
    *sum = sum.wrapping_mul(31).wrapping_add(span.map_or(1, |span| span.start * 1009 + span.end));
}

fn ours(pattern: Pattern, path: &Path) -> Option<usize> {
    let limits = Limits::default();
    let mut finder = Finder::new(pattern, Call::All, &limits).ok()?;
    let filter = filter(pattern.search(true), &limits).ok()?;
    let mut sum = 0;
    let fold = |_: &mut _, line: FoundLine| {
        line.matches.iter().flat_map(|found| found.groups()).for_each(|span| add(&mut sum, span));
        Ok(())
    };
    find_in_lines(&mut finder, &filter, File::open(path).unwrap(), std::io::sink(), fold, &limits).ok()?;
    Some(sum)
}

fn regex_crate(pattern: &str, path: &Path) -> Option<usize> {
    let regex = regex::bytes::Regex::new(pattern).ok()?;
    let mut sum = 0;
    each_line(path, |line| {
        // This is its quickest way: `captures_iter` allocates for each line.
        for found in regex.is_match(line).then(|| regex.captures_iter(line)).into_iter().flatten() {
            // On bytes, it also finds an empty match inside a character.
            let is_inside = line.get(found.get_match().start()).is_some_and(|byte| byte & 0xC0 == 0x80);
            found
                .iter()
                .filter(|_| !is_inside)
                .for_each(|group| add(&mut sum, group.map(|group| group.range())));
        }
        Some(())
    })?;
    Some(sum)
}

fn fancy_regex(pattern: &str, path: &Path) -> Option<usize> {
    let regex = fancy_regex::Regex::new(pattern).ok()?;
    let mut sum = 0;
    each_line(path, |line| {
        for found in regex.captures_iter(std::str::from_utf8(line).unwrap()) {
            found.ok()?.iter().for_each(|group| add(&mut sum, group.map(|group| group.range())));
        }
        Some(())
    })?;
    Some(sum)
}

pub fn finding(table: &Table) {
    let file = lines_file();
    let texts = |name, is_wanted: fn(&str) -> bool, count: usize| {
        let rows = held_out(corpus(name));
        let all: Vec<String> = rows
            .iter()
            .filter_map(|row| row["pattern"].as_str())
            .filter(|text| is_wanted(text))
            .map(String::from)
            .collect();
        some(all.iter().step_by(all.len().div_ceil(count)).cloned(), 2)
    };
    let compare = |work: &str, texts: Vec<String>, (peer, engine): (&str, Engine)| {
        let mut times = Vec::new();
        let mut differing = 0;
        for text in &texts {
            let (own, seconds) = best_of(RUNS, || ours(Pattern::new(text), file.path()));
            let (theirs, their_seconds) = best_of(RUNS, || engine(text, file.path()));
            match own.zip(theirs) {
                Some((own, theirs)) if own == theirs => times.push([seconds, their_seconds]),
                Some(_) if peer == "regex" => panic!("{text} has other matches"),
                Some(_) => differing += 1,
                None => {}
            }
        }
        eprintln!(
            "{work}: of {}, {peer} or rijk refuses {}, and {differing} differ",
            texts.len(),
            texts.len() - times.len() - differing
        );
        report(table, work, peer, &times, true);
    };
    on_threads(1, || {
        let plain = texts("patterns.jsonl", |_| true, 100);
        compare("patterns, all matches and groups", plain, ("regex", regex_crate));
        let looking = texts("dialects.jsonl", has_lookaround, 24);
        compare("patterns with lookaround, the same", looking, ("fancy-regex", fancy_regex));
    });
}
