//! From two patterns to a verdict.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, ErrorKind, Limit, Limits, Result};
use rijk_decide::most_readable;
use rijk_dialect::Preference;
use rijk_dialect::refusal::lacking;
use rijk_find::matches_of_both;
use rijk_parse::{Ast, Call, Pattern};
use rijk_priority::{Effect, Root, Scope, Source};

use crate::pair::Rules;
use crate::search::Search;
use crate::verdict::{By, Difference, MatchVerdict};

/// Where a backreference can need too many texts, a difference is still sought in texts of up to these lengths.
const HORIZONS: [usize; 8] = [2, 4, 6, 8, 12, 16, 24, 40];

/// Whether two patterns find the same in every text, each in its own engine. `call` takes the place of their own.
///
/// It fails where that cannot be decided exactly, unless the two have the same tree. The problem is PSPACE-hard. The
/// search takes O(c·m²·g) states for c contexts, patterns of size m and g groups, and c can be exponential in m.
/// Groups in lookaheads, and engines that take the longest match, can each add an exponential factor.
pub fn same_matches<'a, 'b>(
    a: impl Into<Pattern<'a>>,
    b: impl Into<Pattern<'b>>,
    by: By,
    call: Call,
    limits: &Limits,
) -> Result<MatchVerdict> {
    same_matches_within([a.into(), b.into()], by, call, &SymbolSet::range(0, char::MAX.into()), limits)
}

/// As [`same_matches`], for the texts whose codes are all `within` a set. Where an engine reads smaller units, so are they.
pub fn same_matches_within(
    patterns: [Pattern; 2],
    by: By,
    call: Call,
    within: &SymbolSet,
    limits: &Limits,
) -> Result<MatchVerdict> {
    let limits = &limits.started();
    decide(patterns, by, call, within, limits).or_else(|error| {
        match patterns.map(|pattern| pattern.tree(limits)) {
            [Ok(a), Ok(b)] if is_refusal(&error) && a == b => {
                let names = [&a, &b].map(|ast| if by == By::Groups { ast.group_names() } else { Vec::new() });
                Ok(MatchVerdict { difference: None, names })
            }
            _ => Err(error),
        }
    })
}

fn is_refusal(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit(Limit::Fixed)) || error.is_about_size()
}

fn decide(
    patterns: [Pattern; 2],
    by: By,
    call: Call,
    within: &SymbolSet,
    limits: &Limits,
) -> Result<MatchVerdict> {
    let steps = [patterns[0].effective_syntax()?.step(), patterns[1].effective_syntax()?.step()];
    let mut source = Source::new(call, steps[0].shared_with(steps[1])?);
    let mut add = |side: usize| {
        let root = patterns[side].with_meaning(limits, |meaning| {
            check_groups_are_reported(meaning.ast(), by)?;
            source.add(meaning, by == By::Groups, limits)
        });
        root.map_err(|error| error.map(|said| said.of_input(side).of_pattern(patterns[side].text())))
    };
    let roots = [add(0)?, add(1)?];
    let question = Question { source: &source, roots: [&roots[0], &roots[1]], call, within, limits };
    let difference = if roots[0].is_same_tree(&roots[1]) {
        None
    } else {
        question.shortest_difference().map_err(|error| {
            match roots.iter().position(|root| source.has_reference(root)) {
                Some(side) if error.kind() == ErrorKind::Unsupported => {
                    at_reference(error, side, patterns[side], limits)
                }
                _ => error,
            }
        })?
    };
    Ok(MatchVerdict { difference, names: roots.map(|root| root.names) })
}

/// Places a refusal on the first backreference of a side.
fn at_reference(error: Error, side: usize, pattern: Pattern, limits: &Limits) -> Error {
    let placed = pattern.with_meaning(limits, |meaning| -> Result<()> {
        let reference = meaning.ids().find(|&id| meaning.shape(id).reads_group);
        Err(meaning.locate(error.clone(), reference.unwrap_or(meaning.root())))
    });
    placed.err().unwrap_or(error).map(|said| said.of_input(side).of_pattern(pattern.text()))
}

fn check_groups_are_reported(ast: &Ast, by: By) -> Result<()> {
    match ast.captures().first() {
        Some(capture) if by == By::Groups && ast.dialect().semantics.preference == Preference::Longest => {
            let cause = format!("{} does not report what a group holds", ast.dialect().engine);
            Err(ast.locate(Error::unsupported(cause), capture.node))
        }
        _ => Ok(()),
    }
}

struct Question<'a> {
    source: &'a Source,
    roots: [&'a Root; 2],
    call: Call,
    within: &'a SymbolSet,
    limits: &'a Limits,
}

impl Question<'_> {
    fn shortest_difference(&self) -> Result<Option<Difference>> {
        let pick = |set: &SymbolSet| most_readable(set.ranges()).code.get();
        let mut likely = self.source.likely_differences(self.roots, pick, self.limits)?;
        likely.retain(|codes| codes.iter().all(|&code| self.within.contains(code)));
        let has_reference = self.roots.iter().any(|root| self.source.has_reference(root));
        let refusal = match self.among(Scope::AllTexts, usize::MAX, &likely) {
            Err(error) if error.kind() == ErrorKind::Unsupported && has_reference => error,
            outcome => return outcome,
        };
        // A difference within a horizon is exact, and a shortest one. That there is none proves nothing.
        for length in HORIZONS {
            match self.among(Scope::UpTo(length), length, &likely) {
                Ok(None) => {}
                Err(error) if is_refusal(&error) => break,
                outcome => return outcome,
            }
        }
        Err(refusal)
    }

    /// Among the texts of at most `most` characters. The `likely` ones are tried before any search.
    fn among(&self, scope: Scope, most: usize, likely: &[Vec<u32>]) -> Result<Option<Difference>> {
        let program = self.source.compile(&self.roots, scope, self.limits)?;
        let meter = self.limits.meter("comparing matches");
        let run = |text: String| {
            matches_of_both(&program, self.roots, self.call, &text, &meter)
                .map(|matches| Difference { text, matches })
        };
        for text in likely
            .iter()
            .filter(|codes| codes.len() <= most)
            .filter_map(|codes| self.source.step().decode(codes))
        {
            let found = run(text)?;
            if found.matches[0] != found.matches[1] {
                return Ok(Some(found));
            }
        }
        let are_alike = self.roots[0].names.len() == self.roots[1].names.len();
        if are_alike && program.effects().any(|effect| matches!(effect, Effect::Visit { back: 1.., .. })) {
            return Err(lacking("a comparison of groups that are in a lookbehind"));
        }
        let codes = Search::new(&program, Rules::new(&program, self.roots, self.call), self.within, &meter)?
            .run(most)?;
        codes
            .map(|codes| {
                run(self.source.step().decode(&codes).expect("the contexts spell only well-formed texts"))
            })
            .transpose()
    }
}
