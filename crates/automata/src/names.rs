//! The names of states and symbols.

use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

/// Orders by the text before a trailing number, then by that number.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn key(name: &str) -> (&str, usize, &str) {
        (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
    }
    key(a).cmp(&key(b))
}

/// Makes names unique: the second `q` becomes `q'`, the third `q'2`, and so on.
pub fn unique_names(mut names: Vec<String>) -> Arc<[String]> {
    let mut seen = FxHashSet::with_capacity_and_hasher(names.len(), Default::default());
    let repeated: Vec<usize> = (0..names.len()).filter(|&i| !seen.insert(names[i].as_str())).collect();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    let rename = |&i: &usize| loop {
        let count = counts.entry(&names[i]).and_modify(|count| *count += 1).or_insert(1);
        let name = if *count == 1 { format!("{}'", names[i]) } else { format!("{}'{count}", names[i]) };
        if !seen.contains(name.as_str()) {
            break (i, name);
        }
    };
    let renamed: Vec<(usize, String)> = repeated.iter().map(rename).collect();
    renamed.into_iter().for_each(|(i, name)| names[i] = name);
    names.into()
}
