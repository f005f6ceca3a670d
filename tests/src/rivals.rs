//! All methods of a stage agree, and have the sizes that the theory promises.

use proptest::prelude::*;
use rijk::{ErrorKind, LambdaNfa, Limit, Limits, Regex, stage};
use rijk_testing::{Expression, assert_equivalent, cases, compile, describe, limits, minimal};

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn each_way_through_the_pipeline_has_one_language(expression in Expression::arbitrary(false)) {
        let limits = &limits();
        let regex: Regex = expression.text().parse().unwrap();
        let thompson = stage::thompson(&regex, limits).unwrap();
        let expected = minimal(&thompson);
        let [glushkov, follow, antimirov] = [stage::glushkov, stage::follow, stage::antimirov].map(|method| method(&regex, limits).unwrap());
        let letters = thompson.graph().move_count();
        prop_assert_eq!(glushkov.state_count(), letters + 1);
        prop_assert!(follow.state_count() <= letters + 1 && antimirov.state_count() <= letters + 1);

        let mut dfas = [stage::brzozowski, stage::followpos].map(|method| method(&regex, limits).unwrap()).to_vec();
        dfas.extend([glushkov, follow, antimirov].map(|nfa| stage::determinize(&nfa, limits).unwrap()));
        for dfa in &dfas {
            for method in [stage::minimize, stage::hopcroft, stage::moore, stage::marked_pairs, stage::double_reversal] {
                prop_assert_eq!(describe(&method(dfa, limits).unwrap()), describe(&expected));
            }
        }
        if expected.state_count() <= 5 {
            for back in [stage::eliminate(&expected, &[], limits), stage::kleene(&expected, limits), stage::arden(&expected, limits)] {
                assert_equivalent(&back.unwrap(), &expected);
            }
        }
    }
}

#[test]
fn each_method_keeps_to_the_limits() {
    let regex: Regex = r"[ab]*a[ab]{9}\w{0,500}".parse().unwrap();
    let dfa = stage::determinize(&compile("[ab]*a[ab]{11}"), &limits()).unwrap();
    type Run<'a> = &'a dyn Fn(&Limits) -> rijk::Result<LambdaNfa>;
    let methods: [Run; 9] = [
        &|limits| stage::glushkov(&regex, limits).map(Into::into),
        &|limits| stage::follow(&regex, limits).map(Into::into),
        &|limits| stage::antimirov(&regex, limits).map(Into::into),
        &|limits| stage::brzozowski(&regex, limits).map(Into::into),
        &|limits| stage::followpos(&regex, limits).map(Into::into),
        &|limits| stage::hopcroft(&dfa, limits).map(Into::into),
        &|limits| stage::moore(&dfa, limits).map(Into::into),
        &|limits| stage::marked_pairs(&dfa, limits).map(Into::into),
        &|limits| stage::double_reversal(&dfa, limits).map(Into::into),
    ];
    for method in methods {
        assert_eq!(method(&limits().max_memory(4096)).unwrap_err().kind(), ErrorKind::Limit(Limit::Memory));
    }
    for method in &methods[3..] {
        assert_eq!(
            method(&limits().cancel_if(|| true)).unwrap_err().kind(),
            ErrorKind::Limit(Limit::Cancelled)
        );
    }
    assert_eq!(
        stage::arden(&dfa, &limits().max_memory(4096)).unwrap_err().kind(),
        ErrorKind::Limit(Limit::Memory)
    );
}
