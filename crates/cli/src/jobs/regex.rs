//! From the inputs back to a regex.

use clap::{Args, ValueEnum};
use rijk::matches::By;
use rijk::{Gnfa, Input, LambdaNfa, Limits, Pattern, Regex, Result, Rewrite, Syntax, stage};
use rijk_jobs::{CRITERIA, bad_input, criterion};

use super::Inputs;
use super::words::whole_minimal_dfa;
use crate::loader::{Loader, as_inputs};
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
    /// Equations, solved with Arden's lemma
    Arden,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Call {
    /// For matching whole strings
    #[default]
    Whole,
    /// For the engine's ordinary search call
    Search,
}

/// `None` is the strings alone.
#[derive(Clone, Copy, Debug)]
pub struct Kept(pub Option<By>);

impl std::str::FromStr for Kept {
    type Err = rijk::Error;
    fn from_str(name: &str) -> Result<Kept> {
        criterion(name).map(Kept)
    }
}

impl Kept {
    fn name(self) -> &'static str {
        self.0.map_or(CRITERIA[0], By::name)
    }
}

/// What the result of the method `best` is wanted for.
#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct Wanted {
    /// The syntax of the result, perhaps with a version: python@3.10 [default: that of the input]
    #[arg(long, value_name = "SYNTAX", value_parser = choice(Syntax::ALL, Syntax::name))]
    pub to: Option<Syntax>,
    /// The call that the result is for [default: whole]
    #[arg(long = "as", value_name = "CALL")]
    pub call: Option<Call>,
    /// What the result has in common with the input, under the input's call: strings, spans or groups [default: strings]
    #[arg(long, value_name = "WHAT", value_parser = choice(&[Kept(None), Kept(Some(By::Spans)), Kept(Some(By::Groups))], Kept::name))]
    pub keep: Option<Kept>,
    /// Leave no lookaround in the result; implied by --to, if that engine has none
    #[arg(long)]
    pub no_lookaround: bool,
    /// Let size alone count, however the result backtracks
    #[arg(long)]
    pub shortest: bool,
}

/// What a regex is wanted of: the words that all inputs have.
pub struct Subject<'a> {
    inputs: &'a Inputs,
    /// Empty if the inputs are patterns that are passed on as they are.
    automata: Vec<LambdaNfa>,
}

impl<'a> Subject<'a> {
    pub fn load(inputs: &'a Inputs, method: Method, wanted: Wanted, loader: &Loader) -> Result<Subject<'a>> {
        let automata = match inputs.has_operation() {
            // What is kept needs no language, and a pattern with backreferences may have none.
            false
                if wanted.kept().is_some()
                    && inputs.sources.iter().all(|source| source.pattern().is_some()) =>
            {
                Vec::new()
            }
            true => inputs.load(loader)?,
            false => loader.automata_unless_patterns(&inputs.sources, method == Method::Best)?,
        };
        Ok(Subject { inputs, automata })
    }

    pub fn has_names(&self) -> bool {
        self.automata.iter().any(|nfa| nfa.alphabet().has_names())
    }

    /// A textbook method starts from a file's own automaton, and from the minimal DFA of anything else.
    pub fn starting_point(&self, limits: &Limits) -> Result<Gnfa> {
        let is_file = !self.inputs.has_operation() && self.inputs.sources[0].pattern().is_none();
        let nfa = &self.automata[0];
        Ok(if is_file { nfa.into() } else { (&whole_minimal_dfa(nfa, limits)?).into() })
    }
}

/// A regex, and whether the search for the best one has left lookaround in it.
pub struct Found {
    pub text: String,
    pub has_lookaround: bool,
}

/// How the regex is found and written.
pub struct Job<'a> {
    pub method: Method,
    pub wanted: Wanted,
    pub syntax: Syntax,
    /// For a textbook method: the states to eliminate first, and whether to simplify.
    pub order: &'a [String],
    pub simplify: bool,
    pub loader: &'a Loader<'a>,
}

impl Wanted {
    /// What is kept beyond the strings.
    pub fn kept(&self) -> Option<By> {
        self.keep.and_then(|kept| kept.0)
    }

    pub fn check(&self, method: Method) -> Result<()> {
        if self.kept().is_some() && (method != Method::Best || self.call == Some(Call::Whole)) {
            return Err(bad_input(
                "--keep is for the input's own tree and call, so it excludes --as whole and the textbook methods",
            ));
        }
        match method != Method::Best && (self.shortest || self.call == Some(Call::Search)) {
            true => Err(bad_input("--shortest and --as search belong to --method best")),
            false => Ok(()),
        }
    }
}

impl Job<'_> {
    pub fn run(&self, subject: &Subject) -> Result<Found> {
        match self.method {
            Method::Best => match (&subject.inputs.sources[..], &subject.automata[..]) {
                ([source], []) => self.best(&as_inputs(&subject.inputs.sources, &[]), source.pattern()),
                (sources, automata) => self.best(&as_inputs(sources, automata), None),
            },
            _ => self.solve(subject.starting_point(&self.loader.limits)?),
        }
    }

    /// The regex of an expression automaton.
    pub fn solve(&self, gnfa: Gnfa) -> Result<Found> {
        let limits = &self.loader.limits;
        let order = self.order.iter().map(|name| gnfa.state_named(name).ok_or_else(|| no_such_state(name)));
        let order = order.collect::<Result<Vec<_>>>()?;
        let regex = match self.method {
            Method::Kleene => stage::kleene(gnfa, limits)?,
            Method::Arden => stage::arden(gnfa, limits)?,
            Method::SingleState => stage::single_state_form(gnfa, &order, limits)?,
            Method::Eliminate | Method::Best => stage::eliminate(gnfa, &order, limits)?,
        };
        match self.method {
            Method::Best => self.best(&[(&stage::compile(&regex, limits)?).into()], None),
            _ => Ok(Found { text: self.text(&regex)?, has_lookaround: false }),
        }
    }

    /// The text of a textbook method's result.
    pub fn text(&self, regex: &Regex) -> Result<String> {
        let limits = &self.loader.limits;
        let simplified = self.simplify.then(|| stage::simplify(regex, self.syntax, limits)).transpose()?;
        stage::print(simplified.as_ref().unwrap_or(regex), self.syntax, limits)
    }

    /// `only` is set if the inputs are one pattern. What its user should know goes to the session.
    fn best(&self, inputs: &[Input], only: Option<Pattern>) -> Result<Found> {
        let Wanted { to, call, no_lookaround, shortest, keep } = self.wanted;
        let mut rewrite = Rewrite::new(self.syntax).for_search(call == Some(Call::Search)).shortest(shortest);
        if no_lookaround || to.is_some() {
            rewrite = rewrite.lookaround(!no_lookaround && rijk_jobs::has_lookaround(self.syntax));
        }
        let kept = self.wanted.kept();
        let result = self.loader.run(|task| match only {
            // Whoever asks for the strings alone needs no warning that nothing else is kept.
            Some(pattern) if keep.is_none() || kept.is_some() => task.rewrite_pattern(rewrite, pattern, kept),
            _ => task.rewrite(kept.map_or(rewrite, |by| rewrite.keep(by)), inputs),
        })?;
        Ok(Found { text: result.text, has_lookaround: result.has_lookaround })
    }
}
