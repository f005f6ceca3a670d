//! Lays a regex out in textbook notation, which has no classes, ranges of counts or assertions.

use rijk_automata::layout::Meter;
use rijk_automata::{Alphabet, Error, Result, Symbol};

use super::layout::{Binding, Laid, Layout, Piece};
use crate::Regex;
use crate::terms::Term;
use rijk_syntax::textbook::{EXTENDED_OPERATORS, OPERATORS};

/// A class is a union of its symbols, which nobody could read for `\w` or `.`.
const MAX_CLASS: usize = 1024;

pub(super) fn lay_out(regex: &Regex, meter: &Meter) -> Result<(Layout, Piece)> {
    let terms = regex.terms();
    let operators = [OPERATORS, if regex.is_extended() { EXTENDED_OPERATORS } else { "" }].concat();
    let symbol = |code| symbol(code, regex.alphabet(), &operators);
    let mut layout = Layout::default();
    let mut laid = Laid::default();
    for id in terms.below(regex.root()) {
        meter.tick(16)?;
        let piece = match &terms[id] {
            Term::Nothing => layout.text("∅", Binding::Atom),
            Term::Lambda => layout.text("λ", Binding::Atom),
            Term::Symbol(code) => layout.text(symbol(*code)?, Binding::Atom),
            Term::Class(set) if set.len() > MAX_CLASS => {
                let cause = format!("textbook notation cannot write a class of {} symbols", set.len());
                return Err(Error::unsupported(cause + "; give a smaller alphabet, or another syntax"));
            }
            Term::Class(set) => {
                let symbols: Result<Vec<String>> = set.iter().map(symbol).collect();
                layout.text(symbols?.join("+"), Binding::Union)
            }
            Term::Concat(parts) => {
                let parts = parts.iter().map(|part| layout.at_least(Binding::Concat, laid[part])).collect();
                layout.sequence(parts, Binding::Concat)
            }
            Term::Union(parts) => layout.join(parts.iter().map(|part| laid[part]), "+"),
            Term::Intersection(parts) => {
                let sign = layout.text("∩", Binding::Atom);
                let parts =
                    parts.iter().flat_map(|part| [sign, layout.at_least(Binding::Concat, laid[part])]);
                let parts = parts.skip(1).collect();
                layout.sequence(parts, Binding::Intersection)
            }
            Term::Complement(body) => {
                let body = layout.at_least(Binding::Atom, laid[body]);
                layout.surround("¬", body, "", Binding::Concat)
            }
            Term::Repeat { body, min, max } => repeat(&mut layout, laid[body], *min, *max),
            Term::Look { .. } | Term::Anchor { .. } => {
                return Err(Error::unsupported("textbook notation cannot write an assertion"));
            }
        };
        laid.insert(id, piece);
    }
    Ok((layout, laid[&regex.root()]))
}

fn symbol(code: u32, alphabet: &Alphabet, operators: &str) -> Result<String> {
    match alphabet.symbol(code) {
        _ if (0xD800..0xE000).contains(&code) => Err(super::utf16::half_a_character()),
        Symbol::Char(c) if c.is_whitespace() || operators.contains(c) => Ok(format!("\\{c}")),
        Symbol::Char(c) => Ok(c.to_string()),
        name => Ok(format!("⟨{}⟩", name.to_string().replace('\\', r"\\").replace('⟩', r"\⟩"))),
    }
}

fn repeat(layout: &mut Layout, body: Piece, min: u32, max: Option<u32>) -> Piece {
    let atom = layout.at_least(Binding::Atom, body);
    let (required, rest) = match max {
        None => (
            min.saturating_sub(1),
            layout.surround("", atom, if min == 0 { "*" } else { "^+" }, Binding::Concat),
        ),
        Some(max) if max == min => return power(layout, body, min),
        Some(max) => {
            let optional = layout.surround("λ+", body, "", Binding::Union);
            (min, power(layout, optional, max - min))
        }
    };
    if required == 0 {
        return rest;
    }
    let parts = [power(layout, body, required), rest].map(|part| layout.at_least(Binding::Concat, part));
    layout.sequence(parts.into(), Binding::Concat)
}

/// `count` copies, written out if that is no longer. Braces keep a digit that follows out of the exponent.
fn power(layout: &mut Layout, body: Piece, count: u32) -> Piece {
    let factor = layout.at_least(Binding::Concat, body);
    let atom = layout.at_least(Binding::Atom, body);
    let raised = layout.surround("", atom, &format!("^{{{count}}}"), Binding::Concat);
    match count {
        0 => layout.text("λ", Binding::Atom),
        1 => body,
        2..=8 if layout.length(factor).saturating_mul(count.into()) <= layout.length(raised) => {
            layout.sequence(vec![factor; count as usize], Binding::Concat)
        }
        _ => raised,
    }
}
