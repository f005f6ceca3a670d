//! From what a student has handed in to an automaton.

use rijk::formats::{Format, Reader, describe_alphabet};
use rijk::{
    Alphabet, Diagnostic, Error, LambdaNfa, Limits, Pattern, Remedy, Result, Setting, Symbol, Syntax, Word,
};

use super::notation::{after_label, textbook};
use crate::source::Opening;
use crate::tables::read_symbols;
use crate::{Need, Source, Task};

/// A text of more lines is not searched for a regex among them.
const MOST_LINES_AROUND: usize = 6;

/// An answer that has been read.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(super) automaton: LambdaNfa,
    pub(super) is_regex: bool,
    /// The text of a regex in textbook notation that has a `+`.
    pub(super) with_plus: Option<String>,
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
            _ => self
                .automaton(text, None, notes, limits)
                .or_else(|error| self.regex_among(&lines, notes, limits).unwrap_or(Err(error)))?,
        };
        let foreign = self.foreign(&answer.automaton);
        notes.extend(foreign.first().map(|symbol| format!("its symbol {symbol} is not in the alphabet")));
        Ok(answer)
    }

    /// The regex of a short text whose other lines are plain words, such as a student's name.
    fn regex_among(
        &self,
        lines: &[&str],
        notes: &mut Vec<String>,
        limits: &Limits,
    ) -> Option<Result<Answer>> {
        let is_formula = |line: &str| line.contains(['*', '+', '|', '∪']);
        let is_automaton = lines.len() > MOST_LINES_AROUND
            || lines.iter().any(|line| line.contains(['→', '>', 'δ', '\t']) || line.starts_with(['*', '|']));
        let line = lines.iter().copied().find(|line| is_formula(line)).filter(|_| !is_automaton)?;
        let is_words = |other: &&str| {
            !is_formula(other) && !other.contains('=') && self.regex(other, &mut Vec::new(), limits).is_err()
        };
        let others: Vec<&str> = lines.iter().copied().filter(|&other| other != line).collect();
        if !others.iter().all(is_words) {
            return Some(Err(Error::input(
                "it has several lines, and is neither an automaton nor one regex",
            )));
        }
        notes.push(format!("only the line {line} is read, and not {}", others.join(" / ")));
        Some(self.regex(line, notes, limits))
    }

    /// The first few symbols that an automaton reads and the alphabet lacks. A class such as `.` is no slip.
    fn foreign(&self, nfa: &LambdaNfa) -> Vec<Symbol> {
        const MOST: usize = 64;
        let read = read_symbols(nfa);
        let is_checked = !self.alphabet.is_empty() && read.len() <= MOST;
        read.symbols().take_while(|_| is_checked).filter(|symbol| !self.alphabet.contains(symbol)).collect()
    }

    fn regex(&self, line: &str, notes: &mut Vec<String>, limits: &Limits) -> Result<Answer> {
        // In textbook notation no kind of blank counts.
        let line = &line.replace(|c: char| c.is_whitespace() && self.syntax == Syntax::Textbook, " ");
        let labelled = after_label(line, self.alphabet)
            .filter(|_| self.syntax == Syntax::Textbook || line.contains("= ") || line.contains(": "));
        let written = labelled.unwrap_or(line);
        let mut text = written.to_owned();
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
        // A complement is over the assignment's symbols too. Any other textbook pattern keeps its own.
        task.symbols.extend(self.alphabet.symbols().take_while(|_| self.syntax == Syntax::Textbook));
        let pattern = Pattern::new(&text).syntax(self.syntax).flags(self.flags);
        let automaton = task
            .load_one(Ok(Source::Pattern(pattern)), Need::Automaton)?
            .into_automaton(limits)?
            .into_owned();
        // A slip of the finger brings a foreign letter or two. A sentence brings more, and another notation signs.
        let foreign = self.foreign(&automaton);
        let has_sign = foreign.iter().any(|symbol| !symbol.to_string().chars().all(char::is_alphanumeric));
        if foreign.len() > 2 || has_sign || foreign.len() == 2 && automaton.alphabet().len() == 2 {
            let alphabet = describe_alphabet(self.alphabet);
            return Err(Error::input(format!(
                "it is no regex over {{{}}}, as it has {}",
                alphabet.trim_end_matches(','),
                Word::from_iter(foreign.into_iter().take(1))
            )));
        }
        notes.extend(own.into_iter().chain(task.warnings.iter().map(note)));
        let with_plus =
            (self.syntax == Syntax::Textbook && written.contains('+')).then(|| written.replace(' ', ""));
        Ok(Answer { automaton, is_regex: true, with_plus })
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
        Ok(Answer { automaton: reader.finish(limits)?.remove(0), is_regex, with_plus: None })
    }
}

/// What an error or a warning says to the student, on one line.
pub fn note(said: &Diagnostic) -> String {
    const OPTION: char = '\0';
    let show = |remedy: &Remedy| match remedy {
        Remedy::Set(settings) if settings[0].0 == Setting::AsMeant => "the grader".to_owned(),
        Remedy::Set(_) => OPTION.to_string(),
        edit => edit.to_string(),
    };
    let cause = said.cause().render(show);
    // A student sets no option, so the clause that names one goes.
    let cause = cause.split_once(OPTION).map_or(&*cause, |(before, _)| {
        before.rfind("; ").max(before.rfind(", or ")).map_or(before, |end| &before[..end])
    });
    let place = said.line().map(|line| format!("line {line}: ")).unwrap_or_default();
    place + cause.lines().next().unwrap_or_default()
}
