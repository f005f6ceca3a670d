//! What only some versions of one engine do as they read a pattern.

/// A departure from the rules of a row. Those that change only the choice of a match are [quirks](crate::Quirk).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Oddity {
    /// A `^` negates only a part of a class that has nested classes or `&&`.
    NegatesInPart,
    /// A nested class is lost if more follows it after `&&`: `[a-c&&[a]b]`.
    LosesNestedOperand,
    /// A lookbehind is rejected if a repeat of a class lets its length overflow, as for any other repeat.
    ChecksEveryOverflow,
    /// When case is ignored, a range gains its lower case from a table that lacks many letters. A capital above
    /// U+FFFF is turned to lower case in the pattern alone.
    FoldsInPart,
    /// When case is ignored, the ends of a range and the text are compared in upper case, so `[A-z]` lacks `_`.
    ComparesRangesInUpperCase,
    /// When case is ignored, a class of several characters gains no partner from Latin-1.
    MissesLatin1Partners,
    /// When case is ignored, a lookbehind with `ss` has two lengths, as that also matches `ß`.
    ExpandsInLookbehind,
    /// A number after `{` must fit a count, even if no count comes of it.
    BoundsUnclosedCounts,
    /// Some of these versions take `\K` in a lookaround, and the others reject it.
    VariesOnKeepInLook,
    /// Some of these versions bound a number after `{` though no count comes of it, and the others do not.
    VariesOnUnclosedCounts,
    /// A backslash before a character beyond ASCII is an error.
    EscapesOnlyAscii,
}
