//! The groups that a pattern asks about. Each gets a register, and no other group matters to the language.

use std::ops::Range;

use rijk_automata::{Error, Result};
use rijk_syntax::{Ast, GroupNumber, Kind, NodeId};

use super::tree::Register;

/// The tree keeps a bit for each register.
const MAX_REGISTERS: usize = 64;

struct Tracked {
    group: GroupNumber,
    /// Whether its text is asked for, and not only whether it has taken part.
    needs_text: bool,
    /// The first mention that needs as much as any.
    first_use: NodeId,
    /// The bytes from the first mention to the end of the last.
    extent: Range<usize>,
}

/// By register.
pub(super) struct Mentions(Vec<Tracked>);

impl Mentions {
    pub fn of(ast: &Ast) -> Result<Mentions> {
        let mut all: Vec<Tracked> = Vec::new();
        for id in ast.ids() {
            let (Kind::Reference(Some(group)) | Kind::IsSet(group)) = ast[id].kind else { continue };
            let needs_text = matches!(ast[id].kind, Kind::Reference(_));
            match all.iter_mut().find(|tracked| tracked.group == group) {
                Some(tracked) => {
                    tracked.extent.end = ast[id].span.end;
                    if needs_text && !std::mem::replace(&mut tracked.needs_text, true) {
                        tracked.first_use = id;
                    }
                }
                None => all.push(Tracked { group, needs_text, first_use: id, extent: ast[id].span.clone() }),
            }
            if all.len() > MAX_REGISTERS {
                let cause = format!("a pattern may refer to at most {MAX_REGISTERS} of its groups");
                return Err(ast.locate(Error::too_large(cause), id));
            }
        }
        Ok(Mentions(all))
    }

    pub fn register(&self, group: GroupNumber) -> Option<Register> {
        self.0.iter().position(|tracked| tracked.group == group).map(|index| Register(index as u8))
    }

    pub fn needs_text(&self, register: Register) -> bool {
        self.0[usize::from(register.0)].needs_text
    }

    pub fn first_use(&self, register: Register) -> NodeId {
        self.0[usize::from(register.0)].first_use
    }

    /// Whether one of `registers`, a bit each, is mentioned outside `span`.
    pub fn is_any_outside(&self, registers: u64, span: &Range<usize>) -> bool {
        let mut asked = self.0.iter().enumerate().filter(|(bit, _)| registers >> bit & 1 == 1);
        asked.any(|(_, tracked)| tracked.extent.start < span.start || tracked.extent.end > span.end)
    }
}
