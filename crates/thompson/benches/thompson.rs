//! Tree to NFA-λ, in both shapes.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{parsed, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([10, 1000, 100_000]) {
        let regex = parsed(&format!(r"(\w+|a?b){{{copies}}}"));
        criterion.bench_function(&format!("thompson/textbook/{copies}"), |b| {
            b.iter(|| rijk_thompson::thompson(&regex, limits).unwrap())
        });
        criterion.bench_function(&format!("thompson/compact/{copies}"), |b| {
            b.iter(|| rijk_thompson::compile(&regex, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
