//! Picks among the drafts of a translation, and proves one.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, ErrorKind, Limit, Limits, Message, Result, Setting, Word};
use rijk_decide::Combination;
use rijk_dialect::unicode::NEWLINE;
use rijk_dialect::{Call, Dialect, Flag, Preference, Step, Syntax};
use rijk_lower::{Meaning, Part, PartId};
use rijk_parse::{Pattern, measured_in_characters};
use rijk_priority::Source;
use rijk_spans::{By, same_matches_within};
use rustc_hash::FxHashMap;

use crate::Translation;
use crate::target::Target;
use crate::writer::{Doubt, Draft, Plan, Writer};

/// The bounds on one proof.
const MAX_STATES: usize = 100_000;
const MAX_BYTES: usize = 256 << 20;

/// A proof about a backreference is small, or else never ends.
const MAX_STATES_WITH_REFERENCES: usize = 8_000;

/// So many parts are tried in their other form, each by itself.
const MAX_TURNS: usize = 24;

/// What a proof comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Outcome {
    Same,
    /// A shortest text on which the two differ.
    Differs(String),
    Undecided,
}

struct Prover<'a> {
    pattern: Pattern<'a>,
    meaning: &'a Meaning<'a>,
    target: Target<'a>,
    by: By,
    limits: &'a Limits,
    /// The codes of the texts that count.
    within: SymbolSet,
    outcomes: FxHashMap<String, Outcome>,
}

pub(crate) fn translate(
    pattern: Pattern,
    meaning: &Meaning,
    syntax: Syntax,
    by: By,
    lookaround: bool,
    limits: &Limits,
) -> Result<Translation> {
    let [source, dialect] = [meaning.ast().dialect(), Dialect::of(syntax)];
    let has_looks = meaning.ids().any(|id| matches!(meaning[id], Part::Look { .. }));
    let has_lookaround = lookaround && (syntax.has_lookaround() || source.syntax == syntax && has_looks);
    if let Some(text) = pattern.text_for(syntax).filter(|_| has_lookaround || !has_looks) {
        return Ok(Translation { text, caveat: None });
    }
    // A pattern without groups keeps them all, also in an engine that reports none.
    let by = if meaning.ast().captures().is_empty() && dialect.semantics.preference == Preference::Longest {
        By::Spans
    } else {
        by
    };
    // This refuses what its own engine has no reliable rule for, and bounds the depth.
    source.text.step.shared_with(dialect.text.step)?;
    Source::new(pattern.called(), source.text.step).add(meaning, by == By::Groups, limits)?;
    let mut within = SymbolSet::range(0, char::MAX.into());
    if source.text.is_by_line || dialect.text.is_by_line {
        within = within.difference(NEWLINE.set());
    }
    let target = Target::new(dialect, has_lookaround, limits);
    Prover { pattern, meaning, target, by, limits, within, outcomes: FxHashMap::default() }.run()
}

impl Prover<'_> {
    fn run(mut self) -> Result<Translation> {
        let mut exact = Plan::default();
        let mut draft = self.draft(&exact)?;
        if self.target.letter(Flag::Ascii).is_some() && self.target.dialect.output.ascii.is_some() {
            let ascii = Plan { is_ascii: true, ..Plan::default() };
            let other = self.draft(&ascii)?;
            if other.text.len() < draft.text.len() {
                (exact, draft) = (ascii, other);
            }
        }
        let plan = |is_loose: fn(bool) -> bool| Plan {
            loose: draft.choices.iter().filter(|choice| is_loose(choice.1)).map(|choice| choice.0).collect(),
            ..exact
        };
        let plans = [plan(|_| true), plan(|is_in_loop| is_in_loop), plan(|_| false)];
        let mut choices: Vec<PartId> = draft.choices.iter().map(|choice| choice.0).collect();
        choices.dedup();
        choices.truncate(MAX_TURNS);

        let (best, outcome) = self.climb(&plans, &choices, Prover::outcome)?;
        let doubts = self.doubts(&draft);
        match outcome {
            Outcome::Same => return Ok(Translation { text: self.simplest(best, &choices)?, caveat: None }),
            _ if doubts.is_empty() && self.outcome(&draft.text)? == Outcome::Undecided => {
                return self.check_rules(&draft).map(|()| Translation { text: draft.text, caveat: None });
            }
            _ => {}
        }
        let differs_in_units = self.meaning.ast().dialect().text.step != self.target.dialect.text.step;
        if differs_in_units && let Some(translation) = self.apart_from_halves(&plans, &choices)? {
            return Ok(translation);
        }
        // A loose anchor is never the reason, since it has an exact form.
        let loosest = self.draft(&self.loose_in_sets(&plans[0]))?;
        // A draft that may be right is closer than one that is known to be wrong.
        let closest = match self.outcome(&loosest.text)? {
            Outcome::Undecided => loosest,
            _ => self.draft(&self.loose_in_sets(&best))?,
        };
        let outcome = self.outcome(&closest.text)?;
        Err(self.refusal(&closest, outcome))
    }

    fn draft(&mut self, plan: &Plan) -> Result<Draft> {
        let meter = self.limits.meter("translating");
        let mut draft = Writer::draft(self.meaning, &mut self.target, self.by, plan, &meter)?;
        let syntax = self.target.dialect.syntax;
        draft.text = measured_in_characters(draft.text, syntax, self.limits);
        match Pattern::new(&draft.text).syntax(syntax).with_plain_meaning(self.limits, |_| Ok(())) {
            Err(error) if matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Unsupported) => {
                Err(self.blame(&draft, &error))
            }
            outcome => outcome.map(|()| draft),
        }
    }

    /// Moves an error about a draft to the part that was written there.
    fn blame(&self, draft: &Draft, error: &Error) -> Error {
        let span = error.span().unwrap_or_default();
        let place = draft.places.iter().find(|(place, _)| place.start <= span.start && span.end <= place.end);
        let cause = Message::from(format!("the {} cannot be kept: ", self.by.name()))
            .then(error.diagnostic().cause().clone());
        self.meaning.locate(Error::unsupported(cause), place.map_or(self.meaning.root(), |place| place.1))
    }

    /// Fails if the target's engine has no reliable rule for a text.
    fn check_rules(&self, draft: &Draft) -> Result<()> {
        let dialect = self.target.dialect;
        let mut source = Source::new(self.pattern.called(), dialect.text.step);
        let add = |meaning: &Meaning| source.add(meaning, self.by == By::Groups, self.limits).map(|_| ());
        let outcome = Pattern::new(&draft.text).syntax(dialect.syntax).with_plain_meaning(self.limits, add);
        outcome.map_err(|error| {
            if error.kind() == ErrorKind::Unsupported { self.blame(draft, &error) } else { error }
        })
    }

    /// The first plan that is right, or one that comes of turning single parts while the witness grows.
    fn climb(
        &mut self,
        plans: &[Plan],
        choices: &[PartId],
        judge: fn(&mut Self, &str) -> Result<Outcome>,
    ) -> Result<(Plan, Outcome)> {
        let rank = |outcome: &Outcome| match outcome {
            Outcome::Undecided => 0,
            Outcome::Differs(text) => 1 + text.chars().count(),
            Outcome::Same => usize::MAX,
        };
        let mut best = (plans[0].clone(), Outcome::Undecided);
        for index in 0..plans.len() + choices.len() {
            let plan =
                plans.get(index).cloned().unwrap_or_else(|| turned(&best.0, choices[index - plans.len()]));
            let text = self.draft(&plan)?.text;
            let outcome = judge(self, &text)?;
            if rank(&outcome) > rank(&best.1) {
                best = (plan, outcome);
            }
            if best.1 == Outcome::Same || best.1 == Outcome::Undecided && index + 1 == plans.len() {
                break;
            }
        }
        Ok(best)
    }

    /// The text of a right plan, after each part has taken its other form if that is shorter and right too.
    fn simplest(&mut self, mut plan: Plan, choices: &[PartId]) -> Result<String> {
        let mut text = self.draft(&plan)?.text;
        for &choice in choices {
            let other = turned(&plan, choice);
            let shorter = self.draft(&other)?.text;
            if shorter.len() < text.len() && self.outcome(&shorter)? == Outcome::Same {
                (plan, text) = (other, shorter);
            }
        }
        Ok(text)
    }

    fn outcome(&mut self, text: &str) -> Result<Outcome> {
        if let Some(known) = self.outcomes.get(text) {
            return Ok(known.clone());
        }
        let outcome = self.compare(text, &self.within)?;
        self.outcomes.insert(text.to_owned(), outcome.clone());
        Ok(outcome)
    }

    fn result<'t>(&self, text: &'t str) -> Pattern<'t> {
        Pattern::new(text).syntax(self.target.dialect.syntax).call(self.pattern.called())
    }

    fn compare(&self, text: &str, within: &SymbolSet) -> Result<Outcome> {
        let pair = [self.pattern, self.result(text)];
        self.bounded(|limits| {
            let verdict = same_matches_within(pair, self.by, self.pattern.called(), within, limits)?;
            Ok(verdict.difference.map(|difference| difference.text))
        })
    }

    fn bounded(&self, witness: impl FnOnce(&Limits) -> Result<Option<String>>) -> Result<Outcome> {
        let has_references = self.meaning.shape(self.meaning.root()).reads_group;
        let states = if has_references { MAX_STATES_WITH_REFERENCES } else { MAX_STATES };
        match self.limits.attempt(states, MAX_BYTES, witness) {
            Ok(Some(witness)) => Ok(witness.map_or(Outcome::Same, Outcome::Differs)),
            Err(error)
                if !matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit(Limit::Fixed)) =>
            {
                Err(error)
            }
            _ => Ok(Outcome::Undecided),
        }
    }

    /// A match that starts or ends inside a character has no counterpart in an engine that reads characters. This finds
    /// a text that has the same strings, and the same matches wherever no character can be cut.
    fn apart_from_halves(&mut self, plans: &[Plan], choices: &[PartId]) -> Result<Option<Translation>> {
        let same_strings = |this: &mut Self, text: &str| {
            this.bounded(|limits| {
                let verdict = Combination::new(this.pattern)
                    .is_equivalent_to(&Combination::new(this.result(text)), limits)?;
                Ok(verdict.witness().and_then(Word::to_text))
            })
        };
        // Only the choices about halves are loose here, since those make no difference to other texts.
        let plans: Vec<Plan> = plans.iter().map(|plan| self.loose_in_sets(plan)).collect();
        let choices: Vec<PartId> = choices.iter().copied().filter(|&part| self.is_set(part)).collect();
        let (plan, Outcome::Same) = self.climb(&plans, &choices, same_strings)? else { return Ok(None) };
        let draft = self.draft(&plan)?;
        let cutter = self.cutter();
        let short = SymbolSet::unicode().difference(&cutter.text.step.long_characters());
        let is_right = match self.compare(&draft.text, &self.within.intersection(&short))? {
            Outcome::Undecided => {
                self.doubts(&draft).iter().all(|doubt| doubt.is_about_halves)
                    && self.check_rules(&draft).is_ok()
            }
            outcome => outcome == Outcome::Same,
        };
        let example = match self.outcome(&draft.text)? {
            Outcome::Differs(text) => format!(", as in {}", Word::from(text.as_str())),
            _ => String::new(),
        };
        let cut =
            if cutter.text.step.is_byte() { "beyond ASCII into its bytes" } else { "above U+FFFF in half" };
        let caveat = format!(
            "{} can cut a character {cut}{example}; the strings are the same, and the {} are in every text without one",
            cutter.engine,
            self.by.name()
        );
        Ok(is_right.then_some(Translation { text: draft.text, caveat: Some(caveat) }))
    }

    /// The engine that reads pieces of characters, if just one of the two does.
    fn cutter(&self) -> &'static Dialect {
        let source = self.meaning.ast().dialect();
        if source.text.step == Step::Character { self.target.dialect } else { source }
    }

    fn is_set(&self, part: PartId) -> bool {
        matches!(self.meaning[part], Part::Set(_))
    }

    fn loose_in_sets(&self, plan: &Plan) -> Plan {
        Plan { loose: plan.loose.iter().copied().filter(|&part| self.is_set(part)).collect(), ..*plan }
    }

    /// Those of its parts, and those about the engines as wholes.
    fn doubts(&self, draft: &Draft) -> Vec<Doubt> {
        let [source, target] = [self.meaning.ast().dialect(), self.target.dialect];
        let part = self.meaning.root();
        let can_be_empty = self.meaning.width(part).least == 0;
        let resumes_otherwise =
            self.pattern.called() == Call::All && source.semantics.resume != target.semantics.resume;
        let general = [
            (
                source.semantics.preference != target.semantics.preference,
                "one engine takes the longest match, and the other the first",
                false,
            ),
            (can_be_empty && resumes_otherwise, "the search goes on otherwise after an empty match", false),
            (
                can_be_empty && source.text.step != target.text.step,
                "one engine finds an empty match inside a character",
                true,
            ),
        ];
        let general = general.into_iter().filter(|entry| entry.0);
        draft
            .doubts
            .iter()
            .copied()
            .chain(general.map(|(_, cause, is_about_halves)| Doubt { part, cause, is_about_halves }))
            .collect()
    }

    fn refusal(&self, closest: &Draft, outcome: Outcome) -> Error {
        if let Err(error) = self.check_rules(closest) {
            return error;
        }
        let long = self.cutter().text.step.long_characters();
        let is_about_halves =
            matches!(&outcome, Outcome::Differs(text) if text.chars().any(|c| long.contains(c.into())));
        let doubts = self.doubts(closest);
        let doubt = doubts.iter().rfind(|doubt| doubt.is_about_halves == is_about_halves).or(doubts.first());
        let evidence = match outcome {
            Outcome::Differs(text) => {
                format!("the closest translation differs on {}", Word::from(text.as_str()))
            }
            _ => "it cannot be decided whether that matters here".to_owned(),
        };
        let cause = doubt.map_or("the engines differ", |doubt| doubt.cause);
        let message = format!(
            "the {} cannot be kept in {}: {cause}; {evidence}",
            self.by.name(),
            self.target.dialect.engine
        );
        let mut error = Error::unsupported(message);
        if doubt.is_some_and(|doubt| doubt.is_about_halves) {
            let unicode = |dialect: &Dialect| {
                dialect.flags.variants.first().copied().filter(|_| dialect.syntax.is_utf16())
            };
            let by_flag = unicode(self.meaning.ast().dialect()).map(|(letter, _)| Setting::Flags.to(letter));
            if let Some(remedy) =
                by_flag.or(unicode(self.target.dialect).map(|(_, syntax)| Setting::Target.to(syntax)))
            {
                error = error.with_advice(Message::from("if whole characters are meant, use ").then(remedy));
            }
        }
        self.meaning.locate(error, doubt.map_or(self.meaning.root(), |doubt| doubt.part))
    }
}

/// The plan with one part in its other form.
fn turned(plan: &Plan, part: PartId) -> Plan {
    let mut other = plan.clone();
    if !other.loose.remove(&part) {
        other.loose.insert(part);
    }
    other
}
