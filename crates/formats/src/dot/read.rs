use std::collections::BTreeMap;

use graphviz_rust::dot_structures::{Attribute, EdgeTy, Graph, GraphAttributes, Id, NodeId, Stmt, Vertex};
use rijk_automata::{Error, NfaBuilder, Result};
use rustc_hash::FxHashMap;

use super::normalize::{Normal, PLACEHOLDER, normalize};
use crate::labels::{doubt, parse_label};
use crate::{Context, Parsed};

/// Only these matter, so a file cannot make each node carry thousands.
const KEYS: [&str; 5] = ["label", "shape", "peripheries", "style", "alphabet"];

type Attributes = BTreeMap<&'static str, String>;

struct Drawing<'a> {
    context: &'a Context<'a>,
    graph: Attributes,
    ids: FxHashMap<String, usize>,
    nodes: Vec<(String, Attributes)>,
    edges: Vec<(usize, usize, Attributes, usize)>,
    arrow_lines: std::vec::IntoIter<usize>,
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let Normal { pieces, arrows } = normalize(text)?;
    let (graph, ids, nodes, edges, mut defaults) = Default::default();
    let mut drawing = Drawing { context, graph, ids, nodes, edges, arrow_lines: arrows.into_iter() };
    for (lines_before, piece) in pieces {
        context.meter.memory(200 * piece.len() + 768 * (drawing.nodes.len() + drawing.edges.len()))?;
        drawing.walk(&statements(&piece, lines_before)?, &mut defaults)?;
    }
    let mut doubts = drawing.edges.iter().filter_map(|(.., attributes, line)| {
        Some((*line, doubt(&attributes.get("label")?.replace('\n', ","))?))
    });
    let (first_doubt, builder) = (doubts.next(), drawing.automaton()?);
    first_doubt.into_iter().for_each(|(line, doubt)| context.warn(|| line, doubt));
    context.build(builder)
}

fn statements(piece: &str, lines_before: usize) -> Result<Vec<Stmt>> {
    match graphviz_rust::parse(piece) {
        Ok(Graph::DiGraph { stmts, .. }) => Ok(stmts),
        Ok(Graph::Graph { .. }) => Err(Error::input("an automaton is a digraph, not a graph").at_line(1)),
        Err(message) => {
            let line = message.split("--> ").nth(1).and_then(|rest| rest.split(':').next()?.parse().ok());
            let expected = message.rsplit("= ").next().unwrap_or_default();
            Err(Error::input(format!("this is not valid DOT: {expected}"))
                .at_line(lines_before + line.unwrap_or(1)))
        }
    }
}

/// The text of an id, as Graphviz would show it.
fn text_of(id: &Id) -> String {
    let (Id::Html(text) | Id::Escaped(text) | Id::Plain(text) | Id::Anonymous(text)) = id;
    let inner = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
    let pieces = inner.split(r"\\").map(|piece| {
        piece.replace("\\\"", "\"").replace("\\\n", "").replace(r"\n", "\n").replace(r"\r", "\r")
    });
    let entities = [
        ("&epsilon;", "ε"),
        ("&#949;", "ε"),
        ("&lambda;", "λ"),
        ("&#955;", "λ"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&#0;", "\0"),
        ("&amp;", "&"),
    ];
    entities.iter().fold(pieces.collect::<Vec<_>>().join("\\"), |text, (entity, c)| text.replace(entity, c))
}

fn apply(attributes: &mut Attributes, list: &[Attribute]) {
    for Attribute(key, value) in list {
        let Some(key) = KEYS.into_iter().find(|known| *known == text_of(key)) else { continue };
        // Graphviz writes `label="\N"` for "the node's own id".
        match value {
            Id::Escaped(text) if text == r#""\N""# => attributes.remove(key),
            _ => attributes.insert(key, text_of(value)),
        };
    }
}

impl Drawing<'_> {
    /// Reads statements under defaults for nodes and edges, and gives the nodes that they mention.
    fn walk(
        &mut self,
        statements: &[Stmt],
        (node, edge): &mut (Attributes, Attributes),
    ) -> Result<Vec<usize>> {
        let mut mentioned = Vec::new();
        for statement in statements {
            self.context.meter.tick(64)?;
            match statement {
                Stmt::GAttribute(GraphAttributes::Node(list)) => apply(node, list),
                Stmt::GAttribute(GraphAttributes::Edge(list)) => apply(edge, list),
                Stmt::GAttribute(GraphAttributes::Graph(list)) => apply(&mut self.graph, list),
                Stmt::Attribute(attribute) => apply(&mut self.graph, std::slice::from_ref(attribute)),
                Stmt::Subgraph(subgraph) => {
                    mentioned.extend(self.walk(&subgraph.stmts, &mut (node.clone(), edge.clone()))?)
                }
                Stmt::Node(declared) => {
                    let index = self.node(&declared.id.0, node);
                    apply(&mut self.nodes[index].1, &declared.attributes);
                    mentioned.push(index);
                }
                Stmt::Edge(chain) => {
                    let vertices = match &chain.ty {
                        EdgeTy::Pair(from, to) => vec![from, to],
                        EdgeTy::Chain(all) => all.iter().collect(),
                    };
                    mentioned.extend(self.chain(&vertices, &chain.attributes, (node, edge))?);
                }
            }
        }
        Ok(mentioned)
    }

    fn chain(
        &mut self,
        vertices: &[&Vertex],
        list: &[Attribute],
        (node, edge): (&Attributes, &Attributes),
    ) -> Result<Vec<usize>> {
        // Each group is joined to the one before by an arrow on some line, or else by a comma.
        let mut groups: Vec<(usize, Vec<usize>)> = Vec::new();
        for (position, vertex) in vertices.iter().enumerate() {
            let line = if position == 0 { 0 } else { self.arrow_lines.next().unwrap_or(0) };
            let members = match vertex {
                Vertex::N(NodeId(Id::Escaped(name), _)) if name == PLACEHOLDER => Vec::new(),
                Vertex::N(id) => vec![self.node(&id.0, node)],
                Vertex::S(subgraph) => self.walk(&subgraph.stmts, &mut (node.clone(), edge.clone()))?,
            };
            match groups.last_mut() {
                Some((_, group)) if line == 0 => group.extend(members),
                _ => groups.push((line, members)),
            }
        }
        let mut attributes = edge.clone();
        apply(&mut attributes, list);
        let bytes_each = 512 + attributes.values().map(String::len).sum::<usize>();
        for pair in groups.windows(2) {
            let [(_, sources), (line, targets)] = [&pair[0], &pair[1]];
            self.context
                .meter
                .memory((self.edges.len() + sources.len() * targets.len()).saturating_mul(bytes_each))?;
            self.edges.extend(
                sources
                    .iter()
                    .flat_map(|&from| targets.iter().map(move |&to| (from, to)))
                    .map(|(from, to)| (from, to, attributes.clone(), *line)),
            );
        }
        if let [(_, only)] = &groups[..] {
            only.iter().for_each(|&index| apply(&mut self.nodes[index].1, list));
        }
        Ok(groups.into_iter().flat_map(|(_, group)| group).collect())
    }

    fn node(&mut self, id: &Id, defaults: &Attributes) -> usize {
        *self.ids.entry(text_of(id)).or_insert_with_key(|name| {
            self.nodes.push((name.clone(), defaults.clone()));
            self.nodes.len() - 1
        })
    }

    fn automaton(self) -> Result<NfaBuilder> {
        let (mut builder, mut states) = (NfaBuilder::new(), Vec::new());
        let mut is_entered = vec![false; self.nodes.len()];
        self.edges.iter().for_each(|edge| is_entered[edge.1] = true);
        for ((id, attributes), is_entered) in self.nodes.iter().zip(is_entered) {
            let get = |key| attributes.get(key).map_or("", String::as_str);
            let is_unseen = ["point", "none", "plain", "plaintext"].contains(&get("shape"))
                || get("style").contains("invis");
            let name = attributes.get("label").unwrap_or(id);
            let state =
                (is_entered || !is_unseen && get("peripheries") != "0").then(|| builder.add_state(name));
            if let Some(state) =
                state.filter(|_| get("shape").starts_with("double") || get("peripheries") == "2")
            {
                builder.set_final(state);
            }
            states.push(state);
        }
        for (from, to, attributes, line) in &self.edges {
            let Some(target) =
                states[*to].filter(|_| !attributes.get("style").is_some_and(|style| style.contains("invis")))
            else {
                continue;
            };
            let Some(source) = states[*from] else {
                builder.set_start(target);
                continue;
            };
            let Some(text) = attributes.get("label").filter(|text| !text.trim().is_empty()) else {
                let cause = format!(
                    "the edge {} -> {} has no label; write ε for the empty word",
                    self.nodes[*from].0, self.nodes[*to].0
                );
                return Err(Error::input(cause).at_line(*line));
            };
            let label = parse_label(&text.replace('\n', ",")).map_err(|error| error.at_line(*line))?;
            builder.add_moves(source, &label.symbols, target);
            if label.lambda {
                builder.add_lambda(source, target);
            }
            self.context.meter.tick(8 * text.len())?;
            self.context.grow(&builder)?;
        }
        if !builder.has_start() {
            return Err(Error::input(
                "no state is a start; draw an edge into one from a node with shape=point",
            )
            .at_line(1));
        }
        builder.declare(&parse_label(self.graph.get("alphabet").map_or("", String::as_str))?.symbols);
        Ok(builder)
    }
}
