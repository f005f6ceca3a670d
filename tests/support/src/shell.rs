//! A program, as a shell uses it.

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

/// An empty folder to run scripts in, with a program on the `PATH` as `rijk`.
pub struct Shell {
    folder: TempDir,
    programs: TempDir,
}

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Shell {
    pub fn new(program: &str) -> Shell {
        let [folder, programs] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        std::os::unix::fs::symlink(program, programs.path().join("rijk")).unwrap();
        Shell { folder, programs }
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Shell {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    pub fn run(&self, script: &str) -> Outcome {
        let path =
            format!("{}:{}", self.programs.path().display(), std::env::var("PATH").unwrap_or_default());
        let done = Command::new("sh")
            .args(["-c", script])
            .env("PATH", path)
            .current_dir(self.path())
            .output()
            .unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome { status: done.status.code().unwrap_or(-1), out: text(&done.stdout), err: text(&done.stderr) }
    }

    /// Runs a script that must end with `status`, and say `part` on either stream.
    #[track_caller]
    pub fn expect(&self, script: &str, status: i32, part: &str) {
        let outcome = self.run(script);
        assert!(
            outcome.status == status && (outcome.out.contains(part) || outcome.err.contains(part)),
            "{script}\n{outcome:?}"
        );
    }
}
