//! The limits of a run, and what it says on standard error.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use clap::{ArgMatches, Args};
use indicatif::{ProgressBar, ProgressStyle};
use rijk::{Diagnostic, Error, ErrorKind, Event, Limit, Limits, WarningKind};
use serde_json::{Value, json};

use crate::show::{self, visible_lines};
use crate::timings::timing;
use crate::waiting::end_waits_after;
use crate::warnings::{Place, Warnings};

/// Work that ends sooner than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(400);

#[derive(Debug, Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// Threads to use; bench takes a list [default: all cores]
    #[arg(long, global = true, value_name = "N", value_delimiter = ',', value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Vec<u16>,
    /// The most states of any automaton or search
    #[arg(long, global = true, value_name = "N", default_value_t = 10_000_000)]
    max_states: usize,
    /// The most memory for any stage, such as 500M
    #[arg(long, global = true, value_name = "SIZE", default_value = "4G", value_parser = parse_size)]
    max_memory: usize,
    /// Give up after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,
    /// Print each stage's time, size and method on standard error, and add them to JSON
    #[arg(long, global = true)]
    timings: bool,
}

fn parse_size(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(|c: char| c.is_alphabetic()).unwrap_or(text.len()));
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|known| *known == unit.to_uppercase().trim_end_matches(['I', 'B']));
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number >= 0.0 => Ok((number * 1024f64.powi(power as i32)) as usize),
        _ => Err("expected bytes, or a number with K, M, G or T".to_owned()),
    }
}

fn parse_seconds(text: &str) -> Result<Duration, String> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected seconds, such as 2.5".to_owned())
}

pub struct Session {
    /// The clock of these started with the run.
    pub limits: Limits,
    /// The same, for work that `--timings` and the progress bar should not show.
    pub quiet_limits: Limits,
    /// The positions of the arguments, which say in what order the inputs came.
    pub matches: ArgMatches,
    /// What `--threads` says, which is one number or none except for `bench`.
    pub threads: Vec<usize>,
    timeout: Option<Duration>,
    /// Those that are in no reply yet.
    timings: Arc<Mutex<Vec<Value>>>,
    progress: Arc<Progress>,
    warnings: Mutex<Warnings>,
    /// Whether warnings go only into replies, and not to standard error.
    is_answering_requests: AtomicBool,
    /// Whether the error that ends the run is on standard output already.
    has_replied_error: AtomicBool,
}

impl Session {
    pub fn new(args: LimitArgs, matches: ArgMatches) -> Session {
        // With this thread in the pool, work that stays on one thread is never handed over.
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(args.threads.first().copied().unwrap_or(0).into())
            .use_current_thread();
        let pool = pool.build_global();
        let progress = Arc::new(Progress { start: Instant::now(), bar: Mutex::new(None) });
        let untimed = Limits::default().max_states(args.max_states).max_memory(args.max_memory);
        let quiet_limits = args.timeout.into_iter().fold(untimed, Limits::timeout);
        let mut limits = quiet_limits.clone();
        let is_terminal = std::io::stderr().is_terminal();
        let timings: Arc<Mutex<Vec<Value>>> = Arc::default();
        let record = args.timings.then(|| timings.clone());
        let watcher = progress.clone();
        if is_terminal || args.timings {
            limits = limits.observe(move |event| match (event, &record) {
                (Event::Progress { stage, done, known, .. }, _) if is_terminal => {
                    watcher.show(stage, done, known)
                }
                (_, Some(record)) => {
                    let Some((line, object)) = timing(event) else { return };
                    watcher.say(line);
                    record.lock().unwrap_or_else(PoisonError::into_inner).push(object);
                }
                _ => {}
            });
        }
        let session = Session {
            limits,
            quiet_limits,
            matches,
            threads: args.threads.into_iter().map(usize::from).collect(),
            timeout: args.timeout,
            timings,
            progress,
            warnings: Mutex::default(),
            is_answering_requests: AtomicBool::new(false),
            has_replied_error: AtomicBool::new(false),
        };
        if let Err(error) = pool {
            session.warn(WarningKind::Usage, format!("cannot start the threads: {error}"));
        }
        // The timeout of `batch` is for each request, and its caller may take any time between two.
        if let Some(timeout) = session.timeout.filter(|_| session.matches.subcommand_name() != Some("batch"))
        {
            let error = Error::new(
                ErrorKind::Limit(Limit::Time),
                format!("waiting for input ran past the timeout of {timeout:?}"),
            );
            let reply = if session.wants_json() {
                json!({ "error": show::error_json(&error) }).to_string()
            } else {
                String::new()
            };
            if let Err(error) = end_waits_after(timeout, show::error(&error), reply) {
                session.warn(WarningKind::Usage, format!("the timeout cannot end a wait for input: {error}"));
            }
        }
        session
    }

    /// The limits with the clock started anew, for one of many independent jobs.
    pub fn fresh_limits(&self) -> Limits {
        self.timeout.into_iter().fold(self.limits.clone(), Limits::timeout)
    }

    /// The limits with a timeout for each call, which is `usual` unless the user has given one.
    pub fn limits_per_call(&self, usual: Duration) -> Limits {
        self.quiet_limits.clone().timeout_per_call(self.timeout.unwrap_or(usual))
    }

    pub fn show_progress(&self, stage: &'static str, done: usize, known: usize) {
        if std::io::stderr().is_terminal() {
            self.progress.show(stage, done, known);
        }
    }

    pub fn say(&self, message: impl Display) {
        self.progress.say(message);
    }

    /// A warning of the command line's own.
    pub fn warn(&self, kind: WarningKind, cause: String) {
        self.report(&Diagnostic::warning(kind, cause), None);
    }

    pub fn report(&self, warning: &Diagnostic, place: Option<Place>) {
        if let Some(message) = self.warnings().add(warning, place)
            && !self.is_answering_requests.load(Ordering::Relaxed)
        {
            self.say(format_args!("warning: {message}"));
        }
    }

    /// Forgets the warnings so far, and keeps later ones from standard error.
    pub fn begin_request(&self) {
        *self.warnings() = Warnings::default();
        self.is_answering_requests.store(true, Ordering::Relaxed);
    }

    /// An object in JSON, with the warnings and the timings since the last one.
    pub fn with_warnings(&self, mut reply: Value) -> Value {
        self.warnings().move_into(&mut reply);
        let timings = std::mem::take(&mut *self.timings.lock().unwrap_or_else(PoisonError::into_inner));
        if !timings.is_empty() {
            reply["timings"] = timings.into();
        }
        reply
    }

    /// The same as a line of text.
    pub fn json_line(&self, reply: Value) -> String {
        format!("{}\n", self.with_warnings(reply))
    }

    /// Whether the error that ends the run is wanted as JSON. It is so only for the first that asks.
    pub fn claim_error_reply(&self) -> bool {
        self.wants_json() && !self.has_replied_error.swap(true, Ordering::Relaxed)
    }

    fn wants_json(&self) -> bool {
        self.matches
            .subcommand()
            .is_some_and(|(_, matches)| matches!(matches.try_get_one("json"), Ok(Some(&true))))
    }

    fn warnings(&self) -> MutexGuard<'_, Warnings> {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn clear_progress(&self) {
        self.progress.clear();
    }
}

struct Progress {
    start: Instant,
    bar: Mutex<Option<ProgressBar>>,
}

impl Progress {
    fn show(&self, stage: &'static str, done: usize, known: usize) {
        let Some(mut bar) = (self.start.elapsed() >= PATIENCE).then(|| self.bar.lock().ok()).flatten() else {
            return;
        };
        let bar = bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {human_pos} of {human_len} so far");
            ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        bar.set_message(stage);
        bar.set_length(known as u64);
        bar.set_position(done as u64);
    }

    fn clear(&self) {
        if let Some(bar) = self.bar.lock().ok().and_then(|mut bar| bar.take()) {
            bar.finish_and_clear();
        }
    }

    fn say(&self, message: impl Display) {
        self.clear();
        // If standard error is gone, there is nobody left to tell.
        let _ = writeln!(std::io::stderr(), "{}", visible_lines(&message.to_string()));
    }
}
