//! The binary, as a shell uses it.
#![cfg(unix)]

mod batch;
mod bench;
mod calls;
mod commands;
mod diagnostics;
mod docs;
mod grade;
mod groups;
mod other_tools;
mod robustness;
mod text;
mod versions;

use rijk_testing::Shell;

fn new_shell() -> Shell {
    Shell::new(env!("CARGO_BIN_EXE_rijk"))
}
