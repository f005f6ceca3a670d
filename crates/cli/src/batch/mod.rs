//! `rijk batch`: a reply line for each request line.

mod operand;
mod request;

use std::io::{BufRead, Read, Write};
use std::time::Instant;

use clap::Args;
use rijk::{Error, ErrorKind, Limit, Result};
use serde_json::{Value, json};

use self::request::Request;
use crate::inputs::PatternArgs;
use crate::output::is_open;
use crate::session::Session;
use crate::{bad_input, show};

const MAX_LINE_BYTES: usize = 32 << 20;

#[derive(Debug, Args)]
pub struct Batch {
    #[command(flatten)]
    defaults: PatternArgs,
}

impl Batch {
    pub fn run(self, session: &Session) -> Result<()> {
        let (mut input, mut out, mut line) = (std::io::stdin().lock(), std::io::stdout().lock(), Vec::new());
        let unreadable = |error| bad_input(format!("cannot read the requests: {error}"));
        loop {
            line.clear();
            if input
                .by_ref()
                .take(MAX_LINE_BYTES as u64 + 1)
                .read_until(b'\n', &mut line)
                .map_err(unreadable)?
                == 0
            {
                return Ok(());
            } else if line.len() > MAX_LINE_BYTES && !line.ends_with(b"\n") {
                input.skip_until(b'\n').map_err(unreadable)?;
            } else if line.trim_ascii().is_empty() {
                continue;
            }
            let reply = format!("{}\n", self.reply(&line, session));
            session.clear_progress();
            if !is_open(out.write_all(reply.as_bytes()).and_then(|()| out.flush()))? {
                return Ok(());
            }
        }
    }

    fn reply(&self, line: &[u8], session: &Session) -> Value {
        let parsed: Result<Value> = match line.len() > MAX_LINE_BYTES {
            true => Err(Error::new(ErrorKind::Limit(Limit::Fixed), "a request may have at most 32 MiB")),
            false => serde_json::from_slice(line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line))
                .map_err(|error| bad_input(format!("the request is not JSON: {error}"))),
        };
        let start = Instant::now();
        let (answer, warnings) = session.with_warnings(|| {
            Request::new(parsed.as_ref().map_err(Clone::clone)?, &self.defaults, session)?.answer()
        });
        let micros = start.elapsed().as_nanos() as f64 / 1e3;
        let mut reply = answer.unwrap_or_else(|error| json!({ "error": show::error_json(&error) }));
        if !warnings.is_empty() {
            reply["warnings"] = warnings.into();
        }
        if let Some(id) = parsed.as_ref().ok().and_then(|fields| fields.get("id")) {
            reply["id"] = id.clone();
        }
        reply["micros"] = micros.into();
        reply
    }
}
