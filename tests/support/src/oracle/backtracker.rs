//! A backtracking engine, written as the manuals of Python, PCRE2 and JavaScript describe theirs. Texts are ASCII.

use std::cell::Cell;
use std::fmt::{self, Display};
use std::ops::Range;

use proptest::prelude::*;
use rijk::{Call, Syntax};

/// The span of a match, and then of each group.
pub type Groups = Vec<Option<Range<usize>>>;

/// A pattern that all three engines take, unless it is atomic.
#[derive(Clone, Debug)]
pub enum Sketch {
    Class(&'static str),
    Start,
    End,
    Boundary,
    Concat(Vec<Sketch>),
    Union(Vec<Sketch>),
    Repeat {
        body: Box<Sketch>,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    },
    Group(Box<Sketch>),
    Atomic(Box<Sketch>),
    Ahead(Box<Sketch>, bool),
    /// A row of classes, and whether it must hold.
    Behind(Vec<&'static str>, bool),
}

const CLASSES: [&str; 6] = ["a", "a", "b", "ab", "b-", "ab-"];
const COUNTS: [(u32, Option<u32>); 7] =
    [(0, None), (0, None), (1, None), (0, Some(1)), (0, Some(2)), (2, Some(2)), (2, None)];

impl Sketch {
    /// The characters that the patterns tell apart.
    pub const LETTERS: &str = "ab-";

    /// After so many steps, no class matches any more.
    pub const MOST_STEPS: u64 = 300_000;

    pub fn strategy() -> impl Strategy<Value = Sketch> {
        let class = || prop::sample::select(&CLASSES[..]);
        let leaf = prop_oneof![
            12 => class().prop_map(Sketch::Class),
            3 => prop::sample::select(vec![Sketch::Start, Sketch::End, Sketch::Boundary, Sketch::Concat(Vec::new())]),
            1 => (prop::collection::vec(class(), 1..3), any::<bool>()).prop_map(|(row, holds)| Sketch::Behind(row, holds)),
        ];
        leaf.prop_recursive(4, 16, 3, |inner| {
            let boxed = || inner.clone().prop_map(Box::new);
            prop_oneof![
                4 => prop::collection::vec(inner.clone(), 2..4).prop_map(Sketch::Concat),
                3 => prop::collection::vec(inner.clone(), 2..3).prop_map(Sketch::Union),
                4 => (boxed(), prop::sample::select(&COUNTS[..]), prop::bool::weighted(0.3))
                    .prop_map(|(body, (min, max), is_lazy)| Sketch::Repeat { body, min, max, is_lazy }),
                4 => boxed().prop_map(Sketch::Group),
                1 => boxed().prop_map(Sketch::Atomic),
                1 => (boxed(), prop::bool::weighted(0.7)).prop_map(|(body, holds)| Sketch::Ahead(body, holds)),
            ]
        })
    }

    /// An engine that takes it, picked by a number.
    pub fn syntax(&self, pick: usize) -> Syntax {
        [Syntax::Python, Syntax::Pcre, Syntax::Js]
            [pick % if self.to_string().contains("(?>") { 2 } else { 3 }]
    }

    /// The same with a small edit at the part that `pick` counts to, if there is one for that part.
    pub fn edited(&self, pick: usize) -> Sketch {
        let mut copy = self.clone();
        copy.edit(&mut (pick % self.count(|_| true)));
        copy
    }

    fn edit(&mut self, pick: &mut usize) {
        let is_picked = *pick == 0;
        *pick = pick.wrapping_sub(1);
        match self {
            Sketch::Union(ways) if is_picked => ways.reverse(),
            Sketch::Repeat { min, max: max @ None, is_lazy: false, .. } if is_picked => *max = Some(*min + 1),
            Sketch::Repeat { is_lazy, .. } if is_picked => *is_lazy ^= true,
            Sketch::Atomic(body) if is_picked => *self = (**body).clone(),
            Sketch::Group(body) if is_picked => {
                if let Sketch::Repeat { body, min, max, is_lazy } = (**body).clone() {
                    *self = Sketch::Repeat { body: Box::new(Sketch::Group(body)), min, max, is_lazy };
                }
            }
            Sketch::Class(_) if is_picked => {
                *self = Sketch::Union(vec![self.clone(), Sketch::Concat(vec![self.clone(); 2])])
            }
            Sketch::Concat(parts) | Sketch::Union(parts) => parts.iter_mut().for_each(|part| part.edit(pick)),
            Sketch::Repeat { body, .. }
            | Sketch::Group(body)
            | Sketch::Atomic(body)
            | Sketch::Ahead(body, _) => body.edit(pick),
            _ => {}
        }
    }

    fn count(&self, is_counted: fn(&Sketch) -> bool) -> usize {
        let below = match self {
            Sketch::Concat(parts) | Sketch::Union(parts) => {
                parts.iter().map(|part| part.count(is_counted)).sum()
            }
            Sketch::Repeat { body, .. }
            | Sketch::Group(body)
            | Sketch::Atomic(body)
            | Sketch::Ahead(body, _) => body.count(is_counted),
            _ => 0,
        };
        below + usize::from(is_counted(self))
    }

    fn group_count(&self) -> usize {
        self.count(|part| matches!(part, Sketch::Group(_)))
    }

    /// What an engine finds in a text.
    pub fn find(&self, syntax: Syntax, call: Call, text: &str) -> Vec<Groups> {
        self.run(&Engine { syntax, text: text.as_bytes(), steps: Cell::new(0) }, call)
    }

    /// How many characters an engine reads to find that, or [`Sketch::MOST_STEPS`] if it is more.
    pub fn steps(&self, syntax: Syntax, call: Call, text: &str) -> u64 {
        let engine = Engine { syntax, text: text.as_bytes(), steps: Cell::new(0) };
        self.run(&engine, call);
        engine.steps.get()
    }

    fn run(&self, engine: &Engine, call: Call) -> Vec<Groups> {
        let Engine { syntax, text, .. } = *engine;
        let mut found = Vec::new();
        let (mut start, mut may_be_empty) = (0, true);
        while start <= if call.is_anchored() { 0 } else { text.len() } {
            let accept = |end, mut groups: Groups| {
                groups[0] = Some(start..end);
                ((call != Call::Whole || end == text.len()) && (may_be_empty || end > start))
                    .then_some(groups)
            };
            let Some(groups) = engine.run(self, 1, start, vec![None; 1 + self.group_count()], &accept) else {
                (start, may_be_empty) = (start + 1, true);
                continue;
            };
            let end = groups[0].as_ref().unwrap().end;
            found.push(groups);
            (start, may_be_empty) = match () {
                () if call != Call::All => break,
                () if end > start => (end, true),
                () if syntax == Syntax::Js => (end + 1, true),
                () => (end, false),
            };
        }
        found
    }
}

struct Engine<'a> {
    syntax: Syntax,
    text: &'a [u8],
    steps: Cell<u64>,
}

/// What is left to match, given the place and the groups so far.
type Rest<'a> = &'a dyn Fn(usize, Groups) -> Option<Groups>;

impl Engine<'_> {
    /// `group` is the number of the first group in `part`.
    fn run(&self, part: &Sketch, group: usize, at: usize, groups: Groups, rest: Rest) -> Option<Groups> {
        let is_in =
            |at: usize, class: &str| self.text.get(at).is_some_and(|byte| class.as_bytes().contains(byte));
        let is_word = |at: usize| self.text.get(at).is_some_and(u8::is_ascii_alphanumeric);
        let holds = match part {
            Sketch::Class(class) if !is_in(at, class) || self.steps.get() == Sketch::MOST_STEPS => false,
            Sketch::Class(_) => {
                self.steps.set(self.steps.get() + 1);
                return rest(at + 1, groups);
            }
            Sketch::Start => at == 0,
            Sketch::End => at == self.text.len(),
            Sketch::Boundary => is_word(at.wrapping_sub(1)) != is_word(at),
            Sketch::Behind(row, holds) => {
                (1..).zip(row.iter().rev()).all(|(back, class)| is_in(at.wrapping_sub(back), class)) == *holds
            }
            Sketch::Ahead(body, false) => self.first_way(body, group, at, groups.clone()).is_none(),
            Sketch::Ahead(body, true) => return rest(at, self.first_way(body, group, at, groups)?.1),
            Sketch::Atomic(body) => {
                let (end, groups) = self.first_way(body, group, at, groups)?;
                return rest(end, groups);
            }
            Sketch::Concat(parts) => return self.row(parts, group, at, groups, rest),
            Sketch::Union(ways) => {
                let first_group =
                    |index| group + ways[..index].iter().map(Sketch::group_count).sum::<usize>();
                return (0..ways.len())
                    .find_map(|index| self.run(&ways[index], first_group(index), at, groups.clone(), rest));
            }
            Sketch::Repeat { .. } => return self.rounds(part, 0, group, at, groups, rest),
            Sketch::Group(body) => {
                return self.run(body, group + 1, at, groups, &|end, mut groups| {
                    groups[group] = Some(at..end);
                    rest(end, groups)
                });
            }
        };
        holds.then(|| rest(at, groups))?
    }

    fn first_way(&self, part: &Sketch, group: usize, at: usize, groups: Groups) -> Option<(usize, Groups)> {
        // Group 0 is not in use yet, so it carries the end.
        let mut groups = self.run(part, group, at, groups, &|end, mut groups| {
            groups[0] = Some(at..end);
            Some(groups)
        })?;
        Some((groups[0].take()?.end, groups))
    }

    fn row(&self, parts: &[Sketch], group: usize, at: usize, groups: Groups, rest: Rest) -> Option<Groups> {
        let [first, others @ ..] = parts else { return rest(at, groups) };
        self.run(first, group, at, groups, &|at, groups| {
            self.row(others, group + first.group_count(), at, groups, rest)
        })
    }

    fn rounds(
        &self,
        part: &Sketch,
        done: u32,
        group: usize,
        at: usize,
        groups: Groups,
        rest: Rest,
    ) -> Option<Groups> {
        let &Sketch::Repeat { ref body, min, max, is_lazy } = part else { unreachable!() };
        let more = || {
            let mut groups = groups.clone();
            if self.syntax == Syntax::Js {
                groups[group..][..body.group_count()].fill(None);
            }
            self.run(body, group, at, groups, &|end, groups| match self.syntax {
                Syntax::Js if end == at && done >= min => None,
                Syntax::Python if end == at && done >= min => rest(end, groups),
                // PCRE2 writes a count out, and checks only its last copy, if that is a loop.
                Syntax::Pcre if end == at && done + 1 >= min && max.is_none() => rest(end, groups),
                _ => self.rounds(part, done + 1, group, end, groups, rest),
            })
        };
        let fewer = || rest(at, groups.clone());
        match () {
            () if done < min => more(),
            () if Some(done) == max => fewer(),
            () if is_lazy => fewer().or_else(more),
            () => more().or_else(fewer),
        }
    }
}

impl Display for Sketch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = |holds: &bool| if *holds { '=' } else { '!' };
        match self {
            Sketch::Class(class) => write!(f, "[{class}]"),
            Sketch::Start => f.write_str("^"),
            Sketch::End => f.write_str(r"(?![\s\S])"),
            Sketch::Boundary => f.write_str(r"\b"),
            Sketch::Concat(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Sketch::Union(ways) => {
                write!(f, "(?:{})", ways.iter().map(Sketch::to_string).collect::<Vec<_>>().join("|"))
            }
            Sketch::Repeat { body, min, max, is_lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                write!(f, "(?:{body}){{{min},{max}}}{}", if *is_lazy { "?" } else { "" })
            }
            Sketch::Group(body) => write!(f, "({body})"),
            Sketch::Atomic(body) => write!(f, "(?>{body})"),
            Sketch::Ahead(body, holds) => write!(f, "(?{}{body})", sign(holds)),
            Sketch::Behind(row, holds) => write!(f, "(?<{}[{}])", sign(holds), row.join("][")),
        }
    }
}
