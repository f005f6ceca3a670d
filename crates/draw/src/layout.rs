//! Who places the states.

use rijk_automata::Result;
use rijk_automata::layout::Meter;

use crate::diagram::Diagram;
use crate::{builtin, geometry, graphviz};

impl Diagram {
    pub(crate) fn lay_out(&self, prefer_graphviz: bool, meter: &Meter) -> Result<geometry::Layout> {
        self.check_size()?;
        let by_graphviz = if prefer_graphviz { graphviz::lay_out(self, meter)? } else { None };
        let layout = by_graphviz.unwrap_or_else(|| builtin::lay_out(self));
        meter.check_time()?;
        Ok(layout.framed(self))
    }
}

#[doc(hidden)]
impl Diagram {
    /// Where the built-in layout puts each state, in pixels from the top left.
    pub fn centres(&self, meter: &Meter) -> Result<Vec<[f64; 2]>> {
        Ok(self.lay_out(false, meter)?.centres.iter().map(|centre| [centre.x, centre.y]).collect())
    }
}
