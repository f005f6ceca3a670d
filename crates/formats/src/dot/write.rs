//! dot-writer escapes nothing and unwraps every write, so it writes to memory, gets numeric node
//! ids, and sees only escaped labels.

use dot_writer::{Attributes, DotWriter};
use rijk_automata::layout::Meter;
use rijk_automata::{LambdaNfa, Result};

use crate::diagram::diagram;
use crate::labels::declaration;

pub(crate) fn write(nfa: &LambdaNfa, lambda: char, meter: &Meter) -> Result<String> {
    let diagram = diagram(nfa, lambda, meter)?;
    let alphabet = declaration(nfa);
    Ok(DotWriter::write_string(|writer| {
        writer.set_pretty_print(true);
        let mut graph = writer.digraph();
        graph.set("rankdir", "LR", false);
        if let Some(alphabet) = &alphabet {
            graph.set("alphabet", &escape(alphabet), true);
        }
        graph.node_attributes().set("shape", "circle", false);
        for (index, node) in diagram.nodes.iter().enumerate() {
            let mut statement = graph.node_named(index.to_string());
            statement.set("label", &escape(&node.name), true);
            if node.is_final {
                statement.set("shape", "doublecircle", false);
            }
        }
        for start in nfa.starts().iter().map(|start| start.index()) {
            graph.node_named(format!("start{start}")).set("shape", "point", false);
            graph.edge(format!("start{start}"), start.to_string());
        }
        for edge in &diagram.edges {
            graph.edge(edge.from.to_string(), edge.to.to_string()).attributes().set(
                "label",
                &escape(&edge.label),
                true,
            );
        }
    }))
}

fn escape(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    text.replace('\n', r"\n").replace('\r', r"\r").replace('\0', "&#0;")
}
