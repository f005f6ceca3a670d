//! The commands whose result is an automaton.

use clap::Args;
use rijk::formats::describe_alphabet;
use rijk::ops::Operation;
use rijk::stage::{self, LambdaForm};
use rijk::{LambdaNfa, Result};
use rijk_jobs::bad_input;
use rijk_jobs::methods::{MINIMIZERS, TO_DFA, TO_NFA, names};

use crate::inputs::InputArgs;
use crate::jobs::Inputs;
use crate::jobs::text::with_input;
use crate::loader::Loader;
use crate::output::{AutomatonOutput, To};
use crate::session::Session;
use crate::show::{Choice, choice};

#[derive(Debug, Args)]
pub struct Dfa {
    /// A pattern or a file
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Do not minimize, and name each state by its subset
    #[arg(long)]
    subsets: bool,
    /// As --subsets, with the unreachable subsets too
    #[arg(long, conflicts_with = "subsets")]
    power_set: bool,
    /// Print the DFA of this construction, which need not be minimal
    #[arg(long, value_name = "NAME", value_parser = names(TO_DFA), conflicts_with_all = ["subsets", "power_set"])]
    construction: Option<String>,
    /// Minimize by this method
    #[arg(long, value_name = "METHOD", value_parser = names(MINIMIZERS), conflicts_with_all = ["subsets", "power_set"])]
    minimize: Option<String>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: AutomatonOutput,
}

impl Dfa {
    pub fn run(self, session: &Session) -> Result<()> {
        let to = self.output.to()?;
        if self.construction.is_some() || self.minimize.is_some() {
            let [source] = self.input.exactly(&self.inputs, session)?;
            let [construction, minimizer] = [&self.construction, &self.minimize].map(Option::as_deref);
            let dfa = self
                .input
                .loader(session)
                .run(|task| task.construct_dfa(source.open(&task.limits), construction, minimizer))?;
            return self.output.write(dfa.into(), false, session);
        } else if let To::Code(target) = to {
            if self.subsets || self.power_set {
                return Err(bad_input(
                    "source code always has the minimal DFA; leave out --subsets and --power-set",
                ));
            }
            let inputs = Inputs::plain(self.input.exactly::<1>(&self.inputs, session)?);
            return with_input(&inputs, &self.input.loader(session), |input| {
                self.output.write_code(target, input, session)
            });
        }
        let loader = Loader { is_shown: self.subsets || self.power_set, ..self.input.loader(session) };
        let nfa = loader.automata(&self.input.exactly::<1>(&self.inputs, session)?)?.remove(0);
        let limits = &session.limits;
        let dfa = match (self.subsets, self.power_set) {
            (true, _) => stage::subsets(&nfa, limits)?.dfa().clone(),
            (_, true) => stage::power_set(&nfa, limits)?.dfa().clone(),
            _ => stage::minimal_dfa(&nfa, limits)?,
        };
        self.output.write(dfa.into(), self.power_set, session)
    }
}

#[derive(Debug, Args)]
pub struct Nfa {
    /// A pattern or a file
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Build a pattern's NFA by this construction [default: thompson]
    #[arg(long, value_name = "NAME", value_parser = names(TO_NFA))]
    construction: Option<String>,
    /// Eliminate the λ-moves
    #[arg(long)]
    no_lambda: bool,
    /// Eliminate them by closure before the move (the default), on both sides, or by merging rows
    #[arg(long, value_parser = choice(LambdaForm::ALL, LambdaForm::name))]
    form: Option<LambdaForm>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: AutomatonOutput,
}

impl Nfa {
    pub fn run(self, session: &Session) -> Result<()> {
        self.output.to()?;
        let loader = Loader { is_shown: true, ..self.input.loader(session) };
        let sources = self.input.exactly::<1>(&self.inputs, session)?;
        let mut nfa = match &self.construction {
            Some(name) => loader.run(|task| task.construct_nfa(sources[0].open(&task.limits), name))?,
            None => loader.automata(&sources)?.remove(0),
        };
        if self.no_lambda || self.form.is_some() {
            nfa = stage::remove_lambda(&nfa, self.form.unwrap_or_default(), &session.limits)?.into();
        }
        self.output.write(nfa, false, session)
    }
}

#[derive(Debug, Args)]
pub struct Op {
    /// The operation
    #[arg(value_parser = operations())]
    name: Operation,
    /// Patterns or files
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: AutomatonOutput,
}

fn operations() -> Choice<Operation> {
    let mut parser = choice(Operation::ALL, Operation::name);
    parser.help = Some(Operation::meaning);
    parser
}

impl Op {
    pub fn run(self, session: &Session) -> Result<()> {
        self.output.to()?;
        let operands = self.input.loader(session).automata(&self.input.sources(&self.inputs, session)?)?;
        let result: LambdaNfa = self.name.apply(&operands, &session.limits)?;
        if self.name == Operation::Complement {
            session.say(format_args!("The complement is over Σ = {}", describe_alphabet(result.alphabet())));
        }
        self.output.write(result, false, session)
    }
}
