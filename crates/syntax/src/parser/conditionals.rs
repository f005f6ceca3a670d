//! `(?(test)yes|no)`.

use rijk_automata::Result;

use super::Parser;
use super::census::{Need, Target};
use super::frame::{Frame, Opened};
use crate::{Group, Kind};
use rijk_dialect::refusal::{irregular, lacking, malformed};
use rijk_dialect::{Conditions, Lookbehind, Opening, Repeatable};
use rijk_terms::Side;

impl Parser<'_> {
    /// Reads what follows the `(?(` at `at`.
    pub(super) fn open_conditional(&mut self, conditions: Conditions, at: usize) -> Result<()> {
        let test_start = self.cursor.position;
        if matches!(conditions, Conditions::Assertions | Conditions::Expressions) {
            if let Some(Opening::Look(towards, negated)) = self.opening() {
                return self.open_test(Group::Look { towards, negated }, at, test_start - 1);
            }
            self.cursor.position = test_start;
        }
        if conditions == Conditions::Assertions && self.cursor.eat("DEFINE)") {
            let test = self.node(Kind::Nothing, test_start - 1);
            self.enter(Opened::Conditional(Some(test)), at);
            return Ok(());
        }
        let Some(target) = self.tested_group(conditions)? else {
            self.cursor.position = test_start;
            return self.open_test(Group::Look { towards: Side::End, negated: false }, at, test_start - 1);
        };
        let test = self.unresolved(target, Need::Presence, test_start - 1)?;
        self.enter(Opened::Conditional(Some(test)), at);
        Ok(())
    }

    /// Reads the group that a conditional asks about, unless its test is an expression.
    fn tested_group(&mut self, conditions: Conditions) -> Result<Option<Target>> {
        let text = self.name(')').unwrap_or_default();
        let quoted = [('<', '>'), ('\'', '\'')]
            .into_iter()
            .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
        let is_absolute = text.starts_with(|c: char| c.is_ascii_digit());
        let target = match conditions {
            // Python reads a number as `int` does, with a plus sign and blanks.
            Conditions::Names => text
                .trim()
                .parse()
                .ok()
                .map(Target::Number)
                .or_else(|| self.target(&text).filter(|_| !text.starts_with('-'))),
            Conditions::Expressions => self.target(&text).filter(|_| !text.starts_with(['+', '-'])),
            Conditions::QuotedNames => {
                quoted.or(is_absolute.then_some(&text)).and_then(|text| self.target(text))
            }
            Conditions::Assertions => self.target(quoted.unwrap_or(&text)),
        };
        let is_missing = |target: &Target| self.hindsight.is_some_and(|census| census.lacks(target));
        let is_about_recursion = text
            .strip_prefix('R')
            .is_some_and(|rest| rest.starts_with('&') || rest.bytes().all(|c| c.is_ascii_digit()));
        match (conditions, target) {
            (Conditions::Expressions, target) if !is_absolute && target.as_ref().is_none_or(is_missing) => {
                Ok(None)
            }
            (Conditions::Assertions, target)
                if is_about_recursion && target.as_ref().is_none_or(is_missing) =>
            {
                Err(irregular("a test for recursion"))
            }
            (Conditions::Assertions, None) if text.starts_with("VERSION") || text.starts_with(['?', '*']) => {
                Err(lacking("this test of a conditional"))
            }
            (_, Some(target)) => Ok(Some(target)),
            (_, None) => Err(malformed("a conditional needs a group's number or name here, and then `)`")),
        }
    }

    fn open_test(&mut self, test: Group, at: usize, test_start: usize) -> Result<()> {
        if self.frame.looks.innermost == Some(Side::Start)
            && self.dialect.groups.lookbehind == Lookbehind::Any
        {
            return Err(lacking(
                "a conditional on an expression inside a lookbehind, which is matched backwards",
            ));
        }
        self.enter(Opened::Conditional(None), at);
        self.enter(Opened::Group(test), test_start);
        Ok(())
    }

    /// Acts on the `)` of a conditional, whose alternatives are its branches.
    pub(super) fn close_conditional(&mut self, frame: Frame) -> Result<()> {
        let Opened::Conditional(Some(test)) = frame.opened else {
            unreachable!("a test is closed before its conditional")
        };
        let most = if self.ast[test].kind == Kind::Nothing { 1 } else { 2 };
        if frame.alternatives.len() > most {
            return Err(self.located(malformed("this conditional has too many branches"), frame.opening));
        }
        let node = self.node(Kind::Conditional([vec![test], frame.alternatives].concat()), frame.opening);
        self.push_node(node, Repeatable::Yes);
        Ok(())
    }
}
