use rijk_automata::Result;

use crate::diagram::Diagram;
use crate::markup::shown;

impl Diagram {
    /// The picture as a Mermaid flowchart, which its renderer lays out.
    pub fn mermaid(&self) -> Result<String> {
        self.check_size()?;
        let mut text = "flowchart LR\n".to_owned();
        for (index, node) in self.nodes.iter().enumerate() {
            let rings = if node.is_final { 3 } else { 2 };
            text +=
                &format!("  n{index}{}\"{}\"{}\n", "(".repeat(rings), escape(&node.name), ")".repeat(rings));
            if node.is_start {
                text += &format!(
                    "  start{index}[\" \"] --> n{index}\n  style start{index} fill:none,stroke:none\n"
                );
            }
        }
        for edge in &self.edges {
            text += &format!("  n{} -->|\"{}\"| n{}\n", edge.from, escape(&edge.label), edge.to);
        }
        Ok(text)
    }
}

/// Mermaid reads Markdown and HTML inside quotes, so punctuation goes by its entity code.
fn escape(text: &str) -> String {
    let code = |c: char| {
        if c.is_ascii_punctuation() && c != ',' { format!("#{};", u32::from(c)) } else { c.to_string() }
    };
    if text.is_empty() { " ".to_owned() } else { shown(text).chars().map(code).collect() }
}
