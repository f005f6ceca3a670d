//! Clocks, child processes and the table.

use std::ffi::OsStr;
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::sync::Once;
use std::time::Instant;

use rijk::Limits;
use rijk_benches::is_measuring;

/// The result of `job`, and its least time in seconds over up to `most` runs. Runs stop after a
/// quarter of a second for each that was asked for, so slow jobs are repeated less.
pub fn best_of<T>(most: usize, mut job: impl FnMut() -> T) -> (T, f64) {
    let began = Instant::now();
    let mut best = f64::INFINITY;
    for run in 1.. {
        let start = Instant::now();
        let result = black_box(job());
        best = best.min(start.elapsed().as_secs_f64());
        if run >= most || !is_measuring() || began.elapsed().as_secs_f64() > most as f64 / 4.0 {
            return (result, best);
        }
    }
    unreachable!()
}

pub fn on_threads<T: Send>(threads: usize, job: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(job)
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

pub fn time(seconds: f64) -> String {
    let (value, unit) = [(1.0, "s"), (1e3, "ms")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e6, "µs"));
    let value = seconds * value;
    format!("{value:.*} {unit}", if value < 10.0 { 2 } else { usize::from(value < 100.0) })
}

/// All of `rows` when measuring, and otherwise a few.
pub fn some<T>(rows: impl IntoIterator<Item = T>, few: usize) -> Vec<T> {
    rows.into_iter().take(if is_measuring() { usize::MAX } else { few }).collect()
}

/// Every second row. The others are for tuning, and `RIJK_TUNING` picks those.
pub fn held_out<T>(rows: Vec<T>) -> Vec<T> {
    rows.into_iter().skip(usize::from(std::env::var_os("RIJK_TUNING").is_none())).step_by(2).collect()
}

/// A Markdown table that prints its heading with its first row.
pub struct Table<'a> {
    heading: &'a str,
    first_row: Once,
}

impl<'a> Table<'a> {
    pub fn new(heading: &'a str) -> Table<'a> {
        Table { heading, first_row: Once::new() }
    }

    pub fn row(&self, cells: &[&str]) {
        self.first_row.call_once(|| println!("\n| {} |\n|{}", self.heading, " --- |".repeat(cells.len())));
        println!("| {} |", cells.iter().map(|cell| cell.replace('|', r"\|")).collect::<Vec<_>>().join(" | "));
    }

    /// A row whose ratio is the peer's figure over ours.
    pub fn versus(&self, work: &str, ours: f64, (peer, theirs): (&str, f64), show: fn(f64) -> String) {
        self.row(&[
            work,
            &show(ours),
            &format!("{peer} {}", show(theirs)),
            &format!("{:.1}×", theirs / ours),
        ]);
    }
}

/// Whether a program is on the `PATH`; if not, a notice says so.
pub fn is_installed(program: &str) -> bool {
    let found = std::env::var_os("PATH")
        .is_some_and(|path| std::env::split_paths(&path).any(|folder| folder.join(program).is_file()));
    if !found {
        eprintln!("skipped: {program} is not installed");
    }
    found
}

/// What a script prints. It must succeed.
pub fn shell(script: &str, folder: &Path) -> String {
    let done = Command::new("sh").args(["-ec", script]).current_dir(folder).output().unwrap();
    assert!(done.status.success(), "{script}: {}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8_lossy(&done.stdout).into_owned()
}

/// A whole process: its output, wall time, and peak memory in megabytes.
pub struct Finished {
    pub output: String,
    pub seconds: f64,
    pub megabytes: f64,
}

/// Runs a program under GNU time, which reports the peak memory.
pub fn process(program: impl AsRef<OsStr>, arguments: &[&str]) -> Finished {
    let (done, seconds) = best_of(8, || {
        Command::new("time").args(["-f", "%M"]).arg(&program).args(arguments).output().unwrap()
    });
    let (output, errors) =
        (String::from_utf8_lossy(&done.stdout).into_owned(), String::from_utf8_lossy(&done.stderr));
    assert!(done.status.success(), "{:?} failed: {errors}", program.as_ref());
    Finished { output, seconds, megabytes: errors.lines().last().unwrap().parse::<f64>().unwrap() / 1024.0 }
}

/// Runs this program again to turn a file into its minimal DFA; `kind` is `pattern` or `automaton`.
/// It prints the number of states.
pub fn own_process(kind: &str, content: &str) -> Finished {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    process(std::env::current_exe().unwrap(), &["--child", kind, file.path().to_str().unwrap()])
}

pub fn act_as_child() -> bool {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, flag, kind, path] = &arguments[..] else { return false };
    if flag == "--child" {
        let dfa = match kind.as_str() {
            "pattern" => rijk::minimal_dfa(&std::fs::read_to_string(path).unwrap()),
            _ => rijk::minimal_dfa(&rijk::formats::read_file(path, &Limits::default()).unwrap()),
        };
        println!("{}", dfa.unwrap().state_count());
    }
    flag == "--child"
}
