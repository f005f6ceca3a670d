//! The literals, calls and names of each language.

use rijk::Call;
use rijk_sources::{Found, scan};

use crate::{found, language};

/// As `pattern /flags call`, or `?` if it is unread.
fn brief(found: &Found) -> String {
    let call = found.call().map_or("", Call::name);
    found
        .constant
        .as_ref()
        .map_or("?".to_owned(), |own| format!("{} /{} {call}", own.text, own.flags).trim_end().to_owned())
}

#[track_caller]
fn assert_finds(extension: &str, rows: &[(&str, &[&str])]) {
    for (code, expected) in rows {
        assert_eq!(found(extension, code).iter().map(brief).collect::<Vec<_>>(), *expected, "{code}");
    }
}

#[test]
fn python() {
    assert_finds(
        "py",
        &[
            (r"re.match(r'\d' '\\w', s, re.I | re. S)", &[r"\d\w /is start"]),
            ("import re as r\nr.sub('a', 'b', s, 1, r.M)", &["a /m all"]),
            ("from re import fullmatch as whole, X\nwhole(flags=X, pattern='a', string=s)", &["a /x whole"]),
            ("A = 'a'\nB = re.compile(f'{A}{{2}}' + A)\nB.search(s)", &["a{2}a / search"]),
            ("A = re.compile \\\n ('a')\nre.compile(A.pattern + 'b')", &["a /", "ab /"]),
            ("class K:\n  R = re.compile('a')\n  def f(self): self.R.match(s)\nK.R.search(s)", &["a /"]),
            (r"re.compile(rb'\w')", &[r"\w /"]),
            ("re.compile('''a\r\nb''')", &["a\nb /"]),
            ("import regex as re\nre.compile('a')", &[]),
            ("# re.compile('a')\ns = \"re.compile('a')\"\ncore.compile('a')", &[]),
        ],
    );
}

#[test]
fn what_is_built_at_run_time_is_never_guessed() {
    for (extension, code) in [
        ("py", "A = 'a'\nA = 'b'\nre.compile(A)"),
        ("py", "A = 'a'\nA += 'b'\nre.compile(A)"),
        ("py", "A = 'a'\ndef f(A):\n    re.compile(A)"),
        ("py", "A = 'a'\ndef f():\n    global A\n    A = 'b'\nre.compile(A)"),
        ("py", "A = 'a'\nre.compile(f'{A!r}')"),
        ("py", "A = B\nB = A\nre.compile(A)"),
        ("py", "re.compile('a%s' % b)"),
        ("py", "re.compile('a', flags)"),
        ("py", "re.compile(b'(?iL)a')"),
        ("py", "re.compile('a', *rest)"),
        ("py", "re.sub('a', b, c, **options)"),
        ("js", "let a = 'a'; a += 'b'; new RegExp(a)"),
        ("js", "const a = 'a'; function f({ a }) { return new RegExp(a) }"),
        ("js", "new RegExp(`a${b}`)"),
        ("java", "class A { Pattern p = Pattern.compile(\"a\" + ('b' + 'c')); }"),
        ("java", "class A { Pattern p = Pattern.compile(\"a\", Pattern.LITERAL); }"),
        ("go", "package a\nconst a = \"a\"\nfunc f(a string) { regexp.MustCompile(a) }"),
        ("rs", "fn f() { RegexBuilder::new(\"a\").case_insensitive(on).build(); }"),
        ("rb", "a = 'a'\na << 'b'\n/#{a}/"),
        ("php", "<?php preg_match(\"/$a/\", $s);"),
        ("php", "<?php $a = '/a/'; function f() { preg_match($a, $s); }"),
        ("go", "package a\nvar r = regexp.MustCompilePOSIX(`a`)"),
        ("cs", "class A { Regex r = new Regex(\"a\", RegexOptions.RightToLeft); }"),
    ] {
        assert_finds(extension, &[(code, &["?"])]);
    }
}

#[test]
fn javascript_and_typescript() {
    for extension in ["js", "ts", "tsx"] {
        assert_finds(
            extension,
            &[
                (r"/[/]\//i.test(s); a / b / c", &[r"[/]\/ /i search"]),
                (r"s.replace(/a/g, ''); s.split(/b/)", &["a /g all", "b / all"]),
                (
                    r"const a = /\d/; new RegExp(`^${a.source}\\w` + String.raw`\s`, 'u')",
                    &[r"\d /", r"^\d\w\s /u"],
                ),
                (r"RegExp(/a/.source + 'b')", &["ab /"]),
                ("// /a/\nconst s = '/a/'", &[]),
            ],
        );
    }
    assert_finds(
        "ts",
        &[("const a = 'a' as const; const r: RegExp = new RegExp(a); r.exec(s)", &["a / search"])],
    );
}

#[test]
fn java() {
    let class = |body: &str| format!("import java.util.regex.*; class A {{ {body} }}");
    assert_finds(
        "java",
        &[
            (
                &class(
                    r#"static final String D = "\\d"; Pattern p = Pattern.compile(D + '+', Pattern.DOTALL);"#,
                ),
                &[r"\d+ /s"],
            ),
            (
                &class(r#"Pattern p = Pattern.compile("a"); boolean f() { return p.matcher(s).matches(); }"#),
                &["a / whole"],
            ),
            (
                &class(r#"void f() { s.split("a"); s.replaceFirst("b", ""); s.replace("c", ""); }"#),
                &["a / all", "b / search"],
            ),
            (
                &class(
                    r#"void f(Matcher m, Glob g) { m.replaceAll("*"); p.matcher(s).replaceAll("*"); g.matches("*"); }"#,
                ),
                &[],
            ),
            (r#"import com.other.Pattern; class A { Pattern p = Pattern.compile("a"); }"#, &[]),
        ],
    );
}

#[test]
fn go() {
    assert_finds(
        "go",
        &[
            (
                "package a\nconst d = `\\d`\nvar r = regexp.MustCompile(d + \"\\\\w\")\nvar x = r.FindAllString(s, -1)",
                &[r"\d\w / all"],
            ),
            ("package a\nimport re \"regexp\"\nfunc f() { re.MatchString(\"a\", s) }", &["a / search"]),
        ],
    );
}

#[test]
fn rust() {
    assert_finds(
        "rs",
        &[
            (
                r##"const A: &str = r#"\d""#; fn f() { Regex::new(A).unwrap().is_match(s); }"##,
                &[r#"\d" / search"#],
            ),
            (
                r#"fn f() { regex::RegexBuilder::new("a").case_insensitive(true).size_limit(9).build(); }"#,
                &["a /i"],
            ),
            (
                r#"lazy_static! { static ref R: Regex = Regex::new(concat!("a", r"\d")).unwrap(); }"#,
                &[r"a\d /"],
            ),
            (r#"use regex::Regex as R; fn f() { R::new("a"); }"#, &["a /"]),
            (r#"use fancy_regex::Regex; fn f() { Regex::new("a"); onig::Regex::new("a"); }"#, &[]),
        ],
    );
}

#[test]
fn ruby() {
    assert_finds(
        "rb",
        &[
            (r"s.gsub(%r{a/b}i, ''); s =~ /\d/o", &["a/b /i all", r"\d / search"]),
            ("A = /a/i\nB = /#{A}b/", &["a /i", "(?i-mx:a)b /"]),
            (r#"Regexp.new('\d' + "\\w", Regexp::MULTILINE)"#, &[r"\d\w /m"]),
        ],
    );
}

#[test]
fn php() {
    assert_finds(
        "php",
        &[
            (
                r#"<?php preg_match('~\d~' . "iu", $s); preg_split('{a{2}}u', $s);"#,
                &[r"\d /iu search", "a{2} /u all"],
            ),
            (
                "<?php class A { const P = '/a/u'; function f() { preg_replace(self::P, '', $s); } }",
                &["a /u all"],
            ),
        ],
    );
}

#[test]
fn csharp() {
    let class = |body: &str| format!("class A {{ {body} }}");
    assert_finds(
        "cs",
        &[
            (
                &class(r#"Regex r = new(@"\d""", RegexOptions.IgnoreCase | RegexOptions.Compiled);"#),
                &[r#"\d" /i"#],
            ),
            (
                &class(r#"const string D = "\\d"; bool b = Regex.IsMatch(s, $@"{D}{{2}}");"#),
                &[r"\d{2} / search"],
            ),
            (&class(r#"[GeneratedRegex("a", RegexOptions.Multiline)] partial Regex R();"#), &["a /m"]),
        ],
    );
}

#[test]
fn a_project_names_its_own_functions() {
    let wrappers = ["rule".parse().unwrap(), "lexer.add:2".parse().unwrap()];
    let found =
        scan("rule('a')\nlexer.add('name', 'b')\nother.add('c', 'd')", language("py"), &wrappers).found;
    assert_eq!(found.iter().map(brief).collect::<Vec<_>>(), ["a /", "b /"]);
}

#[test]
fn a_broken_file_is_read_as_far_as_it_can_be() {
    let scan = scan("re.compile('a')\ndef (:\n", language("py"), &[]);
    assert!(scan.has_syntax_errors);
    assert_eq!(brief(&scan.found[0]), "a /");
}

#[test]
fn only_a_comment_silences() {
    let code = "re.compile('a')  # rijk: ignore\nre.compile('rijk: ignore')";
    assert_eq!(found("py", code).iter().map(|found| found.is_silenced).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_start_in_the_middle_of_a_text_is_noticed() {
    for (extension, plain, with_offset) in [
        (
            "py",
            "R = re.compile('a')\nR.search(s)\nre.search(R, s)",
            "R = re.compile('a')\nR.search(s, pos=1)",
        ),
        ("js", "const r = /a/g; s.lastIndexOf(r)", "const r = /a/g; r.lastIndex = 1"),
        ("rb", "s.index(/a/)", "s.index(/a/, 1)"),
        ("php", "<?php preg_match('/a/', $s, $m, 0);", "<?php preg_match('/a/', $s, $m, 0, 1);"),
        (
            "cs",
            "class A { bool b = Regex.IsMatch(s, \"a\"); }",
            "class A { bool b = new Regex(\"a\").IsMatch(s, 1); }",
        ),
        (
            "java",
            "class A { boolean b = Pattern.compile(\"a\").matcher(s).find(); }",
            "class A { boolean b = Pattern.compile(\"a\").matcher(s).find(1); }",
        ),
    ] {
        assert_eq!(
            [plain, with_offset].map(|code| found(extension, code)[0].has_offset),
            [false, true],
            "{plain}"
        );
    }
}
