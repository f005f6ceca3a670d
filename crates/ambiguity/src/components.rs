//! Strongly connected components, by Kosaraju's two passes.

use rijk_automata::layout::Rows;

/// The number of each node's component. No edge leads to a lesser number. Takes O(n + m).
pub(crate) fn components(successors: &Rows<usize>) -> Vec<usize> {
    let edges = || (0..successors.len()).flat_map(|from| successors[from].iter().map(move |&to| (to, from)));
    let predecessors = Rows::group(successors.len(), edges());
    let mut component: Vec<Option<usize>> = vec![None; successors.len()];
    let mut count = 0;
    for root in post_order(successors).into_iter().rev() {
        if component[root].is_some() {
            continue;
        }
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            if component[node].is_none() {
                component[node] = Some(count);
                stack.extend(&predecessors[node]);
            }
        }
        count += 1;
    }
    component.into_iter().flatten().collect()
}

fn post_order(successors: &Rows<usize>) -> Vec<usize> {
    let mut is_seen = vec![false; successors.len()];
    let mut order = Vec::with_capacity(successors.len());
    // Each open node, with how many of its edges have been followed.
    let mut stack = Vec::new();
    for root in 0..successors.len() {
        if !std::mem::replace(&mut is_seen[root], true) {
            stack.push((root, 0));
        }
        while let Some((node, followed)) = stack.pop() {
            let Some(&next) = successors[node].get(followed) else {
                order.push(node);
                continue;
            };
            stack.push((node, followed + 1));
            if !std::mem::replace(&mut is_seen[next], true) {
                stack.push((next, 0));
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_are_merged_and_numbered_along_the_edges() {
        let edges = [(3, 1), (1, 2), (2, 1), (2, 0), (0, 0)];
        assert_eq!(components(&Rows::group(4, edges.into_iter())), [2, 1, 1, 0]);
    }
}
