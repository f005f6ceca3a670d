use rijk_automata::raw::SymbolSet;
use rijk_automata::{Alphabet, Error, NfaBuilder, Result};
use rijk_parse::{Pattern, Syntax};
use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::ALPHABET;
use crate::decode::line_of;
use crate::grammar::{self, Item, Rule, add_path};
use crate::labels::is_lambda;
use crate::{Context, Parsed};

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    // The declaration has to come first, and says nothing that decoding has not settled.
    let declaration = text.find("<?xml").filter(|&at| text[..at].trim().is_empty());
    let moved = declaration.filter(|&at| at > 0).and_then(|at| {
        let end = at + text[at..].find("?>")? + 2;
        Some(format!("{}{}", &text[..at], &text[end..]))
    });
    // With the default options a DTD is refused, and with it every entity expansion.
    let document = Document::parse(moved.as_deref().unwrap_or(text)).map_err(|error| {
        let line = if error.pos().row > 1 || error.pos().col > 1 {
            error.pos().row as usize
        } else {
            text.lines().count()
        };
        Error::input(format!("this is not the XML that JFLAP writes: {error}")).at_line(line)
    })?;
    let root = document.root_element();
    let kind = child(root, "type")
        .ok_or_else(|| error_at(root, "there is no <type>, so this is not a JFLAP file"))?;
    let other = match content(kind).trim() {
        "fa" => return automaton(root, context),
        "re" => return expression(root, context),
        "grammar" => return productions(root, context),
        "pda" => "a pushdown automaton".to_owned(),
        "turing" | "turingbb" => "a Turing machine".to_owned(),
        other => format!("of the type {other:?}"),
    };
    Err(error_at(
        kind,
        format!("this is {other}; only finite automata, regular expressions and grammars can be read"),
    ))
}

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(name))
}

fn content(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}

fn field(node: Node, name: &str) -> String {
    child(node, name).map(content).unwrap_or_default()
}

fn line(node: Node) -> usize {
    line_of(node.document().input_text(), node.range().start)
}

fn error_at(node: Node, cause: impl Into<String>) -> Error {
    Error::input(cause).at_line(line(node))
}

fn automaton(root: Node, context: &mut Context) -> Result<Parsed> {
    let body = child(root, "automaton").unwrap_or(root);
    let (mut builder, mut states) = (NfaBuilder::new(), FxHashMap::default());
    for node in body.children().filter(|node| node.has_tag_name("state")) {
        let id = node.attribute("id").ok_or_else(|| error_at(node, "this state has no id"))?.trim();
        let name = node.attribute("name").map_or_else(|| format!("q{id}"), str::to_owned);
        let state = builder.add_state(name.as_str());
        if states.insert(id, (state, name)).is_some() {
            return Err(error_at(node, format!("two states have the id {id}")));
        }
        if child(node, "initial").is_some() {
            builder.set_start(state);
        }
        if child(node, "final").is_some() {
            builder.set_final(state);
        }
        context.grow(&builder)?;
    }
    if !builder.has_start() {
        return Err(error_at(body, "no state is initial"));
    }
    for node in body.children().filter(|node| node.has_tag_name("transition")) {
        let end = |name| {
            let id = field(node, name);
            states.get(id.trim()).ok_or_else(|| {
                error_at(node, format!("this transition's <{name}> is {id:?}, which is no state's id"))
            })
        };
        let ((from, owner), (to, _)) = (end("from")?, end("to")?);
        let label = field(node, "read");
        context.meter.memory(builder.bytes() + 256 * label.len())?;
        for word in words(&label, node, context) {
            add_path(&mut builder, *from, &word.iter().collect::<Vec<_>>(), *to, owner);
        }
        context.grow(&builder)?;
    }
    for list in
        root.children().filter(Node::is_comment).filter_map(|node| node.text()?.trim().strip_prefix(ALPHABET))
    {
        let range = |text: &str| {
            text.split_once('-').and_then(|(first, last)| first.parse().ok().zip(last.parse().ok()))
        };
        let ranges =
            list.split_whitespace().filter_map(range).filter(|&(_, last)| last <= u32::from(char::MAX));
        builder.declare(&Alphabet::of_characters(SymbolSet::new(ranges).intersection(&SymbolSet::unicode())));
    }
    context.build(builder)
}

/// The words that a label reads, each as a set of symbols for each step.
fn words(label: &str, node: Node, context: &mut Context) -> Vec<Vec<Alphabet>> {
    let spell = |text: &str| match text.chars().collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] => vec![(first..=last).collect()],
        ref chars => chars.iter().map(|&c| [c].into_iter().collect()).collect(),
    };
    let is_list = label.contains(',') && label.len() > 1 && spell(label).len() > 1;
    if context.as_meant && (is_list || is_lambda(label.trim())) {
        let parts = label.split(',').map(str::trim).filter(|part| !part.is_empty());
        return parts.map(|part| if is_lambda(part) { Vec::new() } else { spell(part) }).collect();
    }
    let word = spell(label);
    let remedy = "; --jflap-as-meant reads it as";
    if is_list {
        context.warn(
            || line(node),
            format!("JFLAP reads {label:?} as {} symbols in a row{remedy} a choice", word.len()),
        );
    } else if is_lambda(label.trim()) {
        context.warn(
            || line(node),
            format!("JFLAP reads a typed {label:?} as ordinary text{remedy} the empty word"),
        );
    } else if word.len() > 1 && label.contains(['[', ']']) {
        context.warn(
            || line(node),
            format!("{label:?} is read character by character; only `[x-y]` is a range"),
        );
    }
    vec![word]
}

fn expression(root: Node, context: &Context) -> Result<Parsed> {
    let node = child(root, "expression").ok_or_else(|| error_at(root, "there is no <expression>"))?;
    let translate = |c: char| match c {
        '!' => "λ".to_owned(),
        '+' | '*' | '(' | ')' | 'λ' => c.to_string(),
        'ε' if context.as_meant => c.to_string(),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ => format!("\\{c}"),
    };
    let text: String = content(node).chars().map(translate).collect();
    let pattern = Pattern::new(if text.is_empty() { "∅" } else { &text }).syntax(Syntax::Textbook);
    rijk_parse::parse(pattern, None, context.meter.limits())
        .map(Parsed::Expression)
        .map_err(|e| e.at_line(line(node)))
}

fn productions(root: Node, context: &Context) -> Result<Parsed> {
    let (text, mut rules) = (root.document().input_text(), Vec::new());
    let (mut line, mut counted) = (1, 0);
    for node in root.children().filter(|node| node.has_tag_name("production")) {
        (line, counted) =
            (line + line_of(&text[counted..], node.range().start - counted) - 1, node.range().start);
        let (left, right) = (field(node, "left"), field(node, "right"));
        context.meter.memory(256 * right.len())?;
        let text = format!("{left} → {right}");
        if left.chars().count() != 1 || !left.starts_with(char::is_uppercase) {
            return Err(error_at(node, format!("the rule `{text}` needs one variable on its left side")));
        }
        let item = |c: char| {
            if c.is_uppercase() {
                Item::Variable(c.into())
            } else {
                Item::Terminal([c].into_iter().collect())
            }
        };
        let symbols = right.chars().filter(|_| !(context.as_meant && is_lambda(&right)));
        rules.push(Rule { line, text, left, right: Some(symbols.map(item).collect()) });
    }
    context.build(grammar::automaton(&rules, context)?)
}
