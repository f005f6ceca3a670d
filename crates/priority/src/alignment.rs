//! A bound on the shortest text on which two patterns differ, from their trees alone.
//!
//! Two trees are laid over each other, so that the ways that they have in common come in the same order in both. Every
//! other way is one pattern's *own*. Where no own way matches, both take the same way. So a text on which they differ is
//! no shorter than the shortest own way, and if the text of that way shows a difference, it is a shortest one.

use rijk_automata::Result;
use rijk_automata::layout::{Meter, SymbolSet};
use rustc_hash::FxHashMap;

use crate::tree::{Expr, ExprId, Repeat, Tree};

/// In halves of characters, as a UTF-16 unit can be just that. It saturates, and the greatest means that there is no way.
type Length = u64;

/// A longer way is not spelled out.
const MAX_LENGTH: Length = 1 << 18;

#[derive(Clone)]
enum Piece {
    /// So many times the shortest way through a subtree.
    Shortest(ExprId, u32),
    Symbol(SymbolSet),
}

/// A way through a tree, whatever its assertions say.
#[derive(Clone)]
struct Way {
    length: Length,
    pieces: Vec<Piece>,
}

/// For each of two trees, a shortest way of its own.
type Own = [Option<Way>; 2];

pub(crate) struct Aligner<'a> {
    tree: &'a Tree,
    /// By subtree, that of its shortest way.
    lengths: Vec<Length>,
    meter: &'a Meter<'a>,
}

impl<'a> Aligner<'a> {
    pub fn new(tree: &'a Tree, meter: &'a Meter<'a>) -> Aligner<'a> {
        let mut lengths: Vec<Length> = Vec::with_capacity(tree.ids().len());
        for id in tree.ids() {
            lengths.push(match tree[id] {
                Expr::Set(ref set) => length_of(set),
                Expr::Concat(ref parts) => {
                    parts.iter().fold(0, |sum, &part| lengths[part].saturating_add(sum))
                }
                Expr::Union(ref parts) => {
                    parts.iter().map(|&part| lengths[part]).min().unwrap_or(Length::MAX)
                }
                Expr::Conditional([_, yes, no]) => lengths[yes].min(lengths[no]),
                Expr::Repeat(Repeat { body, min, .. }) => lengths[body].saturating_mul(min.into()),
                Expr::Atomic(body) => lengths[body],
                _ => 0,
            });
        }
        Aligner { tree, lengths, meter }
    }

    /// The texts of the shortest own ways, if no text on which the trees differ can have fewer symbols.
    /// Unless they `can_agree`, every way is an own one.
    pub fn texts(
        &self,
        roots: [ExprId; 2],
        can_agree: bool,
        pick: &impl Fn(&SymbolSet) -> u32,
    ) -> Result<Vec<Vec<u32>>> {
        let own = if can_agree { self.own(roots)? } else { self.all_own(roots) };
        let least = own.iter().flatten().map(|way| way.length).min().unwrap_or(Length::MAX);
        let mut texts = Vec::new();
        for way in own.iter().flatten().filter(|way| way.length <= MAX_LENGTH) {
            let mut text = Vec::new();
            for piece in &way.pieces {
                match *piece {
                    Piece::Shortest(id, times) => self.spell(id, times, pick, &mut text),
                    Piece::Symbol(ref set) => text.push(pick(set)),
                }
            }
            if text.len() as Length == least.div_ceil(2) && !texts.contains(&text) {
                texts.push(text);
            }
        }
        Ok(texts)
    }

    fn spell(&self, id: ExprId, times: u32, pick: &impl Fn(&SymbolSet) -> u32, text: &mut Vec<u32>) {
        if times == 0 || self.lengths[id] == 0 {
            return;
        }
        let start = text.len();
        let mut shortest_of = |parts: &[ExprId]| {
            let shortest = parts.iter().find(|&&part| self.lengths[part] == self.lengths[id]);
            shortest.into_iter().for_each(|&part| self.spell(part, 1, pick, text));
        };
        match self.tree[id] {
            Expr::Union(ref parts) => shortest_of(parts),
            Expr::Conditional([_, yes, no]) => shortest_of(&[yes, no]),
            Expr::Atomic(body) => shortest_of(&[body]),
            Expr::Set(ref set) => text.push(pick(set)),
            Expr::Concat(ref parts) => parts.iter().for_each(|&part| self.spell(part, 1, pick, text)),
            Expr::Repeat(Repeat { body, min, .. }) => self.spell(body, min, pick, text),
            _ => {}
        }
        let once = start..text.len();
        (1..times).for_each(|_| text.extend_from_within(once.clone()));
    }

    fn shortest(&self, id: ExprId, times: u32) -> Way {
        Way {
            length: self.lengths[id].saturating_mul(times.into()),
            pieces: vec![Piece::Shortest(id, times)],
        }
    }

    fn all_own(&self, ids: [ExprId; 2]) -> Own {
        ids.map(|id| Some(self.shortest(id, 1)))
    }

    fn own(&self, ids: [ExprId; 2]) -> Result<Own> {
        self.meter.tick(4)?;
        Ok(match ids.map(|id| &self.tree[id]) {
            _ if ids[0] == ids[1] => [None, None],
            [Expr::Set(a), Expr::Set(b)] => [a.difference(b), b.difference(a)]
                .map(|set| Some(Way { length: length_of(&set), pieces: vec![Piece::Symbol(set)] })),
            [Expr::Concat(a), Expr::Concat(b)] if a.len() == b.len() => self.own_of_rows([a, b])?,
            [Expr::Union(a), Expr::Union(b)] => self.own_of_choices([a, b])?,
            [&Expr::Repeat(a), &Expr::Repeat(b)] if have_one_order(a, b) => self.own_of_repeats([a, b])?,
            _ => self.all_own(ids),
        })
    }

    fn own_of_rows(&self, rows: [&[ExprId]; 2]) -> Result<Own> {
        // By side, what the best factor adds to the shortest way, its index and its own way.
        let mut best: [Option<(Length, usize, Way)>; 2] = [None, None];
        for index in 0..rows[0].len() {
            let factors = rows.map(|row| row[index]);
            for (side, way) in self.own(factors)?.into_iter().enumerate() {
                let Some(way) = way else { continue };
                let extra = way.length - self.lengths[factors[side]];
                if best[side].as_ref().is_none_or(|(least, ..)| extra < *least) {
                    best[side] = Some((extra, index, way));
                }
            }
        }
        Ok([0, 1].map(|side| {
            let (_, index, way) = best[side].take()?;
            let shortest = |&factor: &ExprId| self.shortest(factor, 1);
            let [before, after] =
                [&rows[side][..index], &rows[side][index + 1..]].map(|row| row.iter().map(shortest));
            before.chain([way]).chain(after).reduce(Way::then)
        }))
    }

    /// Equal alternatives are paired greedily and in order. So are those between two pairs, if both sides have as many.
    fn own_of_choices(&self, [first, second]: [&[ExprId]; 2]) -> Result<Own> {
        let places: FxHashMap<ExprId, usize> = second.iter().copied().zip(0..).collect();
        let equals = first.iter().enumerate().filter_map(|(index, way)| Some([index, *places.get(way)?]));
        let mut best: Own = [None, None];
        let mut offer = |side: usize, way: Option<Way>| best[side] = shorter(best[side].take(), way);
        let mut starts = [0, 0];
        for ends in equals.chain([[first.len(), second.len()]]) {
            let Some(gap) = second.get(starts[1]..ends[1]) else { continue };
            let gaps = [&first[starts[0]..ends[0]], gap];
            starts = ends.map(|end| end + 1);
            if gaps[0].len() != gaps[1].len() {
                (0..2).for_each(|side| {
                    gaps[side].iter().for_each(|&id| offer(side, Some(self.shortest(id, 1))))
                });
                continue;
            }
            for (&a, &b) in gaps[0].iter().zip(gaps[1]) {
                self.own([a, b])?.into_iter().enumerate().for_each(|(side, way)| offer(side, way));
            }
        }
        Ok(best)
    }

    /// An own way has too few rounds for the other, or too many, or a round that is an own way.
    fn own_of_repeats(&self, repeats: [Repeat; 2]) -> Result<Own> {
        let mut rounds = self.own(repeats.map(|repeat| repeat.body))?;
        Ok([0, 1].map(|side| {
            let [Repeat { body, min, max, .. }, other] = [repeats[side], repeats[1 - side]];
            let too_few = (min < other.min).then_some(min);
            let too_many = other.max.filter(|&most| max.is_none_or(|max| max > most));
            let count = too_few.or(too_many.map(|most| most.saturating_add(1).max(min)));
            let round =
                rounds[side].take().map(|round| round.then(self.shortest(body, min.saturating_sub(1))));
            shorter(count.map(|count| self.shortest(body, count)), round)
        }))
    }
}

impl Way {
    fn then(mut self, next: Way) -> Way {
        self.pieces.extend(next.pieces);
        Way { length: self.length.saturating_add(next.length), ..self }
    }
}

fn shorter(a: Option<Way>, b: Option<Way>) -> Option<Way> {
    a.into_iter().chain(b).min_by_key(|way| way.length)
}

/// Whether two repeats put the ways that both have in the same order. An empty round makes that depend on the counts.
fn have_one_order(a: Repeat, b: Repeat) -> bool {
    a.is_lazy == b.is_lazy && a.empty_round.is_none() && b.empty_round.is_none()
}

fn length_of(set: &SymbolSet) -> Length {
    match () {
        () if set.is_empty() => Length::MAX,
        () if set.has_surrogates() => 1,
        () => 2,
    }
}
