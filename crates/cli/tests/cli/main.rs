//! The binary, as a shell uses it.
#![cfg(unix)]

mod batch;
mod calls;
mod commands;
mod diagnostics;
mod docs;
mod groups;
mod other_tools;
mod robustness;
mod text;

use std::path::Path;
use std::process::Command;

/// An empty folder to run scripts in, with `rijk` on the `PATH`.
struct Shell(tempfile::TempDir);

#[derive(Debug)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Shell {
    fn new() -> Shell {
        Shell(tempfile::tempdir().unwrap())
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Shell {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    fn run(&self, script: &str) -> Outcome {
        let folder = Path::new(env!("CARGO_BIN_EXE_rijk")).parent().unwrap();
        let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap_or_default());
        let done = Command::new("sh")
            .args(["-c", script])
            .env("PATH", path)
            .current_dir(self.0.path())
            .output()
            .unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome { status: done.status.code().unwrap_or(-1), out: text(&done.stdout), err: text(&done.stderr) }
    }

    /// Runs a script that must end with `status`, and say `part` on either stream.
    #[track_caller]
    fn expect(&self, script: &str, status: i32, part: &str) {
        let outcome = self.run(script);
        assert!(
            outcome.status == status && (outcome.out.contains(part) || outcome.err.contains(part)),
            "{script}\n{outcome:?}"
        );
    }
}
