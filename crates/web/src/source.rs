//! An input: a pattern, a file or the drawing.

use std::borrow::Cow;

use rijk::{Limits, Pattern, Result, Syntax};
use rijk_jobs::{Loaded, Need, Opening, Task, given_call};
use serde::Deserialize;

use crate::drawing::Drawing;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Source {
    Pattern(Text),
    File(File),
    Drawing(Drawing),
}

#[derive(Deserialize)]
pub struct Text {
    text: String,
    syntax: String,
    flags: String,
    search: bool,
    literal: bool,
    /// One that `search` alone cannot say.
    call: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct File {
    name: String,
    /// A character below U+0100 for each byte.
    bytes: String,
    /// Empty if the name and the content decide.
    format: String,
    as_meant: bool,
    /// Names with commas between them, for a file that marks no such states.
    starts: String,
    finals: String,
}

impl Source {
    /// For the only input of a request.
    pub fn load(&self, need: Need, task: &mut Task) -> Result<Loaded<'_>> {
        task.load_one(self.open(&task.limits), need)
    }

    /// Its pattern, if it is one.
    pub fn pattern(&self) -> Result<Option<Pattern<'_>>> {
        if let Source::Pattern(text) = self { text.pattern().map(Some) } else { Ok(None) }
    }

    fn open(&self, limits: &Limits) -> Result<rijk_jobs::Source<'_>> {
        Ok(match self {
            Source::Pattern(text) => rijk_jobs::Source::Pattern(text.pattern()?),
            Source::Drawing(drawing) => rijk_jobs::Source::Automaton(Cow::Owned(drawing.automaton(limits)?)),
            Source::File(file) => file.open()?,
        })
    }
}

impl Text {
    fn pattern(&self) -> Result<Pattern<'_>> {
        let call = given_call(Some(self.search), self.call.as_deref().map(str::parse).transpose()?)?;
        let pattern =
            Pattern::new(&self.text).flags(&self.flags).call(call.unwrap_or_default()).literal(self.literal);
        // A syntax that was not named gets the warning about what looks like a textbook's.
        Ok(match self.syntax.parse()? {
            Syntax::Rust => pattern,
            syntax => pattern.syntax(syntax),
        })
    }
}

impl File {
    fn open(&self) -> Result<rijk_jobs::Source<'static>> {
        let names = |list: &str| {
            list.split(',').map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect()
        };
        let opening = Opening {
            format: (!self.format.is_empty()).then(|| self.format.parse()).transpose()?,
            as_meant: self.as_meant,
            starts: names(&self.starts),
            finals: names(&self.finals),
        };
        let bytes: Vec<u8> = self.bytes.chars().map(|c| c as u8).collect();
        Ok(rijk_jobs::Source::file(&self.name, std::io::Cursor::new(bytes), opening))
    }
}

/// The two inputs of a comparison.
pub fn load_both<'a>(both: [&'a Source; 2], need: Need, task: &mut Task) -> Result<Vec<Loaded<'a>>> {
    task.load(both.map(|source| source.open(&task.limits)), need)
}
