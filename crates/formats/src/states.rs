use std::borrow::Cow;

use rijk_automata::{NfaBuilder, StateId};
use rustc_hash::FxHashMap;

/// The states of a file by name, made when they are first mentioned.
#[derive(Debug, Default)]
pub(crate) struct States<'a>(FxHashMap<Cow<'a, str>, StateId>);

impl<'a> States<'a> {
    #[inline]
    pub fn get(&mut self, name: impl Into<Cow<'a, str>>, builder: &mut NfaBuilder) -> StateId {
        *self.0.entry(name.into()).or_insert_with_key(|name| builder.add_state(name.as_ref()))
    }
}
