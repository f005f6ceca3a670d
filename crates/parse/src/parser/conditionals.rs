//! `(?(test)yes|no)`, which is `yes` behind the test or `no` behind its negation.

use rijk_automata::Result;

use super::Parser;
use super::census::{Need, Target};
use super::frame::Kind;
use crate::terms::Side;
use crate::tree::{Node, NodeId};
use rijk_dialect::refusal::{irregular, lacking, malformed};
use rijk_dialect::{Conditions, Lookbehind, Opening};

impl Parser<'_> {
    /// Reads what follows the `(?(` at `at`.
    pub(super) fn open_conditional(&mut self, conditions: Conditions, at: usize) -> Result<()> {
        let test_start = self.cursor.position;
        if matches!(conditions, Conditions::Assertions | Conditions::Expressions) {
            if let Some(Opening::Look(towards, negated)) = self.opening() {
                return self.open_test(Kind::Look(towards, negated), at, test_start - 1);
            }
            self.cursor.position = test_start;
        }
        if conditions == Conditions::Assertions && self.cursor.eat("DEFINE)") {
            self.enter(Kind::Conditional(Some([NodeId::NOTHING, NodeId::EMPTY])), at);
            return Ok(());
        }
        let Some(target) = self.tested_group(conditions)? else {
            self.cursor.position = test_start;
            return self.open_test(Kind::Look(Side::End, false), at, test_start - 1);
        };
        let guards = match self.register(target, Need::Presence, at)? {
            Some((register, _)) => [true, false].map(|wanted| self.tree.push(Node::IsSet(register, wanted))),
            None => [NodeId::EMPTY; 2],
        };
        self.enter(Kind::Conditional(Some(guards)), at);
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
        let is_missing =
            |target: &Target| self.census.is_complete && matches!(self.census.number(target), Ok(None));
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

    fn open_test(&mut self, test: Kind, at: usize, test_start: usize) -> Result<()> {
        if self.frame.looks.innermost == Some(Side::Start)
            && self.dialect.groups.lookbehind == Lookbehind::Any
        {
            return Err(lacking(
                "a conditional on an expression inside a lookbehind, which is matched backwards",
            ));
        }
        self.enter(Kind::Conditional(None), at);
        self.enter(test, test_start);
        Ok(())
    }

    /// Makes the lookaround that has just closed the test of the conditional around it.
    pub(super) fn set_test(&mut self, test: NodeId) -> Result<()> {
        if self.tree.facts(test).writes != 0 {
            return Err(lacking("a reference into the test of a conditional"));
        }
        self.frame.kind = Kind::Conditional(Some([test, self.tree.unless(test)]));
        Ok(())
    }

    pub(super) fn finish_conditional(
        &mut self,
        guards: Option<[NodeId; 2]>,
        branches: &[NodeId],
    ) -> Result<NodeId> {
        let (guards, branches) = match (guards, branches) {
            (Some([NodeId::NOTHING, _]), [_]) => return Ok(NodeId::EMPTY),
            (Some(guards), &[yes]) => (guards, [yes, NodeId::EMPTY]),
            (Some(guards), &[yes, no]) if guards[0] != NodeId::NOTHING => (guards, [yes, no]),
            _ => return Err(malformed("this conditional has too many branches")),
        };
        let ways = [0, 1].map(|index| self.tree.sequence(&[guards[index], branches[index]]));
        Ok(self.tree.choice(&ways))
    }
}
