//! The grammar of DOT, by recursive descent. The kept crates either bring dozens of packages and still
//! differ from Graphviz on bare words and numbers, or have another licence.

use rijk_automata::layout::Meter;
use rijk_automata::{Error, Result};
use rustc_hash::FxHashMap;

use super::graph::{Attributes, Edge, Graph, KEYS, Node, Value};
use super::lex::{Lexer, Token};

/// Parsing recurses into subgraphs.
const MAX_DEPTH: usize = 100;

/// About the most that a node or an edge takes, apart from text that the file has once.
const BYTES_EACH: usize = 512;

/// What a node and an edge start with.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    meter: &'a Meter<'a>,
    graph: Graph,
    nodes: FxHashMap<String, usize>,
    /// The one edge between each two nodes, if the graph is strict.
    strict_edges: Option<FxHashMap<[usize; 2], usize>>,
    /// The nodes of each subgraph that has a name.
    subgraphs: FxHashMap<String, Vec<usize>>,
}

pub(super) fn parse(text: &str, meter: &Meter) -> Result<Graph> {
    let (graph, nodes, subgraphs) = Default::default();
    let mut parser = Parser { lexer: Lexer::new(text)?, meter, graph, nodes, strict_edges: None, subgraphs };
    parser.strict_edges = parser.lexer.eat("strict")?.then(FxHashMap::default);
    if parser.lexer.sees("graph") {
        return Err(Error::input("an automaton is a digraph, not a graph").at_line(parser.lexer.line));
    }
    parser.expect("digraph")?;
    if !parser.lexer.sees("{") {
        parser.graph.name = parser.value()?.text();
    }
    parser.block(&Defaults::default(), 0)?;
    parser.lexer.eat(";")?;
    match parser.lexer.token {
        Token::End => Ok(parser.graph),
        _ => Err(parser.expected("the end of the file, after one graph")),
    }
}

impl Parser<'_> {
    fn expected(&self, what: &str) -> Error {
        Error::input(format!("this is not valid DOT: expected {what}")).at_line(self.lexer.line)
    }

    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.lexer.eat(sign)? { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    /// Reads an id. Quoted ones may be joined with `+`.
    fn value(&mut self) -> Result<Value> {
        let (mut raw, is_html) = match self.lexer.token {
            Token::Word(text) | Token::Quoted(text) => (text.to_owned(), false),
            Token::Html(text) => (text.to_owned(), true),
            _ => return Err(self.expected("a name")),
        };
        self.lexer.advance()?;
        while self.lexer.eat("+")? {
            let Token::Quoted(more) = self.lexer.advance()? else {
                return Err(self.expected("a string after `+`"));
            };
            raw += more;
        }
        Ok(Value { raw: raw.into(), is_html })
    }

    /// Reads statements in braces, and gives the nodes that they mention.
    fn block(&mut self, outer: &Defaults, depth: usize) -> Result<Vec<usize>> {
        if depth > MAX_DEPTH {
            return Err(Error::too_large(format!("subgraphs may be nested {MAX_DEPTH} deep"))
                .at_line(self.lexer.line));
        }
        self.expect("{")?;
        let mut defaults = outer.clone();
        let mut mentioned = Vec::new();
        while !self.lexer.eat("}")? {
            self.meter.tick(64)?;
            if self.lexer.eat("node")? {
                defaults.node.extend(&self.attributes()?);
            } else if self.lexer.eat("edge")? {
                defaults.edge.extend(&self.attributes()?);
            } else if self.lexer.eat("graph")? {
                let attributes = self.attributes()?;
                self.graph.attributes.extend(&attributes);
            } else if self.sees_assignment() {
                let mut attributes = Attributes::default();
                self.assignment(&mut attributes)?;
                self.graph.attributes.extend(&attributes);
            } else if !self.lexer.eat(";")? {
                let nodes = self.nodes_or_edges(&defaults, depth)?;
                mentioned.extend(nodes.into_iter().filter(|_| depth > 0));
                self.meter.memory(size_of_val(&mentioned[..]))?;
            }
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        Ok(mentioned)
    }

    fn sees_assignment(&self) -> bool {
        let mut ahead = self.lexer.clone();
        ahead.advance().is_ok() && ahead.sees("=")
    }

    fn assignment(&mut self, attributes: &mut Attributes) -> Result<()> {
        let key = self.value()?;
        self.expect("=")?;
        let value = self.value()?;
        KEYS.into_iter()
            .filter(|known| *known == &*key.raw)
            .for_each(|key| attributes.set(key, value.clone()));
        Ok(())
    }

    /// Reads any number of lists in brackets.
    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.lexer.eat("[")? {
            while !self.lexer.eat("]")? {
                self.assignment(&mut attributes)?;
                while self.lexer.eat(",")? || self.lexer.eat(";")? {}
            }
        }
        Ok(attributes)
    }

    fn nodes_or_edges(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>> {
        let is_subgraph = self.lexer.sees("{") || self.lexer.sees("subgraph");
        // Each group has the line of the arrow before it.
        let mut groups = vec![(0, self.group(defaults, depth)?)];
        while self.lexer.sees("->") {
            let line = self.lexer.line;
            self.lexer.advance()?;
            groups.push((line, self.group(defaults, depth)?));
        }
        if self.lexer.sees("--") {
            return Err(
                Error::input("an automaton is a digraph, with `->` for its edges").at_line(self.lexer.line)
            );
        }
        let own = self.attributes()?;
        if let ([(_, nodes)], false) = (&groups[..], is_subgraph) {
            nodes.iter().for_each(|&node| self.graph.nodes[node].attributes.extend(&own));
        }
        for pair in groups.windows(2) {
            let [(_, tails), (line, heads)] = [&pair[0], &pair[1]];
            for ends in tails.iter().flat_map(|&tail| heads.iter().map(move |&head| [tail, head])) {
                self.edge(ends, *line, &defaults.edge).attributes.extend(&own);
                self.meter.tick(16)?;
                self.meter.memory(BYTES_EACH * (self.graph.nodes.len() + self.graph.edges.len()))?;
            }
        }
        Ok(groups.into_iter().flat_map(|(_, nodes)| nodes).collect())
    }

    /// Reads one end of an edge: a subgraph, or nodes with commas between them.
    fn group(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>> {
        if self.lexer.eat("subgraph")? && !self.lexer.sees("{") {
            // A name that comes again opens the same subgraph.
            let name = self.value()?.text();
            let more = self.block(defaults, depth + 1)?;
            let nodes = self.subgraphs.entry(name).or_default();
            nodes.extend(more);
            self.meter.tick(nodes.len())?;
            return Ok(nodes.clone());
        } else if self.lexer.sees("{") {
            return self.block(defaults, depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.lexer.eat(",")? {
            let id = self.value()?.text();
            // A port only says where an edge touches the node.
            while self.lexer.eat(":")? {
                self.value()?;
            }
            nodes.push(*self.nodes.entry(id).or_insert_with_key(|id| {
                self.graph.nodes.push(Node { id: id.clone(), attributes: defaults.node.clone() });
                self.graph.nodes.len() - 1
            }));
            self.meter.memory(BYTES_EACH * self.graph.nodes.len())?;
        }
        Ok(nodes)
    }

    /// A new edge, or in a strict graph the one that is there.
    fn edge(&mut self, ends: [usize; 2], line: usize, defaults: &Attributes) -> &mut Edge {
        let next = self.graph.edges.len();
        let index = self.strict_edges.as_mut().map_or(next, |edges| *edges.entry(ends).or_insert(next));
        if index == next {
            self.graph.edges.push(Edge { ends, attributes: defaults.clone(), line });
        }
        &mut self.graph.edges[index]
    }
}
