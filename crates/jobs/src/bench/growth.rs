//! How time and size grow over a sweep.
//!
//! A power of n is a straight line when both axes are logarithmic, and an exponential when only the second is. The
//! line that fits better wins. Small inputs show only constant costs, so the fit takes the larger half.

use super::row::Row;

/// Fewer points cannot tell the two lines apart.
const LEAST_POINTS: usize = 3;

/// Noise bends a line too. So an exponential needs this base, and an error that is this many times less than the
/// power's, unless that power would be higher than any stage's.
const LEAST_BASE: f64 = 1.25;
const LEAST_GAIN: f64 = 4.0;
const HIGHEST_DEGREE: f64 = 4.5;

/// Gives each row of a sweep the growth of its series, if that has enough results.
pub fn add_growth(rows: &mut [Row]) {
    for index in 0..rows.len() {
        let series = rows.iter().filter(|other| other.is_in_series_of(&rows[index]));
        if rows[index].n.is_none() {
            continue;
        } else if let Some(known) = series.clone().next().and_then(|first| first.growth.clone()) {
            rows[index].growth = Some(known);
            continue;
        }
        let point = |row: &Row| Some((f64::from(row.n.filter(|&n| n > 0)?), row.measured()?));
        let points: Vec<_> = series.filter_map(point).collect();
        let larger = &points[(points.len() / 2).min(points.len().saturating_sub(LEAST_POINTS))..];
        let times: Vec<[f64; 2]> = larger.iter().map(|(n, (time, _))| [*n, time.median]).collect();
        let sizes: Vec<[f64; 2]> =
            larger.iter().map(|(n, (_, size))| [*n, size.states.max(1) as f64]).collect();
        rows[index].growth = (larger.len() >= LEAST_POINTS).then(|| [law(&times), law(&sizes)]);
    }
}

fn law(points: &[[f64; 2]]) -> String {
    let (degree, power_error) = line(points.iter().map(|[n, value]| [n.ln(), value.ln()]).collect());
    let (rate, exponential_error) = line(points.iter().map(|[n, value]| [*n, value.ln()]).collect());
    if rate.exp() >= LEAST_BASE && (LEAST_GAIN * exponential_error < power_error || degree > HIGHEST_DEGREE) {
        format!("{:.1}^n", rate.exp())
    } else {
        format!("n^{:.1}", degree.max(0.0))
    }
}

/// The slope of the line of least squares, and its sum of squared errors.
fn line(points: Vec<[f64; 2]>) -> (f64, f64) {
    let mean = |axis: usize| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64;
    let centre = [mean(0), mean(1)];
    let moment = |a: usize, b: usize| {
        points.iter().map(|point| (point[a] - centre[a]) * (point[b] - centre[b])).sum::<f64>()
    };
    let slope = moment(0, 1) / moment(0, 0);
    (slope, moment(1, 1) - slope * moment(0, 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_and_exponentials_are_told_apart() {
        let of = |range: std::ops::Range<u32>, value: fn(f64) -> f64| {
            law(&range.map(f64::from).map(|n| [n, value(n)]).collect::<Vec<_>>())
        };
        assert_eq!(of(10..20, |n| 2f64.powf(n + 1.0)), "2.0^n");
        assert_eq!(of(2..5, |n| 2f64.powf(n)), "2.0^n");
        assert_eq!(of(2..5, |n| 3.0 * n * n), "n^2.0");
        assert_eq!(of(100..110, |n| 2.0 * n + 4.0), "n^1.0");
        assert_eq!(of(5..9, |_| 7.0), "n^0.0");
    }
}
