//! Minimal DFAs to which the plain subset construction would take a detour.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{compiled, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for n in sizes([10, 100, 1000]) {
        let nfa = compiled(&format!("(?s).*a.{{{n}}}.*"));
        criterion.bench_function(&format!("canonical/{n}"), |b| {
            b.iter(|| rijk_canonical::minimal_dfa(&nfa, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
