//! Resolving assertions.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{parsed, sizes};
use rijk_thompson::Shape;

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for length in sizes([16, 64, 1024]) {
        let regex = parsed(&format!(r"(?=.*\d)(?=.*[a-z])(?!.*\s).{{8,{length}}}"));
        let guarded = rijk_thompson::guarded(&regex, Shape::Compact, limits).unwrap();
        criterion.bench_function(&format!("lookaround/password/{length}"), |b| {
            b.iter(|| rijk_lookaround::resolve(guarded.clone(), limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
