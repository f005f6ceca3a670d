use rijk_automata::layout::{ClassId, Rows, SymbolSet};
use rijk_automata::{Alphabet, Dfa, LambdaNfa, Limits, Result, StateId, Symbol};
use rustc_hash::FxHashMap;

use crate::minimal::minimal_dfa;

/// A value that two languages share exactly if they have the same words. Their alphabets do not count.
///
/// Its order means nothing, and its hash may change between versions.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Canonical {
    /// Whether each state of the minimal DFA accepts. They are numbered breadth first by symbol.
    finals: Vec<bool>,
    /// The columns of its table that differ and are not empty, in the order of their least symbols.
    columns: Vec<Column>,
    /// The symbols that are names, in order. Their codes in the columns count through these.
    names: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Column {
    symbols: SymbolSet,
    /// Sources in order, each with its target.
    moves: Vec<(StateId, StateId)>,
}

impl Canonical {
    /// The form of an automaton's language. It takes the time of [`minimal_dfa`].
    pub fn of(nfa: &LambdaNfa, limits: &Limits) -> Result<Canonical> {
        let dfa = minimal_dfa(nfa, limits)?;
        limits.check("the canonical form", 3 * dfa.graph_within(limits)?.bytes())?;
        Ok(Canonical::of_minimal(&dfa))
    }

    /// The form of a result of [`minimal_dfa`]. Takes O(m).
    ///
    /// To check that would be to minimize again. The form of any other DFA may differ from that of its language.
    #[doc(hidden)]
    pub fn of_minimal(dfa: &Dfa) -> Canonical {
        let (graph, classes) = (dfa.graph(), dfa.graph().classes());
        let by_class = Rows::group(
            classes.count(),
            graph.all_moves().map(|(from, m)| (m.class().index(), (from, m.target))),
        );
        // Classes are numbered by their least symbols, so the groups come in that order too.
        let mut groups: Vec<Vec<ClassId>> = Vec::new();
        let mut group_of = FxHashMap::default();
        for (class, moves) in classes.ids().zip(by_class.iter()).filter(|(_, moves)| !moves.is_empty()) {
            let group = *group_of.entry(moves).or_insert(groups.len());
            groups.resize_with(groups.len().max(group + 1), Vec::new);
            groups[group].push(class);
        }
        let read = SymbolSet::union_all(groups.iter().flatten().map(|&class| classes.set(class)));
        let names: Vec<Symbol> = dfa.alphabet().with_codes(read.split_names().1).symbols().collect();
        let table: Alphabet = names.iter().cloned().collect();
        let column = |group: &Vec<ClassId>| {
            let symbols = SymbolSet::union_all(group.iter().map(|&class| classes.set(class)));
            Column {
                symbols: table.import(&symbols, dfa.alphabet().names()),
                moves: by_class[group[0].index()].to_vec(),
            }
        };
        Canonical {
            finals: graph.finals().to_vec(),
            columns: groups.iter().map(column).collect(),
            names: names.iter().map(Symbol::to_string).collect(),
        }
    }
}
