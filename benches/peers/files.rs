//! The corpus's .vtf files to their minimal DFAs, beside OpenFst.

use std::path::{Path, PathBuf};

use rijk::formats::{Format, Writer, read_file};
use rijk::{LambdaNfa, Limits};
use rijk_benches::{compiled, corpus, corpus_folder, exponential, is_measuring};

use crate::measure::{Table, best_of, geometric_mean, is_installed, shell, some, time};

/// From the smallest file to the largest.
pub fn vtf_files() -> Vec<PathBuf> {
    let Some(folder) = corpus_folder() else {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated.vtf");
        let nfa = compiled(&exponential(if is_measuring() { 18 } else { 4 }));
        std::fs::write(&path, Writer::new(Format::Vtf).write(&nfa, &Limits::default()).unwrap()).unwrap();
        return vec![path];
    };
    let names = corpus("automata.jsonl")
        .into_iter()
        .filter_map(|row| row["file"].as_str().map(|name| folder.join(name)));
    let mut files: Vec<PathBuf> = names.filter(|path| Format::of_path(path) == Some(Format::Vtf)).collect();
    files.sort_by_key(|path| path.metadata().unwrap().len());
    some(files, 1)
}

/// OpenFst starts from its own binary file, already free of λ-moves, where rijk starts from text.
fn openfst(nfa: &LambdaNfa) -> (usize, f64) {
    let folder = tempfile::tempdir().unwrap();
    for format in [Format::Att, Format::Syms] {
        std::fs::write(
            folder.path().join(format.name()),
            Writer::new(format).write(nfa, &Limits::default()).unwrap(),
        )
        .unwrap();
    }
    shell("fstcompile --acceptor --isymbols=syms att | fstrmepsilon | fstarcsort > nfa", folder.path());
    let (_, seconds) = best_of(3, || shell("fstdeterminize nfa | fstminimize > dfa", folder.path()));
    let states = shell("fstinfo dfa | grep '# of states'", folder.path());
    (states.split_whitespace().last().unwrap().parse().unwrap(), seconds)
}

pub fn run(table: &Table) {
    let files = vtf_files();
    if files.is_empty() || !is_installed("fstdeterminize") {
        return;
    }
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    for path in &files {
        let read = || read_file(path, &Limits::default()).unwrap();
        let (dfa, own) = best_of(3, || rijk::minimal_dfa(&read()).unwrap());
        let (states, peer) = openfst(&read());
        assert_eq!(dfa.state_count(), states, "{}", path.display());
        ours.push(own);
        theirs.push(peer);
    }
    let work = format!("{} .vtf files to minimal DFA", files.len());
    table.versus(
        &format!("{work}, geometric mean"),
        geometric_mean(&ours),
        ("OpenFst", geometric_mean(&theirs)),
        time,
    );
    table.versus(&format!("{work}, total"), ours.iter().sum(), ("OpenFst", theirs.iter().sum()), time);
}
