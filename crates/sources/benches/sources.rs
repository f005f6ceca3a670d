//! Finding the patterns of files, beside parsing the same files and no more. Both run on one thread.
//!
//! `RIJK_SOURCES` names a folder of source files. Without it, one generated file is read.

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use rijk_sources::{Language, scan};

fn collect(folder: &Path, files: &mut Vec<(&'static Language, String)>) {
    for path in folder.read_dir().expect("the folder can be listed").flatten().map(|entry| entry.path()) {
        if path.is_dir() && !path.is_symlink() {
            collect(&path, files);
        }
        files.extend(
            Language::of_path(&path)
                .and_then(|language| Some((language, std::fs::read_to_string(&path).ok()?))),
        );
    }
}

fn main() {
    let mut files = Vec::new();
    match std::env::var_os("RIJK_SOURCES") {
        Some(folder) => collect(folder.as_ref(), &mut files),
        None => {
            let function =
                |n| format!("def f{n}(text):\n    return re.sub(r'a{{{n}}}', str(len(text)), text)\n");
            files.extend(
                Language::of_path("a.py".as_ref())
                    .map(|language| (language, (0..200).map(function).collect())),
            );
        }
    }
    // Files that are skipped unparsed would flatter the ratio.
    files.retain(|(language, text)| language.may_have_patterns(text, &[]));
    let seconds = |work: &dyn Fn(&Language, &str)| {
        let start = Instant::now();
        files.iter().for_each(|(language, text)| work(language, text));
        start.elapsed().as_secs_f64()
    };
    let parsing = seconds(&|language, text| drop(black_box(language.parser().parse(text, None))));
    let finding = seconds(&|language, text| drop(black_box(scan(text, language, &[]))));
    println!(
        "{} files: parsing {parsing:.3} s, finding patterns {finding:.3} s, ratio {:.2}",
        files.len(),
        finding / parsing
    );
}
