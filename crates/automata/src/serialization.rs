//! serde's traits. What is read is checked as a file is, under the default limits.

use serde::de::Error as _;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::record::{Class, Positional, PositionalClass, Record};
use crate::{Alphabet, Dfa, LambdaNfa, Limits, Nfa, StateId, Symbol, Word};

impl Serialize for LambdaNfa {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let record = Record::of(self, &Limits::default().meter("serializing")).map_err(S::Error::custom)?;
        if serializer.is_human_readable() {
            record.serialize(serializer)
        } else {
            Positional::from(record).serialize(serializer)
        }
    }
}

impl<'de> Deserialize<'de> for LambdaNfa {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<LambdaNfa, D::Error> {
        let record = match deserializer.is_human_readable() {
            true => Record::deserialize(deserializer)?,
            false => Positional::deserialize(deserializer)?.into(),
        };
        let limits = Limits::default();
        let builder = record.to_builder(&limits.meter("deserializing"), &|_, error| error);
        builder.and_then(|builder| record.finish(builder, &limits)).map_err(D::Error::custom)
    }
}

impl Serialize for Alphabet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let class = Class::of(self);
        if serializer.is_human_readable() {
            class.serialize(serializer)
        } else {
            (class.ranges, class.names).serialize(serializer)
        }
    }
}

impl<'de> Deserialize<'de> for Alphabet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Alphabet, D::Error> {
        let class = match deserializer.is_human_readable() {
            true => Class::deserialize(deserializer)?,
            false => {
                PositionalClass::deserialize(deserializer).map(|(ranges, names)| Class { ranges, names })?
            }
        };
        class.to_alphabet().map_err(D::Error::custom)
    }
}

/// Gives a type the form of another, with the way there and the checked way back.
macro_rules! by_way_of {
    ($($own:ty => $form:ty, $there:expr, $back:expr;)*) => {$(
        impl Serialize for $own {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $there(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $own {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<$own, D::Error> {
                let back: fn($form) -> crate::Result<$own> = $back;
                back(<$form>::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    )*};
}

by_way_of! {
    Nfa => LambdaNfa, std::ops::Deref::deref, Nfa::try_from;
    Dfa => LambdaNfa, std::ops::Deref::deref, Dfa::try_from;
    Symbol => String, Symbol::to_string, |text| Ok(text.as_str().into());
    Word => Vec<Symbol>, Word::symbols, |symbols| Ok(symbols.into_iter().collect());
    StateId => usize, |state: &StateId| state.index(), |index| Ok(StateId::new(index));
}
