//! The subset stage on two threads, with itself on one thread as the peer.

use rijk::formats::read_file;
use rijk::{LambdaNfa, Limits, stage};
use rijk_benches::{compiled, exponential, is_measuring};

use crate::files::vtf_files;
use crate::measure::{Table, best_of, on_threads, time};

pub fn run(table: &Table) {
    let limits = Limits::default();
    let compare = |name: &str, nfas: &[LambdaNfa]| {
        let all =
            || nfas.iter().map(|nfa| stage::determinize(nfa, &limits).unwrap().state_count()).sum::<usize>();
        // The two take turns, so that a slow spell of the machine hits both.
        let rounds: Vec<[(usize, f64); 2]> =
            (0..3).map(|_| [1, 2].map(|threads| on_threads(threads, || best_of(8, all)))).collect();
        assert!(rounds.iter().all(|[one, two]| one.0 == two.0));
        let [one, two] =
            [0, 1].map(|side| rounds.iter().map(|round| round[side].1).fold(f64::INFINITY, f64::min));
        table.versus(&format!("subsets on two threads, {name}"), two, ("one thread", one), time);
    };

    let n = if is_measuring() { 20 } else { 6 };
    compare(&format!("`{}`", exponential(n)), &[compiled(&exponential(n))]);
    if let Some(largest) = vtf_files().last() {
        compare("the largest .vtf", &[read_file(largest, &limits).unwrap()]);
    }
    compare("2 to 4,096 states", &(1..=n.min(12)).map(|n| compiled(&exponential(n))).collect::<Vec<_>>());
}
