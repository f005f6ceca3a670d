//! The warning that a pattern means something else in another version of its engine.

use rijk::decide::Combination;
use rijk::matches::{By, same_matches};
use rijk::{Diagnostic, ErrorKind, Limits, Message, Pattern, Result, Setting, WarningKind, Word, stage};

use crate::matching::{MOST_BYTES_FOR_A_NOTE, MOST_STATES_FOR_A_NOTE};

/// About its strings, or with `by` about its matches. The answer stands without it, so an error is only the lack of one.
pub(crate) fn warning(pattern: Pattern, by: Option<By>, limits: &Limits) -> Option<Diagnostic> {
    let others = pattern.in_doubtful_versions();
    let limits = &(!others.is_empty()).then(|| limits.unobserved())?;
    let own = stage::parse(pattern, limits).ok();
    others.into_iter().find_map(|other| {
        let is_refused =
            match own.as_ref().map(|own| stage::parse(other, limits).map(|parsed| parsed == *own)) {
                Some(Ok(true)) => return None,
                Some(Err(error)) => error.kind() == ErrorKind::Unsupported,
                Some(Ok(false)) | None => false,
            };
        let witness = |limits: &Limits| -> Result<Option<Word>> {
            let Some(by) = by else {
                return Ok(Combination::new(pattern)
                    .is_equivalent_to(&Combination::new(other), limits)?
                    .witness()
                    .cloned());
            };
            let verdict = same_matches(pattern, other, by, pattern.called(), limits)?;
            Ok(verdict.difference.map(|difference| difference.text.as_str().into()))
        };
        let difference = match limits.attempt(MOST_STATES_FOR_A_NOTE, MOST_BYTES_FOR_A_NOTE, witness) {
            Ok(Some(witness)) => format!("means something else, as on {}", witness?),
            Err(_) if !is_refused => return None,
            _ => "may mean something else".to_owned(),
        };
        let [own, other] = [pattern, other].map(|pattern| pattern.effective_syntax().ok());
        let cause = Message::from(format!("{}, this pattern {difference}; the answer is for ", other?.era()));
        let cause = cause.then(Setting::Syntax.to(own?.pinned()));
        Some(Diagnostic::warning(WarningKind::Surprise, cause).at(0..pattern.text().len()))
    })
}
