//! One long text, whole and line by line, and the tokens of another.

use criterion::Criterion;
use rijk::{Limits, Pattern};
use rijk_benches::{literal, sizes};
use rijk_matcher::{Matcher, Scanner};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    let whole = Matcher::new("[a-z ]*abb", limits).unwrap();
    let search = Matcher::new(Pattern::new(r"[a-f]{4}\b").search(true), limits).unwrap();
    let scanner = Scanner::new(["if", "[a-z]+", " "], limits).unwrap();
    for n in sizes([1000, 100_000, 10_000_000]) {
        let text = literal(n).replace(['q', 'x', 'y', 'z'], " ");
        let lines = text.replace("  ", "\n");
        criterion.bench_function(&format!("matcher/whole/{n}"), |b| b.iter(|| whole.is_match(&text)));
        criterion.bench_function(&format!("matcher/lines/{n}"), |b| {
            b.iter(|| search.lines().count(lines.as_bytes(), limits).unwrap())
        });
        criterion
            .bench_function(&format!("matcher/tokens/{n}"), |b| b.iter(|| scanner.tokens(&text).count()));
    }
}

rijk_benches::main!(benchmarks);
