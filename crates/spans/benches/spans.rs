//! Two patterns that capture alike, so that the search has to meet every state.

use criterion::Criterion;
use rijk::{Call, Limits};
use rijk_benches::sizes;
use rijk_spans::{By, same_matches};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([2, 20, 200]) {
        let [first, second] = ["<([^>]+?)>", "<([^>][^>]*)>"].map(|tag| format!("^{}", tag.repeat(copies)));
        criterion.bench_function(&format!("spans/{copies}"), |b| {
            b.iter(|| same_matches(&*first, &*second, By::Groups, Call::Search, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
