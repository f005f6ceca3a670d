use rijk_automata::{Error, Result};
use roxmltree::Document;

use super::{version7, version8};
use crate::context::{Context, Parsed};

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
    if root.has_attribute("type") { version8::read(root, context) } else { version7::read(root, context) }
}
