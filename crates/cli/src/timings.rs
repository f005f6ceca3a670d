//! What `--timings` says of a stage.

use rijk::Event;
use serde_json::{Value, json};

/// As a line for standard error, and as an object for a reply.
pub fn timing(event: Event) -> Option<(String, Value)> {
    match event {
        Event::Finished { stage, elapsed, size, unit, way, .. } => {
            let micros = elapsed.as_nanos() as f64 / 1e3;
            let line = format!("{stage:<10} {:>10.3} ms {size:>10} {unit:<6}  {way}", micros / 1e3);
            let way = if way.is_empty() { stage } else { way };
            let object = json!({ "stage": stage, "way": way, "micros": micros, "size": size, "unit": unit });
            Some((line.trim_end().to_owned(), object))
        }
        Event::Skipped { stage, reason, .. } => {
            Some((format!("{stage:<10} skipped: {reason}"), json!({ "stage": stage, "skipped": reason })))
        }
        _ => None,
    }
}
