use std::f64::consts::TAU;

use rijk_automata::layout::Meter;
use rijk_automata::{Alphabet, Error, LambdaNfa, Result};

use crate::labels::declaration;
use crate::position::{Jottings, Position};
use rijk_draw::markup::{is_xml, xml};

/// Starts a comment that lists the alphabet as ranges of code points; JFLAP has no place for one.
pub(super) const ALPHABET: &str = "alphabet:";

/// JFLAP draws straight edges, so states with no position go on a circle, where no edge runs through a third state.
const SPACING: f64 = 150.0;
const MARGIN: f64 = 90.0;

pub(crate) fn write(
    nfa: &LambdaNfa,
    positions: &[Position],
    jottings: &Jottings,
    meter: &Meter,
) -> Result<String> {
    if nfa.alphabet().has_names() {
        return Err(Error::unsupported(
            "JFLAP has no symbols that are names; it would read them letter by letter",
        ));
    }
    let mut text =
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n"
            .to_owned();
    if declaration(nfa).is_some() {
        let ranges: Vec<String> =
            nfa.alphabet().codes().ranges().iter().map(|(first, last)| format!("{first}-{last}")).collect();
        text += &format!("\t<!-- {ALPHABET} {} -->\n", ranges.join(" "));
    }
    text += "\t<automaton>\n";
    // The automaton is a copy of the caller's.
    let held = 2 * nfa.graph().bytes();
    let count = nfa.state_count() as f64;
    let radius = (SPACING * count / TAU).max(SPACING * 0.7);
    for state in nfa.states() {
        let name = nfa.state_name(state);
        if !name.chars().all(is_xml) {
            return Err(Error::unsupported(format!("XML cannot hold the state name {name:?}")));
        }
        let (sine, cosine) =
            (TAU * (state.index() as f64 - nfa.starts()[0].index() as f64) / count).sin_cos();
        let on_circle = [MARGIN + radius * (1.0 - cosine), MARGIN + radius * (1.0 - sine)];
        let [x, y] = positions.get(state.index()).unwrap_or(&on_circle);
        let initial = if nfa.starts() == [state] { "<initial/>" } else { "" };
        let accepting = if nfa.is_final(state) { "<final/>" } else { "" };
        let id = state.index();
        let name = xml(&name);
        let label = jottings.labels.get(id).filter(|label| !label.is_empty());
        let label = label.map(|label| format!("<label>{}</label>", xml(label))).unwrap_or_default();
        text += &format!(
            "\t\t<state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{label}{initial}{accepting}</state>\n"
        );
    }
    for state in nfa.states() {
        let mut edges: Vec<_> =
            nfa.lambda_moves(state).iter().map(|&target| (String::new(), target)).collect();
        for (symbols, target) in nfa.moves(state) {
            edges.extend(labels(&symbols)?.into_iter().map(|label| (label, target)));
        }
        for (label, target) in edges {
            let from = state.index();
            let to = target.index();
            let label = xml(&label);
            text += &format!(
                "\t\t<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>\n"
            );
            meter.tick(32)?;
            meter.memory(held + text.len())?;
        }
    }
    for (note, [x, y]) in &jottings.notes {
        text += &format!("\t\t<note><text>{}</text><x>{x:.1}</x><y>{y:.1}</y></note>\n", xml(note));
    }
    Ok(text + "\t</automaton>\n</structure>\n")
}

/// Single characters, and `[x-y]` for the long runs that JFLAP's 16-bit characters can span.
fn labels(symbols: &Alphabet) -> Result<Vec<String>> {
    const MAX_LISTED: usize = 4096;
    /// JFLAP 8 has no ranges, so one is used only for a run that is longer than all of ASCII.
    const MAX_RUN: usize = 128;
    let mut labels = Vec::new();
    for &(first, last) in symbols.codes().ranges() {
        let run: Vec<char> = (first..=last).filter_map(char::from_u32).take(1 << 16).collect();
        if !run.iter().copied().all(is_xml) || last > 0xFFFF && labels.len() + run.len() > MAX_LISTED {
            let class = rijk_parse::class_label(symbols.codes());
            return Err(Error::unsupported(format!(
                "JFLAP cannot read all characters of {class}; give a smaller alphabet"
            )));
        }
        match run[..] {
            [first, .., end] if last <= 0xFFFF && run.len() > MAX_RUN => {
                labels.push(format!("[{first}-{end}]"))
            }
            // JFLAP 7.0 takes any `[` for the start of a range.
            _ => labels.extend(run.iter().map(|&c| if c == '[' { "[[-[]".to_owned() } else { c.into() })),
        }
    }
    Ok(labels)
}
