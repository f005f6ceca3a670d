//! The ambiguity of one pattern, as text and as JSON.

use std::ops::Range;

use rijk::stage::{Degree, Repair};
use rijk::{Call, Result, Syntax, Word};
use rijk_jobs::{Slowness, Unit, bad_input, kept_name};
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
    /// Whether it is an engine's pattern, and only its whole matches were judged.
    is_whole: bool,
    pub slowness: Slowness,
}

impl<'a> Report<'a> {
    pub fn of(source: &'a Source, loader: &Loader) -> Result<Report<'a>> {
        let Some(pattern) = source.pattern() else {
            return Err(bad_input("ambiguity is a property of a pattern, and not of a file's automaton"));
        };
        let is_whole = pattern.called() == Call::Whole && pattern.effective_syntax()? != Syntax::Textbook;
        Ok(Report {
            text: pattern.text(),
            is_whole,
            slowness: loader.run(|task| Slowness::of(pattern, task))?,
        })
    }

    /// It is a no from the degree `failing` on.
    pub fn status(&self, failing: Degree) -> Status {
        Status::of_answer(self.slowness.found.degree < failing)
    }

    pub fn to_text(&self) -> String {
        let mut lines = vec![self.slowness.headline()];
        if !self.slowness.found.parts.is_empty() {
            lines.extend(self.marked_parts());
        }
        let mut rows = self.slowness.rows();
        if self.is_whole && self.slowness.found.degree <= Degree::Finite {
            rows.push(("call", "a whole match; a search can be slower, and --search judges that".to_owned()));
        }
        let rows: Vec<_> = rows.into_iter().map(|(label, text)| [format!("  {label}"), text]).collect();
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
            ("power", found.degree.power().map(Value::from)),
            ("parts", (!found.parts.is_empty()).then(|| found.parts.iter().map(part).collect())),
            ("word", found.word.as_ref().map(word)),
            ("prefix", found.pump.as_ref().map(|pump| word(&pump.prefix))),
            ("repeat", found.pump.as_ref().map(|pump| word(&pump.repeated))),
            ("ending", found.pump.as_ref().and_then(|pump| pump.ending.as_ref()).map(word)),
            (
                "pieces",
                found
                    .pump
                    .as_ref()
                    .filter(|pump| !pump.pieces.is_empty())
                    .map(|pump| pump.pieces.iter().map(word).collect()),
            ),
            ("repair", self.slowness.repair.as_ref().map(repair_json)),
            ("safeguard", found.safeguard.map(Value::from)),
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

fn repair_json(repair: &Repair) -> Value {
    let mut reply = json!({ "pattern": repair.pattern, "keeps": kept_name(repair) });
    if let Some(difference) = repair.change.as_ref().and_then(|verdict| verdict.difference.as_ref()) {
        reply["witness"] = json!(difference.text);
    }
    if let Some(power) = repair.degree.and_then(Degree::power) {
        reply["power"] = power.into();
    }
    reply
}
