//! Tree to automaton, by derivatives.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{exponential, parsed, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([10, 1000, 100_000]) {
        let regex = parsed(&format!(r"(\w+|a?b){{{copies}}}"));
        criterion.bench_function(&format!("antimirov/{copies}"), |b| {
            b.iter(|| rijk_derivatives::antimirov(&regex, limits).unwrap())
        });
    }
    for n in sizes([4, 10, 16]) {
        let regex = parsed(&exponential(n));
        criterion.bench_function(&format!("brzozowski/{n}"), |b| {
            b.iter(|| rijk_derivatives::brzozowski(&regex, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
