//! A row of groups from PCRE2 to Go, which needs a proof that no repeat has to be possessive.

use criterion::Criterion;
use rijk::{Limits, Pattern, Syntax};
use rijk_benches::sizes;
use rijk_spans::By;

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([2, 10, 50]) {
        let text = format!("^{}", r"(\w++)=(\d*+);".repeat(copies));
        let pattern = Pattern::new(&text).syntax(Syntax::Pcre).search(true);
        criterion.bench_function(&format!("translate/{copies}"), |b| {
            b.iter(|| rijk_translate::translate(pattern, Syntax::Go, By::Groups, true, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
