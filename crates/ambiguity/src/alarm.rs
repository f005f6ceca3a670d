//! From a slow spot in the engine's work to texts and to parts of the pattern.

use rijk_automata::{Limits, Result, Word};
use rijk_parse::{Bare, Pattern, Step};
use rijk_priority::Program;
use rijk_syntax::{Ast, Kind, NodeId};

use crate::letters::Letter;
use crate::report::{Ambiguity, Degree, Pump};
use crate::search::Budget;
use crate::ways::Ways;
use crate::work::Work;
use crate::{forks, matching, polynomial};

/// A family of texts, as the codes that the engine reads. The pieces stand once and are repeated in turn, and the
/// first and the last stand once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SlowText(pub(crate) Vec<Vec<u32>>);

/// A degree above finite, with its evidence.
#[derive(Clone, Debug)]
pub struct Alarm {
    /// Polynomial or exponential.
    pub degree: Degree,
    /// Texts that reach that degree.
    pub text: SlowText,
    /// Texts with one repeated word. Each is slow, if not always as slow.
    pub(crate) simple: Vec<SlowText>,
    /// Two leaves of the `Ast` that read the same symbols. The search's own steps have none.
    pub(crate) leaves: [Option<NodeId>; 2],
}

impl SlowText {
    /// The text with so many copies of each repeated word.
    pub(crate) fn with(&self, copies: usize) -> Vec<u32> {
        self.0.iter().enumerate().flat_map(|(index, piece)| piece.repeat([1, copies][index % 2])).collect()
    }

    /// Texts with more and more ways to match, whatever their order. They can blame another part than an [`Alarm`] does.
    pub fn of_all_ways(pattern: Pattern, limits: &Limits) -> Result<Vec<SlowText>> {
        let (regex, source) = pattern.trace(limits)?;
        let step = pattern.effective_syntax()?.step();
        let codes = |word: &Word| step.encode(&word.to_text().unwrap_or_default());
        let Some(pump) = matching::analyze(&regex, &source, false, limits)?.pump else {
            return Ok(Vec::new());
        };
        // Where no ending makes the match fail, one of another kind than the repeated word can still make it late.
        let endings =
            pump.ending.map_or(["", "a", "0", " ", "!"].map(Word::from).into(), |ending| vec![ending]);
        Ok(endings
            .iter()
            .map(|ending| SlowText([&pump.prefix, &pump.repeated, ending].map(codes).into()))
            .collect())
    }

    /// The codes of each repeated word.
    pub fn repeated(&self) -> impl Iterator<Item = &[u32]> {
        self.0.iter().skip(1).step_by(2).map(Vec::as_slice)
    }

    /// The pieces.
    pub fn words(&self) -> Vec<Word> {
        let mut pieces = self.0.clone();
        let bytes = Step::Utf8.units();
        let are_bytes = pieces.iter().flatten().all(|&code| bytes.contains(code));
        let later = if are_bytes { Step::Utf8 } else { Step::Utf16 }.later_pieces();
        for index in (1..pieces.len()).step_by(2) {
            // A loop may be entered inside a character. Then it is turned, so that no word has a part of one.
            let is_inside = pieces[index].first().is_some_and(|&code| later.contains(code));
            if is_inside && let Some(last) = pieces[index].iter().rposition(|&code| !later.contains(code)) {
                let begun = pieces[index].split_off(last);
                let rest = pieces[index].clone();
                pieces[index - 1].extend(rest);
                pieces[index].splice(..0, begun.clone());
                pieces[index + 1].splice(..0, begun);
            }
        }
        if are_bytes {
            // Bytes that are no UTF-8 are shown as those of any data are, with a character for each.
            let as_data = |codes: &Vec<u32>| codes.iter().map(|&code| char::from(code as u8)).collect();
            let texts: Option<Vec<String>> = pieces.iter().map(|codes| Step::Utf8.decode(codes)).collect();
            let texts = texts.unwrap_or_else(|| pieces.iter().map(as_data).collect());
            return texts.iter().map(|text| Word::from(&**text)).collect();
        }
        let word = |codes: &Vec<u32>| {
            let units = |&code: &u32| {
                char::from_u32(code).map_or(vec![code as u16], |c| c.encode_utf16(&mut [0; 2]).to_vec())
            };
            Word::from(&*String::from_utf16_lossy(&codes.iter().flat_map(units).collect::<Vec<_>>()))
        };
        pieces.iter().map(word).collect()
    }
}

impl Alarm {
    /// The worst that the work has, if it is more than linear.
    pub(crate) fn of(work: &Work, program: &Program, budget: &Budget) -> Result<Option<Alarm>> {
        let ways = &work.ways;
        let text = |pieces: &[&[Letter]]| {
            let codes =
                |piece: &&[Letter]| piece.iter().filter_map(|&letter| ways.letters.code(letter)).collect();
            SlowText(pieces.iter().map(codes).collect())
        };
        let pumping = |state: usize, word: &[Letter], last: usize| {
            Ok(text(&[&ways.word_between(Ways::START, state, budget)?, word, &work.ending(last, budget)?]))
        };
        let leaf = |state: usize| program.mark(work.nodes[state]);
        if let Some(fork) = forks::two_loops(ways, budget)? {
            let text = pumping(fork.from, &fork.word, fork.from)?;
            let leaves = fork.edges.map(|edge| leaf(edge.target));
            return Ok(Some(Alarm { degree: Degree::Exponential, simple: vec![text.clone()], text, leaves }));
        }
        let chain = polynomial::longest_chain(ways, budget)?;
        let Some(last) = chain.last() else { return Ok(None) };
        let mut pieces = Vec::new();
        let mut state = Ways::START;
        for link in &chain {
            pieces.extend([ways.word_between(state, link.from, budget)?, link.word.clone()]);
            state = link.to;
        }
        pieces.push(work.ending(state, budget)?);
        let mut simple: Vec<SlowText> =
            chain.iter().map(|link| pumping(link.from, &link.word, link.to)).collect::<Result<_>>()?;
        let all_words = pieces[1..pieces.len() - 1].concat();
        simple.extend((chain.len() > 1).then(|| pumping(chain[0].from, &all_words, state)).transpose()?);
        Ok(Some(Alarm {
            degree: Degree::Polynomial(chain.len() as u32),
            text: text(&pieces.iter().map(Vec::as_slice).collect::<Vec<_>>()),
            simple,
            leaves: [last.from, last.to].map(leaf),
        }))
    }

    pub(crate) fn report(&self, bare: &Bare, ast: &Ast) -> Ambiguity {
        let is_simple = self.text.0.len() == 3;
        let words = if is_simple { self.text.words() } else { self.simple[0].words() };
        let [prefix, repeated, ending] = [0, 1, 2].map(|index| words[index].clone());
        let pieces = if is_simple { Vec::new() } else { self.text.words() };
        let mut parts: Vec<_> =
            self.parts(ast).into_iter().map(|part| bare.origin(ast[part].span.clone())).collect();
        parts.sort_by_key(|span| (span.start, span.end));
        parts.dedup();
        Ambiguity {
            parts,
            pump: Some(Pump { prefix, repeated, ending: Some(ending), pieces }),
            safeguard: ast.dialect().semantics.safeguard,
            ..Ambiguity::plain(self.degree)
        }
    }

    /// The two loops of a polynomial. For an exponential degree the two atoms, or the loops around the one.
    fn parts(&self, ast: &Ast) -> Vec<NodeId> {
        // Children come first, so this goes outwards.
        let loops_around = |leaf: NodeId| {
            ast.ids().filter(move |&id| {
                let Kind::Repeat { quantifier, .. } = ast[id].kind else { return false };
                id > leaf && quantifier.max.is_none() && ast[id].span.contains(&ast[leaf].span.start)
            })
        };
        let with_quantifier = |leaf: NodeId| {
            ast.ids()
                .find(|&id| matches!(ast[id].kind, Kind::Repeat { body, .. } if body == leaf))
                .unwrap_or(leaf)
        };
        let leaves = self.leaves.into_iter().flatten();
        match self.leaves {
            _ if self.degree != Degree::Exponential => {
                leaves.map(|leaf| loops_around(leaf).next().unwrap_or(leaf)).collect()
            }
            [Some(first), Some(second)] if first == second => loops_around(first).take(2).collect(),
            _ => leaves.map(with_quantifier).collect(),
        }
    }
}
