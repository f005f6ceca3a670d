//! Mending the DFA for one ending into that for another, which takes more edits the more they differ.

use criterion::Criterion;
use rijk::{Limits, minimal_dfa};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    let alphabet = ['a', 'b'].into_iter().collect();
    for (wrong, right) in [("aba", "abb"), ("abbaba", "abbabb"), ("abbababbaab", "baababbabaa")] {
        let [answer, reference] =
            [wrong, right].map(|ending| minimal_dfa(&*format!("[ab]*{ending}")).unwrap());
        criterion.bench_function(&format!("mend/{} states", answer.state_count()), |b| {
            b.iter(|| rijk_grade::mend(&answer, &reference, &alphabet, true, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
