//! The tree keeps what was written, and prints back to itself.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rijk_dialect::Syntax;
use rijk_syntax::{Ast, Greed, Group, GroupNumber, Kind};
use rijk_testing::{cases, limits};

/// Atoms of all syntaxes, and what stands between atoms. Each syntax takes only some.
const ATOMS: &str = r"a a b s 1 0 é 😀 - # / < , } ] { . ^ $ \. \\ \* \( \{ \# \n \t \v \e \x41 \x30 \101 \0 \8 \cA \u00e9
    \u{1F600} \x{e9} \uD83D \uDE00 \x{D83D} \N{U+41} \d \W \h \N \R \K \b \B \A \Z \z \G \< \pL \p{Lu} [a-c] [^\]x]
    [[:alpha:]] [[:<:]] [\q{ab|}c] [a&&[^b]] \1 \1 \2 \12 \k<n> \k \g1 \g{-1} \g<1> (?P=n) (?1) (?&n) (?R) (?i) (?x) (?-i)
    (?U) (?n) (?s) (?#c) \Q*1\E \E (*F) (*:m) (*UTF) (a) (?<n>b) (?P<n>b) \(a\) λ ∅ ⟨go⟩ ·";
const OPENINGS: &str = r"( ( ( (?: (?: (?i: (?x: (?-u: (?<m> (?P<m> (?'m' (?> (?= (?! (?<= (?<! (*pla: (?| (?(1) (?(n) (?(<n>)
    (?(?=a) (?(a|b) (?(DEFINE)";
const QUANTIFIERS: &str = r"* + ? *? +? ?? *+ ++ {2} {2}? {1,} {0,3}+ {,2} \+ \{2\} \{1,\} ^2 ^+ ⁺";

fn token(tokens: &'static str) -> impl Strategy<Value = String> + Clone {
    prop::sample::select(tokens.split_whitespace().map(str::to_owned).collect::<Vec<_>>())
}

fn pattern() -> impl Strategy<Value = String> {
    let gap = || prop::sample::select(vec!["", "", "", "", "", " ", "#c\n"]);
    token(ATOMS).prop_recursive(4, 10, 3, move |inner| {
        let two = (inner.clone(), gap(), inner.clone());
        prop_oneof![
            4 => two.clone().prop_map(|(a, gap, b)| a + gap + &b),
            1 => (inner.clone(), token(r"| | \| +"), inner.clone()).prop_map(|(a, bar, b)| a + &bar + &b),
            3 => (inner.clone(), gap(), token(QUANTIFIERS)).prop_map(|(a, gap, times)| a + gap + &times),
            3 => (token(OPENINGS), inner.clone()).prop_map(|(opening, a)| opening + &a + ")"),
            1 => (token(OPENINGS), two).prop_map(|(opening, (a, _, b))| format!("(?<n>x){opening}{a}|{b}|)")),
            1 => (token(OPENINGS), inner).prop_map(|(opening, a)| format!("(x){opening}{a}|)")),
        ]
    })
}

/// Each node's span holds those of its children, which come in order.
fn spans_nest(ast: &Ast) -> bool {
    ast.ids().all(|id| {
        let spans: Vec<_> = ast[id].kind.children().iter().map(|&child| &ast[child].span).collect();
        let holds = |inner: &&std::ops::Range<usize>| {
            ast[id].span.start <= inner.start && inner.end <= ast[id].span.end
        };
        spans.iter().all(holds) && spans.is_sorted_by_key(|span| span.start)
    })
}

#[test]
fn a_printed_tree_reads_back_as_itself_in_each_syntax() {
    let mut runner = TestRunner::new(cases(1));
    let strategy = pattern();
    let texts: Vec<String> = (0..12_000).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect();
    for &syntax in Syntax::ALL {
        let mut read = 0;
        let mut respelled = 0;
        for (text, flags) in texts.iter().flat_map(|text| [(text, ""), (text, "x")]) {
            let Ok(ast) = Ast::parse(text, syntax, flags, &limits()) else { continue };
            let printed = ast.to_string();
            let again = Ast::parse(&printed, syntax, flags, &limits());
            assert!(
                again.as_ref() == Ok(&ast),
                "{syntax} with {flags:?}: {text:?} is printed as {printed:?}"
            );
            assert!(spans_nest(&ast), "{syntax}: {text:?}");
            read += 1;
            respelled += usize::from(printed != *text);
        }
        assert!(read > 500 && respelled > 50, "{syntax} read {read} and respelled {respelled}");
    }
}

fn parse(text: &str, syntax: Syntax) -> Ast {
    Ast::parse(text, syntax, "", &limits()).unwrap()
}

#[test]
fn trees_differ_in_greed_order_groups_and_flags_and_not_in_blanks() {
    for other in ["(a|b)*?", "(a|b)*+", "(b|a)*", "(?:a|b)*", "(?<n>a|b)*", "(?>a|b)*", "(?i)(a|b)*"] {
        assert_ne!(parse("(a|b)*", Syntax::Pcre), parse(other, Syntax::Pcre), "{other}");
    }
    assert_eq!(parse("(?x)( a | b ) * # all", Syntax::Pcre), parse("(?x)(a|b)*", Syntax::Pcre));
}

#[test]
fn the_flag_u_swaps_greed() {
    for syntax in [Syntax::Rust, Syntax::Pcre, Syntax::Go] {
        let ast = parse("(?U)a+b+?(?-U:c+)", syntax);
        let greed = |id| {
            if let Kind::Repeat { quantifier, .. } = ast[id].kind { Some(quantifier.greed) } else { None }
        };
        assert_eq!(
            ast.ids().filter_map(greed).collect::<Vec<_>>(),
            [Greed::Lazy, Greed::Greedy, Greed::Greedy],
            "{syntax}"
        );
    }
}

#[test]
fn groups_have_the_numbers_that_their_engine_gives() {
    let numbers = |text, syntax| -> Vec<u32> {
        parse(text, syntax)
            .captures()
            .iter()
            .map(|capture| capture.number.map_or(0, |number| number.0))
            .collect()
    };
    assert_eq!(numbers("(?<n>a)(b)", Syntax::Rust), [1, 2]);
    assert_eq!(numbers("(?<n>a)(b)", Syntax::Dotnet), [2, 1]);
    assert_eq!(numbers("(b)(?<n>a)", Syntax::Ruby), [0, 1]);
    assert_eq!(numbers("(?|(a)|(b)(c))(d)", Syntax::Pcre), [1, 1, 2, 3]);
}

#[test]
fn what_a_reference_is_may_depend_on_later_groups() {
    let has_reference = |text| {
        let ast = parse(text, Syntax::Js);
        ast.ids().any(|id| ast[id].kind == Kind::Reference(Some(GroupNumber(1))))
    };
    assert_eq!(
        [r"\1(a)", r"\1", r"\k<n>(?<n>a)", r"\k<n>(a)"].map(has_reference),
        [true, false, true, false]
    );
    assert!(Ast::parse(r"\k(?<n>a)", Syntax::Js, "", &limits()).is_err());
}

#[test]
fn what_only_looks_like_lookaround_stays_what_it_is_in_rust() {
    let ast = parse(r"[(?=](?=a)\(?!(?x)#(?!", Syntax::Rust);
    let looks = ast.ids().filter(|&id| matches!(ast[id].kind, Kind::Group { group: Group::Look { .. }, .. }));
    assert_eq!(looks.map(|id| ast.spelling(id)).collect::<Vec<_>>(), ["(?=a)"]);
    let class = ast.ids().next().unwrap();
    assert!(matches!(&ast[class].kind, Kind::Class(class) if class.set.contains('='.into())));
}
