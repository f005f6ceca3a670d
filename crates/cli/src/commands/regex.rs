//! `rijk regex`.

use clap::{Args, ValueEnum};
use rijk::formats::parse_expression_table;
use rijk::stage::{self, KleeneTable};
use rijk::{Gnfa, Input, LambdaNfa, Limits, Result, Rewrite, Rewritten, StateId, Syntax};

use crate::bad_input;
use crate::inputs::{InputArgs, Source};
use crate::loader::{Loader, as_inputs, in_place, open, read_text};
use crate::output::Destination;
use crate::session::Session;
use crate::show::{choice, no_such_state};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// A translation between two engines, and otherwise the shortest safe one that a search finds
    Best,
    /// State elimination
    Eliminate,
    /// State elimination down to each final state in turn
    SingleState,
    /// Kleene's R(i,j,k)
    Kleene,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Call {
    /// For matching whole strings
    #[default]
    Whole,
    /// For the engine's ordinary search call
    Search,
}

/// What the result of the method `best` is wanted for.
#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct Wanted {
    /// The syntax of the result [default: that of the input]
    #[arg(long, value_name = "SYNTAX", value_parser = choice(Syntax::ALL, Syntax::name))]
    pub to: Option<Syntax>,
    /// The call that the result is for [default: whole]
    #[arg(long = "as", value_name = "CALL")]
    pub call: Option<Call>,
    /// Leave no lookaround in the result; implied by --to, if that engine has none
    #[arg(long)]
    pub no_lookaround: bool,
    /// Let size alone count, however the result backtracks
    #[arg(long)]
    pub shortest: bool,
}

impl Wanted {
    /// The result for the words of all `inputs`. What its user should know goes to the session.
    pub fn best(&self, inputs: &[Input], syntax: Syntax, loader: &Loader) -> Result<Rewritten> {
        let mut rewrite =
            Rewrite::new(syntax).for_search(self.call == Some(Call::Search)).shortest(self.shortest);
        if self.no_lookaround || self.to.is_some() {
            rewrite = rewrite.lookaround(!self.no_lookaround && syntax.has_lookaround());
        }
        let result = rewrite.run_intersection(inputs, &loader.limits)?;
        result.notes.iter().for_each(|note| loader.session.warn(note));
        Ok(result)
    }

    pub fn check(&self, method: Method) -> Result<()> {
        match method != Method::Best && (self.shortest || self.call == Some(Call::Search)) {
            true => Err(bad_input("--shortest and --as search belong to --method best")),
            false => Ok(()),
        }
    }
}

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

/// How a textbook method's result becomes text.
pub struct Finish<'a> {
    pub syntax: Syntax,
    pub simplify: bool,
    pub limits: &'a Limits,
}

impl Finish<'_> {
    pub fn solve(&self, gnfa: Gnfa, method: Method, order: &[StateId]) -> Result<String> {
        self.text(&match method {
            Method::Kleene => stage::kleene(gnfa, self.limits)?,
            Method::SingleState => stage::single_state_form(gnfa, order, self.limits)?,
            Method::Eliminate | Method::Best => stage::eliminate(gnfa, order, self.limits)?,
        })
    }

    fn text(&self, regex: &rijk::Regex) -> Result<String> {
        let simplified =
            self.simplify.then(|| stage::simplify(regex, self.syntax, self.limits)).transpose()?;
        stage::print(simplified.as_ref().unwrap_or(regex), self.syntax, self.limits)
    }
}

/// A textbook method starts from a file's own automaton, and from the minimal DFA of anything else.
pub fn starting_point(nfa: &LambdaNfa, is_file: bool, limits: &Limits) -> Result<Gnfa> {
    Ok(if is_file { nfa.into() } else { (&stage::minimal_dfa(nfa, limits)?).into() })
}

impl Regex {
    pub fn run(self, session: &Session) -> Result<()> {
        let (method, limits) = (self.method()?, &session.limits);
        self.wanted.check(method)?;
        let sources = match self.intersect {
            true => self.input.sources(&self.inputs, session)?,
            false => self.input.exactly::<1>(&self.inputs, session)?.into(),
        };
        let (loader, to) = (self.input.loader(session), self.wanted.to);
        let mut syntax = to.map_or_else(
            || self.input.reading.reading(0, sources.len().max(1))?.output_syntax(sources.first()),
            Ok,
        )?;
        let automata = if self.expressions {
            Vec::new()
        } else {
            loader.load_unless_patterns(&sources, method == Method::Best)?
        };
        let has_names = automata.iter().any(|nfa| nfa.alphabet().has_names());
        if has_names && to.is_none() && self.input.reading.syntax.is_empty() && syntax != Syntax::Textbook {
            session.say("Some symbols are names, so this is in textbook notation (-t)");
            syntax = Syntax::Textbook;
        }
        let text = match method {
            _ if self.expressions => {
                self.by_textbook(self.expression_table(&sources[0], &loader)?, method, syntax, &loader)?
            }
            Method::Best => {
                let result = self.wanted.best(&as_inputs(&sources, &automata), syntax, &loader)?;
                if result.has_lookaround && to.is_none() {
                    session.say("This has lookaround; --no-lookaround removes it");
                }
                if self.input.reading.reading(0, sources.len())?.search
                    && self.wanted.call.is_none()
                    && syntax != Syntax::Textbook
                {
                    session
                        .say("This is for matching whole strings; --as search gives one for a search call");
                }
                result.text
            }
            _ => {
                let gnfa = starting_point(&automata[0], sources[0].pattern().is_none(), limits)?;
                self.by_textbook(gnfa, method, syntax, &loader)?
            }
        };
        self.destination.write(&(text + "\n"), session)
    }

    fn method(&self) -> Result<Method> {
        let (wants_kleene, wants_order) = (self.table || !self.entry.is_empty(), !self.order.is_empty());
        match self.method {
            None | Some(Method::Kleene) if wants_kleene => Ok(Method::Kleene),
            Some(_) if wants_kleene => Err(bad_input("--entry and --table belong to --method kleene")),
            Some(Method::Best | Method::Kleene) if wants_order => {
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
        let (syntax, file) = (reading.syntax.unwrap_or_default(), open(path, &loader.limits)?);
        let text = read_text(&source.name(), file, &loader.limits, loader.session)?;
        let table = parse_expression_table(&text, syntax, &loader.limits);
        table.map_err(|error| in_place(&source.name(), &error))
    }

    fn by_textbook(&self, gnfa: Gnfa, method: Method, syntax: Syntax, loader: &Loader) -> Result<String> {
        let limits = &loader.limits;
        let finish = Finish { syntax, simplify: !self.no_simplify, limits };
        match self.entry[..] {
            [i, j, k] => finish.text(&KleeneTable::new(gnfa, limits)?.get(i, j, k)?),
            [_, ..] => Err(bad_input("--entry takes three numbers, such as 1,3,2")),
            [] if self.table => {
                let table = KleeneTable::new(gnfa, limits)?;
                let n = table.state_count();
                let places = (0..=n).flat_map(|k| (1..=n).flat_map(move |i| (1..=n).map(move |j| (i, j, k))));
                let (mut lines, mut bytes) = (Vec::new(), 0);
                for (i, j, k) in places {
                    lines.push(format!("R({i},{j},{k}) = {}", finish.text(&table.get(i, j, k)?)?));
                    bytes += 64 + 2 * lines[lines.len() - 1].len();
                    limits.check("the table", bytes)?;
                }
                Ok(lines.join("\n"))
            }
            [] if method == Method::Best => {
                let nfa = stage::compile(&stage::eliminate(gnfa, &[], limits)?, limits)?;
                Ok(self.wanted.best(&[(&nfa).into()], syntax, loader)?.text)
            }
            [] => {
                let order =
                    self.order.iter().map(|name| gnfa.state_named(name).ok_or_else(|| no_such_state(name)));
                let order = order.collect::<Result<Vec<_>>>()?;
                finish.solve(gnfa, method, &order)
            }
        }
    }
}
