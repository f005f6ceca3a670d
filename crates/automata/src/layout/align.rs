//! Puts several automata on one partition of one alphabet.

use std::sync::Arc;

use super::{Classes, Graph, LabelId, LabelPool, LabelSets, Meter, Move, Rows, SetId, SymbolSet};
use crate::{Alphabet, Result};

/// A range is held in its set, as two bounds that are being sorted, and as a span of intervals.
const BYTES_PER_RANGE: usize = 40;

impl Graph {
    /// Both graphs over the union of their alphabets, with shared classes.
    pub fn align(a: &Graph, b: &Graph, meter: &Meter) -> Result<[Graph; 2]> {
        let mut both = Graph::over(&[a, b], a.classes().alphabet().union(b.classes().alphabet()), meter)?;
        Ok([both.remove(0), both.remove(0)])
    }

    /// The graphs over `alphabet`, with shared classes. Moves on other symbols are dropped.
    pub fn over(graphs: &[&Graph], alphabet: Alphabet, meter: &Meter) -> Result<Vec<Graph>> {
        let mut pool = LabelPool::default();
        let mut enter = |graph: &&Graph| -> Vec<SetId> {
            let classes = graph.classes();
            let names = graph.classes().alphabet().names();
            classes.all_sets().iter().map(|set| pool.set(&alphabet.import(set, names))).collect()
        };
        let entries: Vec<Vec<SetId>> = graphs.iter().map(&mut enter).collect();
        let (classes, label_of_entry) = pool.partition(alphabet, meter)?;
        let mut labels = LabelSets::new(&classes);
        let mut relabelled = Vec::new();
        let mut parts = Vec::new();
        for (graph, entries) in graphs.iter().zip(&entries) {
            let mut new_labels = Vec::with_capacity(graph.classes().label_count());
            for label in graph.classes().labels() {
                parts.clear();
                for &class in graph.classes().of_label(label) {
                    let split = label_of_entry[entries[class]];
                    parts.extend(split.into_iter().flat_map(|label| classes.of_label(label)));
                }
                parts.sort_unstable();
                meter.tick(parts.len())?;
                meter.memory(labels.bytes())?;
                new_labels.push((!parts.is_empty()).then(|| labels.label(&parts)));
            }
            let mut moves = Rows::with_capacity(graph.len(), graph.move_count());
            for row in graph.move_rows().iter() {
                moves.push_row(row.iter().filter_map(|m| Some(Move { label: new_labels[m.label]?, ..*m })));
            }
            relabelled.push(moves);
        }
        let classes = labels.finish();
        Ok(graphs.iter().zip(relabelled).map(|(graph, moves)| graph.relabelled(&classes, moves)).collect())
    }

    /// As [`over`](Self::over), but symbols share a class unless some move tells them apart. A long list of graphs then
    /// gets few labels, where the symbols that each one leaves unread would make a label for each.
    ///
    /// Takes O(r log r) for r ranges in the labels of each graph, and one partition by the different ones.
    pub fn over_labels(graphs: &[&Graph], alphabet: Alphabet, meter: &Meter) -> Result<Vec<Graph>> {
        let mut pool = LabelPool::default();
        let mut entries: Vec<Vec<(LabelId, SetId)>> = Vec::with_capacity(graphs.len());
        let mut pooled = 0;
        let mut pooled_ranges = 0;
        for graph in graphs {
            let classes = graph.classes();
            let ranges = classes.ranges();
            let mut used: Vec<LabelId> = graph.move_rows().items().iter().map(|m| m.label).collect();
            used.sort_unstable();
            used.dedup();
            let enter = |label| {
                let set = SymbolSet::new(
                    classes.of_label(label).iter().flat_map(|class| &ranges[class.index()]).copied(),
                );
                let entry = pool.set(&alphabet.import(&set, classes.alphabet().names()));
                if entry.index() == pooled {
                    pooled += 1;
                    pooled_ranges += set.ranges().len();
                }
                meter.tick(set.ranges().len())?;
                meter.memory(BYTES_PER_RANGE * pooled_ranges).map(|()| (label, entry))
            };
            entries.push(used.into_iter().map(enter).collect::<Result<_>>()?);
        }
        let (classes, label_of_entry) = pool.partition(alphabet, meter)?;
        let classes = Arc::new(classes);
        let rebuild = |(graph, entries): (&&Graph, Vec<(LabelId, SetId)>)| {
            let new_label =
                |old| label_of_entry[entries[entries.partition_point(|&(label, _)| label < old)].1];
            let mut moves = Rows::with_capacity(graph.len(), graph.move_count());
            for row in graph.move_rows().iter() {
                moves.push_row(row.iter().filter_map(|m| Some(Move { label: new_label(m.label)?, ..*m })));
            }
            graph.relabelled(&classes, moves)
        };
        Ok(graphs.iter().zip(entries).map(rebuild).collect())
    }

    /// With the same moves, or some of them, over other classes.
    fn relabelled(&self, classes: &Arc<Classes>, moves: Rows<Move>) -> Graph {
        let keeps_every_move = moves.item_count() == self.move_count();
        Graph::new(classes.clone(), moves, self.starts().to_vec(), self.finals().to_vec())
            .with_lambdas(self.lambda_rows().clone())
            .with_names(self.names().cloned())
            .all_live(self.is_known_live() && keeps_every_move)
    }
}
