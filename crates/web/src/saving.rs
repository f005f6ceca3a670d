//! The text of each kind of file that the playground saves.

use rijk::Result;
use rijk::codegen::Target;
use rijk::formats::Writer;
use rijk_jobs::{Need, Task};

use crate::questions::automaton_of;
use crate::route::Route;
use crate::source::Source;

/// `format` is that of an automaton, a language to generate, or `steps-` and the medium of an explanation.
pub fn text(
    source: &Source,
    stage: Option<&str>,
    route: &Route,
    format: &str,
    task: &mut Task,
) -> Result<String> {
    let loaded = source.load(Need::Text, task)?;
    let limits = &task.limits;
    if let Some(medium) = format.strip_prefix("steps-") {
        return route.explainer(medium.parse()?).explain(loaded.as_written(), limits);
    } else if let Ok(target) = format.parse::<Target>() {
        return target.matcher(loaded.as_written(), limits);
    }
    let (positions, jottings) = match source {
        Source::Drawing(drawing) if stage.is_none() => drawing.placed(),
        _ => Default::default(),
    };
    Writer::new(format.parse()?).write_drawn(
        &automaton_of(&loaded, stage, route, limits)?,
        &positions,
        &jottings,
        limits,
    )
}
