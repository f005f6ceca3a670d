//! A student's regex in the notation that the parser takes. A sign that is a symbol of the alphabet is left alone.

use rijk::{Alphabet, Symbol};

const LAMBDAS: &str =
    r"\varepsilon \epsilon \lambda \Lambda epsilon Epsilon lambda Lambda eps Λ ɛ 𝜀 𝜖 𝜆 ∈ € є e E";
const EMPTY_SETS: &str = r"\emptyset \varnothing \phi \{\} {} Ø ø ⌀ φ ϕ Φ";
const UNIONS: &str = r"\cup \mid or U u ∨ ⋃ ∣";
const ALPHABETS: &str = r"\Sigma Sigma sigma Σ ∑ 𝛴";
const DOTS: &str = r"\cdot \circ ⋅ • ∙ ◦ .";
const STARS: &str = r"\ast \star ⋆ ★ ＊";
/// These change only how a formula looks.
const SPACING: &str =
    "\\left \\right \\, \\; \\( \\) $ ` \u{200B} \u{200C} \u{200D} \u{2060} \u{FEFF} \u{AD}";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// A regex, and what was read otherwise than it is written.
pub(super) struct Normal {
    pub text: String,
    pub notes: Vec<String>,
}

/// The regex of a line such as `L = …`, `Answer: …` or `2) …`.
pub(super) fn after_label<'a>(line: &'a str, alphabet: &Alphabet) -> Option<&'a str> {
    let regex = after_number(line, alphabet).or_else(|| after_name(line, alphabet))?;
    Some(after_name(regex, alphabet).unwrap_or(regex))
}

/// `1.`, `Q1)`, `(c)` or a bullet, where that cannot begin the regex itself.
fn after_number<'a>(line: &'a str, alphabet: &Alphabet) -> Option<&'a str> {
    let (first, rest) = line.split_once(' ')?;
    let is_short =
        |name: &str| (1..=3).contains(&name.len()) && name.chars().all(|c| c.is_ascii_alphanumeric());
    let is_foreign = |name: &str| !name.chars().all(|c| alphabet.contains(&c.into()));
    let is_number = match (first.strip_suffix(')'), first.strip_suffix('.')) {
        (Some(name), _) => name
            .strip_prefix('(')
            .map_or(is_short(name), |name| is_short(name) && is_foreign(name) && !alphabet.is_empty()),
        // Whoever writes concatenation as a dot does so again.
        (_, Some(name)) => {
            is_short(name)
                && name.contains(char::is_numeric)
                && is_foreign(".")
                && !rest.trim_end_matches('.').contains('.')
        }
        _ => ["-", "•"].contains(&first) && is_foreign(first),
    };
    is_number.then(|| rest.trim())
}

fn after_name<'a>(line: &'a str, alphabet: &Alphabet) -> Option<&'a str> {
    const MOST_BYTES: usize = 40;
    let at = line.find(['=', ':']).filter(|&at| at <= MOST_BYTES)?;
    let (label, rest) = line.split_at(at);
    let label = label.trim_start_matches(['$', '`']);
    let is_name = label.starts_with(char::is_alphanumeric)
        && label.chars().all(|c| c.is_alphanumeric() || " ()_{}'.".contains(c))
        && label.matches('(').count() == label.matches(')').count();
    let regex = rest[1..].trim_start_matches('=').trim();
    (is_name && !alphabet.contains(&rest[..1].into())).then_some(regex)
}

pub(super) fn textbook(written: &str, alphabet: &Alphabet) -> Normal {
    let mut writer = Writer {
        alphabet,
        normal: Normal { text: String::new(), notes: Vec::new() },
        groups: Vec::new(),
        atom: None,
    };
    let is_foreign = |c: char| !alphabet.contains(&c.into());
    let mut rest = written.trim_end_matches(|c| ".; ".contains(c) && is_foreign(c));
    for (opening, closing) in [('"', '"'), ('“', '”'), ('\'', '\''), ('‘', '’'), ('/', '/')] {
        let inner = rest.strip_prefix(opening).and_then(|rest| rest.strip_suffix(closing));
        if let Some(inner) = inner.filter(|_| is_foreign(opening)) {
            writer.note(format!("the {opening}…{closing} around it is skipped"));
            rest = inner;
        }
    }
    while !rest.is_empty() {
        rest = &rest[writer.item(rest)..];
    }
    if written.contains(['|', '∪', 'U']) && written.replace("^+", "").contains('+') {
        writer.note("+ is read as union too; one or more is ^+".to_owned());
    }
    writer.normal
}

struct Writer<'a> {
    alphabet: &'a Alphabet,
    normal: Normal,
    /// Where each open group starts in the result, and whether it was written as a set.
    groups: Vec<(usize, bool)>,
    /// Where the last operand starts in the result, unless an operator has come since.
    atom: Option<usize>,
}

impl Writer<'_> {
    fn note(&mut self, note: String) {
        if !self.normal.notes.contains(&note) {
            self.normal.notes.push(note);
        }
    }

    fn is_symbol(&self, c: char) -> bool {
        self.alphabet.contains(&c.into())
    }

    fn operand(&mut self, text: &str) {
        self.atom = Some(self.normal.text.len());
        self.normal.text += text;
    }

    fn operator(&mut self, text: &str) {
        self.atom = None;
        self.normal.text += text;
    }

    /// The spelling among these that `rest` starts with.
    fn sign(&mut self, rest: &str, spellings: &'static str, meaning: &str) -> Option<usize> {
        let is_word = |sign: &str| sign.chars().all(|c| self.is_symbol(c));
        let sign = spellings.split(' ').find(|sign| rest.starts_with(sign) && !is_word(sign))?;
        if !meaning.is_empty() {
            self.note(format!("{sign} is read as {meaning}"));
        }
        Some(sign.len())
    }

    /// Writes what `rest` starts with, and gives its length.
    fn item(&mut self, rest: &str) -> usize {
        if let Some(length) = self.sign(rest, SPACING, "") {
            length
        } else if let Some(length) = self.sign(rest, LAMBDAS, "the empty word") {
            self.operand("λ");
            length
        } else if let Some(length) = self.sign(rest, EMPTY_SETS, "the empty set") {
            self.operand("∅");
            length
        } else if let Some(length) = self.sign(rest, UNIONS, "union") {
            self.operator("+");
            length
        } else if let Some(length) = self.sign(rest, DOTS, "concatenation") {
            self.operator("·");
            length
        } else if let Some(length) = self.sign(rest, STARS, "") {
            self.normal.text.push('*');
            length
        } else if let Some(length) = self.sign(rest, ALPHABETS, "any symbol of the alphabet") {
            let name = |symbol: Symbol| match symbol {
                Symbol::Char(c) if c.is_ascii_alphanumeric() => c.to_string(),
                other => format!("⟨{}⟩", other.to_string().replace('\\', r"\\").replace('⟩', r"\⟩")),
            };
            self.operand(&format!("({})", self.alphabet.symbols().map(name).collect::<Vec<_>>().join("+")));
            length
        } else {
            self.exponent(rest).unwrap_or_else(|| self.character(rest))
        }
    }

    /// `^2`, `^{+}`, `²`, or `{2}` where that is no set.
    fn exponent(&mut self, rest: &str) -> Option<usize> {
        let braced = |text: &str| Some(text.strip_prefix('{')?.split_once('}')?.0.to_owned());
        let (length, power) = if let Some(after) = rest.strip_prefix('^') {
            let digits: String = after.chars().take_while(char::is_ascii_digit).collect();
            match braced(after) {
                Some(inner) => (inner.len() + 3, inner.replace(r"\ast", "*").replace(' ', "")),
                None if after.starts_with(['+', '*']) => (2, after[..1].to_owned()),
                None if after.starts_with(r"\ast") || after.starts_with(r"\star") => return Some(1),
                None => (1 + digits.len(), digits),
            }
        } else if let Some(count) = braced(rest) {
            let is_count = count.parse::<u32>().is_ok() && !count.chars().all(|c| self.is_symbol(c));
            (is_count && self.atom.is_some())
                .then(|| self.note(format!("{{{count}}} is read as a power")))?;
            (count.len() + 2, count)
        } else {
            let raised: String =
                rest.chars().take_while(|&c| SUPERSCRIPTS.contains(c) && !self.is_symbol(c)).collect();
            let digit = |c| SUPERSCRIPTS.chars().position(|own| own == c).unwrap_or_default().to_string();
            (Some(raised.len()).filter(|&length| length > 0)?, raised.chars().map(digit).collect())
        };
        self.normal.text += &format!("^{{{power}}}");
        Some(length)
    }

    fn character(&mut self, rest: &str) -> usize {
        // LaTeX puts a backslash before the braces of a set.
        let escaped = usize::from(rest.starts_with(r"\{") || rest.starts_with(r"\}"));
        let c = rest[escaped..].chars().next().unwrap_or_default();
        let is_sign = !self.is_symbol(c);
        let length = match c {
            '\\' => rest.chars().take(2).map(char::len_utf8).sum(),
            '⟨' => rest.find('⟩').map_or(rest.len(), |at| at + '⟩'.len_utf8()),
            _ => escaped + c.len_utf8(),
        };
        match c {
            '(' | '[' | '{' if c != '{' || is_sign => {
                self.groups.push((self.normal.text.len(), c == '{'));
                self.operator(if c == '[' { "[" } else { "(" });
            }
            ')' | ']' | '}' if c != '}' || is_sign => {
                self.normal.text.push(if c == ']' { ']' } else { ')' });
                let group = self.groups.pop();
                if group.is_some_and(|(_, is_set)| is_set) {
                    self.note("a set in braces is read as the union of its members".to_owned());
                }
                self.atom = group.map(|(start, _)| start);
            }
            ',' if is_sign && !self.groups.is_empty() => {
                if self.groups.last().is_some_and(|&(_, is_set)| !is_set) {
                    self.note("a comma is read as union".to_owned());
                }
                self.operator("+");
            }
            '?' if is_sign && self.atom.is_some() => {
                self.note("? is read as optional".to_owned());
                self.normal.text.insert(self.atom.unwrap_or_default(), '(');
                self.normal.text += "+λ)";
            }
            '+' | '|' | '∪' | '·' | '∘' => self.operator(&rest[..length]),
            _ if c.is_whitespace() || "*∗⁺".contains(c) => self.normal.text.push(c),
            _ => self.operand(&rest[..length]),
        }
        length
    }
}
