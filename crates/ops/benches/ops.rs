//! The product of two cycles.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{minimal, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for n in sizes([10, 100, 1000]) {
        let [x, y] = [n, n + 1].map(|length| minimal(&format!("(a{{{length}}})*")));
        criterion.bench_function(&format!("intersect/{n}"), |b| {
            b.iter(|| rijk_ops::intersect_by_product(&x, &y, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
