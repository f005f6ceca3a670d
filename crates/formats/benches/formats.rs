//! Reading and writing files.

use criterion::Criterion;
use rijk::{LambdaNfa, Limits};
use rijk_benches::{random_file, sizes};
use rijk_formats::{Format, Reader, Writer};

fn read(text: &str, limits: &Limits) -> LambdaNfa {
    let mut reader = Reader::new();
    reader.add_bytes("benchmark", text.as_bytes(), limits).unwrap();
    reader.finish(limits).unwrap().remove(0)
}

fn benchmarks(criterion: &mut Criterion, limits: &Limits) {
    for transitions in sizes([100, 10_000, 1_000_000]) {
        let nfa = read(&random_file(transitions), limits);
        for format in [Format::Vtf, Format::Json, Format::Table] {
            let write = || Writer::new(format).write(&nfa, limits).unwrap();
            let text = write();
            criterion.bench_function(&format!("write/{format}/{transitions}"), |b| b.iter(write));
            criterion
                .bench_function(&format!("read/{format}/{transitions}"), |b| b.iter(|| read(&text, limits)));
        }
    }
}

rijk_benches::main!(benchmarks);
