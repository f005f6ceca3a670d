//! Generated code is compiled with warnings denied, and must do what the library does.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rijk::Pattern;
use rijk_codegen::Target;
use rijk_matcher::{Matcher, Scanner};
use rijk_testing::{Expression, cases, limits};

/// Each of these would break out of a comment, a string or an identifier if it were copied as it is.
const AWKWARD: [(&str, &str); 8] = [
    ("Self", "x\nint y = /* \\*/"),
    ("self", r"y\??/|\\"),
    ("\"; int z; \\", "\u{202E}z\r"),
    ("9 lives??/", "@ROWS@"),
    ("größe", r"\w+"),
    ("a-b", "(?s)."),
    ("a_b", "never[a&&b]"),
    ("", ""),
];

struct Case {
    rules: Vec<(String, String)>,
    is_search: bool,
    is_in_context: bool,
}

fn draw<T>(strategy: impl Strategy<Value = T>, count: usize) -> Vec<T> {
    let mut runner = TestRunner::new(cases(1));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

fn all_cases() -> Vec<Case> {
    let random =
        draw(prop::collection::vec(Expression::arbitrary(true).prop_map(|rule| rule.text()), 1..4), 24);
    let written: [&[&str]; 9] = [
        &["a*"],
        &["a", "b", "(ab)*c", "(ba)*d", "(aba)*e"],
        &[
            "abc|ab|cab",
            "[a-c][a-c0-9]*",
            r#""([^"\\]|\\.)*""#,
            r"/\*([^*]|\*+[^*/])*\*+/",
            r"[0-9]+(\.[0-9]+)?",
            "(?s).",
        ],
        &["é+", "[^é]"],
        &[r"[\x00-\x7F]+", "(?s)."],
        &[r"[\x00-\x7F]*é", "[a-c]+", " "],
        &["[acegikmoqs]+", "b*"],
        &["[a&&b]", ""],
        &["(?s).*"],
    ];
    let with_catch_all = random.into_iter().map(|rules| [rules, vec!["(?s).".to_owned()]].concat());
    let numbered = |rules: Vec<String>| {
        rules.into_iter().enumerate().map(|(index, rule)| (format!("r{}", index % 3), rule)).collect()
    };
    let lists = with_catch_all
        .chain(written.map(|rules| rules.iter().map(|&rule| rule.to_owned()).collect()))
        .map(numbered);
    let awkward = AWKWARD.map(|(name, rule)| (name.to_owned(), rule.to_owned())).to_vec();
    let in_context: [&[&str]; 5] = [
        &[r"/\*(?s:.)*?\*/", r"[0-9]+\.(?!\.)[0-9]*", "[0-9]+", "[a-c]+", "(?s)."],
        &[r"\bab\b", "(?<=b)a+", "^a", "c$", "(?s)."],
        &["a(?=a*b)", "a*c", "a(?!é)", "b|ba", "(?s)."],
        &[r"\Aa+"],
        &["a+?", "(ab)*c", "b"],
    ];
    let in_context = in_context.map(|rules| numbered(rules.iter().map(|&rule| rule.to_owned()).collect()));
    let cases = lists.chain([awkward]).enumerate().map(|(index, rules)| Case {
        rules,
        is_search: index % 2 == 1,
        is_in_context: index < 24 && index % 3 == 0,
    });
    cases.chain(in_context.map(|rules| Case { rules, is_search: false, is_in_context: true })).collect()
}

/// No text has a zero byte, which separates them in the file.
fn texts() -> Vec<Vec<u8>> {
    let texts = draw(
        r#"[abc]{0,9}|(a{1,25}[bc]?){2}|(ab){20}[cde]?|([abc0-9.]{1,11}|é|€|"|\\|/\*|\*/| ){1,12}"#,
        150,
    );
    texts.into_iter().map(String::into_bytes).chain([b"ab\xFFab".to_vec(), b"\"a\xC3".to_vec()]).collect()
}

impl Case {
    fn pattern(&self) -> Pattern<'_> {
        Pattern::new(&self.rules[0].1).search(self.is_search)
    }

    fn files(&self, target: Target) -> [String; 2] {
        let rules = self.rules.iter().map(|(name, rule)| (name, rule));
        let write = if self.is_in_context { Target::scanner_in_context } else { Target::scanner };
        [target.matcher(self.pattern(), &limits()).unwrap(), write(target, rules, &limits()).unwrap()]
    }

    fn expected(&self, texts: &[Vec<u8>]) -> String {
        let matcher = Matcher::new(self.pattern(), &limits()).unwrap();
        let build = if self.is_in_context { Scanner::in_context } else { Scanner::new };
        let scanner = build(self.rules.iter().map(|(_, rule)| rule), &limits()).unwrap();
        let mut output = String::new();
        for text in texts {
            write!(output, "{}", u8::from(matcher.is_match(text))).unwrap();
            for token in scanner.tokens(text) {
                match token {
                    Ok(token) => write!(output, " {}:{:?}", self.rules[token.rule].0, token.span).unwrap(),
                    Err(error) => write!(output, " !{}", error.offset).unwrap(),
                }
            }
            output.push('\n');
        }
        output
    }
}

fn run(folder: &Path, command: &str) -> String {
    let words: Vec<&str> = command.split(' ').collect();
    let program = words[0].strip_prefix("./").map_or(words[0].into(), |own| folder.join(own));
    let done = Command::new(program).args(&words[1..]).current_dir(folder).output().unwrap();
    assert!(
        done.status.success() && done.stderr.is_empty(),
        "{command}: {}",
        String::from_utf8_lossy(&done.stderr)
    );
    String::from_utf8(done.stdout).unwrap()
}

#[track_caller]
fn assert_same(output: &str, expected: &str) {
    assert_eq!(output.lines().zip(expected.lines()).find(|(own, other)| own != other), None);
    assert_eq!(output.len(), expected.len());
}

const RUST_CASE: &str = r#"
    for text in all.split(|&byte| byte == 0) {
        print!("{}", u8::from(matcher_N::is_match(text)));
        for token in scanner_N::scan(text) {
            match token {
                Ok(token) => print!(" {}:{:?}", token.rule.name(), token.start..token.end),
                Err(offset) => print!(" !{}", offset),
            }
        }
        println!();
    }"#;

#[test]
fn rust_does_what_the_library_does() {
    let folder = tempfile::tempdir().unwrap();
    let texts = texts();
    let cases = all_cases();
    let write = |name: &str, content: &[u8]| std::fs::write(folder.path().join(name), content).unwrap();
    let mut modules = String::new();
    let mut main = String::new();
    for (index, case) in cases.iter().enumerate() {
        for (kind, code) in ["matcher", "scanner"].into_iter().zip(case.files(Target::Rust)) {
            write(&format!("{kind}_{index}.rs"), code.as_bytes());
            writeln!(modules, "mod {kind}_{index};").unwrap();
        }
        main += &RUST_CASE.replace("_N", &format!("_{index}"));
    }
    write("texts", &texts.join(&0));
    write("unused.rs", format!("#![no_std]\n{modules}").as_bytes());
    write(
        "main.rs",
        format!("{modules}fn main() {{ let all = std::fs::read(\"texts\").unwrap(); {main} }}").as_bytes(),
    );
    run(folder.path(), "rustc --edition 2015 --crate-type lib --emit metadata -D warnings unused.rs");
    run(folder.path(), "rustc --edition 2024 -D warnings main.rs");
    assert_same(
        &run(folder.path(), "./main"),
        &cases.iter().map(|case| case.expected(&texts)).collect::<String>(),
    );
}

const C_MAIN: &str = r#"
#include <stdio.h>
#include <string.h>
#define SCANNER_HEADER
#define MATCHER_HEADER
#include "scanner.c"
#include "scanner.c"
#include "matcher.c"
int main(void) {
    static char all[1 << 16];
    size_t size = fread(all, 1, sizeof all - 1, fopen("texts", "rb"));
    for (char *text = all; text <= all + size; text += strlen(text) + 1) {
        struct scanner scanner;
        struct token token;
        int outcome;
        printf("%d", is_match((unsigned char *)text, strlen(text)));
        scanner_init(&scanner, (unsigned char *)text, strlen(text));
        while ((outcome = scanner_next(&scanner, &token)) > 0) printf(" %s:%zu..%zu", rule_name(token.rule), token.start, token.end);
        if (outcome < 0) printf(" !%zu", scanner.at);
        printf("\n");
    }
}"#;

#[test]
#[ignore = "needs compilers for C and C++"]
fn c_does_what_the_library_does() {
    const STRICT: &str = "-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror";
    let folder = tempfile::tempdir().unwrap();
    let texts = texts();
    let write = |name: &str, content: &[u8]| std::fs::write(folder.path().join(name), content).unwrap();
    write("texts", &texts.join(&0));
    write("main.c", C_MAIN.as_bytes());
    write("whole.c", ("#include \"scanner.c\"\n".repeat(2) + C_MAIN).as_bytes());
    let own_headers = run(folder.path(), "cc -print-file-name=include");
    for (index, case) in all_cases().into_iter().enumerate() {
        let vectors = ["-O2", "-O1 -U__SSE2__"][index % 2];
        let [matcher, scanner] = case.files(Target::C);
        write("matcher.c", matcher.as_bytes());
        write("scanner.c", scanner.as_bytes());
        run(folder.path(), &format!("c++ -x c++ -fsyntax-only {STRICT} matcher.c scanner.c"));
        run(
            folder.path(),
            &format!("cc -std=c99 {vectors} -c -Wmissing-prototypes {STRICT} matcher.c scanner.c"),
        );
        // Each way to build takes its turn.
        let builds = [
            "cc -std=c99 main.c matcher.o scanner.o",
            "c++ main.c matcher.o scanner.o",
            "c++ main.c matcher.c scanner.c",
            "cc -std=c99 -Og -Wall -Wextra -Werror whole.c matcher.o",
            "c++ -Og -Wall -Wextra -Werror whole.c matcher.o",
        ];
        run(folder.path(), &format!("{} -o main", builds[index % builds.len()]));
        run(
            folder.path(),
            &format!(
                "cc -c -ffreestanding -nostdinc -isystem {} {STRICT} matcher.c scanner.c",
                own_headers.trim()
            ),
        );
        assert_same(&run(folder.path(), "./main"), &case.expected(&texts));
    }
}

#[test]
fn a_dfa_past_the_limits_is_an_error() {
    let error = Target::C.matcher("[ab]*a[ab]{30}", &limits().max_states(1000)).unwrap_err();
    assert_eq!(error.kind(), rijk::ErrorKind::Limit(rijk::Limit::States));
}

#[test]
fn a_scanner_needs_a_rule_that_matches_something() {
    assert!(Target::C.scanner([("never", "[a&&b]")], &limits()).unwrap_err().to_string().contains("no rule"));
}
