//! Textbook notation with intersection and complement. No engine has those, so such a tree has a language and no
//! [`Meaning`](crate::Meaning).

use rijk_syntax::{Ast, Kind};
use rijk_terms::{Term, TermId, Terms};

use crate::Origins;

/// The terms of a tree that has an intersection or a complement, its root, and their origins. Takes linear time.
pub fn extended_language(ast: &Ast) -> Option<(Terms, TermId, Origins)> {
    if !ast.ids().any(|id| matches!(ast[id].kind, Kind::Intersection(_) | Kind::Complement(_))) {
        return None;
    }
    let mut terms = Terms::default();
    let mut origins = Origins::default();
    let mut lowered: Vec<TermId> = Vec::new();
    for id in ast.ids() {
        let parts: Box<[TermId]> = ast[id].kind.children().iter().map(|&child| lowered[child]).collect();
        let term = match ast[id].kind {
            Kind::Empty => TermId::LAMBDA,
            Kind::Nothing => TermId::NOTHING,
            Kind::Group { .. } => parts[0],
            Kind::Char { code, .. } => terms.push(Term::Symbol(code)),
            Kind::Concat(_) => terms.push(Term::Concat(parts)),
            Kind::Alternation(_) => terms.push(Term::Union(parts)),
            Kind::Intersection(_) => terms.push(Term::Intersection(parts)),
            Kind::Complement(_) => terms.push(Term::Complement(parts[0])),
            Kind::Repeat { quantifier, .. } => {
                terms.push(Term::Repeat { body: parts[0], min: quantifier.min, max: quantifier.max })
            }
            _ => unreachable!("textbook notation has no other node"),
        };
        if term > TermId::LAMBDA {
            origins.nodes.entry(term).or_insert(id);
        }
        lowered.push(term);
    }
    Some((terms, lowered[ast.root()], origins))
}
