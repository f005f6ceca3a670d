//! Calls each stage by itself and prints its time: `cargo run --release --example time_stages`.

use rijk::stage::{self, LambdaForm};
use rijk::{Event, Limits};

fn main() -> rijk::Result<()> {
    let pattern = std::env::args().nth(1).unwrap_or("(a|b)*a(a|b){4}".to_owned());
    let limits = Limits::default().observe(|event| {
        if let Event::Finished { stage, elapsed, size, unit, .. } = event {
            println!("{stage:<10} {elapsed:>12.1?} {size:>8} {unit}");
        }
    });
    let regex = stage::parse(&pattern, &limits)?;
    let with_lambda = stage::thompson(&regex, &limits)?;
    let nfa = stage::remove_lambda(&with_lambda, LambdaForm::ClosureBefore, &limits)?;
    let dfa = stage::minimize(&stage::determinize(&nfa, &limits)?, &limits)?;
    stage::eliminate(&dfa, &[], &limits)?;
    stage::kleene(&dfa, &limits)?;
    Ok(())
}
