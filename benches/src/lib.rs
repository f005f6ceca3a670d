//! The inputs of the benchmarks: generated families, and real ones if `RIJK_CORPUS` names a folder of them.

mod corpus;
mod noise;
mod text;

use rijk::{Dfa, LambdaNfa, Limits, Regex, stage};

pub use crate::corpus::{corpus, corpus_folder};
use crate::noise::noise;
pub use crate::text::{c_text, json_text, log_lines};

/// Whether to measure, rather than run each benchmark once on its smallest input.
pub fn is_measuring() -> bool {
    std::env::args().any(|argument| argument == "--bench")
}

/// All sizes when measuring, and otherwise the first.
pub fn sizes<const N: usize>(all: [usize; N]) -> impl Iterator<Item = usize> {
    all.into_iter().take(if is_measuring() { N } else { 1 })
}

/// A pattern whose minimal DFA has 2ⁿ states.
pub fn exponential(n: usize) -> String {
    format!("(a|b)*a(a|b){{{}}}", n - 1)
}

/// `length` random letters.
pub fn literal(length: usize) -> String {
    let mut next = noise();
    (0..length).map(|_| char::from(b'a' + next(26) as u8)).collect()
}

/// An alternation of `count` random words of eight letters.
pub fn word_list(count: usize) -> String {
    let letters = literal(8 * count);
    (0..count).map(|word| &letters[8 * word..][..8]).collect::<Vec<_>>().join("|")
}

/// An alternation of `count` random words of two to four of the first 3,000 Chinese characters.
pub fn chinese_words(count: usize) -> String {
    let mut next = noise();
    let word =
        |_| (0..2 + next(3)).filter_map(|_| char::from_u32(0x4E00 + next(3000) as u32)).collect::<String>();
    (0..count).map(word).collect::<Vec<_>>().join("|")
}

/// A random DFA with `transitions` transitions over ten symbols, in VATA's format.
pub fn random_file(transitions: usize) -> String {
    let states = transitions / 10;
    let mut next = noise();
    let finals: String = (0..states).step_by(3).map(|state| format!(" q{state}")).collect();
    let lines = (0..transitions).map(|index| format!("q{} a{} q{}\n", index / 10, index % 10, next(states)));
    format!("@NFA\n%Initial q0\n%Final{finals}\n{}", lines.collect::<String>())
}

/// The tree of a pattern.
pub fn parsed(pattern: &str) -> Regex {
    stage::parse(pattern, &Limits::default()).expect("the pattern is valid")
}

/// The automaton of a pattern.
pub fn compiled(pattern: &str) -> LambdaNfa {
    stage::compile(&parsed(pattern), &Limits::default()).expect("the pattern fits the limits")
}

/// The minimal DFA of a pattern.
pub fn minimal(pattern: &str) -> Dfa {
    rijk::minimal_dfa(pattern).expect("the pattern fits the limits")
}

/// Defines `main` for a criterion target with one function.
#[macro_export]
macro_rules! main {
    ($benchmarks:path) => {
        fn main() {
            let quick = criterion::Criterion::default()
                .sample_size(10)
                .warm_up_time(std::time::Duration::from_millis(500));
            let mut criterion =
                quick.measurement_time(std::time::Duration::from_secs(2)).configure_from_args();
            $benchmarks(&mut criterion, &rijk::Limits::default());
            criterion.final_summary();
        }
    };
}
