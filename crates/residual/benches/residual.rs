//! Small NFAs from minimal DFAs.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{exponential, minimal, sizes};
use rijk_residual::residual_automata;

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for n in sizes([3, 6, 8]) {
        let dfa = minimal(&exponential(n));
        criterion.bench_function(&format!("residual/{n}"), |b| {
            b.iter(|| residual_automata(&dfa, &|set| set.ranges().len(), limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
