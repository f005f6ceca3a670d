//! Long lists of rules, against their pairs taken one at a time.

use proptest::prelude::*;
use rijk::{ErrorKind, LambdaNfa, Limit};
use rijk_decide::{Finding, overlap};
use rijk_testing::{cases, compile, limits};

/// A rule, an earlier one, whether they are equal, and the length of the witness.
type Pair = (usize, usize, bool, usize);

fn pairs(rules: &[LambdaNfa]) -> Vec<Pair> {
    let pair = |finding| {
        let is_equal = matches!(finding, Finding::Equal { .. });
        match finding {
            Finding::Equal { rule, earlier, witness, .. }
            | Finding::Overlap { rule, earlier, witness, .. } => {
                assert!(rules[rule].accepts(&witness) && rules[earlier].accepts(&witness));
                Some((rule, earlier, is_equal, witness.len()))
            }
            Finding::Shadowed { .. } => None,
            other => panic!("{other:?}"),
        }
    };
    overlap(rules, &limits()).unwrap().into_iter().filter_map(pair).collect()
}

fn bodies(count: usize) -> impl Strategy<Value = Vec<String>> {
    prop::collection::vec(r"[a-e]([a-e]|[a-e][?+]|\[ab\]|\(c\|de\)){1,3}", count)
}

/// Many rules of one kind or of both, in any order.
fn lists() -> impl Strategy<Value = Vec<String>> {
    let both = prop::sample::select(&[(70, 5), (5, 70), (70, 70)])
        .prop_flat_map(|(plain, led)| (bodies(plain), bodies(led)));
    let join = |(plain, led): (Vec<String>, Vec<String>)| {
        plain.into_iter().chain(led.iter().map(|body| format!(".*{body}"))).collect::<Vec<_>>()
    };
    both.prop_map(join).prop_shuffle()
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn a_long_list_has_the_findings_of_its_pairs(texts in lists()) {
        let rules: Vec<LambdaNfa> = texts.iter().map(compile).collect();
        let mut expected = Vec::new();
        for (rule, earlier) in (0..rules.len()).flat_map(|rule| (0..rule).map(move |earlier| (rule, earlier))) {
            let [a, b] = [&rules[earlier], &rules[rule]];
            if let Some(witness) = rijk_decide::disjoint(a, b, &limits()).unwrap().witness() {
                expected.push((rule, earlier, rijk_decide::equivalent(a, b, &limits()).unwrap().witness().is_none(), witness.len()));
            }
        }
        prop_assert_eq!(pairs(&rules), expected);
    }
}

#[test]
fn the_rules_must_fit_the_memory_together() {
    let rules: Vec<LambdaNfa> = (0..200).map(|number| compile(&format!(r"/{number}/\w+"))).collect();
    let tight = limits().max_memory(1 << 20);
    assert_eq!(overlap(&rules[..10], &tight), Ok(Vec::new()));
    assert_eq!(overlap(&rules, &tight).unwrap_err().kind(), ErrorKind::Limit(Limit::Memory));
}
