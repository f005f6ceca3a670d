//! `rijk patterns`.

use std::path::PathBuf;

use clap::Args;
use rijk::Call;
use rijk_sources::Found;
use serde_json::json;

use crate::files::{self, SourceFile};
use crate::report::{print, visible};
use crate::{Options, Result};

#[derive(Debug, Args)]
pub struct Patterns {
    /// Files and folders
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// List the patterns that are built at run time or not read, in place of the others
    #[arg(long)]
    unread: bool,
    /// Print an object of JSON for each
    #[arg(long)]
    json: bool,
}

impl Patterns {
    pub fn run(self, options: &Options) -> Result<()> {
        let files = files::read(&self.paths, &options.wrappers)?;
        let all = files.iter().flat_map(|file| file.found.iter().map(move |found| (file, found)));
        let listed = all.filter(|(_, found)| found.constant.is_err() == self.unread);
        print(&listed.map(|(file, found)| self.line(file, found) + "\n").collect::<String>())?;
        files::tell_gaps(&files);
        eprintln!("{}", files::census(&files));
        Ok(())
    }

    fn line(&self, file: &SourceFile, found: &Found) -> String {
        let Found { line, name, expression, .. } = found;
        let call = found.call().map(Call::name);
        match &found.constant {
            Ok(constant) if self.json => {
                let syntax = constant.syntax.name();
                json!({ "file": file.name, "line": line, "pattern": constant.text, "syntax": syntax, "flags": constant.flags, "call": call, "name": name }).to_string()
            }
            Err(reason) if self.json => {
                json!({ "file": file.name, "line": line, "expression": expression, "reason": reason })
                    .to_string()
            }
            Ok(constant) => {
                let flags = Some(format!("flags {}", constant.flags)).filter(|_| !constant.flags.is_empty());
                let details: Vec<String> = flags.into_iter().chain(call.map(str::to_owned)).collect();
                let details =
                    if details.is_empty() { String::new() } else { format!("  ({})", details.join(", ")) };
                visible(&format!("{}:{line}  {}{details}", file.name, constant.text))
            }
            Err(reason) => visible(&format!("{}:{line}  {expression}  ({reason})", file.name)),
        }
    }
}
