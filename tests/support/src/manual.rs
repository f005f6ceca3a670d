//! Runs every `$` line of the `console` blocks of a page, beside the files of docs/samples, and compares the output.
//! `RIJK_UPDATE_DOCS=1` writes the output instead.

use std::path::{Path, PathBuf};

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

pub fn check_page(page: &Path, shell: Shell) {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/samples").read_dir().unwrap();
    let copy = |shell: Shell, sample: PathBuf| {
        shell.with(sample.file_name().unwrap().to_str().unwrap(), std::fs::read(&sample).unwrap())
    };
    let old = std::fs::read_to_string(page).unwrap();
    let new = refreshed(&old, &samples.map(|entry| entry.unwrap().path()).fold(shell, copy));
    if std::env::var_os("RIJK_UPDATE_DOCS").is_some() {
        std::fs::write(page, new).unwrap();
    } else {
        let difference = old.lines().zip(new.lines()).find(|(old, new)| old != new);
        assert!(old == new, "{} is stale: {difference:?}", page.display());
    }
}
