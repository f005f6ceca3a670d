//! Text to tree.

use criterion::Criterion;
use rijk::{Limits, Pattern, Syntax};
use rijk_benches::sizes;

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([1, 30, 1000]) {
        let text = r"(?:[\w.-]+@[a-z]{2,8}|\d+ items?)".repeat(copies);
        for syntax in [Syntax::Rust, Syntax::Pcre] {
            let pattern = Pattern::new(&text).syntax(syntax);
            criterion.bench_function(&format!("parse/{syntax}/{copies}"), |b| {
                b.iter(|| rijk_parse::parse(pattern, limits).unwrap())
            });
        }
    }
}

rijk_benches::main!(benchmarks);
