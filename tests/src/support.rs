//! Short ways to read and write a file.

use rijk::formats::{Format, Reader, Writer};
use rijk::{LambdaNfa, Result};
use rijk_testing::limits;

pub fn read(name: &str, content: impl AsRef<[u8]>) -> Result<LambdaNfa> {
    let mut reader = Reader::new();
    reader.add_bytes(name, content.as_ref(), &limits())?;
    Ok(reader.finish(&limits())?.remove(0))
}

pub fn write(nfa: &LambdaNfa, format: Format) -> String {
    Writer::new(format).write(nfa, &limits()).unwrap()
}
