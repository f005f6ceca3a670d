//! Short ways to say what the tests of files say.

use rijk::{LambdaNfa, Result};
use rijk_formats::{Format, Reader, Writer};
use rijk_testing::limits;

pub fn read(name: &str, content: impl AsRef<[u8]>) -> Result<LambdaNfa> {
    let mut reader = Reader::new();
    reader.add_bytes(name, content.as_ref(), &limits())?;
    Ok(reader.finish(&limits())?.remove(0))
}

pub fn write(nfa: &LambdaNfa, format: Format) -> String {
    Writer::new(format).write(nfa, &limits()).unwrap()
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

/// The file is read with a warning that names the option `as_meant`, and with that option has this language.
#[track_caller]
pub fn assert_meant(content: &str, language: &str) {
    let (_, warnings) = read_with(Reader::new(), "file.txt", content);
    assert!(warnings.contains("the option as_meant"), "{warnings}\n{content}");
    let (nfa, _) = read_with(Reader::new().as_meant(true), "file.txt", content);
    assert_eq!(rijk::equivalent(&nfa, language).unwrap().witness(), None, "{content}");
}

/// The file is refused, at this line and for this cause.
#[track_caller]
pub fn assert_refused(content: &str, line: usize, cause: &str) {
    let message = read("file.txt", content).expect_err(content).to_string();
    assert!(message.starts_with(&format!("file.txt, line {line}: ")) && message.contains(cause), "{message}");
}
