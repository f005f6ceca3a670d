//! Everything that starts with a backslash.

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Result, Setting, message};

use super::Parser;
use super::census::{Census, Need, Target};
use super::members::{Member, Members};
use crate::Kind;
use rijk_dialect::Syntax;
use rijk_dialect::refusal::{lacking, malformed};
use rijk_dialect::unicode::{ASCII_WORD, NEWLINE, ascii};
use rijk_dialect::{
    Assertion, CodeStyle, Dialect, DigitContext, Digits, Escape, Host, NamedFolding, Oddity, Repeatable,
};
use rijk_terms::Side;

impl Parser<'_> {
    /// Reads what follows the backslash at `at`, outside any class.
    pub(super) fn escaped_item(&mut self, at: usize) -> Result<()> {
        let letter = self.cursor.peek(0).unwrap_or_default();
        if letter.is_ascii_digit() {
            match self.digits(false)? {
                Digits::Code(code) => {
                    self.push(Kind::char(code, self.dialect.output.codes != CodeStyle::None), Repeatable::Yes)
                }
                Digits::Reference(number) => self.mention(Some(Target::Number(number)), Need::Text, at)?,
            }
            return Ok(());
        }
        let entry = self.dialect.escape(letter, false);
        self.cursor.next();
        if let Some(entry) = entry
            && self.construct(entry, letter, at)?
        {
            return Ok(());
        }
        self.cursor.position = at + 1;
        match self.escaped_member(false)? {
            Member::Char(code) => {
                self.push(Kind::char(code, matches!(entry, Some(Escape::Code(_)))), Repeatable::Yes)
            }
            Member::Class(members) => self.push_set(members.set),
        }
        Ok(())
    }

    fn sees_list_of_codes(&self) -> bool {
        let is_inside = |c: &char| c.is_ascii_hexdigit() || *c == ' ';
        let inside: String = (1..).map_while(|ahead| self.cursor.peek(ahead).filter(is_inside)).collect();
        self.cursor.sees("{") && inside.split_whitespace().count() > 1
    }

    fn digits(&mut self, in_class: bool) -> Result<Digits> {
        // Until the groups are known, any number may be one's.
        let total = self.hindsight.map_or(u32::MAX, Census::total);
        let context = DigitContext { in_class, opened: self.opened, total };
        match (self.dialect.escapes.digits)(&mut self.cursor, context)? {
            Digits::Code(code) if !self.dialect.codes().contains(code) => {
                Err(malformed("this escape names no byte"))
            }
            digits => Ok(digits),
        }
    }

    /// Reads an escape that cannot stand in a class, and tells whether it was one.
    fn construct(&mut self, entry: Escape, letter: char, at: usize) -> Result<bool> {
        match entry {
            Escape::Assertion(assertion) => {
                if matches!(assertion, Assertion::Text(Side::End) | Assertion::EndOrFinalBreak) {
                    self.check_allowed_behind(r"\z or \Z")?;
                } else if self.dialect.text.marks_extend_words && self.cursor.sees("{g}") {
                    return Err(lacking(r"\b{g}, a grapheme boundary"));
                }
                self.push(Kind::Assertion(assertion), self.dialect.counts.on_anchor);
            }
            Escape::NotNewline => self.not_newline()?,
            Escape::LineBreak { can_split } => {
                self.check_allowed_behind(r"\R")?;
                self.push(Kind::LineBreak { can_split }, Repeatable::Yes);
            }
            Escape::Keep { in_look: false } if self.frame.looks.innermost.is_some() => {
                if self.dialect.has(Oddity::VariesOnKeepInLook) {
                    return Err(lacking(r"\K in a lookaround, which PCRE2 rejects from 10.38 on"));
                }
                return Err(malformed(r"\K cannot stand in a lookaround"));
            }
            Escape::Keep { .. } => self.push(Kind::Keep, self.dialect.counts.on_anchor),
            Escape::Property
                if self.dialect.case.named == NamedFolding::WithClass && self.cursor.sees("{") =>
            {
                let (set, negated) = self.property(letter)?;
                let members = self.completed(self.named(set, false), negated);
                self.push_members(members);
            }
            Escape::Reference(pairs) => {
                return self.enclosed(pairs, |this, end| this.named_mention(end, Need::Text, at));
            }
            Escape::ReferenceIfNamed => return self.reference_if_named(at),
            Escape::BareReference => {
                let name = self.name(if letter == '<' { '>' } else { letter });
                let target =
                    name.filter(|name| !name.starts_with(['+', '-'])).and_then(|name| self.target(&name));
                return if target.is_some() {
                    self.mention(target, Need::Text, at).map(|()| true)
                } else {
                    Ok(false)
                };
            }
            Escape::Call(may_be_reference) => return self.call_or_reference(may_be_reference, at),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Calls `read` with the closing character, if the opening one of a pair comes next.
    fn enclosed(
        &mut self,
        pairs: &[[char; 2]],
        read: impl FnOnce(&mut Self, char) -> Result<()>,
    ) -> Result<bool> {
        let Some(&[_, closing]) = pairs.iter().find(|pair| self.cursor.peek(0) == Some(pair[0])) else {
            return Ok(false);
        };
        self.cursor.next();
        read(self, closing).map(|()| true)
    }

    fn reference_if_named(&mut self, at: usize) -> Result<bool> {
        let name = self.cursor.eat("<").then(|| self.name('>')).flatten();
        let target = name.filter(|name| (self.dialect.groups.is_name)(name)).map(Target::Name);
        let is_reference = self.hindsight.map_or(target.is_some(), Census::has_names);
        if is_reference { self.mention(target, Need::Text, at).map(|()| true) } else { Ok(false) }
    }

    /// Reads what follows `\g`.
    fn call_or_reference(&mut self, may_be_reference: bool, at: usize) -> Result<bool> {
        if self
            .enclosed(&[['<', '>'], ['\'', '\'']], |this, end| this.numbered_mention(end, Need::Body, at))?
        {
            return Ok(true);
        } else if !may_be_reference {
            return Ok(false);
        } else if self.enclosed(&[['{', '}']], |this, end| this.numbered_mention(end, Need::Text, at))? {
            return Ok(true);
        }
        let sign = self.cursor.take_while(1, |c| c == '+' || c == '-');
        let number = sign + &self.cursor.take_while(usize::MAX, |c| c.is_ascii_digit());
        self.mention(self.target(&number), Need::Text, at).map(|()| true)
    }

    /// Reads what follows `\N`: a count, `{U+…}` or anything but a brace.
    fn not_newline(&mut self) -> Result<()> {
        let start = self.cursor.position;
        let is_code = self.cursor.sees("{") && self.counts()?.is_none();
        self.cursor.position = start - usize::from(is_code);
        match is_code.then(|| self.escaped_member(true)).transpose()? {
            Some(Member::Char(code)) => self.push(Kind::char(code, true), Repeatable::Yes),
            _ => self.push_set(self.dialect.codes().difference(NEWLINE.set())),
        }
        Ok(())
    }

    /// Reads what follows a backslash, as a character or a class.
    pub(super) fn escaped_member(&mut self, in_class: bool) -> Result<Member> {
        let letter = self.cursor.peek(0).ok_or_else(|| malformed("nothing follows this backslash"))?;
        if letter.is_ascii_digit() {
            let (Digits::Code(code) | Digits::Reference(code)) = self.digits(true)?;
            return Ok(Member::Char(code));
        }
        let backslash = self.cursor.position - 1;
        let code = self.cursor.next().unwrap_or_default();
        let entry = self.dialect.escape(letter, in_class);
        let is_itself = (self.dialect.escapes.is_itself)(letter)
            && (letter.is_ascii() || !self.dialect.has(Oddity::EscapesOnlyAscii));
        match entry {
            Some(Escape::Char(c)) => return Ok(Member::Char(c.into())),
            Some(Escape::Code(_))
                if letter == 'u' && self.dialect.host == Host::Ruby && self.sees_list_of_codes() =>
            {
                return Err(lacking(r"several codes in one \u{…}; give each its own"));
            }
            Some(Escape::Code(read)) => {
                match read(&mut self.cursor).filter(|&code| self.dialect.codes().contains(code)) {
                    Some(code) => return Ok(Member::Char(code)),
                    None if is_itself => {}
                    None => return Err(malformed("this escape is incomplete or names no character")),
                }
            }
            Some(Escape::Shorthand) => return Ok(Member::Class(self.shorthand(letter))),
            Some(Escape::Set(class)) => {
                return Ok(Member::Class(self.named(class.set().clone(), letter.is_uppercase())));
            }
            Some(Escape::Property) if self.cursor.sees("{") || !is_itself => {
                let (set, negated) = self.property(letter)?;
                return Ok(Member::Class(self.named(set, negated)));
            }
            Some(Escape::Lacking(construct))
                if letter == 'N' && self.cursor.sees("{") || letter != 'N' && !in_class =>
            {
                return Err(lacking(construct));
            }
            Some(Escape::ReferenceIfNamed) if self.hindsight.is_some_and(Census::has_names) => {
                return Err(malformed(r"beside a named group, \k needs the name of one"));
            }
            Some(Escape::ReferenceIfNamed) => self.census.has_plain_k = true,
            _ => {}
        }
        if !is_itself {
            return Err(malformed(format!("{} has no escape \\{letter} here", self.dialect.engine)));
        }
        self.note_plain_letter(letter, in_class, backslash);
        Ok(Member::Char(code))
    }

    /// Remarks on an escape that means something in other syntaxes.
    fn note_plain_letter(&mut self, letter: char, in_class: bool, at: usize) {
        let syntax = self.dialect.syntax.bare();
        let knows = |other: &&Dialect| match other.escape(letter, in_class) {
            Some(Escape::Assertion(_) | Escape::Keep { .. } | Escape::LineBreak { .. }) => !in_class,
            Some(entry) => {
                !matches!(entry, Escape::Lacking(_)) && self.dialect.escape(letter, in_class).is_none()
            }
            None => "QE".contains(letter) && other.escapes.quotes[0],
        };
        let other = Dialect::all().filter(|other| other.syntax != Syntax::Rust).find(knows);
        // The first variant of an engine is the one that knows Unicode.
        let variant = self.dialect.flags.variants.first().filter(|_| self.cursor.sees("{"));
        let flag = variant.map(|&(flag, _)| Setting::Flags.to(flag));
        let remedy = match (flag, other) {
            (Some(flag), _) if "pPu".contains(letter) => message!["it needs ", flag],
            (Some(flag), _) if letter == 'x' => message![r"write \uHHHH, or \u{…} with ", flag],
            _ if "pP".contains(letter) && self.dialect.classes.properties.is_some() => {
                "put the name in braces".into()
            }
            (_, Some(other)) if letter.is_ascii_alphabetic() => {
                message!["it has a meaning with ", Setting::Syntax.to(other.syntax)]
            }
            _ => return,
        };
        self.note(message![format!("\\{letter} is only the letter {letter} in {syntax}; "), remedy], at);
    }

    fn shorthand(&self, letter: char) -> Members {
        let all = self.dialect.shorthands(self.flags);
        let class = match letter.to_ascii_lowercase() {
            'w' => all.word,
            'd' => all.digit,
            _ => all.space,
        };
        let mut set = class.set().clone();
        if self.dialect.case.named == NamedFolding::AfterNegation {
            // JavaScript widens its word characters first, so that `\W` does not take `k` back in.
            set = self.folded(set);
        }
        self.named(set, letter.is_ascii_uppercase())
    }

    /// Reads what follows `\p` or `\P`: a set, and whether its complement is meant.
    fn property(&mut self, letter: char) -> Result<(SymbolSet, bool)> {
        let missing = || malformed("this needs the name of a Unicode property in braces");
        let rules = self.dialect.classes.properties.ok_or_else(missing)?;
        let name = match self.cursor.eat("{") {
            true => self.name('}'),
            false => Some(self.cursor.take_while(1, |c| rules.bare && c.is_ascii_alphabetic())),
        };
        let name = name.filter(|name| !name.is_empty()).ok_or_else(missing)?;
        let positive = name.trim_start().strip_prefix('^').filter(|_| rules.negates);
        self.meter.tick(4096)?;
        let set = (rules.lookup)(positive.unwrap_or(&name), self.flags)?;
        Ok((set.intersection(&self.dialect.codes()), (letter == 'P') != positive.is_some()))
    }

    /// A class that has a name, or its complement, as the flags make the engine read it.
    pub(super) fn named(&self, set: SymbolSet, negated: bool) -> Members {
        let negate = |set: SymbolSet| if negated { self.dialect.codes().difference(&set) } else { set };
        let is_ascii_by_definition = set == *ASCII_WORD.set() || set == ascii();
        let set = match self.dialect.case.named {
            NamedFolding::BeforeNegation => negate(self.folded(set)),
            NamedFolding::AfterNegation => self.folded(negate(set)),
            NamedFolding::Never | NamedFolding::WithClass => negate(set),
        };
        if is_ascii_by_definition { Members { set, ..Members::default() } } else { Members::of(set) }
    }

    pub(super) fn folded(&self, set: SymbolSet) -> SymbolSet {
        self.dialect.folding(self.flags).map_or(set.clone(), |folding| folding.close(&set))
    }
}
