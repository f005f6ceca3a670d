//! The states that every accepting path crosses.
//!
//! They all lie on any one such path. A state of that path is a cut unless some detour leaves the path before it and
//! comes back after it. So the path is walked once, and each state off it is searched from the first that reaches it.

use rijk_automata::StateId;

use crate::machine::Machine;

impl Machine {
    /// Whether each state is a cut. None is if nothing is accepted. Takes O(n + m).
    pub(crate) fn cuts(&self) -> Vec<bool> {
        let count = self.edges.removed.len();
        let path = self.accepting_path();
        let mut places = vec![None; count];
        path.iter().enumerate().for_each(|(place, &state)| places[state] = Some(place));
        let mut is_cut = vec![false; count];
        let mut is_searched = vec![false; count];
        let mut farthest = 0;
        let mut stack = Vec::new();
        for (place, &state) in path.iter().enumerate() {
            is_cut[state] = farthest == place;
            stack.push(state);
            while let Some(from) = stack.pop() {
                for &target in self.edges.outgoing[from].keys() {
                    match places[target] {
                        Some(place) => farthest = farthest.max(place),
                        None if !std::mem::replace(&mut is_searched[target], true) => stack.push(target),
                        None => {}
                    }
                }
            }
        }
        is_cut
    }

    /// The states of a path from the start to the end, each once. It is empty if there is no such path.
    fn accepting_path(&self) -> Vec<StateId> {
        let mut onward = vec![None; self.edges.removed.len()];
        let mut stack = vec![self.end];
        while let Some(state) = stack.pop() {
            for &source in &self.edges.incoming[state] {
                // The end may lie on a cycle, but the path stops there.
                if source != self.end && onward[source].is_none() {
                    onward[source] = Some(state);
                    stack.push(source);
                }
            }
        }
        let first = (self.start == self.end || onward[self.start].is_some()).then_some(self.start);
        std::iter::successors(first, |&state| onward[state]).collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rijk_parse::terms::Terms;
    use rijk_testing::{Naive, cases};

    use super::*;

    fn accepts_without(machine: &Machine, avoided: Option<StateId>) -> bool {
        let mut seen = Vec::from_iter(avoided);
        let mut stack = vec![machine.start];
        while let Some(state) = stack.pop() {
            if seen.contains(&state) {
                continue;
            } else if state == machine.end {
                return true;
            }
            seen.push(state);
            stack.extend(machine.edges.outgoing[state].keys());
        }
        false
    }

    proptest! {
        #![proptest_config(cases(1000))]

        #[test]
        fn nothing_is_accepted_without_a_cut(naive in Naive::arbitrary(8), ends: Option<[prop::sample::Index; 2]>) {
            let mut machine = Machine::of(&naive.build(), &mut Terms::default());
            // The start and the end need not be states of their own.
            if let Some(ends) = ends {
                [machine.start, machine.end] = ends.map(|end| StateId::new(end.index(machine.edges.removed.len())));
            }
            let is_cut = |state| accepts_without(&machine, None) && !accepts_without(&machine, Some(state));
            prop_assert_eq!(machine.cuts(), machine.edges.states().map(is_cut).collect::<Vec<_>>());
        }
    }
}
