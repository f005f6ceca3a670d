//! Where the engines part ways. engines/differential.py asks the engines themselves.

use rijk::Syntax::{Js, Pcre, Python, Rust};
use rijk::{ErrorKind, Pattern, stage};

use crate::support::{assert_equivalent, limits};

#[test]
fn each_dialect_has_its_own_meaning() {
    for (syntax, text, in_rust) in [
        (Python, r"\w\d\s", r"[\pL\pN_]\d[\s\x1C-\x1F]"),
        (Python, r"(?ai)\wk", r"[[:word:]][kK]"),
        (Python, r"(?i)i", "[iIİı]"),
        (Python, r"a$\n?", r"a\n?"),
        (Python, r"a\Z\n?", "a"),
        (Python, r"a{,2}b{,}c{x}{", r"a{0,2}b*c\{x\}\{"),
        (Python, "(?x) a [ ] b # c\n (?#d)+ (?P<n>e)", "a b+e"),
        (Python, r"\101\0\u00e9\U0001F600[\1\b]", r"A\x00é😀[\x01\x08]"),
        (Python, r"\B", r"[^\s\S]"),
        (Python, r"(?:a|ab){2}+", "aa"),
        (Python, r"a(?<=(?=a*+b)a)[ab]", "ab"),
        (Pcre, r"\w\d\s\h", r"[[:word:]][0-9][\t-\r ][\t\p{Zs}\x{180E}]"),
        (Pcre, r"(?i)k[\w]", r"(?i:k)[[:word:]]"),
        (Pcre, r"(?'n'a)(?<m>b)(?|c|d)\Q.+\E+", r"ab[cd]\.\++"),
        (Pcre, r"a\Z\n?\z", r"a\n?"),
        (Pcre, r"(?m)a\n^", r"[^\s\S]"),
        (Pcre, r"(a(?i)b|c)d", "(a[bB]|[cC])d"),
        (Pcre, r"a{,2}b{,}c{ 1, 2 }", r"a{0,2}b\{,\}c{1,2}"),
        (Pcre, r"\o{101}\x{e9}\cA\e\11[[:^alpha:]\Q]\E]", r"Aé\x01\x1B\t[^a-zA-Z]"),
        (Pcre, r"\R\n", r"(\r\n|[\n\x0B\x0C\x85\u2028\u2029])\n"),
        (Pcre, r"\p{Lu}\PL\p{^N}(?i)\p{Ll}", r"\p{Lu}\PL\PN\p{LC}"),
        (Pcre, r"a*+[ab]|(?>c|cd)e|(?>x*?)x", "a*b|ce|x"),
        (Pcre, r"(?:a|ab){2}+", "aa|aba"),
        (Js, r"[\w-.]\s", r"[[:word:].-][\s\x{FEFF}--\x85]"),
        (Js, r"(?i)k\u00e9", "[kK][éÉ]"),
        (Js, r"a$\n?|[]|\A\Z\p{L}", r"a|AZp\{L\}"),
        (Js, r"\8\1\x4\u12\cA\c1\k", r"8\x01x4u12\x01\\c1k"),
        (Js, r"a{,2}]}", r"a\{,2\}\]\}"),
        (Js, "..", r"[^\n\r\u2028\u2029\x{10000}-\x{10FFFF}]{2}|[\x{10000}-\x{10FFFF}]"),
        (Js, "😀+|[😀]", "😀"),
        (Js, r"(?m)a$[^]", r"a[\n\r\u2028\u2029]"),
        (Rust, r"(?=.*b)(?!a).(?<!c).", "b[^\n]|[^abc\n]b"),
    ] {
        let verdict = rijk::equivalent(Pattern::new(text).syntax(syntax), in_rust).unwrap();
        assert_eq!(verdict.witness(), None, "{syntax} {text}");
    }
}

#[test]
fn what_is_not_regular_is_refused_at_its_place() {
    for (syntax, text, at) in [
        (Rust, r"(a)\1", 3),
        (Python, r"(a)\1", 3),
        (Python, "(?P<n>a)(?P=n)", 8),
        (Python, "(a)?(?(1)b)", 4),
        (Pcre, "a(?R)?", 1),
        (Pcre, r"(?<n>a)\k<n>", 7),
        (Pcre, "a(*SKIP)b", 1),
        (Pcre, "b(?>(a*)*)", 1),
        (Js, r"\1(a)", 0),
        (Js, r"\k<n>(?<n>a)", 0),
    ] {
        let error = stage::parse(Pattern::new(text).syntax(syntax), &limits()).unwrap_err();
        assert_eq!(
            (error.kind(), error.span().unwrap().start),
            (ErrorKind::Unsupported, at),
            "{syntax} {text}"
        );
    }
}

#[test]
fn what_an_engine_refuses_is_a_syntax_error() {
    let refused = [
        (Python, r"[\w-.] (?<n>a) a(?i) (?<=a+) a** \p \400 ^*"),
        (Pcre, r"[\w-.] \u0041 (?<=a+) a{65536} [[:x:]] (a"),
        (Js, "(?>a) a*+ (?P<n>a) {1} [b-a] (?<=a)* )"),
    ];
    for (syntax, texts) in refused {
        for text in texts.split(' ') {
            let kind =
                stage::parse(Pattern::new(text).syntax(syntax), &limits()).err().map(|error| error.kind());
            assert_eq!(kind, Some(ErrorKind::Syntax), "{syntax} {text}");
        }
    }
}

#[test]
fn porting_a_pattern_can_change_it() {
    let [python, js] = [Python, Js].map(|syntax| Pattern::new(r"\d+$").syntax(syntax).search(true));
    assert_eq!(rijk::equivalent(python, js).unwrap().witness(), Some(&"٠".into()));
    assert_equivalent(Pattern::new(&stage::best_pattern(python, Js, &limits()).unwrap()).syntax(Js), python);
}

#[test]
fn a_password_rule_has_a_small_dfa() {
    let dfa = rijk::minimal_dfa(r"(?=.*\d)(?=.*[a-z])(?!.*\s).{8,64}").unwrap();
    assert_eq!(
        ["passw0rd", "password", "pass w0rd", "pa55"].map(|word| dfa.accepts(word)),
        [true, false, false, false]
    );
    // Four sets of missing kinds at each length, less those that are impossible or hopeless at the two ends.
    assert_eq!(dfa.state_count(), 1 + 3 + 4 * 61 + 3 + 1);
}
