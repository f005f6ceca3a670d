//! Lays a regex out for a regex engine, with the flags `a`, `i` and `s` where they make it shorter.

use rijk_automata::layout::{FIRST_NAME, Meter, SymbolSet};
use rijk_automata::{Error, Result};
use rustc_hash::FxHashMap;

use super::class::Style;
use super::layout::{Binding, Laid, Layout, Piece};
use super::plan::{Form, Plan};
use super::{Manner, utf16};
use crate::Regex;
use crate::Syntax;
use crate::terms::{Side, Term, TermId};
use rijk_dialect::{Dialect, EmptyRound, Suffix};

/// A repeat is three pieces of a layout, and the text of its counts.
const BYTES_PER_REPEAT: usize = 256;

/// The least count of a repeat, and the greatest if there is one.
type Counts = (u32, Option<u32>);

struct Printer<'a> {
    regex: &'a Regex,
    dialect: &'a Dialect,
    manner: Option<Manner<'a>>,
    meter: &'a Meter<'a>,
    layout: Layout,
    classes: FxHashMap<(SymbolSet, Style), Option<(String, Binding)>>,
    dot_all: bool,
    is_ascii: bool,
    /// The greatest product of nested counts in each term as it is printed, where the engine bounds that.
    copies: FxHashMap<TermId, u32>,
    /// Each term as it is written with case respected, and with case ignored where it can be.
    laid: [Laid; 2],
}

pub(super) fn lay_out(
    regex: &Regex,
    syntax: Syntax,
    manner: Option<Manner>,
    meter: &Meter,
) -> Result<(Layout, Piece)> {
    let dialect = Dialect::of(syntax);
    let mut printer = Printer {
        regex,
        dialect,
        manner,
        meter,
        layout: Layout::default(),
        classes: FxHashMap::default(),
        dot_all: false,
        is_ascii: false,
        copies: FxHashMap::default(),
        laid: Default::default(),
    };
    let is_translation = manner.is_some_and(|manner| manner.is_translation);
    printer.layout.escape = if dialect.escapes.operators.is_empty() { "" } else { r"\" };
    printer.layout.is_non_capturing = is_translation && dialect.groups.has_extensions;
    let mut candidates = printer.candidates()?;
    if is_translation && dialect.output.ascii.is_some() {
        printer.is_ascii = true;
        candidates.extend(printer.candidates().unwrap_or_default());
        meter.check_time()?;
    }
    let best = candidates.into_iter().min_by_key(|&piece| printer.layout.length(piece));
    Ok((printer.layout, best.expect("there is always the layout without flags")))
}

impl Printer<'_> {
    /// The whole regex under each setting of `i` and `s` that may pay.
    fn candidates(&mut self) -> Result<Vec<Piece>> {
        let regex = self.regex;
        let output = self.dialect.output;
        let plan = Plan::of(regex, self.dialect, self.manner, self.is_ascii)?;
        let has_class = |test: &dyn Fn(&SymbolSet) -> bool| {
            plan.steps.iter().any(|&(id, _)| matches!(&regex.terms()[id], Term::Class(set) if test(set)))
        };
        let try_dot_all = output.dot_all.is_some()
            && has_class(&|set| *set == self.dialect.readable(&SymbolSet::unicode()));
        let try_ignore_case = output.ignores_case && has_class(&|set| set.ranges().len() > 1);
        let mut candidates = Vec::new();
        for dot_all in [false, true].into_iter().filter(|&dot_all| !dot_all || try_dot_all) {
            (self.dot_all, self.laid) = (dot_all, Default::default());
            for &(id, form) in &plan.steps {
                if try_ignore_case {
                    self.lay(id, form, true)?;
                }
                self.lay(id, form, false)?;
            }
            for (laid, i) in self.laid.iter().zip([None, Some('i')]) {
                let letters = [output.ascii.filter(|_| self.is_ascii), i, output.dot_all.filter(|_| dot_all)];
                let letters = String::from_iter(letters.into_iter().flatten());
                let prefix = if letters.is_empty() { letters } else { format!("(?{letters})") };
                let root = laid.get(&regex.root());
                candidates.extend(root.map(|&root| self.layout.surround(&prefix, root, "", Binding::Union)));
            }
        }
        Ok(candidates)
    }

    fn lay(&mut self, id: TermId, form: Form, ignore_case: bool) -> Result<()> {
        self.meter.tick(16)?;
        let term = &self.regex.terms()[id];
        let mode = usize::from(ignore_case);
        let children = form.children(term);
        let parts: Option<Vec<Piece>> =
            children.iter().map(|child| self.laid[mode].get(child).copied()).collect();
        let Some(parts) = parts else { return Ok(()) };
        if self.dialect.counts.bounds_nesting {
            let inner = children.iter().map(|child| self.copies[child]).max();
            self.copies.insert(id, inner.unwrap_or(1));
        }
        // Few engines let a quantifier follow an assertion.
        let assertion = if self.dialect.output.anchors_as_rust { Binding::Atom } else { Binding::Concat };
        let mut piece = match (form, term) {
            (Form::Spelled(text), _) => self.layout.text(text, assertion),
            (Form::Atomic(_), _) => self.layout.surround("(?>", parts[0], ")", Binding::Atom),
            (Form::Possessive(_), _) => self.layout.surround("", parts[0], "+", Binding::Concat),
            (_, Term::Intersection(_) | Term::Complement(_)) => unreachable!("an extended regex was refused"),
            (_, Term::Lambda) => self.layout.text("", Binding::Concat),
            (_, Term::Nothing) if self.dialect.text.is_by_line => self.layout.text(r"\b\B", Binding::Concat),
            (_, Term::Nothing | Term::Symbol(_) | Term::Class(_)) => {
                match self.class(term.symbols().unwrap_or_default(), ignore_case)? {
                    Some((text, binding)) => self.layout.text(text, binding),
                    None => return Ok(()),
                }
            }
            (_, Term::Concat(children)) => self.concat(children, &parts, ignore_case),
            (_, Term::Union(_)) => self.layout.join(parts, &format!("{}|", self.layout.escape)),
            (_, Term::Repeat { body, min, max }) => {
                self.repeat(id, *body, parts[0], (*min, *max), ignore_case)?
            }
            (_, Term::Look { towards, negated, .. }) => {
                let direction = if *towards == Side::Start { "<" } else { "" };
                let opening = format!("(?{direction}{}", if *negated { '!' } else { '=' });
                self.layout.surround(&opening, parts[0], ")", assertion)
            }
            (_, Term::Anchor { .. }) => parts[0],
        };
        // A possessive sign must follow its quantifier directly.
        let is_quantified =
            self.manner.is_some_and(|manner| manner.is_translation) && matches!(term, Term::Repeat { .. });
        if !ignore_case
            && !is_quantified
            && let Some(&folded) = self.laid[1].get(&id)
        {
            piece = self.shorter_ignoring_case(piece, folded);
        }
        self.laid[mode].insert(id, piece);
        Ok(())
    }

    fn style(&self, ignore_case: bool) -> Style {
        Style { syntax: self.dialect.syntax, ignore_case, is_ascii: self.is_ascii }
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
        let style = self.style(ignore_case);
        let manner = self.manner.unwrap_or_default();
        let is_starred = self.dialect.syntax.is_utf16() && counts == (0, None) && !manner.whole_characters;
        let is_lazy = manner.original.is_some_and(|original| original.is_lazy(id));
        let atom = match is_starred.then(|| utf16::starred(&self.regex.terms()[body], style)).flatten() {
            Some(text) => self.layout.text(text, Binding::Atom),
            None => self.layout.at_least(Binding::Atom, piece),
        };
        let inner = self.copies.get(&body).copied().unwrap_or(1);
        let most = self.dialect.counts.most / inner;
        let (mut min, mut max) = counts;
        let mut parts = Vec::new();
        // This engine leaves a loop after an empty round, even if a later round could read. So required rounds are copies.
        if self.dialect.semantics.empty_round == EmptyRound::Ends
            && min > 1
            && self.is_empty_only_somewhere(body)
        {
            self.meter.memory(min as usize * BYTES_PER_REPEAT)?;
            let copies = if max == Some(min) { min } else { min - 1 };
            parts = vec![atom; copies as usize];
            (min, max) = (min - copies, max.map(|max| max - copies));
        }
        self.copies.entry(id).and_modify(|copies| *copies = inner * max.unwrap_or(min).clamp(1, most));
        while max.unwrap_or(min) > most {
            self.meter.memory(parts.len() * BYTES_PER_REPEAT)?;
            parts.push(self.counted(atom, (min.min(most), Some(most)), is_lazy));
            (min, max) = (min.saturating_sub(most), max.map(|max| max - most));
        }
        if parts.is_empty() || max != Some(0) {
            parts.push(self.counted(atom, (min, max), is_lazy));
        }
        Ok(self.layout.sequence(parts, Binding::Concat))
    }

    /// Whether a term can be empty, but only where an assertion holds.
    fn is_empty_only_somewhere(&self, body: TermId) -> bool {
        let terms = self.regex.terms();
        let can_be_empty = |assertions_hold: bool| {
            let mut known: FxHashMap<TermId, bool> = FxHashMap::default();
            for id in terms.below(body) {
                let mut children = terms[id].children().iter().map(|child| known[child]);
                let own = match terms[id] {
                    Term::Look { .. } | Term::Anchor { .. } => assertions_hold,
                    Term::Lambda | Term::Concat(_) => children.all(|child| child),
                    Term::Repeat { min: 0, .. } => true,
                    _ => children.any(|child| child),
                };
                known.insert(id, own);
            }
            known[&body]
        };
        can_be_empty(true) && !can_be_empty(false)
    }

    fn counted(&mut self, atom: Piece, counts: Counts, is_lazy: bool) -> Piece {
        let escape = self.layout.escape;
        let mut suffix = match counts {
            (0, None) => "*".to_owned(),
            (1, None) => format!("{escape}+"),
            (0, Some(1)) => format!("{escape}?"),
            (min, None) => format!("{escape}{{{min},{escape}}}"),
            (min, Some(max)) if max == min => format!("{escape}{{{min}{escape}}}"),
            (min, Some(max)) => format!("{escape}{{{min},{max}{escape}}}"),
        };
        if is_lazy && counts.1 != Some(counts.0) && self.dialect.counts.lazy != Suffix::None {
            suffix.push('?');
        }
        self.layout.surround("", atom, &suffix, Binding::Concat)
    }

    /// The text of a class, unless case is to be ignored and the class does not.
    fn class(&mut self, set: SymbolSet, ignore_case: bool) -> Result<Option<(String, Binding)>> {
        let dialect = self.dialect;
        let style = self.style(ignore_case);
        if set.first_from(FIRST_NAME).is_some() {
            return Err(Error::unsupported("only textbook notation can write symbols that are names"));
        }
        if set.has_surrogates() && !(dialect.syntax.is_utf16() && self.manner.is_some()) {
            return Err(utf16::half_a_character());
        }
        if !dialect.syntax.is_utf16() && set == if self.dot_all { dialect.units() } else { dialect.dot() } {
            return Ok(Some((".".to_owned(), Binding::Atom)));
        }
        let key = (set, style);
        if let Some(text) = self.classes.get(&key) {
            return Ok(text.clone());
        }
        let set = &key.0;
        self.meter.tick(8 * set.ranges().len())?;
        let text = style.text(set)?;
        self.classes.insert(key, text.clone());
        Ok(text)
    }
}
