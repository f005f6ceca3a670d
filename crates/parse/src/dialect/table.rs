//! A row for each engine. A row states only where it departs from PCRE2's, or from its nearest kin.

use crate::terms::Side::{End, Start};

use super::flags::{Flag, Flags};
use super::rules::Escape::{Char, Code};
use super::rules::*;
use super::{codes, digits, names, posix, properties};
use crate::Syntax;
use crate::unicode::folding::Folding;
use crate::unicode::{
    ASCII_DIGIT, ASCII_SPACE, ASCII_WORD, Class, DIGIT, HORIZONTAL_SPACE, NEWLINE, SPACE, VERTICAL_SPACE,
    WORD,
};

pub(super) static ROWS: [Dialect; 12] =
    [RUST, PYTHON, PCRE, JS, JS_U, JS_V, JAVA, DOTNET, GO, RUBY, ERE, BRE];

// What several rows share.

pub(super) const ASCII: Shorthands =
    Shorthands { word: &ASCII_WORD, digit: &ASCII_DIGIT, space: &ASCII_SPACE, boundary: &ASCII_WORD };
const UNICODE: Shorthands = Shorthands { word: &WORD, digit: &DIGIT, space: &SPACE, boundary: &WORD };

const fn word(boundary: Boundary) -> Escape {
    Escape::Assertion(Assertion::Word(boundary))
}

const PERL_CLASSES: &[(char, Escape)] = &[
    ('w', Escape::Shorthand),
    ('W', Escape::Shorthand),
    ('s', Escape::Shorthand),
    ('S', Escape::Shorthand),
    ('b', word(Boundary::Either)),
    ('B', word(Boundary::Neither)),
];
const PERL_ESCAPES: &[(char, Escape)] = &[
    ('d', Escape::Shorthand),
    ('D', Escape::Shorthand),
    ('n', Char('\n')),
    ('r', Char('\r')),
    ('t', Char('\t')),
    ('f', Char('\x0C')),
    ('v', Char('\x0B')),
];
const PROPERTY_ESCAPES: &[(char, Escape)] = &[('p', Escape::Property), ('P', Escape::Property)];
const TEXT_ESCAPES: &[(char, Escape)] = &[
    ('a', Char('\x07')),
    ('A', Escape::Assertion(Assertion::Text(Start))),
    ('z', Escape::Assertion(Assertion::Text(End))),
];
const LATER_PERL_ESCAPES: &[(char, Escape)] = &[
    ('e', Char('\x1B')),
    ('G', Escape::Assertion(Assertion::Text(Start))),
    ('Z', Escape::Assertion(Assertion::EndOrFinalBreak)),
];
const SPACE_ESCAPES: &[(char, Escape)] = &[
    ('h', Escape::Set(&HORIZONTAL_SPACE)),
    ('H', Escape::Set(&HORIZONTAL_SPACE)),
    ('v', Escape::Set(&VERTICAL_SPACE)),
    ('V', Escape::Set(&VERTICAL_SPACE)),
];
const BACKSPACE: (char, Escape) = ('b', Char('\x08'));
const ANGLED_REFERENCE: (char, Escape) = ('k', Escape::Reference(&[['<', '>']]));
const GRAPHEME: (char, Escape) = ('X', Escape::Lacking(r"\X, a grapheme cluster"));
const BYTE: (char, Escape) = ('C', Escape::Lacking(r"\C, a single byte"));
const CHARACTER_NAME: (char, Escape) =
    ('N', Escape::Lacking(r"characters by name; write the character or \u"));

const PLAIN: &[(&str, Opening)] = &[("?:", Opening::Plain)];
const LOOKAROUND: &[(&str, Opening)] = &[
    ("?=", Opening::Look(End, false)),
    ("?!", Opening::Look(End, true)),
    ("?<=", Opening::Look(Start, false)),
    ("?<!", Opening::Look(Start, true)),
];
const ATOMIC: (&str, Opening) = ("?>", Opening::Atomic);
const ANGLED_NAME: (&str, Opening) = ("?<", Opening::Named('>'));
const QUOTED_NAME: (&str, Opening) = ("?'", Opening::Named('\''));
const PYTHON_NAME: (&str, Opening) = ("?P<", Opening::Named('>'));

const I: (&str, Flag) = ("i", Flag::IgnoreCase);
const M: (&str, Flag) = ("m", Flag::MultiLine);
const S: (&str, Flag) = ("s", Flag::DotAll);
const X: (&str, Flag) = ("x", Flag::Verbose);

// The rows.

static PCRE_WORD: Class = Class::new(r"[\pL\pN\p{Mn}\p{Pc}]");
static PCRE_SPACE: Class = Class::new(r"[\s\x{180E}]");

const PCRE: Dialect = Dialect {
    syntax: Syntax::Pcre,
    engine: "PCRE2",
    text: Text {
        is_utf16: false,
        is_by_line: false,
        line_ends: &NEWLINE,
        pairs_crlf: false,
        line_start: LineStart::NotAfterFinalBreak,
        dollar_skips_final_break: true,
        shorthands: [
            ASCII,
            Shorthands { word: &PCRE_WORD, digit: &DIGIT, space: &PCRE_SPACE, boundary: &PCRE_WORD },
        ],
        marks_extend_words: false,
        inside_needs_text: false,
    },
    case: Case {
        folding: |flags| {
            if flags.has(Flag::CaseWithinAscii) { Folding::SimpleWithinAscii } else { Folding::Simple }
        },
        reference_folding: None,
        named: NamedFolding::Never,
        folds_boundary: false,
        expands: false,
    },
    flags: FlagRules {
        initial: Flags::NONE,
        inline: &[
            I,
            M,
            S,
            ("xx", Flag::VerboseClasses),
            X,
            ("n", Flag::ExplicitCapture),
            ("r", Flag::CaseWithinAscii),
            ("J", Flag::DuplicateNames),
            ("U", Flag::Ungreedy),
            ("a", Flag::Lacking),
        ],
        // PHP's, and Perl's `g` and `o`.
        outer: &[
            ("u", Flag::Unicode),
            ("A", Flag::Anchored),
            ("D", Flag::DollarAtEnd),
            ("S", Flag::Idle),
            ("X", Flag::Idle),
            ("g", Flag::Idle),
            ("o", Flag::Idle),
        ],
        leading: &[
            ("UTF", Flag::Idle),
            ("UTF8", Flag::Idle),
            ("UCP", Flag::Unicode),
            ("LF", Flag::Idle),
            ("NO_JIT", Flag::Idle),
            ("NO_START_OPT", Flag::Idle),
            ("NO_AUTO_POSSESS", Flag::Idle),
            ("NO_DOTSTAR_ANCHOR", Flag::Idle),
            ("BSR_UNICODE", Flag::Idle),
            ("BSR_ANYCRLF", Flag::BreakIsCrOrLf),
            ("CASELESS_RESTRICT", Flag::CaseWithinAscii),
            ("LIMIT_DEPTH=", Flag::Idle),
            ("LIMIT_HEAP=", Flag::Idle),
            ("LIMIT_MATCH=", Flag::Idle),
            ("LIMIT_RECURSION=", Flag::Idle),
        ],
        takes: names::pcre_flags,
        reach: Reach::RestOfGroup,
        blanks: " \t\n\r\x0B\x0C\u{85}\u{200E}\u{200F}\u{2028}\u{2029}",
        blanks_everywhere: false,
        has_comments: true,
        comment_escapes: [false, false],
    },
    escapes: Escapes {
        known: &[
            &[
                ('c', Code(codes::pcre_control)),
                ('x', Code(codes::pcre_hex)),
                ('o', Code(codes::pcre_octal)),
                ('N', Escape::NotNewline),
                ('R', Escape::LineBreak { can_split: false }),
                ('K', Escape::Keep),
                ('k', Escape::Reference(&[['<', '>'], ['\'', '\''], ['{', '}']])),
                ('g', Escape::Call(true)),
                GRAPHEME,
                BYTE,
            ],
            SPACE_ESCAPES,
            PERL_CLASSES,
            PERL_ESCAPES,
            PROPERTY_ESCAPES,
            TEXT_ESCAPES,
            LATER_PERL_ESCAPES,
        ],
        in_class: &[BACKSPACE, ('g', Char('g')), ('k', Char('k')), ('N', Code(codes::pcre_code_point))],
        is_itself: |c| !c.is_ascii_alphabetic(),
        digits: digits::pcre,
        operators: "",
        reserved: "",
        anchors_only_at_ends: false,
        quotes: [true, true],
    },
    classes: Classes {
        algebra: Algebra::None,
        may_be_empty: false,
        has_escapes: true,
        dash: Dash::Error,
        range_limit: char::MAX,
        posix: Posix::Classes { lookup: posix::pcre, negates: true, collating: Some(false) },
        properties: Some(Properties { lookup: properties::pcre, bare: true, negates: true }),
    },
    groups: Groups {
        openings: &[
            PLAIN,
            LOOKAROUND,
            &[
                ("?*", Opening::Lacking("non-atomic lookaround")),
                ("?<*", Opening::Lacking("non-atomic lookaround")),
                ("?[", Opening::Lacking("PCRE2's extended classes")),
                ("?C", Opening::Lacking("callouts")),
                ATOMIC,
                ANGLED_NAME,
                QUOTED_NAME,
                PYTHON_NAME,
                ("?|", Opening::BranchReset),
                ("?(", Opening::Conditional(Conditions::Assertions)),
                ("?P=", Opening::Reference),
                ("?P>", Opening::Call),
                ("?&", Opening::Call),
                ("?", Opening::NumberedCall),
                ("*pla:", Opening::Look(End, false)),
                ("*nla:", Opening::Look(End, true)),
                ("*plb:", Opening::Look(Start, false)),
                ("*nlb:", Opening::Look(Start, true)),
                ("*positive_lookahead:", Opening::Look(End, false)),
                ("*negative_lookahead:", Opening::Look(End, true)),
                ("*positive_lookbehind:", Opening::Look(Start, false)),
                ("*negative_lookbehind:", Opening::Look(Start, true)),
                ("*atomic:", Opening::Atomic),
                ("*", Opening::Verb),
            ],
        ],
        has_extensions: true,
        stray_closing_is_literal: false,
        lookbehind: Lookbehind::Short,
        is_name: names::pcre,
        name_escapes: false,
        duplicate_names: false,
        numbering: Numbering::InOrder,
    },
    references: References {
        visible: Visible::All,
        unset_is_empty: false,
        rounds_reset: false,
        undoes_atomic_captures: true,
        keeps_while_open: true,
    },
    counts: Counts {
        most: 65_535,
        bounds_nesting: false,
        without_least: [true, false],
        padded: true,
        leading_zeros: true,
        is_strict: false,
        lazy: Suffix::All,
        possessive: Suffix::All,
        copies_are_atomic: false,
        gap_before_suffix: true,
        stack: false,
        across_flags: false,
        orphan: Orphan::Error,
        on_anchor: Repeatable::No,
        on_look: [Repeatable::Yes; 2],
    },
    output: Output {
        codes: CodeStyle::Braces,
        special: ["", ""],
        has_inline_flags: true,
        ascii: None,
        ignores_case: true,
        dot_all: Some('s'),
        properties: "*",
    },
};

/// regex-syntax parses this syntax, so the row serves only anchors, flags and printing.
const RUST: Dialect = Dialect {
    syntax: Syntax::Rust,
    engine: "Rust",
    text: Text {
        line_start: LineStart::Everywhere,
        dollar_skips_final_break: false,
        shorthands: [UNICODE; 2],
        ..PCRE.text
    },
    flags: FlagRules {
        inline: &[I, M, S, X, ("U", Flag::Ungreedy), ("u", Flag::Idle), ("R", Flag::BreakIsCrOrLf)],
        outer: &[],
        ..PCRE.flags
    },
    escapes: Escapes { known: &[PERL_CLASSES, PERL_ESCAPES, PROPERTY_ESCAPES, TEXT_ESCAPES], ..PCRE.escapes },
    classes: Classes {
        algebra: Algebra::Intersection { empty_operands: true },
        properties: Some(Properties { lookup: properties::ruby, bare: true, negates: false }),
        ..PCRE.classes
    },
    groups: Groups { openings: &[PLAIN], lookbehind: Lookbehind::Any, ..PCRE.groups },
    counts: Counts { most: u32::MAX, possessive: Suffix::None, ..PCRE.counts },
    output: Output {
        codes: CodeStyle::UnitsThenBraces,
        properties: "XID_Continue XID_Start Alphabetic * Lowercase Uppercase Emoji Latin Greek Cyrillic Armenian \
                     Hebrew Arabic Devanagari Bengali Tamil Thai Georgian Ethiopic Hangul Hiragana Katakana Han",
        ..PCRE.output
    },
    ..PCRE
};

static PYTHON_WORD: Class = Class::new(r"[\pL\pN_]");
static PYTHON_SPACE: Class = Class::new(r"[\s\x1C-\x1F]");

const PYTHON: Dialect = Dialect {
    syntax: Syntax::Python,
    engine: "Python",
    text: Text {
        line_start: LineStart::Everywhere,
        shorthands: [Shorthands {
            word: &PYTHON_WORD,
            digit: &DIGIT,
            space: &PYTHON_SPACE,
            boundary: &PYTHON_WORD,
        }; 2],
        inside_needs_text: true,
        ..PCRE.text
    },
    case: Case {
        folding: |flags| if flags.has(Flag::Ascii) { Folding::Ascii } else { Folding::SimpleAndTurkish },
        reference_folding: Some(|flags| if flags.has(Flag::Ascii) { Folding::Ascii } else { Folding::Lower }),
        ..PCRE.case
    },
    flags: FlagRules {
        inline: &[I, M, S, X, ("a", Flag::Ascii), ("u", Flag::Unicode), ("t", Flag::Lacking)],
        outer: &[],
        leading: &[],
        takes: names::python_flags,
        reach: Reach::WholePattern,
        blanks: " \t\n\r\x0B\x0C",
        comment_escapes: [true, true],
        ..PCRE.flags
    },
    escapes: Escapes {
        known: &[
            &[
                ('a', Char('\x07')),
                ('x', Code(codes::two_hex)),
                ('u', Code(codes::four_hex)),
                ('U', Code(codes::eight_hex)),
                ('A', Escape::Assertion(Assertion::Text(Start))),
                ('Z', Escape::Assertion(Assertion::Text(End))),
                CHARACTER_NAME,
            ],
            PERL_CLASSES,
            PERL_ESCAPES,
        ],
        in_class: &[BACKSPACE],
        digits: digits::python,
        quotes: [false, false],
        ..PCRE.escapes
    },
    classes: Classes { posix: Posix::None, properties: None, ..PCRE.classes },
    groups: Groups {
        openings: &[
            PLAIN,
            LOOKAROUND,
            &[
                ATOMIC,
                PYTHON_NAME,
                ("?P=", Opening::Reference),
                ("?(", Opening::Conditional(Conditions::Names)),
            ],
        ],
        lookbehind: Lookbehind::Fixed,
        is_name: names::python,
        ..PCRE.groups
    },
    references: References { visible: Visible::Closed, keeps_while_open: false, ..PCRE.references },
    counts: Counts {
        most: u32::MAX - 1,
        without_least: [true, true],
        padded: false,
        copies_are_atomic: true,
        gap_before_suffix: false,
        ..PCRE.counts
    },
    output: Output { codes: CodeStyle::Python, ascii: Some('a'), ..PCRE.output },
};

static JS_LINE_ENDS: Class = Class::new(r"[\n\r\x{2028}\x{2029}]");
static JS_SPACE: Class = Class::new(r"[\s\x{FEFF}--\x85]");

const JS: Dialect = Dialect {
    syntax: Syntax::Js,
    engine: "JavaScript",
    text: Text {
        is_utf16: true,
        line_ends: &JS_LINE_ENDS,
        shorthands: [Shorthands { space: &JS_SPACE, ..ASCII }; 2],
        ..RUST.text
    },
    case: Case { folding: |_| Folding::Canonicalize, ..PCRE.case },
    flags: FlagRules {
        inline: &[I, M, S],
        // `u` and `v` pick the row, so they have done their work by now.
        outer: &[
            ("y", Flag::Anchored),
            ("g", Flag::Idle),
            ("d", Flag::Idle),
            ("u", Flag::Idle),
            ("v", Flag::Idle),
        ],
        takes: names::js_flags,
        has_comments: false,
        ..PYTHON.flags
    },
    escapes: Escapes {
        known: &[
            &[
                ('c', Code(codes::js_control)),
                ('x', Code(codes::two_hex)),
                ('u', Code(codes::four_hex)),
                ('k', Escape::ReferenceIfNamed),
            ],
            PERL_CLASSES,
            PERL_ESCAPES,
        ],
        in_class: &[BACKSPACE, ('c', Code(codes::js_control_in_class))],
        is_itself: |_| true,
        digits: digits::js,
        ..PYTHON.escapes
    },
    classes: Classes { may_be_empty: true, dash: Dash::Literal, ..PYTHON.classes },
    groups: Groups {
        openings: &[PLAIN, LOOKAROUND, &[ANGLED_NAME]],
        lookbehind: Lookbehind::Any,
        is_name: names::js,
        name_escapes: true,
        ..PCRE.groups
    },
    references: References { unset_is_empty: true, rounds_reset: true, ..PCRE.references },
    counts: Counts {
        most: u32::MAX,
        without_least: [false, false],
        padded: false,
        possessive: Suffix::None,
        on_look: [Repeatable::No, Repeatable::Yes],
        ..PCRE.counts
    },
    output: Output {
        codes: CodeStyle::Js,
        special: ["/", ""],
        has_inline_flags: false,
        ascii: None,
        ignores_case: false,
        dot_all: None,
        properties: "",
    },
};

const JS_U: Dialect = Dialect {
    syntax: Syntax::JsU,
    text: Text { is_utf16: false, ..JS.text },
    case: Case { named: NamedFolding::AfterNegation, folds_boundary: true, ..PCRE.case },
    escapes: Escapes {
        known: &[
            &[
                ('c', Code(codes::control_letter)),
                ('x', Code(codes::two_hex)),
                ('u', Code(codes::js_unicode)),
                ANGLED_REFERENCE,
            ],
            PERL_CLASSES,
            PERL_ESCAPES,
            PROPERTY_ESCAPES,
        ],
        in_class: &[BACKSPACE, ('-', Char('-'))],
        is_itself: |c| r"^$\.*+?()[]{}|/".contains(c),
        digits: digits::js_unicode,
        reserved: "{}]",
        ..JS.escapes
    },
    classes: Classes {
        dash: Dash::Error,
        properties: Some(Properties { lookup: properties::js, bare: false, negates: false }),
        ..JS.classes
    },
    counts: Counts { on_look: [Repeatable::No; 2], ..JS.counts },
    output: Output {
        properties: "XID_Continue XID_Start Alphabetic * Lowercase Uppercase Emoji",
        ..JS.output
    },
    ..JS
};

const JS_V: Dialect = Dialect {
    syntax: Syntax::JsV,
    case: Case { named: NamedFolding::BeforeNegation, ..JS_U.case },
    classes: Classes {
        algebra: Algebra::Sets,
        properties: Some(Properties { lookup: properties::js_sets, bare: false, negates: false }),
        ..JS_U.classes
    },
    output: Output { special: ["/", "(){}|"], ..JS_U.output },
    ..JS_U
};

static JAVA_LINE_ENDS: Class = Class::new(r"[\n\r\x85\x{2028}\x{2029}]");
static JAVA_BOUNDARY: Class = Class::new(r"[\pL\d_]");

const JAVA: Dialect = Dialect {
    syntax: Syntax::Java,
    engine: "Java",
    text: Text {
        line_ends: &JAVA_LINE_ENDS,
        pairs_crlf: true,
        line_start: LineStart::NeverAtEnd,
        shorthands: [Shorthands { boundary: &JAVA_BOUNDARY, ..ASCII }, UNICODE],
        marks_extend_words: true,
        ..PCRE.text
    },
    case: Case {
        folding: |flags| if flags.has(Flag::UnicodeCase) { Folding::LowerOfUpper } else { Folding::Ascii },
        ..PCRE.case
    },
    flags: FlagRules {
        inline: &[
            I,
            M,
            S,
            X,
            ("d", Flag::UnixLines),
            ("u", Flag::UnicodeCase),
            ("U", Flag::Unicode),
            ("c", Flag::Lacking),
        ],
        takes: names::java_flags,
        reach: Reach::RestOfGroup,
        blanks_everywhere: true,
        has_comments: false,
        comment_escapes: [false, false],
        ..PYTHON.flags
    },
    escapes: Escapes {
        known: &[
            &[
                ('c', Code(codes::java_control)),
                ('x', Code(codes::two_or_braced_hex)),
                ('u', Code(codes::utf16_pair)),
                ('R', Escape::LineBreak { can_split: true }),
                ANGLED_REFERENCE,
                GRAPHEME,
                CHARACTER_NAME,
            ],
            SPACE_ESCAPES,
            PERL_CLASSES,
            PERL_ESCAPES,
            PROPERTY_ESCAPES,
            TEXT_ESCAPES,
            LATER_PERL_ESCAPES,
        ],
        in_class: &[],
        digits: digits::java,
        reserved: "{",
        quotes: [true, false],
        ..PCRE.escapes
    },
    classes: Classes {
        algebra: Algebra::Intersection { empty_operands: false },
        dash: Dash::LiteralAfterClass,
        posix: Posix::None,
        properties: Some(Properties { lookup: properties::java, bare: true, negates: false }),
        ..PCRE.classes
    },
    groups: Groups {
        openings: &[PLAIN, LOOKAROUND, &[ATOMIC, ANGLED_NAME]],
        lookbehind: Lookbehind::Measured,
        is_name: names::java,
        ..PCRE.groups
    },
    references: References { visible: Visible::AnyNumber, undoes_atomic_captures: false, ..PCRE.references },
    counts: Counts {
        most: i32::MAX as u32,
        without_least: [false, false],
        padded: false,
        copies_are_atomic: true,
        orphan: Orphan::BracesIgnored,
        on_anchor: Repeatable::Yes,
        ..PCRE.counts
    },
    output: Output { codes: CodeStyle::UnitsThenBraces, ..PCRE.output },
};

static DOTNET_WORD: Class = Class::new(r"[\pL\p{Mn}\d\p{Pc}]");

const DOTNET: Dialect = Dialect {
    syntax: Syntax::Dotnet,
    engine: ".NET",
    text: Text {
        is_utf16: true,
        line_start: LineStart::Everywhere,
        shorthands: [Shorthands { word: &DOTNET_WORD, boundary: &names::DOTNET_BOUNDARY, ..UNICODE }; 2],
        ..PCRE.text
    },
    case: Case { folding: |_| Folding::Mutual, ..PCRE.case },
    flags: FlagRules {
        inline: &[
            I,
            M,
            S,
            X,
            ("n", Flag::ExplicitCapture),
            ("I", Flag::IgnoreCase),
            ("M", Flag::MultiLine),
            ("S", Flag::DotAll),
            ("X", Flag::Verbose),
            ("N", Flag::ExplicitCapture),
        ],
        outer: &[],
        leading: &[],
        takes: names::dotnet_flags,
        blanks: " \t\n\r\x0C",
        ..PCRE.flags
    },
    escapes: Escapes {
        known: &[
            &[
                ('c', Code(codes::dotnet_control)),
                ('x', Code(codes::two_hex)),
                ('u', Code(codes::four_hex)),
                ('k', Escape::Reference(&[['<', '>'], ['\'', '\'']])),
                ('<', Escape::BareReference),
                ('\'', Escape::BareReference),
            ],
            PERL_CLASSES,
            PERL_ESCAPES,
            PROPERTY_ESCAPES,
            TEXT_ESCAPES,
            LATER_PERL_ESCAPES,
        ],
        is_itself: |c| !names::DOTNET_BOUNDARY.has(c),
        digits: digits::dotnet,
        ..PYTHON.escapes
    },
    classes: Classes {
        algebra: Algebra::Subtraction,
        dash: Dash::LiteralAfterClass,
        posix: Posix::Skipped,
        properties: Some(Properties { lookup: properties::dotnet, bare: false, negates: false }),
        ..PCRE.classes
    },
    groups: Groups {
        openings: &[
            PLAIN,
            LOOKAROUND,
            &[ATOMIC, ANGLED_NAME, QUOTED_NAME, ("?(", Opening::Conditional(Conditions::Expressions))],
        ],
        lookbehind: Lookbehind::Any,
        is_name: names::dotnet,
        duplicate_names: true,
        numbering: Numbering::NamedLast,
        ..PCRE.groups
    },
    references: PCRE.references,
    counts: Counts { possessive: Suffix::None, orphan: Orphan::Error, ..JAVA.counts },
    output: Output { codes: CodeStyle::Js, dot_all: None, ..PCRE.output },
};

static GO_SPACE: Class = Class::new(r"[\t\n\f\r ]");

const GO: Dialect = Dialect {
    syntax: Syntax::Go,
    engine: "Go",
    text: Text { shorthands: [Shorthands { space: &GO_SPACE, ..ASCII }; 2], ..RUST.text },
    case: Case { named: NamedFolding::BeforeNegation, ..PCRE.case },
    flags: FlagRules {
        inline: &[I, M, S, ("U", Flag::Ungreedy)],
        takes: names::go_flags,
        blanks_everywhere: false,
        ..JAVA.flags
    },
    escapes: Escapes {
        known: &[
            &[('x', Code(codes::two_or_braced_hex)), BYTE],
            PERL_CLASSES,
            PERL_ESCAPES,
            PROPERTY_ESCAPES,
            TEXT_ESCAPES,
        ],
        is_itself: |c| c.is_ascii() && !c.is_ascii_alphanumeric(),
        digits: digits::go,
        reserved: "",
        ..JAVA.escapes
    },
    classes: Classes {
        dash: Dash::LiteralAfterClass,
        posix: Posix::Classes { lookup: posix::ascii, negates: true, collating: None },
        properties: Some(Properties { lookup: properties::go, bare: true, negates: true }),
        ..PCRE.classes
    },
    groups: Groups {
        openings: &[PLAIN, &[PYTHON_NAME, ANGLED_NAME]],
        is_name: names::go,
        duplicate_names: true,
        ..PCRE.groups
    },
    references: PCRE.references,
    counts: Counts {
        most: 1000,
        bounds_nesting: true,
        leading_zeros: false,
        gap_before_suffix: false,
        across_flags: true,
        ..DOTNET.counts
    },
    output: Output {
        properties: "* Latin Greek Cyrillic Hebrew Arabic Hangul Hiragana Katakana Han",
        ..PCRE.output
    },
};

static RUBY_WORD: Class = Class::new(r"[[\w--\p{Join_Control}]²³¹¼½¾]");
static HEX_DIGIT: Class = Class::new("[[:xdigit:]]");

const RUBY: Dialect = Dialect {
    syntax: Syntax::Ruby,
    engine: "Ruby",
    text: Text {
        shorthands: [
            Shorthands { boundary: &RUBY_WORD, ..ASCII },
            Shorthands { word: &RUBY_WORD, boundary: &RUBY_WORD, ..UNICODE },
        ],
        ..PCRE.text
    },
    case: Case { named: NamedFolding::WithClass, expands: true, ..PCRE.case },
    flags: FlagRules {
        initial: Flags::NONE.with(Flag::MultiLine, true),
        inline: &[I, ("m", Flag::DotAll), X, ("a", Flag::Ascii), ("d", Flag::Native), ("u", Flag::Unicode)],
        // After a literal, `u`, `n`, `e` and `s` name an encoding.
        outer: &[
            ("o", Flag::Idle),
            ("u", Flag::Idle),
            ("n", Flag::Lacking),
            ("e", Flag::Lacking),
            ("s", Flag::Lacking),
        ],
        takes: names::ruby_flags,
        reach: Reach::NewGroup,
        comment_escapes: [true, false],
        ..DOTNET.flags
    },
    escapes: Escapes {
        known: &[
            &[
                ('c', Code(codes::ruby_control)),
                ('C', Code(|cursor| cursor.eat("-").then(|| codes::ruby_control(cursor))?)),
                ('M', Code(|_| None)),
                ('x', Code(codes::ruby_hex)),
                ('u', Code(codes::ruby_unicode)),
                ('h', Escape::Set(&HEX_DIGIT)),
                ('H', Escape::Set(&HEX_DIGIT)),
                ('R', Escape::LineBreak { can_split: false }),
                ('K', Escape::Keep),
                ('k', Escape::Reference(&[['<', '>'], ['\'', '\'']])),
                ('g', Escape::Call(false)),
                GRAPHEME,
            ],
            PERL_CLASSES,
            PERL_ESCAPES,
            PROPERTY_ESCAPES,
            TEXT_ESCAPES,
            LATER_PERL_ESCAPES,
        ],
        in_class: &[BACKSPACE, ('X', Char('X'))],
        is_itself: |c| !"cCMxu".contains(c),
        digits: digits::ruby,
        ..PYTHON.escapes
    },
    classes: Classes {
        algebra: Algebra::Intersection { empty_operands: true },
        posix: Posix::Classes { lookup: posix::ruby, negates: true, collating: None },
        properties: Some(Properties { lookup: properties::ruby, bare: false, negates: true }),
        ..PCRE.classes
    },
    groups: Groups {
        openings: &[
            PLAIN,
            LOOKAROUND,
            &[
                ATOMIC,
                ANGLED_NAME,
                QUOTED_NAME,
                ("?(", Opening::Conditional(Conditions::QuotedNames)),
                ("?~", Opening::Lacking("Ruby's absence operator")),
            ],
        ],
        lookbehind: Lookbehind::FixedAlternatives,
        is_name: names::ruby,
        duplicate_names: true,
        numbering: Numbering::NamedOnly,
        ..PCRE.groups
    },
    references: References { visible: Visible::OpenedByName, keeps_while_open: false, ..PCRE.references },
    counts: Counts {
        most: 100_000,
        padded: false,
        lazy: Suffix::Ranges,
        possessive: Suffix::Signs,
        gap_before_suffix: false,
        stack: true,
        on_anchor: Repeatable::Yes,
        ..PCRE.counts
    },
    output: Output {
        codes: CodeStyle::Ruby,
        special: ["/#", ""],
        ignores_case: false,
        dot_all: Some('m'),
        ..GO.output
    },
};

static GREP_WORD: Class = Class::new(r"[\p{Alphabetic}\d_]");
static GREP_SPACE: Class = Class::new(r"[\s--[\x85\xA0\x{2007}\x{202F}]]");

const ERE: Dialect = Dialect {
    syntax: Syntax::Ere,
    engine: "grep",
    text: Text {
        is_by_line: true,
        shorthands: [Shorthands { word: &GREP_WORD, space: &GREP_SPACE, boundary: &GREP_WORD, ..ASCII }; 2],
        ..PCRE.text
    },
    case: Case { folding: |_| Folding::Upper, ..PCRE.case },
    flags: FlagRules { initial: RUBY.flags.initial, inline: &[], outer: &[I], ..GO.flags },
    escapes: Escapes {
        known: &[
            PERL_CLASSES,
            &[
                ('<', word(Boundary::WordStart)),
                ('>', word(Boundary::WordEnd)),
                ('`', Escape::Assertion(Assertion::Line(Start))),
                ('\'', Escape::Assertion(Assertion::Line(End))),
            ],
        ],
        is_itself: |_| true,
        digits: digits::grep,
        ..PYTHON.escapes
    },
    classes: Classes {
        has_escapes: false,
        dash: Dash::Strict,
        range_limit: '\x7F',
        posix: Posix::Classes { lookup: posix::grep, negates: false, collating: Some(true) },
        ..PYTHON.classes
    },
    groups: Groups { openings: &[], has_extensions: false, stray_closing_is_literal: true, ..PCRE.groups },
    references: References { visible: Visible::ClosedOnPath, ..PYTHON.references },
    counts: Counts {
        most: 32_767,
        is_strict: true,
        lazy: Suffix::None,
        possessive: Suffix::None,
        stack: true,
        orphan: Orphan::Ignored,
        on_anchor: Repeatable::Undefined,
        ..PYTHON.counts
    },
    output: Output { codes: CodeStyle::None, special: ["", ""], ..JS.output },
};

const BRE: Dialect = Dialect {
    syntax: Syntax::Bre,
    escapes: Escapes { operators: "(){}|+?", reserved: "{", anchors_only_at_ends: true, ..ERE.escapes },
    groups: Groups { stray_closing_is_literal: false, ..ERE.groups },
    counts: Counts { orphan: Orphan::Literal, ..ERE.counts },
    ..ERE
};
