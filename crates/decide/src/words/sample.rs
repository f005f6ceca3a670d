use std::ops::RangeInclusive;

use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use rijk_automata::layout::{Draft, Graph, LabelId, SymbolCode, SymbolSet};
use rijk_automata::{Dfa, LambdaNfa, Limits, Result, Word};

use super::count::{Counter, Layer, bytes_of};

/// `count` independent draws, each uniform over the accepted words with one of `lengths`; none if
/// there is no such word. The same seed gives the same words. Takes O(longest · m) operations on
/// big numbers, and O(longest · k) for each word, for k classes of symbols.
pub fn sample(
    dfa: &Dfa,
    lengths: RangeInclusive<usize>,
    count: usize,
    seed: u64,
    limits: &Limits,
) -> Result<Vec<Word>> {
    let (counter, meter) = (Counter::new(dfa.graph_within(limits)?), limits.meter("sampling"));
    let (mut layers, mut bytes) = (vec![counter.first()], count.saturating_mul(48));
    while layers.len() <= *lengths.end() && !layers[layers.len() - 1].is_empty() {
        let next = counter.next(&layers[layers.len() - 1], &meter)?;
        bytes = bytes.saturating_add(256 + next.values().map(bytes_of).sum::<usize>());
        meter.memory(bytes)?;
        layers.push(next);
    }
    let weights: Vec<BigUint> =
        layers.iter().skip(*lengths.start()).map(|layer| counter.at_start(layer)).collect();
    let total: BigUint = weights.iter().sum();
    let (mut random, mut words) = (ChaCha8Rng::seed_from_u64(seed), Vec::new());
    while words.len() < count && total != BigUint::ZERO {
        let mut rank = below(&total, &mut random);
        let length = lengths.start() + pick(&mut rank, weights.iter().cloned());
        bytes = bytes.saturating_add(16 * length);
        meter.tick((1 + length) * bytes_of(&total))?;
        meter.memory(bytes)?;
        words.push(unrank(dfa.graph(), &counter, &layers[..length], rank));
    }
    Ok(words)
}

fn below(bound: &BigUint, random: &mut ChaCha8Rng) -> BigUint {
    let digits = bound.bits().div_ceil(32);
    loop {
        let draw =
            BigUint::new((0..digits).map(|_| random.next_u32()).collect()) >> (32 * digits - bound.bits());
        if draw < *bound {
            return draw;
        }
    }
}

/// The index of the weight that `rank` falls in. It is left as the rank within that weight.
fn pick(rank: &mut BigUint, weights: impl Iterator<Item = BigUint>) -> usize {
    let passes = |weight: &BigUint| {
        *rank >= *weight && {
            *rank -= weight;
            true
        }
    };
    weights.take_while(passes).count()
}

/// The word with this rank among those that have as many symbols as there are `layers`.
fn unrank(graph: &Graph, counter: &Counter, layers: &[Layer], mut rank: BigUint) -> Word {
    let mut state = graph.starts()[0];
    let step = |layer: &Layer| {
        let moves = graph.moves(state);
        let size = |label: LabelId| counter.class_sizes[label];
        let chosen = moves[pick(
            &mut rank,
            moves.iter().map(|m| layer.get(&m.target).map_or(BigUint::ZERO, |n| n * size(m.label))),
        )];
        let index = u32::try_from(&rank % size(chosen.label)).expect("a class has fewer than 2^32 symbols");
        rank /= size(chosen.label);
        state = chosen.target;
        nth(graph.classes().set(chosen.class()), index).symbol(graph.classes().alphabet())
    };
    layers.iter().rev().map(step).collect()
}

fn nth(set: &SymbolSet, mut index: u32) -> SymbolCode {
    for &(first, last) in set.ranges() {
        match index.checked_sub(last - first + 1) {
            Some(rest) => index = rest,
            None => return SymbolCode::new(first + index),
        }
    }
    unreachable!("the index is below the size of the set")
}

/// As [`sample`], among the words that are printable ASCII. If none of these lengths is, each move of the
/// DFA is kept to printable ASCII where it reads any.
pub fn sample_readable(
    dfa: &Dfa,
    lengths: RangeInclusive<usize>,
    count: usize,
    seed: u64,
    limits: &Limits,
) -> Result<Vec<Word>> {
    let limits = &limits.started();
    let words = sample(&printable(dfa, true, limits)?, lengths.clone(), count, seed, limits)?;
    if words.is_empty() {
        sample(&printable(dfa, false, limits)?, lengths, count, seed, limits)
    } else {
        Ok(words)
    }
}

/// Without the other symbols: everywhere if `is_strict`, and otherwise between states that a printable one also joins.
fn printable(dfa: &Dfa, is_strict: bool, limits: &Limits) -> Result<Dfa> {
    let (meter, printable) = (limits.meter("sampling"), SymbolSet::range(' '.into(), '~'.into()));
    let mut draft = Draft::with_states_of(dfa.graph_within(limits)?);
    for state in dfa.states() {
        for (symbols, target) in dfa.moves(state) {
            meter.tick(16 + symbols.codes().ranges().len())?;
            let kept = symbols.codes().intersection(&printable);
            let label = draft.sets().set(if kept.is_empty() && !is_strict { symbols.codes() } else { &kept });
            draft.add_move(state, label, target);
        }
    }
    LambdaNfa::from_graph(draft.finish(dfa.alphabet().clone(), &meter)?).try_into()
}
