//! One DFA for many rules, whose states know which rules accept there.
//!
//! Each rule is followed by a *marker*, a symbol of its own, and the markers lead to the one final state. The markers
//! that a state reads are then the rules that accept in it. So the ordinary minimal DFA keeps just the states apart
//! that some text shows to differ in their rules.

use rijk_automata::layout::{ClassId, Graph, Move, Rows};
use rijk_automata::{Alphabet, Dfa, LambdaNfa, Limits, NfaBuilder, Result, StateId, Symbol};
use rijk_parse::{MARK, STRAY};

use crate::context;
use crate::expand::expand;
use crate::table::ByteDfa;

const STAGE: &str = "joining the rules";

#[derive(Clone, Debug)]
pub(crate) struct Rules {
    dfa: Dfa,
    /// The class of the first rule's marker. The others follow in order, and after them there is no class.
    first_marker: usize,
    /// The class of the mark, if the words are [matches in their context](crate::context).
    mark: Option<ClassId>,
}

impl Rules {
    /// A rule is over characters, or else has the mark too. If any has, the others get a context that they ignore.
    /// The DFA can be exponentially larger than they are together.
    pub fn new(rules: &[&LambdaNfa], limits: &Limits) -> Result<Rules> {
        let has_mark = |rule: &LambdaNfa| rule.alphabet().has_names();
        let is_in_context = rules.iter().any(|rule| has_mark(rule));
        let markers = markers(rules.len(), is_in_context, limits)?;
        let all = || rules.iter().copied().chain([&markers]);
        let graphs: Vec<&Graph> = all().map(|nfa| nfa.graph_within(limits)).collect::<Result<_>>()?;
        let mut graphs =
            Graph::over(&graphs, Alphabet::union_all(all().map(LambdaNfa::alphabet)), &limits.meter(STAGE))?;
        let classes = graphs.swap_remove(rules.len()).classes().clone();
        let first_marker = classes.count() - rules.len();
        let mark = classes.class_of(&MARK.into()).filter(|_| is_in_context);

        let mut moves = Vec::new();
        let mut lambdas = Vec::new();
        let mut starts = Vec::new();
        let end = StateId::new(0);
        let mut count = 1;
        for (rule, graph) in graphs.iter().enumerate() {
            let shifted = |state: StateId| StateId::new(count + state.index());
            let marker = Move::on(ClassId::new(first_marker + rule), end);
            moves.extend(
                graph.all_moves().map(|(from, m)| (shifted(from), Move { target: shifted(m.target), ..m })),
            );
            lambdas.extend(graph.all_lambdas().map(|(from, to)| (shifted(from), shifted(to))));
            let own_starts = graph.starts().iter().map(|&start| shifted(start));
            let Some(mark) = mark.filter(|_| !has_mark(rules[rule])) else {
                moves.extend(graph.final_states().map(|state| (shifted(state), marker)));
                starts.extend(own_starts);
                count += graph.len();
                continue;
            };
            let [before, after] = [0, 1].map(|index| StateId::new(count + graph.len() + index));
            // The stray byte is the one class between the characters and the mark.
            let characters = (0..mark.index() - 1).map(ClassId::new);
            moves.extend(
                characters.flat_map(|class| [before, after].map(|state| (state, Move::on(class, state)))),
            );
            moves.extend(own_starts.map(|start| (before, Move::on(mark, start))));
            moves.extend(graph.final_states().map(|state| (shifted(state), Move::on(mark, after))));
            moves.push((after, marker));
            starts.push(before);
            count += graph.len() + 2;
            limits.check(STAGE, size_of_val(&moves[..]))?;
        }
        let finals = (0..count).map(|state| state == end.index()).collect();
        let union =
            LambdaNfa::from_graph(Graph::from_edges(classes, &moves, &lambdas, starts, finals).normalized());
        let dfa = rijk_canonical::minimal_dfa(&union, limits)?;
        dfa.graph_within(limits)?;
        Ok(Rules { dfa, first_marker, mark })
    }

    /// The rules that accept the whole of `text`, in order.
    pub fn matching(&self, text: &str) -> impl Iterator<Item = usize> + use<'_> {
        let past_mark = |state| self.mark.map_or(Some(state), |mark| self.dfa.next_by_class(state, mark));
        let past_text = |start| text.chars().try_fold(start, |state, c| self.dfa.next(state, c));
        let last = self.dfa.start().and_then(past_mark).and_then(past_text).and_then(past_mark);
        last.into_iter().flat_map(|state| accepting(self.dfa.graph(), state, self.first_marker))
    }

    /// The minimal DFA over bytes whose verdicts are the first rule that accepts.
    pub fn first_wins(&self, limits: &Limits) -> Result<ByteDfa> {
        let graph = self.dfa.graph();
        let mut moves = Rows::with_capacity(graph.len(), graph.move_count());
        for row in graph.move_rows().iter() {
            let reading = row.partition_point(|m| m.label.index() < self.first_marker);
            moves.push_row(row.iter().copied().take(reading + 1));
        }
        let dfa = rijk_minimize::into_minimal(
            Dfa::from_graph(graph.clone().with_moves(moves).all_live(true)),
            limits,
        )?;
        let verdict =
            |state| accepting(dfa.graph(), state, self.first_marker).next().map_or(0, |rule| rule as u32 + 1);
        // No text leads to the state after the markers.
        let reading = Dfa::from_graph(without_end(dfa.graph(), self.first_marker));
        let verdicts: Vec<u32> = dfa.states().filter(|&state| !dfa.is_final(state)).map(verdict).collect();
        match self.mark {
            Some(_) => context::table(&reading, &verdicts, dfa.classes().count() - self.first_marker, limits),
            None => expand(&reading, |state| verdicts[state], limits),
        }
    }
}

/// An automaton that tells the markers apart. Names sort by their numbers, and after all characters.
fn markers(count: usize, is_in_context: bool, limits: &Limits) -> Result<LambdaNfa> {
    let mut builder = NfaBuilder::new();
    let state = builder.add_state("markers");
    for name in [STRAY, MARK].into_iter().filter(|_| is_in_context) {
        builder.add_move(state, Symbol::from(name), state);
    }
    for rule in 0..count {
        builder.add_move(state, Symbol::from(&*format!("rule{rule}")), state);
    }
    builder.build(limits)
}

fn accepting(dfa: &Graph, state: StateId, first_marker: usize) -> impl Iterator<Item = usize> {
    dfa.moves(state).iter().filter_map(move |m| m.label.index().checked_sub(first_marker))
}

/// Without the markers and the final state. The later states move up by one.
fn without_end(dfa: &Graph, first_marker: usize) -> Graph {
    let end = dfa.final_states().next();
    let moved_up = |state: StateId| StateId::new(state.index() - usize::from(Some(state) > end));
    let mut moves = Rows::with_capacity(dfa.len(), dfa.move_count());
    for state in dfa.states().filter(|&state| Some(state) != end) {
        let reading = dfa.moves(state).iter().filter(|m| m.label.index() < first_marker);
        moves.push_row(reading.map(|m| Move { target: moved_up(m.target), ..*m }));
    }
    let finals = vec![false; moves.len()];
    Graph::new(dfa.classes().clone(), moves, dfa.starts().to_vec(), finals)
}
