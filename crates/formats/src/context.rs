//! What every reader shares: its options, its warnings, and the last steps to an automaton.

use std::collections::BTreeMap;

use rijk_automata::layout::Meter;
use rijk_automata::{Error, LambdaNfa, Limits, Message, NfaBuilder, Result, Setting, StateId, message};
use rijk_parse::Regex;

use crate::bits::BitAutomaton;
use crate::labels::{Label, parse_label, split_list};
use crate::lookalikes::{self, Intent};
use crate::position::{Jottings, Position};

/// What a file holds.
#[derive(Debug)]
pub enum Parsed {
    /// An automaton.
    Automaton(LambdaNfa),
    /// A regular expression.
    Expression(Regex),
    /// An automaton whose alphabet depends on the other inputs.
    Bits(Box<BitAutomaton>),
}

/// What a user can say about a file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Reads what would get a warning as its author probably meant it.
    pub as_meant: bool,
    /// The start states, if the file marks none.
    pub starts: Vec<String>,
    /// The final states, if the file marks none.
    pub finals: Vec<String>,
}

/// What a reader needs besides the text, and what it has to say.
#[derive(Debug)]
pub struct Context<'a> {
    /// Things that were read in a way that the author may not have meant, each with its line if it has one.
    pub warnings: Vec<(Option<usize>, Message)>,
    /// Where the file puts its first states, if it says.
    pub(crate) positions: Vec<Option<Position>>,
    pub(crate) jottings: Jottings,
    pub(crate) options: &'a Options,
    pub(crate) meter: Meter<'a>,
    /// The symbols that may stand for something else, each with the first line that has it without quotes.
    lookalikes: BTreeMap<String, usize>,
}

/// How a format marks start and final states, for the messages about a file that marks none.
#[derive(Clone, Copy)]
pub(crate) struct Marking {
    /// `None` if the format allows for an automaton with no start.
    pub start: Option<&'static str>,
    pub accept: &'static str,
}

impl<'a> Context<'a> {
    /// A context with no warnings yet.
    pub fn new(options: &'a Options, limits: &'a Limits) -> Context<'a> {
        Context {
            warnings: Vec::new(),
            positions: Vec::new(),
            jottings: Jottings::default(),
            options,
            meter: limits.meter("reading"),
            lookalikes: BTreeMap::new(),
        }
    }

    /// A context for a reading that may be given up, along with its warnings.
    pub(crate) fn fork(&self) -> Context<'a> {
        Context::new(self.options, self.meter.limits())
    }

    /// Counts one more piece of an automaton against the limits.
    #[inline]
    pub(crate) fn grow(&self, builder: &NfaBuilder) -> Result<()> {
        self.meter.tick(8)?;
        self.meter.states(builder.state_count())?;
        self.meter.memory(builder.bytes())
    }

    pub(crate) fn warn(&mut self, line: impl FnOnce() -> usize, warning: impl Into<Message>) {
        const MOST: usize = 20;
        let warning = warning.into();
        if self.warnings.len() < MOST && !self.warnings.iter().any(|(_, said)| *said == warning) {
            self.warnings.push((Some(line()), warning));
        }
    }

    /// Notes a symbol that the file has without quotes.
    pub(crate) fn saw(&mut self, symbol: &str, line: impl FnOnce() -> usize) {
        if lookalikes::may_be_one(symbol) && !self.lookalikes.contains_key(symbol) {
            self.lookalikes.insert(symbol.to_owned(), line());
        }
    }

    /// Reads a label as people type it: `a, b`, `λ`, `[0-9]`.
    pub(crate) fn label(&mut self, text: &str, line: usize) -> Result<Label> {
        self.meter.tick(64 + 8 * text.len())?;
        let mut items = Vec::new();
        for item in split_list(text) {
            if !lookalikes::is_lambda(item) {
                self.saw(item, || line);
            }
            match lookalikes::as_several(item) {
                Some(Some(meant)) if self.options.as_meant => items.push(meant),
                Some(meant) => {
                    let remedy = match meant {
                        Some(meant) => message![Setting::AsMeant, " reads it as ", meant],
                        None => message!["a choice is written a, b and a range [a-z]"],
                    };
                    let reading = if item.starts_with('[') {
                        "a class that has the comma"
                    } else {
                        "one symbol with that name"
                    };
                    self.warn(|| line, message![format!("{item} is read as {reading}; "), remedy]);
                    items.push(item.to_owned());
                }
                None => items.push(item.to_owned()),
            }
        }
        let tight: String = text.split_whitespace().collect();
        if tight == ","
            || tight.starts_with(",,")
            || tight.ends_with(",,")
            || tight.contains(",,,") && !text.contains('"')
        {
            items.push("\",\"".to_owned());
        }
        parse_label(&items.join(",")).map_err(|error| error.at_line(line))
    }

    /// Reports a line that is not read, if it may say something about the automaton.
    pub(crate) fn skip(&mut self, line: usize, text: &str, is_state: impl Fn(&str) -> bool) {
        let is_telling = |word: &str| {
            is_state(word)
                || ["start", "initial", "final", "accepting"].contains(&word.to_lowercase().as_str())
        };
        if let Some(word) = text
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .find(|word| !word.is_empty() && is_telling(word))
        {
            let cause = format!(
                "this line is skipped, though it has `{word}`; states are declared as `Start: p` and `Final: q, r`"
            );
            self.warn(|| line, cause);
        }
    }

    /// Marks the start and final states that the options name, and objects to an automaton that still lacks either.
    pub(crate) fn mark(&mut self, builder: &mut NfaBuilder, marking: Marking) -> Result<()> {
        let Options { starts, finals, .. } = self.options;
        let has_start =
            self.supply(builder, starts, Setting::Starts, builder.has_start(), NfaBuilder::set_start)?;
        let has_final =
            self.supply(builder, finals, Setting::Finals, builder.has_final(), NfaBuilder::set_final)?;
        let warning = match marking.start {
            Some(how) if !has_start => {
                let cause = message![format!("no state is a start; {how}, or pass "), Setting::Starts];
                return Err(Error::input(cause).at_line(1));
            }
            _ if !has_start => {
                message!["no state is a start, so no word is accepted; name one with ", Setting::Starts]
            }
            _ if !has_final => {
                message![
                    "no state is final, so no word is accepted; ",
                    marking.accept,
                    ", or pass ",
                    Setting::Finals
                ]
            }
            _ => return Ok(()),
        };
        self.warnings.push((None, warning));
        Ok(())
    }

    /// Marks the states that an option names, unless the file marks some. Tells whether any is marked then.
    fn supply(
        &mut self,
        builder: &mut NfaBuilder,
        names: &[String],
        option: Setting,
        is_marked: bool,
        mark: fn(&mut NfaBuilder, StateId),
    ) -> Result<bool> {
        if is_marked && !names.is_empty() {
            self.warnings
                .push((None, message![option, " is not used here, as the file marks such states itself"]));
        }
        for name in names.iter().filter(|_| !is_marked) {
            let missing = || Error::input(message![format!("there is no state {name:?} for "), option]);
            let state = builder.state_named(name).ok_or_else(missing)?;
            mark(builder, state);
        }
        Ok(is_marked || !names.is_empty())
    }

    /// The automaton, with the options applied.
    pub(crate) fn build(&mut self, mut builder: NfaBuilder, marking: Marking) -> Result<Parsed> {
        self.mark(&mut builder, marking)?;
        let nfa = builder.build(self.meter.limits())?;
        let mut meant: Vec<(String, Intent)> = Vec::new();
        for (symbol, line) in std::mem::take(&mut self.lookalikes) {
            match lookalikes::intent(&symbol, nfa.alphabet()) {
                Some(intent) if self.options.as_meant => meant.push((symbol, intent)),
                Some(intent) => self.warn(|| line, intent.warning(&symbol)),
                None => {}
            }
        }
        Ok(Parsed::Automaton(if meant.is_empty() {
            nfa
        } else {
            lookalikes::reinterpret(&nfa, &meant, &self.meter)?
        }))
    }
}
