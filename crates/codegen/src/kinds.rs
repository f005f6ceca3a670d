//! The kinds of token, and identifiers for them.

use rijk_thompson::Input;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::text;

pub(crate) struct Kind {
    pub name: String,
    /// What each of its rules is, as text for a comment.
    pub rules: Vec<String>,
}

pub(crate) struct Kinds {
    /// In the order of their first rules.
    pub all: Vec<Kind>,
    /// The place in `all` for each rule.
    pub of_rule: Vec<usize>,
}

impl Kinds {
    pub fn of(rules: &[(String, Input)]) -> Kinds {
        let mut kinds = Kinds { all: Vec::new(), of_rule: Vec::new() };
        let mut places = FxHashMap::default();
        for (name, rule) in rules {
            let place = *places.entry(name).or_insert(kinds.all.len());
            if place == kinds.all.len() {
                kinds.all.push(Kind { name: name.clone(), rules: Vec::new() });
            }
            kinds.all[place].rules.push(text::describe(*rule));
            kinds.of_rule.push(place);
        }
        kinds
    }

    /// One for each kind, and all different. `spell` gets the runs of ASCII letters and digits in a name.
    pub fn identifiers(&self, spell: impl Fn(&[&str]) -> String) -> Vec<String> {
        let mut taken = FxHashSet::default();
        let identifier = |kind: &Kind| {
            let words: Vec<&str> = kind
                .name
                .split(|c: char| !c.is_ascii_alphanumeric())
                .filter(|word| !word.is_empty())
                .collect();
            let plain = spell(&words);
            let mut candidates =
                std::iter::once(plain.clone()).chain((2..).map(|number| format!("{plain}{number}")));
            candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
        };
        self.all.iter().map(identifier).collect()
    }
}
