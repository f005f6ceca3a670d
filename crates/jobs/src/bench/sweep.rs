//! A family of patterns, with a number filled in.

use std::str::FromStr;

use rijk::{Error, Result};

use crate::diagnostics::bad_input;

/// More would take hours, and is likely a slip.
const MOST_VALUES: usize = 10_000;

/// A name and its values, as in `n=1..20` or `n=10,100,1000`. A range has both of its ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sweep {
    name: String,
    /// Rising.
    values: Vec<u32>,
}

impl FromStr for Sweep {
    type Err = Error;
    fn from_str(text: &str) -> Result<Sweep> {
        let malformed = || bad_input(format!("{text:?} is no sweep; write one as n=1..20 or n=10,100,1000"));
        let (name, list) = text.split_once('=').ok_or_else(malformed)?;
        let mut values = Vec::new();
        for item in list.split(',') {
            let (first, last) = item.split_once("..").unwrap_or((item, item));
            let [first, last] =
                [first, last.trim_start_matches('=')].map(|end| end.trim().parse::<u32>().ok());
            let (first, last) =
                first.zip(last).filter(|(first, last)| first <= last).ok_or_else(malformed)?;
            values.extend((first..=last).take(MOST_VALUES + 1));
            if values.len() > MOST_VALUES {
                return Err(bad_input(format!("a sweep has at most {MOST_VALUES} values")));
            }
        }
        values.sort_unstable();
        values.dedup();
        let name = name.trim().to_owned();
        if name.is_empty() || !name.chars().all(char::is_alphabetic) {
            Err(malformed())
        } else {
            Ok(Sweep { name, values })
        }
    }
}

impl Sweep {
    /// Each value with its pattern. The name stands in a count, whose braces stay: `a{n}`, `a{0,n}`. It may have
    /// braces of its own there, as in `a{0,{n}}`.
    pub fn fill(&self, pattern: &str) -> Result<Vec<(u32, String)>> {
        let mut bare = pattern.to_owned();
        for (before, after) in [("{", "}"), ("{", ","), (",", "}")] {
            bare = bare.replace(
                &format!("{before}{{{}}}{after}", self.name),
                &format!("{before}{}{after}", self.name),
            );
        }
        let is_count = |&at: &usize| {
            let [before, after] = [&bare[..at], &bare[at + self.name.len()..]];
            let opening =
                before.trim_end_matches(|c: char| c == ',' || c.is_ascii_digit() || self.name.contains(c));
            let closing =
                after.trim_start_matches(|c: char| c == ',' || c.is_ascii_digit() || self.name.contains(c));
            let is_quoted = opening
                .strip_suffix('{')
                .is_none_or(|rest| rest.ends_with('\\') || rest.ends_with(r"\p") || rest.ends_with(r"\P"));
            before.ends_with(['{', ','])
                && after.starts_with(['}', ','])
                && !is_quoted
                && closing.starts_with('}')
        };
        let places: Vec<usize> = bare.match_indices(&self.name).map(|(at, _)| at).filter(is_count).collect();
        if places.is_empty() {
            return Err(bad_input(format!("{pattern} has no {{{}}} to fill in", self.name)));
        }
        let filled = |&value: &u32| {
            let mut text = bare.clone();
            places
                .iter()
                .rev()
                .for_each(|&at| text.replace_range(at..at + self.name.len(), &value.to_string()));
            (value, text)
        };
        Ok(self.values.iter().map(filled).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_name_in_a_count_is_filled() {
        let sweep: Sweep = "n=7".parse().unwrap();
        let filled = |pattern| sweep.fill(pattern).map(|mut all| all.remove(0).1).ok();
        assert_eq!(
            filled(r"n,n,a{n}b{0,n}c{n,}d{{n}}e{1,{n}}f{n,n}\{n}").unwrap(),
            r"n,n,a{7}b{0,7}c{7,}d{7}e{1,7}f{7,7}\{n}"
        );
        assert_eq!(filled("a,n,b"), None);
    }

    #[test]
    fn a_sweep_is_ranges_and_numbers() {
        assert_eq!("k=9,1..3,2".parse::<Sweep>().unwrap().values, [1, 2, 3, 9]);
        for wrong in ["1..3", "n=3..1", "n=", "=1", "n=1..4000000000", "n=-1"] {
            assert!(wrong.parse::<Sweep>().is_err(), "{wrong}");
        }
    }
}
