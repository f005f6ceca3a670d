//! The rules of a list that get in each other's way, where the first match wins.

use rijk::decide::{self, Finding};
use rijk::{Error, LambdaNfa, Limits, Result, Word};

/// How a rule stands to earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClashKind {
    /// It has the same words as one.
    Equal,
    /// It shares some words with one.
    Overlap,
    /// Together they have all of its words.
    Shadowed,
    /// An error left that open.
    Undecided,
}

impl ClashKind {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            ClashKind::Equal => "equal",
            ClashKind::Overlap => "overlap",
            ClashKind::Shadowed => "shadowed",
            ClashKind::Undecided => "undecided",
        }
    }
}

/// A [`Finding`], with the same fields whatever its kind.
#[derive(Clone, Debug)]
pub struct Clash {
    /// What was found.
    pub kind: ClashKind,
    /// The index of the rule.
    pub rule: usize,
    /// The indices of the earlier rules that have a part in it.
    pub earlier: Vec<usize>,
    /// A shortest word that shows it.
    pub witness: Option<Word>,
    /// Why it is undecided.
    pub error: Option<Error>,
}

/// What there is to know about each rule in turn.
pub fn clashes(rules: &[LambdaNfa], limits: &Limits) -> Result<Vec<Clash>> {
    Ok(decide::overlap(rules, limits)?.into_iter().filter_map(clash).collect())
}

fn clash(finding: Finding) -> Option<Clash> {
    let found = |kind, rule, earlier, witness| Clash { kind, rule, earlier, witness, error: None };
    Some(match finding {
        Finding::Equal { rule, earlier, witness, .. } => {
            found(ClashKind::Equal, rule, vec![earlier], Some(witness))
        }
        Finding::Overlap { rule, earlier, witness, .. } => {
            found(ClashKind::Overlap, rule, vec![earlier], Some(witness))
        }
        Finding::Shadowed { rule, by, witness, .. } => found(ClashKind::Shadowed, rule, by, witness),
        Finding::Undecided { rule, earlier, error, .. } => {
            Clash { error: Some(error), ..found(ClashKind::Undecided, rule, Vec::from_iter(earlier), None) }
        }
        _ => return None,
    })
}
