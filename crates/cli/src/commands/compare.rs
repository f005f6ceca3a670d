//! `rijk compare`.

use clap::Args;
use rijk::ops::Operation;
use rijk::{Result, Syntax, stage};
use rijk_jobs::{compare, relation_meaning, relation_name};

use crate::inputs::InputArgs;
use crate::jobs::Inputs;
use crate::jobs::answers::comparison_json;
use crate::output::print;
use crate::session::Session;
use crate::show;
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Compare {
    /// Two patterns or files, A and B
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Also give each difference as a regex, in A's syntax
    #[arg(long)]
    regex: bool,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

impl Compare {
    pub fn run(self, session: &Session) -> Result<Status> {
        let inputs = Inputs::plain(self.input.exactly::<2>(&self.inputs, session)?);
        let operands = inputs.load_lazily(&self.input.loader(session))?;
        let limits = &session.limits;
        let comparison = compare(&operands, limits)?;
        let relation = comparison.relation();
        let syntax = match operands.has_names() {
            true => Syntax::Textbook,
            false => self.input.reading.reading(0, 2)?.output_syntax(inputs.sources.first())?,
        };
        let mut rows = Vec::new();
        let mut reply = comparison_json(&comparison, &operands);
        let regions = [
            ("only in A", &comparison.only_a, Some(("only_a_regex", [0, 1]))),
            ("only in B", &comparison.only_b, Some(("only_b_regex", [1, 0]))),
            ("in both", &comparison.both, None),
        ];
        for (heading, witness, difference) in regions {
            let Some(witness) = witness else { continue };
            let mut row = vec![heading.to_owned(), show::word(witness)];
            if let Some((key, [a, b])) = difference.filter(|_| self.regex) {
                let both = [operands.automaton(a, limits)?, operands.automaton(b, limits)?];
                let pattern =
                    stage::best_pattern(&Operation::Difference.apply(&both, limits)?, syntax, limits)?;
                row.push(format!("all: {pattern}"));
                reply[key] = pattern.into();
            }
            rows.push(row);
        }
        let text = if self.json {
            session.json_line(reply)
        } else {
            format!("{}: {}\n{}", relation_name(relation), relation_meaning(relation), show::columns(&rows))
        };
        print(&text, session).map(|()| Status::Yes)
    }
}
