use rijk_automata::{Error, NfaBuilder, Result};
use rustc_hash::FxHashMap;

use super::labels::{Spelling, resolve, transducer};
use crate::context::{Context, Marking, Parsed};
use crate::sample::{Confidence, Sample};
use crate::states::States;

const MARKING: Marking = Marking { start: None, accept: "put its number on a line of its own" };

pub(crate) fn confidence(sample: &Sample) -> Confidence {
    let is_number = |field: &str| field.parse::<f64>().is_ok();
    let is_own = |line: &str| line.split_whitespace().take(2).all(is_number) || line == "--";
    let has_tabs = sample.count(|line| line.contains('\t') && !line.contains(' ')) > 0;
    let confidence = if has_tabs { Confidence::Sure } else { Confidence::Likely };
    confidence.when(!sample.lines.is_empty() && sample.count(is_own) == sample.lines.len())
}

/// What only the whole file can tell.
#[derive(Default)]
struct Columns {
    /// Whether a fourth field is a weight. Otherwise it is the label once more.
    fourth_is_weight: bool,
    /// Whether every weight has six decimals, as HFST writes them. Its labels are text.
    is_hfst: bool,
}

impl Columns {
    fn of(text: &str) -> Columns {
        let (mut fields, mut has_three, mut has_twice, mut is_hfst) = (Vec::new(), false, false, true);
        for line in text.lines() {
            split(line, &mut fields);
            has_three |= fields.len() == 3;
            has_twice |= fields.len() == 5 || fields.len() == 4 && fields[2] == fields[3];
            let has_six_decimals =
                |weight: &&str| weight.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 6);
            is_hfst &= fields.is_empty()
                || matches!(fields.len(), 2 | 5) && fields.last().is_some_and(has_six_decimals);
            if has_three {
                break;
            }
        }
        Columns { fourth_is_weight: has_three || !has_twice, is_hfst }
    }
}

/// Blanks separate fields too, except where foma writes one as a symbol between tabs.
fn split<'a>(line: &'a str, fields: &mut Vec<&'a str>) {
    let separators: &[char] =
        if line.ends_with("\t \t ") || line.contains("\t \t \t") { &['\t'] } else { &[' ', '\t'] };
    fields.clear();
    fields.extend(line.split(separators).filter(|field| !field.is_empty()).take(6));
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    read_as(text, Spelling::OpenFst, context)
}

pub(crate) fn read_foma(text: &str, context: &mut Context) -> Result<Parsed> {
    read_as(text, Spelling::Text, context)
}

fn read_as(text: &str, spelling: Spelling, context: &mut Context) -> Result<Parsed> {
    let (mut builder, mut states, mut arcs) = (NfaBuilder::new(), States::default(), Vec::new());
    let (columns, mut fields) = (Columns::of(text), Vec::new());
    let (mut labels, mut indices) = (Vec::new(), FxHashMap::default());
    for (number, line) in (1..).zip(text.lines()) {
        split(line, &mut fields);
        let fail = |cause: &str| Err(Error::input(cause).at_line(number));
        let (source, arc, weight) = match fields[..] {
            [] => continue,
            ["--"] => return fail("a second automaton starts here"),
            [state] => (state, None, None),
            [state, weight] => (state, None, Some(weight)),
            [source, target, label] => (source, Some((target, label)), None),
            [source, target, label, output] if label == output => (source, Some((target, label)), None),
            [source, target, label, weight] if columns.fourth_is_weight && weight.parse::<f64>().is_ok() => {
                if weight.parse::<u32>().is_ok() {
                    context.warn(
                        || number,
                        "the fourth field is read as a weight; if it is an output, this is a transducer",
                    );
                }
                (source, Some((target, label)), Some(weight))
            }
            [source, target, label, output, weight] if label == output => {
                (source, Some((target, label)), Some(weight))
            }
            [_, _, _, _] | [_, _, _, _, _] => return Err(transducer().at_line(number)),
            _ => return fail("expected `source target label`"),
        };
        if [source, arc.map_or(source, |arc| arc.0)].iter().any(|state| state.parse::<u64>().is_err()) {
            return fail("a state must be a number");
        }
        let Ok(weight) = weight.map_or(Ok(0.0), str::parse::<f64>) else {
            return fail("the last field is no weight");
        };
        if weight != 0.0 && weight.is_finite() {
            context.warn(|| number, "weights are ignored");
        }
        let source = states.get(source, &mut builder);
        if !builder.has_start() {
            builder.set_start(source);
        }
        match arc {
            _ if weight == f64::INFINITY => {}
            None => builder.set_final(source),
            Some((target, label)) => {
                let index = *indices.entry(label).or_insert_with(|| {
                    labels.push((label, number));
                    labels.len() - 1
                });
                arcs.push((source, index, states.get(target, &mut builder)));
            }
        }
        context.grow(&builder)?;
        context.meter.memory(builder.bytes() + 40 * arcs.len())?;
    }
    let meanings = resolve(&labels, if columns.is_hfst { Spelling::Text } else { spelling }, context)?;
    let entries: Vec<_> =
        meanings.iter().map(|label| (!label.lambda).then(|| builder.label(&label.symbols))).collect();
    for (source, index, target) in arcs {
        match entries[index] {
            Some(label) => builder.add_labelled(source, label, target),
            None => builder.add_lambda(source, target),
        }
    }
    context.build(builder, MARKING)
}
