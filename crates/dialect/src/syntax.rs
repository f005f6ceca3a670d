//! The table: each syntax with its name and its row.

use std::fmt;
use std::str::FromStr;

use rijk_automata::{Error, Result};

use crate::Dialect;
use crate::rows::{dotnet, go, grep, java, js, pcre, python, ruby, rust};

macro_rules! table {
    (
        $($(#[$attribute:meta])* $named:ident $name:literal $row:expr;)*
        ---
        $($other:ident $other_name:literal $other_row:expr;)*
    ) => {
        /// A notation for regular expressions, with the meaning that its engine gives it.
        ///
        /// One version of an engine is parsed from a name such as `python@3.14`.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Syntax {
            $($(#[$attribute])* $named,)*
            $(#[doc(hidden)] $other,)*
        }

        impl Syntax {
            /// Every syntax that has a name without a version.
            pub const ALL: &[Syntax] = &[$(Syntax::$named),*];
        }

        pub(crate) const COUNT: usize = [$($name,)* $($other_name,)*].len();
        const NAMES: [&str; COUNT] = [$($name,)* $($other_name,)*];

        /// A row that is derived from another still has that one's syntax.
        pub(crate) const BARE: [Syntax; COUNT] = [$(Syntax::$named,)* $($other_row.syntax,)*];

        pub(crate) static ROWS: [Dialect; COUNT] = [
            $(Dialect { syntax: Syntax::$named, ..$row },)*
            $(Dialect { syntax: Syntax::$other, ..$other_row },)*
        ];
    };
}

// Below the line are the rows that a flag or a version picks. A version's row holds until the next one's. They stand
// from the oldest to the newest, and all variants of an engine end with the same versions.
table! {
    /// The `regex` crate's, with lookaround added.
    #[default]
    Rust "rust" rust::RUST;
    /// That of formal-language courses, where `+` is union.
    Textbook "textbook" rust::RUST;
    /// Python 3.11's `re` on `str`.
    Python "python" python::PYTHON;
    /// PCRE2 10.47 in UTF mode without UCP.
    Pcre "pcre" pcre::PCRE;
    /// JavaScript without the `u` flag.
    Js "js" js::JS;
    /// JavaScript with the `u` flag.
    JsU "js-u" js::JS_U;
    /// JavaScript with the `v` flag.
    JsV "js-v" js::JS_V;
    /// Java 17's `java.util.regex`.
    Java "java" java::JAVA;
    /// The .NET Framework's, with the invariant culture.
    Dotnet "dotnet" dotnet::DOTNET;
    /// Go's `regexp`, and RE2.
    Go "go" go::GO;
    /// Ruby 3.1's.
    Ruby "ruby" ruby::RUBY;
    /// GNU `grep -E` in the locale C.UTF-8.
    Ere "ere" grep::ERE;
    /// GNU `grep -G` in the locale C.UTF-8.
    Bre "bre" grep::BRE;
    ---
    Python3_7 "python@3.7" python::before_3_11(python::PYTHON);
    Python3_11 "python@3.11" python::PYTHON;
    Python3_14 "python@3.14" python::since_3_14(python::PYTHON);
    PythonBytes "python" python::BYTES;
    PythonBytes3_7 "python@3.7" python::before_3_11(python::BYTES);
    PythonBytes3_11 "python@3.11" python::BYTES;
    PythonBytes3_14 "python@3.14" python::since_3_14(python::BYTES);

    Pcre10_34 "pcre@10.34" pcre::before_10_40(pcre::PCRE);
    Pcre10_40 "pcre@10.40" pcre::before_10_43(pcre::PCRE);
    Pcre10_43 "pcre@10.43" pcre::before_10_45(pcre::PCRE);
    Pcre10_45 "pcre@10.45" pcre::PCRE;
    PcreBytes "pcre" pcre::BYTES;
    PcreBytes10_34 "pcre@10.34" pcre::before_10_40(pcre::BYTES);
    PcreBytes10_40 "pcre@10.40" pcre::before_10_43(pcre::BYTES);
    PcreBytes10_43 "pcre@10.43" pcre::before_10_45(pcre::BYTES);
    PcreBytes10_45 "pcre@10.45" pcre::BYTES;
    Php "pcre" pcre::PHP;
    Php10_34 "pcre@10.34" pcre::before_10_40(pcre::PHP);
    Php10_40 "pcre@10.40" pcre::before_10_43(pcre::PHP);
    Php10_43 "pcre@10.43" pcre::before_10_45(pcre::PHP);
    Php10_45 "pcre@10.45" pcre::PHP;

    Js2018 "js@2018" js::before_2022(js::JS);
    Js2022 "js@2022" js::before_2024(js::JS);
    Js2024 "js@2024" js::before_2025(js::JS);
    Js2025 "js@2025" js::since_2025(js::JS);
    JsU2018 "js-u@2018" js::before_2022(js::JS_U);
    JsU2022 "js-u@2022" js::before_2024(js::JS_U);
    JsU2024 "js-u@2024" js::before_2025(js::JS_U);
    JsU2025 "js-u@2025" js::since_2025(js::JS_U);
    JsV2024 "js-v@2024" js::before_2025(js::JS_V);
    JsV2025 "js-v@2025" js::since_2025(js::JS_V);

    Java8 "java@8" java::before_9(java::JAVA);
    Java9 "java@9" java::before_15(java::JAVA);
    Java15 "java@15" java::before_17(java::JAVA);
    Java17 "java@17" java::JAVA;
    Java19 "java@19" java::since_19(java::JAVA);
    Java21 "java@21" java::since_21(java::JAVA);

    Dotnet4 "dotnet@4" dotnet::DOTNET;
    Dotnet5 "dotnet@5" dotnet::since_5(dotnet::DOTNET);
    Dotnet7 "dotnet@7" dotnet::since_7(dotnet::DOTNET);

    Go1_17 "go@1.17" go::before_1_22(go::GO);
    Go1_22 "go@1.22" go::without_re2(go::GO);
    Go1_25 "go@1.25" go::since_1_25(go::GO);

    Ruby2_5 "ruby@2.5" ruby::before_2_6(ruby::RUBY);
    Ruby2_6 "ruby@2.6" ruby::RUBY;
    Ruby3_4 "ruby@3.4" ruby::since_3_4(ruby::RUBY);
    Ruby4_0 "ruby@4.0" ruby::since_4_0(ruby::RUBY);
}

impl Syntax {
    /// The name that [`FromStr`] takes. That of a version has the first one that reads patterns as it does.
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Syntax {
    type Err = Error;
    fn from_str(name: &str) -> Result<Syntax> {
        let (engine, version) =
            name.split_once('@').map_or((name, None), |(engine, rest)| (engine, Some(rest)));
        let bare = Error::choose("syntax", engine, Syntax::ALL, Syntax::name)?;
        version.map_or(Ok(bare), |version| bare.at(version))
    }
}
