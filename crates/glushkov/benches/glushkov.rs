//! Tree to automaton, by positions.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{exponential, parsed, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([10, 1000, 100_000]) {
        let regex = parsed(&format!(r"(\w+|a?b){{{copies}}}"));
        criterion.bench_function(&format!("glushkov/{copies}"), |b| {
            b.iter(|| rijk_glushkov::glushkov(&regex, limits).unwrap())
        });
        criterion.bench_function(&format!("follow/{copies}"), |b| {
            b.iter(|| rijk_glushkov::follow(&regex, limits).unwrap())
        });
    }
    for n in sizes([4, 10, 16]) {
        let regex = parsed(&exponential(n));
        criterion.bench_function(&format!("followpos/{n}"), |b| {
            b.iter(|| rijk_glushkov::followpos(&regex, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
