//! The expression as a tree.

use rijk_parse::terms::{Side, Term, TermId};
use rijk_parse::{Regex, SourceMap};

use super::figures::{MAX_ROWS, Narrator, counted, cut, section};
use crate::document::{Figure, Section, Tree};

impl Narrator<'_> {
    /// `written` is the regex's text with its source map, if it has one.
    pub(crate) fn tree(&self, regex: &Regex, written: Option<(&str, &SourceMap)>) -> Section {
        let mut count = 0;
        let tree = self.subtree(regex, written, regex.root(), &mut count);
        let note =
            (count > MAX_ROWS).then(|| Figure::Note(format!("The tree is cut after {MAX_ROWS} nodes.")));
        let size = if note.is_some() { format!("over {MAX_ROWS} nodes") } else { counted(count, "node") };
        let figures = tree.map(Figure::Tree).into_iter().chain(note).collect();
        let introduction = match regex.is_extended() {
            true => "Repetition binds tightest, then complement, concatenation, intersection and union.",
            false => "Repetition binds tightest, then concatenation, then union.",
        };
        section("The expression", introduction, figures).at_stage("tree", "Expression", size)
    }

    /// Counts its nodes, and stops after the first that is one too many.
    fn subtree(
        &self,
        regex: &Regex,
        written: Option<(&str, &SourceMap)>,
        id: TermId,
        count: &mut usize,
    ) -> Option<Tree> {
        *count += 1;
        if *count > MAX_ROWS {
            return None;
        }
        let term = &regex.terms()[id];
        // A class or an anchor is shown as its author wrote it, however much it stands for.
        if let Some((text, map)) = written
            && matches!(term, Term::Class(_) | Term::Anchor { .. })
            && let Some(label) = map.span(id).and_then(|span| text.get(span))
        {
            return Some(Tree { label: cut(label), children: Vec::new() });
        }
        Some(match operator_name(term) {
            Some(label) => {
                let children =
                    term.children().iter().map_while(|&child| self.subtree(regex, written, child, count));
                Tree { label, children: children.collect() }
            }
            None => Tree { label: self.part(regex, id).unwrap_or_default(), children: Vec::new() },
        })
    }
}

fn operator_name(term: &Term) -> Option<String> {
    Some(match *term {
        Term::Concat(_) => "concatenation".to_owned(),
        Term::Union(_) => "union".to_owned(),
        Term::Intersection(_) => "intersection".to_owned(),
        Term::Complement(_) => "complement".to_owned(),
        Term::Repeat { min: 0, max: None, .. } => "star".to_owned(),
        Term::Repeat { min: 0, max: Some(1), .. } => "optional".to_owned(),
        Term::Repeat { min, max: None, .. } => format!("{min} or more times"),
        Term::Repeat { min, max: Some(max), .. } if min == max => format!("{min} times"),
        Term::Repeat { min, max: Some(max), .. } => format!("{min} to {max} times"),
        Term::Look { towards, negated, .. } => {
            let way = if towards == Side::Start { "preceded" } else { "followed" };
            format!("{}{way} by", if negated { "not " } else { "" })
        }
        _ => return None,
    })
}
