use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, BitXor, Not, Sub};
use std::str::FromStr;
use std::sync::Arc;

use rijk_automata::{Alphabet, Dfa, Error, Limits, Result, Word};
use rijk_canonical::{Canonical, minimal_dfa};
use rijk_thompson::Input;

/// A regular language as a value, for those who want no stages.
///
/// It is held as its minimal DFA, so `==` and hashing go by its words and cannot fail. Whatever makes a new
/// language can reach a limit, so the operators give a `Result`. They also take one on their left.
///
/// ```
/// use rijk::Language;
///
/// let (word, number) = (Language::new("[a-z0-9]+")?, Language::new("[0-9]+")?);
/// let name = (&word - &number)?;
/// assert!(name.contains("x1") && name.is_subset(&word)? && name.is_disjoint(&number)?);
/// assert_eq!(((&name | &number) & &word)?, word);
/// assert_eq!((&word & (!&name)?)?, "[0-9][0-9]*".parse()?);
/// # Ok::<(), rijk::Error>(())
/// ```
///
/// The complement is over all of Unicode, and any names in its alphabet. For languages whose DFAs
/// are too large to build, use [`decide`](crate::decide).
#[derive(Clone, Debug)]
pub struct Language {
    parts: Arc<(Dfa, Canonical)>,
    /// For all that is done with it. An operator takes those of its left side.
    limits: Limits,
}

impl Language {
    /// The language of a pattern, a regex or an automaton, under the default limits.
    pub fn new<'a>(input: impl Into<Input<'a>>) -> Result<Language> {
        Language::with_limits(input, &Limits::default())
    }

    /// The same under other limits, which it keeps. Each later operation has the whole of any timeout.
    pub fn with_limits<'a>(input: impl Into<Input<'a>>, limits: &Limits) -> Result<Language> {
        Language::made_by(limits, |limits| minimal_dfa(&*input.into().automaton(limits)?, limits))
    }

    /// Its minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.parts.0
    }

    /// Whether it has this word.
    pub fn contains(&self, word: impl Into<Word>) -> bool {
        self.dfa().accepts(word)
    }

    /// Whether it has no word.
    pub fn is_empty(&self) -> bool {
        self.dfa().state_count() == 0
    }

    /// Whether `other` has all of its words. Takes O(m₁m₂), as do the operators.
    pub fn is_subset(&self, other: &Language) -> Result<bool> {
        Ok(rijk_decide::included(self.dfa(), other.dfa(), &self.limits)?.holds())
    }

    /// Whether it has all words of `other`.
    pub fn is_superset(&self, other: &Language) -> Result<bool> {
        Ok(rijk_decide::included(other.dfa(), self.dfa(), &self.limits)?.holds())
    }

    /// Whether they share no word.
    pub fn is_disjoint(&self, other: &Language) -> Result<bool> {
        Ok(rijk_decide::disjoint(self.dfa(), other.dfa(), &self.limits)?.holds())
    }

    fn made_by(limits: &Limits, make: impl FnOnce(&Limits) -> Result<Dfa>) -> Result<Language> {
        let running = limits.started();
        // Names would double in length with each product.
        let unnamed = Dfa::from_graph(make(&running)?.graph_within(&running)?.clone().with_names(None));
        let dfa = rijk_minimize::into_minimal(unnamed, &running)?;
        let canonical = Canonical::of_minimal(&dfa);
        Ok(Language { parts: Arc::new((dfa, canonical)), limits: limits.per_call() })
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Language) -> bool {
        self.parts.1 == other.parts.1
    }
}

impl Eq for Language {}

impl Hash for Language {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts.1.hash(state);
    }
}

/// Reads a pattern in Rust's syntax, or whatever a [`Regex`](crate::Regex) displays as.
impl FromStr for Language {
    type Err = Error;
    fn from_str(pattern: &str) -> Result<Language> {
        Language::new(&pattern.parse::<rijk_parse::Regex>()?)
    }
}

impl<'a> From<&'a Language> for Input<'a> {
    fn from(language: &'a Language) -> Input<'a> {
        language.dfa().into()
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $product:ident,)*) => {$(
        impl $operator<&Language> for &Language {
            type Output = Result<Language>;
            fn $method(self, other: &Language) -> Result<Language> {
                Language::made_by(&self.limits, |limits| rijk_ops::$product(self.dfa(), other.dfa(), limits))
            }
        }

        operators!(@forward $operator $method: &Language, Language, |left| left);
        operators!(@forward $operator $method: Language, &Language, |left| left);
        operators!(@forward $operator $method: Language, Language, |left| left);
        operators!(@forward $operator $method: Result<Language>, &Language, |left| left?);
        operators!(@forward $operator $method: Result<Language>, Language, |left| left?);
    )*};
    (@forward $operator:ident $method:ident: $left:ty, $right:ty, |$name:ident| $value:expr) => {
        impl $operator<$right> for $left {
            type Output = Result<Language>;
            fn $method(self, other: $right) -> Result<Language> {
                let $name = self;
                <&Language as $operator<&Language>>::$method(&$value, &other)
            }
        }
    };
}

operators! {
    BitAnd bitand intersect_by_product,
    BitOr bitor union_by_product,
    BitXor bitxor symmetric_difference,
    Sub sub difference,
}

impl Not for &Language {
    type Output = Result<Language>;
    fn not(self) -> Result<Language> {
        Language::made_by(&self.limits, |limits| {
            let wide =
                self.dfa().with_alphabet(&self.dfa().alphabet().union(&Alphabet::unicode()), limits)?;
            rijk_ops::complement(&wide.try_into()?, limits)
        })
    }
}

impl Not for Language {
    type Output = Result<Language>;
    fn not(self) -> Result<Language> {
        !&self
    }
}

/// As its minimal DFA. Any automaton can be read as a language.
#[cfg(feature = "serde")]
impl serde::Serialize for Language {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.dfa().serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Language {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Language, D::Error> {
        Language::new(&crate::LambdaNfa::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
