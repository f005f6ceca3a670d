//! What is to be timed.

use rijk::Result;

use crate::diagnostics::bad_input;
use crate::methods::{MINIMIZERS, TO_DFA, TO_NFA, TO_REGEX, WITHOUT_LAMBDA, names, unknown};

/// The stages, in the order of the pipeline.
pub const STAGES: [&str; 7] = ["parse", "nfa", "lambda", "subset", "dfa", "minimize", "regex"];

/// Which stages and methods are timed, and how. An empty list means all, or for threads, the current pool.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// Some of [`STAGES`]. The name of a method stands for its stage with only that method.
    pub stages: Vec<String>,
    /// The names of methods.
    pub methods: Vec<String>,
    /// The numbers of threads.
    pub threads: Vec<usize>,
    /// How often each is timed. Without it, that depends on how long it takes.
    pub repeats: Option<usize>,
}

fn methods_of(stage: &str) -> Vec<&'static str> {
    match stage {
        "parse" => vec!["parse"],
        "nfa" => names(TO_NFA),
        "lambda" => names(WITHOUT_LAMBDA),
        "subset" => vec!["subsets"],
        "dfa" => names(TO_DFA),
        "minimize" => names(MINIMIZERS),
        _ => names(TO_REGEX),
    }
}

impl Plan {
    /// Fails on a name that is unknown, or that would get no row.
    pub(super) fn check(&self) -> Result<()> {
        let mut all: Vec<&str> = STAGES.iter().flat_map(|stage| methods_of(stage)).collect();
        all.dedup();
        if let Some(name) =
            self.stages.iter().find(|name| !STAGES.contains(&name.as_str()) && !all.contains(&name.as_str()))
        {
            return Err(unknown("stage", name, &STAGES));
        }
        for name in &self.methods {
            if !all.contains(&name.as_str()) {
                return Err(unknown("method", name, &all));
            } else if !STAGES
                .iter()
                .any(|stage| methods_of(stage).contains(&name.as_str()) && self.wants(stage, name))
            {
                return Err(bad_input(format!("none of these stages has the method {name}")));
            }
        }
        match self.repeats == Some(0) || self.threads.contains(&0) {
            true => Err(bad_input("repeats and threads are counted from 1")),
            false => Ok(()),
        }
    }

    pub(super) fn wants(&self, stage: &str, method: &str) -> bool {
        let has = |list: &[String], name: &str| list.iter().any(|listed| listed == name);
        (self.stages.is_empty() || has(&self.stages, stage) || has(&self.stages, method))
            && (self.methods.is_empty() || has(&self.methods, method))
    }

    /// Whether the user has named anything, and so wants to hear if it does not apply.
    pub(super) fn is_explicit(&self) -> bool {
        !self.stages.is_empty() || !self.methods.is_empty()
    }
}
