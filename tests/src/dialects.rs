//! Where the engines part ways. engines/differential.py asks the engines themselves.

use rijk::Syntax::{Bre, Dotnet, Ere, Go, Java, Js, JsU, JsV, Pcre, Python, Ruby, Rust};
use rijk::{ErrorKind, Pattern, stage};
use rijk_testing::{assert_equivalent, limits};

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
        (Pcre, r"(*UTF)(*UCP)\d(*pla:a)[ab](?:(*F))?", r"\da"),
        (
            JsU,
            r"(?i)\u{1F600}.\w\p{Script=Greek}",
            r"😀[^\n\r\u2028\u2029][[:word:]ſ\x{212A}](?i:\p{sc=Greek})",
        ),
        (JsV, r"[[\w--\d]&&[^a-y]][\q{ab|}c]", "[A-Z_z](ab|c)?"),
        (Java, r"(?i)ké[a-c&&[^b]]\0101", "[kK]é[acAC][aA]"),
        (Java, r"a$\r?\n?", r"a(\r\n|\r|\n)?"),
        (
            Java,
            r"\R{2}&\R\n",
            r"(\r\n|\r(?!\n)|[\n\x0B\f\x85\u2028\u2029]){2}&(\r\n|[\n-\r\x85\u2028\u2029])\n",
        ),
        (Java, r"\p{L}(?<=\p{L})", r"[\pL--[\x{10000}-\x{10FFFF}]]"),
        (Java, r"a(?<=a*a*)|b(?<=b*)", "b"),
        (Dotnet, r"[a-z-[b-y]]\p{IsBasicLatin}(?i)k", "[az][[:ascii:]][kK]"),
        (Go, r"\s\Q.\E(?i)\w[[:^alpha:]]", r"[\t\n\f\r ]\.(?i:[[:word:]][[:^alpha:]])"),
        (Ruby, r"a(?i)b|c", "a[bBcC]"),
        (Ruby, r"\h{2}?(?m:.)a{1,2}+", r"([[:xdigit:]]{2})?(?s:.)a+"),
        (Ruby, "(?i)ss|[xé]", "[sSſ]{2}|[ßẞxXé]"),
        (Ruby, "(?i)[ẞx]", "[sSſ]{2}|[ßẞxX]"),
        (Ere, r"[^a][\n]\d{,2}a)", r"[^a\n][\\n]d{0,2}a\)"),
        (Bre, r"*a+\(b\|^c\)\{2\}$d", r"\*a\+bb\$d"),
        (Rust, r"(?=.*b)(?!a).(?<!c).", "b[^\n]|[^abc\n]b"),
    ] {
        let verdict = rijk::equivalent(Pattern::new(text).syntax(syntax), in_rust).unwrap();
        assert_eq!(verdict.witness(), None, "{syntax} {text}");
    }
}

#[test]
fn references_to_small_groups_are_exact() {
    for (syntax, text, in_rust) in [
        (Python, r#"(['"]).*?\1"#, r#"'.*'|".*""#),
        (Python, r"(a)?b\1", "aba"),
        (Js, r"(a)?b\1", "b|aba"),
        (Js, r"\1(a)\k<n>(?<n>b)", "ab"),
        (Js, r"(?:(a)|b)+\1", "[ab]*(aa|b)"),
        (Pcre, r"(?:(a)|b)+\1", "[ab]*ab*a"),
        (Pcre, r"(a\1?){3}", "a{3,4}|a{6}"),
        (Pcre, r"(?|(a)|(b))\g{-1}", "aa|bb"),
        (Pcre, r"(?>(a)|a)(?(1)b|c)", "ab"),
        (Pcre, r"(?=(a|ab))\1b", "ab"),
        (Pcre, r"(?(?=a)ab|c)", "ab|c"),
        (Pcre, r"(?(DEFINE)(?<d>[01]))(?&d)\.(?1)+", r"[01]\.[01]+"),
        (Pcre, r"(?i)(s)\1", "[sSſ]{2}"),
        (Python, r"(?i)(s)\1", "[sS]{2}|ſſ"),
        (Java, r"(?!.*([ab])\1)[ab]*", "b?(ab)*a?"),
        (Dotnet, r"(?<n>a)(b)\1\2", "abba"),
        (Ruby, r"(?<q>[ab])\g<q>(?<r>[ab])\k<r>", "[ab]{2}(aa|bb)"),
        (Bre, r"\([ab]\)-\1", "a-a|b-b"),
    ] {
        let verdict = rijk::equivalent(Pattern::new(text).syntax(syntax), in_rust).unwrap();
        assert_eq!(verdict.witness(), None, "{syntax} {text}");
    }
}

#[test]
fn a_group_is_forgotten_after_its_last_reference() {
    let text: String = (1..=30).map(|group| format!(r"([ab])-\g{{{group}}}")).collect();
    assert_equivalent(Pattern::new(&text).syntax(Pcre), "(a-a|b-b){30}");
}

#[test]
fn a_group_may_hold_1024_texts() {
    let parse =
        |text| stage::parse(Pattern::new(text).syntax(Pcre), &limits()).map(drop).map_err(|e| e.kind());
    assert_eq!([r"([ab]{10})\1", r"([ab]{10}|c)\1"].map(parse), [Ok(()), Err(ErrorKind::Unsupported)]);
}

#[test]
fn an_empty_round_ends_an_atomic_loop() {
    for (text, in_rust) in
        [(r#""(?:[^"]*+|"")*+""#, r#""[^"]*""#), ("(?>(?:|a)*)a", "a"), ("(?>(?:a?b?)*)c", "[ab]*c")]
    {
        assert_equivalent(Pattern::new(text).syntax(Pcre), in_rust);
    }
}

#[test]
fn a_count_beyond_the_bound_of_an_engine_is_split() {
    let print = |text| stage::print(&stage::parse(text, &limits()).unwrap(), Go, &limits()).unwrap();
    assert_eq!(
        ["a{1500,2200}", "(a{400}b){3}"].map(print),
        ["a{1000}a{500,1000}a{0,200}", "(a{400}b){2}(a{400}b){1}"]
    );
}

#[test]
fn what_cannot_be_done_is_refused_at_its_place() {
    for (syntax, text, at) in [
        (Rust, r"(a)\1", 3),
        (Python, r"(a+)\1", 4),
        (Python, r"(?P<n>\w)(?P=n)", 9),
        (Pcre, "a(?R)?", 1),
        (Pcre, "(a(?1)?)", 2),
        (Pcre, "a(*SKIP)b", 1),
        (Pcre, "b(?>(a*){2})", 1),
        (JsV, r"a\p{RGI_Emoji}", 1),
        (Dotnet, "(?<a>x)(?<-a>y)", 7),
        (Ere, r"a\b*", 3),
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
        (
            Pcre,
            r"[\w-.] \u0041 (?<=a+) (?<!(?<!a)*) (?<!(?:(?=a))*) a{65536} [[:x:]] (a [:alpha:] \p{Letter} (?<n>a)(?<n>b) \b+ \2(a)",
        ),
        (JsU, r"\- { ] \p{lu} \p{Script=greek} \1 [\w-.] (?=a)*"),
        (JsV, r"[a-z&&b] [(] [^\q{ab}] [a&&b--c]"),
        (Java, r"{a} a{,2} \p{Latin} (?<a_b>c) (?<=(?:ab)*) [\b]"),
        (Dotnet, r"a*+ \_ \pL (?P<n>a) \p{IsEmoticons}"),
        (Go, r"(?=a) (a)\1 \Z a{1001} (a{100}){11}"),
        (Ruby, r"(?s)a (?<=a+) \xE9 (?<n>a)\1 (?<=(?=a))"),
        (Ere, r"[:alpha:] [a-é] a{} (a)|\1 [a-c-e]"),
        (Bre, r"a\{1 a\)"),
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
