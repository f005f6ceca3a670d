//! The ways in which dialects differ. Each row of the table is one [`Dialect`].

use rijk_automata::Result;
use rijk_automata::layout::SymbolSet;

use super::flags::{Flag, Flags};
use crate::Syntax;
use crate::cursor::Cursor;
use crate::terms::Side;
use crate::unicode::Class;
use crate::unicode::folding::Folding;

/// All that the parser and the printer know of one engine.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub syntax: Syntax,
    /// The engine's name in messages.
    pub engine: &'static str,
    pub text: Text,
    pub case: Case,
    pub flags: FlagRules,
    pub escapes: Escapes,
    pub classes: Classes,
    pub groups: Groups,
    pub references: References,
    pub counts: Counts,
    pub output: Output,
}

/// What the engine steps over, and what it takes for lines and words.
#[derive(Clone, Copy)]
pub(crate) struct Text {
    /// Whether a step reads a UTF-16 code unit rather than a character.
    pub is_utf16: bool,
    /// Whether the engine sees one line at a time, so that nothing reads a newline.
    pub is_by_line: bool,
    /// What `.` does not read.
    pub line_ends: &'static Class,
    /// Whether no line begins or ends between CR and LF.
    pub pairs_crlf: bool,
    pub line_start: LineStart,
    /// Whether `$` also holds before a line end that ends the text.
    pub dollar_skips_final_break: bool,
    /// `\w`, `\d`, `\s` and `\b`: by default, and with [`Flag::Unicode`].
    pub shorthands: [Shorthands; 2],
    /// Whether `\b` counts a combining mark as part of the word that it follows.
    pub marks_extend_words: bool,
    /// Whether `\B` fails in the empty text.
    pub inside_needs_text: bool,
}

/// Where `^` holds in multi-line mode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LineStart {
    /// At the start, and after each line end.
    Everywhere,
    /// The same, but not after a line end that ends the text.
    NotAfterFinalBreak,
    /// The same, and not in the empty text either.
    NeverAtEnd,
}

#[derive(Clone, Copy)]
pub(crate) struct Shorthands {
    pub word: &'static Class,
    pub digit: &'static Class,
    pub space: &'static Class,
    /// The word characters of `\b`.
    pub boundary: &'static Class,
}

/// What ignoring case does.
#[derive(Clone, Copy)]
pub(crate) struct Case {
    pub folding: fn(Flags) -> Folding,
    /// For the text of a backreference, where that is compared in another way.
    pub reference_folding: Option<fn(Flags) -> Folding>,
    pub named: NamedFolding,
    /// Whether the word characters of `\b` are folded too.
    pub folds_boundary: bool,
    /// Whether one character can match several, as `ß` matches `ss`.
    pub expands: bool,
}

/// What ignoring case does to a class that has a name, such as `\P{Lu}`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NamedFolding {
    Never,
    BeforeNegation,
    AfterNegation,
    /// It is folded along with the whole class around it, after nested classes are evaluated.
    WithClass,
}

#[derive(Clone, Copy)]
pub(crate) struct FlagRules {
    pub initial: Flags,
    /// The letters of `(?i)`. A longer spelling comes before its prefix.
    pub inline: &'static [(&'static str, Flag)],
    /// The letters that can be given only from outside the pattern.
    pub outer: &'static [(&'static str, Flag)],
    /// The options that a pattern may start with, such as `(*UTF)`.
    pub leading: &'static [(&'static str, Flag)],
    /// Whether the engine takes this list of known letters and signs between `(?` and `:` or `)`.
    pub takes: fn(&str) -> bool,
    pub reach: Reach,
    /// What verbose mode skips.
    pub blanks: &'static str,
    /// Whether verbose mode also skips blanks and comments inside classes and after `(`.
    pub blanks_everywhere: bool,
    /// Whether `(?#…)` is a comment.
    pub has_comments: bool,
    /// Whether a backslash hides the end of `(?#…)`, and the end of `#…`.
    pub comment_escapes: [bool; 2],
}

/// How far `(?i)` reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// It may only turn flags on, at the start of the pattern.
    WholePattern,
    RestOfGroup,
    /// The rest of the group becomes a group, so `a(?i)b|c` is `a(?i:b|c)`.
    NewGroup,
}

#[derive(Clone, Copy)]
pub(crate) struct Escapes {
    /// What follows a backslash. The first entry for a character counts.
    pub known: &'static [&'static [(char, Escape)]],
    /// Entries that come before those, inside a class.
    pub in_class: &'static [(char, Escape)],
    /// Whether a character with no entry stands for itself after a backslash. If not, that is an error.
    pub is_itself: fn(char) -> bool,
    /// Reads the digits after a backslash.
    pub digits: fn(&mut Cursor, DigitContext) -> Result<Digits>,
    /// The operators that are written with a backslash, and are plain characters without one.
    pub operators: &'static str,
    /// The characters that are an error where they are no operator.
    pub reserved: &'static str,
    /// Whether `^` and `$` are plain characters except at the ends of an alternative.
    pub anchors_only_at_ends: bool,
    /// Whether `\Q…\E` quotes, and whether a lone `\E` is ignored.
    pub quotes: [bool; 2],
}

#[derive(Clone, Copy)]
pub(crate) enum Escape {
    Char(char),
    /// A character by its number. The hook gives `None` if what follows is malformed.
    Code(fn(&mut Cursor) -> Option<u32>),
    /// `\w`, `\d`, `\s` or, in upper case, their complements.
    Shorthand,
    /// This class or, in upper case, its complement.
    Set(&'static Class),
    /// `\p` or, in upper case, its complement.
    Property,
    Assertion(Assertion),
    /// `\N`.
    NotNewline,
    /// `\R`, and whether it can give back the LF of a CR LF.
    LineBreak {
        can_split: bool,
    },
    /// `\K`, which only moves the start of the reported match.
    Keep,
    /// A backreference whose group's name stands between one of these pairs of characters.
    Reference(&'static [[char; 2]]),
    /// `\k<name>` in a pattern that has a named group, and a plain `k` in any other.
    ReferenceIfNamed,
    /// .NET's `\<name>` and `\'name'`.
    BareReference,
    /// A call between `<>` or quotes; if true, a backreference otherwise.
    Call(bool),
    Lacking(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assertion {
    Text(Side),
    Line(Side),
    EndOrFinalBreak,
    Word(Boundary),
}

/// What a word boundary asks of the character before it and of the one after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Boundary {
    Either,
    Neither,
    WordStart,
    WordEnd,
    NoWordBefore,
    NoWordAfter,
}

/// What decides whether `\12` is a character or a backreference.
#[derive(Clone, Copy)]
pub(crate) struct DigitContext {
    pub in_class: bool,
    /// The capture groups that have opened so far.
    pub opened: u32,
    /// The capture groups of the whole pattern.
    pub total: u32,
}

pub(crate) enum Digits {
    Code(u32),
    Reference(u32),
}

#[derive(Clone, Copy)]
pub(crate) struct Classes {
    pub algebra: Algebra,
    /// Whether `[]` is the empty class. Otherwise a `]` that comes first is a member.
    pub may_be_empty: bool,
    pub has_escapes: bool,
    pub dash: Dash,
    /// The greatest character that a range may end in.
    pub range_limit: char,
    pub posix: Posix,
    pub properties: Option<Properties>,
}

/// The operations inside brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Algebra {
    None,
    /// `[a-z-[aeiou]]`.
    Subtraction,
    /// `[a[b]&&[^c]]`, and whether a missing operand is the empty set.
    Intersection {
        empty_operands: bool,
    },
    /// JavaScript's `v`: nesting, `&&`, `--` and strings.
    Sets,
}

/// What a dash means beside a named class, as in `[\w-.]` and `[.-\w]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dash {
    Error,
    /// It is also an error after a range, as in `[a-c-e]`.
    Strict,
    LiteralAfterClass,
    Literal,
}

/// The characters of a name, under the flags.
pub(crate) type Lookup = fn(&str, Flags) -> Result<SymbolSet>;

/// What `[:alpha:]` means inside brackets.
#[derive(Clone, Copy)]
pub(crate) enum Posix {
    /// Its characters, one by one.
    None,
    /// Only its `[`.
    Skipped,
    Classes {
        lookup: Lookup,
        /// Whether `[:^alpha:]` is the complement.
        negates: bool,
        /// Whether `[:alpha:]` outside brackets is an error, and `[.a.]` and `[=a=]` inside them are
        /// either read or rejected.
        collating: Option<bool>,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Properties {
    pub lookup: Lookup,
    /// Whether `\pL` needs no braces.
    pub bare: bool,
    /// Whether `\p{^L}` is the complement.
    pub negates: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Groups {
    /// What may follow `(`, apart from flags. The first entry that fits counts.
    pub openings: &'static [&'static [(&'static str, Opening)]],
    /// Whether `(?` starts something special at all.
    pub has_extensions: bool,
    /// Whether a `)` that closes nothing is a plain character.
    pub stray_closing_is_literal: bool,
    pub lookbehind: Lookbehind,
    pub is_name: fn(&str) -> bool,
    /// Whether a name may have `\u` escapes.
    pub name_escapes: bool,
    pub duplicate_names: bool,
    pub numbering: Numbering,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Opening {
    Plain,
    /// A capture whose name ends with this character.
    Named(char),
    Look(Side, bool),
    Atomic,
    /// Its alternatives share their group numbers.
    BranchReset,
    Conditional(Conditions),
    /// A backreference by name, up to `)`.
    Reference,
    /// A call by name, up to `)`.
    Call,
    /// `(?1)`, `(?-1)` or `(?R)`. The entry fits only if one of those follows it.
    NumberedCall,
    /// `(*FAIL)` and the other verbs. The entry fits only if a name follows it.
    Verb,
    Lacking(&'static str),
}

/// What the test of a conditional may be, beyond a group's number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conditions {
    /// A bare name.
    Names,
    /// A name between `<>` or quotes.
    QuotedNames,
    /// Either of those, a lookaround, a relative number or `DEFINE`.
    Assertions,
    /// A bare name, or else any expression as a lookahead.
    Expressions,
}

/// The lengths that a lookbehind may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lookbehind {
    Any,
    Fixed,
    /// Each outermost alternative has one length, and several constructs are banned.
    FixedAlternatives,
    /// Each outermost alternative has one length, or all have at most 255 characters.
    Short,
    /// Any whose greatest length in UTF-16 units can be computed in a 32-bit integer.
    Measured,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbering {
    InOrder,
    /// Named groups come after the others, and groups with one name are one group.
    NamedLast,
    /// Once a group has a name, only names can be referred to.
    NamedOnly,
}

#[derive(Clone, Copy)]
pub(crate) struct References {
    pub visible: Visible,
    /// Whether a reference to a group that took no part matches the empty word. Otherwise it fails.
    pub unset_is_empty: bool,
    /// Whether each round of a repeat unsets the groups inside it, and fails if it is empty.
    pub rounds_reset: bool,
    /// Whether backtracking undoes a capture inside a lookaround or an atomic group.
    pub undoes_atomic_captures: bool,
    /// Whether a reference inside its own group reads what the group held before.
    pub keeps_while_open: bool,
}

/// The groups that a backreference may name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Visible {
    All,
    /// All by number, and by name those that have opened.
    OpenedByName,
    /// Any number at all, and the names of groups that have opened.
    AnyNumber,
    Closed,
    /// Those that have closed, and not in another alternative.
    ClosedOnPath,
}

#[derive(Clone, Copy)]
pub(crate) struct Counts {
    /// The greatest count that the engine takes.
    pub most: u32,
    /// Whether that also bounds the product of nested counts.
    pub bounds_nesting: bool,
    /// Whether `{,2}` is a count, and whether `{,}` is.
    pub without_least: [bool; 2],
    /// Whether blanks may stand inside the braces.
    pub padded: bool,
    pub leading_zeros: bool,
    /// Whether `{}` and `{1,2,3}` are errors rather than plain characters.
    pub is_strict: bool,
    pub lazy: Suffix,
    pub possessive: Suffix,
    /// Whether each required copy of a possessive repeat is atomic by itself.
    pub copies_are_atomic: bool,
    /// Whether blanks and comments may stand before the `?` or `+` of those two.
    pub gap_before_suffix: bool,
    /// Whether a quantifier may follow another.
    pub stack: bool,
    /// Whether a quantifier reaches back across `(?i)`.
    pub across_flags: bool,
    pub orphan: Orphan,
    pub on_anchor: Repeatable,
    /// On a lookbehind, and on a lookahead.
    pub on_look: [Repeatable; 2],
}

/// The quantifiers that take a `?` or a `+` as a suffix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Suffix {
    None,
    /// All but `{n}`.
    Ranges,
    /// Only `*`, `+` and `?`.
    Signs,
    All,
}

/// What a quantifier means with nothing before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Orphan {
    Error,
    Ignored,
    BracesIgnored,
    Literal,
}

/// What a quantifier after some construct is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Repeatable {
    /// An orphan.
    #[default]
    No,
    Yes,
    /// The engine takes it, but gives it no reliable meaning.
    Undefined,
}

/// What only the printer needs.
#[derive(Clone, Copy)]
pub(crate) struct Output {
    pub codes: CodeStyle,
    /// What gets a backslash beyond the usual operators: anywhere, and inside brackets.
    pub special: [&'static str; 2],
    /// Whether the engine compiles flags in a pattern. We read them in JavaScript too, as people write them.
    pub has_inline_flags: bool,
    /// The letter that keeps `\w`, `\b` and case to ASCII, if the printer may use it.
    pub ascii: Option<char>,
    /// Whether the printer may use `(?i)`.
    pub ignores_case: bool,
    /// The letter that makes `.` read everything, if the printer may use it.
    pub dot_all: Option<char>,
    /// Names for `\p{…}` beyond the general categories, the wider first, with a `*` where those go.
    pub properties: &'static str,
}

/// How a character is written by its number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CodeStyle {
    /// `\xE9`, `\x{20AC}`.
    Braces,
    /// `\xE9`, `\u20AC`, `\x{1F600}`.
    UnitsThenBraces,
    /// `\xE9`, `\u20AC`, `\U0001F600`.
    Python,
    /// `\xE9`, `\u20AC`, `\u{1F600}`.
    Js,
    /// `\x7F`, `\u00E9`, `\u{1F600}`.
    Ruby,
    /// There is no way, so every character stands as itself.
    None,
}
