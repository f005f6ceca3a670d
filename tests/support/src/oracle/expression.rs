use std::collections::BTreeSet;

use proptest::prelude::*;

#[derive(Clone, Debug)]
pub enum Expression {
    /// Any of these characters.
    Class(&'static str),
    Lambda,
    Concat(Vec<Expression>),
    Union(Vec<Expression>),
    Repeat(Box<Expression>, u32, Option<u32>),
    Look {
        body: Box<Expression>,
        behind: bool,
        negated: bool,
    },
}

use Expression::{Class, Concat, Lambda, Look, Repeat, Union};

impl Expression {
    /// Expressions over a, b and c.
    pub fn arbitrary(with_lookaround: bool) -> impl Strategy<Value = Expression> {
        let classes = vec!["a", "a", "a", "a", "b", "b", "b", "b", "c", "ab", "ab", "bc", "abc", ""];
        let leaf = prop_oneof![12 => prop::sample::select(classes).prop_map(Class), 1 => Just(Lambda)];
        leaf.prop_recursive(4, 20, 3, move |inner| {
            let counts = prop::sample::select(vec![
                (0, None),
                (0, None),
                (0, None),
                (1, None),
                (1, None),
                (0, Some(1)),
                (0, Some(1)),
                (2, None),
                (0, Some(0)),
                (2, Some(2)),
                (0, Some(2)),
                (1, Some(2)),
                (2, Some(3)),
                (3, Some(4)),
            ]);
            let look = |(body, behind, negated)| Look { body: Box::new(body), behind, negated };
            prop_oneof![
                4 => prop::collection::vec(inner.clone(), 2..5).prop_map(Concat),
                3 => prop::collection::vec(inner.clone(), 2..4).prop_map(Union),
                4 => (inner.clone(), counts).prop_map(|(body, (min, max))| Repeat(Box::new(body), min, max)),
                4 * u32::from(with_lookaround) => (inner, any::<bool>(), any::<bool>()).prop_map(look),
            ]
        })
    }

    /// The text in Rust's syntax.
    pub fn text(&self) -> String {
        let joined = |parts: &[Expression], separator| {
            parts.iter().map(Expression::text).collect::<Vec<_>>().join(separator)
        };
        match self {
            Class("") => r"[^\s\S]".to_owned(),
            Class(chars) => format!("[{chars}]"),
            Lambda => "()".to_owned(),
            Concat(parts) => format!("({})", joined(parts, "")),
            Union(parts) => format!("({})", joined(parts, "|")),
            Repeat(body, min, max) => {
                format!("({}{{{min},{}}})", body.text(), max.map_or(String::new(), |max| max.to_string()))
            }
            Look { body, behind, negated } => {
                format!(
                    "(?{}{}{})",
                    if *behind { "<" } else { "" },
                    if *negated { '!' } else { '=' },
                    body.text()
                )
            }
        }
    }

    pub fn matches(&self, word: &str) -> bool {
        self.ends(word, 0).contains(&word.len())
    }

    pub fn is_found_in(&self, word: &str) -> bool {
        (0..=word.len()).any(|start| !self.ends(word, start).is_empty())
    }

    /// The atoms outside lookarounds, with counts written out.
    pub fn positions(&self) -> u32 {
        match self {
            Class(_) => 1,
            Lambda | Look { .. } => 0,
            Concat(parts) | Union(parts) => parts.iter().map(Expression::positions).sum(),
            Repeat(body, min, max) => body.positions() * max.unwrap_or(*min).max(1),
        }
    }

    /// The number of ways to match a word. Beyond its least count, a loop stops after an empty round.
    pub fn parses(&self, word: &str) -> f64 {
        let mut starts = vec![0.0; word.len() + 1];
        starts[0] = 1.0;
        self.ways(word, &starts)[word.len()]
    }

    /// The ways to end at each place, given the ways to start at each.
    fn ways(&self, word: &str, starts: &[f64]) -> Vec<f64> {
        let sum = |a: Vec<f64>, b: Vec<f64>| a.iter().zip(b).map(|(a, b)| a + b).collect::<Vec<f64>>();
        let mut ends = vec![0.0; starts.len()];
        match self {
            Concat(parts) => parts.iter().fold(starts.to_vec(), |starts, part| part.ways(word, &starts)),
            Union(parts) => parts.iter().map(|part| part.ways(word, starts)).fold(ends, sum),
            Repeat(body, min, max) => {
                let mut current = (0..*min).fold(starts.to_vec(), |starts, _| body.ways(word, &starts));
                if let Some(max) = max {
                    return (*min..*max).fold(current.clone(), |all, _| {
                        current = body.ways(word, &current);
                        sum(all, current.clone())
                    });
                }
                for at in 0..starts.len() {
                    let mut here = vec![0.0; starts.len()];
                    here[at] = current[at];
                    let round = if here[at] > 0.0 { body.ways(word, &here) } else { continue };
                    ends[at] = current[at] + round[at];
                    current = sum(current, round);
                }
                ends
            }
            _ => {
                for (at, &count) in starts.iter().enumerate().filter(|(_, count)| **count > 0.0) {
                    self.ends(word, at).into_iter().for_each(|end| ends[end] += count);
                }
                ends
            }
        }
    }

    /// Where a match that starts at `start` can end.
    fn ends(&self, word: &str, start: usize) -> BTreeSet<usize> {
        let after = |part: &Expression, starts: &BTreeSet<usize>| {
            starts.iter().flat_map(|&at| part.ends(word, at)).collect()
        };
        let here = BTreeSet::from([start]);
        match self {
            Class(chars) => {
                word[start..].chars().take(1).filter(|&c| chars.contains(c)).map(|_| start + 1).collect()
            }
            Lambda => here,
            Concat(parts) => parts.iter().fold(here, |starts, part| after(part, &starts)),
            Union(parts) => parts.iter().flat_map(|part| part.ends(word, start)).collect(),
            Repeat(body, min, max) => {
                let mut ends = (0..*min).fold(here, |starts, _| after(body, &starts));
                for _ in *min..max.unwrap_or(min + word.len() as u32) {
                    let more = after(body, &ends);
                    if more.is_subset(&ends) {
                        break;
                    }
                    ends.extend(more);
                }
                ends
            }
            Look { body, behind, negated } => {
                let found = if *behind {
                    (0..=start).any(|at| body.ends(word, at).contains(&start))
                } else {
                    !body.ends(word, start).is_empty()
                };
                if found == *negated { BTreeSet::new() } else { here }
            }
        }
    }
}
