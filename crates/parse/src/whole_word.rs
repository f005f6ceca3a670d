//! A match with no word character next to it, as grep's `-w` asks for.

use rijk_automata::layout::SymbolSet;
use rijk_dialect::{Dialect, Step};

use crate::Syntax;
use crate::terms::{Side, Term, TermId, Terms};

/// `root` between assertions. The word characters are grep's in every syntax, whatever its own `\w` is.
pub(crate) fn as_whole_word(root: TermId, step: Step, terms: &mut Terms) -> TermId {
    let mut spelled = |row: Vec<SymbolSet>| {
        let units: Vec<TermId> = row.into_iter().map(|set| terms.push(Term::reading(set))).collect();
        terms.sequence(&units)
    };
    let rows = step.spellings(Dialect::of(Syntax::Ere).text.shorthands[0].word.set());
    let ways: Vec<TermId> = rows.into_iter().map(&mut spelled).collect();
    let piece = spelled(vec![step.later_pieces()]);
    let word = terms.choice(&ways);
    let mut absent = |body, towards| terms.push(Term::Look { body, towards, negated: true });
    let [before, after] = [Side::Start, Side::End].map(|towards| absent(word, towards));
    // Nor may the match cut a character.
    let uncut = if step.pieces().is_empty() { TermId::LAMBDA } else { absent(piece, Side::End) };
    terms.sequence(&[before, uncut, root, uncut, after])
}
