//! Cuts text into tokens by longest match, in linear time.
//!
//! A run goes on past the end of its token until the DFA dies, which can be quadratic: with the rules `a` and `a*b`,
//! each token of `aaa…` reads all the rest. Reps (1998) remembers each pair of a state and a place from which nothing
//! was accepted. Those pairs lie on a few runs, which are called *doomed* here. So it is enough to keep the state of
//! each doomed run at the current place, and to stop a new run where it meets one.

use std::fmt;
use std::ops::Range;

use rijk_automata::{Limits, Result};
use rijk_thompson::Input;

use crate::rules::Rules;
use crate::table::{ByteDfa, Offset};

/// A run that went no farther than this past its token is not worth remembering.
const LONGEST_FORGOTTEN: usize = 16;

/// Many rules in one minimal DFA. Threads can share it.
///
/// A rule is matched against a token as a whole, so its anchors and lookaround see nothing outside the token.
#[derive(Clone, Debug)]
pub struct Scanner {
    rules: Rules,
    table: ByteDfa,
}

/// A stretch of text, and the first rule that matches it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The rule's place in the list, from 0.
    pub rule: usize,
    /// The bytes of the text. There is at least one.
    pub span: Range<usize>,
}

/// The place where a token should begin, and no rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoRule {
    /// In bytes, from 0.
    pub offset: usize,
}

impl Scanner {
    /// For patterns, regexes or automata over characters. Their DFA must fit the limits.
    pub fn new<'a>(
        rules: impl IntoIterator<Item = impl Into<Input<'a>>>,
        limits: &Limits,
    ) -> Result<Scanner> {
        let limits = &limits.started();
        let automata: Vec<_> =
            rules.into_iter().map(|rule| rule.into().automaton(limits)).collect::<Result<_>>()?;
        let rules = Rules::new(&automata.iter().map(|nfa| &**nfa).collect::<Vec<_>>(), limits)?;
        Ok(Scanner { table: rules.first_wins(limits)?, rules })
    }

    /// The tokens of a string or of UTF-8 bytes. Each is the longest that any rule matches, and the first rule wins
    /// a tie. They end after the first error. All of them together take time linear in the text.
    pub fn tokens<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        Tokens { table: &self.table, text: text.as_ref(), at: 0, doomed: Vec::new(), ahead: Vec::new() }
    }

    /// All rules that match the whole of `text`, in order. Takes time linear in the text, however many rules there are.
    pub fn matching(&self, text: &str) -> impl Iterator<Item = usize> + use<'_> {
        self.rules.matching(text)
    }

    #[doc(hidden)]
    pub fn table(&self) -> &ByteDfa {
        &self.table
    }
}

/// The iterator of [`Scanner::tokens`].
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    table: &'a ByteDfa,
    text: &'a [u8],
    at: usize,
    /// Different states, from which no more of the text after `at` leads to acceptance.
    doomed: Vec<Offset>,
    /// The same runs at the place that the current one has reached.
    ahead: Vec<Offset>,
}

impl Tokens<'_> {
    /// The last state that accepts with its place, and where the run stopped.
    #[inline]
    fn run(&mut self) -> (Option<(Offset, usize)>, usize) {
        let table = self.table;
        self.ahead.clone_from(&self.doomed);
        let mut state = table.start;
        let mut longest = None;
        for (at, &byte) in (self.at..).zip(&self.text[self.at..]) {
            state = table.next(state, byte);
            self.ahead.iter_mut().for_each(|other| *other = table.next(*other, byte));
            if state == ByteDfa::DEAD || self.ahead.contains(&state) {
                return (longest, at);
            } else if table.accepts(state) {
                longest = Some((state, at + 1));
            }
        }
        (longest, self.text.len())
    }

    #[cold]
    fn advance_doomed(&mut self, end: usize) {
        for state in &mut self.doomed {
            *state = self.text[self.at..end].iter().fold(*state, |state, &byte| self.table.next(state, byte));
        }
        self.doomed.retain(|&state| state != ByteDfa::DEAD);
        self.doomed.sort_unstable();
        self.doomed.dedup();
    }
}

impl Iterator for Tokens<'_> {
    type Item = std::result::Result<Token, NoRule>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start = Some(self.at).filter(|&at| at < self.text.len())?;
        let (Some((state, end)), stop) = self.run() else {
            self.at = self.text.len();
            return Some(Err(NoRule { offset: start }));
        };
        if !self.doomed.is_empty() {
            self.advance_doomed(end);
        }
        if stop - end > LONGEST_FORGOTTEN {
            self.doomed.push(state);
        }
        self.at = end;
        self.table.rule(state).map(|rule| Ok(Token { rule, span: start..end }))
    }
}

impl fmt::Display for NoRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no rule matches at byte {}", self.offset)
    }
}

impl std::error::Error for NoRule {}
