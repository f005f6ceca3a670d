//! Short ways to say what most tests say.

use proptest::test_runner::{Config, RngSeed};
use rijk::formats::{Format, Reader, Writer};
use rijk::{LambdaNfa, Limits, NfaBuilder, Pattern, Result, StateId, Syntax, stage};

/// A fixed seed, so that a run repeats. `RIJK_SEED` picks another, to look for more faults.
pub fn cases(cases: u32) -> Config {
    let seed = std::env::var("RIJK_SEED").map_or(1956, |seed| seed.parse().expect("RIJK_SEED is a number"));
    Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}

pub fn limits() -> Limits {
    Limits::default()
}

pub fn textbook(text: &str) -> Pattern<'_> {
    Pattern::new(text).syntax(Syntax::Textbook)
}

pub fn compile<'a>(pattern: impl Into<Pattern<'a>>) -> LambdaNfa {
    stage::compile(&stage::parse(pattern, &limits()).unwrap(), &limits()).unwrap()
}

#[track_caller]
pub fn assert_equivalent<'a, 'b>(a: impl Into<rijk::Input<'a>>, b: impl Into<rijk::Input<'b>>) {
    assert_eq!(rijk::equivalent(a, b).unwrap().witness(), None);
}

pub fn read(name: &str, content: impl AsRef<[u8]>) -> Result<LambdaNfa> {
    let mut reader = Reader::new();
    reader.add_bytes(name, content.as_ref(), &limits())?;
    Ok(reader.finish(&limits())?.remove(0))
}

pub fn write(nfa: &LambdaNfa, format: Format) -> String {
    Writer::new(format).write(nfa, &limits()).unwrap()
}

/// An automaton from its states, marked `>` and `*`, and edges such as `p-a-q`; `p--q` is a λ-move.
pub fn automaton(states: &str, edges: &str) -> LambdaNfa {
    let (mut builder, mut names) = (NfaBuilder::new(), Vec::new());
    for marked in states.split(' ') {
        names.push(marked.trim_start_matches(['>', '*']));
        let state = builder.add_state(names[names.len() - 1]);
        if marked.contains('>') {
            builder.set_start(state);
        }
        if marked.contains('*') {
            builder.set_final(state);
        }
    }
    let id = |name| StateId::new(names.iter().position(|known| *known == name).unwrap());
    for edge in edges.split_whitespace() {
        let [from, symbols, to] = edge.split('-').collect::<Vec<_>>()[..] else { panic!("{edge}") };
        if symbols.is_empty() {
            builder.add_lambda(id(from), id(to));
        }
        symbols.chars().for_each(|c| builder.add_move(id(from), c, id(to)));
    }
    builder.build(&limits()).unwrap()
}

pub fn names(nfa: &LambdaNfa, states: &[StateId]) -> String {
    states.iter().map(|&state| nfa.state_name(state)).collect::<Vec<_>>().join(",")
}

/// What a reader makes of a file, and all its warnings.
pub fn read_with(mut reader: Reader, name: &str, content: &str) -> (LambdaNfa, String) {
    reader
        .add_bytes(name, content.as_bytes(), &limits())
        .unwrap_or_else(|error| panic!("{error}\n{content}"));
    let warnings = reader.warnings().join("\n");
    (reader.finish(&limits()).unwrap().remove(0), warnings)
}

/// The file has this language whatever its name, encoding and line ends, and its warnings have `doubt`.
#[track_caller]
pub fn assert_read(content: &str, language: &str, doubt: Option<&str>) {
    let (nfa, warnings) = read_with(Reader::new(), "file.txt", content);
    assert_eq!(rijk::equivalent(&nfa, language).unwrap().witness(), None, "{content}");
    assert!(doubt.map_or(warnings.is_empty(), |doubt| warnings.contains(doubt)), "{warnings}\n{content}");
    let resaved = format!("\u{FEFF}{}", content.replace('\n', "\r\n"));
    let bytes: Vec<u8> = resaved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(write(&read("file", bytes).unwrap(), Format::Json), write(&nfa, Format::Json), "{content}");
}

/// The file is read with a warning that names `--as-meant`, and with that option has this language.
#[track_caller]
pub fn assert_meant(content: &str, language: &str) {
    let (_, warnings) = read_with(Reader::new(), "file.txt", content);
    assert!(warnings.contains("--as-meant"), "{warnings}\n{content}");
    let (nfa, _) = read_with(Reader::new().as_meant(true), "file.txt", content);
    assert_eq!(rijk::equivalent(&nfa, language).unwrap().witness(), None, "{content}");
}

/// The file is refused, at this line and for this cause.
#[track_caller]
pub fn assert_refused(content: &str, line: usize, cause: &str) {
    let message = read("file.txt", content).expect_err(content).to_string();
    assert!(message.starts_with(&format!("file.txt, line {line}: ")) && message.contains(cause), "{message}");
}
