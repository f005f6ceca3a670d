//! Resolving assertions, with the small Thompson's automaton that it starts from.

use criterion::Criterion;
use rijk::{Limits, stage};
use rijk_benches::{parsed, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for length in sizes([16, 64, 1024]) {
        let regex = parsed(&format!(r"(?=.*\d)(?=.*[a-z])(?!.*\s).{{8,{length}}}"));
        criterion.bench_function(&format!("lookaround/password/{length}"), |b| {
            b.iter(|| stage::compile(&regex, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
