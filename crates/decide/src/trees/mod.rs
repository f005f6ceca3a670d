//! Compares two regexes by their trees, before any automaton is built.
//!
//! The two sides of a real comparison are mostly unrelated, or else one is an edit of the other. Either way,
//! [`difference`] finds a regex that has every word of A that B lacks, and little else. If that is empty, A is
//! within B. If B lacks its shortest word, that is a shortest witness. For `v.*;` and `v.{0,100};` the regex is
//! `v.{101,};`, so the 103 letters of the witness need no search.

mod difference;
mod matching;
mod shortest;

use rijk_automata::Word;
use rijk_parse::Regex;

use self::difference::Difference;
pub(crate) use self::difference::are_equal;

/// Recursion goes no deeper into a tree, and leaves the rest to the automata.
const MAX_DEPTH: usize = 64;

/// What the trees say of some goals, each of which is one plain regex without another.
pub(crate) enum Outcome {
    /// A shortest word of any goal, with that goal's place, unless all are empty.
    Settled(Option<(Word, usize)>),
    /// For each goal, a regex to use in place of its first.
    Narrowed(Vec<Regex>),
}

pub(crate) fn compare(goals: &[[&Regex; 2]]) -> Outcome {
    let differences: Vec<Difference> = goals.iter().map(|&[a, b]| Difference::of(a, b)).collect();
    let mut by_cost: Vec<_> =
        (0..).zip(&differences).filter_map(|(goal, one)| Some((one.cost()?, goal))).collect();
    by_cost.sort_unstable();
    let Some(&(least, _)) = by_cost.first() else { return Outcome::Settled(None) };
    for (_, goal) in by_cost.into_iter().take_while(|(cost, _)| cost.length() == least.length()) {
        let [a, b] = goals[goal];
        if let Some(word) = differences[goal].shortest_word()
            && matching::matches(b, &word) == Some(false)
        {
            return Outcome::Settled(Some((
                word.into_iter().map(|code| code.symbol(a.alphabet())).collect(),
                goal,
            )));
        }
    }
    Outcome::Narrowed(differences.into_iter().map(Difference::into_regex).collect())
}
