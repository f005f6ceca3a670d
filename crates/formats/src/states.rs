use std::borrow::Cow;

use rijk_automata::{NfaBuilder, StateId};
use rustc_hash::FxHashMap;

/// The states of a file by name, made when they are first mentioned.
#[derive(Debug, Default)]
pub(crate) struct States<'a> {
    /// Names of up to seven bytes, packed with their length, so that a look-up follows no pointer.
    short: FxHashMap<[u8; 8], StateId>,
    long: FxHashMap<Cow<'a, str>, StateId>,
}

impl<'a> States<'a> {
    #[inline]
    pub fn get(&mut self, name: impl Into<Cow<'a, str>>, builder: &mut NfaBuilder) -> StateId {
        let name = name.into();
        if name.len() >= 8 {
            return *self.long.entry(name).or_insert_with_key(|name| builder.add_state(name.as_ref()));
        }
        let packed = name.bytes().fold(name.len() as u64, |packed, byte| packed << 8 | u64::from(byte));
        *self.short.entry(packed.to_le_bytes()).or_insert_with(|| builder.add_state(name))
    }
}
