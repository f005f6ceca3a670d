//! `rijk grade`.

mod report;
mod roster;
mod submissions;

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rayon::prelude::*;
use rijk::{Alphabet, LambdaNfa, Result, Syntax, WarningKind};
use rijk_jobs::bad_input;
use rijk_jobs::grading::{Assignment, Reading, Requirement};

use self::report::{Row, To};
use self::submissions::Submission;
use crate::files;
use crate::inputs::InputArgs;
use crate::output::Destination;
use crate::session::Session;
use crate::source::Source;
use crate::status::Status;

#[derive(Debug, Args)]
#[command(mut_arg("syntax", |syntax| syntax.help("The syntax of the reference and the answers, or of each: rust,textbook [default: rust; textbook if the reference is a file]")))]
pub struct Grade {
    /// The reference, a pattern or a file; then files and folders with an answer in each file, or a CSV with one in each row
    #[arg(value_name = "REFERENCE ANSWERS")]
    inputs: Vec<PathBuf>,
    /// What an answer must be besides right; each of these is a DFA
    #[arg(long, value_name = "FORM", value_delimiter = ',')]
    require: Vec<Form>,
    /// The heading of the CSV's column of answers, or its number from 1
    #[arg(long, value_name = "HEADING")]
    column: Option<String>,
    /// The report's format [default: by the name of -o; else text]
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    to: Option<To>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Form {
    Dfa,
    Complete,
    Minimal,
}

impl Grade {
    pub fn run(self, session: &Session) -> Result<Status> {
        let (bare, paths) = self.input.split(&self.inputs);
        let bare: Vec<String> = bare.iter().map(|text| text.display().to_string()).collect();
        if paths.is_empty() {
            return Err(bad_input("give the reference, and then a file, a folder or a CSV of answers"));
        } else if self.input.reading.call()?.is_some() {
            return Err(bad_input(
                "an answer is graded by the words that it matches whole; leave out the call",
            ));
        }
        let source = self.input.first_of_two(&bare, session)?;
        let default = if source.pattern().is_some() { Syntax::Rust } else { Syntax::Textbook };
        let [own, theirs] = [self.input.reading.reading(0, 2)?, self.input.reading.reading(1, 2)?];
        let opening = self.input.opening().for_jobs();
        let unknown = Alphabet::default();
        let alphabet = self.input.reading.alphabet.as_ref().unwrap_or(&unknown);
        let reading =
            Reading { syntax: own.syntax.unwrap_or(default), flags: &own.flags, opening: &opening, alphabet };
        let reference = self.reference(source, reading, session)?;
        let assignment = Assignment::new(&reference, self.requirements(), &session.limits)?;

        let syntax = theirs.syntax.unwrap_or(default);
        let reading =
            Reading { syntax, flags: &theirs.flags, opening: &opening, alphabet: assignment.alphabet() };
        let output = self.destination.output.as_deref();
        let to = self.to.map_or_else(|| To::of_path(output), Ok)?;
        let submissions = submissions::gather(paths, self.column.as_deref(), output, reading, session)?;
        let grade = |submission: Submission| {
            let limits = assignment.limits_of_one(&session.limits, rayon::current_num_threads());
            let mut notes = submission.notes.clone();
            let grade = assignment.grade(|limits| submission.read(reading, &mut notes, limits), &limits);
            if grade.as_ref().is_ok_and(|grade| grade.mistakes_plus) {
                notes.push(
                    "it would be right if + meant one or more; here + is union, and that is ^+".to_owned(),
                );
            }
            Row { name: submission.name, grade, notes }
        };
        let rows: Vec<Row> = submissions.into_par_iter().map(grade).collect();
        self.destination.write(report::text(&rows, to)?, session)?;
        Ok(Status::of_answer(rows.iter().all(Row::is_correct)))
    }

    fn requirements(&self) -> Vec<Requirement> {
        let requirement = |form: &Form| match form {
            Form::Dfa => Requirement::Dfa,
            Form::Complete => Requirement::Complete,
            Form::Minimal => Requirement::Minimal,
        };
        self.require.iter().map(requirement).collect()
    }

    /// A file is read as an answer is, so that it may hold a regex too.
    fn reference(&self, source: Source, reading: Reading, session: &Session) -> Result<LambdaNfa> {
        let limits = &session.limits;
        let Source::File(path, _) = &source else {
            return Ok(self.input.loader(session).automata(&[source])?.remove(0));
        };
        let name = source.name();
        let text = files::read_text(&name, files::open(path, limits)?, limits, session)?;
        let mut notes = Vec::new();
        let answer =
            reading.answer(&name, &text, &mut notes, limits).map_err(|error| files::in_file(&name, error))?;
        notes.iter().for_each(|note| session.warn(WarningKind::File, format!("{name}: {note}")));
        let nfa = answer.into_automaton();
        if reading.alphabet.is_empty() { Ok(nfa) } else { nfa.with_alphabet(reading.alphabet, limits) }
    }
}
