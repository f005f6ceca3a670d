//! Java leaves a loop after an empty round, even below its least count. So `(?:^|b){2}` does not match "b".

use rijk_automata::Result;
use rijk_automata::layout::Meter;
use rijk_terms::{Term, TermId, Terms};
use rustc_hash::FxHashMap;

/// The ways through a term that read nothing, and those that read something.
#[derive(Clone, Copy)]
struct Ways {
    empty: TermId,
    reading: TermId,
}

/// A repeat in which no round follows an empty one. Takes time linear in the body, apart from concatenations of what
/// can be empty, which take quadratic time.
pub(super) fn ended_by_empty_round(
    terms: &mut Terms,
    body: TermId,
    (min, max): (u32, Option<u32>),
    meter: &Meter,
) -> Result<TermId> {
    let mut known: FxHashMap<TermId, Ways> = FxHashMap::default();
    for id in terms.below(body) {
        let parts: Vec<Ways> = terms[id].children().iter().map(|child| known[child]).collect();
        meter.tick(1 + parts.len())?;
        known.insert(id, split(terms, id, &parts, meter)?);
    }
    let Ways { empty, reading } = known[&body];
    // Where an empty round is possible everywhere, it can as well come last.
    if [empty, reading].contains(&TermId::NOTHING) || empty == TermId::LAMBDA {
        return Ok(terms.push(Term::Repeat { body, min, max }));
    }
    let enough = repeat(terms, reading, min, max);
    let fewer = repeat(terms, reading, 0, Some(min - 1));
    let ended = all(terms, &[fewer, empty]);
    Ok(any(terms, &[enough, ended]))
}

fn split(terms: &mut Terms, id: TermId, parts: &[Ways], meter: &Meter) -> Result<Ways> {
    let empties: Vec<TermId> = parts.iter().map(|part| part.empty).collect();
    let term = terms[id].clone();
    let empty = match term {
        Term::Lambda | Term::Look { .. } | Term::Anchor { .. } => {
            return Ok(Ways { empty: id, reading: TermId::NOTHING });
        }
        Term::Repeat { min: 0, .. } => TermId::LAMBDA,
        Term::Concat(_) => all(terms, &empties),
        _ => any(terms, &empties),
    };
    let ways: Vec<TermId> = match term {
        _ if empty == TermId::NOTHING => vec![id],
        Term::Concat(factors) => {
            meter.tick(factors.len() * factors.len())?;
            meter.memory(terms.bytes() + factors.len() * factors.len() * size_of::<TermId>())?;
            let first_to_read =
                |index| [&empties[..index], &[parts[index].reading], &factors[index + 1..]].concat();
            (0..factors.len()).map(|index| all(terms, &first_to_read(index))).collect()
        }
        Term::Repeat { max: Some(0), .. } => Vec::new(),
        // An inner repeat has been mended, so empty rounds before the first that reads add no word to it.
        Term::Repeat { body, min, max } => {
            let rest = repeat(terms, body, min.saturating_sub(1), max.map(|max| max - 1));
            vec![all(terms, &[parts[0].reading, rest])]
        }
        _ => parts.iter().map(|part| part.reading).collect(),
    };
    Ok(Ways { empty, reading: any(terms, &ways) })
}

fn repeat(terms: &mut Terms, body: TermId, min: u32, max: Option<u32>) -> TermId {
    if max == Some(0) { TermId::LAMBDA } else { terms.push(Term::Repeat { body, min, max }) }
}

fn all(terms: &mut Terms, factors: &[TermId]) -> TermId {
    let factors: Vec<TermId> = factors.iter().copied().filter(|&factor| factor != TermId::LAMBDA).collect();
    if factors.contains(&TermId::NOTHING) { TermId::NOTHING } else { terms.sequence(&factors) }
}

fn any(terms: &mut Terms, ways: &[TermId]) -> TermId {
    let ways: Vec<TermId> = ways.iter().copied().filter(|&way| way != TermId::NOTHING).collect();
    if ways.contains(&TermId::LAMBDA) { TermId::LAMBDA } else { terms.choice(&ways) }
}
