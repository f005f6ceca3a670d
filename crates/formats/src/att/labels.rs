//! What the labels of one file stand for. The drawings of the same tools have the same labels.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Alphabet, Error, Result, Setting, Symbol, message};

use crate::context::Context;
use crate::labels::{Label, unescape};

pub(super) const LAMBDA: &str = "<eps>";
pub(super) const FOMA_LAMBDA: &str = "@0@";
pub(super) const EMPTY_NAME: &str = r"\e";

/// Any character that no other label of the file is.
pub(crate) const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";

/// Numbers from 1 to 8 mark a file as using a symbol table rather than code points.
pub(super) const FIRST_CODE_POINT: u32 = 9;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// Numbers if all labels are, and otherwise names with our own escapes.
    OpenFst,
    /// Every label is its text.
    Text,
}

/// The meaning of each distinct label, given with the line on which it first stands.
pub(crate) fn resolve(
    labels: &[(&str, usize)],
    spelling: Spelling,
    context: &mut Context,
) -> Result<Vec<Label>> {
    let number = |label: &str| label.parse().ok().filter(|n: &u32| n.to_string() == label);
    let mut numbers: Option<Vec<u32>> = labels.iter().map(|(label, _)| number(label)).collect();
    numbers = numbers.filter(|_| spelling == Spelling::OpenFst);
    if let Some(all) = numbers.as_ref().filter(|all| all.iter().all(|&number| number <= 9)) {
        let is_tab = !all.iter().any(|number| (1..FIRST_CODE_POINT).contains(number));
        let doubtful = all.iter().position(|&number| number == 0 || is_tab);
        if context.options.as_meant {
            numbers = None;
        } else if let Some((label, line)) = doubtful.map(|index| labels[index]) {
            let reading = if label == "0" { "the empty word" } else { "the code point of a tab" };
            context.warn(
                || line,
                message![
                    format!("the label {label} is read as OpenFst does, as {reading}; "),
                    Setting::AsMeant,
                    " reads the digit"
                ],
            );
        }
    }
    let is_code_point =
        |&number: &u32| number == 0 || number >= FIRST_CODE_POINT && char::from_u32(number).is_some();
    let are_code_points = numbers.as_ref().is_some_and(|all| all.iter().all(is_code_point));
    let mut meanings = Vec::with_capacity(labels.len());
    for &(label, line) in labels {
        let symbol: Option<Symbol> = match label {
            "0" if numbers.is_some() => None,
            _ if are_code_points => number(label).and_then(char::from_u32).map(Symbol::Char),
            FOMA_LAMBDA | "@_EPSILON_SYMBOL_@" | IDENTITY => None,
            _ if [LAMBDA, "<epsilon>"].iter().any(|lambda| lambda.eq_ignore_ascii_case(label)) => None,
            "@_SPACE_@" => Some(' '.into()),
            "@_TAB_@" => Some('\t'.into()),
            "@_COLON_@" => Some(':'.into()),
            "@_UNKNOWN_SYMBOL_@" => return Err(transducer().at_line(line)),
            _ if is_flag(label) => {
                return Err(
                    Error::unsupported("flag diacritics cannot be read; eliminate them first").at_line(line)
                );
            }
            EMPTY_NAME if spelling == Spelling::OpenFst => Some("".into()),
            _ => {
                context.saw(label, || line);
                Some(if spelling == Spelling::Text { label.into() } else { unescape(label).as_ref().into() })
            }
        };
        meanings.push(Label { lambda: symbol.is_none(), symbols: symbol.into_iter().collect() });
    }
    if let Some(index) = labels.iter().position(|(label, _)| *label == IDENTITY) {
        let others = SymbolSet::unicode()
            .difference(&SymbolSet::union_all(meanings.iter().map(|label| label.symbols.codes())));
        meanings[index] = Label { lambda: false, symbols: Alphabet::of_characters(others) };
        let doubt = "the identity symbol is read as every character that no arc names; the file does not show \
                     a symbol that the machine knows and never reads, as b in [^b], so leave such out with ";
        context.warn(|| labels[index].1, message![doubt, Setting::Alphabet]);
    }
    Ok(meanings)
}

/// Whether a label is like `@U.case.nom@`.
fn is_flag(label: &str) -> bool {
    matches!(label.as_bytes(), [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@'])
}

pub(crate) fn transducer() -> Error {
    Error::input(
        "this arc writes something else than it reads, and a transducer cannot be read; project it first",
    )
}
