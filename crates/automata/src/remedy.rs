//! What would mend an input, as data. Only a front knows whether that is a flag, a keyword or a button.

use std::fmt;
use std::ops::Range;

/// Something that a caller can set, and that a [`Remedy`] may ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// The syntax in which a pattern is read.
    Syntax,
    /// Letters to add to a pattern's flags.
    Flags,
    /// That a pattern is a source literal.
    Literal,
    /// That a pattern denotes the strings that contain a match.
    Search,
    /// The symbols that words are made of.
    Alphabet,
    /// The format in which a file is read.
    Format,
    /// That a file is read as its author probably meant it.
    AsMeant,
    /// The start states of a file that marks none.
    Starts,
    /// The final states of a file that marks none.
    Finals,
    /// The syntax of a regex that is written.
    Target,
    /// That size alone counts for a regex that is written.
    Shortest,
    /// [`Limits::max_states`](crate::Limits::max_states).
    MaxStates,
    /// [`Limits::max_memory`](crate::Limits::max_memory).
    MaxMemory,
    /// [`Limits::timeout`](crate::Limits::timeout).
    Timeout,
    /// How a program uses a pattern, and so which strings it denotes.
    Call,
    /// What two patterns are compared by: strings, spans or groups.
    By,
    /// What a regex that is written keeps of its pattern: strings, spans or groups.
    Keep,
    /// That a scanner's rules see the text around their token.
    InContext,
}

impl Setting {
    /// Its name in JSON, which is the key of a batch request where there is one.
    pub fn name(self) -> &'static str {
        match self {
            Setting::Syntax => "syntax",
            Setting::Flags => "flags",
            Setting::Literal => "literal",
            Setting::Search => "search",
            Setting::Alphabet => "alphabet",
            Setting::Format => "from",
            Setting::AsMeant => "as_meant",
            Setting::Starts => "start",
            Setting::Finals => "final",
            Setting::Target => "to",
            Setting::Shortest => "shortest",
            Setting::MaxStates => "max_states",
            Setting::MaxMemory => "max_memory",
            Setting::Timeout => "timeout",
            Setting::Call => "call",
            Setting::By => "by",
            Setting::Keep => "keep",
            Setting::InContext => "in_context",
        }
    }

    /// Whether it is only on or off, and takes no value.
    pub fn is_switch(self) -> bool {
        matches!(
            self,
            Setting::Literal | Setting::Search | Setting::AsMeant | Setting::Shortest | Setting::InContext
        )
    }

    /// The remedy that gives it this value.
    pub fn to(self, value: impl fmt::Display) -> Remedy {
        Remedy::Set(vec![(self, Some(value.to_string()))])
    }
}

/// One change that would mend an input.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Sets all of these. One without a value is a switch, or leaves the value to the user.
    Set(Vec<(Setting, Option<String>)>),
    /// Edits the pattern.
    Replace {
        /// The bytes that go.
        span: Range<usize>,
        /// What comes in their place.
        text: String,
        /// What stands for the edit in a message.
        words: String,
    },
}

impl From<Setting> for Remedy {
    fn from(setting: Setting) -> Remedy {
        Remedy::Set(vec![(setting, None)])
    }
}

/// In words that name no front's flag: "the option syntax = pcre".
impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let settings = match self {
            Remedy::Set(settings) => settings,
            Remedy::Replace { words, .. } => return f.write_str(words),
        };
        for (index, (setting, value)) in settings.iter().enumerate() {
            let joint = if index == 0 { "" } else { " and " };
            write!(f, "{joint}the option {}", setting.name())?;
            value.iter().try_for_each(|value| write!(f, " = {value}"))?;
        }
        Ok(())
    }
}
