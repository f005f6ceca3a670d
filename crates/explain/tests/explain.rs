//! What an explanation says. browser/page.test.mjs steps through the page.

use proptest::prelude::*;
use rijk::stage::LambdaForm;
use rijk_explain::{Explainer, Medium, Topic};
use rijk_testing::{Expression, Naive, automaton, cases, limits, textbook};

fn text<'a>(input: impl Into<rijk::Input<'a>>, topic: Topic) -> String {
    Explainer::new(Medium::Text).topics([topic]).explain(input, &limits()).unwrap()
}

#[track_caller]
fn assert_in_order(text: &str, parts: &[&str]) {
    parts.iter().fold(text, |rest, part| {
        rest.split_once(part).unwrap_or_else(|| panic!("{part:?} is missing from\n{text}")).1
    });
}

#[test]
fn each_stage_tells_its_steps() {
    let pattern = textbook("(a+b)*abb");
    assert_in_order(&text(pattern, Topic::Tree), &["concatenation", "star", "union", "a", "b"]);
    assert_in_order(
        &text(pattern, Topic::Thompson),
        &["a, from q2 to q3", "a+b, from q1 to q6", "(a+b)*, from q0 to q7", "(a+b)*abb, from q0 to q10"],
    );
    assert_in_order(&text(pattern, Topic::Lambda), &["{q0,q1,q2,q4,q7}", "q0 gets the moves of"]);
    assert_in_order(
        &text(pattern, Topic::Subsets),
        &["D0 = {q0,q1,q2,q4,q7} reads a to D1", "which is new", "D4 ="],
    );
    assert_in_order(
        &text(pattern, Topic::Minimize),
        &["\"b\" is accepted from D3", "\"bb\" is accepted from D1", "4 in all"],
    );
    let nfa = automaton(">1 2 *3", "1-0-2 2-0-3 2-1-1 3-1-1");
    assert_in_order(&text(&nfa, Topic::Kleene), &["R(i,j,0)", "R(i,j,1)", "λ+10", "R(i,j,3)"]);
    let ordered = Explainer::new(Medium::Text)
        .topics([Topic::Eliminate])
        .order(["3", "1"])
        .epsilon(true)
        .explain(&nfa, &limits())
        .unwrap();
    assert_in_order(&ordered, &["by ε", "3 is gone", "1 is gone", "2 is gone", "The regex is"]);
    assert!(!ordered.contains('λ'));
}

#[test]
fn the_recurrence_is_filled_in() {
    let nfa = automaton(">1 *2", "1-a-1 1-b-2");
    let ordered = Explainer::new(Medium::Text).order(["1"]).explain(&nfa, &limits()).unwrap();
    assert_in_order(
        &ordered,
        &["1 is gone. From start to 2: λ a* b.", "R(1,1,1) = λ+a + (λ+a) (λ+a)* (λ+a) = a*."],
    );
}

#[test]
fn minimization_says_what_it_leaves_out() {
    let with_trap =
        automaton(">p *q trap lost", "p-a-q p-b-trap q-a-q q-b-q trap-a-trap trap-b-trap lost-a-p");
    assert_in_order(&text(&with_trap, Topic::Minimize), &["go first: {trap,lost}.", "2 in all", "and so 3."]);
    assert!(!text("[ab]*abb", Topic::Minimize).contains("missing move"));
}

#[test]
fn a_subset_is_new_only_once() {
    let nfa = automaton(">p q *r", "p-a-q p-a-r p-b-q p-b-r q-a-q");
    assert_in_order(&text(&nfa, Topic::Subsets), &["reads a to D1 = {q,r}, which is new; b to D1."]);
}

#[test]
fn a_page_shows_classes_and_anchors_as_they_were_written() {
    let pattern = rijk::Pattern::new(r"\w\b$").syntax(rijk::Syntax::Python);
    let page = Explainer::new(Medium::Html).topics([Topic::Tree]).explain(pattern, &limits()).unwrap();
    assert_in_order(&page, &[r"<code>\w</code>", r"<code>\b</code>", "<code>$</code>"]);
}

#[test]
fn two_inputs_are_paired_or_parted() {
    let compare = |a, b| Explainer::new(Medium::Text).compare(a, b, &limits()).unwrap();
    assert_in_order(
        &compare("a(ba)*", "(ab)*a"),
        &["They are equal", "\"a\" leads A to q1 and B to q1; both are final"],
    );
    assert_in_order(&compare("ab?", "ab*"), &["B accepts \"abb\"", "After symbol 3", "A is in ∅", "Only B"]);
}

#[test]
fn a_table_has_no_column_that_no_state_reads() {
    assert_in_order(&text("[ab]b", Topic::Subsets), &["δ      a   b   subset\n"]);
    assert_in_order(&text("a[^a]", Topic::Subsets), &["δ      a   [^a]  subset\n"]);
}

#[test]
fn long_tables_are_cut_with_a_note() {
    let page = Explainer::new(Medium::Markdown).explain("[ab]*a[ab]{7}", &limits()).unwrap();
    assert_in_order(
        &page,
        &[
            "There is no picture",
            "This table is cut: it shows 48 of 257 rows",
            "The list is cut",
            "The steps are cut",
        ],
    );
}

#[test]
fn names_stay_text() {
    let nfa = automaton(r"><script> *$title$\end{x}", r"<script>-<&-$title$\end{x}");
    let explain = |medium| Explainer::new(medium).title("</title>").explain(&nfa, &limits()).unwrap();
    assert_eq!(
        [
            explain(Medium::Html).matches("<script").count(),
            explain(Medium::Html).matches("</title>\n").count()
        ],
        [1, 1]
    );
    assert!(!explain(Medium::Markdown).contains("<script>") && !explain(Medium::Latex).contains(r"\end{x}"));
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn anything_can_be_explained(
        expression in Expression::arbitrary(true),
        naive in Naive::arbitrary(4),
        medium in prop::sample::select(Medium::ALL),
        form in prop::sample::select(LambdaForm::ALL),
    ) {
        let explainer = Explainer::new(medium).lambda_form(form);
        let nfa = naive.build();
        prop_assert!(explainer.explain(&expression.text(), &limits()).unwrap().contains("Kleene"));
        prop_assert!(explainer.explain(&nfa, &limits()).unwrap().contains("Kleene"));
        prop_assert!(explainer.compare(&nfa, &expression.text(), &limits()).unwrap().contains("They "));
    }
}
