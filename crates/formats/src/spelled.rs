//! The bound for the formats that have no classes.

use rijk_automata::layout::Meter;
use rijk_automata::{LambdaNfa, Result};

/// Fails if writing each move once for each of its symbols would pass the memory limit.
pub(crate) fn check_spelled_out(nfa: &LambdaNfa, meter: &Meter) -> Result<()> {
    let classes = &nfa.graph().classes();
    let size = |label| classes.of_label(label).iter().map(|&class| classes.set(class).len()).sum();
    let sizes: Vec<usize> = classes.labels().map(size).collect();
    let lines: usize = nfa.graph().move_rows().items().iter().map(|m| sizes[m.label]).sum();
    meter.memory(lines.saturating_mul(48)).map_err(|error| {
        error.map(|said| said.after(&format!("this format has a line for each symbol, {lines} in all, and ")))
    })
}
