//! Which new pattern an old one has become.

use std::collections::{HashMap, HashSet};

use crate::found::Found;

/// A pair needs this score. The likeness of two texts is from 0 to 1, and a name and a place add to it.
const LEAST_SCORE: f64 = 0.6;
const SAME_NAME: f64 = 0.3;
const SAME_PLACE: f64 = 0.3;
/// Where just one pattern has gone and one has come, under a name or between two neighbours, that is the pair.
const ONLY_ONE: f64 = 0.3;

/// What a pair from two files needs.
const LEAST_SCORE_ACROSS: f64 = 0.8;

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
    /// Whether the other side has another pattern or another call under its label.
    is_replaced: bool,
}

/// Pairs the patterns of files, each given as its old and its new ones. `None` is a file that is not there.
///
/// A pattern that is on both sides, in whatever file, has only moved, unless another has taken its name. The others are
/// paired within their file. Those of files that have gone are paired with those of files that have come, which follows
/// a file that was renamed. What is left is paired across files, if it has the same name and is much alike.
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
    let mut rest = [Vec::new(), Vec::new()];
    for (index, [old, new]) in groups.into_iter().enumerate() {
        let pairs = best_pairs(&old, &new, index > 0, LEAST_SCORE);
        rest[0].extend(old.into_iter().filter(|one| pairs.iter().all(|pair| pair.0 != one.place)));
        rest[1].extend(new.into_iter().filter(|one| pairs.iter().all(|pair| pair.1 != one.place)));
        pairing.edits.extend(pairs);
    }
    let counts = rest.each_ref().map(Vec::len);
    let names = rest
        .each_ref()
        .map(|side| side.iter().filter_map(|one| one.found.name.as_ref()).collect::<HashSet<_>>());
    let is_shared = |one: &Loose| {
        one.found.name.as_ref().is_some_and(|name| names.iter().all(|side| side.contains(name)))
    };
    rest.iter_mut().for_each(|side| side.retain(is_shared));
    let across = best_pairs(&rest[0], &rest[1], false, LEAST_SCORE_ACROSS);
    [pairing.removed, pairing.added] = counts.map(|count| count - across.len());
    pairing.edits.extend(across);
    pairing.edits.sort_unstable_by_key(|&(_, new)| new);
    pairing
}

/// Of equal patterns, those under the same label are taken to be unchanged first.
fn changed(file: usize, sides: [&[Found]; 2]) -> [Vec<Loose<'_>>; 2] {
    let mut is_kept = sides.map(|side| vec![false; side.len()]);
    let mut labels = [HashSet::new(), HashSet::new()];
    for by_label in [true, false] {
        let free = |side: usize, is_kept: &[bool]| -> Vec<usize> {
            let is_replaced =
                |found: &Found| found.label().is_some_and(|label| labels[1 - side].contains(&label));
            (0..is_kept.len()).filter(|&index| !is_kept[index] && !is_replaced(&sides[side][index])).collect()
        };
        let key = |side: usize, index: usize| {
            (sides[side][index].content(), sides[side][index].label().filter(|_| by_label))
        };
        let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
        free(0, &is_kept[0])
            .into_iter()
            .for_each(|index| waiting.entry(key(0, index)).or_default().push(index));
        for index in free(1, &is_kept[1]) {
            let Some(equals) = waiting.get_mut(&key(1, index)) else { continue };
            let has_same_call = |&old: &usize| !has_new_call(&sides[0][old], &sides[1][index]);
            if let Some(position) = equals.iter().position(has_same_call) {
                is_kept[0][equals.remove(position)] = true;
                is_kept[1][index] = true;
            }
        }
        if by_label {
            let loose =
                |side: usize| sides[side].iter().zip(&is_kept[side]).filter(|(_, is_kept)| !**is_kept);
            labels = [0, 1].map(|side| loose(side).filter_map(|(found, _)| found.label()).collect());
        }
    }
    [0, 1].map(|side| {
        let mut after = None;
        let mut loose = Vec::new();
        for (index, found) in sides[side].iter().enumerate() {
            if is_kept[side][index] {
                after = Some(found.text());
                continue;
            }
            let mut others = sides[1 - side].iter().zip(&is_kept[1 - side]);
            let is_replaced = found.label().is_some_and(|label| labels[1 - side].contains(&label))
                || others.any(|(other, is_kept)| !is_kept && has_new_call(found, other));
            loose.push(Loose { place: (file, index), found, after, is_replaced });
        }
        loose
    })
}

/// Whether these are one pattern at one place, under two calls.
fn has_new_call(old: &Found, new: &Found) -> bool {
    old.content() == new.content() && old.label() == new.label() && old.change_of_call(new).is_some()
}

fn drop_moved(files: &mut [[Vec<Loose>; 2]]) {
    let mut counts: HashMap<_, [usize; 2]> = HashMap::new();
    for (side, loose) in files.iter().flat_map(|sides| sides.iter().enumerate()) {
        loose
            .iter()
            .filter(|one| !one.is_replaced)
            .for_each(|one| counts.entry(one.found.content()).or_default()[side] += 1);
    }
    counts.values_mut().for_each(|count| *count = [count[0].min(count[1]); 2]);
    for (side, loose) in files.iter_mut().flat_map(|sides| sides.iter_mut().enumerate()) {
        loose.retain(|one| {
            let moved = &mut counts.entry(one.found.content()).or_default()[side];
            one.is_replaced || std::mem::replace(moved, moved.saturating_sub(1)) == 0
        });
    }
}

/// Greedily, the best score first. Takes time quadratic in the patterns.
fn best_pairs(old: &[Loose], new: &[Loose], is_one_file: bool, least_score: f64) -> Vec<(Place, Place)> {
    let is_alone = |test: &dyn Fn(&Loose) -> bool| {
        [old, new].iter().all(|side| side.iter().filter(|one| test(one)).count() == 1)
    };
    let mut scores = Vec::new();
    for a in old {
        let is_only_of_name = is_one_file && is_alone(&|one| one.found.label() == a.found.label());
        let is_only_at_place = is_alone(&|one| one.after == a.after);
        // An equal pattern is here only because its call or its label says that it is another.
        for b in new
            .iter()
            .filter(|b| a.found.label() == b.found.label() || a.found.content() != b.found.content())
        {
            let has_name = a.found.name.is_some() && a.found.name == b.found.name
                || a.found.label().is_some() && a.found.label() == b.found.label();
            let has_place = is_one_file && a.after == b.after;
            // Two that are called otherwise have to be alike.
            let has_other_name = a.found.name != b.found.name;
            let is_only = has_name && is_only_of_name || has_place && is_only_at_place && !has_other_name;
            let bonuses = [(has_name, SAME_NAME), (has_place, SAME_PLACE), (is_only, ONLY_ONE)];
            let score = bonuses.iter().filter(|bonus| bonus.0).map(|bonus| bonus.1).sum::<f64>()
                + likeness(a.found.text(), b.found.text());
            scores.extend((score >= least_score).then_some((score, a.place, b.place)));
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
