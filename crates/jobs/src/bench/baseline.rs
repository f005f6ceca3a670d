//! What has changed since an earlier run.

use rijk::Result;
use serde_json::Value;

use super::row::{Change, Outcome, Row, Time};
use crate::diagnostics::bad_input;

/// Two runs differ by more than the repeats of one do: memory is laid out anew, and the machine has other work.
/// So the middle halves of their times must be this far apart, besides their own widths.
const DRIFT: f64 = 1.25;

/// Marks each row by its like among `earlier`, which are objects with the [columns](Row::columns) of rows.
pub fn compare_with(rows: &mut [Row], earlier: &[Value]) -> Result<()> {
    const KEYS: [&str; 5] = ["input", "n", "stage", "method", "threads"];
    if let Some(index) =
        earlier.iter().position(|old| !old["input"].is_string() || !old["method"].is_string())
    {
        return Err(bad_input(format!("row {} of the baseline is none of a benchmark's", index + 1)));
    }
    for row in rows {
        let columns = row.columns();
        let key: Vec<_> = columns.iter().filter(|(name, _)| KEYS.contains(name)).collect();
        // A table may have turned a whole number into a fraction.
        let is_equal = |a: &Value, b: &Value| a == b || a.as_f64().is_some_and(|a| Some(a) == b.as_f64());
        let old = earlier.iter().find(|old| key.iter().all(|(name, value)| is_equal(&old[name], value)));
        row.baseline =
            Some(old.map_or((None, Change::New), |old| (old["micros"].as_f64(), change(row, old))));
    }
    Ok(())
}

fn change(row: &Row, old: &Value) -> Change {
    let quartiles = old["micros_low"].as_f64().zip(old["micros_high"].as_f64());
    match (&row.outcome, quartiles) {
        (Outcome::Timed { size, .. }, Some(_)) if old["states"].as_f64() != Some(size.states as f64) => {
            Change::Resized
        }
        (&Outcome::Timed { time: Time { low, high, .. }, .. }, Some((old_low, old_high))) => {
            let margin = DRIFT * (high / low).max(old_high / old_low);
            match () {
                () if low > margin * old_high => Change::Slower,
                () if old_low > margin * high => Change::Faster,
                () => Change::Same,
            }
        }
        (Outcome::Timed { .. }, None) => Change::Faster,
        (_, Some(_)) => Change::Slower,
        (_, None) => Change::Same,
    }
}
