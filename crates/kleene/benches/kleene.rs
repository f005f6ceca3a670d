//! Kleene's R(i,j,k), without printing its exponentially long result.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{exponential, minimal, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for n in sizes([3, 5, 7]) {
        let dfa = minimal(&exponential(n));
        criterion.bench_function(&format!("kleene/{}", 1 << n), |b| {
            b.iter(|| rijk_kleene::kleene(&dfa, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
