//! The order of a file's keys, which numbers its states.
//!
//! serde_json keeps that only with a feature that would change it for every other crate in a program.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

/// The keys of an object as they are written, each with those of its value. Other values have none.
pub(super) struct KeyOrder(Vec<(String, KeyOrder)>);

static NO_KEYS: KeyOrder = KeyOrder(Vec::new());

impl KeyOrder {
    pub fn of(&self, key: &str) -> &KeyOrder {
        self.0.iter().find(|(own, _)| own == key).map_or(&NO_KEYS, |(_, order)| order)
    }

    /// The entries of the object that this was read from.
    pub fn entries<'a>(
        &self,
        object: &'a Map<String, Value>,
    ) -> impl Iterator<Item = (&'a String, &'a Value, &KeyOrder)> {
        self.0
            .iter()
            .filter_map(|(key, order)| object.get_key_value(key).map(|(key, value)| (key, value, order)))
    }
}

impl<'de> Deserialize<'de> for KeyOrder {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<KeyOrder, D::Error> {
        deserializer.deserialize_any(KeyOrder(Vec::new()))
    }
}

macro_rules! no_keys_in {
    ($($visit:ident($($value:ty)?)),*) => {$(
        fn $visit<E>(self $(, _: $value)?) -> Result<KeyOrder, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for KeyOrder {
    type Value = KeyOrder;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("any value")
    }

    no_keys_in!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<KeyOrder, A::Error> {
        IgnoredAny.visit_seq(items).map(|_| self)
    }

    /// Of a key that is there twice, one value would be lost.
    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<KeyOrder, A::Error> {
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some((key, order)) = entries.next_entry::<String, KeyOrder>()? {
            if !seen.insert(key.clone()) {
                return Err(A::Error::custom(format!("the key {key:?} is there twice")));
            }
            self.0.push((key, order));
        }
        Ok(self)
    }
}
