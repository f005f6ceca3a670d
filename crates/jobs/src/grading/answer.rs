//! From what a student has handed in to an automaton.

use rijk::formats::{Format, Reader, describe_alphabet};
use rijk::{
    Alphabet, Diagnostic, Error, LambdaNfa, Limits, Pattern, Remedy, Result, Setting, Symbol, Syntax,
};

use super::notation::{after_label, textbook};
use crate::source::Opening;
use crate::tables::unread_symbols;
use crate::{Need, Source, Task};

/// A text of more lines is not searched for a regex among them.
const MOST_LINES_AROUND: usize = 6;

/// An answer that has been read.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(super) automaton: LambdaNfa,
    pub(super) is_regex: bool,
}

impl Answer {
    /// Its language.
    pub fn into_automaton(self) -> LambdaNfa {
        self.automaton
    }
}

/// How the answers of a class are read.
#[derive(Clone, Copy, Debug)]
pub struct Reading<'a> {
    /// That of each regex.
    pub syntax: Syntax,
    /// The engine's flags.
    pub flags: &'a str,
    /// For automata. They are always read as they were meant.
    pub opening: &'a Opening,
    /// That of the assignment. It is empty while the reference itself is read.
    pub alphabet: &'a Alphabet,
}

impl Reading<'_> {
    /// The regex or the automaton in a text, whose `name` may have the extension of a format. Whatever is not read as
    /// it is written gets one of the `notes`.
    pub fn answer(&self, name: &str, text: &str, notes: &mut Vec<String>, limits: &Limits) -> Result<Answer> {
        let is_content = |line: &&str| {
            !line.is_empty() && !line.starts_with("# ") && !line.starts_with("//") && !line.starts_with("```")
        };
        let lines: Vec<&str> = text.lines().map(str::trim).filter(is_content).collect();
        // Anything gets saved as these.
        let is_plain = [".txt", ".md", ".tex"].iter().any(|end| name.to_lowercase().ends_with(end));
        let format = self.opening.format.or(Format::of_path(name).filter(|_| !is_plain));
        let is_automaton = |line: &str| {
            ["->", "→", "::=", "{\"", "<?", "<structure", "digraph", "δ"]
                .iter()
                .any(|sign| line.contains(sign))
        };
        let answer = match lines[..] {
            [] => return Err(Error::input("it is empty")),
            _ if text.contains('\0') || ["%PDF", r"{\rtf"].iter().any(|start| text.starts_with(start)) => {
                return Err(Error::input("it is a document or a picture, and no plain text"));
            }
            _ if format.is_some() => self.automaton(text, format, notes, limits)?,
            [line] if !is_automaton(line) => self.regex(line, notes, limits)?,
            _ => self.automaton(text, None, notes, limits).or_else(|error| {
                let line = self.regex_among(&lines, limits).ok_or(error)?;
                notes.push(format!("only the line {line} is read"));
                self.regex(line, notes, limits)
            })?,
        };
        let foreign = self.foreign(&answer.automaton);
        notes.extend(foreign.first().map(|symbol| format!("its symbol {symbol} is not in the alphabet")));
        Ok(answer)
    }

    /// The only line of a short text that is a regex over the alphabet, as below a student's name.
    fn regex_among<'t>(&self, lines: &[&'t str], limits: &Limits) -> Option<&'t str> {
        let is_regex = |line: &&str| {
            self.regex(line, &mut Vec::new(), limits)
                .is_ok_and(|answer| self.foreign(&answer.automaton).is_empty())
        };
        let mut found = lines.iter().copied().filter(|_| lines.len() <= MOST_LINES_AROUND).filter(is_regex);
        let only = found.next().filter(|_| found.next().is_none())?;
        (only.contains(['*', '+', '|', '∪']) && !lines.iter().any(|line| line.contains(['→', '>'])))
            .then_some(only)
    }

    /// The first few symbols that an automaton reads and the alphabet lacks. A class such as `.` is no slip.
    fn foreign(&self, nfa: &LambdaNfa) -> Vec<Symbol> {
        const MOST: usize = 64;
        let read = nfa.alphabet().with_codes(nfa.alphabet().codes().difference(unread_symbols(nfa).codes()));
        let is_checked = !self.alphabet.is_empty() && read.len() <= MOST;
        read.symbols().take_while(|_| is_checked).filter(|symbol| !self.alphabet.contains(symbol)).collect()
    }

    fn regex(&self, line: &str, notes: &mut Vec<String>, limits: &Limits) -> Result<Answer> {
        // In textbook notation no kind of blank counts.
        let line = &line.replace(|c: char| c.is_whitespace() && self.syntax == Syntax::Textbook, " ");
        let labelled = after_label(line, self.alphabet)
            .filter(|_| self.syntax == Syntax::Textbook || line.contains("= ") || line.contains(": "));
        let mut text = labelled.unwrap_or(line).to_owned();
        let mut own: Vec<String> = labelled
            .map(|regex| format!("its label {} is skipped", line[..line.len() - regex.len()].trim()))
            .into_iter()
            .collect();
        if self.syntax == Syntax::Textbook {
            let normal = textbook(&text, self.alphabet);
            text = normal.text;
            own.extend(normal.notes);
        }
        let mut task = Task::new(limits.clone());
        let pattern = Pattern::new(&text).syntax(self.syntax).flags(self.flags);
        let automaton = task
            .load_one(Ok(Source::Pattern(pattern)), Need::Automaton)?
            .into_automaton(limits)?
            .into_owned();
        // A slip of the finger brings one or two foreign symbols, and a sentence more.
        if self.foreign(&automaton).len() > 2 {
            let alphabet = describe_alphabet(self.alphabet);
            return Err(Error::input(format!("it is no regex over {{{}}}", alphabet.trim_end_matches(','))));
        }
        notes.extend(own.into_iter().chain(task.warnings.iter().map(note)));
        Ok(Answer { automaton, is_regex: true })
    }

    fn automaton(
        &self,
        text: &str,
        format: Option<Format>,
        notes: &mut Vec<String>,
        limits: &Limits,
    ) -> Result<Answer> {
        let read = |as_meant| -> Result<Reader> {
            let reader = Reader::new().next_format(format).as_meant(as_meant);
            let mut reader = reader.starts(&self.opening.starts).finals(&self.opening.finals);
            reader.add_bytes("", text.as_bytes(), limits).map(|()| reader)
        };
        // Only the plain reading says where the meant one departs from it.
        let plain = read(false);
        notes.extend(plain.iter().flat_map(Reader::diagnostics).map(note));
        let reader = read(true).map_err(|error| plain.err().unwrap_or(error))?;
        let is_regex = text.contains("<type>re</type>");
        Ok(Answer { automaton: reader.finish(limits)?.remove(0), is_regex })
    }
}

/// What an error or a warning says to the student, on one line.
pub fn note(said: &Diagnostic) -> String {
    let show = |remedy: &Remedy| match remedy {
        Remedy::Set(settings) if settings[0].0 == Setting::AsMeant => "the grader".to_owned(),
        other => other.to_string(),
    };
    let cause = said.cause().render(show);
    let place = said.line().map(|line| format!("line {line}: ")).unwrap_or_default();
    place + cause.lines().next().unwrap_or_default()
}
