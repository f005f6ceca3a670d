//! The files that differ between two versions: of a file, of a folder, or of a repository.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use rayon::prelude::*;
use rijk_sources::{Language, Wrapper};

use crate::Result;
use crate::files::{self, SourceFile, name_of};

/// The old and the new version of a file. One that was added or removed has only one.
pub type Change = [Option<SourceFile>; 2];

pub fn between(paths: [&Path; 2], wrappers: &[Wrapper]) -> Result<Vec<Change>> {
    let mut versions: BTreeMap<PathBuf, [Option<(PathBuf, &Language)>; 2]> = BTreeMap::new();
    for (side, top) in paths.into_iter().enumerate() {
        for (path, language) in files::list(top)? {
            let inside = path.strip_prefix(top).unwrap_or(&path).to_owned();
            versions.entry(inside).or_default()[side] = Some((path, language));
        }
    }
    if paths[0].is_dir() != paths[1].is_dir() {
        return Err("give two files or two folders, and not one of each".to_owned());
    }
    let read = |(_, sides): (PathBuf, [Option<(PathBuf, &'static Language)>; 2])| {
        let sides =
            sides.map(|side| side.map(|(path, language)| (name_of(&path), language, std::fs::read(path))));
        let is_same = matches!(&sides, [Some((_, _, Ok(old))), Some((_, _, Ok(new)))] if old == new);
        (!is_same).then(|| {
            sides.map(|side| {
                side.map(|(name, language, content)| SourceFile::new(name, language, content, wrappers))
            })
        })
    };
    Ok(versions.into_par_iter().filter_map(read).collect())
}

fn git<S: AsRef<OsStr>>(arguments: &[S]) -> Result<Vec<u8>> {
    let done = Command::new("git")
        .args(arguments)
        .output()
        .map_err(|error| format!("git cannot be run: {error}"))?;
    let complaint = String::from_utf8_lossy(&done.stderr);
    if done.status.success() {
        Ok(done.stdout)
    } else {
        Err(format!("git says: {}", complaint.lines().next().unwrap_or_default()))
    }
}

fn git_line(arguments: &[&str]) -> Result<String> {
    Ok(String::from_utf8_lossy(&git(arguments)?).trim_end_matches('\n').to_owned())
}

fn commit(revision: &str) -> Result<String> {
    git_line(&["rev-parse", "--verify", "--end-of-options", &format!("{revision}^{{commit}}")]).map_err(
        |_| format!("{revision} is no commit of this repository; in a shallow clone, fetch it first"),
    )
}

/// Between two commits. With one, between where the current branch left it and the files as they are now.
pub fn in_git(revisions: &[String], wrappers: &[Wrapper]) -> Result<Vec<Change>> {
    let top = PathBuf::from(git_line(&["rev-parse", "--show-toplevel"]).unwrap_or_default());
    git(&["rev-parse", "--git-dir"])?;
    // Before the first commit, nothing has been edited.
    if revisions == ["HEAD"] && git(&["rev-list", "--max-count=1", "--all"])?.is_empty() {
        return Ok(Vec::new());
    }
    let mut commits: Vec<String> =
        revisions.iter().map(|revision| commit(revision)).collect::<Result<_>>()?;
    if let [only] = &mut commits[..] {
        *only = git_line(&["merge-base", only, "HEAD"]).map_err(|_| {
            format!(
                "{} and HEAD have no commit in common; in a shallow clone, fetch more history",
                revisions[0]
            )
        })?;
    }
    let options = ["diff", "--raw", "--no-abbrev", "--no-relative", "--no-ext-diff", "-z", "--find-renames"]
        .map(str::to_owned);
    let listing = git(&[&options[..], &commits, &["--".to_owned()]].concat())?;
    let mut fields = listing.split(|&byte| byte == 0).map(String::from_utf8_lossy);
    let mut entries = Vec::new();
    // An entry is `:MODE MODE BLOB BLOB STATUS` and a path, or two paths if the file was renamed or copied.
    while let (Some(entry), Some(old)) = (fields.next(), fields.next()) {
        let words: Vec<String> = entry.trim_start_matches(':').split(' ').map(str::to_owned).collect();
        let has_two_paths = words.last().is_some_and(|status| status.starts_with(['R', 'C']));
        let new = if has_two_paths { fields.next().unwrap_or_default() } else { old.clone() };
        entries.extend((words.len() == 5).then(|| (words, [old.into_owned(), new.into_owned()])));
    }
    let read = |(words, names): (Vec<String>, [String; 2])| {
        [0, 1].map(|side| {
            let language =
                Language::of_path(names[side].as_ref()).filter(|_| words[side].starts_with("100"))?;
            let content = match side == 1 && commits.len() == 1 {
                true => std::fs::read(top.join(&names[side])),
                false => git(&["cat-file", "blob", &words[2 + side]]).map_err(io::Error::other),
            };
            Some(SourceFile::new(names[side].clone(), language, content, wrappers))
        })
    };
    Ok(entries.into_par_iter().map(read).filter(|change| change.iter().any(Option::is_some)).collect())
}
