//! Puts several automata on one partition of one alphabet.

use super::{Graph, LabelPool, LabelSets, Meter, Move, Rows, SetId};
use crate::{Alphabet, Result};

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
        let rebuild = |(graph, moves): (&&Graph, Rows<Move>)| {
            let keeps_every_move = moves.item_count() == graph.move_count();
            Graph::new(classes.clone(), moves, graph.starts().to_vec(), graph.finals().to_vec())
                .with_lambdas(graph.lambda_rows().clone())
                .with_names(graph.names().cloned())
                .all_live(graph.is_known_live() && keeps_every_move)
        };
        Ok(graphs.iter().zip(relabelled).map(rebuild).collect())
    }
}
