//! From the tree to the instructions of a backtracking machine, with counts written out.
//!
//! A subtree is compiled in front of what follows it, and only once for each such sequel. So two patterns that end
//! alike share their instructions.

use rijk_automata::layout::{Meter, SymbolSet};
use rijk_automata::{Error, Result, define_id};
use rijk_dialect::refusal::lacking;
use rijk_dialect::unicode::folding::Folding;
use rijk_dialect::{Call, EmptyRound, Resume, Sequel};
use rijk_terms::Side;
use rustc_hash::FxHashMap;

use crate::memory::{Needs, Register, Registers, Store};
use crate::program::{Answers, Effect, STRAY, Tag};
use crate::source::Root;
use crate::tree::{Expr, ExprId, Repeat, Tree};

define_id! {
    /// The address of an instruction.
    pub(crate) Pc
}

impl Pc {
    pub const FAIL: Pc = Pc::new(0);
    pub const ACCEPT: Pc = Pc::new(1);
}

#[derive(Clone, Debug)]
pub(crate) enum Op {
    Fail,
    Accept,
    Read(SymbolSet, Pc),
    /// Tries `first`, and then `second`. `depth` counts the atomic groups around it. If it is on a cycle that reads
    /// nothing, it fails when it is met again at the same place.
    Split {
        first: Pc,
        second: Pc,
        depth: u16,
        is_on_cycle: bool,
    },
    /// Goes on by whether `test` can reach [`Op::Accept`] from here.
    If {
        test: Pc,
        then: Pc,
        otherwise: Pc,
    },
    /// Accepts if the symbol behind is in the set.
    Peek(SymbolSet),
    /// Accepts if the next sweep answers yes to its question of this number.
    Ask(u8),
    /// Takes the first way from `start` for its effects, beginning `back` symbols before this place.
    Visit {
        start: Pc,
        back: u32,
        next: Pc,
    },
    Effect(Effect, Pc),
    /// Begins a round that may be empty.
    Enter(Pc),
    /// Ends that round.
    Check {
        empty: Pc,
        moved: Pc,
    },
    /// Leaves the atomic group at this depth.
    Leave(u16, Pc),
    Store(Store, Register, Pc),
    Reference(Register, Option<Folding>, Pc),
    IsSet(Register, Pc),
}

pub(crate) struct Code {
    pub ops: Vec<Op>,
    /// By sweep, where its nodes start: the patterns for the first, and the questions for the others.
    pub starts: Vec<Vec<Pc>>,
    /// By instruction, or empty if no group is mentioned.
    pub needs: Vec<Needs>,
    pub call: Call,
    /// Whether its steps are counted, so that no way may be dropped for doing what another does.
    pub is_counted: bool,
}

/// Where a subtree is compiled.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Setting {
    /// The odd ones have their subtrees mirrored.
    sweep: u8,
    depth: u16,
    is_on_cycle: bool,
}

struct Compiler<'a> {
    code: Code,
    tree: &'a Tree,
    compiled: FxHashMap<(ExprId, Pc, Setting), Pc>,
    questions: FxHashMap<(ExprId, u8), Pc>,
    /// What follows each positive lookaround that writes registers, with those.
    escapes: Vec<(Pc, Registers)>,
    meter: &'a Meter<'a>,
}

impl Code {
    pub fn of(tree: &Tree, roots: &[&Root], call: Call, is_counted: bool, meter: &Meter) -> Result<Code> {
        let code = Code {
            ops: vec![Op::Fail, Op::Accept],
            starts: vec![Vec::new()],
            needs: Vec::new(),
            call,
            is_counted,
        };
        let mut compiler = Compiler {
            code,
            tree,
            compiled: FxHashMap::with_capacity_and_hasher(128, Default::default()),
            questions: FxHashMap::default(),
            escapes: Vec::new(),
            meter,
        };
        let end = match call {
            Call::Whole => {
                let test = compiler.push(Op::Read(SymbolSet::range(0, STRAY), Pc::ACCEPT))?;
                compiler.push(Op::If { test, then: Pc::FAIL, otherwise: Pc::ACCEPT })?
            }
            // A match that must not be empty is entered as a round.
            Call::All => compiler.push(Op::Check { empty: Pc::FAIL, moved: Pc::ACCEPT })?,
            Call::Start | Call::Search => Pc::ACCEPT,
        };
        for root in roots {
            let start = match is_counted && !call.is_anchored() {
                true => compiler.search(root)?,
                false => compiler.compile(root.expr, end, Setting::default())?,
            };
            compiler.code.starts[0].push(start);
        }
        let Compiler { mut code, escapes, .. } = compiler;
        if roots.iter().any(|root| tree.facts(root.expr).reads != 0) {
            code.find_needs(meter)?;
            if escapes.iter().any(|&(next, written)| code.needs[next].presence & written != 0) {
                return Err(lacking("a reference into a lookaround, for what is matched"));
            }
        }
        Ok(code)
    }

    /// A least fixed point. Instructions mostly come after their sequels, so few passes are needed.
    fn find_needs(&mut self, meter: &Meter) -> Result<()> {
        let mut needs = vec![Needs::default(); self.ops.len()];
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            meter.tick(self.ops.len())?;
            for (index, op) in self.ops.iter().enumerate() {
                let asking =
                    |register: Register, text| Needs { presence: register.bit(), text, recording: 0 };
                let own = match *op {
                    Op::Fail | Op::Accept | Op::Peek(_) | Op::Ask(_) => continue,
                    Op::Read(_, next) | Op::Effect(_, next) | Op::Enter(next) | Op::Leave(_, next) => {
                        needs[next]
                    }
                    Op::Split { first: a, second: b, .. }
                    | Op::Check { empty: a, moved: b }
                    | Op::Visit { start: a, next: b, .. } => needs[a].or(needs[b]),
                    Op::If { test, then, otherwise } => needs[test].or(needs[then]).or(needs[otherwise]),
                    Op::Store(store, register, next) => needs[next].before(store, register),
                    Op::Reference(register, _, next) => needs[next].or(asking(register, register.bit())),
                    Op::IsSet(register, next) => needs[next].or(asking(register, 0)),
                };
                has_changed |= std::mem::replace(&mut needs[index], own) != own;
            }
        }
        self.needs = needs;
        Ok(())
    }
}

impl Compiler<'_> {
    fn push(&mut self, op: Op) -> Result<Pc> {
        self.code.ops.push(op);
        self.meter.states(self.code.ops.len())?;
        // An instruction has about one entry in `compiled`, which takes as much again.
        self.meter.memory(self.code.ops.len() * 4 * size_of::<Op>())?;
        Ok(Pc::new(self.code.ops.len() - 1))
    }

    /// The engine's own loop over the starts, and under [`Call::All`] over the matches.
    ///
    /// The later work is the test of a branch whose two sides are one. So it is counted, and changes no outcome.
    fn search(&mut self, root: &Root) -> Result<Pc> {
        let at = Setting::default();
        let start = self.push(Op::Fail)?;
        let skip = self.push(Op::Read(SymbolSet::range(0, STRAY), start))?;
        let mut after_doing = |test, next| self.push(Op::If { test, then: next, otherwise: next });
        let failure = after_doing(skip, Pc::FAIL)?;
        let moved = after_doing(start, Pc::ACCEPT)?;
        // An engine that tries again for a longer match does the work of the first try once more, and then goes on.
        let empty =
            if root.resume == Resume::NotEmptyAgain { Pc::FAIL } else { after_doing(skip, Pc::ACCEPT)? };
        let attempt = if self.code.call == Call::All {
            let end = self.push(Op::Check { empty, moved })?;
            let body = self.compile(root.expr, end, at)?;
            self.push(Op::Enter(body))?
        } else {
            self.compile(root.expr, Pc::ACCEPT, at)?
        };
        self.code.ops[start] = split(attempt, failure, false, at);
        Ok(start)
    }

    fn compile(&mut self, id: ExprId, next: Pc, at: Setting) -> Result<Pc> {
        self.meter.tick(4)?;
        // On a cycle it matters which copy has been met.
        if at.is_on_cycle {
            return self.compile_anew(id, next, at);
        } else if let Some(&start) = self.compiled.get(&(id, next, at)) {
            return Ok(start);
        }
        let start = self.compile_anew(id, next, at)?;
        self.compiled.insert((id, next, at), start);
        Ok(start)
    }

    fn compile_anew(&mut self, id: ExprId, mut next: Pc, at: Setting) -> Result<Pc> {
        let op = match self.tree[id] {
            Expr::Set(ref set) => Op::Read(set.clone(), next),
            Expr::Concat(ref parts) => {
                for index in 0..parts.len() {
                    let part = if at.sweep % 2 == 1 { parts[index] } else { parts[parts.len() - 1 - index] };
                    next = self.compile(part, next, at)?;
                }
                return Ok(next);
            }
            Expr::Union(ref parts) => {
                return self.choice(parts, at, |this, part| this.compile(part, next, at));
            }
            Expr::Repeat(repeat) => return self.repeat(repeat, next, at),
            Expr::Look { body, towards, negated } => self.look(body, towards, negated, next, at)?,
            Expr::Atomic(body) => {
                let depth = at.depth + 1;
                let leave = self.push(Op::Leave(depth, next))?;
                return self.compile(body, leave, Setting { depth, ..at });
            }
            // The other sweeps only say yes or no.
            Expr::Effect(_) | Expr::Mark(_) | Expr::Store(..) | Expr::Revisit(_) if at.sweep > 0 => {
                return Ok(next);
            }
            Expr::Revisit(body) => {
                let back = u32::try_from(self.tree.facts(body).width.least).unwrap_or(u32::MAX);
                Op::Visit { start: self.compile(body, Pc::ACCEPT, Setting::default())?, back, next }
            }
            Expr::Effect(effect) => Op::Effect(effect, next),
            Expr::Mark(node) => Op::Effect(Effect::Set(Tag::new(node.index())), next),
            Expr::Store(store, register) => Op::Store(store, register, next),
            Expr::Reference(register, folding) => Op::Reference(register, folding, next),
            Expr::IsSet(register) => Op::IsSet(register, next),
            Expr::Conditional([test, yes, no]) => Op::If {
                test: self.compile(test, Pc::ACCEPT, Setting { sweep: at.sweep, ..Setting::default() })?,
                then: self.compile(yes, next, at)?,
                otherwise: self.compile(no, next, at)?,
            },
        };
        self.push(op)
    }

    fn choice(
        &mut self,
        parts: &[ExprId],
        at: Setting,
        compile: impl Fn(&mut Self, ExprId) -> Result<Pc>,
    ) -> Result<Pc> {
        let mut rest = Pc::FAIL;
        for &part in parts.iter().rev() {
            let way = compile(self, part)?;
            rest = if rest == Pc::FAIL { way } else { self.push(split(way, rest, false, at))? };
        }
        Ok(rest)
    }

    fn look(&mut self, body: ExprId, towards: Side, negated: bool, mut next: Pc, at: Setting) -> Result<Op> {
        let facts = self.tree.facts(body);
        let inside = Setting { sweep: at.sweep, ..Setting::default() };
        let looks_back = (towards == Side::Start) == at.sweep.is_multiple_of(2);
        let test =
            if looks_back { self.behind(body, inside)? } else { self.compile(body, Pc::ACCEPT, inside)? };
        if negated {
            return Ok(Op::If { test, then: Pc::FAIL, otherwise: next });
        } else if facts.writes != 0 {
            self.escapes.push((next, facts.writes));
        }
        if facts.has_effect && at.sweep == 0 && !looks_back {
            next = self.push(Op::Visit { start: test, back: 0, next })?;
        }
        Ok(Op::If { test, then: next, otherwise: Pc::FAIL })
    }

    /// The test of a lookaround that looks against the direction of its sweep.
    fn behind(&mut self, body: ExprId, at: Setting) -> Result<Pc> {
        if let Some(&test) = self.questions.get(&(body, at.sweep)) {
            return Ok(test);
        }
        let tree = self.tree;
        let is_near = |&part: &ExprId| matches!(tree[part], Expr::Set(_)) || tree.facts(part).width.most == 0;
        let test = match &tree[body] {
            Expr::Set(set) => self.push(Op::Peek(set.clone()))?,
            _ if is_near(&body) => self.compile(body, Pc::ACCEPT, at)?,
            Expr::Union(parts) if parts.iter().all(is_near) => {
                self.choice(parts, at, |this, part| this.behind(part, at))?
            }
            _ => self.question(body, at)?,
        };
        self.questions.insert((body, at.sweep), test);
        Ok(test)
    }

    fn question(&mut self, body: ExprId, at: Setting) -> Result<Pc> {
        let too_many =
            || Error::too_large(format!("matches are found for up to {} lookbehinds", Answers::BITS));
        let sweep = at.sweep.checked_add(1).ok_or_else(too_many)?;
        let start = self.compile(body, Pc::ACCEPT, Setting { sweep, ..at })?;
        let starts = &mut self.code.starts;
        starts.resize(starts.len().max(usize::from(sweep) + 1), Vec::new());
        let number = starts[usize::from(sweep)].len();
        if number == Answers::BITS as usize {
            return Err(too_many());
        }
        starts[usize::from(sweep)].push(start);
        self.push(Op::Ask(number as u8))
    }

    fn repeat(&mut self, repeat: Repeat, out: Pc, at: Setting) -> Result<Pc> {
        let Repeat { min, max, is_lazy, .. } = repeat;
        self.meter.states(max.unwrap_or(min) as usize)?;
        let mut required = min;
        let mut start = out;
        if let Some(max) = max {
            for number in (min..max).rev() {
                let round = self.round(repeat, number + 1, start, out, at)?;
                start = self.push(split(round, out, is_lazy, at))?;
            }
        } else {
            let is_cycle = repeat.empty_round == Some(EmptyRound::Unchecked);
            let inside = Setting { is_on_cycle: at.is_on_cycle || is_cycle, ..at };
            start = self.push(Op::Fail)?;
            let round = self.round(repeat, min.saturating_add(1), start, out, inside)?;
            self.code.ops[start] = split(round, out, is_lazy, inside);
            // `x+` is the loop entered at its body. An engine that does not check reads `x*` as `(x+)?`.
            if min > 0 && (is_cycle || repeat.empty_round.is_none()) {
                start = round;
                required -= 1;
            } else if is_cycle {
                start = self.push(split(round, out, is_lazy, at))?;
            }
        }
        (1..=required).rev().try_fold(start, |next, number| self.round(repeat, number, next, out, at))
    }

    /// One round before `next`. What follows the whole repeat is `out`.
    fn round(&mut self, repeat: Repeat, number: u32, next: Pc, out: Pc, at: Setting) -> Result<Pc> {
        let empty = match repeat.empty_round.map(|rule| rule.sequel(number, repeat.min, repeat.max)) {
            Some(Sequel::Ends) if next != out => out,
            Some(Sequel::Fails) => Pc::FAIL,
            _ => return self.compile(repeat.body, next, at),
        };
        let check = self.push(Op::Check { empty, moved: next })?;
        let body = self.compile(repeat.body, check, at)?;
        self.push(Op::Enter(body))
    }
}

fn split(more: Pc, fewer: Pc, is_lazy: bool, at: Setting) -> Op {
    let [first, second] = if is_lazy { [fewer, more] } else { [more, fewer] };
    Op::Split { first, second, depth: at.depth, is_on_cycle: at.is_on_cycle }
}
