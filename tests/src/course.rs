//! The worked examples of a formal-languages course.

use rijk::formats::{Format, parse_expression_table};
use rijk::stage::{self, Elimination, KleeneTable, LambdaForm};
use rijk::{Dfa, LambdaNfa, Regex, StateId, Syntax};
use rijk_testing::{assert_equivalent, automaton, compile, limits, names, textbook};

use crate::support::{read, write};

fn six_words() -> LambdaNfa {
    automaton(">A B C *D E F", "A-0-E A-1-B B-1-C B--D C-1-D E-0-F E--B E--C F-0-D")
}

fn kleene_example() -> LambdaNfa {
    automaton(">1 2 *3", "1-0-2 2-0-3 2-1-1 3-1-1")
}

fn state(nfa: &LambdaNfa, name: &str) -> StateId {
    nfa.state_named(name).unwrap()
}

fn reads(nfa: &LambdaNfa, name: &str, symbol: char) -> String {
    names(nfa, &nfa.step(&[state(nfa, name)], symbol))
}

fn text(regex: &Regex) -> String {
    stage::print(regex, Syntax::Textbook, &limits()).unwrap()
}

#[test]
fn closures() {
    let nfa = six_words();
    assert_eq!(["B", "E"].map(|name| names(&nfa, &nfa.closure(&[state(&nfa, name)]))), ["B,D", "B,C,D,E"]);
    assert_equivalent(&nfa, textbook("0+1+01+000+011+111"));
}

#[test]
fn several_start_states() {
    let nfa = automaton(">1 >2 *3 *4", "1-0-2 1-1-3 2-0-4 2-1-1");
    assert_equivalent(&nfa, textbook("(01)*(1+00)+(10)*(0+11)"));
    assert!(!nfa.is_deterministic() && Dfa::try_from(nfa).is_err());
}

#[test]
fn runs_in_both_views() {
    let nfa = automaton(">q0 q1 *q2", "q0-a-q1 q1-abc-q1 q1-ab-q2");
    let sets = |word: &str| {
        nfa.trace(&word.into(), &limits()).unwrap().iter().map(|set| names(&nfa, set)).collect::<Vec<_>>()
    };
    assert_eq!(sets("aabcb"), ["q0", "q1", "q1,q2", "q1,q2", "q1", "q1,q2"]);
    assert_eq!(sets("bab"), ["q0", ""]);
    let path = six_words().accepting_path(&"01".into(), &limits()).unwrap().unwrap();
    let path: Vec<String> =
        path.iter().map(|at| format!("{}{}", six_words().state_name(at.state), at.read)).collect();
    assert_eq!(path, ["A0", "E1", "C1", "D2"]);
    assert_eq!(nfa.accepting_path(&"ac".into(), &limits()).unwrap(), None);
}

#[test]
fn properties_completion_and_trimming() {
    let nfa = automaton(">p *q dead lost", "p-a-q p-b-dead lost-a-q");
    assert_eq!(
        [nfa.unreachable_states(), nfa.dead_states()].map(|states| names(&nfa, &states)),
        ["lost", "dead"]
    );
    let complete = nfa.complete(&limits()).unwrap();
    assert!(!nfa.is_complete() && complete.is_complete() && complete.is_deterministic());
    assert_eq!(
        [
            complete.state_count(),
            complete.complete(&limits()).unwrap().state_count(),
            nfa.trim().state_count()
        ],
        [5, 5, 2]
    );
    assert!(automaton(">p *q", "p--q q-a-q").is_deterministic());
    assert!(!automaton(">p *q", "p--q p-a-q").is_deterministic());
}

#[test]
fn closure_before() {
    let nfa = stage::remove_lambda(&six_words(), LambdaForm::ClosureBefore, &limits()).unwrap();
    assert_eq!([reads(&nfa, "B", '1'), reads(&nfa, "E", '0'), reads(&nfa, "E", '1')], ["C", "F", "C,D"]);
    assert_eq!(names(&nfa, &nfa.states().filter(|&state| nfa.is_final(state)).collect::<Vec<_>>()), "B,D,E");
}

#[test]
fn closure_on_both_sides() {
    let three_runs = automaton(">1 2 *3", "1-0-1 1--2 2-1-2 2--3 3-0-3");
    let nfa = stage::remove_lambda(&three_runs, LambdaForm::ClosureBothSides, &limits()).unwrap();
    let rows = ["1", "2", "3"].map(|name| ['0', '1'].map(|symbol| reads(&nfa, name, symbol)));
    assert_eq!(rows, [["1,2,3", "2,3"], ["3", "2,3"], ["3", ""]]);
}

#[test]
fn row_merging_ends_as_closure_before_does() {
    for nfa in [six_words(), automaton(">p q *r s", "p--q q--r r--p r--s p-a-q s-b-p q--q")] {
        let table = |form| write(&stage::remove_lambda(&nfa, form, &limits()).unwrap(), Format::Table);
        assert_eq!(table(LambdaForm::RowMerging), table(LambdaForm::ClosureBefore));
    }
}

#[test]
fn subsets_and_the_power_set() {
    let nfa = automaton(">q0 q1 *q2", "q0-ab-q0 q0--q1 q1-a-q1 q1-b-q2 q2-a-q1 q2-b-q0 q2--q1");
    let subsets = stage::subsets(&nfa, &limits()).unwrap();
    let all: Vec<String> = subsets.dfa().states().map(|state| names(&nfa, subsets.subset(state))).collect();
    assert_eq!(all, ["q0,q1", "q0,q1,q2"]);
    let power = stage::power_set(&nfa, &limits()).unwrap();
    assert_eq!(
        power.dfa().states().map(|state| power.is_reachable(state)).collect::<Vec<_>>(),
        [true, true, false, false, false, false, false]
    );
}

#[test]
fn minimization_keeps_the_names_of_a_partial_dfa() {
    let dfa = rijk::minimal_dfa(&automaton(">s x y *f trap", "s-a-x s-b-y x-a-f y-a-f y-b-trap")).unwrap();
    assert_eq!(names(&dfa, &dfa.states().collect::<Vec<_>>()), "s,x,f");
}

#[test]
fn kleenes_table() {
    let table = KleeneTable::new(&kleene_example(), &limits()).unwrap();
    for ([i, j, k], expected) in [
        ([2, 2, 1], "λ+10"),
        ([1, 2, 2], "0(10)*"),
        ([1, 3, 2], "0(10)*0"),
        ([3, 3, 2], "λ+(10)⁺0"),
        ([1, 3, 3], "0(10)*0((10)⁺0)*"),
        ([1, 3, 0], "∅"),
    ] {
        assert_equivalent(textbook(&text(&table.get(i, j, k).unwrap())), textbook(expected));
    }
    assert!(table.get(0, 1, 1).is_err() && table.get(1, 1, 4).is_err());
}

#[test]
fn elimination_in_a_given_order() {
    let nfa = kleene_example();
    let by = |order: [&str; 3]| {
        text(&stage::eliminate(&nfa, &order.map(|name| state(&nfa, name)), &limits()).unwrap())
    };
    assert_eq!(by(["2", "1", "3"]), "(01)*00(1(01)*00)*");
    assert_eq!(by(["3", "1", "2"]), "0((1+01)0)*0");
    assert_eq!(
        text(&stage::single_state_form(&nfa, &[state(&nfa, "2")], &limits()).unwrap()),
        "(01)*00(1(01)*00)*"
    );
}

#[test]
fn an_expression_automaton_from_a_table_step_by_step() {
    let gnfa =
        parse_expression_table("     p    q\n->p  a+b  ab*\n*q   -    (ba)*\n", Syntax::Textbook, &limits())
            .unwrap();
    let mut elimination = Elimination::new(gnfa);
    elimination.remove(StateId::new(0), &limits()).unwrap();
    let start = elimination.automaton().state_named("start").unwrap();
    assert_eq!(text(&elimination.automaton().edges(start)[0].0), "(a+b)*ab*");
    assert!(elimination.remove(StateId::new(0), &limits()).is_err());
    assert_equivalent(textbook(&text(&elimination.finish(&limits()).unwrap())), "[ab]*ab*(ba)*");
}

#[test]
fn identities() {
    let identities = [
        "(α+β)+γ = α+(β+γ) = γ+β+α+∅",
        "(αβ)γ = α(βγ) = λαβγλ",
        "α∅ = ∅α = ∅",
        "α(β+γ) = αβ+αγ",
        "(β+γ)α = βα+γα",
        "αα* = α*α = α⁺",
        "(α*+β*)* = (α*β*)* = (α*β)*α* = (α+β)*",
        "(αβ)*α = α(βα)*",
        "(α*β)* = (α+β)*β+λ",
    ];
    for identity in identities {
        for [alpha, beta, gamma] in [["a", "b", "c"], ["(ab*)", "(a+λ)", "(ba)"]] {
            let instance = identity.replace('α', alpha).replace('β', beta).replace('γ', gamma);
            let sides: Vec<&str> = instance.split('=').collect();
            sides.windows(2).for_each(|pair| assert_equivalent(textbook(pair[0]), textbook(pair[1])));
        }
    }
}

#[test]
fn grammars_in_both_directions() {
    assert_eq!(
        write(&automaton(">P *Q R", "P-a-Q P--R Q-b-Q"), Format::Grammar),
        "P → a Q | R\nQ → b Q | λ\nR → ∅\n"
    );
    assert_equivalent(&read("g.grammar", "S -> abS | T | c\nT → bT | λ").unwrap(), "(ab)*(b*|c)");
    assert_equivalent(&read("g.grammar", "S -> Sab | T\nT -> Tc | ba | eps").unwrap(), "(ba)?c*(ab)*");
    assert_equivalent(&read("g.grammar", "S -> 'a' S | b eps | \"\" | \\epsilon | ϕ").unwrap(), "a*b?");
    for (grammar, named) in [
        ("S -> a\nS -> aSb", "line 2: the rule `S → aSb`"),
        ("S -> aT\nT -> Sb | b", "line 2: the rule `T → Sb`"),
    ] {
        let error = read("g.grammar", grammar).unwrap_err().to_string();
        assert!(error.contains(named), "{error}");
    }
}

#[test]
fn thompson_follows_the_expression_as_written() {
    let states =
        |text| stage::thompson(&stage::parse(text, &limits()).unwrap(), &limits()).unwrap().state_count();
    assert_eq!(["(a|b)*abb", "[ab]*abb", "ab|ac"].map(states), [11, 7, 8]);
    assert!(compile("(a|b)*abb").state_count() < 11);
}
