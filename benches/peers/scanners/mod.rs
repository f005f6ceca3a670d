//! Generated scanners beside those of re2c and logos, for the same rules.
//!
//! Each goes through a text in memory, and folds every token's kind and end into a checksum.

mod by_logos;
mod rules;

use std::path::Path;

use rijk::Limits;
use rijk::codegen::Target;
use rijk_benches::{c_text, is_measuring, json_text};

use self::rules::{C_LIKE, JSON, Rule};
use crate::measure::{Table, best_of, is_installed, shell, time};

/// The programs take turns this many times, so that a slow spell of the machine does not fall on one alone.
const ROUNDS: usize = 15;

/// Ends a C file that defines `checksum`.
const C_MAIN: &str = r#"
int main(void) {
    static unsigned char text[1 << 25];
    size_t length = fread(text, 1, sizeof text - 1, fopen("text", "rb"));
    clock_t start = clock();
    unsigned long long sum = checksum(text, length);
    printf("%llu %f", sum, (double)(clock() - start) / CLOCKS_PER_SEC);
}"#;

const OUR_C: &str = "
static unsigned long long checksum(const unsigned char *text, size_t length) {
    struct scanner scanner;
    struct token token;
    unsigned long long sum = 0;
    scanner_init(&scanner, text, length);
    while (scanner_next(&scanner, &token) > 0) sum += token.end ^ token.rule;
    return sum;
}";

/// re2c stops at the zero after the text, which saves it all checks of the length.
const RE2C: &str = r#"
static int next(const unsigned char **cursor) {
    const unsigned char *YYCURSOR = *cursor, *YYMARKER;
    /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    RULES
    * { return -1; }
    */
}
static unsigned long long checksum(const unsigned char *text, size_t length) {
    const unsigned char *cursor = text;
    unsigned long long sum = 0;
    for (int rule; (rule = next(&cursor)) >= 0;) sum += (cursor - text) ^ rule;
    return sum;
}"#;

const OUR_RUST: &str = r#"
fn main() {
    let text = std::fs::read("text").unwrap();
    let start = std::time::Instant::now();
    let sum: usize = scan(&text).map_while(Result::ok).map(|token| token.end ^ token.rule as usize).sum();
    print!("{} {}", sum, start.elapsed().as_secs_f64());
}"#;

fn build(rules: &[Rule], folder: &Path) {
    let named = || rules.iter().enumerate().map(|(index, rule)| (format!("rule {index}"), rule.0));
    let generate = |target: Target| target.scanner(named(), &Limits::default()).unwrap();
    let actions = rules
        .iter()
        .enumerate()
        .map(|(index, rule)| format!("{} {{ *cursor = YYCURSOR; return {index}; }}\n", rule.1));
    let headers = "#include <stdio.h>\n#include <time.h>\n";
    let re2c = RE2C.replace("RULES", &actions.collect::<String>());
    for (name, code) in [
        ("ours.c", [headers, &generate(Target::C), OUR_C, C_MAIN].concat()),
        ("theirs.re", [headers, &re2c, C_MAIN].concat()),
        ("ours.rs", generate(Target::Rust) + OUR_RUST),
    ] {
        std::fs::write(folder.join(name), code).unwrap();
    }
    shell(
        "re2c -8 theirs.re -o switches.c; re2c -8 -b theirs.re -o bitmaps.c; re2c -8 -g theirs.re -o gotos.c",
        folder,
    );
    shell(
        "for name in ours switches bitmaps gotos; do cc -O2 $name.c -o $name; done; rustc -C opt-level=3 ours.rs -o rust",
        folder,
    );
}

fn compare(table: &Table, language: &str, rules: &[Rule], text: &str, logos: fn(&str) -> usize) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("text"), text).unwrap();
    build(rules, folder.path());
    let mut best = [f64::INFINITY; 5];
    let mut by_logos = f64::INFINITY;
    for _ in 0..if is_measuring() { ROUNDS } else { 1 } {
        let (expected, seconds) = best_of(1, || logos(text));
        by_logos = by_logos.min(seconds);
        for (program, best) in ["rust", "ours", "switches", "bitmaps", "gotos"].into_iter().zip(&mut best) {
            let output = shell(&format!("./{program}"), folder.path());
            let (sum, seconds) = output.split_once(' ').unwrap();
            assert_eq!(sum.parse(), Ok(expected), "{program}");
            *best = best.min(seconds.parse().unwrap());
        }
    }
    let [rust, c, re2c @ ..] = best;
    let work = |target| format!("a scanner in {target} on {} MB of {language}", text.len() / 1_000_000);
    table.versus(&work("C"), c, ("re2c", re2c.into_iter().fold(f64::INFINITY, f64::min)), time);
    table.versus(&work("Rust"), rust, ("logos", by_logos), time);
}

pub fn run(table: &Table) {
    if is_installed("re2c") && is_installed("cc") {
        let bytes = if is_measuring() { 25_000_000 } else { 50_000 };
        compare(table, "JSON", JSON, &json_text(bytes), by_logos::json);
        compare(table, "a C-like language", C_LIKE, &c_text(bytes), by_logos::c_like);
    }
}
