//! The source files under some paths, and what is skipped.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rijk_sources::{Found, Language, Wrapper, scan};

use crate::Result;
use crate::report::{counted, visible};

/// A file is minified if it is this large and its lines are this long on average.
const MINIFIED_BYTES: usize = 2_000;
const MINIFIED_LINE: usize = 500;

/// The summary names so many of the files that it is about.
const MAX_NAMED: usize = 10;

pub struct SourceFile {
    /// As reports show it.
    pub name: String,
    pub language: &'static Language,
    /// Empty if it has no pattern.
    pub text: String,
    pub found: Vec<Found>,
    /// Why patterns of it may be missing.
    pub gap: Option<String>,
}

impl SourceFile {
    pub fn new(
        name: String,
        language: &'static Language,
        content: std::io::Result<Vec<u8>>,
        wrappers: &[Wrapper],
    ) -> SourceFile {
        let skipped = |gap: String| SourceFile {
            name: name.clone(),
            language,
            text: String::new(),
            found: Vec::new(),
            gap: Some(gap),
        };
        let text = match content.map(String::from_utf8) {
            Err(error) => return skipped(format!("skipped, as it cannot be read: {error}")),
            Ok(Err(_)) => return skipped("skipped, as it is not UTF-8".to_owned()),
            Ok(Ok(text)) => text.strip_prefix('\u{FEFF}').map(str::to_owned).unwrap_or(text),
        };
        if text.contains('\0') {
            return skipped("skipped, as it is binary or in UTF-16".to_owned());
        } else if name.contains(".min.")
            || text.len() > MINIFIED_BYTES.max(MINIFIED_LINE * text.lines().count())
        {
            return skipped("skipped, as it is minified".to_owned());
        } else if text.contains('\r') && !text.contains('\n') {
            return skipped("skipped, as its lines end in CR alone".to_owned());
        }
        let scan = scan(&text, language, wrappers);
        let gap = scan.has_syntax_errors.then(|| "read in part, as it has syntax errors".to_owned());
        SourceFile {
            name,
            language,
            text: if scan.found.is_empty() { String::new() } else { text },
            found: scan.found,
            gap,
        }
    }

    pub fn is_skipped(&self) -> bool {
        self.gap.as_ref().is_some_and(|gap| gap.starts_with("skipped"))
    }
}

/// From the current folder if it is inside that, however it was given.
pub fn name_of(path: &Path) -> String {
    let inside = std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    inside
        .or(path.strip_prefix(".").ok())
        .unwrap_or(path)
        .to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}

/// The source files at or below a path, in order. What git ignores is left out, unless it is the path itself.
pub fn list(path: &Path) -> Result<Vec<(PathBuf, &'static Language)>> {
    path.metadata().map_err(|error| format!("{}: {error}", path.display()))?;
    let walk = ignore::WalkBuilder::new(path)
        .hidden(false)
        .filter_entry(|entry| entry.file_name() != ".git")
        .sort_by_file_path(Path::cmp)
        .build();
    let mut files = Vec::new();
    for entry in walk {
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => {
                files.extend(Language::of_path(entry.path()).map(|language| (entry.into_path(), language)));
            }
            Ok(_) => {}
            Err(error) => eprintln!("skipped: {}", visible(&error.to_string())),
        }
    }
    if files.is_empty() {
        let names: Vec<&str> = Language::all().iter().map(|language| language.name).collect();
        return Err(format!("{} has no source file; the languages are {}", path.display(), names.join(", ")));
    }
    Ok(files)
}

pub fn read(paths: &[PathBuf], wrappers: &[Wrapper]) -> Result<Vec<SourceFile>> {
    let mut files = paths.iter().map(|path| list(path)).collect::<Result<Vec<_>>>()?.concat();
    files.sort_by_cached_key(|(path, _)| name_of(path));
    files.dedup_by_key(|(path, _)| name_of(path));
    Ok(files
        .into_par_iter()
        .map(|(path, language)| SourceFile::new(name_of(&path), language, std::fs::read(&path), wrappers))
        .collect())
}

/// Says on standard error which files were not read whole.
pub fn tell_gaps<'a>(files: impl IntoIterator<Item = &'a SourceFile>) {
    let mut gaps: Vec<String> = files
        .into_iter()
        .filter_map(|file| Some(format!("{}: {}", visible(&file.name), file.gap.as_ref()?)))
        .collect();
    gaps.dedup();
    gaps.iter().take(MAX_NAMED).for_each(|gap| eprintln!("{gap}"));
    if gaps.len() > MAX_NAMED {
        eprintln!("and {} skipped or read in part", counted(gaps.len() - MAX_NAMED, "more file"));
    }
}

/// As `12 patterns in 3 files, and 2 that are not constant`.
pub fn census(files: &[SourceFile]) -> String {
    let count = |is_constant: bool| {
        files
            .iter()
            .flat_map(|file| &file.found)
            .filter(|found| found.constant.is_ok() == is_constant)
            .count()
    };
    let skipped = files.iter().filter(|file| file.is_skipped()).count();
    let mut parts =
        vec![format!("{} in {}", counted(count(true), "pattern"), counted(files.len() - skipped, "file"))];
    parts.extend((count(false) > 0).then(|| format!("{} more built at run time or not read", count(false))));
    parts.extend((skipped > 0).then(|| format!("{} skipped", counted(skipped, "file"))));
    parts.join(", ")
}
