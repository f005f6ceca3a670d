//! Fits a result to the kin of its syntax: the variant for bytes, and the other versions of its engine.

use rijk_automata::{Error, Limits, Result, Setting, message};
use rijk_decide::Combination;
use rijk_dialect::Step;
use rijk_parse::{Call, Pattern, Syntax};
use rijk_thompson::{Input, Source};

use crate::options::{Rewrite, Rewritten};

/// The bounds on finding out whether a result means the same in another row.
const MAX_STATES: usize = 10_000;
const MAX_BYTES: usize = 16 << 20;

/// For every version to read it alike, a result may be longer by this share and these bytes.
const MAX_GROWTH_DIVISOR: usize = 4;
const MAX_EXTRA: usize = 8;

/// A longer result is not tried in other versions.
const MAX_LENGTH: usize = 20_000;

/// Runs `work` for the row that suits the inputs.
pub(crate) fn fitted(
    rewrite: Rewrite,
    inputs: &[Input],
    limits: &Limits,
    work: impl Fn(Rewrite) -> Result<Rewritten>,
) -> Result<Rewritten> {
    let patterns = inputs.iter().filter_map(|input| match input.source() {
        Source::Pattern(pattern) => Some(pattern),
        _ => None,
    });
    let patterns: Vec<Pattern> = patterns.collect();
    let sources = patterns.iter().map(Pattern::effective_syntax).collect::<Result<Vec<_>>>()?;
    let mut syntax = rewrite.syntax;
    if sources.iter().any(|source| source.step() == Step::Byte) && syntax != Syntax::Textbook {
        syntax = syntax.with_flags("b")?;
        if syntax.step() != Step::Byte {
            return Err(Error::unsupported(format!(
                "the input is a pattern over bytes, and {syntax} has none"
            )));
        }
    }
    let call = match patterns.first() {
        Some(pattern) if rewrite.keep.is_some() => pattern.called(),
        _ if rewrite.for_search => Call::Search,
        _ => Call::Whole,
    };
    let judge = Judge { rewrite, call, limits };
    // One who has PHP's pattern and names its engine will paste the result there.
    let is_from_php = sources.iter().any(|source| source.step() == Step::Utf8);
    let in_php = if is_from_php { syntax.in_php("", "") } else { syntax };
    if in_php.step() == Step::Utf8 && rewrite.keep.is_none() {
        let in_utf_mode = syntax.for_characters();
        let mut result = work(Rewrite { syntax: in_utf_mode, ..rewrite })?;
        if !judge.is_alike(&result.text, [in_utf_mode, in_php]) {
            result.note("the result is for UTF mode; in PHP, start it with (*UTF)");
        }
        return Ok(result);
    }
    let result = work(Rewrite { syntax, ..rewrite })?;
    // Whoever has the pattern in this engine has a version that takes it.
    let is_at_home = sources.iter().any(|source| source.bare() == syntax);
    match syntax == syntax.bare() && !is_at_home && result.text.len() <= MAX_LENGTH {
        true => Ok(judge.for_all_versions(result, syntax, work)),
        false => Ok(result),
    }
}

struct Judge<'a> {
    rewrite: Rewrite,
    call: Call,
    limits: &'a Limits,
}

impl Judge<'_> {
    /// Whether a text is soon seen to be as good a result in one row as in another.
    fn is_alike(&self, text: &str, rows: [Syntax; 2]) -> bool {
        let [a, b] = rows.map(|syntax| Pattern::new(text).syntax(syntax).call(self.call));
        let holds = |limits: &Limits| match self.rewrite.keep {
            Some(by) => Ok(rijk_spans::same_matches(a, b, by, self.call, limits)?.holds()),
            None => Ok(Combination::new(a).is_equivalent_to(&Combination::new(b), limits)?.holds()),
        };
        let trees = [a, b].map(|pattern| rijk_parse::parse(pattern, self.limits).ok());
        trees[0].is_some() && trees[0] == trees[1]
            || self.limits.attempt(MAX_STATES, MAX_BYTES, holds) == Ok(Some(true))
    }

    /// The first version that rejects a text or may read it otherwise than the bare name does.
    fn dissenter(&self, text: &str, syntax: Syntax) -> Option<Syntax> {
        let pattern = Pattern::new(text).syntax(syntax);
        let rejecting = pattern.rejecting_versions(self.limits);
        let doubtful =
            pattern.in_doubtful_versions().into_iter().filter_map(|other| other.effective_syntax().ok());
        rejecting.into_iter().chain(doubtful.filter(|&other| !self.is_alike(text, [syntax, other]))).next()
    }

    fn for_all_versions(
        &self,
        mut result: Rewritten,
        syntax: Syntax,
        work: impl Fn(Rewrite) -> Result<Rewritten>,
    ) -> Rewritten {
        let Some(version) = self.dissenter(&result.text, syntax) else { return result };
        let most = result.text.len() + result.text.len() / MAX_GROWTH_DIVISOR + MAX_EXTRA;
        let is_as_good = |other: &Rewritten| {
            other.text.len() <= most
                && other.notes.len() <= result.notes.len()
                && self.is_alike(&other.text, [syntax, version])
                && self.dissenter(&other.text, syntax).is_none()
        };
        if let Some(other) = work(Rewrite { syntax: version, ..self.rewrite }).ok().filter(is_as_good) {
            return other;
        }
        let cause = format!("the result is for {}; {}, it needs ", syntax.pinned(), version.era());
        result.note(message![cause, Setting::Target.to(version)]);
        result
    }
}
