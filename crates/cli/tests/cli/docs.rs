//! Runs every `$` line of the `console` blocks in the README and docs/, beside the files of
//! docs/samples, and compares the output. `RIJK_UPDATE_DOCS=1` writes the output instead.

use std::path::Path;

use crate::Shell;

fn refreshed(page: &str, shell: &Shell) -> String {
    let mut text = String::new();
    let mut in_console = false;
    for line in page.lines() {
        let is_fence = line == if in_console { "```" } else { "```console" };
        in_console ^= is_fence;
        if let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) {
            let outcome = shell.run(&format!("exec 2>&1; {command}"));
            let status = if outcome.status == 0 {
                String::new()
            } else {
                format!("(exit status {})\n", outcome.status)
            };
            text += &format!("{line}\n{}{status}", without_times(&outcome.out));
        } else if is_fence || !in_console {
            text += &format!("{line}\n");
        }
    }
    text
}

fn without_times(output: &str) -> String {
    let hide = |line: &str| {
        line.split_once("\"micros\":")
            .map_or(format!("{line}\n"), |(before, _)| format!("{before}\"micros\":…}}\n"))
    };
    output.lines().map(hide).collect()
}

#[test]
fn the_manual_shows_what_the_commands_print() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let files = |folder: &str| root.join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    for page in files("docs")
        .filter(|path| path.extension().is_some_and(|e| e == "md"))
        .chain([root.join("README.md")])
    {
        let copy = |shell: Shell, sample: std::path::PathBuf| {
            shell.with(sample.file_name().unwrap().to_str().unwrap(), std::fs::read(&sample).unwrap())
        };
        let old = std::fs::read_to_string(&page).unwrap();
        let new = refreshed(&old, &files("docs/samples").fold(Shell::new(), copy));
        if std::env::var_os("RIJK_UPDATE_DOCS").is_some() {
            std::fs::write(&page, new).unwrap();
        } else {
            let difference = old.lines().zip(new.lines()).find(|(old, new)| old != new);
            assert!(old == new, "{} is stale: {difference:?}", page.display());
        }
    }
}

#[test]
fn the_manual_shows_the_pictures_that_rijk_draws() {
    let pictures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/pictures");
    for (name, command) in [("dfa.svg", "dfa"), ("nfa.svg", "nfa")] {
        let drawn = Shell::new().run(&format!("rijk {command} '(a|b)*abb' --to svg --no-graphviz")).out;
        if std::env::var_os("RIJK_UPDATE_DOCS").is_some() {
            std::fs::write(pictures.join(name), &drawn).unwrap();
        }
        assert!(std::fs::read_to_string(pictures.join(name)).unwrap() == drawn, "{name} is stale");
    }
}
