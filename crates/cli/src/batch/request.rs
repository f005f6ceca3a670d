//! Answers one request.

use clap::ValueEnum;
use rijk::formats::{Writer, parse_alphabet};
use rijk::ops::Operation;
use rijk::{Alphabet, LambdaNfa, Limits, Result, Symbol, Word, decide, stage, words};
use serde_json::{Value, json};

use super::operand::{Operand, field, reading_within, text};
use crate::commands::ambiguity::Report;
use crate::commands::regex::{Call, Finish, Method, Wanted, starting_point};
use crate::inputs::{PatternArgs, Reading, Source};
use crate::loader::{Loader, as_inputs};
use crate::session::Session;
use crate::{bad_input, show};

pub(super) struct Request<'a> {
    fields: &'a Value,
    reading: Reading,
    alphabet: Option<Alphabet>,
    session: &'a Session,
    limits: Limits,
}

fn missing(key: &str) -> rijk::Error {
    bad_input(format!("the request needs {key:?}"))
}

impl<'a> Request<'a> {
    pub fn new(fields: &'a Value, defaults: &PatternArgs, session: &'a Session) -> Result<Request<'a>> {
        let reading = reading_within(fields, &defaults.reading(0, 1)?)?;
        let alphabet =
            text(fields, "alphabet")?.map(parse_alphabet).transpose()?.or_else(|| defaults.alphabet.clone());
        Ok(Request { fields, reading, alphabet, session, limits: session.fresh_limits() })
    }

    pub fn answer(&self) -> Result<Value> {
        match text(self.fields, "op")?.ok_or_else(|| missing("op"))? {
            "dfa" => self.dfa(),
            "run" => self.run(),
            "equiv" => self.verdict(decide::equivalent),
            "included" => self.verdict(decide::included),
            "regex" => self.regex(),
            "count" => self.count(),
            "ambiguity" => self.ambiguity(),
            other => Err(bad_input(format!(
                "unknown op {other:?}; the choices are dfa, run, equiv, included, regex, count, ambiguity"
            ))),
        }
    }

    fn load(&self, keys: &[&str], symbols: Vec<Symbol>) -> Result<Vec<LambdaNfa>> {
        let mut leaves = Vec::new();
        let operand = |key: &&str| {
            Operand::read(self.fields.get(key).ok_or_else(|| missing(key))?, &self.reading, &mut leaves)
        };
        let operands = keys.iter().map(operand).collect::<Result<Vec<_>>>()?;
        let loader = Loader { symbols, ..self.loader() };
        let mut automata = loader.load(&leaves)?.into_iter();
        operands.iter().map(|operand| operand.evaluate(&mut automata, &self.limits)).collect()
    }

    fn loader(&self) -> Loader<'_> {
        Loader { alphabet: self.alphabet.as_ref(), ..Loader::new(self.session, self.limits.clone()) }
    }

    fn only_input(&self) -> Result<LambdaNfa> {
        Ok(self.load(&["a"], Vec::new())?.remove(0))
    }

    fn dfa(&self) -> Result<Value> {
        let format = text(self.fields, "to")?.map(str::parse).transpose()?;
        let dfa = stage::minimal_dfa(&self.only_input()?, &self.limits)?;
        let mut reply = json!({ "states": dfa.state_count() });
        if let Some(format) = format {
            reply["output"] = Writer::new(format).write(&dfa, &self.limits)?.into();
        }
        Ok(reply)
    }

    fn run(&self) -> Result<Value> {
        let word = |value: &Value| match value {
            Value::Array(names) => names.iter().map(Value::as_str).collect(),
            _ => value.as_str().map(Word::from),
        };
        let read = |list: &Value| list.as_array()?.iter().map(word).collect::<Option<Vec<Word>>>();
        let words = field(self.fields, "words", "an array of strings, or of arrays of names", read)?
            .ok_or_else(|| missing("words"))?;
        let nfa = self.load(&["a"], words.iter().flat_map(Word::symbols).cloned().collect())?.remove(0);
        let accepted =
            words.iter().map(|word| nfa.accepts_within(word, &self.limits)).collect::<Result<Vec<bool>>>()?;
        Ok(json!({ "accepted": accepted }))
    }

    fn verdict(&self, ask: fn(&LambdaNfa, &LambdaNfa, &Limits) -> Result<decide::Verdict>) -> Result<Value> {
        let both = self.load(&["a", "b"], Vec::new())?;
        Ok(show::verdict_json(&ask(&both[0], &both[1], &self.limits)?, &both))
    }

    fn regex(&self) -> Result<Value> {
        let name = text(self.fields, "method")?.unwrap_or("best");
        let unknown = |_| {
            bad_input(format!(
                "unknown method {name:?}; the choices are best, eliminate, single-state, kleene"
            ))
        };
        let (method, limits) = (Method::from_str(name, false).map_err(unknown)?, &self.limits);
        let mut leaves = Vec::new();
        let operand =
            Operand::read(self.fields.get("a").ok_or_else(|| missing("a"))?, &self.reading, &mut leaves)?;
        let only = leaves.first().filter(|_| matches!(operand, Operand::Leaf));
        // The request's syntax is the default, even where its input names another.
        let alike = only.filter(
            |leaf| matches!(leaf, Source::Pattern { reading, .. } if reading.syntax == self.reading.syntax),
        );
        let wanted = self.wanted()?;
        wanted.check(method)?;
        let syntax = wanted.to.map_or_else(|| self.reading.output_syntax(alike), Ok)?;
        let is_intersection = matches!(&operand, Operand::Applied(Operation::Intersect, inner)
            if inner.len() > 1 && inner.iter().all(|operand| matches!(operand, Operand::Leaf)));
        let loader = self.loader();
        let regex = match method {
            Method::Best if only.is_some() || is_intersection => {
                let automata = loader.load_unless_patterns(&leaves, true)?;
                wanted.best(&as_inputs(&leaves, &automata), syntax, &loader)?.text
            }
            Method::Best => wanted.best(&[(&self.only_input()?).into()], syntax, &loader)?.text,
            _ => {
                let gnfa = starting_point(
                    &self.only_input()?,
                    only.is_some_and(|leaf| leaf.pattern().is_none()),
                    limits,
                )?;
                Finish { syntax, simplify: true, limits }.solve(gnfa, method, &[])?
            }
        };
        Ok(json!({ "regex": regex }))
    }

    fn wanted(&self) -> Result<Wanted> {
        let switch = |key| field(self.fields, key, "true or false", Value::as_bool);
        let call = |value: &Value| Call::from_str(value.as_str()?, false).ok();
        Ok(Wanted {
            to: text(self.fields, "to")?.map(str::parse).transpose()?,
            call: field(self.fields, "as", r#""whole" or "search""#, call)?,
            no_lookaround: switch("lookaround")? == Some(false),
            shortest: switch("shortest")?.unwrap_or(false),
        })
    }

    fn ambiguity(&self) -> Result<Value> {
        let mut leaves = Vec::new();
        let operand =
            Operand::read(self.fields.get("a").ok_or_else(|| missing("a"))?, &self.reading, &mut leaves)?;
        match (operand, &leaves[..]) {
            (Operand::Leaf, [source]) => Ok(Report::of(source, &self.loader())?.to_json()),
            _ => Err(bad_input("ambiguity is a property of one pattern, and not of an operation's result")),
        }
    }

    fn count(&self) -> Result<Value> {
        let read = |value: &Value| usize::try_from(value.as_u64()?).ok();
        let max_length =
            field(self.fields, "max_length", "a whole number", read)?.ok_or_else(|| missing("max_length"))?;
        let counts =
            words::count(&stage::minimal_dfa(&self.only_input()?, &self.limits)?, max_length, &self.limits)?;
        Ok(json!({ "counts": show::decimals(&counts, &self.limits)? }))
    }
}
