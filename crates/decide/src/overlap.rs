//! What is wrong with a list of rules in which the first match wins.

use std::sync::atomic::{AtomicUsize, Ordering};

use rijk_automata::layout::{Graph, VEC_GROWTH};
use rijk_automata::{Alphabet, Error, ErrorKind, LambdaNfa, Limit, Limits, Result, Word};
use rijk_lambda::LambdaForm;

use crate::common::CommonWords;
use crate::formula::{Formula, Gate, PartId};
use crate::strategy::{Parts, search};
use crate::suspects::Suspects;
use crate::words;

const STAGE: &str = "comparing rules";

/// Something to know about one rule, given by its index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// It accepts the same words as an earlier rule.
    #[non_exhaustive]
    Equal {
        /// The rule.
        rule: usize,
        /// The earlier rule.
        earlier: usize,
        /// A shortest word of both.
        witness: Word,
    },
    /// It shares some words with an earlier rule, but is not equal to it.
    #[non_exhaustive]
    Overlap {
        /// The rule.
        rule: usize,
        /// The earlier rule.
        earlier: usize,
        /// A shortest word of both.
        witness: Word,
    },
    /// It is equal to no earlier rule, yet can never win: earlier ones together accept all its words.
    #[non_exhaustive]
    Shadowed {
        /// The rule.
        rule: usize,
        /// The earlier rules that share words with it.
        by: Vec<usize>,
        /// A shortest word of the rule, unless it has none at all.
        witness: Option<Word>,
    },
    /// A question about it reached a limit.
    #[non_exhaustive]
    Undecided {
        /// The rule.
        rule: usize,
        /// The rule that it was being compared with, if it was just one.
        earlier: Option<usize>,
        /// Which limit.
        error: Error,
    },
}

struct Rule {
    nfa: LambdaNfa,
    shortest: Option<Word>,
}

impl Rule {
    fn bytes(&self) -> usize {
        copy_bytes(self.nfa.graph()) + self.shortest.as_ref().map_or(0, |word| size_of_val(word.symbols()))
    }
}

/// The memory of a graph that shares its classes.
fn copy_bytes(graph: &Graph) -> usize {
    Graph::EMPTY_BYTES + graph.bytes()
}

/// The findings about each rule in turn, worked out in parallel.
///
/// The limits apply to each question by itself, the timeout too, so one hard pair does not stop the
/// rest. Cancelling does, and so do rules and findings that together outgrow the memory limit.
///
/// Takes O(m₁m₂) for each pair, and an inclusion test for each rule that overlaps an earlier one. In a long list, pairs
/// that soon differ at the front, or at the back after `.*`, take no time of their own.
pub fn overlap(rules: &[LambdaNfa], limits: &Limits) -> Result<Vec<Finding>> {
    let threads = thread_count();
    let unhurried = limits.for_one_of(1);
    let meter = unhurried.meter(STAGE);
    let alphabet = Alphabet::union_all(rules.iter().map(LambdaNfa::alphabet));
    let given = rules.iter().map(|rule| rule.graph_within(limits)).collect::<Result<Vec<_>>>()?;
    // The rules, their copies and the findings are all held at once.
    let bytes = AtomicUsize::new(0);
    let hold = |more| limits.without_timeout().check(STAGE, bytes.fetch_add(more, Ordering::Relaxed) + more);
    hold(given.iter().map(|graph| graph.bytes_with_classes() + copy_bytes(graph)).sum())?;
    let aligned = Graph::over_labels(&given, alphabet, &meter)?;
    let Some(first) = aligned.first() else { return Ok(Vec::new()) };
    let common = CommonWords::new(first.classes(), &meter)?;
    // The threads share the memory. What does not fit a share is done again alone, with all of it.
    let prepare = |graph: &Graph, threads| {
        let nfa = LambdaNfa::from_graph(graph.clone());
        let free = rijk_lambda::remove_lambda(&nfa, LambdaForm::ClosureBefore, &limits.for_one_of(threads))?;
        let shortest = words::shortest_in(free.graph(), common.letters());
        Ok(Rule { shortest, nfa: LambdaNfa::from_graph(free.graph().trim()) })
    };
    let keep = |rule: Result<Rule>| hold(rule.as_ref().map_or(0, Rule::bytes)).map(|()| rule);
    let mut rules = for_each_rule(aligned.len(), |rule| keep(prepare(&aligned[rule], threads)))?;
    for (rule, graph) in rules.iter_mut().zip(&aligned) {
        if threads > 1 && rule.as_ref().is_err_and(is_out_of_memory) {
            *rule = keep(prepare(graph, 1))?;
        }
    }
    drop(aligned);
    let graphs: Vec<Option<&Graph>> =
        rules.iter().map(|rule| Some(rule.as_ref().ok()?.nfa.graph())).collect();
    let room = limits.memory_up_to(usize::MAX) - bytes.load(Ordering::Relaxed);
    let suspects = Suspects::among(&graphs, &limits.without_timeout().max_memory(room).meter(STAGE))?;
    let done = AtomicUsize::new(0);
    let examine = |rule, threads| {
        let findings =
            Examiner { rules: &rules, common: &common, limits, threads }.examine(rule, suspects.before(rule));
        if threads > 1
            && findings
                .iter()
                .any(|one| matches!(one, Finding::Undecided { error, .. } if is_out_of_memory(error)))
        {
            return Ok(None);
        }
        limits.meter(STAGE).progress(done.fetch_add(1, Ordering::Relaxed) + 1, rules.len());
        hold(findings.iter().map(Finding::bytes).sum())?;
        Ok(Some(findings))
    };
    let in_shares: Vec<Option<Vec<Finding>>> = for_each_rule(rules.len(), |rule| examine(rule, threads))?;
    let mut all = Vec::new();
    for (rule, findings) in in_shares.into_iter().enumerate() {
        let findings = if findings.is_some() { findings } else { examine(rule, 1)? };
        all.extend(findings.into_iter().flatten());
    }
    Ok(all)
}

/// A shortest word that only the first graph accepts, or with two `directions` that only either does.
fn word_of_just_one(graphs: [&Graph; 2], directions: usize, limits: &Limits) -> Result<Option<Word>> {
    let mut formula = Formula::default();
    let [a, b] = [0, 1].map(|part| formula.push(Gate::Part(PartId::new(part))));
    let goals = [formula.difference(a, b), formula.difference(b, a)];
    Ok(search(Parts::of(&graphs), &formula, &goals[..directions], limits)?.0.map(|found| found.word))
}

fn thread_count() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Later rules take much longer than earlier ones, so threads take them one at a time.
fn for_each_rule<T: Send>(count: usize, job: impl Fn(usize) -> Result<T> + Send + Sync) -> Result<Vec<T>> {
    #[cfg(feature = "parallel")]
    if thread_count() > 1 {
        use rayon::prelude::*;
        return (0..count).into_par_iter().with_max_len(1).map(job).collect();
    }
    (0..count).map(job).collect()
}

fn is_out_of_memory(error: &Error) -> bool {
    error.kind() == ErrorKind::Limit(Limit::Memory)
}

impl Finding {
    /// Counts the finding itself twice, as it is moved from its rule's list to the whole one.
    fn bytes(&self) -> usize {
        let on_heap = match self {
            Finding::Equal { witness, .. } | Finding::Overlap { witness, .. } => {
                size_of_val(witness.symbols())
            }
            Finding::Shadowed { by, .. } => size_of_val(&by[..]),
            Finding::Undecided { error, .. } => error.to_string().len(),
        };
        VEC_GROWTH * size_of::<Finding>() + on_heap
    }
}

struct Examiner<'a> {
    rules: &'a [Result<Rule>],
    common: &'a CommonWords,
    limits: &'a Limits,
    threads: usize,
}

impl Examiner<'_> {
    fn examine(&self, rule: usize, suspects: Vec<usize>) -> Vec<Finding> {
        let own = match &self.rules[rule] {
            Ok(own) => own,
            Err(error) => return vec![Finding::Undecided { rule, earlier: None, error: error.clone() }],
        };
        let mut findings = Vec::new();
        let mut by = Vec::new();
        let mut is_duplicate = false;
        for earlier in suspects {
            let Ok(other) = &self.rules[earlier] else { continue };
            match self.compare(own, other) {
                Ok(None) => continue,
                Ok(Some((witness, true))) => {
                    is_duplicate = true;
                    findings.push(Finding::Equal { rule, earlier, witness });
                }
                Ok(Some((witness, false))) => findings.push(Finding::Overlap { rule, earlier, witness }),
                Err(error) => findings.push(Finding::Undecided { rule, earlier: Some(earlier), error }),
            }
            by.push(earlier);
        }
        match (!is_duplicate).then(|| self.is_covered(own, &by)) {
            Some(Ok(true)) => findings.push(Finding::Shadowed { rule, by, witness: own.shortest.clone() }),
            Some(Err(error)) => findings.push(Finding::Undecided { rule, earlier: None, error }),
            _ => {}
        }
        findings
    }

    /// A word of both, if there is one, and whether they are equal.
    fn compare(&self, a: &Rule, b: &Rule) -> Result<Option<(Word, bool)>> {
        let limits = self.limits.for_one_of(self.threads);
        let Some(word) = self.common.shortest(a.nfa.graph(), b.nfa.graph(), &limits.meter(STAGE))? else {
            return Ok(None);
        };
        let may_be_equal =
            [a, b].iter().all(|rule| rule.shortest.as_ref().is_some_and(|own| own.len() == word.len()));
        let is_equal =
            may_be_equal && word_of_just_one([a.nfa.graph(), b.nfa.graph()], 2, &limits)?.is_none();
        Ok(Some((word, is_equal)))
    }

    /// Most rules are covered by few others or by none, so the union starts empty and takes in only
    /// a rule that accepts a word that is still missing.
    fn is_covered(&self, own: &Rule, by: &[usize]) -> Result<bool> {
        let limits = self.limits.for_one_of(self.threads);
        let mut union = own.nfa.graph().restrict(|_| false);
        let mut missing = own.shortest.clone();
        while let Some(word) = missing {
            let mut candidates = by.iter().filter_map(|&earlier| self.rules[earlier].as_ref().ok());
            let Some(taker) = candidates.find(|other| other.nfa.accepts(&word)) else { return Ok(false) };
            union = Graph::side_by_side(&[&union, taker.nfa.graph()]);
            missing = word_of_just_one([own.nfa.graph(), &union], 1, &limits)?;
        }
        Ok(true)
    }
}
