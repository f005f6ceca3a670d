//! Equivalence where the DFAs are too large to build.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::{compiled, exponential, sizes};

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for n in sizes([20, 200, 1000]) {
        for (name, a, b) in [
            ("equal", exponential(n + 1), format!("(a*b*)*a[ab]{{{n}}}")),
            ("longer", exponential(n + 1), format!("(a*b*)*a[ab]{{{}}}", n + 1)),
            ("bounded", "begin.*middle.*end".to_owned(), format!("begin.{{0,{n}}}middle.{{0,{n}}}end")),
        ] {
            let (a, b) = (compiled(&a), compiled(&b));
            criterion.bench_function(&format!("decide/{name}/{n}"), |bencher| {
                bencher.iter(|| rijk_decide::equivalent(&a, &b, limits).unwrap())
            });
        }
    }
}

rijk_benches::main!(benchmarks);
