//! From the rules of a right-linear or left-linear grammar to an automaton.

use rijk_automata::{Alphabet, Error, NfaBuilder, Result, StateId};

use crate::context::{Context, Marking};
use crate::states::States;

pub(crate) const MARKING: Marking =
    Marking { start: None, accept: "add a rule with no variable on its right" };

#[derive(Clone, Debug)]
pub(crate) enum Item {
    Variable(String),
    /// Any one of these symbols.
    Terminal(Alphabet),
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub line: usize,
    /// As the file has it, for messages.
    pub text: String,
    pub left: String,
    /// `None` is ∅: the variable exists, and this rule derives nothing.
    pub right: Option<Vec<Item>>,
}

impl Rule {
    /// Whether no variable stands anywhere but at the chosen end.
    fn is_linear(&self, to_the_right: bool) -> bool {
        let items = self.right.as_deref().unwrap_or_default();
        let others = if to_the_right { items.split_last() } else { items.split_first() };
        others.is_none_or(|(_, others)| others.iter().all(|item| matches!(item, Item::Terminal(_))))
    }

    fn refusal(&self, why: &str) -> Error {
        Error::input(format!("the rule `{}` {why}", self.text)).at_line(self.line)
    }
}

/// A state for each variable. The start symbol is `start`, or else the first rule's left side.
pub(crate) fn automaton(rules: &[Rule], start: Option<&str>, context: &Context) -> Result<NfaBuilder> {
    let first =
        rules.first().ok_or_else(|| Error::input("there is no rule, such as `S -> aS | b`").at_line(1))?;
    let to_the_right = is_right_linear(rules)?;
    let (mut builder, mut states, mut extra) = (NfaBuilder::new(), States::default(), None);
    for rule in rules {
        states.get(&rule.left, &mut builder);
    }
    for rule in rules {
        let Some(items) = &rule.right else { continue };
        let own = states.get(&rule.left, &mut builder);
        let variable =
            items.iter().find_map(|item| if let Item::Variable(name) = item { Some(name) } else { None });
        let other = match variable {
            Some(name) => states.get(name, &mut builder),
            None if items.is_empty() => own,
            None => {
                *extra.get_or_insert_with(|| builder.add_state(if to_the_right { "end" } else { "start" }))
            }
        };
        // A left-linear rule A → Bw reads w on the way from B to A.
        let (from, to) = if to_the_right { (own, other) } else { (other, own) };
        if variable.is_none() {
            if to_the_right {
                builder.set_final(other)
            } else {
                builder.set_start(other)
            };
        }
        let terminals: Vec<_> = items
            .iter()
            .filter_map(|item| if let Item::Terminal(set) = item { Some(set) } else { None })
            .collect();
        if !items.is_empty() {
            add_path(&mut builder, from, &terminals, to, &rule.left);
        }
        context.grow(&builder)?;
    }
    let start_symbol = states.get(start.unwrap_or(&first.left), &mut builder);
    if to_the_right {
        builder.set_start(start_symbol)
    } else {
        builder.set_final(start_symbol)
    };
    Ok(builder)
}

fn is_right_linear(rules: &[Rule]) -> Result<bool> {
    if let Some(rule) = rules.iter().find(|rule| !rule.is_linear(true) && !rule.is_linear(false)) {
        return Err(rule.refusal("is neither right-linear nor left-linear"));
    }
    match [true, false].map(|to_the_right| rules.iter().find(|rule| !rule.is_linear(to_the_right))) {
        [Some(left), Some(right)] => Err(left.refusal(&format!(
            "is left-linear, but `{}` on line {} is right-linear",
            right.text, right.line
        ))),
        [left, _] => Ok(left.is_none()),
    }
}

/// Reads `terminals` one after another, through new states named after `owner`.
pub(crate) fn add_path(
    builder: &mut NfaBuilder,
    mut from: StateId,
    terminals: &[&Alphabet],
    to: StateId,
    owner: &str,
) {
    let Some((last, others)) = terminals.split_last() else {
        builder.add_lambda(from, to);
        return;
    };
    for symbols in others {
        let next = builder.add_state(format!("{owner}.{}", builder.state_count()));
        builder.add_moves(from, symbols, next);
        from = next;
    }
    builder.add_moves(from, last, to);
}
