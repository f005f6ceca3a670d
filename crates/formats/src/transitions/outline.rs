//! Sorts the lines of a list into declarations, transitions and the rest.

use rustc_hash::FxHashSet;

use super::line::{Form, Transition, transitions};
use super::sections::{bare_header, flagged_state, heading, is_end};
use crate::declarations::{Declaration, Key, declarations, key_in_words};
use crate::marks::marks;
use crate::sample::is_comment;

/// The headings of a column of symbols in a list of triples.
const SYMBOL_HEADINGS: [&str; 7] = ["symbol", "input", "label", "char", "read", "on", "letter"];

/// Each entry has its line.
#[derive(Default)]
pub(super) struct Outline<'a> {
    pub declarations: Vec<(usize, Declaration<'a>)>,
    pub transitions: Vec<(usize, Transition<'a>)>,
    pub others: Vec<(usize, &'a str)>,
    /// Whether a header says that the symbol comes after the target.
    pub symbol_is_last: Option<bool>,
    /// Whether the four declarations are known only by their places.
    pub is_header_bare: bool,
}

impl<'a> Outline<'a> {
    pub fn of(lines: impl Iterator<Item = &'a str>) -> Outline<'a> {
        let mut outline = Outline::default();
        // A part whose name stood alone on a line, so that the next lines are its value.
        let mut section = None;
        let mut doubtful = Vec::new();
        let mut lines: Vec<_> =
            (1..).zip(lines.map(str::trim)).filter(|(_, line)| !line.is_empty()).collect();
        let has_ends = lines.iter().filter(|(_, line)| is_end(line)).count() > 1;
        if let Some(header) = bare_header(&lines) {
            lines.retain(|(number, _)| header.iter().all(|(own, _)| own != number));
            outline.declarations.extend(header);
            outline.is_header_bare = true;
        }
        for (number, line) in lines {
            if !line.contains(char::is_alphanumeric) && section.is_none_or(|key| key == Key::Transitions) {
                continue;
            } else if has_ends && is_end(line) {
                section = None;
            } else if let Some(key) = heading(line) {
                section = Some(key);
            } else if has_ends
                && section == Some(Key::States)
                && let Some(found) = flagged_state(line)
            {
                outline.declarations.extend(found.into_iter().map(|declaration| (number, declaration)));
            } else if let Some(found) = declarations(line) {
                section = None;
                for declaration in found {
                    outline.declare(number, declaration);
                }
            } else if is_comment(line) {
                outline.others.extend(
                    line.starts_with("# ")
                        .then_some((number, line))
                        .filter(|_| outline.transitions.is_empty()),
                );
            } else if let Some(key) = section.filter(|&key| key != Key::Transitions && !has_arrow(line)) {
                outline.declarations.push((number, Declaration { key, value: line }));
            } else if let Some(declaration) = without_sign(line) {
                doubtful.push((number, line, declaration));
            } else {
                section = None;
                outline.add(number, line);
            }
        }
        outline.settle(doubtful);
        outline
    }

    fn declare(&mut self, number: usize, declaration: Declaration<'a>) {
        match declaration.key {
            Key::Transitions
                if declaration.value.contains(char::is_alphanumeric) && !declaration.value.contains('×') =>
            {
                self.add(number, declaration.value);
            }
            Key::Transitions => {}
            _ => self.declarations.push((number, declaration)),
        }
    }

    fn add(&mut self, number: usize, line: &'a str) {
        let line = line
            .split(" #")
            .next()
            .and_then(|line| line.split(" //").next())
            .filter(|_| !line.ends_with('#'))
            .unwrap_or(line);
        // The braces of `δ = { … }` may open and close on any line.
        let unbraced =
            line.strip_prefix('{').filter(|rest| rest.trim_start().starts_with(['(', 'δ'])).unwrap_or(line);
        let is_closing = unbraced.matches('}').count() > unbraced.matches('{').count();
        let unbraced = if is_closing {
            unbraced.trim_end_matches([' ', '.']).strip_suffix('}').unwrap_or(unbraced)
        } else {
            unbraced
        };
        let whole = transitions(unbraced).or_else(|| transitions(line));
        match whole.as_deref() {
            Some([header])
                if self.transitions.is_empty()
                    && header.form == Form::Triple
                    && header.source.len() > 3
                    && header.parts.iter().any(|part| is_symbol_heading(part)) =>
            {
                self.symbol_is_last = Some(is_symbol_heading(header.parts[1]));
            }
            Some(all) => self.transitions.extend(all.iter().map(|&transition| (number, transition))),
            None => self.others.push((number, line)),
        }
    }

    /// `start a q` is a transition if a state is called `start`, and `final p q` a declaration if `p` is one.
    fn settle(&mut self, doubtful: Vec<(usize, &'a str, Declaration<'a>)>) {
        let sources = self.transitions.iter().map(|(_, transition)| marks(transition.source).name);
        let known: FxHashSet<&str> =
            sources.chain(self.transitions.iter().flat_map(|(_, t)| t.parts)).collect();
        let labels: FxHashSet<&str> =
            self.transitions.iter().map(|(_, transition)| transition.parts[0]).collect();
        for (number, line, declaration) in doubtful {
            let names = declaration.names();
            let keyword = line.split_whitespace().next().unwrap_or_default();
            let lists_symbols = matches!(declaration.key, Key::States | Key::Alphabet);
            let is_transition = names.len() == 2
                && !lists_symbols
                && line.split_whitespace().count() == 3
                && (known.contains(keyword)
                    || labels.contains(names[0]) && names[0].parse::<u32>().is_err()
                    || !known.contains(names[0]) && !line.contains(','));
            if is_transition { self.add(number, line) } else { self.declare(number, declaration) }
        }
        self.transitions.sort_by_key(|(number, _)| *number);
        self.set_titles_aside();
    }

    /// Three words are a title, not a triple, beside other forms, or if they name no state of another line.
    fn set_titles_aside(&mut self) {
        let has_other_form = self.transitions.iter().any(|(_, transition)| transition.form != Form::Triple);
        let is_title = |index: usize| {
            let (_, own) = self.transitions[index];
            let others = self.transitions.iter().enumerate().filter(|(other, _)| *other != index);
            let mut mentions = others
                .flat_map(|(_, (_, t))| [t.source, t.parts[0], t.parts[1]])
                .chain(self.declarations.iter().flat_map(|(_, d)| d.names()));
            let is_apart = own.parts[0].chars().count() > 1
                && self.transitions.len() > 1
                && !mentions.any(|name| name == own.source || own.parts.contains(&name));
            own.form == Form::Triple && (has_other_form || is_apart)
        };
        let last = self.transitions.len().saturating_sub(1);
        let titles: Vec<usize> = [last, 0].into_iter().filter(|&index| last > 0 && is_title(index)).collect();
        for index in titles {
            let (number, title) = self.transitions.remove(index);
            self.others.extend([title.source, title.parts[0], title.parts[1]].map(|word| (number, word)));
        }
    }

    pub fn names(&self, key: Key) -> impl Iterator<Item = (usize, &'a str)> {
        let own = self.declarations.iter().filter(move |(_, declaration)| declaration.key == key);
        own.flat_map(|&(line, declaration)| declaration.names().into_iter().map(move |name| (line, name)))
    }

    /// How many of the transitions have a known state as their first part, and as their second.
    pub fn states_by_part(&self) -> [usize; 2] {
        let declared = [Key::States, Key::Start, Key::Final]
            .into_iter()
            .flat_map(|key| self.names(key))
            .map(|(_, name)| name);
        let states: FxHashSet<&str> =
            declared.chain(self.transitions.iter().map(|(_, t)| marks(t.source).name)).collect();
        [0, 1].map(|part| {
            self.transitions.iter().filter(|(_, t)| states.contains(marks(t.parts[part]).name)).count()
        })
    }
}

fn is_symbol_heading(word: &str) -> bool {
    SYMBOL_HEADINGS.iter().any(|heading| heading.eq_ignore_ascii_case(word))
}

pub(super) fn has_arrow(line: &str) -> bool {
    ["->", "→", "δ("].iter().any(|sign| line.contains(sign))
}

/// A declaration with only a blank or a comma after its key: `start q0`, `final states q1 q2`.
fn without_sign(line: &str) -> Option<Declaration<'_>> {
    let ends = line.match_indices([' ', '\t', ',']).map(|(at, _)| at).take(2).collect::<Vec<_>>();
    ends.into_iter().rev().filter(|_| !has_arrow(line) && !line.contains([':', '='])).find_map(|end| {
        let is_name = |word: &str| word.chars().count() < 4 || word.contains(|c: char| !c.is_alphabetic());
        let key = key_in_words(&line[..end])
            .filter(|_| line[..end].split([' ', '\t', ',']).skip(1).all(|word| !is_name(word)))?;
        Some(Declaration { key, value: line[end + 1..].trim() })
    })
}
