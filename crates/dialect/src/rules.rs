//! The ways in which dialects differ. Each row of the table is one [`Dialect`].

use rijk_automata::Result;
use rijk_automata::layout::SymbolSet;

use crate::cursor::Cursor;
use crate::flags::{Flag, Flags};
use crate::unicode::Class;
use crate::unicode::folding::Folding;
use crate::{Oddity, Semantics, Step, Syntax};
use rijk_terms::Side;

/// All that rijk knows of one engine.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// The syntax that picks this row.
    pub syntax: Syntax,
    /// The engine's name in messages.
    pub engine: &'static str,
    /// What the engine's bare name stands for.
    pub release: Release,
    /// The language in whose literals its patterns stand.
    pub host: Host,
    /// What a text is made of.
    pub text: Text,
    /// What ignoring case does.
    pub case: Case,
    /// Its flags, blanks and comments.
    pub flags: FlagRules,
    /// What a backslash does.
    pub escapes: Escapes,
    /// What brackets may hold.
    pub classes: Classes,
    /// What parentheses do.
    pub groups: Groups,
    /// Its quantifiers.
    pub counts: Counts,
    /// How a pattern is written for it.
    pub output: Output,
    /// How it picks among the ways to match.
    pub semantics: Semantics,
    /// Where it leaves the rules above as it reads a pattern.
    pub oddities: &'static [Oddity],
}

/// The version that a name without one stands for.
#[derive(Clone, Copy)]
pub struct Release {
    /// Its number, if the engine has versions that differ.
    pub version: &'static str,
    /// Whether a pattern with these flags may well mean something else in another version. It only saves comparing.
    pub may_vary: fn(&str, Flags) -> bool,
}

/// A programming language whose literals can be read.
#[derive(Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the language of its name")]
pub enum Host {
    Rust,
    Python,
    Php,
    Js,
    Java,
    CSharp,
    Go,
    Ruby,
    Shell,
}

/// What the engine steps over, and what it takes for lines and words.
#[derive(Clone, Copy)]
pub struct Text {
    /// What one step reads.
    pub step: Step,
    /// Whether the engine sees one line at a time, so that nothing reads a newline.
    pub is_by_line: bool,
    /// What `.` does not read.
    pub line_ends: &'static Class,
    /// Whether no line begins or ends between CR and LF.
    pub pairs_crlf: bool,
    /// Where `^` holds in multi-line mode.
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
pub enum LineStart {
    /// At the start, and after each line end.
    Everywhere,
    /// The same, but not after a line end that ends the text.
    NotAfterFinalBreak,
    /// The same, and not in the empty text either.
    NeverAtEnd,
}

/// The classes that one letter names.
#[derive(Clone, Copy)]
pub struct Shorthands {
    /// `\w`.
    pub word: &'static Class,
    /// `\d`.
    pub digit: &'static Class,
    /// `\s`.
    pub space: &'static Class,
    /// The word characters of `\b`.
    pub boundary: &'static Class,
}

/// What ignoring case does.
#[derive(Clone, Copy)]
pub struct Case {
    /// The characters that count as one, under the flags.
    pub folding: fn(Flags) -> Folding,
    /// For the text of a backreference, where that is compared in another way.
    pub reference_folding: Option<fn(Flags) -> Folding>,
    /// What it does to a class that has a name.
    pub named: NamedFolding,
    /// Whether the word characters of `\b` are folded too.
    pub folds_boundary: bool,
    /// Whether one character can match several, as `ß` matches `ss`.
    pub expands: bool,
}

/// What ignoring case does to a class that has a name, such as `\P{Lu}`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NamedFolding {
    /// Nothing.
    Never,
    /// The class is folded, and then negated.
    BeforeNegation,
    /// The class is negated, and then folded.
    AfterNegation,
    /// It is folded along with the whole class around it, after nested classes are evaluated.
    WithClass,
}

/// How flags are spelled, and what may be ignored.
#[derive(Clone, Copy)]
pub struct FlagRules {
    /// Those that are on from the start.
    pub initial: Flags,
    /// The letters of `(?i)`. A longer spelling comes before its prefix.
    pub inline: &'static [(&'static str, Flag)],
    /// The letters that can be given only from outside the pattern.
    pub outer: &'static [(&'static str, Flag)],
    /// The letters that pick another row. They exclude each other.
    pub variants: &'static [(char, Syntax)],
    /// The options that a pattern may start with, such as `(*UTF)`.
    pub leading: &'static [(&'static str, Flag)],
    /// Whether the engine takes this list of known letters and signs between `(?` and `:` or `)`.
    pub takes: fn(&str) -> bool,
    /// How far `(?i)` reaches.
    pub reach: Reach,
    /// Whether a group can have flags of its own, as in `(?i:a)`.
    pub are_scoped: bool,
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
pub enum Reach {
    /// It may only turn flags on, at the start of the pattern.
    WholePattern,
    /// It may only turn flags on, and does so for the whole pattern wherever it stands.
    WholePatternFromAnywhere,
    /// To the `)` of the group around it.
    RestOfGroup,
    /// The rest of the group becomes a group, so `a(?i)b|c` is `a(?i:b|c)`.
    NewGroup,
}

/// What a backslash does.
#[derive(Clone, Copy)]
pub struct Escapes {
    /// What follows a backslash. The first entry for a character counts.
    pub known: &'static [&'static [(char, Escape)]],
    /// Entries that come before those, inside a class.
    pub in_class: &'static [(char, Escape)],
    /// Whether a character with no entry stands for itself after a backslash. If not, that is an error.
    /// If so, a malformed [`Escape::Code`] and a `\p` without braces are also the plain letter.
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

/// What one character after a backslash means.
#[derive(Clone, Copy)]
pub enum Escape {
    /// This character.
    Char(char),
    /// A character by its number. The hook gives `None` if what follows is malformed.
    Code(fn(&mut Cursor) -> Option<u32>),
    /// `\w`, `\d`, `\s` or, in upper case, their complements.
    Shorthand,
    /// This class or, in upper case, its complement.
    Set(&'static Class),
    /// `\p` or, in upper case, its complement.
    Property,
    /// An anchor or a word boundary.
    Assertion(Assertion),
    /// `\N`.
    NotNewline,
    /// `\R`, and whether it can give back the LF of a CR LF.
    LineBreak {
        /// Whether it also matches the CR of a CR LF alone.
        can_split: bool,
    },
    /// `\K`, which only moves the start of the reported match.
    Keep {
        /// Whether it may stand in a lookaround.
        in_look: bool,
    },
    /// A backreference whose group's name stands between one of these pairs of characters.
    Reference(&'static [[char; 2]]),
    /// `\k<name>` in a pattern that has a named group, and a plain `k` in any other.
    ReferenceIfNamed,
    /// .NET's `\<name>` and `\'name'`.
    BareReference,
    /// A call between `<>` or quotes; if true, a backreference otherwise.
    Call(bool),
    /// A construct that we do not implement, by its name in messages.
    Lacking(&'static str),
}

/// What an anchor or a word boundary asks of its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Assertion {
    /// An end of the text.
    Text(Side),
    /// Where the search began, as `\G` asks. For a first match that is the start of the text.
    SearchStart,
    /// An end of a line.
    Line(Side),
    /// The end of the text, or the place before a line end that ends it.
    EndOrFinalBreak,
    /// Something about the word characters around it.
    Word(Boundary),
}

/// What a word boundary asks of the character before it and of the one after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Boundary {
    /// Just one of them is a word character.
    Either,
    /// Both are, or neither is.
    Neither,
    /// Only the one after it is.
    WordStart,
    /// Only the one before it is.
    WordEnd,
    /// The one before it is not.
    NoWordBefore,
    /// The one after it is not.
    NoWordAfter,
}

/// What decides whether `\12` is a character or a backreference.
#[derive(Clone, Copy)]
pub struct DigitContext {
    /// Whether it stands inside brackets.
    pub in_class: bool,
    /// The capture groups that have opened so far.
    pub opened: u32,
    /// The capture groups of the whole pattern.
    pub total: u32,
}

/// What a backslash and digits mean.
pub enum Digits {
    /// The character with this number.
    Code(u32),
    /// The text of the group with this number.
    Reference(u32),
}

/// What brackets may hold.
#[derive(Clone, Copy)]
pub struct Classes {
    /// The operations on classes.
    pub algebra: Algebra,
    /// Whether `[]` is the empty class. Otherwise a `]` that comes first is a member.
    pub may_be_empty: bool,
    /// Whether a backslash escapes there.
    pub has_escapes: bool,
    /// What a dash means beside a named class.
    pub dash: Dash,
    /// The greatest character that a range may end in.
    pub range_limit: char,
    /// What `[:alpha:]` means.
    pub posix: Posix,
    /// What `\p` means, if the engine has it.
    pub properties: Option<Properties>,
}

/// The operations inside brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Algebra {
    /// Only union and complement.
    None,
    /// `[a-z-[aeiou]]`.
    Subtraction,
    /// `[a[b]&&[^c]]`, and whether a missing operand is the empty set.
    Intersection {
        /// Whether an operand may be missing.
        empty_operands: bool,
    },
    /// JavaScript's `v`: nesting, `&&`, `--` and strings.
    Sets,
}

/// What a dash means beside a named class, as in `[\w-.]` and `[.-\w]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dash {
    /// It is an error.
    Error,
    /// It is also an error after a range, as in `[a-c-e]`.
    Strict,
    /// It is a plain dash after the class, and an error before it.
    LiteralAfterClass,
    /// It is a plain dash.
    Literal,
}

/// The characters of a name, under the flags.
pub type Lookup = fn(&str, Flags) -> Result<SymbolSet>;

/// What `[:alpha:]` means inside brackets.
#[derive(Clone, Copy)]
pub enum Posix {
    /// Its characters, one by one.
    None,
    /// Only its `[`.
    Skipped,
    /// A class by that name.
    Classes {
        /// The characters of each name.
        lookup: Lookup,
        /// Whether `[:^alpha:]` is the complement.
        negates: bool,
        /// Whether `[:alpha:]` outside brackets is an error, and `[.a.]` and `[=a=]` inside them are
        /// either read or rejected.
        collating: Option<bool>,
    },
}

/// How `\p{…}` is read.
#[derive(Clone, Copy)]
pub struct Properties {
    /// The characters of each name.
    pub lookup: Lookup,
    /// Whether `\pL` needs no braces.
    pub bare: bool,
    /// Whether `\p{^L}` is the complement.
    pub negates: bool,
}

/// What parentheses do.
#[derive(Clone, Copy)]
pub struct Groups {
    /// What may follow `(`, apart from flags. The first entry that fits counts.
    pub openings: &'static [&'static [(&'static str, Opening)]],
    /// Whether `(?` starts something special at all.
    pub has_extensions: bool,
    /// Whether a `)` that closes nothing is a plain character.
    pub stray_closing_is_literal: bool,
    /// The lengths that a lookbehind may have.
    pub lookbehind: Lookbehind,
    /// Whether a group may have this name.
    pub is_name: fn(&str) -> bool,
    /// Whether a name may have `\u` escapes.
    pub name_escapes: bool,
    /// Whether several groups may have one name.
    pub duplicate_names: bool,
    /// Whether they may if no match can pass both, as they are in different alternatives.
    pub exclusive_namesakes: bool,
    /// How groups get their numbers.
    pub numbering: Numbering,
    /// The groups that a backreference may name.
    pub visible: Visible,
}

/// What some text after `(` starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    /// A group that captures nothing.
    Plain,
    /// A capture whose name ends with this character.
    Named(char),
    /// A lookaround towards this side, and whether it is negated.
    Look(Side, bool),
    /// A group that keeps its first way to match.
    Atomic,
    /// Its alternatives share their group numbers.
    BranchReset,
    /// A conditional.
    Conditional(Conditions),
    /// A backreference by name, up to `)`.
    Reference,
    /// A call by name, up to `)`.
    Call,
    /// `(?1)`, `(?-1)` or `(?R)`. The entry fits only if one of those follows it.
    NumberedCall,
    /// `(*FAIL)` and the other verbs. The entry fits only if a name follows it.
    Verb,
    /// A construct that we do not implement, by its name in messages.
    Lacking(&'static str),
}

/// What the test of a conditional may be, beyond a group's number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conditions {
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
pub enum Lookbehind {
    /// All.
    Any,
    /// Just one.
    Fixed,
    /// Each outermost alternative has one length, and several constructs are banned.
    FixedAlternatives,
    /// Each outermost alternative has one length, or all have at most so many characters.
    Short(u8),
    /// Any whose greatest length in UTF-16 units can be computed in a 32-bit integer.
    Measured,
}

/// How groups get their numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbering {
    /// By their opening parentheses.
    InOrder,
    /// Named groups come after the others, and groups with one name are one group.
    NamedLast,
    /// Once a group has a name, only names can be referred to.
    NamedOnly,
}

/// The groups that a backreference may name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visible {
    /// All.
    All,
    /// All by number, and by name those that have opened.
    OpenedByName,
    /// Any number at all, and the names of groups that have opened.
    AnyNumber,
    /// Those that have closed.
    Closed,
    /// Those that have closed, and not in another alternative.
    ClosedOnPath,
}

/// How quantifiers are written, and what they may follow.
#[derive(Clone, Copy)]
pub struct Counts {
    /// The greatest count that the engine takes.
    pub most: u32,
    /// Whether that also bounds the product of nested counts.
    pub bounds_nesting: bool,
    /// Whether `{,2}` is a count, and whether `{,}` is.
    pub without_least: [bool; 2],
    /// Whether blanks may stand inside the braces.
    pub padded: bool,
    /// Whether `{01}` is a count.
    pub leading_zeros: bool,
    /// Whether `{}` and `{1,2,3}` are errors rather than plain characters.
    pub is_strict: bool,
    /// Those that a `?` makes lazy.
    pub lazy: Suffix,
    /// Those that a `+` makes possessive.
    pub possessive: Suffix,
    /// Whether blanks and comments may stand before the `?` or `+` of those two.
    pub gap_before_suffix: bool,
    /// Whether a quantifier may follow another.
    pub stack: bool,
    /// Whether a quantifier reaches back across `(?i)`.
    pub across_flags: bool,
    /// What one means with nothing before it.
    pub orphan: Orphan,
    /// What one means after an anchor.
    pub on_anchor: Repeatable,
    /// On a lookbehind, and on a lookahead.
    pub on_look: [Repeatable; 2],
}

/// The quantifiers that take a `?` or a `+` as a suffix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Suffix {
    /// None does.
    None,
    /// All but `{n}`.
    Ranges,
    /// Only `*`, `+` and `?`.
    Signs,
    /// All do.
    All,
}

/// What a quantifier means with nothing before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Orphan {
    /// It is an error.
    Error,
    /// It is passed over.
    Ignored,
    /// A count in braces is passed over, and a sign is an error.
    BracesIgnored,
    /// It is plain text.
    Literal,
}

/// What a quantifier after some construct is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Repeatable {
    /// An orphan.
    #[default]
    No,
    /// A repeat of the construct.
    Yes,
    /// The engine takes it, but gives it no reliable meaning.
    Undefined,
}

/// What only the printer needs.
#[derive(Clone, Copy)]
pub struct Output {
    /// How a character is written by its number.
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
    /// Whether an anchor is written as its term spells it, and may have a quantifier.
    pub anchors_as_rust: bool,
}

/// How a character is written by its number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CodeStyle {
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
