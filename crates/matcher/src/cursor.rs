//! Finds the next token, and keeps what the earlier ones have shown.
//!
//! A run goes on past the end of its token until the DFA dies, which can be quadratic: with the rules `a` and `a*b`,
//! each token of `aaa…` reads all the rest. Reps (1998) remembers each pair of a state and a place from which nothing
//! was accepted. Those pairs lie on a few runs, which are called *doomed* here. So it is enough to keep the state of
//! each doomed run at the current place, and to stop a new run where it meets one.

use std::task::{Poll, ready};

use crate::scanner::Scanner;
use crate::table::{ByteDfa, Offset};

/// A run that went no farther than this past its token is not worth remembering.
const LONGEST_FORGOTTEN: usize = 16;

/// A place between two tokens. It holds no text, so that may come in pieces.
#[derive(Clone, Debug)]
pub struct Cursor<'a> {
    table: &'a ByteDfa,
    /// The state for all text so far, if rules see that.
    history: Option<Offset>,
    /// Different states, from which no more of the text leads to acceptance.
    doomed: Vec<Offset>,
    /// The same runs at the place that the current one has reached.
    ahead: Vec<Offset>,
}

/// The longest token so far.
#[derive(Clone, Copy)]
struct Candidate {
    state: Offset,
    rule: usize,
    length: usize,
}

impl<'a> Cursor<'a> {
    /// At the start of a text.
    pub fn new(scanner: &'a Scanner) -> Cursor<'a> {
        let table = scanner.table();
        Cursor { table, history: table.history, doomed: Vec::new(), ahead: Vec::new() }
    }

    /// Moves past the token that `rest` begins with, and gives its rule and its length, or `None` if no rule matches.
    /// It stays where it is if the answer depends on text after `rest`, unless `is_all` says that there is none.
    #[inline]
    pub fn take(&mut self, rest: &[u8], is_all: bool) -> Poll<Option<(usize, usize)>> {
        let (Some(token), stop) = ready!(self.run(rest, is_all)) else { return Poll::Ready(None) };
        let text = &rest[..token.length];
        if !self.doomed.is_empty() {
            self.advance_doomed(text);
        }
        if stop - token.length > LONGEST_FORGOTTEN {
            self.doomed.push(token.state);
        }
        self.history = self.history.map(|state| self.table.after(state, text));
        Poll::Ready(Some((token.rule, token.length)))
    }

    /// The longest token, and where the run stopped.
    #[inline]
    fn run(&mut self, rest: &[u8], is_all: bool) -> Poll<(Option<Candidate>, usize)> {
        let table = self.table;
        self.ahead.clone_from(&self.doomed);
        let mut state = self.history.map_or(table.start, |state| table.link(state).unwrap_or(ByteDfa::DEAD));
        let mut longest = None;
        for (length, &byte) in (1..).zip(rest) {
            state = table.next(state, byte);
            self.ahead.iter_mut().for_each(|other| *other = table.next(*other, byte));
            if state == ByteDfa::DEAD || self.ahead.contains(&state) {
                return Poll::Ready((longest, length - 1));
            }
            let rule = match table.link(state) {
                None => table.rule(state),
                Some(ahead) => ready!(table.look_ahead(ahead, &rest[length..], is_all)),
            };
            if let Some(rule) = rule {
                longest = Some(Candidate { state, rule, length });
            }
        }
        if is_all { Poll::Ready((longest, rest.len())) } else { Poll::Pending }
    }

    #[cold]
    fn advance_doomed(&mut self, text: &[u8]) {
        self.doomed.iter_mut().for_each(|state| *state = self.table.after(*state, text));
        self.doomed.retain(|&state| state != ByteDfa::DEAD);
        self.doomed.sort_unstable();
        self.doomed.dedup();
    }
}
