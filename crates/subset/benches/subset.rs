//! The subset construction, on all threads.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{compiled, exponential, sizes, word_list};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    let exponentials = sizes([4, 12, 20]).map(|n| (format!("exponential/{n}"), exponential(n)));
    let lists = sizes([100, 10_000]).map(|n| (format!("words/{n}"), word_list(n)));
    let optionals = sizes([50, 5000]).map(|n| (format!("optional/{n}"), format!("(a?){{{n}}}")));
    for (name, pattern) in exponentials.chain(lists).chain(optionals) {
        let nfa = compiled(&pattern);
        criterion.bench_function(&format!("subset/{name}"), |b| {
            b.iter(|| rijk_subset::determinize(&nfa, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
