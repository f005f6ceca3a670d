//! Which new pattern an old one has become.

use std::collections::HashMap;

use crate::found::Found;

/// A pair needs this score. The likeness of two texts is from 0 to 1, and a name and a place add to it.
const LEAST_SCORE: f64 = 0.6;
const SAME_NAME: f64 = 0.3;
const SAME_PLACE: f64 = 0.3;
/// Where just one pattern has gone and one has come, under a name or between two neighbours, that is the pair.
const ONLY_ONE: f64 = 0.3;

/// Likeness takes quadratic time, so longer texts are told by so many characters from their first difference.
const MAX_COMPARED: usize = 400;

/// A pattern, by the index of its file and its index there.
type Place = (usize, usize);

/// What has become of the patterns of some files.
#[derive(Clone, Debug, Default)]
pub struct Pairing {
    /// Each old pattern that was edited with its new form, in the order of the new ones.
    pub edits: Vec<(Place, Place)>,
    /// How many old patterns have no new form.
    pub removed: usize,
    /// How many new patterns have no old form.
    pub added: usize,
}

/// A pattern that is not on the other side, and the last unchanged one before it in its file.
struct Loose<'a> {
    place: Place,
    found: &'a Found,
    after: Option<&'a str>,
}

/// Pairs the patterns of files, each given as its old and its new ones. `None` is a file that is not there.
///
/// A pattern that is on both sides, in whatever file, has only moved. The others are paired within their file. Those of
/// files that have gone are paired with those of files that have come, which follows a file that was renamed.
pub fn pair(files: &[[Option<&[Found]>; 2]]) -> Pairing {
    let mut loose: Vec<[Vec<Loose>; 2]> = files
        .iter()
        .enumerate()
        .map(|(index, sides)| changed(index, sides.map(Option::unwrap_or_default)))
        .collect();
    drop_moved(&mut loose);
    let mut groups = vec![[Vec::new(), Vec::new()]];
    for (sides, [old, new]) in files.iter().zip(loose) {
        if sides.iter().all(Option::is_some) {
            groups.push([old, new]);
        } else {
            groups[0][0].extend(old);
            groups[0][1].extend(new);
        }
    }
    let mut pairing = Pairing::default();
    for (index, [old, new]) in groups.iter().enumerate() {
        let pairs = best_pairs(old, new, index > 0);
        pairing.removed += old.len() - pairs.len();
        pairing.added += new.len() - pairs.len();
        pairing.edits.extend(pairs);
    }
    pairing.edits.sort_unstable_by_key(|&(_, new)| new);
    pairing
}

/// Of equal patterns, those under the same name are taken to be unchanged first.
fn changed(file: usize, sides: [&[Found]; 2]) -> [Vec<Loose<'_>>; 2] {
    let mut is_kept = sides.map(|side| vec![false; side.len()]);
    for by_name in [true, false] {
        let key = |side: usize, index: usize| {
            (sides[side][index].key(), sides[side][index].name.as_deref().filter(|_| by_name))
        };
        let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
        (0..sides[0].len())
            .rev()
            .filter(|&index| !is_kept[0][index])
            .for_each(|index| waiting.entry(key(0, index)).or_default().push(index));
        for index in 0..sides[1].len() {
            if !is_kept[1][index]
                && let Some(old) = waiting.get_mut(&key(1, index)).and_then(Vec::pop)
            {
                is_kept[0][old] = true;
                is_kept[1][index] = true;
            }
        }
    }
    [0, 1].map(|side| {
        let mut after = None;
        let mut loose = Vec::new();
        for (index, found) in sides[side].iter().enumerate() {
            match is_kept[side][index] {
                true => after = Some(found.text()),
                false => loose.push(Loose { place: (file, index), found, after }),
            }
        }
        loose
    })
}

fn drop_moved(files: &mut [[Vec<Loose>; 2]]) {
    let mut counts: HashMap<_, [usize; 2]> = HashMap::new();
    for (side, loose) in files.iter().flat_map(|sides| sides.iter().enumerate()) {
        loose.iter().for_each(|one| counts.entry(one.found.key()).or_default()[side] += 1);
    }
    counts.values_mut().for_each(|count| *count = [count[0].min(count[1]); 2]);
    for (side, loose) in files.iter_mut().flat_map(|sides| sides.iter_mut().enumerate()) {
        loose.retain(|one| {
            let moved = &mut counts.entry(one.found.key()).or_default()[side];
            std::mem::replace(moved, moved.saturating_sub(1)) == 0
        });
    }
}

/// Greedily, the best score first. Takes time quadratic in the patterns.
fn best_pairs(old: &[Loose], new: &[Loose], is_one_file: bool) -> Vec<(Place, Place)> {
    let is_alone = |test: &dyn Fn(&Loose) -> bool| {
        [old, new].iter().all(|side| side.iter().filter(|one| test(one)).count() == 1)
    };
    let mut scores = Vec::new();
    for a in old {
        let is_only_of_name = is_one_file && is_alone(&|one| one.found.name == a.found.name);
        let is_only_at_place = is_alone(&|one| one.after == a.after);
        for b in new {
            let has_name = a.found.name.is_some() && a.found.name == b.found.name;
            let has_place = is_one_file && a.after == b.after;
            // Two that are called otherwise have to be alike.
            let has_other_name = a.found.name != b.found.name;
            let is_only = has_name && is_only_of_name || has_place && is_only_at_place && !has_other_name;
            let bonuses = [(has_name, SAME_NAME), (has_place, SAME_PLACE), (is_only, ONLY_ONE)];
            let score = bonuses.iter().filter(|bonus| bonus.0).map(|bonus| bonus.1).sum::<f64>()
                + likeness(a.found.text(), b.found.text());
            scores.extend((score >= LEAST_SCORE).then_some((score, a.place, b.place)));
        }
    }
    scores.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut pairs: Vec<(Place, Place)> = Vec::new();
    for (_, a, b) in scores {
        if pairs.iter().all(|&(old, new)| old != a && new != b) {
            pairs.push((a, b));
        }
    }
    pairs
}

fn likeness(a: &str, b: &str) -> f64 {
    let shared = a.chars().zip(b.chars()).take_while(|(a, b)| a == b).count();
    let [a, b] = [a, b].map(|text| text.chars().skip(shared).take(MAX_COMPARED).collect::<String>());
    let longer = shared + a.chars().count().max(b.chars().count());
    1.0 - strsim::levenshtein(&a, &b) as f64 / longer.max(1) as f64
}
