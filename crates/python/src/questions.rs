//! Questions about languages and patterns. Each answer is a tuple, which Python gives names to.

use pyo3::prelude::*;
use rijk::decide::{self as library, Combination, Finding, Side};
use rijk::explain::Explainer;
use rijk::stage::{self, Degree};
use rijk::{Error, ErrorKind, Input, LambdaNfa, Result, Word};

use crate::call::{Bounds, Call, call};
use crate::operand::{Loaded, Operand, Text};
use crate::word::{Spelled, spelled};

fn load<'a>(operands: &'a [Operand], call: &mut Call) -> Result<Vec<Loaded<'a>>> {
    operands.iter().map(|operand| operand.load(call)).collect()
}

fn has_names(operands: &[Loaded]) -> bool {
    operands.iter().any(|loaded| loaded.input().has_names())
}

/// A witness unless the answer is yes, and which of two operands has it if just one does.
#[pyfunction]
pub fn decide(
    py: Python,
    question: &str,
    operands: Vec<Operand>,
    bounds: Bounds,
) -> PyResult<(Option<Spelled>, Option<&'static str>)> {
    call(py, bounds, |call| {
        let (loaded, limits) = (load(&operands, call)?, &call.limits);
        let parts: Vec<Combination> = loaded.iter().map(|one| Combination::new(one.input())).collect();
        let verdict = match (question, &parts[..]) {
            ("equivalent", [a, b]) => a.is_equivalent_to(b, limits),
            ("included", [a, b]) => a.is_included_in(b, limits),
            ("universal", [a]) => a.is_universal(limits),
            ("disjoint", [first, rest @ ..]) => {
                rest.iter().cloned().fold(first.clone(), |all, one| all & one).is_empty(limits)
            }
            _ => Err(Error::new(ErrorKind::Input, "there is no such question")),
        }?;
        let side = verdict.side().map(|side| if side == Side::A { "a" } else { "b" });
        Ok((spelled(verdict.witness().cloned(), has_names(&loaded)), side))
    })
}

/// The relation, and a word of the first alone, of the second alone, and of both.
#[pyfunction]
pub fn compare(
    py: Python,
    operands: [Operand; 2],
    bounds: Bounds,
) -> PyResult<(String, [Option<Spelled>; 3])> {
    call(py, bounds, |call| {
        let loaded = load(&operands, call)?;
        let found = Combination::new(loaded[0].input())
            .compare(&Combination::new(loaded[1].input()), &call.limits)?;
        let relation = format!("{:?}", found.relation()).to_lowercase();
        Ok((relation, [found.only_a, found.only_b, found.both].map(|word| spelled(word, has_names(&loaded)))))
    })
}

/// A kind, the rule, the earlier rules, a witness, and why it is undecided.
type Remark = (&'static str, usize, Vec<usize>, Option<Spelled>, Option<String>);

#[pyfunction]
pub fn overlap(py: Python, rules: Vec<Operand>, bounds: Bounds) -> PyResult<Vec<Remark>> {
    call(py, bounds, |call| {
        let rules: Vec<LambdaNfa> =
            rules.iter().map(|rule| Ok(rule.automaton(call)?.into_owned())).collect::<Result<_>>()?;
        let has_names = rules.iter().any(|rule| rule.alphabet().has_names());
        let word = |word| spelled(word, has_names);
        let remark = |finding| match finding {
            Finding::Equal { rule, earlier, witness, .. } => {
                Some(("equal", rule, vec![earlier], word(Some(witness)), None))
            }
            Finding::Overlap { rule, earlier, witness, .. } => {
                Some(("overlap", rule, vec![earlier], word(Some(witness)), None))
            }
            Finding::Shadowed { rule, by, witness, .. } => Some(("shadowed", rule, by, word(witness), None)),
            Finding::Undecided { rule, earlier, error, .. } => {
                Some(("undecided", rule, Vec::from_iter(earlier), None, Some(error.to_string())))
            }
            _ => None,
        };
        Ok(library::overlap(&rules, &call.limits)?.into_iter().filter_map(remark).collect())
    })
}

/// The degree, its power, the parts in characters, then a word, a prefix, a repeat and an ending, and what was not judged.
type Report = (&'static str, Option<u32>, Vec<(usize, usize)>, [Option<Spelled>; 4], Vec<&'static str>);

#[pyfunction]
pub fn ambiguity(py: Python, text: Text, bounds: Bounds) -> PyResult<Report> {
    call(py, bounds, |call| {
        text.parse(call)?;
        let found = stage::ambiguity(text.pattern()?, &call.limits)?;
        let power = if let Degree::Polynomial(power) = found.degree { Some(power) } else { None };
        let place = |byte: usize| text.0.char_indices().take_while(|&(at, _)| at < byte).count();
        let parts = found.parts.iter().map(|part| (place(part.start), place(part.end))).collect();
        let words: [Option<Word>; 4] = match found.pump {
            Some(pump) => [found.word, Some(pump.prefix), Some(pump.repeated), pump.ending],
            None => [found.word, None, None, None],
        };
        Ok((found.degree.name(), power, parts, words.map(|word| spelled(word, false)), found.unjudged))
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
    call(py, bounds, |call| {
        let mut explainer = Explainer::new(medium.parse()?);
        if let Some(stages) = &stages {
            explainer = explainer.topics(stages.iter().map(|name| name.parse()).collect::<Result<Vec<_>>>()?);
        }
        let first: Input = a.input(call)?;
        match &b {
            Some(b) => explainer.compare(first, b.input(call)?, &call.limits),
            None => explainer.explain(first, &call.limits),
        }
    })
}
