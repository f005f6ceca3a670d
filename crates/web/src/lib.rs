//! The library as WebAssembly. The playground's worker hands it a request in JSON, and gets a reply in JSON.
//!
//! `page/engine/protocol.ts` has the types of both.

mod drawing;
mod editor;
mod matches;
mod questions;
mod remarks;
mod request;
mod route;
mod saving;
mod slowness;
mod source;

use rijk::Limits;
use rijk_jobs::{Task, bad_input};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::request::Request;

/// A phone can hold this much, and reaches it within a few seconds. There is no clock here, so the page keeps the time.
const MAX_STATES: usize = 300_000;
const MAX_MEMORY: usize = 256 << 20;

/// The reply to a request: `{"answer":…}` or `{"failure":…}`.
#[wasm_bindgen]
pub fn reply(request: &str) -> String {
    let limits = Limits::default().max_states(MAX_STATES).max_memory(MAX_MEMORY);
    let request = serde_json::from_str::<Request>(request).map_err(|error| bad_input(error.to_string()));
    let reply = match request.and_then(|request| request.answer(&mut Task::new(limits))) {
        Ok(answer) => json!({ "answer": answer }),
        Err(error) => json!({ "failure": remarks::failure(&error) }),
    };
    reply.to_string()
}
