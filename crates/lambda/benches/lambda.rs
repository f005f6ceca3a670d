//! λ-elimination, in each form.

use criterion::Criterion;
use rijk::Limits;
use rijk::stage::{self, LambdaForm};
use rijk_benches::{parsed, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([10, 300, 10_000]) {
        let nfa = stage::thompson(&parsed(&format!("((a|b)*c){{{copies}}}")), limits).unwrap();
        for &form in LambdaForm::ALL {
            let name = format!("lambda/{}/{copies}", form.name());
            criterion.bench_function(&name, |b| b.iter(|| stage::remove_lambda(&nfa, form, limits).unwrap()));
        }
    }
}

rijk_benches::main!(benchmarks);
