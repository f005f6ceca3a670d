//! `rijk review`.

use std::collections::HashSet;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rayon::prelude::*;
use rijk::Word;
use rijk::stage::Degree;
use rijk_jobs::first_contrast;
use rijk_sources::{Edit, Found, Keeps, pair};
use serde_json::json;

use crate::changes::{self, Change};
use crate::files::{self, SourceFile};
use crate::report::{self, Finding, Fingerprints, Format, Kind, counted};
use crate::{Options, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Failure {
    /// The strings change, or the new pattern is rejected
    Strings,
    /// The spans or the strings change
    Spans,
    /// Anything changes
    Groups,
    Slower,
    Undecided,
    Never,
}

#[derive(Debug, Args)]
pub struct Review {
    /// Two files or two folders
    #[arg(value_names = ["OLD", "NEW"], num_args = 2, required_unless_present = "git", conflicts_with = "git")]
    paths: Vec<PathBuf>,
    /// Take two commits; or with one, where this branch left it and the files as they are now
    #[arg(long, value_name = "REV", num_args = 1..=2)]
    git: Vec<String>,
    /// The form of the report
    #[arg(long, value_name = "FORM", default_value = "text")]
    to: Format,
    /// The changes that fail the run
    #[arg(long, value_name = "KINDS", value_delimiter = ',', default_value = "groups,slower,undecided")]
    fail_on: Vec<Failure>,
}

impl Review {
    pub fn run(self, options: &Options) -> Result<bool> {
        let changes = match &self.paths[..] {
            [old, new] => changes::between([old, new], &options.wrappers)?,
            [] if self.git.len() <= 2 => changes::in_git(&self.git, &options.wrappers)?,
            _ => return Err("give two versions, and no more".to_owned()),
        };
        let sides: Vec<_> = changes
            .iter()
            .map(|change| change.each_ref().map(|side| side.as_ref().map(|file| &file.found[..])))
            .collect();
        let pairing = pair(&sides);
        let file = |index: usize, side: usize| changes[index][side].as_ref().expect("a pattern has a file");
        let mut fingerprints = Fingerprints::default();
        let mut met = HashSet::new();
        let mut edits = Vec::new();
        for &(old, new) in &pairing.edits {
            let [old_found, new_found] = [&file(old.0, 0).found[old.1], &file(new.0, 1).found[new.1]];
            // One constant that is used in the same way at several places is one edit.
            let origin = new_found
                .constant
                .as_ref()
                .ok()
                .and_then(|constant| constant.origin())
                .unwrap_or(new_found.span.start);
            if met.insert((new.0, origin, old_found.key(), new_found.key(), &new_found.calls)) {
                edits.push((
                    file(new.0, 1),
                    old_found,
                    new_found,
                    fingerprints.next(&file(new.0, 1).name, &[old_found, new_found]),
                ));
            }
        }
        let limits = options.limits();
        let judge = |(file, old, new, prints)| {
            self.finding(file, [old, new], &Edit::judge(old, new, &limits), prints)
        };
        let findings: Vec<Finding> = edits.into_par_iter().with_max_len(1).map(judge).collect();
        report::write(&findings, self.to)?;
        files::tell_gaps(changes.iter().flatten().flatten());
        eprintln!(
            "{} changed; {} edited, {} added, {} removed; {}",
            counted(changes.len(), "source file"),
            counted(findings.len(), "pattern"),
            pairing.added,
            pairing.removed,
            report::tally(&findings)
        );
        // Patterns that one version has, and that cannot be seen in the other, may have changed in any way.
        let is_half_seen = |change: &Change| {
            let sides = || change.iter().flatten();
            sides().any(SourceFile::is_skipped) && sides().any(|file| !file.found.is_empty())
        };
        let hidden = changes.iter().filter(|change| is_half_seen(change)).count();
        if hidden > 0 {
            eprintln!(
                "undecided: the patterns of {}, of which only one version is read",
                counted(hidden, "file")
            );
        }
        Ok(findings.iter().any(|finding| finding.fails)
            || hidden > 0 && self.fail_on.contains(&Failure::Undecided))
    }

    fn fails(&self, edit: &Edit) -> bool {
        self.fail_on.iter().any(|failure| match (failure, &edit.keeps) {
            (Failure::Strings, Ok(keeps)) => *keeps < Keeps::Strings,
            (Failure::Spans, Ok(keeps)) => *keeps < Keeps::Spans,
            (Failure::Groups, Ok(keeps)) => *keeps < Keeps::Groups || edit.renamed.is_some(),
            // A difference that has been found is one, whatever else is undecided.
            (Failure::Groups, Err(_)) => edit.verdict.is_some(),
            (Failure::Undecided, keeps) => keeps.is_err(),
            (Failure::Slower, _) => edit.is_slower(),
            _ => false,
        })
    }

    fn finding<'a>(
        &self,
        file: &'a SourceFile,
        [old, new]: [&'a Found; 2],
        edit: &Edit,
        prints: report::Print,
    ) -> Finding<'a> {
        let (rule, title) = headline(edit);
        let shown = |found: &Found| match found.key().1.filter(|_| old.key().1 != new.key().1) {
            Some(flags) => {
                format!("{}  (flags: {})", found.text(), if flags.is_empty() { "none" } else { flags })
            }
            None => found.text().to_owned(),
        };
        let mut json = json!({
            "file": file.name, "line": new.line, "old": old.text(), "new": new.text(),
            "keeps": edit.keeps.as_ref().ok().map(|keeps| keeps.name()),
            "old_flags": old.key().1, "new_flags": new.key().1, "call": edit.call.name(), "slower": edit.degrees.map(|_| edit.is_slower()),
        });
        let [only_old, only_new] = edit.only.clone().unwrap_or_default();
        let reason = edit.keeps.as_ref().err().or(edit.rejections.iter().flatten().last()).cloned();
        for (key, text) in [
            ("witness", edit.witness().map(str::to_owned)),
            ("only_old", only_old),
            ("only_new", only_new),
            ("reason", reason),
            ("old_call", edit.old_call.map(|call| call.name().to_owned())),
            ("renamed", edit.renamed.clone().map(|(_, name)| name)),
        ] {
            text.into_iter().for_each(|text| json[key] = text.into());
        }
        let mut notes = evidence(edit);
        if new.constant.is_err() && old.expression == new.expression {
            notes.push("its flags or a definition that goes into it have changed".to_owned());
        } else if edit.witness().is_some() && new.call().is_none() && edit.old_call.is_none() {
            let doubt = if new.shows_calls { "one of several" } else { "which the code does not rule out" };
            notes.push(format!("that is under the call {}, {doubt}", edit.call));
        }
        notes.extend(edit.degrees.and_then(speed));
        let change = Some([shown(old), shown(new)]);
        Finding {
            file,
            found: new,
            rule,
            fails: self.fails(edit),
            title,
            change,
            notes,
            fix: None,
            fingerprint: prints.of(rule.id),
            json,
        }
    }
}

fn headline(edit: &Edit) -> (Kind, String) {
    let kind = |id, summary| Kind { id, summary };
    let subject = || {
        edit.verdict.as_ref().and_then(first_contrast).map_or("a group".to_owned(), |(_, row)| row.subject)
    };
    let strings = kind("strings-changed", "An edit changes which texts match");
    match &edit.keeps {
        Err(_) => {
            (kind("undecided-edit", "What an edit changes could not be decided"), "undecided".to_owned())
        }
        Ok(Keeps::Groups) if edit.renamed.is_some() => (
            kind("group-renamed", "An edit takes a name from a group"),
            "same matches and groups, but not by name".to_owned(),
        ),
        Ok(Keeps::Groups) if edit.is_slower() => (
            kind("slower", "An edit makes a pattern slower"),
            "same matches and groups, but slower".to_owned(),
        ),
        Ok(Keeps::Groups) => {
            (kind("same", "An edit keeps each match and group"), "same matches and groups".to_owned())
        }
        Ok(Keeps::Spans) => (
            kind("groups-changed", "An edit changes what a group holds"),
            format!("same matches, but {} changed", subject()),
        ),
        Ok(Keeps::Strings) => (
            kind("spans-changed", "An edit changes where matches are"),
            format!("same strings, but {} changed", subject()),
        ),
        Ok(Keeps::Nothing) => {
            let title = match (&edit.rejections, &edit.only) {
                ([_, Some(_)], _) => "its engine rejects the new pattern",
                ([Some(_), _], _) => "its engine rejected the old pattern",
                (_, Some([None, _])) => "takes more strings",
                (_, Some([_, None])) => "takes fewer strings",
                (_, Some(_)) => "takes more strings, and fewer",
                (_, None) => "takes other strings",
            };
            (strings, title.to_owned())
        }
    }
}

fn evidence(edit: &Edit) -> Vec<String> {
    let mut notes: Vec<String> = edit
        .keeps
        .as_ref()
        .err()
        .into_iter()
        .chain(edit.rejections.iter().flatten().last())
        .cloned()
        .collect();
    notes.extend(edit.old_call.map(|old| format!("the call was {old}, and is now {}", edit.call)));
    notes.extend(
        edit.renamed.iter().map(|(number, name)| format!("group {number} is no longer named {name}")),
    );
    if let Some(only) = &edit.only {
        let note = |(text, words): (&Option<String>, &str)| {
            Some(format!("{words} {}", Word::from(text.as_deref()?)))
        };
        notes.extend(only.iter().zip(["no longer takes", "now takes"]).filter_map(note));
    } else if let Some((text, row)) = edit.verdict.as_ref().and_then(first_contrast) {
        let [old, new] = row.cells;
        notes.push(format!("on {text}, {} was {old} and is now {new}", row.subject));
    }
    notes
}

fn speed([old, new]: [Degree; 2]) -> Option<String> {
    let words = |degree: Degree| match degree.power() {
        Some(power) => format!("n^{} steps", power + 1),
        None if degree == Degree::Exponential => "exponential time".to_owned(),
        None => "linear time".to_owned(),
    };
    let change = match new.cmp(&old) {
        std::cmp::Ordering::Less if old == Degree::Exponential => "no longer exponential",
        std::cmp::Ordering::Less => "faster",
        std::cmp::Ordering::Greater => "slower",
        std::cmp::Ordering::Equal => return None,
    };
    Some(format!("{change}: from {} to {}", words(old), words(new)))
}
