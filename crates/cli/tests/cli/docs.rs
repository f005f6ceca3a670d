//! The examples and pictures of the README and docs/.

use std::path::Path;

use rijk_testing::check_page;

use crate::new_shell;

/// The page on source files is checked with `rijk-review`.
#[test]
fn the_manual_shows_what_the_commands_print() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let files = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages =
        files.filter(|path| path.extension().is_some_and(|e| e == "md") && !path.ends_with("review.md"));
    for page in pages.chain([root.join("README.md")]) {
        check_page(&page, new_shell());
    }
}

#[test]
fn the_manual_shows_the_pictures_that_rijk_draws() {
    let pictures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/pictures");
    for (name, command) in [("dfa.svg", "dfa"), ("nfa.svg", "nfa")] {
        let drawn = new_shell().run(&format!("rijk {command} '(a|b)*abb' --to svg --no-graphviz")).out;
        if std::env::var_os("RIJK_UPDATE_DOCS").is_some() {
            std::fs::write(pictures.join(name), &drawn).unwrap();
        }
        assert!(std::fs::read_to_string(pictures.join(name)).unwrap() == drawn, "{name} is stale");
    }
}
