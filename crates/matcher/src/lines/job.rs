//! Goes through the lines of one reader, on one thread or on several.
//!
//! Threads take turns at the reader, work on their chunks at once, and write in the order in which they read.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use memchr::{memchr_iter, memrchr};
use rijk_automata::{Error, Limits, Result};

use super::chunks::{CHUNK, Chunk, Chunks};
use super::finder::{Finder, Preparations};
use super::options::Options;

const STAGE: &str = "matching lines";

/// Reading is done in turns, and takes a fifth of the time or more. So further threads would only wait.
#[cfg(feature = "parallel")]
const MOST_THREADS: usize = 6;

/// A text of fewer chunks is done before a thread has started.
const CHUNKS_BEFORE_THREADS: u64 = 4;

pub(super) enum Goal<'a> {
    Any,
    Count,
    Write(&'a mut (dyn Write + Send)),
}

struct Input<R> {
    chunks: Chunks<R>,
    /// The chunks and long lines that were handed out. Each has its turn to write.
    turns: u64,
    /// The lines in them, if they are to be numbered.
    lines: u64,
}

struct Output<'a> {
    writer: &'a mut (dyn Write + Send),
    turn: u64,
}

pub(super) struct Job<'a, R> {
    options: &'a Options<'a>,
    limits: &'a Limits,
    preparations: Preparations,
    input: Mutex<Input<R>>,
    output: Option<Mutex<Output<'a>>>,
    turn_passed: Condvar,
    stops_at_first: bool,
    is_over: AtomicBool,
    selected: AtomicU64,
}

/// What one thread works with.
struct Worker<'a> {
    finder: Finder<'a>,
    buffer: Vec<u8>,
    ends: Vec<usize>,
    written: Vec<u8>,
}

impl<'a, R: Read + Send> Job<'a, R> {
    /// The number of lines that were selected.
    pub fn run(options: &'a Options<'a>, reader: R, goal: Goal<'a>, limits: &'a Limits) -> Result<u64> {
        let job = Job {
            options,
            limits,
            preparations: Preparations::default(),
            input: Mutex::new(Input { chunks: Chunks::new(reader), turns: 0, lines: 0 }),
            stops_at_first: matches!(goal, Goal::Any),
            output: if let Goal::Write(writer) = goal {
                Some(Mutex::new(Output { writer, turn: 0 }))
            } else {
                None
            },
            turn_passed: Condvar::new(),
            is_over: AtomicBool::new(false),
            selected: AtomicU64::new(0),
        };
        let mut worker = job.worker();
        // A second thread could be left waiting for a pipe when the job is over, so only a file gets one.
        let is_large = |input: &Input<R>| input.turns >= CHUNKS_BEFORE_THREADS && input.chunks.is_plentiful;
        while !is_large(&lock(&job.input)) {
            if !job.take_one(&mut worker)? {
                return Ok(job.selected.load(Ordering::Relaxed));
            }
        }
        std::thread::scope(|scope| {
            let start =
                |_| std::thread::Builder::new().spawn_scoped(scope, || job.take_all(&mut job.worker())).ok();
            let helpers: Vec<_> = (1..thread_count()).filter_map(start).collect();
            let own = job.take_all(&mut worker);
            let others = helpers
                .into_iter()
                .map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            others.fold(own, Result::and)
        })?;
        Ok(job.selected.load(Ordering::Relaxed))
    }

    fn worker(&self) -> Worker<'_> {
        Worker {
            finder: Finder::new(self.options.matcher, &self.preparations),
            buffer: vec![0; CHUNK],
            ends: Vec::new(),
            written: Vec::new(),
        }
    }

    fn take_all(&self, worker: &mut Worker) -> Result<()> {
        let outcome = std::iter::repeat_with(|| self.take_one(worker)).find(|goes_on| *goes_on != Ok(true));
        if let Some(Err(error)) = outcome {
            self.is_over.store(true, Ordering::Relaxed);
            return Err(error);
        }
        Ok(())
    }

    /// Does one chunk or one long line, and tells whether there was any.
    fn take_one(&self, worker: &mut Worker) -> Result<bool> {
        let mut input = lock(&self.input);
        if self.is_over.load(Ordering::Relaxed) {
            return Ok(false);
        }
        self.limits.check(STAGE, 0)?;
        let turn = input.turns;
        let first_line = input.lines + 1;
        worker.written.clear();
        let mut long_line = None;
        let selected = match input.chunks.next(&mut worker.buffer)? {
            None => return Ok(false),
            Some(Chunk::Lines(chunk)) => {
                input.turns += 1;
                if self.options.is_numbered {
                    input.lines += memchr_iter(b'\n', chunk).count() as u64;
                }
                drop(input);
                worker.finder.find(chunk, &mut worker.ends);
                self.select(chunk, first_line, &worker.ends, &mut worker.written)
            }
            Some(Chunk::Beginning(piece)) => {
                let mut line = LongLine {
                    copy: self.output.is_some().then(tempfile::tempfile).transpose().map_err(cannot_keep)?,
                    has_return: false,
                };
                let mut piece = piece;
                let mut is_last = false;
                loop {
                    line.add(piece, &mut worker.finder, self.options.is_inverted)?;
                    if is_last {
                        break;
                    }
                    self.limits.check(STAGE, 0)?;
                    (piece, is_last) = input.chunks.more_of_line(&mut worker.buffer)?;
                }
                input.turns += 1;
                input.lines += 1;
                drop(input);
                let is_selected = worker.finder.stream.finish() != self.options.is_inverted;
                long_line = line.copy.filter(|_| is_selected);
                if long_line.is_some() {
                    self.write_heading(first_line, &mut worker.written);
                }
                is_selected.into()
            }
        };
        self.selected.fetch_add(selected as u64, Ordering::Relaxed);
        self.is_over.fetch_or(self.stops_at_first && selected > 0, Ordering::Relaxed);
        self.write(turn, &worker.written, long_line).map(|()| true)
    }

    /// Counts the selected lines of a chunk, and puts them in `written` if there is an output.
    fn select(&self, chunk: &[u8], first_line: u64, ends: &[usize], written: &mut Vec<u8>) -> usize {
        let Options { is_inverted, is_numbered, .. } = *self.options;
        if self.output.is_some() && (is_inverted || is_numbered) {
            let mut accepted = ends.iter().peekable();
            let mut start = 0;
            for (number, end) in (first_line..).zip(memchr_iter(b'\n', chunk)) {
                if accepted.next_if_eq(&&end).is_some() != is_inverted {
                    self.write_heading(number, written);
                    written.extend_from_slice(&chunk[start..=end]);
                }
                start = end + 1;
            }
        } else if self.output.is_some() {
            for &end in ends {
                written.extend_from_slice(self.options.prefix);
                written.extend_from_slice(&chunk[memrchr(b'\n', &chunk[..end]).map_or(0, |at| at + 1)..=end]);
            }
        }
        if is_inverted { memchr_iter(b'\n', chunk).count() - ends.len() } else { ends.len() }
    }

    fn write_heading(&self, number: u64, written: &mut Vec<u8>) {
        written.extend_from_slice(self.options.prefix);
        if self.options.is_numbered {
            write!(written, "{number}:").expect("a vector takes anything");
        }
    }

    /// Waits for its turn, and passes it on whatever happens. A closed pipe ends the job quietly.
    fn write(&self, turn: u64, written: &[u8], long_line: Option<File>) -> Result<()> {
        let Some(output) = &self.output else { return Ok(()) };
        let mut output = self
            .turn_passed
            .wait_while(lock(output), |output| output.turn != turn)
            .unwrap_or_else(PoisonError::into_inner);
        output.turn += 1;
        self.turn_passed.notify_all();
        let write = |writer: &mut dyn Write| {
            writer.write_all(written)?;
            if let Some(mut line) = long_line {
                line.rewind()?;
                io::copy(&mut line.chain(&b"\n"[..]), writer)?;
            }
            writer.flush()
        };
        let outcome = write(output.writer);
        self.is_over.fetch_or(outcome.is_err(), Ordering::Relaxed);
        match outcome {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::input(format!("cannot write the result: {error}")))
            }
            _ => Ok(()),
        }
    }
}

/// A line that is longer than a chunk, on its way through.
struct LongLine {
    /// A temporary file with the line so far, while it may have to be written.
    copy: Option<File>,
    /// Whether a carriage return is held back, as it may be the end of the line.
    has_return: bool,
}

impl LongLine {
    fn add(&mut self, piece: &[u8], finder: &mut Finder, is_inverted: bool) -> Result<()> {
        let Some((&last, most)) = piece.split_last() else { return Ok(()) };
        if std::mem::replace(&mut self.has_return, last == b'\r') {
            finder.stream.feed("\r");
        }
        if finder.stream.feed(if self.has_return { most } else { piece }) == Some(is_inverted) {
            self.copy = None;
        }
        self.copy.iter_mut().try_for_each(|copy| copy.write_all(piece)).map_err(cannot_keep)
    }
}

fn cannot_keep(error: io::Error) -> Error {
    Error::input(format!("cannot keep a long line in a temporary file: {error}"))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn thread_count() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads()
        .min(MOST_THREADS)
        .min(std::thread::available_parallelism().map_or(1, usize::from));
    #[cfg(not(feature = "parallel"))]
    1
}
