//! From a pattern to its ordered automaton.

use criterion::Criterion;
use rijk::{Call, Limits, Pattern};
use rijk_benches::sizes;
use rijk_priority::{Scope, Source};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([10, 300, 10_000]) {
        let text = format!("((a|b)*?c){{{copies}}}");
        criterion.bench_function(&format!("priority/{copies}"), |b| {
            b.iter(|| {
                let mut source = Source::new(Call::Search, rijk_dialect::Step::Character);
                let root =
                    Pattern::new(&text).with_meaning(limits, |meaning| source.add(meaning, true, limits));
                source.compile(&[&root.unwrap()], Scope::AllTexts, limits).unwrap()
            })
        });
    }
}

rijk_benches::main!(benchmarks);
