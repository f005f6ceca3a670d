//! How a pattern fares in the other versions of its engine.

use rijk_automata::{ErrorKind, Limits};
use rijk_dialect::Dialect;

use crate::{Pattern, Syntax};

#[doc(hidden)]
impl<'a> Pattern<'a> {
    /// The same pattern in each other version that may well read it otherwise, the nearest newer one first. There is
    /// none if its syntax names a version.
    pub fn in_doubtful_versions(self) -> Vec<Pattern<'a>> {
        let named = self.named_syntax.unwrap_or_default();
        let is_doubtful = || {
            let source = self.source().ok()?;
            let dialect = Dialect::of(source.syntax);
            Some((dialect.release.may_vary)(source.text(), dialect.outer_flags(&source.flags).ok()?))
        };
        let has_versions = named == named.bare() && !Dialect::of(named).release.version.is_empty();
        match has_versions && is_doubtful() == Some(true) {
            true => named.other_versions().map(|version| self.syntax(version)).collect(),
            false => Vec::new(),
        }
    }

    /// The other versions of its engine that reject it. Takes time linear in it.
    pub fn rejecting_versions(self, limits: &Limits) -> Vec<Syntax> {
        let rejects = |&version: &Syntax| {
            let outcome = self.syntax(version).with_plain_meaning(limits, |_| Ok(()));
            outcome.is_err_and(|error| error.kind() == ErrorKind::Syntax)
        };
        self.named_syntax.unwrap_or_default().other_versions().filter(rejects).collect()
    }
}
