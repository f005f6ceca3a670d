//! The program, as a shell uses it.
#![cfg(unix)]

mod check;
mod files;
mod reports;
mod review;

use std::path::Path;

use rijk_testing::{Shell, check_page};
use serde_json::Value;

fn new_shell() -> Shell {
    Shell::new(env!("CARGO_BIN_EXE_rijk-review"))
}

fn objects(shell: &Shell, script: &str) -> Vec<Value> {
    shell.run(script).out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_manual_shows_what_the_commands_print() {
    check_page(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/review.md"), new_shell());
}
