//! What a front needs to know of an automaton's tables, whose layout only the stages see.

use rijk::{Alphabet, LambdaNfa, Limits, Result, Symbol};

/// Writes out the moves that a large minimal DFA leaves implicit, for what then walks them all and takes no limits.
pub fn write_out_rows(nfa: &LambdaNfa, limits: &Limits) -> Result<()> {
    nfa.graph_within(limits).map(drop)
}

/// The symbols of its alphabet that no move reads.
pub fn unread_symbols(nfa: &LambdaNfa) -> Alphabet {
    let moves = nfa.states().flat_map(|state| nfa.moves(state));
    let all = nfa.alphabet().codes().clone();
    nfa.alphabet().with_codes(moves.fold(all, |unread, (read, _)| unread.difference(read.codes())))
}

/// The rest of its alphabet.
pub(crate) fn read_symbols(nfa: &LambdaNfa) -> Alphabet {
    nfa.alphabet().with_codes(nfa.alphabet().codes().difference(unread_symbols(nfa).codes()))
}

/// The first symbol that two labels of one automaton both have.
pub fn shared_symbol(a: &Alphabet, b: &Alphabet) -> Option<Symbol> {
    a.with_codes(a.codes().intersection(b.codes())).symbols().next()
}

/// A DFA over characters, by the classes that it tells apart.
#[derive(Clone, Debug)]
pub struct ClassTable {
    /// The characters of each class. The largest is not listed.
    pub classes: Vec<Option<String>>,
    /// For each state, the classes that it reads, each with its target.
    pub rows: Vec<Vec<(usize, usize)>>,
}

impl ClassTable {
    /// Fails if its rows do not fit the limits.
    pub fn of(dfa: &LambdaNfa, limits: &Limits) -> Result<ClassTable> {
        let graph = dfa.graph_within(limits)?;
        let classes = dfa.classes();
        let largest = classes.ids().max_by_key(|&class| classes.set(class).len());
        let characters = |class| {
            (Some(class) != largest).then(|| classes.set(class).iter().filter_map(char::from_u32).collect())
        };
        let row =
            |state| graph.class_moves(state).map(|(class, target)| (class.index(), target.index())).collect();
        Ok(ClassTable {
            classes: classes.ids().map(characters).collect(),
            rows: graph.states().map(row).collect(),
        })
    }
}
