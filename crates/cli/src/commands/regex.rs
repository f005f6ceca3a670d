//! `rijk regex`.

use clap::Args;
use rijk::formats::parse_expression_table;
use rijk::stage::KleeneTable;
use rijk::{Gnfa, Result, Syntax};
use rijk_jobs::bad_input;

use crate::files::{in_file, open, read_text};
use crate::inputs::InputArgs;
use crate::jobs::Inputs;
use crate::jobs::regex::{Job, Method, Subject, Wanted};
use crate::loader::Loader;
use crate::output::Destination;
use crate::session::Session;
use crate::show::held_bytes;
use crate::source::Source;

#[derive(Debug, Args)]
pub struct Regex {
    /// A pattern or a file
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Take several inputs, and give a regex for the words that all of them match
    #[arg(long, conflicts_with_all = ["method", "order", "entry", "table", "no_simplify", "expressions"])]
    intersect: bool,
    /// How to find it [default: best, unless another option needs a textbook method]
    #[arg(long)]
    method: Option<Method>,
    /// Eliminate these states first, in this order
    #[arg(long, value_name = "STATES", value_delimiter = ',')]
    order: Vec<String>,
    /// Print R(I,J,K); states are numbered from 1 in the order of their rows
    #[arg(long, value_name = "I,J,K", value_delimiter = ',', conflicts_with_all = ["order", "table"])]
    entry: Vec<usize>,
    /// Print every R(i,j,k)
    #[arg(long, conflicts_with = "order")]
    table: bool,
    /// Leave a textbook method's result as it comes out
    #[arg(long)]
    no_simplify: bool,
    /// The file is a table with a column for each state and regexes in its cells
    #[arg(long)]
    expressions: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    wanted: Wanted,
    #[command(flatten)]
    destination: Destination,
}

impl Regex {
    pub fn run(self, session: &Session) -> Result<()> {
        let method = self.method()?;
        self.wanted.check(method)?;
        let inputs = Inputs::plain(match self.intersect {
            true => self.input.sources(&self.inputs, session)?,
            false => self.input.exactly::<1>(&self.inputs, session)?.into(),
        });
        let reading = || self.input.reading.reading(0, inputs.sources.len().max(1));
        let syntax = self.wanted.to.map_or_else(|| reading()?.output_syntax(inputs.sources.first()), Ok)?;
        let loader = &self.input.loader(session);
        let mut job = Job {
            method,
            wanted: self.wanted,
            syntax,
            order: &self.order,
            simplify: !self.no_simplify,
            loader,
        };
        let wants_entries = self.table || !self.entry.is_empty();
        if self.expressions {
            let gnfa = self.expression_table(&inputs.sources[0], loader)?;
            let text = if wants_entries { self.entries(gnfa, &job)? } else { job.solve(gnfa)?.text };
            return self.destination.write(text + "\n", session);
        }

        let subject = Subject::load(&inputs, method, self.wanted, loader)?;
        let is_named = self.wanted.to.is_some() || !self.input.reading.syntax.is_empty();
        if subject.has_names() && !is_named && syntax != Syntax::Textbook {
            session.say("Some symbols are names, so this is in textbook notation (-t)");
            job.syntax = Syntax::Textbook;
        }
        if wants_entries {
            return self
                .destination
                .write(self.entries(subject.starting_point(&loader.limits)?, &job)? + "\n", session);
        }
        let found = job.run(&subject)?;
        let is_rebuilt = self.wanted.kept().is_none();
        if is_rebuilt && found.has_lookaround && self.wanted.to.is_none() {
            session.say("This has lookaround; --no-lookaround removes it");
        }
        if is_rebuilt
            && method == Method::Best
            && reading()?.call.is_some_and(|call| call != rijk::Call::Whole)
            && self.wanted.call.is_none()
            && job.syntax != Syntax::Textbook
        {
            session.say("This is for matching whole strings; --as search gives one for a search call");
        }
        self.destination.write(found.text + "\n", session)
    }

    fn method(&self) -> Result<Method> {
        let wants_kleene = self.table || !self.entry.is_empty();
        let wants_order = !self.order.is_empty();
        match self.method {
            None | Some(Method::Kleene) if wants_kleene => Ok(Method::Kleene),
            Some(_) if wants_kleene => Err(bad_input("--entry and --table belong to --method kleene")),
            Some(Method::Best | Method::Kleene | Method::Arden) if wants_order => {
                Err(bad_input("--order belongs to --method eliminate or single-state"))
            }
            Some(Method::Best) if self.no_simplify => {
                Err(bad_input("--no-simplify belongs to the textbook methods, not to best"))
            }
            Some(method) => Ok(method),
            None if wants_order || self.no_simplify || self.expressions => Ok(Method::Eliminate),
            None => Ok(Method::Best),
        }
    }

    fn expression_table(&self, source: &Source, loader: &Loader) -> Result<Gnfa> {
        let Source::File(path, _) = source else { return Err(bad_input("--expressions needs a file")) };
        let reading = self.input.reading.reading(0, 1)?;
        if reading.literal || !reading.flags.is_empty() {
            return Err(bad_input("--literal and --flags do not reach the cells of --expressions"));
        }
        let syntax = reading.syntax.unwrap_or_default();
        let file = open(path, &loader.limits)?;
        let text = read_text(&source.name(), file, &loader.limits, loader.session)?;
        let table = parse_expression_table(&text, syntax, &loader.limits);
        table.map_err(|error| in_file(&source.name(), error))
    }

    /// One entry of Kleene's table, or all of them.
    fn entries(&self, gnfa: Gnfa, job: &Job) -> Result<String> {
        if ![0, 3].contains(&self.entry.len()) {
            return Err(bad_input("--entry takes three numbers, such as 1,3,2"));
        }
        let limits = &job.loader.limits;
        let table = KleeneTable::new(gnfa, limits)?;
        if let [i, j, k] = self.entry[..] {
            return job.text(&table.get(i, j, k)?);
        }
        let n = table.state_count();
        let places = (0..=n).flat_map(|k| (1..=n).flat_map(move |i| (1..=n).map(move |j| (i, j, k))));
        let mut lines = Vec::new();
        let mut bytes = 0;
        for (i, j, k) in places {
            lines.push(format!("R({i},{j},{k}) = {}", job.text(&table.get(i, j, k)?)?));
            bytes += held_bytes(&lines[lines.len() - 1]);
            limits.check("the table", bytes)?;
        }
        Ok(lines.join("\n"))
    }
}
