//! Equivalence and inclusion beside RE# and derivre, which work on derivatives and give no witness.
//!
//! All get patterns spelled out in ASCII, and start from the text. A peer's builder is made before the clock starts.

use std::time::Instant;

use derivre::RegexAst;
use resharp_algebra::NodeId;
use rijk::Limits;
use rijk::decide::Combination;
use rijk::ops::Operation;
use rijk_benches::{corpus, is_measuring};
use serde_json::{Value, json};

use crate::measure::{Table, best_of, on_threads, some};
use crate::patterns::report;
use crate::spelling::{Characters, spell_out};

const RUNS: usize = 3;

/// derivre gives up after this much of its own count of work, which takes it about a second.
const DERIVRE_FUEL: u64 = 20_000_000;

enum Tree {
    /// Its text for the others, and for RE#.
    Pattern(String, String),
    Nothing,
    Applied(Operation, Vec<Tree>),
}

pub struct Problem {
    sides: [Tree; 2],
    is_equivalence: bool,
}

impl Tree {
    fn of(value: &Value) -> Option<Tree> {
        let Some(pattern) = value.as_str() else {
            let inner = value["of"].as_array()?.iter().map(Tree::of).collect::<Option<_>>()?;
            let operation = value["op"].as_str()?.parse().ok()?;
            return [Operation::Intersect, Operation::Union, Operation::Difference]
                .contains(&operation)
                .then_some(Tree::Applied(operation, inner));
        };
        if pattern == "[a&&b]" {
            return Some(Tree::Nothing);
        }
        let text = spell_out(pattern, Characters::Ascii)?;
        // To RE#, a bare underscore is any byte.
        Some(Tree::Pattern(text.clone(), text.replace('_', r"\x5F")))
    }

    fn json(&self) -> Value {
        match self {
            Tree::Pattern(text, _) => json!(text),
            Tree::Nothing => json!("[a&&b]"),
            Tree::Applied(operation, inner) => {
                json!({ "op": operation.name(), "of": inner.iter().map(Tree::json).collect::<Vec<_>>() })
            }
        }
    }

    fn ours(&self) -> Combination<'_> {
        match self {
            Tree::Pattern(text, _) => Combination::new(text),
            Tree::Nothing => Combination::new(r"[^\x00-\x{10FFFF}]"),
            Tree::Applied(operation, inner) => (inner.iter().map(Tree::ours))
                .reduce(|a, b| match operation {
                    Operation::Intersect => a & b,
                    Operation::Union => a | b,
                    _ => a - b,
                })
                .unwrap(),
        }
    }

    fn resharp(&self, builder: &mut resharp_algebra::RegexBuilder) -> Option<NodeId> {
        let (operation, inner) = match self {
            Tree::Pattern(_, text) => return resharp_parser::parse_ast(builder, text).ok(),
            Tree::Nothing => return Some(NodeId::BOT),
            Tree::Applied(operation, inner) => (operation, inner),
        };
        let nodes: Vec<NodeId> = inner.iter().map(|tree| tree.resharp(builder)).collect::<Option<_>>()?;
        Some(match operation {
            Operation::Intersect => builder.mk_inters(nodes.into_iter()),
            Operation::Union => builder.mk_unions(nodes.into_iter()),
            _ => {
                let complement = builder.mk_compl(nodes[1]);
                builder.mk_inter(nodes[0], complement)
            }
        })
    }

    fn derivre(&self) -> RegexAst {
        match self {
            Tree::Pattern(text, _) => RegexAst::Regex(text.clone()),
            Tree::Nothing => RegexAst::NoMatch,
            Tree::Applied(Operation::Intersect, inner) => {
                RegexAst::And(inner.iter().map(Tree::derivre).collect())
            }
            Tree::Applied(Operation::Union, inner) => RegexAst::Or(inner.iter().map(Tree::derivre).collect()),
            Tree::Applied(_, inner) => inner[0].derivre().contained_in(&inner[1].derivre()),
        }
    }
}

impl Problem {
    pub fn of(row: &Value) -> Option<Problem> {
        let request = row.get("request").unwrap_or(row);
        Some(Problem {
            sides: [Tree::of(&request["a"])?, Tree::of(&request["b"])?],
            is_equivalence: request["op"] != "included",
        })
    }

    fn ours(&self, limits: &Limits) -> bool {
        let [a, b] = self.sides.each_ref().map(Tree::ours);
        let verdict =
            if self.is_equivalence { a.is_equivalent_to(&b, limits) } else { a.is_included_in(&b, limits) };
        verdict.unwrap().holds()
    }

    /// For `rijk batch`.
    pub fn request(&self) -> Value {
        let [a, b] = self.sides.each_ref().map(Tree::json);
        json!({ "op": if self.is_equivalence { "equiv" } else { "included" }, "a": a, "b": b })
    }

    pub fn resharp(&self, builder: &mut resharp_algebra::RegexBuilder) -> Option<bool> {
        let (a, b) = (self.sides[0].resharp(builder)?, self.sides[1].resharp(builder)?);
        if self.is_equivalence { builder.is_equiv(a, b) } else { builder.subsumes(b, a) }
    }

    fn derivre(&self, builder: &mut derivre::RegexBuilder) -> Option<bool> {
        let [a, b] =
            self.sides.each_ref().map(|tree| builder.mk(&tree.derivre()).ok().map(RegexAst::ExprRef));
        let (a, b) = (a?, b?);
        let only_a = a.contained_in(&b);
        let witnesses =
            if self.is_equivalence { RegexAst::Or(vec![only_a, b.contained_in(&a)]) } else { only_a };
        let witnesses = builder.mk(&witnesses).ok()?;
        Some(std::mem::take(builder).into_regex_limited(witnesses, DERIVRE_FUEL).ok()?.always_empty())
    }
}

/// A peer's answer and its least time, unless it gives none.
fn time_peer<B>(builder: fn() -> B, job: impl Fn(&mut B) -> Option<bool>) -> Option<(bool, f64)> {
    let mut best = (false, f64::INFINITY);
    for _ in 0..if is_measuring() { RUNS } else { 1 } {
        let mut builder = builder();
        let start = Instant::now();
        best = (job(&mut builder)?, best.1.min(start.elapsed().as_secs_f64()));
        if best.1 > 0.25 {
            break;
        }
    }
    Some(best)
}

fn compare(table: &Table, work: &str, file: &str) {
    let problems: Vec<Problem> = some(corpus(file).iter().filter_map(Problem::of), 3);
    let limits = Limits::default();
    let ours: Vec<(bool, f64)> =
        problems.iter().map(|problem| best_of(RUNS, || problem.ours(&limits))).collect();
    let resharp =
        |problem: &Problem| time_peer(resharp_algebra::RegexBuilder::new, |builder| problem.resharp(builder));
    let derivre =
        |problem: &Problem| time_peer(derivre::RegexBuilder::new, |builder| problem.derivre(builder));
    for (peer, run) in [("RE#", &resharp as &dyn Fn(&Problem) -> _), ("derivre", &derivre)] {
        let both: Vec<_> =
            problems.iter().zip(&ours).filter_map(|(problem, &own)| Some((own, run(problem)?))).collect();
        let times: Vec<[f64; 2]> = both.iter().map(|(own, other)| [own.1, other.1]).collect();
        report(table, work, peer, &times, true);
        let differing = both.iter().filter(|(own, other)| own.0 != other.0).count();
        eprintln!(
            "{work}: {peer} gave no answer to {}, and another to {differing}",
            problems.len() - both.len()
        );
    }
}

pub fn run(table: &Table) {
    on_threads(1, || {
        compare(table, "real pairs", "pairs.jsonl");
        compare(table, "hard pairs", "hard-pairs.jsonl");
        compare(table, "Boolean combinations", "boolean.jsonl");
    });
}
