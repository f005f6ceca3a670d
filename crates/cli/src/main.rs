//! The program `rijk`.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(rijk_cli::run(std::env::args_os().collect()))
}
