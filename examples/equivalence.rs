//! Checks whether some edits changed what their patterns match: `cargo run --example equivalence`.

use rijk::decide::Side;

fn main() -> rijk::Result<()> {
    for (old, new) in [(r"\d+(,\d+)*", r"(\d+,)*\d+"), ("<.*>", "<.{0,10}>"), ("[0-9]+", r"\d+")] {
        let verdict = rijk::equivalent(old, new)?;
        match (verdict.witness(), verdict.side()) {
            (None, _) => println!("{old} and {new} match the same strings"),
            (Some(word), Some(Side::A)) => println!("{new} no longer matches {word}"),
            (Some(word), _) => println!("{new} now matches {word}"),
        }
    }
    Ok(())
}
