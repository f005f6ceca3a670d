//! Repairs, against a real backtracker's matches.

use proptest::prelude::*;
use rijk::matches::{By, Finder};
use rijk::stage::{Degree, ambiguity};
use rijk::{Call, Pattern, Syntax};
use rijk_repair::{Repair, repair};
use rijk_testing::{Groups, Sketch, all_words, cases, limits};

fn repaired(text: &str, syntax: Syntax, call: Call) -> Option<Repair> {
    repair(Pattern::new(text).syntax(syntax).call(call), &limits()).unwrap()
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn a_repair_keeps_what_it_says_and_is_as_fast_as_it_says(sketch in Sketch::strategy(), pick in 0..12usize) {
        let (syntax, call) = (sketch.syntax(pick), [Call::Whole, Call::Start, Call::Search, Call::All][pick / 3]);
        let Some(repair) = repaired(&sketch.to_string(), syntax, call) else { return Ok(()) };
        let pattern = Pattern::new(&repair.pattern).syntax(syntax).call(call);
        let degree = ambiguity(pattern, &limits()).unwrap().degree;
        prop_assert_eq!(Some(degree).filter(|&degree| degree > Degree::Finite), repair.degree);
        prop_assert!(degree < Degree::Exponential);
        let seen = |mut matches: Vec<Groups>| {
            matches.iter_mut().for_each(|groups| groups.truncate(repair.keeps.map_or(0, |by| if by == By::Spans { 1 } else { usize::MAX })));
            matches.truncate(if repair.keeps.is_some() { usize::MAX } else { 1 });
            matches
        };
        let finder = if repair.keeps == Some(By::Groups) { Finder::new } else { Finder::without_groups };
        let Ok(mut finder) = finder(pattern, call, &limits()) else { return Ok(()) };
        for text in all_words(Sketch::LETTERS, 4) {
            let found = finder.find(&text).unwrap().iter().map(|found| found.groups().collect()).collect();
            prop_assert_eq!(seen(found), seen(sketch.find(syntax, call, &text)), "{} as {} on {}", sketch, repair.pattern, text);
        }
    }
}

#[test]
fn each_kind_of_edit_has_its_example() {
    for (syntax, slow, fast) in [
        (Syntax::Js, r"^(?:\w+\s?)*$", r"^(?:\w\s?)*$"),
        (Syntax::Js, r"^[+-]?(\d+)*\.\d+%?", r"^[+-]?(\d+)?\.\d+%?"),
        (Syntax::Js, r"^\d*\.?\d+$", r"^\d*\.?\b\d+$"),
        (Syntax::Js, "0+$", "(?<!0)0+$"),
        (Syntax::Go, r"(?s)^<!--(.|\n)*?-->", r"(?s)^<!--(.)*?-->"),
        (Syntax::Pcre, r"^(\d+).* MB", r"^(\d++).* MB"),
        // Python has possessive repeats only from 3.11 on.
        (Syntax::Python, r"^(\d+).* MB", r"^(\d+(?!\d)).* MB"),
        (Syntax::Python, "^; *([^;/]+) Build", "^; *([^ ;/][^;/]*| ) Build"),
        (Syntax::Python, r#"^"(\\\\|\\"|[^"])*""#, r#"^"(\\\\|\\"|(?!\\\\)[^"])*""#),
    ] {
        let repair = repaired(slow, syntax, Call::Search).unwrap();
        assert_eq!((&*repair.pattern, repair.keeps, repair.degree), (fast, Some(By::Groups), None));
    }
}

#[test]
fn a_repair_that_keeps_less_shows_what_it_changes() {
    let repair = repaired("ab.*cd", Syntax::Js, Call::Search).unwrap();
    assert_eq!(repair.keeps, None);
    assert_eq!(repair.change.unwrap().difference.unwrap().text, "ababcd");
}

#[test]
fn a_repair_for_all_matches_keeps_those() {
    assert_eq!(repaired(r"\s*,\s*", Syntax::Js, Call::All).unwrap().pattern, r"(?:(?<!\s)\s+)?,\s*");
    assert!(repaired("ab.*cd", Syntax::Js, Call::All).is_none_or(|repair| repair.keeps.is_some()));
}

#[test]
fn a_repair_that_is_not_linear_names_its_slow_text() {
    let repair = repaired(r"[a-z][a-z\d]*:", Syntax::Python, Call::Search).unwrap();
    assert_eq!((repair.keeps, repair.degree), (Some(By::Groups), Some(Degree::Polynomial(1))));
    assert!(repair.slow_text[1].len() > 1);
}

#[test]
fn a_fast_pattern_gets_none() {
    assert!(repaired(r"^\w+:", Syntax::Python, Call::Search).is_none());
}
