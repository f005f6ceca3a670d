//! Java's `java.util.regex`.

use super::pcre::PCRE;
use super::python::PYTHON;
use super::shared::*;
use crate::hooks::{codes, digits, names, properties};
use crate::rules::Escape::Code;
use crate::unicode::Class;
use crate::unicode::folding::Folding;
use crate::*;

static JAVA_LINE_ENDS: Class = Class::new(r"[\n\r\x85\x{2028}\x{2029}]");
static JAVA_BOUNDARY: Class = Class::new(r"[\pL\d_]");

pub(super) const JAVA: Dialect = Dialect {
    syntax: Syntax::Java,
    engine: "Java",
    host: Host::Java,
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
        visible: Visible::AnyNumber,
        ..PCRE.groups
    },
    counts: Counts {
        most: i32::MAX as u32,
        without_least: [false, false],
        padded: false,
        orphan: Orphan::BracesIgnored,
        on_anchor: Repeatable::Yes,
        ..PCRE.counts
    },
    output: Output { codes: CodeStyle::UnitsThenBraces, ..PCRE.output },
    semantics: Semantics {
        empty_round: EmptyRound::Ends,
        possessive_rounds_are_atomic: true,
        undoes_atomic_captures: false,
        resume: Resume::StepsOver,
        quirks: &[Quirk::HasPlainLoops, Quirk::KeepsUndoneRounds],
        safeguard: Some(
            "Java memoizes some greedy loops, which can lower an exponential time to a polynomial one",
        ),
        ..PCRE.semantics
    },
};
