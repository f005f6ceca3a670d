//! Which rules of a long list can share a word at all, without trying each pair.
//!
//! All rules are run at once, as in the subset construction, and a subset that has only one rule left is dropped. Routes and
//! keywords soon part that way. Rules that begin with `.*` never do, so those are run backwards. If there are many of
//! both kinds, all are run backwards first. Failing that, each rule of the one kind is held against each of the other, and so
//! are all of a kind whose subsets are too many.

use rijk_automata::layout::{Graph, Meter, Rows, members};
use rijk_automata::{Result, StateId};
use rijk_subset::lazy::{Keep, Stepper, SubsetId, SubsetStore, Successors};

/// With fewer rules, trying each pair is as quick.
const LEAST_RULES: usize = 64;

/// The run is given up when it has done this much work for each pair that it could spare, or for each edge.
const WORK_PER_PAIR: usize = 8;
const WORK_PER_EDGE: usize = 256;

pub(crate) struct Suspects {
    /// The rules that are run forwards, and those that are run backwards. Each list is in order.
    kinds: [Vec<usize>; 2],
    kind_of: Vec<usize>,
    /// For each kind, whether `groups` has all its overlaps.
    is_known: [bool; 2],
    /// Rules of one kind that accept some word together, in order; and the groups of each rule.
    groups: Rows<usize>,
    groups_of: Rows<usize>,
}

impl Suspects {
    /// The graphs are λ-free and share their classes. Takes time linear in them.
    pub fn among(graphs: &[Option<&Graph>], meter: &Meter) -> Result<Suspects> {
        let run = |rules: &[usize], is_backwards| {
            let own: Vec<&Graph> = rules.iter().filter_map(|&rule| graphs[rule]).collect();
            let found = meter.limits().attempt(usize::MAX, usize::MAX, |limits| {
                run_together(&own, is_backwards, &limits.meter(crate::STAGE))
            });
            found.map(Option::flatten)
        };
        let mut kind_of: Vec<usize> =
            graphs.iter().map(|graph| graph.is_some_and(begins_with_anything).into()).collect();
        let all: Vec<usize> = (0..graphs.len()).filter(|&rule| graphs[rule].is_some()).collect();
        let mut kinds =
            [0, 1].map(|kind| all.iter().copied().filter(|&rule| kind_of[rule] == kind).collect::<Vec<_>>());
        let mut groups = Rows::new();
        let mut is_known = [false; 2];
        if kinds.iter().all(|rules| rules.len() >= LEAST_RULES)
            && let Some(found) = run(&all, true)?
        {
            groups.append_mapped(&found, |index| all[index]);
            kind_of.fill(1);
            kinds = [Vec::new(), all];
            is_known = [true; 2];
        }
        for (kind, rules) in kinds.iter().enumerate() {
            if !is_known[kind]
                && rules.len() >= LEAST_RULES
                && let Some(found) = run(rules, kind == 1)?
            {
                groups.append_mapped(&found, |index| rules[index]);
                is_known[kind] = true;
            }
        }
        let memberships =
            groups.iter().enumerate().flat_map(|(group, rules)| rules.iter().map(move |&rule| (rule, group)));
        let groups_of = Rows::group(graphs.len(), memberships);
        Ok(Suspects { kinds, kind_of, is_known, groups, groups_of })
    }

    /// The earlier rules that may share a word with this one, in order.
    pub fn before(&self, rule: usize) -> Vec<usize> {
        let own = self.kind_of[rule];
        let unknown =
            (0..2).filter(|&kind| kind != own || !self.is_known[kind]).map(|kind| &self.kinds[kind][..]);
        let lists = unknown.chain(self.groups_of[rule].iter().map(|&group| &self.groups[group]));
        let mut earlier: Vec<usize> =
            lists.flat_map(|list| &list[..list.partition_point(|&other| other < rule)]).copied().collect();
        earlier.sort_unstable();
        earlier.dedup();
        earlier
    }
}

/// Whether most classes lead from the start into a loop on most classes.
fn begins_with_anything(graph: &Graph) -> bool {
    let is_wide = |label| 2 * graph.classes().of_label(label).len() > graph.classes().count();
    let loops = |state| graph.moves(state).iter().any(|m| m.target == state && is_wide(m.label));
    graph.starts().iter().flat_map(|&start| graph.moves(start)).any(|m| is_wide(m.label) && loops(m.target))
}

/// The different sets of two or more graphs that accept some word together, unless they take too long to find.
fn run_together(graphs: &[&Graph], is_backwards: bool, meter: &Meter) -> Result<Option<Rows<usize>>> {
    let all = Graph::side_by_side(graphs);
    let all = if is_backwards { all.reverse() } else { all };
    let rule_of: Vec<u32> =
        (0..).zip(graphs).flat_map(|(rule, graph)| std::iter::repeat_n(rule, graph.len())).collect();
    let rule_of = |state: StateId| rule_of[state] as usize;
    let budget =
        (WORK_PER_PAIR * graphs.len()).saturating_mul(graphs.len() / 2).min(WORK_PER_EDGE * all.edge_count());
    let mut stepper = Stepper::new(&all, Keep::Important);
    let mut store = SubsetStore::new(graphs.len());
    store.insert(&stepper.close(all.starts()));
    let mut groups = std::collections::BTreeSet::new();
    let mut successors = Successors::with_room();
    let mut done = 0;
    while done < store.len() {
        let subset = &store[SubsetId::new(done)];
        let mut accepting: Vec<usize> =
            members(subset).filter(|&state| all.is_final(state)).map(rule_of).collect();
        accepting.dedup();
        groups.extend((accepting.len() > 1).then_some(accepting));
        successors.clear();
        meter.tick(stepper.expand(subset, &mut successors))?;
        for next in successors.subsets().iter() {
            if members(next).next().map(rule_of) != members(&next[next.len() - 1..]).last().map(rule_of) {
                store.insert(next);
            }
        }
        meter.memory(all.bytes() + store.bytes(0))?;
        if meter.work() > budget as u64 {
            return Ok(None);
        }
        done += 1;
    }
    let mut rows = Rows::new();
    groups.into_iter().for_each(|group| rows.push_row(group));
    Ok(Some(rows))
}

#[cfg(test)]
mod tests {
    use rijk_automata::{Alphabet, LambdaNfa};
    use rijk_lambda::{LambdaForm, remove_lambda};
    use rijk_testing::{compile, limits};

    use super::*;

    #[test]
    fn only_rules_that_share_a_word_are_suspects() {
        let limits = limits();
        let meter = limits.meter("the test");
        for leads in [["/", "/"], [".*/", ".*/"], ["/", ".*/"]] {
            let free = |number: usize| {
                let nfa = compile(&format!("{}{}x", leads[number % 2], number % 199));
                LambdaNfa::from(remove_lambda(&nfa, LambdaForm::ClosureBefore, &limits).unwrap()).trim()
            };
            let rules: Vec<LambdaNfa> = (0..200).map(free).collect();
            let graphs: Vec<&Graph> = rules.iter().map(LambdaNfa::graph).collect();
            let graphs = Graph::over_labels(&graphs, Alphabet::unicode(), &meter).unwrap();
            let suspects = Suspects::among(&graphs.iter().map(Some).collect::<Vec<_>>(), &meter).unwrap();
            assert!((0..199).all(|rule| suspects.before(rule).is_empty()), "{leads:?}");
            assert_eq!(suspects.before(199), [0], "{leads:?}");
        }
    }
}
