//! A translation is no slower than its source, or says so.

use rijk::matches::By;
use rijk::stage::{Degree, ambiguity};
use rijk::{Pattern, Rewrite, Rewritten, Syntax};
use rijk_testing::limits;

fn for_javascript(text: &str, syntax: Syntax, lookaround: bool) -> (Rewritten, Degree) {
    let rewrite = Rewrite::new(Syntax::JsU).keep(By::Groups).lookaround(lookaround);
    let result = rewrite.run(Pattern::new(text).syntax(syntax).search(true), &limits()).unwrap();
    let degree =
        ambiguity(Pattern::new(&result.text).syntax(Syntax::JsU).search(true), &limits()).unwrap().degree;
    (result, degree)
}

#[test]
fn what_a_possessive_repeat_made_fast_stays_fast() {
    for text in [r#"^"((?:[^"\\]++|\\.)*+)""#, r"^(?:\w++ ?)*+\z", r"^(?>a+|b)*c"] {
        let (result, degree) = for_javascript(text, Syntax::Pcre, true);
        assert!(degree <= Degree::Finite && result.notes.is_empty(), "{text} as {result:?}");
    }
}

#[test]
fn a_result_that_stays_slower_has_a_warning() {
    let (result, degree) = for_javascript(r"^(aa|aaa)+b", Syntax::Go, false);
    assert_eq!(degree, Degree::Exponential);
    assert!(result.notes[0].contains("exponential time"), "{result:?}");
}
