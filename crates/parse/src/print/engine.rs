//! Lays a regex out for a regex engine, with the flags `i` and `s` where they make it shorter.

use rijk_automata::raw::{FIRST_NAME, Meter, Side, SymbolSet, Term, TermId};
use rijk_automata::{Error, Regex, Result};
use rustc_hash::FxHashMap;

use super::{Binding, Laid, Layout, Piece, utf16};
use crate::class_text::Style;
use crate::{Syntax, folding, tables};

const MAX_PCRE_COUNT: u32 = 65_535;

struct Printer<'a> {
    regex: &'a Regex,
    syntax: Syntax,
    meter: &'a Meter<'a>,
    layout: Layout,
    classes: FxHashMap<(SymbolSet, bool), Option<String>>,
    dot_all: bool,
    /// Each term as it is written with case respected, and with case ignored where it can be.
    laid: [Laid; 2],
}

pub(super) fn lay_out(regex: &Regex, syntax: Syntax, meter: &Meter) -> Result<(Layout, Piece)> {
    let (layout, classes, laid) = Default::default();
    let mut printer = Printer { regex, syntax, meter, layout, classes, dot_all: false, laid };
    let ids = regex.terms().below(regex.root());
    // JavaScript has no flags inside a pattern.
    let has_flags = syntax != Syntax::Js;
    let has_class = |test: &dyn Fn(&SymbolSet) -> bool| {
        has_flags && ids.iter().any(|&id| matches!(&regex.terms()[id], Term::Class(set) if test(set)))
    };
    let try_dot_all = has_class(&|set| *set == SymbolSet::unicode());
    let try_ignore_case = has_class(&|set| set.ranges().len() > 1);
    let mut candidates = Vec::new();
    for dot_all in [false, true].into_iter().filter(|&dot_all| !dot_all || try_dot_all) {
        (printer.dot_all, printer.laid) = (dot_all, Default::default());
        for &id in &ids {
            if try_ignore_case {
                printer.lay(id, true)?;
            }
            printer.lay(id, false)?;
        }
        let prefixes = if dot_all { ["(?s)", "(?is)"] } else { ["", "(?i)"] };
        for (laid, prefix) in printer.laid.iter().zip(prefixes) {
            let root = laid.get(&regex.root());
            candidates.extend(root.map(|&root| printer.layout.surround(prefix, root, "", Binding::Union)));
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
        let mut piece = match term {
            Term::Lambda => self.layout.text("", Binding::Concat),
            Term::Nothing | Term::Symbol(_) | Term::Class(_) => {
                match self.class(term.symbols().unwrap_or_default(), ignore_case)? {
                    Some(text) => self.layout.text(text, Binding::Atom),
                    None => return Ok(()),
                }
            }
            Term::Concat(children) => self.concat(children, &parts, ignore_case),
            Term::Union(_) => self.layout.join(parts, "|"),
            Term::Repeat { body, min, max } => self.repeat(*body, parts[0], *min, *max)?,
            Term::Look { .. } if self.syntax != Syntax::Rust => {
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

    fn repeat(&mut self, body: TermId, piece: Piece, min: u32, max: Option<u32>) -> Result<Piece> {
        if self.syntax == Syntax::Pcre && max.unwrap_or(min) > MAX_PCRE_COUNT {
            return Err(Error::unsupported(format!("PCRE2 has no count above {MAX_PCRE_COUNT}")));
        }
        let suffix = match (min, max) {
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (0, Some(1)) => "?".to_owned(),
            (_, None) => format!("{{{min},}}"),
            (_, Some(max)) if max == min => format!("{{{min}}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
        let starred =
            (self.syntax == Syntax::Js && suffix == "*").then(|| utf16::starred(&self.regex.terms()[body]));
        let atom = match starred.flatten() {
            Some(text) => self.layout.text(text, Binding::Atom),
            None => self.layout.at_least(Binding::Atom, piece),
        };
        Ok(self.layout.surround("", atom, &suffix, Binding::Concat))
    }

    /// The text of a class, unless case is to be ignored and the class does not.
    fn class(&mut self, set: SymbolSet, ignore_case: bool) -> Result<Option<String>> {
        let syntax = self.syntax;
        if set.first_from(FIRST_NAME).is_some() {
            return Err(Error::unsupported("only textbook notation can write symbols that are names"));
        }
        if set.has_surrogates() {
            return Err(utf16::half_a_character());
        }
        if syntax != Syntax::Js
            && set == if self.dot_all { SymbolSet::unicode() } else { tables::dot(syntax) }
        {
            return Ok(Some(".".to_owned()));
        }
        self.meter.tick(8 * set.ranges().len())?;
        let text = self.classes.entry((set, ignore_case)).or_insert_with_key(|(set, _)| match syntax {
            Syntax::Js => Some(utf16::class(set)),
            _ if ignore_case && folding::fold(set, syntax) != *set => None,
            _ => Some(Style { syntax, ignore_case }.class(set)),
        });
        Ok(text.clone())
    }
}
