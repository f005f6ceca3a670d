//! Questions about languages and patterns. Each answer is a tuple, which Python gives names to.

use pyo3::prelude::*;
use rijk::explain::Explainer;
use rijk::stage::Degree;
use rijk::{Result, Word};
use rijk_jobs::{
    Clash, Need, Operands, Question, Slowness, Unit, bad_input, clashes, kept_name, relation_name, side_name,
};

use crate::call::{Bounds, call};
use crate::diagnostics::Keywords;
use crate::operand::{Operand, Text, sources};
use crate::word::{Spelled, spelled};

/// A witness unless the answer is yes, and which of two operands has it if just one does.
#[pyfunction]
pub fn decide(
    py: Python,
    question: &str,
    operands: Vec<Operand>,
    bounds: Bounds,
) -> PyResult<(Option<Spelled>, Option<&'static str>)> {
    call(py, bounds, |task| {
        let question = match question {
            "equivalent" => Question::Equivalent,
            "included" => Question::Included,
            "disjoint" => Question::Disjoint,
            "universal" => Question::Universal,
            _ => return Err(bad_input("there is no such question")),
        };
        let operands = Operands::new(task.load(sources(&operands), Need::Language)?);
        let verdict = question.ask(&operands, &task.limits)?;
        Ok((spelled(verdict.witness().cloned(), operands.has_names()), verdict.side().map(side_name)))
    })
}

/// The relation, and a word of the first alone, of the second alone, and of both.
#[pyfunction]
pub fn compare(
    py: Python,
    operands: [Operand; 2],
    bounds: Bounds,
) -> PyResult<(&'static str, [Option<Spelled>; 3])> {
    call(py, bounds, |task| {
        let operands = Operands::new(task.load(sources(&operands), Need::Language)?);
        let found = rijk_jobs::compare(&operands, &task.limits)?;
        let relation = relation_name(found.relation());
        Ok((
            relation,
            [found.only_a, found.only_b, found.both].map(|word| spelled(word, operands.has_names())),
        ))
    })
}

/// A kind, the rule, the earlier rules, a witness, and why it is undecided.
type Remark = (&'static str, usize, Vec<usize>, Option<Spelled>, Option<String>);

#[pyfunction]
pub fn overlap(py: Python, rules: Vec<Operand>, bounds: Bounds) -> PyResult<Vec<Remark>> {
    call(py, bounds, |task| {
        let rules = task.automata(sources(&rules))?;
        let has_names = rules.iter().any(|rule| rule.alphabet().has_names());
        let remark = |clash: Clash| {
            let reason = clash.error.map(|error| Keywords::USUAL.message(error.diagnostic()));
            (clash.kind.name(), clash.rule, clash.earlier, spelled(clash.witness, has_names), reason)
        };
        Ok(clashes(&rules, &task.limits)?.into_iter().map(remark).collect())
    })
}

/// The pattern, what it keeps, a text that shows what it changes, and the power of what is left.
type Repair = (String, &'static str, Option<String>, Option<u32>);

/// The degree, its power, the parts in characters, then a word, a prefix, a repeat and an ending, and what was not
/// judged. Then the equivalent, the repair, the pieces and the safeguard.
type Report = (
    (&'static str, Option<u32>, Vec<(usize, usize)>, [Option<Spelled>; 4], Vec<&'static str>),
    (Option<String>, Option<Repair>, Vec<Option<Spelled>>, Option<&'static str>),
);

#[pyfunction]
pub fn ambiguity(py: Python, text: Text, bounds: Bounds) -> PyResult<Report> {
    call(py, bounds, |task| {
        let Slowness { found, repair, equivalent, .. } = Slowness::of(text.pattern()?, task)?;
        let parts = found.parts.iter().map(|part| Unit::Character.span(&text.0, part));
        let parts = parts.map(|part| (part.start, part.end)).collect();
        let (words, pieces): ([Option<Word>; 4], _) = match found.pump {
            Some(pump) => ([found.word, Some(pump.prefix), Some(pump.repeated), pump.ending], pump.pieces),
            None => ([found.word, None, None, None], Vec::new()),
        };
        let words = words.map(|word| spelled(word, false));
        let pieces = pieces.into_iter().map(|piece| spelled(Some(piece), false)).collect();
        let repair = repair.map(|repair| {
            let keeps = kept_name(&repair);
            let witness =
                repair.change.and_then(|verdict| verdict.difference).map(|difference| difference.text);
            (repair.pattern, keeps, witness, repair.degree.and_then(Degree::power))
        });
        let verdict = (found.degree.name(), found.degree.power(), parts, words, found.unjudged);
        Ok((verdict, (equivalent, repair, pieces, found.safeguard)))
    })
}

#[pyfunction]
pub fn explain(
    py: Python,
    medium: &str,
    a: Operand,
    b: Option<Operand>,
    stages: Option<Vec<String>>,
    bounds: Bounds,
) -> PyResult<String> {
    call(py, bounds, |task| {
        let mut explainer = Explainer::new(medium.parse()?);
        if let Some(stages) = &stages {
            explainer = explainer.topics(stages.iter().map(|name| name.parse()).collect::<Result<Vec<_>>>()?);
        }
        let loaded = task.load([&a].into_iter().chain(&b).map(Operand::source), Need::Text)?;
        let first = loaded[0].as_written();
        match loaded.get(1) {
            Some(second) => explainer.compare(first, second.as_written(), &task.limits),
            None => explainer.explain(first, &task.limits),
        }
    })
}
