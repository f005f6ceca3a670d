//! Patterns as people paste them: source literals, flags, and the warnings about both.

use rijk::Syntax::{Bre, Dotnet, Ere, Go, Java, Js, JsU, Pcre, Python, Ruby, Rust, Textbook};
use rijk::{ErrorKind, Pattern, stage};
use rijk_testing::{assert_equivalent, compile, limits};

#[test]
fn a_literal_is_read_as_its_language_reads_it() {
    for (syntax, literal, in_rust) in [
        (Js, r"/a[/]\/b/gi;", "[aA]//[bB]"),
        (Js, r"/\u{61}/u", "a"),
        (Js, r#"'\\d' + "\x2e\ud83d\ude00""#, r"[0-9][^\n\r\u2028\u2029\x{10000}-\x{10FFFF}]😀"),
        (Js, r"String.raw`a\.`", r"a\."),
        (Pcre, r"~a b$\n?~xD", "ab"),
        (Pcre, r"qr{a{2}}i", "[aA]{2}"),
        (Pcre, r"'#\\d\'#u'", r"\d'"),
        (Pcre, r#""[ab]""#, "[ab]"),
        (Python, r#"r'\'' "\d\\." R"""a"b""""#, r#"'\d\.a"b"#),
        (Java, r#""\\.\t\101""#, r"\.\tA"),
        (Dotnet, r#"@"""\.+""""#, r#""\.+""#),
        (Bre, r"'a'\''b'", "a'b"),
        (Go, r"`\.`", r"\."),
        (Ruby, r"%r{a/{2}.}m", "(?s)a//."),
        (Rust, r##"r#""\d"#"##, r#""\d"#),
        (Rust, "\"a\\\n   \\u{62}\"", "ab"),
        (Ere, r#""\\.\$""#, r"\."),
        (Ere, r"$'a\t\x41\cB'", r"a\tA\x02"),
        (Js, r#""\477" /* c */ + "\ud83d" + '\u{de00}'"#, "'7😀"),
        (Java, r#""\477\uu0041\u005c\u005c.""#, r"'7A\."),
        (Java, "\"\"\"\r\n    a \r\n     b\\\n    c\"\"\"", "a\n bc"),
        (Dotnet, "\"\"\"\"\n  a\"\"\"\r\n   b\n  \"\"\"\"", "a\"\"\"\r\n b"),
        (Python, "'''a\r\nb''' # c\n 'c'", "a\nbc"),
        (Python, r#""\ud83d\ude00|a""#, "a"),
        (Go, "`a\r\n` + \"\\303\\251\"", "a\né"),
        (Rust, "r####\"a\"###\"####", "a\"###"),
        (Rust, r#""\u{1_F600}""#, "😀"),
        (Ruby, r#""\cA\u{61 62}""#, r"\x01ab"),
        (Ruby, r"%q((a)\(b\))", "ab"),
        (Ruby, "%r-[a\\-z]\\\n-", "[a-z]"),
        (Ruby, r"/\u{61 62}+/", "ab+"),
        (Ruby, r"%r-\C-b-", r"\x02"),
        (Pcre, r"qr|a\|b|", "a|b"),
        (Pcre, "':a:i'", "[aA]"),
        (Pcre, "\" &a&x\\n\"", "a"),
    ] {
        let verdict = rijk::equivalent(Pattern::new(literal).syntax(syntax).literal(true), in_rust).unwrap();
        assert_eq!(verdict.witness(), None, "{syntax} {literal}");
    }
}

#[test]
fn an_error_in_a_literal_points_into_the_source() {
    for (syntax, literal, kind, at) in [
        (Java, r#""\\d\\d)""#, ErrorKind::Syntax, 7),
        (Java, r#""a\d""#, ErrorKind::Syntax, 2),
        (Js, "/a/ b", ErrorKind::Syntax, 4),
        (Js, "/a", ErrorKind::Syntax, 0),
        (Js, "`a${b}`", ErrorKind::Unsupported, 2),
        (Pcre, r"'/\\d)/'", ErrorKind::Syntax, 5),
        (Python, "f'{a}'", ErrorKind::Unsupported, 0),
        (Pcre, "qr/a$b/", ErrorKind::Unsupported, 4),
        (Ruby, "/a#{b}/", ErrorKind::Unsupported, 2),
        (Ruby, "/[!@#$&]/", ErrorKind::Unsupported, 4),
        (Ruby, "/#@_x/", ErrorKind::Unsupported, 1),
        (Pcre, "qr/a@example/", ErrorKind::Unsupported, 4),
        (Pcre, "qr/$1/", ErrorKind::Unsupported, 3),
        (Pcre, r"qr/\Ua/", ErrorKind::Unsupported, 3),
        (Ere, r#""[$#]""#, ErrorKind::Unsupported, 2),
        (Python, "b'a' 'b'", ErrorKind::Syntax, 5),
    ] {
        let error = stage::parse(Pattern::new(literal).syntax(syntax).literal(true), &limits()).unwrap_err();
        assert_eq!((error.kind(), error.span().unwrap().start), (kind, at), "{syntax} {literal}");
    }
}

#[test]
fn flags_are_those_of_the_engine() {
    for (syntax, flags, text, in_rust) in [
        (Rust, "isx", "a .", "(?is)a."),
        (Python, "a", r"\w", "[[:word:]]"),
        (Java, "U", r"\d", r"\d"),
        (Ruby, "m", ".", "(?s)."),
        (Bre, "i", "a", "[aA]"),
    ] {
        assert_equivalent(Pattern::new(text).syntax(syntax).flags(flags), in_rust);
    }
    assert_equivalent(Pattern::new("a").syntax(Js).flags("y").search(true), "(?s)a.*");
    assert_eq!(Pattern::new("/a/u").syntax(Js).literal(true).effective_syntax(), Ok(JsU));
    let error = stage::parse(Pattern::new("a").syntax(Go).flags("x"), &limits()).unwrap_err();
    assert_eq!(error.to_string(), "go has no flag 'x'; its flags are i, m, s, U");
}

fn warnings(pattern: Pattern) -> String {
    pattern
        .warnings(&compile(pattern))
        .join("\n")
        .replace(" and the option ", " --")
        .replace("the option ", "--")
        .replace(" = ", " ")
}

#[test]
fn a_warning_names_its_remedy() {
    for (syntax, text, remedy) in [
        (Rust, "/^a+$/", "--literal --syntax js"),
        (Js, "/abc/i", "--literal"),
        (Pcre, "#a+#i", "--literal"),
        (Python, r#"r"\d+""#, "--literal"),
        (Java, r"\\d+", "halve them"),
        (Rust, "a$b", "matches nothing"),
        (Rust, r"\<\/a\>", "word boundaries"),
        (Rust, "(?<=a)b", "--search"),
        (Rust, "a*+", "--syntax pcre"),
        (Js, r"\p{Lu}", "--flags u"),
        (Js, r"\Aa", "--syntax python"),
        (Python, "[[:digit:]]", "--syntax pcre"),
        (Python, "[a&&[b]]", "--syntax java"),
        (Rust, "(?x)a* +", "--syntax pcre"),
        (Go, "a{,2}", "{0,2}"),
        (Ere, r"\d", "--syntax"),
        (Ere, "(?i)a", "--syntax pcre"),
        (Bre, "[0-9]+", "--syntax ere"),
        (Java, r"\\bfoo\\b", "halve them"),
        (Java, r"\\[(.*)\\]", "halve them"),
        (Java, "[a-z-[aeiou]]", "--syntax dotnet"),
        (Js, "😀+", "--flags u"),
        (Js, r"\x{41}", "--flags u"),
        (Ruby, r"\pL", "braces"),
        (Ruby, r"%r{\d}", "--literal"),
        (Ere, r"a\|b", "--syntax bre"),
        (Rust, "[:alpha:]", "[[:alpha:]]"),
        (Textbook, "a+$", "λ"),
        (Textbook, "Σ*a", "`Σ` has no special meaning"),
        (Textbook, "(a U b)*", "`U` has no special meaning"),
        (Textbook, "[0-9]*", "(a+b)"),
        (Java, "a*+a", "never gives back"),
    ] {
        let said = warnings(Pattern::new(text).syntax(syntax));
        assert!(said.contains(remedy), "{syntax} {text}: {said}");
    }
    assert!(warnings(Pattern::new(r"'(a)\1'").syntax(Python).literal(true)).contains("two backslashes"));
    assert!(warnings(Pattern::new(r#""\d""#).syntax(Js).literal(true)).contains("two backslashes"));
}

#[test]
fn sound_patterns_get_no_warning() {
    for text in [
        r"/users/\d+",
        "/users/",
        r"/a/\w+/",
        r#""(\\.|[^"\\])*""#,
        r"C:\\Windows\\system32",
        r"/\*.*\*/",
        "#[a-f]+#",
    ] {
        for syntax in [Rust, Python, Pcre, Js, Java] {
            assert_eq!(warnings(Pattern::new(text).syntax(syntax)), "", "{syntax} {text}");
        }
    }
}

#[test]
fn a_syntax_error_names_the_syntaxes_that_take_the_pattern() {
    let advice =
        |text| stage::parse(text, &limits()).unwrap_err().to_string().lines().nth(3).map(str::to_owned);
    assert_eq!(
        advice(r"a\R\h\K").as_deref(),
        Some("the option syntax = pcre or the option syntax = ruby would take this pattern")
    );
    assert_eq!(advice("a("), None);
}
