//! Repeats, and their quartiles.

use std::time::{Duration, Instant};

use rijk::Result;

use super::row::Time;

/// A repeat of a quick method is the mean of so many runs that it takes this long. The clock is too coarse for less.
const SHORTEST_REPEAT: Duration = Duration::from_micros(200);

/// Unless the user says, a method is repeated for about this long, but within these counts.
const USUAL_TIME: Duration = Duration::from_millis(150);
const USUAL_REPEATS: [usize; 2] = [3, 31];

/// The repeats of one method.
pub(super) struct Clock {
    runs_each: u32,
    wanted: usize,
    micros: Vec<f64>,
}

impl Clock {
    /// Warms up with `run`, whose first call has taken `first`.
    pub fn warmed_up(first: Duration, repeats: Option<usize>, run: &dyn Fn() -> Result<()>) -> Result<Clock> {
        let mut runs_each = 1;
        let mut elapsed = first;
        if first < USUAL_TIME {
            elapsed = time(1, run)?;
        }
        while elapsed < SHORTEST_REPEAT {
            runs_each *= 2;
            elapsed = time(runs_each, run)?;
        }
        let affordable =
            (USUAL_TIME.div_duration_f64(elapsed) as usize).clamp(USUAL_REPEATS[0], USUAL_REPEATS[1]);
        Ok(Clock { runs_each, wanted: repeats.unwrap_or(affordable), micros: Vec::new() })
    }

    pub fn is_done(&self) -> bool {
        self.micros.len() >= self.wanted
    }

    pub fn repeat(&mut self, run: &dyn Fn() -> Result<()>) -> Result<()> {
        self.micros.push(time(self.runs_each, run)?.as_secs_f64() * 1e6 / f64::from(self.runs_each));
        Ok(())
    }

    /// There must have been a repeat.
    pub fn quartiles(mut self) -> Time {
        self.micros.sort_by(f64::total_cmp);
        let at = |share: f64| {
            let place = share * (self.micros.len() - 1) as f64;
            let [below, above] = [place.floor(), place.ceil()].map(|index| self.micros[index as usize]);
            below + (above - below) * place.fract()
        };
        Time { low: at(0.25), median: at(0.5), high: at(0.75), repeats: self.micros.len() }
    }
}

fn time(runs: u32, run: &dyn Fn() -> Result<()>) -> Result<Duration> {
    let start = Instant::now();
    (0..runs).try_for_each(|_| run())?;
    Ok(start.elapsed())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_lie_between_their_neighbours() {
        let time = Clock { runs_each: 1, wanted: 4, micros: vec![40.0, 10.0, 20.0, 30.0] }.quartiles();
        assert_eq!([time.low, time.median, time.high], [17.5, 25.0, 32.5]);
    }
}
