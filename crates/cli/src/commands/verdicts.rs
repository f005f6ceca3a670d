//! The commands that answer yes or no.

use clap::Args;
use rijk::Result;
use rijk::decide::{Side, Verdict};
use rijk::formats::describe_alphabet;
use rijk_jobs::{Need, Operands, Question, bad_input};
use serde_json::{Value, json};

use crate::inputs::InputArgs;
use crate::jobs::answers::verdict_json;
use crate::loader::Loader;
use crate::output::print;
use crate::session::Session;
use crate::show;
use crate::source::Source;
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Decision {
    /// Patterns or files
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

impl Decision {
    pub fn equiv(self, session: &Session) -> Result<Status> {
        let sources = self.input.sources(&self.inputs, session)?;
        let is_folder = |source: &Source| matches!(source, Source::File(path, _) if path.is_dir());
        if let [reference, answers @ ..] = &sources[..]
            && (answers.len() > 1 || answers.iter().any(is_folder))
        {
            return self.grade(reference, &files_in_folders(answers)?, session);
        } else if sources.len() != 2 {
            return Err(bad_input(format!("expected two or more inputs but got {}", sources.len())));
        }
        let (verdict, operands) = ask(Question::Equivalent, &sources, &self.input.loader(session))?;
        let (yes, no) =
            if verdict.side() == Some(Side::A) { ("first", "second") } else { ("second", "first") };
        self.answer(
            "equivalent",
            &format!("is accepted by the {yes} but not by the {no}"),
            &verdict,
            &operands,
            session,
        )
    }

    pub fn included(self, session: &Session) -> Result<Status> {
        let sources = self.input.exactly::<2>(&self.inputs, session)?;
        let (verdict, operands) = ask(Question::Included, &sources, &self.input.loader(session))?;
        self.answer(
            "included",
            "is accepted by the first but not by the second",
            &verdict,
            &operands,
            session,
        )
    }

    pub fn disjoint(self, session: &Session) -> Result<Status> {
        let sources = self.input.sources(&self.inputs, session)?;
        let evidence = if sources.len() == 2 { "is accepted by both" } else { "is accepted by all" };
        let (verdict, operands) = ask(Question::Disjoint, &sources, &self.input.loader(session))?;
        self.answer("disjoint", evidence, &verdict, &operands, session)
    }

    pub fn universal(self, session: &Session) -> Result<Status> {
        let sources = self.input.exactly::<1>(&self.inputs, session)?;
        let (verdict, operands) = ask(Question::Universal, &sources, &self.input.loader(session))?;
        let property = format!("universal over {}", describe_alphabet(&operands.alphabet(0)));
        self.answer(&property, "is rejected", &verdict, &operands, session)
    }

    fn answer(
        &self,
        property: &str,
        evidence: &str,
        verdict: &Verdict,
        operands: &Operands,
        session: &Session,
    ) -> Result<Status> {
        let line = match verdict.witness() {
            _ if self.json => session.with_warnings(verdict_json(verdict, operands)).to_string(),
            Some(witness) => format!("not {property}: {} {evidence}", show::word(witness)),
            None => property.to_owned(),
        };
        print(&(line + "\n"), session).map(|()| Status::of_answer(verdict.holds()))
    }

    /// A row for each answer. The limits apply to each by itself.
    fn grade(&self, reference: &Source, answers: &[Source], session: &Session) -> Result<Status> {
        self.input.loader(session).load(std::slice::from_ref(reference), Need::Language)?;
        let mut rows = vec![["input", "verdict", "witness"].map(str::to_owned)];
        let mut replies = Vec::<Value>::new();
        let mut status = Status::Yes;
        for answer in answers {
            let loader = Loader { limits: session.fresh_limits(), ..self.input.loader(session) };
            let pair = [reference.clone(), answer.clone()];
            let outcome = ask(Question::Equivalent, &pair, &loader);
            let (verdict, detail, mut reply) = match &outcome {
                Ok((verdict, both)) => {
                    status = status.max(Status::of_answer(verdict.holds()));
                    let fault = if verdict.side() == Some(Side::A) { "rejects" } else { "accepts" };
                    let detail =
                        verdict.witness().map(|witness| format!("wrongly {fault} {}", show::word(witness)));
                    (
                        if verdict.holds() { "equivalent" } else { "differs" },
                        detail.unwrap_or_default(),
                        verdict_json(verdict, both),
                    )
                }
                Err(error) => {
                    status = status.max(Status::of_error(error));
                    (
                        "error",
                        show::error(error).lines().take(1).collect(),
                        json!({ "error": show::error_json(error) }),
                    )
                }
            };
            reply["input"] = answer.name().into();
            rows.push([answer.name(), verdict.to_owned(), detail]);
            replies.push(session.with_warnings(reply));
        }
        print(&if self.json { format!("{}\n", Value::from(replies)) } else { show::columns(&rows) }, session)
            .map(|()| status)
    }
}

fn ask<'a>(question: Question, sources: &'a [Source], loader: &Loader) -> Result<(Verdict, Operands<'a>)> {
    let operands = Operands::new(loader.load(sources, Need::Language)?);
    Ok((question.ask(&operands, &loader.limits)?, operands))
}

/// Each folder replaced by all that is in it and not hidden, in order, so that no answer goes unseen.
fn files_in_folders(sources: &[Source]) -> Result<Vec<Source>> {
    let mut files = Vec::new();
    for source in sources {
        match source {
            Source::File(folder, opening) if folder.is_dir() => {
                let entries = folder
                    .read_dir()
                    .map_err(|error| bad_input(format!("{}: cannot list it: {error}", folder.display())))?;
                let shown =
                    entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
                let mut paths: Vec<_> = shown.map(|entry| entry.path()).collect();
                if paths.is_empty() {
                    return Err(bad_input(format!("{}: the folder is empty", folder.display())));
                }
                paths.sort();
                files.extend(paths.into_iter().map(|path| Source::File(path, opening.clone())));
            }
            _ => files.push(source.clone()),
        }
    }
    Ok(files)
}
