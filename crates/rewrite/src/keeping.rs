//! A rewrite that keeps more than the strings.

use rijk_automata::{Error, Limits, Message, Result, Setting};
use rijk_parse::{Call, Pattern};
use rijk_spans::By;
use rijk_syntax::{Group, Kind};
use rijk_thompson::{Input, Source};
use rijk_translate::translate;

use crate::options::{Rewrite, Rewritten};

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
    let ast = Pattern::new(&translation.text).syntax(rewrite.syntax).tree(limits)?;
    let has_lookaround =
        ast.ids().any(|id| matches!(ast[id].kind, Kind::Group { group: Group::Look { .. }, .. }));
    let text = translation.text;
    let mut result =
        Rewritten { text, degree: None, has_lookaround, notes: Vec::new(), diagnostics: Vec::new() };
    translation.caveat.into_iter().for_each(|caveat| result.note(caveat));
    result.note_pairs(rewrite.syntax);
    result.note_growth(pattern, pattern.effective_syntax()?);
    Ok(result)
}
