//! Minimization, and each of its methods alone.

use criterion::Criterion;
use rijk::{Limits, stage};
use rijk_benches::{compiled, exponential, sizes, word_list};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    let exponentials = sizes([4, 12, 20]).map(|n| (format!("exponential/{n}"), exponential(n)));
    for (name, pattern) in
        exponentials.chain(sizes([100, 10_000, 100_000]).map(|n| (format!("words/{n}"), word_list(n))))
    {
        let dfa = stage::determinize(&compiled(&pattern), limits).unwrap();
        criterion.bench_function(&format!("minimize/{name}"), |b| {
            b.iter(|| rijk_minimize::minimize(&dfa, limits).unwrap())
        });
    }
    let methods = [
        ("hopcroft", stage::hopcroft as fn(&_, &_) -> _),
        ("moore", stage::moore),
        ("pairs", stage::marked_pairs),
        ("reversal", stage::double_reversal),
    ];
    for count in sizes([10, 100, 500]) {
        let dfa = stage::determinize(&compiled(&word_list(count)), limits).unwrap();
        for (name, method) in methods {
            criterion.bench_function(&format!("{name}/words/{count}"), |b| {
                b.iter(|| method(&dfa, limits).unwrap())
            });
        }
    }
}

rijk_benches::main!(benchmarks);
