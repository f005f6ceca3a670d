//! Both automata, against the meaning of an expression.

use proptest::prelude::*;
use rijk::{Alphabet, ErrorKind, Regex, stage};
use rijk_derivatives::{Derivatives, antimirov, brzozowski};
use rijk_testing::{Expression, all_words, assert_language, cases, limits, textbook};

/// An extended expression, as its text and its words of up to four letters.
fn extended() -> impl Strategy<Value = (String, Vec<String>)> {
    let words = |has: &dyn Fn(&str) -> bool| {
        all_words("ab", 4).into_iter().filter(|word| has(word)).collect::<Vec<_>>()
    };
    let leaves = [("a", "a"), ("b", "b"), ("λ", ""), ("∅", "none")];
    let leaf = prop::sample::select(
        leaves.map(|(text, only)| (text.to_owned(), words(&|word| word == only))).to_vec(),
    );
    leaf.prop_recursive(5, 24, 2, move |inner| {
        (inner.clone(), inner, 0..5).prop_map(move |((r, in_r), (s, in_s), operator)| {
            let [is_r, is_s] = [&in_r, &in_s].map(|set| |word: &str| set.iter().any(|own| own == word));
            match operator {
                0 => (format!("({r}+{s})"), words(&|word| is_r(word) || is_s(word))),
                1 => (format!("({r}∩{s})"), words(&|word| is_r(word) && is_s(word))),
                2 => (format!("(~{r})"), words(&|word| !is_r(word))),
                3 => (
                    format!("({r}{s})"),
                    words(&|word| (0..=word.len()).any(|at| is_r(&word[..at]) && is_s(&word[at..]))),
                ),
                _ => (format!("({r}*)"), words(&|word| is_in_star(word, &is_r))),
            }
        })
    })
}

fn is_in_star(word: &str, has: &dyn Fn(&str) -> bool) -> bool {
    word.is_empty() || (1..=word.len()).any(|at| has(&word[..at]) && is_in_star(&word[at..], has))
}

fn over_ab(text: &str) -> Regex {
    stage::parse_over(textbook(text).flags("x"), &Alphabet::of_ranges(['a'..='b']), &limits()).unwrap()
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn each_has_the_language(expression in Expression::arbitrary(false)) {
        let regex: Regex = expression.text().parse().unwrap();
        assert_language(&antimirov(&regex, &limits()).unwrap(), "abc", |word| expression.matches(word));
        assert_language(&brzozowski(&regex, &limits()).unwrap(), "abc", |word| expression.matches(word));
    }

    #[test]
    fn a_state_has_the_language_of_its_expression(expression in Expression::arbitrary(false)) {
        let regex: Regex = expression.text().parse().unwrap();
        for derivatives in [Derivatives::whole(&regex, &limits()).unwrap(), Derivatives::partial(&regex, &limits()).unwrap()] {
            for state in derivatives.automaton().states().take(4) {
                let from_there = rijk::LambdaNfa::from_graph(derivatives.automaton().graph().clone().with_starts(vec![state]));
                rijk_testing::assert_equivalent(&from_there, &derivatives.regex(state));
            }
        }
    }

    #[test]
    fn intersection_and_complement_have_their_words((text, words) in extended()) {
        let regex = over_ab(&text);
        let printed = stage::print(&regex, rijk::Syntax::Textbook, &limits()).unwrap();
        for regex in [regex, over_ab(&printed)] {
            let dfa = brzozowski(&regex, &limits()).unwrap();
            let accepted: Vec<String> = all_words("ab", 4).into_iter().filter(|word| dfa.accepts(&**word)).collect();
            prop_assert_eq!(&accepted, &words);
        }
    }
}

#[test]
fn complement_binds_between_the_star_and_concatenation() {
    assert_eq!(over_ab("~a*b & a + b"), over_ab("(((¬(a*))b)∩a)+b"));
}

#[test]
fn only_whole_derivatives_take_an_extended_regex() {
    let regex = over_ab("a*&~b");
    assert_eq!(antimirov(&regex, &limits()).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(stage::thompson(&regex, &limits()).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(regex.to_string().parse::<Regex>().unwrap(), regex);
}
