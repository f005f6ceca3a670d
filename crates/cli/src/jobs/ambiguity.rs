//! The ambiguity of one pattern, as text and as JSON.

use std::ops::Range;

use rijk::stage::Degree;
use rijk::{Result, Word};
use rijk_jobs::{Slowness, Unit, bad_input};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::loader::Loader;
use crate::show;
use crate::source::Source;
use crate::status::Status;

/// A longer pattern is not shown with marks below it.
const MAX_SHOWN: usize = 200;

/// What is said of one pattern.
pub struct Report<'a> {
    text: &'a str,
    pub slowness: Slowness,
}

impl<'a> Report<'a> {
    pub fn of(source: &'a Source, loader: &Loader) -> Result<Report<'a>> {
        let Some(pattern) = source.pattern() else {
            return Err(bad_input("ambiguity is a property of a pattern, and not of a file's automaton"));
        };
        Ok(Report { text: pattern.text(), slowness: loader.run(|task| Slowness::of(pattern, task))? })
    }

    pub fn status(&self) -> Status {
        Status::of_answer(self.slowness.found.degree != Degree::Exponential)
    }

    pub fn to_text(&self) -> String {
        let found = &self.slowness.found;
        let mut lines = vec![match found.degree {
            Degree::Unambiguous => "unambiguous: no word matches in two ways".to_owned(),
            Degree::Finite => "finite: some words match in several ways, but there is a bound".to_owned(),
            Degree::Polynomial(power) => {
                format!("polynomial of degree {power}: n characters can match in about n^{power} ways")
            }
            _ => "exponential: a backtracking engine can take exponential time".to_owned(),
        }];
        if !found.parts.is_empty() {
            lines.extend(self.marked_parts());
        }
        let mut rows: Vec<[String; 2]> = Vec::new();
        let mut add = |label: &str, value: String| rows.push([format!("  {label}"), value]);
        found.word.iter().for_each(|word| add("word", show::word(word)));
        if let Some(pump) = &found.pump {
            add("prefix", pump.prefix.to_string());
            add("repeat", pump.repeated.to_string());
            add(
                "ending",
                pump.ending
                    .as_ref()
                    .map_or("none was found that makes the match fail".to_owned(), |ending| {
                        format!("{ending}, to make the match fail")
                    }),
            );
        }
        if found.degree == Degree::Exponential {
            add(
                "instead",
                self.slowness.equivalent.clone().unwrap_or("no equivalent that is safe was found".to_owned()),
            );
        }
        found.unjudged.iter().for_each(|gap| add("not judged", (*gap).to_owned()));
        lines.join("\n") + "\n" + &if rows.is_empty() { String::new() } else { show::columns(&rows) }
    }

    /// The pattern with a line of carets for each part, or the parts by their places.
    fn marked_parts(&self) -> Vec<String> {
        let text = self.text;
        let parts = &self.slowness.found.parts;
        if text.len() > MAX_SHOWN || text.contains(char::is_control) {
            let brief = |part: &Range<usize>| {
                text[part.clone()].chars().take(60).collect::<String>().replace('\n', " ")
            };
            return parts
                .iter()
                .map(|part| format!("  at character {}: {}", self.place(part).start + 1, brief(part)))
                .collect();
        }
        let carets = |part: &Range<usize>| {
            format!(
                "  {}{}",
                " ".repeat(text[..part.start].width()),
                "^".repeat(text[part.clone()].width().max(1))
            )
        };
        [format!("  {text}")].into_iter().chain(parts.iter().map(carets)).collect()
    }

    fn place(&self, part: &Range<usize>) -> Range<usize> {
        Unit::Character.span(self.text, part)
    }

    pub fn to_json(&self) -> Value {
        let found = &self.slowness.found;
        let word = |word: &Word| show::word_json(word, false);
        let part = |part: &Range<usize>| {
            let Range { start, end } = self.place(part);
            json!({ "start": start, "end": end, "text": self.text[part.clone()] })
        };
        let optional = [
            ("power", self.slowness.power().map(Value::from)),
            ("parts", (!found.parts.is_empty()).then(|| found.parts.iter().map(part).collect())),
            ("word", found.word.as_ref().map(word)),
            ("prefix", found.pump.as_ref().map(|pump| word(&pump.prefix))),
            ("repeat", found.pump.as_ref().map(|pump| word(&pump.repeated))),
            ("ending", found.pump.as_ref().and_then(|pump| pump.ending.as_ref()).map(word)),
            ("equivalent", self.slowness.equivalent.as_deref().map(Value::from)),
            ("unjudged", (!found.unjudged.is_empty()).then(|| json!(found.unjudged))),
        ];
        let mut reply = json!({ "degree": found.degree.name() });
        for (key, value) in optional.into_iter().filter_map(|(key, value)| Some((key, value?))) {
            reply[key] = value;
        }
        reply
    }
}
