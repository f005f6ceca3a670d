//! Errors and warnings as the page shows them: it underlines the span, and makes a button of each remedy.

use rijk::{Diagnostic, Error, ErrorKind, Limit, Message, Piece, WarningKind};
use rijk_jobs::{Unit, diagnostic_json, remedy_json};
use serde_json::Value;

/// Its data, its `message`, and the `pieces` of that: strings, and remedies with their `words`.
pub fn remark(said: &Diagnostic) -> Value {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => text.as_str().into(),
        Piece::Remedy(remedy) => match remedy_json(remedy, said, Unit::Utf16) {
            Some(mut button) => {
                button["words"] = remedy.to_string().into();
                button
            }
            None => remedy.to_string().into(),
        },
    };
    let summary = said.summary();
    let mut remark = diagnostic_json(said, Unit::Utf16);
    remark["message"] = summary.to_string().into();
    remark["pieces"] = summary.pieces().iter().map(piece).collect::<Value>();
    remark
}

/// What is said beside an answer, in the shape of a warning.
pub fn note(message: Message) -> Value {
    remark(&Diagnostic::warning(WarningKind::Surprise, message))
}

pub fn failure(error: &Error) -> Value {
    let mut failure = remark(error.diagnostic());
    failure["isLimit"] = is_limit(error).into();
    failure
}

/// Whether the input is sound, and only too large for the playground.
pub fn is_limit(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Limit(limit) if limit != Limit::Fixed)
}
