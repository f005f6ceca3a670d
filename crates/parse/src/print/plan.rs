//! Which terms of a regex get written, and which the engine has a sign of its own for.

use std::collections::BTreeMap;

use rijk_automata::{Error, Result};

use super::{Manner, assertions};
use crate::Regex;
use crate::terms::{Side, Term, TermId};
use rijk_dialect::{Dialect, Opening, Suffix};

/// How a term is written.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// As its operator and its children.
    Plain,
    /// As an anchor.
    Spelled(&'static str),
    /// As an atomic group around this term.
    Atomic(TermId),
    /// As this repeat, with the sign that makes it possessive.
    Possessive(TermId),
}

impl Form {
    /// The terms that are written inside `term`.
    pub fn children<'a>(&'a self, term: &'a Term) -> &'a [TermId] {
        match self {
            Form::Plain => term.children(),
            Form::Spelled(_) => &[],
            Form::Atomic(body) | Form::Possessive(body) => std::slice::from_ref(body),
        }
    }
}

pub(super) struct Plan {
    /// Children come before their parents.
    pub steps: Vec<(TermId, Form)>,
}

impl Plan {
    /// Fails on an assertion that cannot be written.
    pub fn of(regex: &Regex, dialect: &Dialect, manner: Option<Manner>, is_ascii: bool) -> Result<Plan> {
        let mut forms = BTreeMap::new();
        let mut pending = vec![regex.root()];
        while let Some(id) = pending.pop() {
            if forms.contains_key(&id) {
                continue;
            }
            let form = match atomic(regex, id, dialect, manner) {
                Some(form) => form,
                None => assertion(regex, id, dialect, manner, is_ascii)?,
            };
            pending.extend(form.children(&regex.terms()[id]));
            forms.insert(id, form);
        }
        Ok(Plan { steps: forms.into_iter().collect() })
    }
}

fn atomic(regex: &Regex, id: TermId, dialect: &Dialect, manner: Option<Manner>) -> Option<Form> {
    let original = manner?.original?;
    let body =
        original.atomic_body(id).filter(|_| dialect.has_opening(|opening| opening == Opening::Atomic))?;
    let has_sign = matches!(
        regex.terms()[body],
        Term::Repeat { min: 0 | 1, max: None, .. } | Term::Repeat { min: 0, max: Some(1), .. }
    );
    let is_greedy = !original.is_lazy(body) && original.atomic_body(body).is_none();
    Some(match has_sign && is_greedy && dialect.counts.possessive != Suffix::None {
        true => Form::Possessive(body),
        false => Form::Atomic(body),
    })
}

fn assertion(
    regex: &Regex,
    id: TermId,
    dialect: &Dialect,
    manner: Option<Manner>,
    is_ascii: bool,
) -> Result<Form> {
    let is_rust = dialect.output.anchors_as_rust;
    let (meaning, is_look) = match regex.terms()[id] {
        Term::Anchor { spelling, .. } if is_rust && !spelling.is_empty() => {
            return Ok(Form::Spelled(spelling));
        }
        Term::Anchor { spelling: text @ ("^" | "$"), .. } if dialect.text.is_by_line && manner.is_some() => {
            return Ok(Form::Spelled(text));
        }
        // In one line, any anchor that holds at an end is that end. The caller checks the rare one that is more.
        Term::Anchor { spelling: "", holds_at: Some(side), .. }
            if dialect.text.is_by_line && manner.is_some() =>
        {
            return Ok(Form::Spelled(if side == Side::Start { "^" } else { "$" }));
        }
        Term::Anchor { meaning, .. } => (meaning, false),
        Term::Look { .. } => (id, true),
        _ => return Ok(Form::Plain),
    };
    let Some(manner) = manner else {
        let cause = "assertions are printed only in Rust's syntax; convert through an automaton";
        return if is_rust { Ok(Form::Plain) } else { Err(Error::unsupported(cause)) };
    };
    match assertions::spelling(regex.terms(), meaning, dialect, is_ascii) {
        Some(text) => Ok(Form::Spelled(text)),
        None if is_look && !manner.lookaround => Err(Error::unsupported("this assertion needs lookaround")),
        None => Ok(Form::Plain),
    }
}
