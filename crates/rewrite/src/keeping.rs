//! A rewrite that keeps more than the strings.

use rijk_ambiguity::{Degree, cost};
use rijk_automata::{Error, ErrorKind, Limit, Limits, Message, Result, Setting};
use rijk_parse::{Call, Pattern};
use rijk_repair::repair;
use rijk_spans::By;
use rijk_syntax::{Group, Kind};
use rijk_thompson::{Input, Source};
use rijk_translate::translate;

use crate::options::{Rewrite, Rewritten};

/// The bounds on judging how slow a pattern is.
const MAX_STATES: usize = 100_000;
const MAX_BYTES: usize = 256 << 20;

pub(crate) fn run(rewrite: Rewrite, by: By, inputs: &[Input], limits: &Limits) -> Result<Rewritten> {
    let misuse = |cause: Message| Err(Error::input(Message::from(Setting::Keep.to(by.name())).then(cause)));
    let [Source::Pattern(pattern)] = inputs.iter().map(|input| input.source()).collect::<Vec<_>>()[..] else {
        return misuse(" is for one pattern; an automaton or an intersection has only strings".into());
    };
    if rewrite.shortest {
        return misuse(
            Message::from(" changes as little as it can, so it excludes ").then(Setting::Shortest),
        );
    } else if rewrite.for_search && pattern.called().is_anchored() {
        return misuse(
            Message::from(" is for the input's own call; name that with ")
                .then(Setting::Call.to(Call::Search)),
        );
    }
    let translation = translate(pattern, rewrite.syntax, by, rewrite.lookaround != Some(false), limits)?;
    let has_lookaround = has_lookaround(Pattern::new(&translation.text).syntax(rewrite.syntax), limits)?;
    let text = translation.text;
    let mut result =
        Rewritten { text, degree: None, has_lookaround, notes: Vec::new(), diagnostics: Vec::new() };
    keep_speed(&mut result, pattern, rewrite, by, limits)?;
    translation.caveat.into_iter().for_each(|caveat| result.note(caveat));
    result.note_pairs(rewrite.syntax);
    result.note_growth(pattern, pattern.effective_syntax()?);
    Ok(result)
}

fn has_lookaround(pattern: Pattern, limits: &Limits) -> Result<bool> {
    let ast = pattern.tree(limits)?;
    Ok(ast.ids().any(|id| matches!(ast[id].kind, Kind::Group { group: Group::Look { .. }, .. })))
}

/// `Finite` stands for linear time, and `None` for a pattern that cannot be judged.
fn degree(pattern: Pattern, limits: &Limits) -> Result<Option<Degree>> {
    match limits.attempt(MAX_STATES, MAX_BYTES, |limits| cost(pattern, limits)) {
        Ok(cost) => Ok(cost.map(|cost| cost.alarm.map_or(Degree::Finite, |alarm| alarm.degree))),
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit(Limit::Fixed)) => {
            Ok(None)
        }
        Err(error) => Err(error),
    }
}

/// An atomic group that changes no match may still be what makes a pattern fast. So a result that is slower than its
/// source is repaired, or else gets a warning.
fn keep_speed(
    result: &mut Rewritten,
    source: Pattern,
    rewrite: Rewrite,
    by: By,
    limits: &Limits,
) -> Result<()> {
    let text = result.text.clone();
    let written = |text| Pattern::new(text).syntax(rewrite.syntax).call(source.called());
    let backtracks = source.effective_syntax()?.backtracks();
    let is_unchanged = source.effective_syntax()? == rewrite.syntax && source.text() == text;
    if is_unchanged || !rewrite.syntax.backtracks() {
        return Ok(());
    }
    let Some(mut after) = degree(written(&text), limits)?.filter(|&after| after > Degree::Finite) else {
        return Ok(());
    };
    // Most searches are polynomial for a backtracker. From an engine that is none, only worse is worth an edit.
    let before = match backtracks {
        true => degree(source, limits)?.unwrap_or(after),
        false => Degree::Polynomial(u32::MAX),
    };
    if after <= before {
        return Ok(());
    }
    let faster =
        repair(written(&text), limits)?.filter(|repair| [Some(By::Groups), Some(by)].contains(&repair.keeps));
    if let Some(repair) = &faster {
        let has_lookaround = has_lookaround(written(&repair.pattern), limits)?;
        if !has_lookaround || rewrite.lookaround != Some(false) {
            after = repair.degree.unwrap_or(Degree::Finite);
            result.text.clone_from(&repair.pattern);
            result.has_lookaround = has_lookaround;
        }
    }
    if after > before {
        let time =
            after.power().map_or("exponential time".to_owned(), |power| format!("n^{} steps", power + 1));
        result.note(format!("the result can take {time} in its engine, which the input does not"));
    }
    Ok(())
}
