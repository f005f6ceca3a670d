//! λ-elimination, in each form.

use criterion::Criterion;
use rijk::Limits;
use rijk::stage;
use rijk_benches::{parsed, sizes};
use rijk_lambda::LambdaForm;

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for copies in sizes([10, 300, 10_000]) {
        let nfa = stage::thompson(&parsed(&format!("((a|b)*c){{{copies}}}")), limits).unwrap();
        for &form in LambdaForm::ALL {
            let name = format!("lambda/{}/{copies}", form.name());
            criterion.bench_function(&name, |b| {
                b.iter(|| rijk_lambda::remove_lambda(&nfa, form, limits).unwrap())
            });
        }
    }
}

rijk_benches::main!(benchmarks);
