//! The number of threads changes no byte of any result.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use proptest::prelude::*;
use rijk::formats::Format;
use rijk::{ErrorKind, LambdaNfa, Limit, decide, stage};
use rijk_testing::{Expression, cases, compile, limits};

use crate::support::write;

fn on_each_pool<T: PartialEq + Send>(job: impl Fn() -> T + Sync) -> bool {
    let [one, two, eight] = [1, 2, 8]
        .map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(&job));
    one == two && one == eight
}

fn dfa_bytes(nfa: &LambdaNfa) -> [String; 2] {
    let dfa = stage::determinize(nfa, &limits()).unwrap();
    [write(&dfa, Format::Json), write(&stage::minimize(&dfa, &limits()).unwrap(), Format::Json)]
}

proptest! {
    #![proptest_config(cases(6))]

    // The first alternative makes the frontier wide enough for the parallel rounds.
    #[test]
    fn dfas_are_the_same(expression in Expression::arbitrary(false)) {
        let nfa = compile(&format!("[abc]*a[ab]{{13}}c?|{}", expression.text()));
        prop_assert!(on_each_pool(|| dfa_bytes(&nfa)));
    }

    #[test]
    fn overlaps_are_the_same(expressions in prop::collection::vec(Expression::arbitrary(false), 20)) {
        let rules: Vec<LambdaNfa> = expressions.iter().map(|expression| compile(&expression.text())).collect();
        prop_assert!(on_each_pool(|| decide::overlap(&rules, &limits()).unwrap()));
    }
}

#[test]
fn dfas_of_wide_automata_are_the_same() {
    for pattern in ["[ab]*a[ab]{16}", "(c{70}|[ab])*a(d{40}|[ab]){13}", "(c{3000}|[ab])*a[ab]{14}"] {
        let nfa = compile(pattern);
        assert!(on_each_pool(|| dfa_bytes(&nfa)), "{pattern}");
    }
}

/// Has a frontier that is wide enough for the parallel rounds.
const WIDE: &str = "[ab]*a[ab]{16}";

#[test]
fn an_observer_may_use_rayon() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let (sender, events) = std::sync::mpsc::channel();
    let limits = limits().observe(move |event| {
        // Each thread of the pool has to take part.
        sender.send((event, rayon::broadcast(|_| ()).len())).unwrap();
    });
    assert_eq!(pool.install(|| stage::determinize(&compile(WIDE), &limits)).unwrap().state_count(), 1 << 17);
    assert!(events.try_iter().any(|seen| matches!(seen, (rijk::Event::Progress { .. }, 2))));
}

#[test]
fn a_busy_pool_does_not_block_a_construction() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let both = std::sync::Barrier::new(2);
    let states = pool.broadcast(|thread| {
        let dfa = (thread.index() == 0).then(|| stage::determinize(&compile(WIDE), &limits()).unwrap());
        both.wait();
        dfa.map(|dfa| dfa.state_count())
    });
    assert_eq!(states, [Some(1 << 17), None]);
}

fn rules_that_all_overlap(count: usize) -> Vec<LambdaNfa> {
    (0..count).map(|index| compile(&format!("x|a{index}"))).collect()
}

#[test]
fn the_findings_of_overlap_count_as_memory() {
    let error = decide::overlap(&rules_that_all_overlap(400), &limits().max_memory(1 << 20)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Memory));
}

#[test]
fn overlap_stops_when_it_is_cancelled_in_mid_run() {
    let flag = Arc::new(AtomicBool::new(false));
    let done = Arc::new(AtomicUsize::new(0));
    let seen_flag = flag.clone();
    let seen_done = done.clone();
    let limits = limits().cancel_on(flag).observe(move |_| {
        seen_flag.store(seen_done.fetch_add(1, SeqCst) >= 10, SeqCst);
    });
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let error = pool.install(|| decide::overlap(&rules_that_all_overlap(100), &limits)).unwrap_err();
    assert_eq!((error.kind(), done.load(SeqCst)), (ErrorKind::Limit(Limit::Cancelled), 11));
}

#[test]
fn what_fits_the_memory_of_overlap_does_not_depend_on_threads() {
    let rules = ["[ab]*a[ab]{60}", "[ab]*b[ab]{61}", "(a?){90}b"].map(compile);
    for bytes in (14..22).map(|power| 1 << power) {
        assert!(on_each_pool(|| decide::overlap(&rules, &limits().max_memory(bytes))), "{bytes}");
    }
}
