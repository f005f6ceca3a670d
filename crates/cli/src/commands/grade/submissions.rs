//! Finds the answers in files, folders and spreadsheets.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use rijk::formats::Reader;
use rijk::{Limits, Result};
use rijk_jobs::bad_input;
use rijk_jobs::grading::{Answer, Reading, note};

use super::roster;
use crate::files;
use crate::session::Session;

/// No student types more.
const MOST_BYTES: u64 = 4 << 20;

pub struct Submission {
    pub name: String,
    pub content: Content,
    pub notes: Vec<String>,
}

pub enum Content {
    File(PathBuf),
    Cell(Result<String>),
}

impl Submission {
    pub fn read(&self, reading: Reading, notes: &mut Vec<String>, limits: &Limits) -> Result<Answer> {
        let path = match &self.content {
            Content::Cell(text) => return reading.answer("", &text.clone()?, notes, limits),
            Content::File(path) => path,
        };
        let unreadable = |error| bad_input(format!("cannot read it: {error}"));
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .map_err(unreadable)?;
        if bytes.len() as u64 > MOST_BYTES {
            return Err(bad_input(format!("it has more than {} MiB", MOST_BYTES >> 20)));
        }
        let mut reader = Reader::new();
        let text = reader.text("", &bytes[..], limits)?;
        let answer = reading.answer(&self.name, &text, notes, limits)?;
        notes.extend(reader.diagnostics().iter().map(note));
        Ok(answer)
    }
}

/// In the order of the arguments, and within a folder by name. The file of the report is no answer.
pub fn gather(
    paths: &[PathBuf],
    column: Option<&str>,
    report: Option<&Path>,
    reading: Reading,
    session: &Session,
) -> Result<Vec<Submission>> {
    let mut all = Vec::new();
    let of_file = |name: &Path, path: &Path| Submission {
        name: name.display().to_string(),
        content: Content::File(path.to_owned()),
        notes: Vec::new(),
    };
    let report = report.and_then(|path| path.canonicalize().ok());
    let is_report = |path: &Path| report.is_some() && path.canonicalize().ok() == report;
    let mut has_roster = false;
    for path in paths {
        let name = path.display().to_string();
        let fail = |cause: String| files::in_file(&name, bad_input(cause));
        if path.is_dir() {
            let found = within(path).map_err(|error| fail(format!("cannot list it: {error}")))?;
            let root = if paths.len() == 1 { path.as_path() } else { Path::new("") };
            let answers = found.iter().filter(|file| !is_report(file));
            all.extend(answers.map(|file| of_file(file.strip_prefix(root).unwrap_or(file), file)));
        } else if !path.exists() && path != Path::new("-") {
            return Err(fail("there is no such file or folder".to_owned()));
        } else if is_report(path) {
            return Err(fail("the report would replace it; give -o another name".to_owned()));
        } else if let Some(rows) =
            roster::read(path, column, reading, session).map_err(|error| files::in_file(&name, error))?
        {
            has_roster = true;
            all.extend(rows);
        } else {
            all.push(of_file(path, path));
        }
    }
    match () {
        () if all.is_empty() => Err(bad_input("there is no answer in what was given")),
        () if column.is_some() && !has_roster => {
            Err(bad_input("--column is for a CSV of answers, named by itself and not within a folder"))
        }
        () => Ok(all),
    }
}

/// All files below a folder, less what systems and archivers hide there. A link to a folder is not followed.
fn within(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut entries = folder.read_dir()?.collect::<std::io::Result<Vec<_>>>()?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    let mut found = Vec::new();
    for entry in entries {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name.as_str()) {
            continue;
        } else if entry.file_type()?.is_dir() {
            found.extend(within(&entry.path())?);
        } else if entry.path().is_file() {
            found.push(entry.path());
        }
    }
    Ok(found)
}
