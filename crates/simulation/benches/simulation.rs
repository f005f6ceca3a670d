//! The greatest simulation, of a chain of counters.

use criterion::Criterion;
use rijk::{Limits, stage};
use rijk_benches::{compiled, sizes};
use rijk_simulation::Simulation;

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for n in sizes([10, 100, 1000]) {
        let nfa =
            stage::remove_lambda(&compiled(&format!(".*a.{{0,{n}}}b")), Default::default(), limits).unwrap();
        criterion
            .bench_function(&format!("simulation/{n}"), |b| b.iter(|| Simulation::of(&nfa, limits).unwrap()));
    }
}

rijk_benches::main!(benchmarks);
