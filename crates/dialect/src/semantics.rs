//! How an engine picks among the ways to match. `tests/src/semantics.rs` holds each cell against its engine.

/// What decides an engine's match and its groups, once a pattern has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Semantics {
    /// Which of the matches that start at one place is taken.
    pub preference: Preference,
    /// What a round of a repeat does if it reads nothing.
    pub empty_round: EmptyRound,
    /// Whether each round of a repeat begins by unsetting the groups inside it.
    pub rounds_reset_groups: bool,
    /// Whether each round of a possessive repeat is atomic by itself.
    pub possessive_rounds_are_atomic: bool,
    /// Whether a reference to a group that took no part matches the empty word. Otherwise it fails.
    pub unset_reference_is_empty: bool,
    /// Whether a reference inside its own group reads what the group held before.
    pub open_group_keeps_text: bool,
    /// Whether backtracking undoes a capture inside a lookaround or an atomic group.
    pub undoes_atomic_captures: bool,
    /// Whether a call sets the groups that it runs through.
    pub calls_capture: bool,
    /// Whether a lookbehind is matched from its end to its start.
    pub looks_behind_backwards: bool,
    /// How the search for all matches goes on.
    pub resume: Resume,
    /// Where the engine leaves the rules above.
    pub quirks: &'static [Quirk],
    /// Whether different alternatives that are each a character, or a class that is not negated, run as one class.
    /// That changes no match, only the cost.
    pub merges_alternatives: bool,
    /// Whether a search can take more than linear time.
    pub backtracks: bool,
    /// A sentence on what spares the engine the cost of plain backtracking, if anything does.
    pub safeguard: Option<&'static str>,
}

/// A departure of one engine from its own rules. A body is *plain* if it has no choice outside lookarounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quirk {
    /// A group in a possessive repeat gets a wrong text: `(?:(a)|b)*+`.
    GarblesPossessiveCaptures,
    /// A group can keep the text of a way that failed, in a negative lookaround or a lazy repeat: `(ab|a)*?b`.
    KeepsFailedCaptures,
    /// An assertion under `{0}` can anchor the search: `(?:a|^){0}b`.
    HeedsUnusedAssertions,
    /// A lazy loop whose body can be empty moves the match, or hangs: `a(?:b?)+?`.
    GarblesLazyEmptyLoops,
    /// A repeat of a repeat is run as one, with the counts multiplied: `(?:a{2,4})+` as `a{2,}`.
    MultipliesRepeats,
    /// An optional round of a plain body fails if it is empty, and a possessive repeat takes all required rounds.
    HasPlainLoops,
    /// A group in a loop with a plain body can keep the text of a round that was given back: `(?:(a)b)*ab`.
    KeepsUndoneRounds,
    /// What an empty round does depends on the size of the compiled body, and on the groups in it: `(?:^|a){2}`.
    UnrollsSmallLoops,
}

/// Which of the matches that start at one place is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// The first in the order of alternatives and of greed, so `a|ab` finds "a" in "ab".
    First,
    /// The longest, as POSIX has it.
    Longest,
}

/// What a round of a repeat does if it reads nothing. A round is *required* if the least count needs it.
/// To *end* a repeat is to keep the round and go on after the repeat, with no further round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EmptyRound {
    /// It fails, unless it is required.
    Fails,
    /// It ends the repeat, even below the least count.
    Ends,
    /// It ends the repeat once the least count is reached.
    EndsIfEnough,
    /// It ends the repeat, unless it is required.
    EndsIfOptional,
    /// As [`EndsIfEnough`](Self::EndsIfEnough), in a repeat without bound alone.
    EndsLoopIfEnough,
    /// As [`EndsIfOptional`](Self::EndsIfOptional), in a repeat without bound alone.
    EndsLoopIfOptional,
    /// Nothing looks at rounds. The engine runs an automaton, and drops a way that comes back to a state without reading.
    Unchecked,
}

/// What follows one empty round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequel {
    /// What follows any other round.
    GoesOn,
    /// What follows the repeat.
    Ends,
    /// Nothing; the engine looks for another way.
    Fails,
}

impl EmptyRound {
    /// What follows if round number `round`, counted from 1, is empty.
    pub fn sequel(self, round: u32, min: u32, max: Option<u32>) -> Sequel {
        let ends = match self {
            EmptyRound::Fails if round > min => return Sequel::Fails,
            EmptyRound::Fails | EmptyRound::Unchecked => false,
            EmptyRound::Ends => true,
            EmptyRound::EndsIfEnough => round >= min,
            EmptyRound::EndsIfOptional => round > min,
            EmptyRound::EndsLoopIfEnough => max.is_none() && round >= min,
            EmptyRound::EndsLoopIfOptional => max.is_none() && round > min,
        };
        if ends { Sequel::Ends } else { Sequel::GoesOn }
    }

    /// Whether a round that is not required can read nothing and still count.
    pub fn counts_if_optional(self) -> bool {
        self != EmptyRound::Fails
    }

    /// Whether it is certain what the groups inside a repeat hold after it, though its body can be empty.
    /// `is_in_look` says that a lookaround is around the repeat, which keeps the first way and no other.
    pub fn spares_groups(self, min: u32, max: Option<u32>, is_in_look: bool) -> bool {
        max == Some(min) || max == Some(1) && (self.counts_if_optional() || !is_in_look)
    }

    /// Whether the ways through a repeat come in the order that "an empty round ends a loop" gives, though its body
    /// can be empty. That holds in every engine that has atomic groups, unless the repeat counts.
    pub fn spares_order(self, min: u32, max: Option<u32>) -> bool {
        max.unwrap_or(min) <= 1
    }
}

/// Where the search for all matches goes on. It starts where the last match ended, apart from these rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resume {
    /// After an empty match, it takes no other empty one there, but may take a longer one.
    NotEmptyAgain,
    /// After an empty match, it starts one step further.
    StepsOver,
    /// As [`StepsOver`](Self::StepsOver), and an empty match right after another match is not reported.
    SkipsAdjacent,
}
