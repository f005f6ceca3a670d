//! The degree of ambiguity: of a pattern of each kind, and of a chain of loops.

use criterion::Criterion;
use rijk::Limits;
use rijk_benches::sizes;

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    let kinds = [
        ("unambiguous", r"^[\w.-]+@([a-z\d-]+\.)+[a-z]{2,6}$"),
        ("exponential", r"(\w+\s?)*"),
        ("lookaround", r"(?=.*\d)(?=.*[a-z])\w+\b.*"),
    ];
    let chains = sizes([2, 20, 200]).map(|loops| (format!("chain/{loops}"), ".*,".repeat(loops)));
    for (name, pattern) in
        kinds.map(|(name, pattern)| (name.to_owned(), pattern.to_owned())).into_iter().chain(chains)
    {
        criterion.bench_function(&format!("ambiguity/{name}"), |b| {
            b.iter(|| rijk_ambiguity::ambiguity(&pattern, limits).unwrap())
        });
    }
}

rijk_benches::main!(benchmarks);
