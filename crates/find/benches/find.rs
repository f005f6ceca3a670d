//! All matches and groups in one long text.

use criterion::Criterion;
use rijk::{Call, Limits};
use rijk_benches::{log_lines, sizes};
use rijk_find::Finder;

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    let mut finder = Finder::new(r#"(\w+)="?(\d+)"#, Call::All, limits).unwrap();
    for bytes in sizes([10_000, 10_000_000]) {
        let text = log_lines(bytes, &[]);
        criterion.bench_function(&format!("find/{bytes}"), |b| {
            b.iter(|| finder.find(&text).unwrap().iter().len())
        });
    }
}

rijk_benches::main!(benchmarks);
