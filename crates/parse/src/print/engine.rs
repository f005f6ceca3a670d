//! Lays a regex out for a regex engine, with the flags `i` and `s` where they make it shorter.

use rijk_automata::raw::{FIRST_NAME, Meter, Side, SymbolSet, Term, TermId};
use rijk_automata::{Error, Regex, Result};
use rustc_hash::FxHashMap;

use super::class::{Style, folding};
use super::layout::{Binding, Laid, Layout, Piece};
use super::{posix, utf16};
use crate::Syntax;
use crate::dialect::Dialect;

/// The least count of a repeat, and the greatest if there is one.
type Counts = (u32, Option<u32>);

struct Printer<'a> {
    regex: &'a Regex,
    dialect: &'a Dialect,
    meter: &'a Meter<'a>,
    layout: Layout,
    classes: FxHashMap<(SymbolSet, bool), Option<String>>,
    dot_all: bool,
    /// The greatest product of nested counts in each term as it is printed, where the engine bounds that.
    copies: FxHashMap<TermId, u32>,
    /// Each term as it is written with case respected, and with case ignored where it can be.
    laid: [Laid; 2],
}

pub(super) fn lay_out(regex: &Regex, syntax: Syntax, meter: &Meter) -> Result<(Layout, Piece)> {
    let (dialect, (layout, classes, copies, laid)) = (Dialect::of(syntax), Default::default());
    let mut printer = Printer { regex, dialect, meter, layout, classes, dot_all: false, copies, laid };
    printer.layout.escape = if dialect.escapes.operators.is_empty() { "" } else { r"\" };
    let ids = regex.terms().below(regex.root());
    let has_class = |test: &dyn Fn(&SymbolSet) -> bool| {
        ids.iter().any(|&id| matches!(&regex.terms()[id], Term::Class(set) if test(set)))
    };
    let try_dot_all = dialect.output.dot_all.is_some() && has_class(&|set| *set == SymbolSet::unicode());
    let try_ignore_case = dialect.output.ignores_case && has_class(&|set| set.ranges().len() > 1);
    let mut candidates = Vec::new();
    for dot_all in [false, true].into_iter().filter(|&dot_all| !dot_all || try_dot_all) {
        (printer.dot_all, printer.laid) = (dot_all, Default::default());
        for &id in &ids {
            if try_ignore_case {
                printer.lay(id, true)?;
            }
            printer.lay(id, false)?;
        }
        let prefixes = match dialect.output.dot_all.filter(|_| dot_all) {
            Some(letter) => [format!("(?{letter})"), format!("(?i{letter})")],
            None => [String::new(), "(?i)".to_owned()],
        };
        for (laid, prefix) in printer.laid.iter().zip(prefixes) {
            let root = laid.get(&regex.root());
            candidates.extend(root.map(|&root| printer.layout.surround(&prefix, root, "", Binding::Union)));
        }
    }
    let best = candidates.into_iter().min_by_key(|&piece| printer.layout.length(piece));
    Ok((printer.layout, best.expect("there is always the layout without flags")))
}

impl Printer<'_> {
    fn lay(&mut self, id: TermId, ignore_case: bool) -> Result<()> {
        self.meter.tick(16)?;
        let (term, mode) = (&self.regex.terms()[id], usize::from(ignore_case));
        let parts: Option<Vec<Piece>> =
            term.children().iter().map(|child| self.laid[mode].get(child).copied()).collect();
        let Some(parts) = parts else { return Ok(()) };
        if self.dialect.counts.bounds_nesting {
            let inner = term.children().iter().map(|child| self.copies[child]).max();
            self.copies.insert(id, inner.unwrap_or(1));
        }
        let mut piece = match term {
            Term::Lambda => self.layout.text("", Binding::Concat),
            Term::Nothing if self.dialect.text.is_by_line => self.layout.text(r"\b\B", Binding::Concat),
            Term::Nothing | Term::Symbol(_) | Term::Class(_) => {
                match self.class(term.symbols().unwrap_or_default(), ignore_case)? {
                    Some(text) => self.layout.text(text, Binding::Atom),
                    None => return Ok(()),
                }
            }
            Term::Concat(children) => self.concat(children, &parts, ignore_case),
            Term::Union(_) => self.layout.join(parts, &format!("{}|", self.layout.escape)),
            Term::Repeat { body, min, max } => self.repeat(id, *body, parts[0], (*min, *max), ignore_case)?,
            Term::Look { .. } if self.dialect.syntax != Syntax::Rust => {
                return Err(Error::unsupported(
                    "assertions are printed only in Rust's syntax; convert through an automaton",
                ));
            }
            Term::Look { towards, negated, .. } => {
                let opening = format!(
                    "(?{}{}",
                    if *towards == Side::Start { "<" } else { "" },
                    if *negated { '!' } else { '=' }
                );
                self.layout.surround(&opening, parts[0], ")", Binding::Atom)
            }
            Term::Anchor { spelling: "", .. } => parts[0],
            Term::Anchor { spelling, .. } => self.layout.text(*spelling, Binding::Atom),
        };
        if !ignore_case && let Some(&folded) = self.laid[1].get(&id) {
            piece = self.shorter_ignoring_case(piece, folded);
        }
        self.laid[mode].insert(id, piece);
        Ok(())
    }

    fn shorter_ignoring_case(&mut self, plain: Piece, folded: Piece) -> Piece {
        match self.layout.length(folded).saturating_add("(?i:)".len() as u64) < self.layout.length(plain) {
            true => self.layout.surround("(?i:", folded, ")", Binding::Atom),
            false => plain,
        }
    }

    fn concat(&mut self, children: &[TermId], parts: &[Piece], ignore_case: bool) -> Piece {
        let folded: Vec<Option<Piece>> =
            children.iter().map(|child| self.laid[1].get(child).copied()).collect();
        let pairs: Vec<(Piece, Option<Piece>)> = parts.iter().copied().zip(folded).collect();
        let mut runs = Vec::new();
        for run in pairs.chunk_by(|a, b| a.1.is_some() == b.1.is_some()) {
            let mut chain = |pieces: Vec<Piece>| {
                let pieces =
                    pieces.into_iter().map(|piece| self.layout.at_least(Binding::Concat, piece)).collect();
                self.layout.sequence(pieces, Binding::Concat)
            };
            let plain = chain(run.iter().map(|pair| pair.0).collect());
            let folded: Option<Vec<Piece>> = run.iter().map(|pair| pair.1).collect();
            runs.push(match folded.filter(|_| !ignore_case).map(chain) {
                Some(folded) => self.shorter_ignoring_case(plain, folded),
                None => plain,
            });
        }
        self.layout.sequence(runs, Binding::Concat)
    }

    /// A count beyond the engine's bound becomes several repeats in a row.
    fn repeat(
        &mut self,
        id: TermId,
        body: TermId,
        piece: Piece,
        counts: Counts,
        ignore_case: bool,
    ) -> Result<Piece> {
        let style = Style { syntax: self.dialect.syntax, ignore_case };
        let is_starred = self.dialect.text.is_utf16 && counts == (0, None);
        let atom = match is_starred.then(|| utf16::starred(&self.regex.terms()[body], style)).flatten() {
            Some(text) => self.layout.text(text, Binding::Atom),
            None => self.layout.at_least(Binding::Atom, piece),
        };
        let inner = self.copies.get(&body).copied().unwrap_or(1);
        let (most, (mut min, mut max)) = (self.dialect.counts.most / inner, counts);
        self.copies.entry(id).and_modify(|copies| *copies = inner * max.unwrap_or(min).clamp(1, most));
        let mut parts = Vec::new();
        while max.unwrap_or(min) > most {
            self.meter.memory(parts.len() * 256)?;
            parts.push(self.counted(atom, (min.min(most), Some(most))));
            (min, max) = (min.saturating_sub(most), max.map(|max| max - most));
        }
        parts.push(self.counted(atom, (min, max)));
        Ok(self.layout.sequence(parts, Binding::Concat))
    }

    fn counted(&mut self, atom: Piece, counts: Counts) -> Piece {
        let escape = self.layout.escape;
        let suffix = match counts {
            (0, None) => "*".to_owned(),
            (1, None) => format!("{escape}+"),
            (0, Some(1)) => format!("{escape}?"),
            (min, None) => format!("{escape}{{{min},{escape}}}"),
            (min, Some(max)) if max == min => format!("{escape}{{{min}{escape}}}"),
            (min, Some(max)) => format!("{escape}{{{min},{max}{escape}}}"),
        };
        self.layout.surround("", atom, &suffix, Binding::Concat)
    }

    /// The text of a class, unless case is to be ignored and the class does not.
    fn class(&mut self, set: SymbolSet, ignore_case: bool) -> Result<Option<String>> {
        let (dialect, syntax) = (self.dialect, self.dialect.syntax);
        if set.first_from(FIRST_NAME).is_some() {
            return Err(Error::unsupported("only textbook notation can write symbols that are names"));
        }
        if set.has_surrogates() {
            return Err(utf16::half_a_character());
        }
        if !dialect.text.is_utf16 && set == if self.dot_all { SymbolSet::unicode() } else { dialect.dot() } {
            return Ok(Some(".".to_owned()));
        }
        let key = (set, ignore_case);
        if let Some(text) = self.classes.get(&key) {
            return Ok(text.clone());
        }
        let (set, style) = (&key.0, Style { syntax, ignore_case });
        self.meter.tick(8 * set.ranges().len())?;
        let text = match () {
            () if ignore_case && folding(syntax).close(set) != *set => None,
            () if dialect.text.is_by_line => Some(posix::class(set, dialect)?),
            () if dialect.text.is_utf16 => Some(utf16::class(set, style)),
            () => Some(style.class(set)),
        };
        self.classes.insert(key, text.clone());
        Ok(text)
    }
}
