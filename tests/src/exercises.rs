//! The usual exercises, each answer held against the exercise's own words.

use rijk::ops::Operation;
use rijk::{LambdaNfa, Syntax, stage};
use rijk_testing::{all_words, assert_equivalent, compile, limits, textbook};

/// In an answer, Σ is any symbol.
fn answer(alphabet: &str, text: &str) -> LambdaNfa {
    let any = format!("({})", alphabet.chars().map(String::from).collect::<Vec<_>>().join("+"));
    compile(textbook(&text.replace('Σ', &any))).with_alphabet(&alphabet.chars().collect(), &limits()).unwrap()
}

fn not(nfa: LambdaNfa) -> LambdaNfa {
    Operation::Complement.apply(&[nfa], &limits()).unwrap()
}

/// Checks the minimal DFA and the regex that comes back from it, and gives the number of states.
#[track_caller]
fn check(nfa: LambdaNfa, max_length: usize, wanted: impl Fn(&str) -> bool) -> usize {
    let dfa = rijk::minimal_dfa(&nfa).unwrap();
    let alphabet: String = nfa.alphabet().symbols().map(|symbol| symbol.to_string()).collect();
    for word in all_words(&alphabet, max_length) {
        assert_eq!(dfa.accepts(&*word), wanted(&word), "on {word:?}");
    }
    if dfa.state_count() <= 20 {
        assert_equivalent(textbook(&stage::best_pattern(&dfa, Syntax::Textbook, &limits()).unwrap()), &dfa);
    }
    dfa.state_count()
}

fn last_occurred_before(alphabet: &str) -> LambdaNfa {
    answer(alphabet, &alphabet.chars().map(|c| format!("Σ*{c}Σ*{c}")).collect::<Vec<_>>().join("+"))
}

fn last_is_repeated(word: &str) -> bool {
    word.chars().last().is_some_and(|last| word[..word.len() - 1].contains(last))
}

#[test]
fn beginnings_endings_and_factors() {
    let ab = |text| answer("ab", text);
    check(ab("aaΣ*"), 7, |w| w.starts_with("aa"));
    check(not(ab("aaΣ*")), 7, |w| !w.starts_with("aa"));
    check(ab("Σ*bbb"), 7, |w| w.ends_with("bbb"));
    check(not(ab("Σ*bbb")), 7, |w| !w.ends_with("bbb"));
    check(ab("Σ*aabbbΣ*"), 8, |w| w.contains("aabbb"));
    assert_eq!(check(ab("Σ*aΣ^3"), 8, |w| w.chars().rev().nth(3) == Some('a')), 16);
    let both = Operation::Intersect
        .apply(&[answer("abc", "Σ*(aa+bb)Σ*"), answer("abc", "Σ*cccc")], &limits())
        .unwrap();
    check(both, 8, |w| (w.contains("aa") || w.contains("bb")) && w.ends_with("cccc"));
}

#[test]
fn lengths_and_parities() {
    let ab = |text| answer("ab", text);
    check(ab("Σ^3Σ*"), 6, |w| w.len() >= 3);
    check(ab("(Σ+λ)^3"), 6, |w| w.len() <= 3);
    check(not(ab("Σ^3")), 6, |w| w.len() != 3);
    check(ab("(ΣΣ)*"), 6, |w| w.len().is_multiple_of(2));
    check(ab("Σ(ΣΣ)*"), 6, |w| w.len() % 2 == 1);
    check(ab("(Σ^4)*"), 8, |w| w.len().is_multiple_of(4));
    check(ab("(b+ab*a)*"), 7, |w| w.matches('a').count().is_multiple_of(2));
    check(ab("a*b(a+ba*b)*"), 7, |w| w.matches('b').count() % 2 == 1);
}

#[test]
fn the_last_symbol() {
    let nfa = last_occurred_before("123");
    assert!(nfa.accepts("121") && !nfa.accepts("31312"));
    check(nfa, 6, last_is_repeated);
    let digits = "0123456789";
    let fresh = Operation::Difference
        .apply(&[answer(digits, "Σ⁺"), last_occurred_before(digits)], &limits())
        .unwrap();
    check(fresh, 4, |w| !w.is_empty() && !last_is_repeated(w));
}

#[test]
fn zeros_and_ones() {
    check(answer("01", "00Σ*00+01Σ*01+10Σ*10+11Σ*11"), 8, |w| w.len() >= 4 && w.ends_with(&w[..2]));
    let zeros = |w: &str| w.match_indices('0').map(|(at, _)| at).collect::<Vec<_>>();
    let has_pair =
        |w: &str| zeros(w).iter().any(|&i| zeros(w).iter().any(|&j| j > i && (j - i - 1).is_multiple_of(4)));
    check(not(answer("01", "Σ*0(Σ^4)*0Σ*")), 10, |w| !has_pair(w));
}

#[test]
fn expressions_to_try() {
    for (text, peer) in [
        ("a*b*c*a*", "a*b*c*a*"),
        ("(a+b+c+d)*abcd(a+b+c+d)*", "[a-d]*abcd[a-d]*"),
        ("a*(ab+ba+λ)b*", "a*(ab|ba)?b*"),
        ("(a+b)*(λ+c)", "[ab]*c?"),
        ("(a*+b*)c", "(a*|b*)c"),
        ("λ+(ab+ba)*aaa*", "((ab|ba)*aa+)?"),
    ] {
        let peer = regex::Regex::new(&format!("^{peer}$")).unwrap();
        check(compile(textbook(text)), 6, |w| peer.is_match(w));
    }
}
