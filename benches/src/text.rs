//! Generated text: lines as in logs and data files, JSON, and source code.

use crate::noise::noise;

const WORDS: [&str; 24] = [
    "the",
    "request",
    "failed",
    "value",
    "index",
    "of",
    "user",
    "session",
    "Error",
    "timeout",
    "buffer",
    "to",
    "config",
    "name",
    "result",
    "in",
    "Version",
    "count",
    "server",
    "data",
    "node_id",
    "maxLength",
    "i",
    "tmp",
];

struct Dice<F>(F);

impl<F: FnMut(usize) -> usize> Dice<F> {
    fn below(&mut self, bound: usize) -> usize {
        self.0(bound)
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// One in fifty is not all ASCII.
    fn sentence(&mut self, most_words: usize) -> String {
        let mut words: Vec<&str> = (0..1 + self.below(most_words)).map(|_| self.pick(&WORDS)).collect();
        words.extend((self.below(50) == 0).then(|| self.pick(&["größer", "日本語", "naïve"])));
        words.join(" ")
    }

    /// Replaces each `#` by a number, `W` by a word and `$` by a sentence.
    fn fill(&mut self, templates: &[&str]) -> String {
        let template = self.pick(templates);
        let part = |c: char| match c {
            '#' => {
                let bound = [10, 100, 10_000][self.below(3)];
                self.below(bound).to_string()
            }
            'W' => self.pick(&WORDS).to_owned(),
            '$' => self.sentence(9),
            other => other.to_string(),
        };
        template.chars().map(part).collect()
    }
}

fn repeat_until(bytes: usize, mut piece: impl FnMut() -> String) -> String {
    let mut text = String::new();
    while text.len() < bytes {
        text += &piece();
    }
    text
}

/// About `bytes` of lines. One in ten is from `extras`, so that patterns have something to find.
pub fn log_lines(bytes: usize, extras: &[&str]) -> String {
    const LINES: [&str; 7] = [
        "2024-#-# #:#:# INFO [W] $",
        "#.#.#.# - - \"GET /W/W?id=# HTTP/1.1\" # #",
        "Mozilla/5.0 (Linux; Android #; W Build/#) AppleKit/#.# (KHTML, like Gecko) Chrome/#.#.# Mobile Safari/#.#",
        "$, $.",
        "#,W,W@W.com,#.#,\"$\"",
        "    W.W(W, #); // $",
        "<W W=\"#\">$</W>",
    ];
    let mut dice = Dice(noise());
    repeat_until(bytes, || if !extras.is_empty() && dice.below(10) == 0 { dice.pick(extras).to_owned() } else { dice.fill(&LINES) } + "\n")
}

/// About `bytes` of indented JSON records.
pub fn json_text(bytes: usize) -> String {
    const FIELDS: [&str; 8] = [
        "\"W\": #",
        "\"W\": \"$\"",
        "\"W\": \"W\"",
        "\"W\": -#.#e#",
        "\"W\": [#, #.#, true]",
        "\"W\": null",
        "\"W\": {\"W\": false}",
        "\"W\": \"W\\n\\\"W\\\" \\u00e9\"",
    ];
    let mut dice = Dice(noise());
    let mut record =
        || (0..2 + dice.below(6)).map(|_| dice.fill(&FIELDS)).collect::<Vec<_>>().join(",\n    ");
    format!("[{}{{}}]", repeat_until(bytes, || format!("\n  {{\n    {}\n  }},", record())))
}

/// About `bytes` of lines that look like C.
pub fn c_text(bytes: usize) -> String {
    const LINES: [&str; 12] = [
        "static int W(const char *W, unsigned W) {",
        "    if (W->W != # && W[W] <= 0x#) return -#;",
        "    W = W(W, &W) + #.#;",
        "    for (int W = 0; W < W; W++) {",
        "        W += W * (W >> #);",
        "    } else {",
        "}",
        "    // $",
        "/* $\n * $ */",
        "    while (!W || W == 'x') break;",
        "    W(\"$\\n\", W.W);",
        "struct W *W = sizeof(void);",
    ];
    let mut dice = Dice(noise());
    repeat_until(bytes, || dice.fill(&LINES) + "\n")
}
