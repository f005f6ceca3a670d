//! How an engine spells an assertion. The parser knows what each spelling means there, so it is asked.

use rijk_automata::Limits;
use rijk_automata::layout::SymbolSet;

use crate::Pattern;
use crate::Regex;
use crate::terms::{Term, TermId, Terms};
use rijk_dialect::named::{BySyntax, by_syntax};
use rijk_dialect::unicode::NEWLINE;
use rijk_dialect::{Dialect, Step};

/// What some engine takes for an assertion, the more familiar first.
pub const SPELLINGS: &str = r"^ $ \A \z \Z \b \B \< \> (?m:^) (?m:$) (?a:\b) (?a:\B) (?u:\b) (?u:\B) (?U:\b) (?U:\B)
    (?-u:\b) (?-u:\B) (?dm:^) (?dm:$) (?d:$)";

/// The spelling of a lookaround or an anchor's meaning, if the engine has one. `is_ascii` says whether
/// the pattern starts with the flag for that.
pub(super) fn spelling(
    terms: &Terms,
    meaning: TermId,
    dialect: &Dialect,
    is_ascii: bool,
) -> Option<&'static str> {
    let means_it = |(_, anchor): &&(&str, Regex)| {
        is_same((terms, meaning), (anchor.terms(), anchor.terms()[anchor.root()].children()[0]), dialect)
    };
    anchors(dialect, is_ascii).iter().find(means_it).map(|(text, _)| *text)
}

fn anchors(dialect: &Dialect, is_ascii: bool) -> &'static [(&'static str, Regex)] {
    type Anchors = Vec<(&'static str, Regex)>;
    static ALL: [BySyntax<Anchors>; 2] = [const { by_syntax() }; 2];
    ALL[usize::from(is_ascii)][dialect.syntax as usize].get_or_init(|| {
        let flags = String::from_iter(dialect.output.ascii.filter(|_| is_ascii));
        let read = |text| {
            let pattern = Pattern::new(text).syntax(dialect.syntax).flags(&flags);
            let regex = crate::parse(pattern, &Limits::default()).ok()?;
            matches!(regex.terms()[regex.root()], Term::Anchor { .. }).then_some((text, regex))
        };
        let is_usable = |text: &&str| dialect.output.has_inline_flags || !text.starts_with('(');
        SPELLINGS.split_whitespace().filter(is_usable).filter_map(read).collect()
    })
}

/// Whether two terms are alike. The second is an anchor's meaning, which bounds the recursion.
pub fn is_same((ours, a): (&Terms, TermId), (theirs, b): (&Terms, TermId), dialect: &Dialect) -> bool {
    let a = &ours[a];
    let b = &theirs[b];
    if let Some((a, b)) = a.symbols().zip(b.symbols()) {
        return a == b || as_neighbours(a, dialect) == as_neighbours(b, dialect);
    }
    let operator = |term: &Term| term.map_children(|_| TermId::LAMBDA);
    operator(a) == operator(b)
        && a.children().iter().zip(b.children()).all(|(&a, &b)| is_same((ours, a), (theirs, b), dialect))
}

/// The characters that a look at one unit of `set` finds in the texts that the engine sees.
fn as_neighbours(set: SymbolSet, dialect: &Dialect) -> SymbolSet {
    let step = [Step::Utf16, Step::Utf8].into_iter().find(|step| step.pieces().is_subset(&set));
    let set =
        step.into_iter().fold(set, |set, step| set.difference(&step.pieces()).union(&step.long_characters()));
    let set = if dialect.text.step == Step::Byte { dialect.readable(&set) } else { set };
    if dialect.text.is_by_line { set.difference(NEWLINE.set()) } else { set }
}
