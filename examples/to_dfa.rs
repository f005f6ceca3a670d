//! Converts a pattern to its minimal DFA and prints the table: `cargo run --example to_dfa -- 'a*b'`.

use rijk::Limits;
use rijk::formats::{Format, Writer};

fn main() -> rijk::Result<()> {
    let pattern = std::env::args().nth(1).unwrap_or("(a|b)*abb".to_owned());
    let dfa = rijk::minimal_dfa(&pattern)?;
    println!("{pattern} needs {} states:", dfa.state_count());
    print!("{}", Writer::new(Format::Table).write(&dfa, &Limits::default())?);
    Ok(())
}
