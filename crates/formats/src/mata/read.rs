use std::borrow::Cow;

use rijk_automata::{Alphabet, Error, NfaBuilder, Result, Setting, StateId, Symbol, message};
use rustc_hash::FxHashMap;

use crate::bits::{BitAutomaton, Formula, WrittenLabel};
use crate::context::{Context, Marking, Parsed};
use crate::labels::{quoted_length, unquote};
use crate::sample::{Confidence, Sample};
use crate::states::States;

/// What a move takes while it waits for its label, and then in the builder.
const MOVE_BYTES: usize = 36;

const MARKING: Marking = Marking { start: None, accept: "list some after %Final" };

/// The number that Mata itself writes for λ.
const MATA_LAMBDA: &str = "4294967295";

/// `%Initial` or `%Final`: some states, or all but some.
#[derive(Default)]
struct Selection {
    listed: Vec<StateId>,
    all_but: Vec<Vec<StateId>>,
}

#[derive(Default)]
struct Reader<'a> {
    builder: NfaBuilder,
    states: States<'a>,
    has_bits: Option<bool>,
    starts: Selection,
    finals: Selection,
    lambdas: Vec<&'a str>,
    /// Whether the alphabet lists [`MATA_LAMBDA`], which makes it a symbol.
    lists_mata_lambda: bool,
    /// The label of each symbol, or the number of each formula, by its text.
    labels: FxHashMap<&'a str, WrittenLabel>,
    formulas: Vec<Formula>,
    moves: Vec<(StateId, WrittenLabel, StateId)>,
}

pub(crate) fn confidence(sample: &Sample) -> Confidence {
    Confidence::Sure.when(
        ["@NFA", "@DFA", "@AFA", "@NFT", "@NTA"].iter().any(|section| sample.first().starts_with(section)),
    )
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    if super::fado::is_fado(text) {
        return super::fado::read(text, context);
    }
    // Decoding leaves no carriage return, so one can stand for a line break that was continued.
    let joined =
        if text.contains("\\\n") { Cow::Owned(text.replace("\\\n", " \r")) } else { Cow::Borrowed(text) };
    let mut reader = Reader::default();
    let mut tokens = Vec::new();
    let mut number = 1;
    for line in joined.split('\n') {
        split(line, &mut tokens)
            .and_then(|()| reader.line(line, &tokens))
            .map_err(|error| error.at_line(number))?;
        number += 1 + if let Cow::Owned(_) = joined { line.matches('\r').count() } else { 0 };
        context.grow(&reader.builder)?;
        context.meter.memory(reader.builder.bytes() + MOVE_BYTES * reader.moves.len())?;
    }
    reader.finish(context)
}

/// The words of a line as written, up to a comment.
pub(super) fn split<'a>(line: &'a str, tokens: &mut Vec<&'a str>) -> Result<()> {
    tokens.clear();
    let mut rest = line.trim_ascii_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let length = match rest.starts_with('"') {
            true => quoted_length(rest).ok_or_else(|| Error::input("a quote is never closed"))?,
            false => rest
                .bytes()
                .position(|byte| byte.is_ascii_whitespace() || byte == b'#' || byte == b'"')
                .unwrap_or(rest.len()),
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_ascii_start();
    }
    Ok(())
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: &'a str, tokens: &[&'a str]) -> Result<()> {
        match (tokens, self.has_bits) {
            ([], _) => {}
            ([section, ..], Some(_)) if section.starts_with('@') => {
                return Err(Error::input("a second automaton starts here"));
            }
            (["@NFA" | "@DFA" | "@NFA-explicit" | "@DFA-explicit", ..], _) => self.has_bits = Some(false),
            (["@NFA-bits" | "@DFA-bits", ..], _) => self.has_bits = Some(true),
            ([section, ..], _) if section.starts_with('@') => {
                return Err(Error::unsupported(format!(
                    "{section} cannot be read; @NFA, @NFA-explicit and @NFA-bits can"
                )));
            }
            (_, None) => return Err(Error::input("expected @NFA, @NFA-explicit or @NFA-bits first")),
            ([key, values @ ..], _) if key.starts_with('%') => self.key(key, values)?,
            ([source, first, .., target], Some(has_bits))
                if has_bits || matches!(tokens, [_, _, _] | [_, _, "&", _]) =>
            {
                let offset = |token: &str| token.as_ptr().addr() - line.as_ptr().addr();
                // The target may be joined to the symbol with `&`.
                let text = line[offset(first)..offset(target)].trim_ascii_end();
                let text =
                    text.strip_suffix('&').filter(|rest| !rest.is_empty()).map_or(text, str::trim_ascii_end);
                let label = self.label(text, has_bits)?;
                let (source, target) = (self.state(source), self.state(target));
                self.moves.push((source, label, target));
            }
            _ => {
                return Err(Error::input(format!(
                    "a transition is `source symbol target`, but this has {} words",
                    tokens.len()
                )));
            }
        }
        Ok(())
    }

    fn state(&mut self, written: &'a str) -> StateId {
        self.states.get(unquote(written), &mut self.builder)
    }

    fn label(&mut self, text: &'a str, has_bits: bool) -> Result<WrittenLabel> {
        let next = WrittenLabel::new(self.labels.len());
        let label = *self.labels.entry(text).or_insert(next);
        if label == next && has_bits {
            self.formulas.push(Formula::parse(text)?);
        }
        Ok(label)
    }

    fn key(&mut self, key: &str, values: &[&'a str]) -> Result<()> {
        match key {
            "%Initial" | "%Final" => {
                let (listed, all_but) = self.select(values)?;
                let selection = if key == "%Final" { &mut self.finals } else { &mut self.starts };
                selection.listed.extend(listed);
                selection.all_but.extend(all_but);
            }
            "%Epsilon" => self.lambdas.extend(values),
            "%Alphabet-utf" => self.builder.declare(&Alphabet::unicode()),
            _ if key.starts_with("%States") => {
                for name in values {
                    self.state(name);
                }
            }
            _ if key.starts_with("%Alphabet") && self.has_bits == Some(false) => {
                self.lists_mata_lambda |= values.contains(&MATA_LAMBDA);
                values.iter().try_for_each(|symbol| self.label(symbol, false).map(drop))?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Reads a list of states, or a formula that is a list in disguise: `q1 | q2`, or `!q1 & !q2`.
    fn select(&mut self, values: &[&'a str]) -> Result<(Vec<StateId>, Option<Vec<StateId>>)> {
        let mut listed = Vec::new();
        let mut excluded = None;
        let mut negate = false;
        let mut has_and = false;
        let mut has_or = false;
        for &value in values {
            let is_quoted = value.starts_with('"');
            for piece in value.split_inclusive(|c| !is_quoted && "!&|()".contains(c)) {
                let name = if is_quoted { piece } else { piece.trim_end_matches(['!', '&', '|', '(', ')']) };
                match name {
                    "" | r"\false" => {}
                    r"\true" => drop(excluded.get_or_insert_with(Vec::new)),
                    _ if std::mem::take(&mut negate) => {
                        excluded.get_or_insert_with(Vec::new).push(self.state(name))
                    }
                    _ => listed.push(self.state(name)),
                }
                let operator = &piece[name.len()..];
                has_and |= operator == "&";
                has_or |= operator == "|" || negate && operator == "(";
                negate ^= operator == "!";
            }
        }
        if has_or && (has_and || excluded.is_some()) || has_and && listed.len() > 1 {
            return Err(Error::unsupported(
                "states can be given as a list, as `q1 | q2` or as `!q1 & !q2`, but not by this formula",
            ));
        }
        let all_but = excluded.filter(|_| listed.is_empty());
        Ok((listed, all_but))
    }

    fn finish(mut self, context: &mut Context) -> Result<Parsed> {
        self.take_lambda_formulas()?;
        let count = self.builder.state_count();
        self.starts.states(count, context)?.into_iter().for_each(|state| self.builder.set_start(state));
        self.finals.states(count, context)?.into_iter().for_each(|state| self.builder.set_final(state));
        if self.has_bits == Some(true) {
            context.mark(&mut self.builder, MARKING)?;
            return Ok(Parsed::Bits(Box::new(BitAutomaton {
                builder: self.builder,
                formulas: self.formulas,
                moves: self.moves,
            })));
        }
        if self.lists_mata_lambda && !context.options.as_meant && !self.lambdas.contains(&MATA_LAMBDA) {
            context.warn(
                || 1,
                message![
                    format!("{MATA_LAMBDA} is in the alphabet, so it is a symbol; "),
                    Setting::AsMeant,
                    " reads it as Mata's λ"
                ],
            );
        } else {
            self.lambdas.push(MATA_LAMBDA);
        }
        let mut labels = vec![None; self.labels.len()];
        for (&text, &index) in
            self.labels.iter().filter(|(text, _)| **text != "()" && !self.lambdas.contains(text))
        {
            labels[index] = Some(self.builder.symbol_label(&Symbol::from(unquote(text).as_ref())));
        }
        for (source, label, target) in self.moves {
            match labels[label] {
                Some(label) => self.builder.add_labelled(source, label, target),
                None => self.builder.add_lambda(source, target),
            }
        }
        context.build(self.builder, MARKING)
    }

    /// Turns each move whose formula is a variable of `%Epsilon` into a λ-move.
    fn take_lambda_formulas(&mut self) -> Result<()> {
        if self.has_bits != Some(true) {
            return Ok(());
        }
        let mut is_lambda = Vec::new();
        for formula in &mut self.formulas {
            let mentioned = formula.variables().find(|name| self.lambdas.contains(name)).map(str::to_owned);
            if let Some(name) = mentioned.as_ref().filter(|_| formula.has_operator()) {
                return Err(Error::unsupported(format!(
                    "{name} is listed in %Epsilon, so it cannot be part of a longer formula"
                )));
            } else if mentioned.is_some() {
                *formula = Formula::parse("false")?;
            }
            is_lambda.push(mentioned.is_some());
        }
        let silent = self.moves.extract_if(.., |(_, formula, _)| is_lambda[*formula]);
        silent.for_each(|(source, _, target)| self.builder.add_lambda(source, target));
        Ok(())
    }
}

impl Selection {
    fn states(mut self, count: usize, context: &Context) -> Result<Vec<StateId>> {
        for mut excluded in self.all_but {
            context.meter.tick(count)?;
            excluded.sort_unstable();
            self.listed
                .extend((0..count).map(StateId::new).filter(|state| excluded.binary_search(state).is_err()));
            self.listed.sort();
            self.listed.dedup();
        }
        Ok(self.listed)
    }
}
