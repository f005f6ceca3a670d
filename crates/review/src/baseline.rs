//! The findings that a project has accepted. A line has a fingerprint, and then words for whoever reads the file.

use std::collections::HashSet;
use std::path::Path;

use crate::Result;
use crate::report::{Finding, visible};

const HEADING: &str = "# rijk baseline, version 1";

/// So many characters of a pattern are written.
const MAX_SHOWN: usize = 60;

pub fn read(path: &Path) -> Result<HashSet<String>> {
    let name = path.display();
    let text = std::fs::read_to_string(path)
        .map_err(|error| format!("{name}: {error}; --write-baseline makes one"))?;
    let mut lines = (1..)
        .zip(text.trim_start_matches('\u{FEFF}').lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty());
    if lines.next().is_none_or(|(_, line)| line != HEADING) {
        return Err(format!("{name} is no baseline, as it does not start with \"{HEADING}\""));
    }
    let fingerprint = |(number, line): (usize, &str)| {
        let word = line
            .split_whitespace()
            .next()
            .filter(|word| word.len() == 16 && word.chars().all(|c| c.is_ascii_hexdigit()));
        word.map(str::to_owned)
            .ok_or_else(|| format!("{name}:{number}: this line does not start with a fingerprint"))
    };
    lines.filter(|(_, line)| !line.starts_with('#')).map(fingerprint).collect()
}

/// Replaces only another baseline, so that a slip of the hand costs no source file.
pub fn write(path: &Path, findings: &[Finding]) -> Result<()> {
    if path.metadata().is_ok_and(|metadata| metadata.len() > 0) {
        read(path)?;
    }
    let line = |finding: &Finding| {
        let start: String = finding.found.text().chars().take(MAX_SHOWN).collect();
        visible(&format!("{}  {}  {}  {start}", finding.fingerprint, finding.rule.id, finding.file.name))
            + "\n"
    };
    let text = format!("{HEADING}\n{}", findings.iter().map(line).collect::<String>());
    std::fs::write(path, text).map_err(|error| format!("{}: {error}", path.display()))
}
