//! The options of all engines, under one set of names.

/// One option. A dialect's row says which letter stands for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// A letter matches in any case.
    IgnoreCase,
    /// `^` and `$` hold at the ends of each line.
    MultiLine,
    /// `.` also reads a line end.
    DotAll,
    /// Blanks and `#` comments are ignored.
    Verbose,
    /// Blanks are ignored inside classes too.
    VerboseClasses,
    /// A repeat is lazy unless it has a `?`.
    Ungreedy,
    /// Only groups with names capture.
    ExplicitCapture,
    /// Several groups may have one name.
    DuplicateNames,
    /// Only `\n` ends a line.
    UnixLines,
    /// `$` does not hold before a final newline.
    DollarAtEnd,
    /// A match must begin where the text does.
    Anchored,
    /// `\w` and its kin are ASCII. It turns [`Flag::Unicode`] off.
    Ascii,
    /// `\w` and its kin are Unicode. It turns [`Flag::Ascii`] off, and [`Flag::UnicodeCase`] on.
    Unicode,
    /// Turns both of those off.
    Native,
    /// Ignoring case goes beyond ASCII.
    UnicodeCase,
    /// Ignoring case does not cross the border of ASCII.
    CaseWithinAscii,
    /// `\R` is only CR, LF or the pair.
    BreakIsCrOrLf,
    /// A line ends at CR, at LF or at the pair.
    CrLf,
    /// Changes no verdict, as JavaScript's `g`.
    Idle,
    /// One that we do not implement.
    Lacking,
}

/// A set of options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags(u32);

impl Flags {
    /// No option is on.
    pub const NONE: Flags = Flags(0);

    /// Whether an option is on.
    #[inline]
    pub fn has(self, flag: Flag) -> bool {
        self.0 & (1 << flag as u32) != 0
    }

    /// With an option on or off, and the others that it implies.
    #[must_use]
    pub const fn with(self, flag: Flag, value: bool) -> Flags {
        let others = match flag {
            Flag::Ascii => self.only(Flag::Unicode, false),
            Flag::Unicode => self.only(Flag::Ascii, false).only(Flag::UnicodeCase, value),
            Flag::Native => self.only(Flag::Ascii, false).only(Flag::Unicode, false),
            Flag::Verbose => self.only(Flag::VerboseClasses, false),
            Flag::VerboseClasses => self.only(Flag::Verbose, value),
            _ => self,
        };
        others.only(flag, value)
    }

    const fn only(self, flag: Flag, value: bool) -> Flags {
        Flags(self.0 & !(1 << flag as u32) | (value as u32) << flag as u32)
    }
}
