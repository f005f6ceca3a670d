//! Rewrites a pattern so that every engine reads it alike: no flags, no outer anchors, and each class
//! spelled out.

use regex_syntax::hir::{Class, Hir, HirKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Characters {
    Ascii,
    Unicode,
}

/// The new text, unless the pattern has an inner assertion or a class with nothing left in it.
pub fn spell_out(pattern: &str, characters: Characters) -> Option<String> {
    spell(&regex_syntax::parse(pattern).ok()?, characters, (true, true))
}

fn spell(hir: &Hir, characters: Characters, (at_start, at_end): (bool, bool)) -> Option<String> {
    use regex_syntax::hir::Look::{End, EndLF, Start, StartLF};
    Some(match hir.kind() {
        HirKind::Empty => String::new(),
        HirKind::Literal(literal) => {
            let text = std::str::from_utf8(&literal.0)
                .ok()
                .filter(|text| characters == Characters::Unicode || text.is_ascii())?;
            text.chars().map(character).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let last = if characters == Characters::Ascii { '\x7F' } else { char::MAX };
            let ranges = class
                .ranges()
                .iter()
                .filter(|range| range.start() <= last)
                .map(|range| (range.start(), range.end().min(last)));
            let items: String = ranges
                .map(
                    |(a, b)| if a == b { character(a) } else { format!("{}-{}", character(a), character(b)) },
                )
                .collect();
            (!items.is_empty()).then(|| format!("[{items}]"))?
        }
        HirKind::Look(Start | StartLF) if at_start => String::new(),
        HirKind::Look(End | EndLF) if at_end => String::new(),
        HirKind::Class(Class::Bytes(_)) | HirKind::Look(_) => return None,
        HirKind::Capture(capture) => spell(&capture.sub, characters, (at_start, at_end))?,
        HirKind::Repetition(repeat) => {
            let body = spell(&repeat.sub, characters, (false, false))?;
            let body =
                if matches!(repeat.sub.kind(), HirKind::Class(_)) { body } else { format!("(?:{body})") };
            format!("{body}{{{},{}}}", repeat.min, repeat.max.map_or(String::new(), |max| max.to_string()))
        }
        HirKind::Concat(parts) => {
            let part = |(index, part)| {
                spell(part, characters, (at_start && index == 0, at_end && index == parts.len() - 1))
            };
            parts.iter().enumerate().map(part).collect::<Option<String>>()?
        }
        HirKind::Alternation(parts) => {
            let parts: Option<Vec<String>> =
                parts.iter().map(|part| spell(part, characters, (at_start, at_end))).collect();
            format!("(?:{})", parts?.join("|"))
        }
    })
}

fn character(c: char) -> String {
    match c {
        _ if regex_syntax::is_meta_character(c) => format!("\\{c}"),
        _ if c.is_control() => format!(r"\x{:02X}", u32::from(c)),
        _ => c.to_string(),
    }
}
