//! PNG and PDF, which Graphviz makes from our DOT.

use std::io::{Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use rijk::{Limits, Result};
use rijk_jobs::bad_input;

/// Graphviz's name for the format that a path's extension asks for, if only it can write that.
pub fn format_of(path: &Path) -> Option<&'static str> {
    ["png", "pdf"]
        .into_iter()
        .find(|known| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(known)))
}

pub fn render(dot: &str, format: &str, limits: &Limits) -> Result<Vec<u8>> {
    let failed = |error: std::io::Error| bad_input(format!("cannot run Graphviz: {error}"));
    // With files rather than pipes, neither side can block on the other.
    let mut input = tempfile::tempfile().map_err(failed)?;
    let mut output = tempfile::tempfile().map_err(failed)?;
    input.write_all(dot.as_bytes()).and_then(|()| input.rewind()).map_err(failed)?;
    let mut command = Command::new("dot");
    command
        .arg(format!("-T{format}"))
        .stdin(input)
        .stdout(output.try_clone().map_err(failed)?)
        .stderr(Stdio::null());
    let mut child = command.spawn().map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => bad_input(format!(
            "a .{format} needs Graphviz's `dot` on the PATH; install the package graphviz, or write a .svg"
        )),
        _ => failed(error),
    })?;
    let status = loop {
        if let Some(status) = child.try_wait().map_err(failed)? {
            break status;
        } else if let Err(error) = limits.check("drawing", 0) {
            // It must not outlive us, and there is nothing to do if it has ended by itself.
            let _ = child.kill().and_then(|()| child.wait());
            return Err(error);
        }
        std::thread::sleep(Duration::from_millis(2));
    };
    let mut bytes = Vec::new();
    output.rewind().and_then(|()| output.read_to_end(&mut bytes)).map_err(failed)?;
    match status.success() {
        true => Ok(bytes),
        false => Err(bad_input(format!("this Graphviz cannot write a .{format}; a .svg needs none"))),
    }
}
