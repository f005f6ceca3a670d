//! The simplifier, on what plain state elimination gives.

use criterion::Criterion;
use rijk::{Limits, Syntax, stage};
use rijk_benches::{literal, minimal, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for length in sizes([5, 40, 190]) {
        let dfa = minimal(&format!(r".*{}\d+", literal(length)));
        let plain = stage::eliminate(&dfa, &[], limits).unwrap();
        let states = dfa.state_count();
        criterion.bench_function(&format!("simplify/{states}"), |b| {
            b.iter(|| rijk_simplify::simplify(&plain, Syntax::Rust, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
