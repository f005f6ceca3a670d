//! `rijk explain`.

use clap::Args;
use rijk::Result;
use rijk::explain::{Explainer, Medium, Topic};
use rijk::stage::LambdaForm;
use rijk_jobs::bad_input;

use crate::inputs::InputArgs;
use crate::loader::{Loader, as_inputs};
use crate::output::{Destination, Notation};
use crate::session::Session;
use crate::show::choice;

#[derive(Debug, Args)]
pub struct Explain {
    /// A pattern or a file, or two to compare
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// Show only these stages and methods
    #[arg(long, value_delimiter = ',', value_parser = choice(Topic::ALL, Topic::name))]
    stages: Vec<Topic>,
    /// The form of λ-elimination
    #[arg(long, default_value = "before", value_parser = choice(LambdaForm::ALL, LambdaForm::name))]
    form: LambdaForm,
    /// Eliminate these states first, in this order
    #[arg(long, value_name = "STATES", value_delimiter = ',')]
    order: Vec<String>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    destination: Destination,
    /// The format [default: by the extension of -o, else text]
    #[arg(long, value_name = "FORMAT", help_heading = "Output", value_parser = choice(Medium::ALL, Medium::name))]
    to: Option<Medium>,
    #[command(flatten)]
    notation: Notation,
}

impl Explain {
    pub fn run(self, session: &Session) -> Result<()> {
        let extension = self.destination.output.as_ref().and_then(|path| path.extension()?.to_str());
        let medium = self.to.map_or_else(|| extension.unwrap_or("text").to_lowercase().parse(), Ok)?;
        let sources = self.input.sources(&self.inputs, session)?;
        let names: Vec<String> =
            sources.iter().map(|source| source.name().chars().take(100).collect()).collect();
        let mut explainer = Explainer::new(medium).lambda_form(self.form).order(&self.order);
        explainer = explainer.epsilon(self.notation.epsilon).graphviz(!self.notation.no_graphviz);
        if !self.stages.is_empty() {
            explainer = explainer.topics(self.stages.iter().copied());
        }
        let loader = Loader { is_shown: sources.len() == 1, ..self.input.loader(session) };
        let text = match &sources[..] {
            [_] => {
                // The explanation reports its own stages to --timings.
                let automata = Loader { limits: session.quiet_limits.clone(), ..loader }
                    .automata_unless_patterns(&sources, true)?;
                explainer.title(&names[0]).explain(as_inputs(&sources, &automata)[0], &session.limits)?
            }
            [_, _] => {
                let both = loader.automata(&sources)?;
                explainer.title(format!("A = {}, B = {}", names[0], names[1])).compare(
                    &both[0],
                    &both[1],
                    &session.limits,
                )?
            }
            _ => return Err(bad_input(format!("expected one or two inputs but got {}", sources.len()))),
        };
        self.destination.write(&text, session)
    }
}
