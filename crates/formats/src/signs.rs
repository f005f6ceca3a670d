//! Recognizes the formats whose readers a feature can leave out, so that no other reader takes such a file.

use rijk_automata::Result;

use crate::dot::Lexer;
use crate::sample::{Confidence, Sample};

pub(crate) fn dot(sample: &Sample) -> Confidence {
    let opens = || -> Result<bool> {
        let mut lexer = Lexer::new(sample.text)?;
        lexer.eat("strict")?;
        let has_keyword = lexer.eat("digraph")? || lexer.eat("graph")?;
        Ok(has_keyword && (lexer.sees("{") || lexer.advance().is_ok() && lexer.sees("{")))
    };
    Confidence::Sure.when(opens().unwrap_or(false))
}

pub(crate) fn jflap(sample: &Sample) -> Confidence {
    Confidence::Sure
        .when(["<?xml", "<!--", "<structure"].iter().any(|opening| sample.first().starts_with(opening)))
}

pub(crate) fn json(sample: &Sample) -> Confidence {
    let after_brace = sample.text.trim_start().strip_prefix('{').map(str::trim_start);
    Confidence::Sure.when(after_brace.is_some_and(|rest| rest.starts_with('"')))
}
