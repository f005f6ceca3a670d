//! A repair of each kind, and a search that finds none.

use criterion::Criterion;
use rijk::{Limits, Pattern, Syntax};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    let kinds = [
        ("nested", r"^(?:\w+\s?)*$"),
        ("restart", r"(\w+)=\d"),
        ("border", r"; *([^;]+) Build"),
        ("none", r"<(\w+)>.*</\1>"),
    ];
    for (name, text) in kinds {
        let pattern = Pattern::new(text).syntax(Syntax::Python).search(true);
        criterion.bench_function(&format!("repair/{name}"), |b| {
            b.iter(|| rijk_repair::repair(pattern, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
