//! What one edit does to a pattern.

use rijk::decide::Combination;
use rijk::matches::{By, MatchVerdict, same_matches};
use rijk::stage::Degree;
use rijk::{Call, Error, ErrorKind, Limits, Result};

use crate::found::{Constant, Found};
use crate::lint::{can_be_slow, check_syntax, first_line, looks_back, slowest};

/// What two patterns have in common. A greater value keeps more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Keeps {
    /// Not even the strings.
    Nothing,
    /// Which texts have a match.
    Strings,
    /// Also where the matches are.
    Spans,
    /// Also each group.
    Groups,
}

impl Keeps {
    /// Its name in reports.
    pub fn name(self) -> &'static str {
        ["nothing", "strings", "spans", "groups"][self as usize]
    }
}

/// The verdict on an edit, under the call that keeps least.
#[derive(Clone, Debug)]
pub struct Edit {
    /// What is kept, or why that is undecided.
    pub keeps: std::result::Result<Keeps, String>,
    /// The call that the evidence is for.
    pub call: Call,
    /// The old call, if that was another.
    pub old_call: Option<Call>,
    /// A group that has lost its name, with its number and that name.
    pub renamed: Option<(usize, String)>,
    /// The last comparison that found a difference.
    pub verdict: Option<MatchVerdict>,
    /// If the strings differ: a shortest text that only the old pattern takes, and one that only the new one does.
    /// It is `None` if that cannot be decided.
    pub only: Option<[Option<String>; 2]>,
    /// Why the engine rejects the old pattern, and the new one.
    pub rejections: [Option<String>; 2],
    /// How slow each can be, unless that is unknown or the engine does not backtrack. Linear is `Finite`.
    pub degrees: Option<[Degree; 2]>,
}

impl Edit {
    /// Compares under each call of the new pattern. Each question has the limits to itself.
    pub fn judge(old: &Found, new: &Found, limits: &Limits) -> Edit {
        let unknown = Edit {
            keeps: Ok(Keeps::Groups),
            call: new.calls[0],
            old_call: None,
            renamed: None,
            verdict: None,
            only: None,
            rejections: [None, None],
            degrees: None,
        };
        let pair = match (&old.constant, &new.constant) {
            (Ok(old), Ok(new)) => [old, new],
            (_, Err(reason)) => {
                return Edit { keeps: Err(format!("the new pattern is not read: {reason}")), ..unknown };
            }
            (Err(reason), _) => {
                return Edit { keeps: Err(format!("the old pattern is not read: {reason}")), ..unknown };
            }
        };
        let rejection =
            |side| check_syntax(side, limits).err().filter(|error| error.kind() == ErrorKind::Syntax);
        let rejections = pair.map(|side| rejection(side).as_ref().map(first_line));
        if rejections.iter().any(Option::is_some) {
            return Edit { keeps: Ok(Keeps::Nothing), rejections, ..unknown };
        }
        let change = old.change_of_call(new);
        let [old_calls, calls] =
            change.map_or([new.calls.clone(), new.calls.clone()], |calls| calls.map(|call| vec![call]));
        let mut least = None::<Edit>;
        for &call in &calls {
            let mut edit = Edit { call, old_call: change.map(|[old, _]| old), ..unknown.clone() };
            edit.keeps = edit.compare(pair, limits).map_err(|error| first_line(&error));
            // What is undecided may be anything but less than nothing.
            let rank = |edit: &Edit| edit.keeps.as_ref().map_or(1, |&keeps| 2 * keeps as u8);
            if least.get_or_insert_with(|| edit.clone()).keeps == Ok(Keeps::Nothing) {
                break;
            }
            least = least.into_iter().chain([edit]).min_by_key(rank);
        }
        let mut least = least.unwrap_or(unknown);
        let is_partial = new.has_offset && pair.iter().any(|side| looks_back(side, limits));
        if is_partial && least.keeps.as_ref().is_ok_and(|&keeps| keeps > Keeps::Nothing) {
            least.keeps =
                Err("it looks at the text before it, and the code may start it in the middle of one"
                    .to_owned());
        }
        let degree = |side: &Constant, calls: &[Call]| {
            Some(slowest(side, calls, limits).ok()?.0.degree.max(Degree::Finite))
        };
        least.degrees = can_be_slow(pair[1])
            .then(|| Some([degree(pair[0], &old_calls)?, degree(pair[1], &calls)?]))
            .flatten();
        least
    }

    /// A shortest text that shows the most that is lost.
    pub fn witness(&self) -> Option<&str> {
        let by_strings = self.only.iter().flatten().flatten().min_by_key(|text| text.chars().count());
        by_strings
            .or(self.verdict.as_ref().and_then(|verdict| Some(&verdict.difference.as_ref()?.text)))
            .map(String::as_str)
    }

    /// Whether the new pattern can be slower than the old.
    pub fn is_slower(&self) -> bool {
        self.degrees.is_some_and(|[old, new]| new > old)
    }

    /// Asks from the most to the least, and keeps the evidence.
    fn compare(&mut self, pair: [&Constant; 2], limits: &Limits) -> Result<Keeps> {
        let [old, new] = [pair[0].pattern(self.old_call.unwrap_or(self.call)), pair[1].pattern(self.call)];
        let mut refusal = self.old_call.map(|_| {
            Error::unsupported("the strings are the same, and matches are compared only under one call")
        });
        let criteria = [(By::Groups, Keeps::Groups), (By::Spans, Keeps::Spans)];
        for (by, keeps) in if self.old_call.is_none() { &criteria[..] } else { &[] }.iter().copied() {
            match same_matches(old, new, by, self.call, limits) {
                Ok(verdict) if verdict.holds() => {
                    let [before, after] = &verdict.names;
                    let lost = |(index, (old, new)): (usize, (&Option<String>, _))| {
                        Some((index, old.clone().filter(|_| old != new)?))
                    };
                    self.renamed = (1..).zip(before.iter().zip(after)).find_map(lost);
                    return refusal.map_or(Ok(keeps), Err);
                }
                Ok(verdict) => (self.verdict, refusal) = (Some(verdict), None),
                Err(error) => refusal = Some(error),
            }
        }
        let only = |a, b| {
            let verdict = Combination::new(a).is_included_in(&Combination::new(b), limits)?;
            Ok(verdict.witness().and_then(|word| word.to_text()))
        };
        let difference = self.verdict.as_ref().and_then(|verdict| verdict.difference.as_ref());
        match only(old, new).and_then(|lost| Ok([lost, only(new, old)?])) {
            Ok([None, None]) => refusal.map_or(Ok(Keeps::Strings), Err),
            Ok(only) => {
                self.only = Some(only);
                Ok(Keeps::Nothing)
            }
            Err(_)
                if difference
                    .is_some_and(|found| found.matches[0].is_empty() != found.matches[1].is_empty()) =>
            {
                Ok(Keeps::Nothing)
            }
            Err(error) => Err(error),
        }
    }
}
