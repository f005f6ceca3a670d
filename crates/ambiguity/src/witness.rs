//! From a place in the automaton to words and to parts of the pattern.

use std::collections::BTreeSet;

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Limits, Result, Word};
use rijk_parse::terms::TermId;
use rijk_parse::{Regex, SourceMap};

use crate::forks::Fork;
use crate::letters::Letter;
use crate::paths::Paths;
use crate::polynomial::Link;
use crate::report::{Ambiguity, Degree, Pump};
use crate::search::{Budget, shortest_route};
use crate::ways::Ways;

/// The search for a failing ending is a subset construction, and gives up after this much work.
const MAX_ENDING_WORK: u64 = 5_000_000;

const FIRST_HALVES: std::ops::Range<u32> = 0xD800..0xDC00;

/// Where paths part.
pub(crate) struct Cause {
    pub state: usize,
    /// From `state` to a match for a finite degree, and otherwise back to `state`.
    pub word: Vec<Letter>,
    pub parts: [TermId; 2],
}

impl Cause {
    /// Blames the two atoms that read the same symbol, or else the operators that lead to the same atom.
    pub fn of_fork(fork: Fork, paths: &Paths) -> Cause {
        let atoms = fork.edges.map(|edge| paths.states[edge.target].position.part);
        let operators = fork.edges.map(|edge| edge.cause.unwrap_or(atoms[0]));
        Cause {
            state: fork.from,
            word: fork.word,
            parts: if atoms[0] != atoms[1] { atoms } else { operators },
        }
    }

    /// Blames the two loops.
    pub fn of_link(link: Link, paths: &Paths) -> Cause {
        let positions = [link.from, link.to].map(|state| paths.states[state].position);
        Cause { state: link.from, word: link.word, parts: positions.map(|at| at.repeat.unwrap_or(at.part)) }
    }
}

/// A degree, and where in which automaton it shows.
pub(crate) struct Finding {
    pub degree: Degree,
    pub paths: Paths,
    pub cause: Option<Cause>,
}

pub(crate) fn report(
    finding: Finding,
    regex: &Regex,
    source: &SourceMap,
    limits: &Limits,
) -> Result<Ambiguity> {
    let Finding { degree, paths, cause } = finding;
    let mut ambiguity = Ambiguity::plain(degree);
    let Some(Cause { state, mut word, parts }) = cause else { return Ok(ambiguity) };
    ambiguity.parts = parts.iter().filter_map(|&part| source.span(part)).collect();
    ambiguity.parts.sort_by_key(|span| (span.start, span.end));
    ambiguity.parts.dedup();

    let spell = |letters: &[Letter]| spell(letters, &paths, regex);
    let mut prefix = paths.ways.word_between(Ways::START, state, &Budget::new(limits, u64::MAX))?;
    if degree == Degree::Finite {
        ambiguity.word = spell(&[prefix, word].concat());
        return Ok(ambiguity);
    }
    let is_live = paths.live()[state];
    let mut obligation = paths.states[state].obligation;
    // A loop may be entered between the halves of a character, and a word cannot end there.
    if prefix
        .last()
        .and_then(|&letter| paths.ways.letters.code(letter))
        .is_some_and(|code| FIRST_HALVES.contains(&code))
    {
        obligation = paths.obligations.next[obligation][word[0].0].unwrap_or(obligation);
        prefix.push(word[0]);
        word.rotate_left(1);
    }
    let ending = limits.attempt(usize::MAX, usize::MAX, |limits| {
        let budget = Budget::new(limits, MAX_ENDING_WORK);
        let reached = after_any_copies(&paths, &prefix, &word, &budget)?;
        failing_ending(&paths, reached, obligation, is_live, &budget)
    })?;
    let ending = ending.flatten().and_then(|ending| spell(&ending));
    ambiguity.pump = spell(&prefix).zip(spell(&word)).map(|(prefix, repeated)| Pump {
        prefix,
        repeated,
        ending,
        pieces: Vec::new(),
    });
    Ok(ambiguity)
}

/// A word of these letters, unless it has half of a UTF-16 pair alone.
fn spell(letters: &[Letter], paths: &Paths, regex: &Regex) -> Option<Word> {
    let mut codes = letters.iter().filter_map(|&letter| paths.ways.letters.code(letter));
    let mut symbols = Vec::new();
    while let Some(code) = codes.next() {
        symbols.push(match SymbolSet::surrogates().contains(code) {
            true => {
                char::decode_utf16([code as u16, u16::try_from(codes.next()?).ok()?]).next()?.ok()?.into()
            }
            false => regex.alphabet().symbol(code),
        });
    }
    Some(symbols.into_iter().collect())
}

fn step(paths: &Paths, states: &BTreeSet<usize>, letter: Letter, budget: &Budget) -> Result<BTreeSet<usize>> {
    let edges = states.iter().flat_map(|&state| &paths.ways.edges[state]);
    budget.spend(16 + 4 * edges.clone().count())?;
    Ok(edges.filter(|edge| paths.ways.letters.has(edge.label, letter)).map(|edge| edge.target).collect())
}

/// The states that `prefix` and one or more copies of `repeated` lead to.
fn after_any_copies(
    paths: &Paths,
    prefix: &[Letter],
    repeated: &[Letter],
    budget: &Budget,
) -> Result<BTreeSet<usize>> {
    let read = |states, word: &[Letter]| {
        word.iter().try_fold(states, |states, &letter| step(paths, &states, letter, budget))
    };
    let mut all = BTreeSet::new();
    let mut new = read(BTreeSet::from([Ways::START]), prefix)?;
    while !new.is_empty() {
        new = &read(new, repeated)? - &all;
        all.extend(&new);
    }
    Ok(all)
}

/// A shortest word that no path from `reached` accepts. It meets the loop's obligation, since an engine that
/// fails a lookahead never enters the loop. A loop that is not live is inside a lookahead or an atomic
/// group, and then that must fail too.
fn failing_ending(
    paths: &Paths,
    reached: BTreeSet<usize>,
    obligation: usize,
    is_live: bool,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    type Node = (BTreeSet<usize>, usize);
    let accepts = |&state: &usize| paths.ways.edges[state].iter().any(|edge| edge.target == paths.end());
    let fails =
        |(states, obligation): &Node| paths.obligations.may_end[*obligation] && !states.iter().any(accepts);
    let is_whole = |&letter: &Letter| {
        paths.ways.letters.code(letter).is_some_and(|code| !SymbolSet::surrogates().contains(code))
    };
    let letters: Vec<Letter> = paths.ways.letters.all().filter(is_whole).collect();
    let expand = |(states, obligation): &Node, next: &mut Vec<(Letter, Node)>| {
        for &letter in &letters {
            let states = step(paths, states, letter, budget)?;
            if is_live || !states.iter().any(|&state| paths.states[state].position.commits) {
                next.extend(
                    paths.obligations.next[*obligation][letter.0]
                        .map(|obligation| (letter, (states, obligation))),
                );
            }
        }
        Ok(())
    };
    Ok(shortest_route([(reached, obligation)], fails, expand, budget)?.map(|route| route.word))
}
