//! The whole search for a short regex.

use criterion::Criterion;
use rijk::{Limits, Syntax};
use rijk_benches::{literal, minimal, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for length in sizes([5, 40, 190]) {
        let dfa = minimal(&format!(r".*{}\d+", literal(length)));
        criterion.bench_function(&format!("best/{length}"), |b| {
            b.iter(|| rijk_rewrite::best_pattern(&dfa, Syntax::Rust, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
