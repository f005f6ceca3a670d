//! Completions and man pages, generated from the definition of the arguments.

use std::path::PathBuf;

use clap::Args;
use clap_complete::Shell;
use rijk::Result;
use rijk_jobs::bad_input;

use crate::output::print;
use crate::session::Session;

#[derive(Debug, Args)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut definition: clap::Command, session: &Session) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut definition, "rijk", &mut script);
        print(script, session)
    }
}

#[derive(Debug, Args)]
pub struct Man {
    /// The folder for rijk.1, rijk-dfa.1 and so on
    folder: Option<PathBuf>,
}

impl Man {
    pub fn run(self, definition: clap::Command, session: &Session) -> Result<()> {
        let mut page = Vec::new();
        let written = match &self.folder {
            Some(folder) => {
                std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(definition, folder))
            }
            None => clap_mangen::Man::new(definition).render(&mut page),
        };
        written.map_err(|error| bad_input(format!("cannot write the man pages: {error}")))?;
        print(page, session)
    }
}
