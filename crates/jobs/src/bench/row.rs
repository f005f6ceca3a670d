//! The result for one input, stage, method and number of threads.

use serde_json::{Value, json};

/// One line of a report.
#[derive(Clone, Debug)]
pub struct Row {
    /// The pattern, with its `{n}` if it is swept, or the file's name.
    pub input: String,
    /// The number that was filled in.
    pub n: Option<u32>,
    /// One of [`STAGES`](super::STAGES).
    pub stage: &'static str,
    /// One of that stage's methods.
    pub method: &'static str,
    /// The threads that it could use.
    pub threads: usize,
    /// That of the stage's input, unless that is a text or could not be built.
    pub size_in: Option<Size>,
    /// What was measured, or why nothing was.
    pub outcome: Outcome,
    /// How the time and the size of its series grow with n, as `n^2.0` or `2.0^n`.
    pub growth: Option<[String; 2]>,
    /// The median of the baseline in microseconds, and what has changed since.
    pub baseline: Option<(Option<f64>, Change)>,
}

/// The states and moves of an automaton, or the nodes of a regex.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// The states or the nodes.
    pub states: usize,
    /// With λ-moves. A move on a class counts once in an NFA, and in a DFA once for each class that the input tells apart.
    pub moves: Option<usize>,
}

/// The times of the repeats, in microseconds.
#[derive(Clone, Copy, Debug)]
pub struct Time {
    /// The first quartile.
    pub low: f64,
    /// The median.
    pub median: f64,
    /// The third quartile.
    pub high: f64,
    /// How many there were.
    pub repeats: usize,
}

/// How a method has fared.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// It has a result.
    Timed {
        /// How long it takes.
        time: Time,
        /// That of its result.
        size: Size,
        /// The most that it holds, by its own count of its tables.
        bytes: usize,
        /// Whether its result agrees with the others, unless the check has reached a limit or there are none.
        agrees: Option<bool>,
    },
    /// It has reached a limit, or its input has.
    Limit(String),
    /// It cannot take this input.
    Refused(String),
}

/// How a row differs from that of a baseline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// By no more than the noise.
    Same,
    /// It takes less time, or no longer reaches a limit.
    Faster,
    /// It takes more time, or now reaches a limit.
    Slower,
    /// Its result has another number of states.
    Resized,
    /// The baseline has no such row.
    New,
}

impl Change {
    /// Its name in a report.
    pub fn name(self) -> &'static str {
        match self {
            Change::Same => "same",
            Change::Faster => "faster",
            Change::Slower => "slower",
            Change::Resized => "resized",
            Change::New => "new",
        }
    }
}

impl Row {
    /// The time and the size of the result, if there is one.
    pub fn measured(&self) -> Option<(Time, Size)> {
        if let Outcome::Timed { time, size, .. } = self.outcome { Some((time, size)) } else { None }
    }

    /// Whether two rows differ at most in n.
    pub fn is_in_series_of(&self, other: &Row) -> bool {
        (&self.input, self.stage, self.method, self.threads)
            == (&other.input, other.stage, other.method, other.threads)
    }

    /// Its columns in order, each with its name. Every row has them all, and what it lacks is null.
    pub fn columns(&self) -> Vec<(&'static str, Value)> {
        let (status, note, bytes, agrees) = match &self.outcome {
            Outcome::Timed { bytes, agrees, .. } => ("ok", None, Some(*bytes), *agrees),
            Outcome::Limit(why) => ("limit", Some(why), None, None),
            Outcome::Refused(why) => ("refused", Some(why), None, None),
        };
        let (time, size) = self.measured().unzip();
        let rounded = |micros: f64| (micros * 1e3).round() / 1e3;
        vec![
            ("input", json!(self.input)),
            ("n", json!(self.n)),
            ("stage", json!(self.stage)),
            ("method", json!(self.method)),
            ("threads", json!(self.threads)),
            ("status", json!(status)),
            ("micros", json!(time.map(|time| rounded(time.median)))),
            ("micros_low", json!(time.map(|time| rounded(time.low)))),
            ("micros_high", json!(time.map(|time| rounded(time.high)))),
            ("repeats", json!(time.map(|time| time.repeats))),
            ("states_in", json!(self.size_in.map(|size| size.states))),
            ("moves_in", json!(self.size_in.and_then(|size| size.moves))),
            ("states", json!(size.map(|size| size.states))),
            ("moves", json!(size.and_then(|size| size.moves))),
            ("bytes", json!(bytes)),
            ("agrees", json!(agrees)),
            ("time_growth", json!(self.growth.as_ref().map(|[time, _]| time))),
            ("size_growth", json!(self.growth.as_ref().map(|[_, size]| size))),
            ("baseline_micros", json!(self.baseline.and_then(|(micros, _)| micros))),
            ("change", json!(self.baseline.map(|(_, change)| change.name()))),
            ("note", json!(note)),
        ]
    }
}
