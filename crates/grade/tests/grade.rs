//! The mending against trying every edit, and the agreement against counting by hand.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rijk::{Alphabet, LambdaNfa, NfaBuilder};
use rijk_grade::{Edit, MOST_EDITS, Mending, agreement, mend};
use rijk_testing::{cases, limits, minimal, textbook};

const LAMBDA: usize = 2;

/// Over a and b, with state 0 as its start.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Sketch {
    finals: Vec<bool>,
    moves: BTreeSet<[usize; 3]>,
}

impl Sketch {
    fn automaton(&self) -> LambdaNfa {
        let mut builder = NfaBuilder::new();
        let states: Vec<_> =
            (0..self.finals.len()).map(|state| builder.add_state(state.to_string())).collect();
        builder.declare(&alphabet());
        builder.set_start(states[0]);
        states.iter().filter(|state| self.finals[state.index()]).for_each(|&state| builder.set_final(state));
        for &[from, column, to] in &self.moves {
            match ['a', 'b'].get(column) {
                Some(&symbol) => builder.add_move(states[from], symbol, states[to]),
                None => builder.add_lambda(states[from], states[to]),
            }
        }
        builder.build(&limits()).unwrap()
    }

    fn after(&self, edit: &Edit) -> Sketch {
        let mut sketch = self.clone();
        let count = self.finals.len();
        match edit {
            Edit::Flip(state) => sketch.finals[state.index()] ^= true,
            Edit::AddState { has_loops } => {
                sketch.finals.push(false);
                sketch.moves.extend((0..LAMBDA).filter(|_| *has_loops).map(|column| [count, column, count]));
            }
            Edit::Move { from, symbols, old, new } => {
                let column = symbols.as_ref().map_or(LAMBDA, |set| usize::from(set.contains(&'b'.into())));
                old.iter().for_each(|old| assert!(sketch.moves.remove(&[from.index(), column, old.index()])));
                sketch.moves.extend(new.map(|new| [from.index(), column, new.index()]));
            }
        }
        sketch
    }

    /// All that one edit makes of it.
    fn neighbours(&self, is_complete: bool, columns: usize) -> Vec<Sketch> {
        let count = self.finals.len();
        let toggled = |moves: &[[usize; 3]]| Sketch {
            moves: &self.moves ^ &moves.iter().copied().collect(),
            ..self.clone()
        };
        let mut all = vec![self.after(&Edit::AddState { has_loops: is_complete })];
        for from in 0..count {
            all.push(self.after(&Edit::Flip(rijk::StateId::new(from))));
            for (column, to) in (0..columns).flat_map(|column| (0..count).map(move |to| (column, to))) {
                let own = [from, column, to];
                all.extend((!is_complete).then(|| toggled(&[own])));
                let old = self.moves.iter().filter(|old| old[..2] == own[..2] && !self.moves.contains(&own));
                all.extend(old.map(|&old| toggled(&[old, own])));
            }
        }
        all
    }
}

fn alphabet() -> Alphabet {
    ['a', 'b'].into_iter().collect()
}

fn sketches() -> impl Strategy<Value = Sketch> {
    (1..=3usize).prop_flat_map(|count| {
        let complete = prop::collection::vec(0..count, 2 * count)
            .prop_map(|targets| targets.iter().enumerate().map(|(at, &to)| [at / 2, at % 2, to]).collect());
        let loose = |columns| prop::collection::btree_set([0..count, 0..columns, 0..count], 0..=2 * count);
        (prop::collection::vec(any::<bool>(), count), prop_oneof![complete, loose(2), loose(3)])
            .prop_map(|(finals, moves)| Sketch { finals, moves })
    })
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn no_fewer_edits_will_do(answer in sketches(), right in sketches(), keeps_dfa: bool) {
        let nfa = answer.automaton();
        let reference = minimal(&right.automaton());
        let is_dfa = |nfa: &LambdaNfa| nfa.is_deterministic() && !nfa.has_lambda_moves();
        let is_right = |sketch: &Sketch| {
            let mended = sketch.automaton();
            (is_dfa(&mended) || !keeps_dfa || !is_dfa(&nfa)) && rijk::equivalent(&mended, &reference).unwrap().holds()
        };
        let too_few = match mend(&nfa, &reference, &alphabet(), keeps_dfa, &limits()).unwrap() {
            Mending::Edits(edits) => {
                prop_assert!(is_right(&edits.iter().fold(answer.clone(), |sketch, edit| sketch.after(edit))));
                edits.len()
            }
            Mending::MoreThan(count) => {
                prop_assert_eq!(count, MOST_EDITS);
                count + 1
            }
        };
        let is_complete = is_dfa(&nfa) && nfa.is_complete();
        let columns = LAMBDA + usize::from(nfa.has_lambda_moves());
        let mut within = BTreeSet::from([answer]);
        for _ in 1..too_few {
            within = within.iter().flat_map(|sketch| sketch.neighbours(is_complete, columns)).chain(within.clone()).collect();
        }
        prop_assert!(too_few == 0 || !within.iter().any(is_right));
    }
}

#[test]
fn a_dfa_stays_one_only_if_it_must() {
    let answer = Sketch { finals: vec![false, true], moves: [[0, 1, 0], [0, 0, 1]].into() }.automaton();
    let reference = rijk::minimal_dfa("[ab]*a").unwrap();
    let count = |keeps_dfa| match mend(&answer, &reference, &alphabet(), keeps_dfa, &limits()).unwrap() {
        Mending::Edits(edits) => edits.len(),
        other => panic!("{other:?}"),
    };
    assert_eq!([false, true].map(count), [1, 2]);
}

#[test]
fn the_agreement_weighs_both_kinds_of_mistake() {
    let share = |answer, reference| {
        let [answer, reference] = [answer, reference].map(|text| rijk::minimal_dfa(textbook(text)).unwrap());
        agreement(&answer, &reference, &alphabet(), &limits()).unwrap()
    };
    assert_eq!(share("∅", "a^5"), 0.0);
    assert_eq!(share("(a+b)*", "(a+b)*a(a+b)*"), 0.0);
    assert_eq!(share("∅", "a^{99}"), 0.0);
    // Of the lengths 0, 1 and 2, one is wrong.
    assert_eq!(share("aa*", "a*"), 2.0 / 3.0);
    // It also takes b, the only other word of its length, and none of the three of length 2.
    assert_eq!(share("a*+b", "a*"), 0.5);
}
