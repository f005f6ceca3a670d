//! `rijk batch`: a reply line for each request line.

mod blame;
mod fields;
mod lines;
mod request;
mod slips;
mod weight;

use std::io::Write;
use std::time::Instant;

use clap::Args;
use rijk::{Limits, Result};
use rijk_jobs::{bad_input, check_held};
use serde_json::{Value, json};

use self::lines::Lines;
use self::request::Request;
use self::weight::weight;
use crate::files::read_text;
use crate::inputs::PatternArgs;
use crate::output::is_open;
use crate::session::Session;
use crate::show;

#[derive(Debug, Args)]
pub struct Batch {
    #[command(flatten)]
    defaults: PatternArgs,
}

impl Batch {
    pub fn run(self, session: &Session) -> Result<()> {
        self.defaults.call()?;
        let mut lines = Lines::new(std::io::stdin().lock());
        let mut out = std::io::stdout().lock();
        while let Some(line) =
            lines.next().map_err(|error| bad_input(format!("cannot read the requests: {error}")))?
        {
            session.begin_request();
            let Some((mut reply, micros)) = self.reply(line, session) else { continue };
            reply["micros"] = micros.into();
            session.clear_progress();
            if !is_open(out.write_all(format!("{reply}\n").as_bytes()).and_then(|()| out.flush()))? {
                break;
            }
        }
        Ok(())
    }

    /// The reply to a line that is not blank, and the microseconds that it took.
    fn reply(&self, line: Result<&[u8]>, session: &Session) -> Option<(Value, f64)> {
        let text = line.and_then(|bytes| read_text("the request", bytes, &Limits::default(), session));
        if text.as_ref().is_ok_and(|text| text.trim().is_empty()) {
            return None;
        }
        let parsed: Result<Value> = text.and_then(|text| {
            check_held("reading the request", weight(&text), &session.limits)?;
            serde_json::from_str(&text)
                .map_err(|error| bad_input(format!("the request is not JSON: {error}")))
        });
        parsed.iter().for_each(|fields| slips::check(fields, session));
        let start = Instant::now();
        let answer = parsed
            .as_ref()
            .map_err(Clone::clone)
            .and_then(|fields| Request::new(fields, &self.defaults, session)?.answer());
        let micros = start.elapsed().as_nanos() as f64 / 1e3;
        let mut reply = answer.unwrap_or_else(|error| json!({ "error": show::error_json(&error) }));
        if let Some(id) = parsed.as_ref().ok().and_then(|fields| fields.get("id")) {
            reply["id"] = id.clone();
        }
        let mut reply = session.with_warnings(reply);
        parsed.iter().for_each(|fields| blame::name_inputs(&mut reply, fields));
        Some((reply, micros))
    }
}
