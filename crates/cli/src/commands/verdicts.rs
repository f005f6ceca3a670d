//! The commands that answer yes or no.

use clap::Args;
use rijk::Result;
use rijk::decide::Verdict;
use rijk::formats::describe_alphabet;
use rijk_jobs::{Need, Operands, Question};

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
    pub(super) inputs: Vec<String>,
    /// Answer in JSON
    #[arg(long)]
    pub(super) json: bool,
    #[command(flatten)]
    pub(super) input: InputArgs,
}

impl Decision {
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

    pub(super) fn answer(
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
}

pub(super) fn ask<'a>(
    question: Question,
    sources: &'a [Source],
    loader: &Loader,
) -> Result<(Verdict, Operands<'a>)> {
    let operands = Operands::new(loader.load(sources, Need::Language)?);
    Ok((question.ask(&operands, &loader.limits)?, operands))
}
