//! Inputs that are too large or too deep end in an answer or a clear error.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use rijk::stage::{self, LambdaForm};
use rijk::{ErrorKind, Event, Limit, Limits, NfaBuilder, Pattern, Result, StateId, Syntax, decide};
use rijk_testing::{compile, limits};

#[track_caller]
fn limit_of<T>(result: Result<T>) -> Limit {
    match result.err().map(|error| error.kind()) {
        Some(ErrorKind::Limit(limit)) => limit,
        other => panic!("expected a limit, got {other:?}"),
    }
}

#[test]
fn huge_counts_are_refused_before_anything_is_built() {
    for pattern in [
        "a{123456789}",
        "((a{1000}){1000}){1000}",
        "(((a{4000000000}){4000000000}){4000000000})*",
        "(?=a{123456789})",
    ] {
        assert_eq!(limit_of(rijk::minimal_dfa(pattern)), Limit::States, "{pattern}");
    }
    assert_eq!(limit_of(rijk::minimal_dfa(&"a".repeat(10 << 20))), Limit::Fixed);
    assert_eq!(
        limit_of(rijk::minimal_dfa(&(0..50_000).map(|n| format!("(?<n{n}>)")).collect::<String>())),
        Limit::Fixed
    );
}

#[test]
fn each_limit_stops_an_explosion() {
    let nfa = compile("(a|b)*a(a|b){40}");
    let stopped = |limits: Limits| limit_of(stage::minimal_dfa(&nfa, &limits));
    assert_eq!(stopped(limits().max_states(50_000)), Limit::States);
    assert_eq!(stopped(limits().max_memory(1 << 20)), Limit::Memory);
    assert_eq!(stopped(limits().timeout(Duration::ZERO)), Limit::Time);
    assert_eq!(stopped(limits().cancel_on(Arc::new(AtomicBool::new(true)))), Limit::Cancelled);
    assert!(stage::minimal_dfa(&compile("abc"), &limits().max_states(4)).is_ok());
}

#[test]
fn a_regex_too_long_to_print_gives_its_size() {
    let regex = stage::kleene(&rijk::minimal_dfa("[ab]*a[ab]{4}").unwrap(), &limits()).unwrap();
    let error = stage::print(&regex, Syntax::Rust, &limits().max_memory(16 << 20)).unwrap_err();
    let size: u64 = error.to_string().split(' ').find_map(|word| word.parse().ok()).unwrap();
    assert!(error.kind() == ErrorKind::Limit(Limit::Memory) && size > 4 << 20, "{error}");
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    for &syntax in Syntax::ALL {
        let escape = if syntax == Syntax::Bre { "\\" } else { "" };
        let text =
            format!("{}a{}", format!("{escape}(").repeat(100_000), format!("{escape})*").repeat(100_000));
        let regex = stage::parse(Pattern::new(&text).syntax(syntax), &limits()).unwrap();
        assert_eq!(rijk::minimal_dfa(&stage::thompson(&regex, &limits()).unwrap()).unwrap().state_count(), 1);
        assert!(stage::print(&regex, syntax, &limits()).unwrap().len() > 100_000);
        assert_eq!(
            stage::print(&stage::simplify(&regex, syntax, &limits()).unwrap(), syntax, &limits()).unwrap(),
            "a*"
        );
    }
    let class = |depth| format!("{}a{}", "[".repeat(depth), "]".repeat(depth));
    assert!(compile(&class(250)).accepts("a"));
    assert_eq!(limit_of(rijk::minimal_dfa(&class(50_000))), Limit::Fixed);
    let nested = |opening: &str| format!("{}a{}", opening.repeat(1000), ")".repeat(1000));
    assert_eq!(limit_of(rijk::minimal_dfa(&nested("(?="))), Limit::Fixed);
    assert_eq!(
        limit_of(rijk::minimal_dfa(Pattern::new(&format!("(?>{})", nested("(b|cc"))).syntax(Syntax::Pcre))),
        Limit::Fixed
    );
}

#[test]
fn a_million_states_in_one_lambda_chain() {
    let mut builder = NfaBuilder::new();
    let states: Vec<StateId> = (0..1_000_000).map(|index| builder.add_state(index.to_string())).collect();
    states.windows(2).for_each(|pair| builder.add_lambda(pair[0], pair[1]));
    builder.add_move(states[999_999], 'a', states[0]);
    builder.set_start(states[0]);
    builder.set_final(states[999_999]);
    let nfa = builder.build(&limits()).unwrap();
    assert_eq!(rijk::minimal_dfa(&nfa).unwrap().state_count(), 1);
    assert!(stage::remove_lambda(&nfa, LambdaForm::ClosureBefore, &limits()).unwrap().accepts("aa"));
    assert!(decide::equivalent(&nfa, &compile("a*"), &limits()).unwrap().holds());
}

#[test]
fn optional_copies_do_not_square_the_edges() {
    let (nfa, little) = (compile("(a?){3000}"), limits().max_memory(8 << 20));
    assert_eq!(limit_of(stage::remove_lambda(&nfa, LambdaForm::ClosureBefore, &little)), Limit::Memory);
    assert_eq!(stage::minimal_dfa(&nfa, &little).unwrap().state_count(), 3001);
    let by_units = stage::parse(Pattern::new("(.?){3000}").syntax(Syntax::Js), &little).unwrap();
    assert!(stage::compile(&by_units, &little).unwrap().accepts("a😀"));
}

#[test]
fn an_observer_hears_of_each_stage() {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let log = heard.clone();
    let limits = limits().observe(move |event| {
        if let Event::Finished { stage, size, .. } = event {
            log.lock().unwrap().push((stage, size));
        }
    });
    stage::minimal_dfa(&stage::compile(&stage::parse("ab|cb", &limits).unwrap(), &limits).unwrap(), &limits)
        .unwrap();
    assert_eq!(heard.lock().unwrap()[1..], [("thompson", 4), ("subset", 4), ("minimize", 3)]);
}
