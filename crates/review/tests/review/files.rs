//! Which files are read, and `patterns`.

use serde_json::json;

use crate::{new_shell, objects};

#[test]
fn patterns_are_listed_with_their_place_flags_and_call() {
    let shell =
        new_shell().with("src/a.py", "\u{FEFF}import re\nx = re.match('a', s, re.I)\nre.compile(y)\n");
    let expected = json!({ "file": "src/a.py", "line": 2, "pattern": "a", "syntax": "python", "flags": "i", "call": "start", "name": "x" });
    assert_eq!(objects(&shell, "rijk patterns --json ."), [expected]);
    shell.expect("rijk patterns src", 0, "1 pattern in 1 file, 1 more built at run time");
    shell.expect("rijk patterns --unread src", 0, "src/a.py:3  y  (it is built at run time)");
}

#[test]
fn an_odd_file_is_named_and_does_not_stop_the_run() {
    let shell = new_shell()
        .with("binary.js", "/a/\0")
        .with("latin.py", b"re.compile('\xE9')")
        .with("long.js", "f(/a/);".repeat(999))
        .with("broken.py", "re.compile('a')\ndef (:\n")
        .with("deep.js", format!("RegExp({}'a'{})", "(\n".repeat(20_000), ")".repeat(20_000)));
    for part in [
        "binary.js: skipped, as it is binary",
        "not UTF-8",
        "minified",
        "broken.py: read in part",
        "1 pattern in 2 files",
        "3 files skipped",
    ] {
        shell.expect("rijk check .", 0, part);
    }
}

#[test]
fn a_tree_is_walked_as_git_does() {
    let shell =
        new_shell().with(".gitignore", "built/").with("built/a.js", "/a/").with(".hidden/b.js", "/b/");
    assert_eq!(shell.run("git init -q && rijk patterns .").out, ".hidden/b.js:1  b\n");
    shell.expect("rijk patterns built/a.js", 0, "1 pattern");
}

#[test]
fn a_path_without_a_source_file_is_an_error() {
    let shell = new_shell().with("docs/a.txt", "").with("a.js", "");
    for command in ["patterns a.js", "check a.js", "review ."] {
        shell.expect(&format!("rijk {command} docs"), 2, "docs has no source file");
        shell.expect(&format!("rijk {command} missing"), 2, "missing: No such file");
    }
}
