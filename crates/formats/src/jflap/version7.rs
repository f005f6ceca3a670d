//! The files of JFLAP 6 and 7, read as JFLAP 7.1 reads them.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Alphabet, NfaBuilder, Result, Setting, message};
use rijk_parse::{Pattern, Syntax};
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::write::ALPHABET;
use super::xml::{child, content, error_at, field, line, position, with_lines};
use crate::context::{Context, Marking, Parsed};
use crate::grammar::{self, ITEM_BYTES, Item, Rule, add_path};
use crate::lookalikes::{Intent, as_several, evident_intent, is_lambda};

pub(super) const MARKING: Marking =
    Marking { start: Some("make one initial in JFLAP"), accept: "make one final in JFLAP" };

pub(super) fn read(root: Node, context: &mut Context) -> Result<Parsed> {
    let kind = child(root, "type")
        .ok_or_else(|| error_at(root, "there is no <type>, so this is not a JFLAP file"))?;
    let other = match content(kind).trim() {
        "fa" => return automaton(root, context),
        "re" => {
            let node = child(root, "expression").ok_or_else(|| error_at(root, "there is no <expression>"))?;
            return expression(node, &content(node), context);
        }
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

fn automaton(root: Node, context: &mut Context) -> Result<Parsed> {
    let body = child(root, "automaton").unwrap_or(root);
    let mut builder = NfaBuilder::new();
    let mut states = FxHashMap::default();
    for node in body.children().filter(|node| node.has_tag_name("state")) {
        let id = node.attribute("id").ok_or_else(|| error_at(node, "this state has no id"))?.trim();
        let name = node.attribute("name").map_or_else(|| format!("q{id}"), str::to_owned);
        let state = builder.add_state(name.as_str());
        if states.insert(id, (state, name)).is_some() {
            return Err(error_at(node, format!("two states have the id {id}")));
        }
        context.positions.push(position(node));
        context.jottings.labels.push(field(node, "label"));
        if child(node, "initial").is_some() {
            if builder.has_start() {
                let cause =
                    "this is a further initial state; each is read as a start, but JFLAP keeps only one";
                context.warn(|| line(node), cause);
            }
            builder.set_start(state);
        }
        if child(node, "final").is_some() {
            builder.set_final(state);
        }
        context.grow(&builder)?;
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
        context.meter.memory(builder.bytes() + ITEM_BYTES * label.len())?;
        for word in words(&label, node, context) {
            add_path(&mut builder, *from, &word.iter().collect::<Vec<_>>(), *to, owner);
        }
        context.grow(&builder)?;
    }
    let notes = body.children().filter(|node| node.has_tag_name("note"));
    context.jottings.notes =
        notes.map(|node| (field(node, "text"), position(node).unwrap_or_default())).collect();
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
    context.build(builder, MARKING)
}

/// The words that a label reads, each as a set of symbols for each step.
fn words(label: &str, node: Node, context: &mut Context) -> Vec<Vec<Alphabet>> {
    let spell = |text: &str| match text.chars().collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] => vec![(first..=last).collect()],
        ref chars => chars.iter().map(|&c| [c].into_iter().collect()).collect(),
    };
    let has_commas = label.contains(',') && label.len() > 1;
    let padded = || Some(label.trim().to_owned()).filter(|inner| inner != label && !inner.is_empty());
    let list = has_commas.then(|| label.to_owned()).or_else(|| as_several(label).flatten()).or_else(padded);
    let list = list.filter(|_| spell(label).len() > 1);
    let is_list = list.is_some();
    if context.options.as_meant && (is_list || is_lambda(label.trim())) {
        let parts =
            list.as_deref().unwrap_or(label).split(',').map(str::trim).filter(|part| !part.is_empty());
        return parts.map(|part| if is_lambda(part) { Vec::new() } else { spell(part) }).collect();
    }
    let word = spell(label);
    let remedy = |meaning: &str| message!["; ", Setting::AsMeant, " reads it as ", meaning];
    if is_list {
        context.warn(
            || line(node),
            message![format!("JFLAP reads {label:?} as {} symbols in a row", word.len()), remedy("a choice")],
        );
    } else if is_lambda(label.trim()) {
        context.warn(
            || line(node),
            message![format!("JFLAP reads a typed {label:?} as ordinary text"), remedy("the empty word")],
        );
    } else if word.len() > 1 && label.contains(['[', ']']) {
        context.warn(
            || line(node),
            format!("{label:?} is read character by character; only `[x-y]` is a range"),
        );
    } else if word.len() == 1 {
        context.saw(label, || line(node));
    }
    vec![word]
}

/// Reads the text of an expression, which stands in `node`.
pub(super) fn expression(node: Node, written: &str, context: &mut Context) -> Result<Parsed> {
    let is_like_lambda =
        |c: char| c != 'λ' && !c.is_ascii() && evident_intent(&c.to_string()) == Some(Intent::Lambda);
    let as_meant = context.options.as_meant;
    if let Some(sign) = written.chars().find(|&c| is_like_lambda(c) && !as_meant) {
        context.warn(|| line(node), Intent::Lambda.warning(&sign.to_string()));
    }
    if let Some(sign) = written.chars().find(|&c| "| ∪".contains(c) && !as_meant) {
        context.warn(
            || line(node),
            message![
                format!("JFLAP reads {sign:?} as a symbol; "),
                Setting::AsMeant,
                " reads | as a choice, and skips blanks"
            ],
        );
    }
    let translate = |c: char| match c {
        '+' | '*' | '(' | ')' | 'λ' => c.to_string(),
        '|' | '∪' | ' ' if as_meant => c.to_string(),
        _ if c == '!' || as_meant && is_like_lambda(c) => "λ".to_owned(),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ => format!("\\{c}"),
    };
    let text: String = written.chars().map(translate).collect();
    let pattern = Pattern::new(if text.is_empty() { "∅" } else { &text }).syntax(Syntax::Textbook);
    rijk_parse::parse(pattern, &context.meter.limits().unobserved())
        .map(Parsed::Expression)
        .map_err(|e| e.at_line(line(node)))
}

fn productions(root: Node, context: &mut Context) -> Result<Parsed> {
    let mut rules = Vec::new();
    for (line, node) in with_lines(root.children().filter(|node| node.has_tag_name("production"))) {
        let (left, right) = (field(node, "left"), field(node, "right"));
        context.meter.memory(ITEM_BYTES * right.len())?;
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
        context.saw(&right, || line);
        rules.push(Rule { line, text, left, right: Some(right.chars().map(item).collect()) });
    }
    let builder = grammar::automaton(&rules, None, context)?;
    context.build(builder, grammar::MARKING)
}
