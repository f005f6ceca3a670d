//! The library as WebAssembly. The playground's worker hands it a request in JSON, and gets a reply in JSON.
//!
//! `page/engine/protocol.ts` has the types of both.

mod drawing;
mod questions;
mod request;
mod saving;
mod source;

use rijk::{Error, ErrorKind, Limit, Limits};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::request::Request;

/// A phone can hold this much, and reaches it within a few seconds. There is no clock here, so the page keeps the time.
const MAX_STATES: usize = 300_000;
const MAX_MEMORY: usize = 256 << 20;

/// The reply to a request: `{"answer":…}` or `{"failure":…}`.
#[wasm_bindgen]
pub fn reply(request: &str) -> String {
    let limits = Limits::default().max_states(MAX_STATES).max_memory(MAX_MEMORY);
    let reply = match serde_json::from_str::<Request>(request) {
        Ok(request) => match request.answer(&limits) {
            Ok(answer) => json!({ "answer": answer }),
            Err(error) => {
                let mut failure = failure(&error, request.pattern_text());
                failure["side"] = request.side_at_fault(&limits).into();
                json!({ "failure": failure })
            }
        },
        Err(error) => json!({ "failure": failure(&Error::input(error.to_string()), None) }),
    };
    reply.to_string()
}

fn failure(error: &Error, pattern: Option<&str>) -> Value {
    // The page underlines the place itself, so the indented excerpt is left out.
    let text = error.to_string();
    let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with("    ")).collect();
    // JavaScript counts in UTF-16.
    let units = |bytes: usize| pattern.map(|text| text.get(..bytes).unwrap_or(text).encode_utf16().count());
    let span = error.span().and_then(|span| units(span.start).zip(units(span.end)));
    let is_limit = matches!(error.kind(), ErrorKind::Limit(limit) if limit != Limit::Fixed);
    json!({ "message": lines.join("; "), "span": span, "isLimit": is_limit })
}
