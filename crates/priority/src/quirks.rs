//! Refuses the patterns on which an engine leaves its own rules. The conditions are sufficient, and not tight.

use rijk_automata::{Error, Result};
use rijk_dialect::Quirk;
use rijk_lower::{Meaning, Part, PartId};
use rijk_syntax::{Greed, Kind};
use rijk_terms::Side;

/// What stands around a part, on some way down to it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub is_reached: bool,
    pub is_in_look: bool,
    /// Whether a match can avoid it, or pass it a varying number of times.
    is_optional: bool,
    /// Inside a lookaround or an atomic group.
    is_committed: bool,
    /// Inside a negative lookaround, or a lazy repeat that has a choice in it or a loop around it.
    is_given_up: bool,
    is_in_possessive: bool,
    is_in_loop: bool,
    /// Inside a repeat other than `?` whose body has no choice, and not that body itself.
    is_in_plain_loop: bool,
    is_plain_body: bool,
}

/// What a part has in it.
#[derive(Clone, Copy, Debug, Default)]
struct Content {
    captures: usize,
    has_assertion: bool,
    /// It cannot be empty, or else it always can, and tries that last.
    is_tame: bool,
}

/// Whether a part was written as a possessive repeat.
pub(crate) fn is_possessive(meaning: &Meaning, id: PartId) -> bool {
    let kind = &meaning.ast()[meaning.origin(id)].kind;
    matches!(kind, Kind::Repeat { quantifier, .. } if quantifier.greed == Greed::Possessive)
}

/// The place of each part. Takes linear time.
pub(crate) fn places(meaning: &Meaning) -> Vec<Place> {
    let mut places = vec![Place::default(); meaning.ids().len()];
    places[meaning.root()].is_reached = true;
    for id in meaning.ids().rev() {
        let mut inner = places[id];
        inner.is_in_plain_loop |= std::mem::take(&mut inner.is_plain_body);
        match meaning[id] {
            _ if !inner.is_reached => continue,
            Part::Union(_) | Part::Conditional(_) => inner.is_optional = true,
            Part::Look { negated, .. } => {
                inner.is_in_look = true;
                inner.is_committed = true;
                inner.is_optional |= negated;
                inner.is_given_up |= negated;
            }
            Part::Atomic(_) => {
                inner.is_committed = true;
                inner.is_in_possessive |= is_possessive(meaning, id);
            }
            Part::Repeat { body, min, max, is_lazy } => {
                inner.is_given_up |= is_lazy && (inner.is_in_loop || meaning.shape(body).has_choice);
                inner.is_optional |= max != Some(min) || min == 0;
                inner.is_in_loop |= max.is_none_or(|max| max > 1);
                inner.is_plain_body = (min, max) != (0, Some(1)) && !meaning.shape(body).has_choice;
            }
            _ => {}
        }
        meaning[id].children().iter().for_each(|&child| places[child].join(inner));
    }
    places
}

impl Place {
    fn join(&mut self, other: Place) {
        self.is_reached |= other.is_reached;
        self.is_in_look |= other.is_in_look;
        self.is_optional |= other.is_optional;
        self.is_committed |= other.is_committed;
        self.is_given_up |= other.is_given_up;
        self.is_in_possessive |= other.is_in_possessive;
        self.is_in_loop |= other.is_in_loop;
        self.is_in_plain_loop |= other.is_in_plain_loop;
        self.is_plain_body |= other.is_plain_body;
    }
}

impl Content {
    fn of(meaning: &Meaning, id: PartId, contents: &[Content]) -> Content {
        let part = &meaning[id];
        let below = || part.children().iter().map(|&child| contents[child]);
        let reads = |id: &PartId| meaning.width(*id).least > 0;
        let ends_tamely = match *part {
            Part::Concat(_) | Part::Capture(..) => below().all(|child| child.is_tame),
            Part::Union(ref ways) => ways
                .split_last()
                .is_none_or(|(&last, others)| contents[last].is_tame && others.iter().all(reads)),
            Part::Repeat { body, min, max, is_lazy } => {
                contents[body].is_tame && (!is_lazy || max == Some(min))
            }
            _ => false,
        };
        let own = usize::from(matches!(part, Part::Capture(..)));
        Content {
            captures: below().map(|child| child.captures).fold(own, usize::saturating_add),
            has_assertion: matches!(part, Part::Assertion(..) | Part::Look { .. })
                || below().any(|child| child.has_assertion),
            is_tame: reads(&id) || ends_tamely,
        }
    }
}

/// Fails if the engine may not find what its rules say. Takes linear time.
pub(crate) fn check(meaning: &Meaning, places: &[Place], wants_groups: bool) -> Result<()> {
    let dialect = meaning.ast().dialect();
    let groups_count = wants_groups || meaning.shape(meaning.root()).reads_group;
    let mut contents = Vec::with_capacity(places.len());
    for id in meaning.ids() {
        contents.push(Content::of(meaning, id, &contents));
        if places[id].is_reached
            && let Some(construct) = fault(meaning, id, places[id], &contents, groups_count)
        {
            let cause = format!("rijk cannot tell what {} makes of {construct}", dialect.engine);
            return Err(meaning.locate(Error::unsupported(cause), id));
        }
    }
    Ok(())
}

fn fault(
    meaning: &Meaning,
    id: PartId,
    place: Place,
    contents: &[Content],
    groups_count: bool,
) -> Option<&'static str> {
    let semantics = &meaning.ast().dialect().semantics;
    let has = |quirk| semantics.quirks.contains(&quirk);
    match meaning[id] {
        Part::Capture(..) if place.is_in_possessive && has(Quirk::GarblesPossessiveCaptures) => {
            Some("a group in a possessive repeat")
        }
        Part::Capture(..) if groups_count && place.is_optional => match () {
            () if place.is_given_up && has(Quirk::KeepsFailedCaptures) => {
                Some("a group in a negative lookaround or a lazy repeat")
            }
            () if place.is_committed && !semantics.undoes_atomic_captures => {
                Some("an optional group in a lookaround or an atomic group")
            }
            () if place.is_in_plain_loop && has(Quirk::KeepsUndoneRounds) => {
                Some("a group in a repeat that has no choice")
            }
            () => None,
        },
        Part::Keep if place.is_in_look => Some(r"\K in a lookaround"),
        Part::Look { body, towards: Side::Start, negated: false } if groups_count => {
            let shape = meaning.shape(body);
            let has_order = shape.has_choice || shape.copies > 1;
            let is_plain = shape.width.is_fixed() && !(semantics.looks_behind_backwards && has_order);
            (contents[body].captures > 0 && !is_plain)
                .then_some("a group in a lookbehind that has several ways")
        }
        Part::Repeat { body, min, max, is_lazy } => {
            let (width, content) = (meaning.width(body), contents[body]);
            let is_loop = max.is_none_or(|max| max > 1);
            let is_group = matches!(meaning[body], Part::Capture(..));
            let has_hidden_groups = content.captures > usize::from(is_group && !place.is_in_loop);
            let is_bare_star = (min, max) == (0, None) && content.captures == 0;
            let gives_rounds_back =
                is_loop && !is_lazy && max != Some(min) && !meaning.shape(body).has_choice;
            match () {
                () if has(Quirk::HeedsUnusedAssertions) && max == Some(0) && content.has_assertion => {
                    Some("an assertion under {0}")
                }
                () if has(Quirk::KeepsUndoneRounds) => {
                    (groups_count && is_group && gives_rounds_back && place.is_in_loop)
                        .then_some("a repeated group in a loop")
                }
                () if has(Quirk::GarblesLazyEmptyLoops) => (is_lazy && max.is_none() && width.least == 0)
                    .then_some("a lazy loop whose body can be empty"),
                () if !has(Quirk::UnrollsSmallLoops) => None,
                () if is_lazy && max == Some(0) => Some("{0,0}?"),
                () if !is_loop || width.least > 0 => None,
                () => (!content.is_tame && !is_bare_star
                    || has_hidden_groups && (groups_count || min > 0)
                    || max.is_none() && width.most == 0)
                    .then_some("this loop, whose body can be empty"),
            }
        }
        _ => None,
    }
}
