//! The cost of a search, against the steps of a real backtracker.

use proptest::prelude::*;
use rijk::{Call, Pattern, Syntax, Word};
use rijk_ambiguity::{Ambiguity, Degree, ambiguity};
use rijk_testing::{Sketch, all_words, cases, limits};

const CALLS: [Call; 4] = [Call::Whole, Call::Start, Call::Search, Call::All];

fn judged(text: &str, syntax: Syntax, call: Call) -> Ambiguity {
    ambiguity(Pattern::new(text).syntax(syntax).call(call), &limits()).unwrap()
}

fn slow_text(found: &Ambiguity, copies: usize) -> String {
    let pump = found.pump.clone().unwrap();
    let pieces = if pump.pieces.is_empty() {
        vec![pump.prefix, pump.repeated, pump.ending.unwrap()]
    } else {
        pump.pieces
    };
    let piece = |(index, piece): (usize, &Word)| piece.to_text().unwrap().repeat([1, copies][index % 2]);
    pieces.iter().enumerate().map(piece).collect()
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn an_alarm_is_true_and_its_lack_is_too(sketch in Sketch::strategy(), pick in 0..12usize) {
        let (syntax, call) = (sketch.syntax(pick), CALLS[pick / 3]);
        let found = judged(&sketch.to_string(), syntax, call);
        let steps = |text: String| sketch.steps(syntax, call, &text);
        match found.degree {
            Degree::Exponential => prop_assert!(steps(slow_text(&found, 14)) >= 1 << 13, "{sketch}: {found:?}"),
            Degree::Polynomial(power) => {
                let [fewer, more] = [12, 24].map(|copies| steps(slow_text(&found, copies)));
                // The lower terms hide some of the growth, so the leading one is taken by differences.
                let mut counts: Vec<i64> = (1..power as usize + 3).map(|k| steps(slow_text(&found, 6 * k)) as i64).collect();
                let is_cut = counts.contains(&(Sketch::MOST_STEPS as i64));
                while counts.len() > 1 {
                    counts = counts.windows(2).map(|pair| pair[1] - pair[0]).collect();
                }
                prop_assert!(is_cut || counts[0] > 0, "{sketch}: {found:?}");
                prop_assert!(more <= fewer * 3u64.pow(power + 1), "{sketch}: {found:?}");
            }
            _ => {
                for word in &all_words(Sketch::LETTERS, 2)[1..] {
                    for ending in all_words("a-!", 1) {
                        let [fewer, more] = [18, 36].map(|copies| steps(word.repeat(copies) + &ending));
                        prop_assert!(more as f64 <= 2.7 * fewer as f64, "{sketch} on {word} {ending}: {fewer}, {more}");
                    }
                }
            }
        }
    }
}

#[test]
fn only_the_ways_that_are_tried_count() {
    use Degree::{Exponential, Polynomial};
    let linear = None;
    for (text, call, degree) in [
        (r#"^"(\\"|.)*?""#, Call::Search, linear),
        ("([a-z]+)+(?=,*)", Call::Search, linear),
        ("(?s).*|(a|a)*b", Call::Search, linear),
        ("(?s)(a|a)*b|.*", Call::Search, Some(Exponential)),
        ("(?s)(.*)*", Call::Whole, linear),
        (r"(\s|\n)+x", Call::Whole, linear),
        (r"(\s|[^a])+x", Call::Whole, Some(Exponential)),
        (r"\s+$", Call::Start, linear),
        (r"\s+$", Call::Search, Some(Polynomial(1))),
        ("a*b|a", Call::Search, linear),
        ("a*b|a", Call::All, Some(Polynomial(1))),
        ("|(a|a)*b", Call::Search, linear),
        ("|(a|a)*b", Call::All, Some(Exponential)),
        (r"^a(?!~{3,}[^\n]*\n)", Call::Search, Some(Polynomial(1))),
        ("(?:(?=a*b)a)*", Call::Whole, Some(Polynomial(1))),
        ("(?>a*)(?>a*)b", Call::Whole, linear),
        (r"<(\w+)>(?:\s|.)*</\1>", Call::Search, Some(Exponential)),
        (r"^(\w+) \1", Call::Search, linear),
    ] {
        let found = judged(text, Syntax::Python, call);
        assert_eq!(
            Some(found.degree).filter(|&degree| degree > Degree::Finite),
            degree,
            "{text} under {call}"
        );
        assert_eq!(found.pump.and_then(|pump| pump.ending).is_some(), degree.is_some(), "{text}");
    }
}

#[test]
fn a_loop_in_a_lookbehind_is_counted() {
    assert_eq!(judged(r"(?<=,\w+)!", Syntax::Js, Call::Search).degree, Degree::Polynomial(1));
}

#[test]
fn a_degree_that_needs_two_words_comes_with_both() {
    let found = judged("a*a*bc*c*", Syntax::Python, Call::Whole);
    assert_eq!(found.degree, Degree::Polynomial(2));
    assert!(slow_text(&found, 9).contains(&format!("{}b{}", "a".repeat(9), "c".repeat(9))));
}

#[test]
fn a_text_for_utf16_has_whole_characters() {
    let found = judged("x(?:😀|😀)*y", Syntax::Js, Call::Whole);
    assert!(slow_text(&found, 3).starts_with("x😀😀😀"));
}
