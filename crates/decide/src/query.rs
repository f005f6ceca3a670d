//! From combinations of inputs to a formula over parts, and on to a search.

use std::borrow::Cow;

use rijk_automata::layout::Graph;
use rijk_automata::{Alphabet, LambdaNfa, Limits, Result};
use rijk_parse::Regex;
use rijk_thompson::{Input, Source};

use crate::STAGE;
use crate::formula::{Formula, Gate, GateId, PartId};
use crate::problem::Found;
use crate::strategy::{Answer, Parts, search};
use crate::trees::{self, Outcome};

/// A new part is compared with this many before it, in case it is one of them again.
const MAX_COMPARED: usize = 64;

/// An operand or an operator of a combination.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Node<'a> {
    Input(Input<'a>),
    Complement,
    Intersection,
    Union,
    Difference,
    SymmetricDifference,
}

enum Part<'a> {
    /// A plain one, whose tree can be compared with another's.
    Regex(Cow<'a, Regex>),
    Automaton(Cow<'a, LambdaNfa>),
}

impl Part<'_> {
    fn alphabet(&self) -> &Alphabet {
        match self {
            Part::Regex(regex) => regex.alphabet(),
            Part::Automaton(nfa) => nfa.alphabet(),
        }
    }

    fn as_regex(&self) -> Option<&Regex> {
        if let Part::Regex(regex) = self { Some(regex) } else { None }
    }
}

pub(crate) struct Query<'a> {
    parts: Vec<Part<'a>>,
    pub formula: Formula,
}

impl<'a> Query<'a> {
    /// Reads some combinations, and gives the gate of each.
    pub fn of<const N: usize>(
        combinations: [&[Node<'a>]; N],
        limits: &Limits,
    ) -> Result<(Query<'a>, [GateId; N])> {
        let mut query = Query { parts: Vec::with_capacity(N), formula: Formula::default() };
        let mut roots = [GateId::default(); N];
        for (root, nodes) in roots.iter_mut().zip(combinations) {
            *root = match *nodes {
                [Node::Input(input)] => query.add_input(input, limits)?.0,
                _ => query.add(nodes, limits)?,
            };
        }
        Ok((query, roots))
    }

    /// A shortest word of any of the goals.
    pub fn solve(&self, goals: &[GateId], limits: &Limits) -> Result<Option<Found>> {
        let size = |part: &Part| match part {
            Part::Regex(regex) => regex.node_count(),
            Part::Automaton(nfa) => nfa.state_count(),
        };
        let unit = if self.parts.iter().all(|part| part.as_regex().is_some()) { "nodes" } else { "states" };
        let run =
            |limits: &Limits| match goals.iter().map(|&goal| self.as_trees(goal)).collect::<Option<Vec<_>>>()
            {
                Some(pairs) => by_trees(&pairs, limits),
                None => search(self.side_by_side(limits)?, &self.formula, goals, limits),
            };
        if unit == "nodes" {
            limits.skip("thompson", "the decision starts from the trees, and builds what automata it needs");
        }
        limits.skip("subset", "the decision builds only the subsets that it needs");
        Ok(limits.timed_by("decide", run, |(_, way)| (self.parts.iter().map(size).sum(), unit, way))?.0)
    }

    fn as_trees(&self, goal: GateId) -> Option<[&Regex; 2]> {
        let [a, b] = self.formula.as_difference(goal)?;
        Some([self.parts[a].as_regex()?, self.parts[b].as_regex()?])
    }

    fn add(&mut self, nodes: &[Node<'a>], limits: &Limits) -> Result<GateId> {
        let mut stack: Vec<(GateId, Alphabet)> = Vec::new();
        let pop = |stack: &mut Vec<_>| stack.pop().expect("an operator comes after its operands");
        for &node in nodes {
            let value = match node {
                Node::Input(input) => {
                    let (gate, part) = self.add_input(input, limits)?;
                    (gate, self.parts[part].alphabet().clone())
                }
                Node::Complement => {
                    let (operand, alphabet) = pop(&mut stack);
                    let (everything, _) =
                        self.add_regex(Cow::Owned(Regex::any_of(&alphabet).repeat(0, None)?), limits)?;
                    (self.formula.difference(everything, operand), alphabet)
                }
                operator => {
                    let ((b, second), (a, first)) = (pop(&mut stack), pop(&mut stack));
                    (self.add_operator(operator, a, b), first.union(&second))
                }
            };
            stack.push(value);
        }
        Ok(pop(&mut stack).0)
    }

    fn add_operator(&mut self, operator: Node, a: GateId, b: GateId) -> GateId {
        let gate = match operator {
            Node::Intersection => Gate::And(a, b),
            Node::Union => Gate::Or(a, b),
            Node::Difference => return self.formula.difference(a, b),
            _ => Gate::Or(self.formula.difference(a, b), self.formula.difference(b, a)),
        };
        self.formula.push(gate)
    }

    fn add_input(&mut self, input: Input<'a>, limits: &Limits) -> Result<(GateId, PartId)> {
        match input.source() {
            Source::Pattern(pattern) => {
                self.add_regex(Cow::Owned(rijk_parse::parse(pattern, limits)?), limits)
            }
            Source::Regex(regex) => self.add_regex(Cow::Borrowed(regex), limits),
            Source::Automaton(nfa) => Ok(self.add_part(Part::Automaton(Cow::Borrowed(nfa)))),
        }
    }

    fn add_regex(&mut self, regex: Cow<'a, Regex>, limits: &Limits) -> Result<(GateId, PartId)> {
        Ok(self.add_part(match regex.is_plain() {
            true => Part::Regex(regex),
            false => Part::Automaton(Cow::Owned(rijk_thompson::compile(&regex, limits)?)),
        }))
    }

    fn add_part(&mut self, part: Part<'a>) -> (GateId, PartId) {
        let is_same = |known: &Part| match (known, &part) {
            (Part::Regex(a), Part::Regex(b)) => trees::are_equal(a, b) && a.alphabet() == b.alphabet(),
            (Part::Automaton(a), Part::Automaton(b)) => std::ptr::eq::<LambdaNfa>(&**a, &**b),
            _ => false,
        };
        let index = self.parts.iter().take(MAX_COMPARED).position(is_same).unwrap_or(self.parts.len());
        if index == self.parts.len() {
            self.parts.push(part);
        }
        (self.formula.push(Gate::Part(PartId::new(index))), PartId::new(index))
    }

    pub fn side_by_side(&self, limits: &Limits) -> Result<Parts> {
        if let Some(regexes) = self.parts.iter().map(Part::as_regex).collect::<Option<Vec<_>>>() {
            return of_regexes(&regexes, limits);
        }
        let mut automata = Vec::new();
        for part in &self.parts {
            automata.push(match part {
                Part::Regex(regex) => Cow::Owned(rijk_thompson::compile(regex, limits)?),
                Part::Automaton(nfa) => Cow::Borrowed(&**nfa),
            });
        }
        let graphs = automata.iter().map(|nfa| nfa.graph_within(limits)).collect::<Result<Vec<&Graph>>>()?;
        let alphabet = Alphabet::union_all(self.parts.iter().map(Part::alphabet));
        let aligned = Graph::over(&graphs, alphabet, &limits.meter(STAGE))?;
        Ok(Parts::of(&aligned.iter().collect::<Vec<_>>()))
    }
}

fn of_regexes(regexes: &[&Regex], limits: &Limits) -> Result<Parts> {
    rijk_thompson::side_by_side(regexes, limits).map(|(graph, ends)| Parts { graph, ends })
}

/// For goals that are each one plain regex without another.
fn by_trees(pairs: &[[&Regex; 2]], limits: &Limits) -> Result<Answer> {
    limits.check(STAGE, 0)?;
    let narrowed = match trees::compare(pairs) {
        Outcome::Settled(found) => {
            return Ok((found.map(|(word, goal)| Found { word, goal }), "comparing the trees"));
        }
        Outcome::Narrowed(narrowed) => narrowed,
    };
    let mut regexes: Vec<&Regex> = Vec::new();
    let mut formula = Formula::default();
    let mut gate_of = |regex, formula: &mut Formula| {
        let index = regexes.iter().position(|known| trees::are_equal(known, regex)).unwrap_or(regexes.len());
        regexes.extend((index == regexes.len()).then_some(regex));
        formula.push(Gate::Part(PartId::new(index)))
    };
    let mut goals = Vec::new();
    for (smaller, &[_, bigger]) in narrowed.iter().zip(pairs) {
        // With no word on the smaller side, the bigger one need not be built.
        let bigger = if smaller.is_nothing() { smaller } else { bigger };
        let [a, b] = [smaller, bigger].map(|regex| gate_of(regex, &mut formula));
        goals.push(formula.difference(a, b));
    }
    search(of_regexes(&regexes, limits)?, &formula, &goals, limits)
}
