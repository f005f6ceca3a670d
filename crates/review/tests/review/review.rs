//! `review`.

use rijk_testing::Shell;

use crate::{new_shell, objects};

fn versions(old: &str, new: &str) -> Shell {
    let code = |pattern| format!("const r = {pattern};\nr.exec(s);\n");
    new_shell().with("old/a.js", code(old)).with("new/a.js", code(new))
}

#[test]
fn each_kind_of_change_has_its_words_and_fails_as_asked() {
    for (old, new, words, failures) in [
        ("/aa*/", "/a+/", "same matches and groups", ""),
        ("/(a)b/", "/a(b)/", "group 1 was", "groups"),
        ("/(?<n>a)/", "/(?<m>a)/", "group 1 is no longer named n", "groups"),
        ("/(a)/", "/(?<m>a)/", "same matches and groups", ""),
        ("/a/g", "/a/", "the call was all, and is now search", "undecided"),
        ("/a+/", "/a/", "same strings, but", "groups spans"),
        ("/^a$/", "/^a?$/", "now takes \"\"", "groups spans strings"),
        ("/[ab]/", "/a/", "no longer takes \"b\"", "groups spans strings"),
        ("/a/", "/b/", "takes more strings, and fewer", "groups spans strings"),
        ("/a/", "/a/i", "(flags: i)", "groups spans strings"),
        ("/a/", "/a(/", "rejects the new pattern", "groups spans strings"),
        ("/^a+$/", "/^(?:a+)+$/", "from linear time to exponential time", "slower"),
        ("/^(?:a+)+$/", "/^a+$/", "no longer exponential", ""),
        ("/a/", "RegExp('a' + b)", "built at run time", "undecided"),
        (r"/^(\w+) \1$/", r"/^(\w\w*) \1$/", "undecided", "undecided"),
    ] {
        let shell = versions(old, new);
        shell.expect("rijk review old new", i32::from(!failures.is_empty()), words);
        for failure in ["groups", "spans", "strings", "slower", "undecided", "never"] {
            shell.expect(
                &format!("rijk review old/a.js new/a.js --fail-on {failure}"),
                failures.contains(failure).into(),
                "",
            );
        }
    }
}

#[test]
fn an_edit_around_a_pattern_is_never_clean() {
    for (old, new, words) in [
        ("re.fullmatch('a', s)", "re.match('a', s)", "now takes \"aa\""),
        ("re.match(' +$', s)", "re.search(' +$', s)", "slower: from linear time"),
        (
            "W = 'a'\nre.compile('^%s' % W)",
            "W = 'b\\n'\nre.compile('^%s' % W)",
            "a definition that goes into it",
        ),
        ("re.compile('a').match(s, 1)", "re.compile('^a').match(s, 1)", "in the middle"),
    ] {
        new_shell().with("old.py", old).with("new.py", new).expect("rijk review old.py new.py", 1, words);
    }
}

#[test]
fn json_has_what_is_kept_and_a_witness() {
    let [edit] = &objects(&versions("/a+/", "/a/"), "rijk review old new --to json")[..] else {
        panic!("one edit")
    };
    let fields = ["file", "line", "old", "new", "keeps", "witness"].map(|key| edit[key].to_string());
    assert_eq!(fields.join(" "), r#""new/a.js" 1 "a+" "a" "strings" "aa""#);
}

#[test]
fn a_file_that_cannot_be_read_any_more_is_undecided() {
    let shell = versions("/a/", "/b/").with("new/a.js", b"const r = /b/; // \xE9");
    shell.expect("rijk review old new", 1, "new/a.js: skipped, as it is not UTF-8");
}

const COMMIT: &str = "git add -A && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm step";

#[test]
fn git_gives_the_edits_of_a_branch_through_a_renamed_file() {
    let shell = new_shell().with("a.js", "const r = /first/;\n").with("b.js", "f(/x/)");
    shell.expect(&format!("git init -q -b main && rijk review --git HEAD && {COMMIT} && git branch topic && echo 'f(/y/)' > b.js && {COMMIT}"),
        0,
        "",
    );
    shell.expect("git checkout -q topic && rijk review --git main", 0, "0 source files changed");
    shell.expect(
        &format!("mkdir src && git mv a.js src/c.js && {COMMIT} && rijk review --git main"),
        0,
        "0 patterns edited",
    );
    let shell = shell.with("src/c.js", "const r = /firsts?/;\n");
    shell.expect("cd src && rijk review --git main", 1, "src/c.js:1  same strings");
    shell.expect("rijk review --git main~1 main", 1, "b.js:1  takes more strings, and fewer");
    shell.expect("rijk review --git nowhere", 2, "nowhere is no commit");
}

#[test]
fn git_needs_a_repository() {
    new_shell().expect(
        "GIT_CEILING_DIRECTORIES=$(dirname \"$PWD\") LC_ALL=C rijk review --git main",
        2,
        "not a git repository",
    );
}
