//! State elimination and the equations, without printing their exponentially long results.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{exponential, minimal, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for n in sizes([3, 6, 9]) {
        let dfa = minimal(&exponential(n));
        criterion.bench_function(&format!("eliminate/{}", 1 << n), |b| {
            b.iter(|| rijk_eliminate::eliminate(&dfa, &[], limits).unwrap())
        });
        criterion.bench_function(&format!("arden/{}", 1 << n), |b| {
            b.iter(|| rijk_eliminate::arden(&dfa, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
