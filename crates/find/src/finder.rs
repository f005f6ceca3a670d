use std::sync::Arc;

use rijk_automata::{Error, ErrorKind, Limits, Result};
use rijk_dialect::Step;
use rijk_parse::{Call, Pattern};
use rijk_priority::{Program, Root, Scope, Source};

use crate::matches::Matches;
use crate::run::Run;
use crate::symbols::decode;
use crate::walker::Walker;

/// Finds what a pattern's own engine matches and captures. It keeps the states that it builds, so use one for many
/// texts, and a clone for each thread.
#[derive(Clone, Debug)]
pub struct Finder {
    root: Root,
    call: Call,
    limits: Limits,
    /// Kept if a backreference needs too many texts for one program, so that each text gets its own.
    source: Option<Arc<Source>>,
    program: Program,
    run: Run,
    matches: Matches,
}

impl Finder {
    /// Fails if the engine's matches cannot be told exactly. `call` takes the place of the pattern's own.
    /// The limits also hold for each later [`find`](Self::find).
    pub fn new<'a>(pattern: impl Into<Pattern<'a>>, call: Call, limits: &Limits) -> Result<Finder> {
        Finder::build(pattern.into(), call, true, limits)
    }

    /// As [`new`](Self::new), for the matches alone. This takes some patterns whose groups cannot be told.
    pub fn without_groups<'a>(
        pattern: impl Into<Pattern<'a>>,
        call: Call,
        limits: &Limits,
    ) -> Result<Finder> {
        Finder::build(pattern.into(), call, false, limits)
    }

    fn build(pattern: Pattern, call: Call, has_groups: bool, limits: &Limits) -> Result<Finder> {
        let started = &limits.started();
        let mut source = Source::new(call, pattern.effective_syntax()?.step());
        let root = pattern.with_meaning(started, |meaning| source.add(meaning, has_groups, started))?;
        Finder::of(source, root, call, limits)
    }

    pub(crate) fn of(source: Source, root: Root, call: Call, limits: &Limits) -> Result<Finder> {
        let started = &limits.started();
        let has_too_many_texts =
            |error: &Error| error.is_about_size() || error.kind() == ErrorKind::Unsupported;
        let (program, source) = match source.compile(&[&root], Scope::AllTexts, started) {
            Err(error) if source.has_reference(&root) && has_too_many_texts(&error) => {
                (source.compile(&[&root], Scope::Text(&[]), started)?, Some(Arc::new(source)))
            }
            outcome => (outcome?, None),
        };
        Ok(Finder {
            matches: Matches::of(&root),
            run: Run::new(&program),
            program,
            root,
            call,
            limits: limits.clone(),
            source,
        })
    }

    /// Whether its engine steps over bytes. To such a one, a byte order mark is data.
    pub fn reads_bytes(&self) -> bool {
        self.root.step.is_byte()
    }

    /// Whether those are of any data and not of a text, so that a word has a character for each.
    pub fn reads_data(&self) -> bool {
        self.root.step == Step::Byte
    }

    /// The name of each group, from number 1 on. grep and textbook notation report no groups.
    pub fn names(&self) -> &[Option<String>] {
        &self.root.names
    }

    /// The matches in a text. A byte that is not valid UTF-8 matches no class, unless the pattern is over bytes.
    ///
    /// Takes O(n·m) for n bytes and a pattern of size m with its counts written out, and O(n) once the states are
    /// built. Two things take longer. A lookahead with groups is walked each time that a match passes it. A
    /// backreference that can need very many texts takes time polynomial in n.
    pub fn find(&mut self, text: impl AsRef<[u8]>) -> Result<&Matches> {
        let Finder { root, call, limits, source, program, run, matches } = self;
        let meter = &limits.meter("finding matches");
        if let Some(source) = source {
            let mut codes = Vec::new();
            decode(text.as_ref(), root.step, |code, _| codes.push(code));
            *program = source.compile(&[root], Scope::Text(&codes), limits)?;
            *run = Run::new(program);
        }
        run.read(program, text.as_ref(), root.step, meter)?;
        let walker =
            Walker { program, tables: &run.tables, entry: program.entries()[0], root, call: *call, meter };
        run.walk(walker, |_| true, matches).map(|()| &*matches)
    }
}
