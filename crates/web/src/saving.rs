//! The text of each kind of file that the playground saves.

use rijk::codegen::Target;
use rijk::explain::Explainer;
use rijk::formats::Writer;
use rijk::{Limits, Result};

use crate::source::Source;

/// `format` is that of an automaton, a language to generate, or `steps-` and the medium of an explanation.
pub fn text(source: &Source, stage: Option<&str>, format: &str, limits: &Limits) -> Result<String> {
    let loaded = source.load(limits)?;
    if let Some(medium) = format.strip_prefix("steps-") {
        return Explainer::new(medium.parse()?).explain(loaded.input(), limits);
    } else if let Ok(target) = format.parse::<Target>() {
        return target.matcher(loaded.input(), limits);
    }
    let positions = match source {
        Source::Drawing(drawing) if stage.is_none() => drawing.positions(),
        _ => Vec::new(),
    };
    Writer::new(format.parse()?).write_placed(&loaded.automaton(stage, limits)?, &positions, limits)
}
