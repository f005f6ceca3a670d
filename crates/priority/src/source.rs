//! Patterns on their way to one [`Program`].

use rijk_automata::layout::SymbolSet;
use rijk_automata::{Error, Limits, Result};
use rijk_dialect::refusal::lacking;
use rijk_dialect::{Assertion, Call, Preference, Resume, Step};
use rijk_lower::{Meaning, Part};
use rijk_terms::Side;

use crate::alignment::Aligner;
use crate::code::Code;
use crate::expand::expand;
use crate::memory::Scope;
use crate::program::Program;
use crate::quirks;
use crate::steps::References;
use crate::translate::Translator;
use crate::tree::{Expr, ExprId, Tree};

/// Compiling recurses through the tree.
const MAX_DEPTH: usize = 300;

/// A match has a place for each number up to the highest, and .NET lets a pattern pick its numbers.
const MAX_GROUP: u32 = 1 << 16;

/// Patterns that are used in the same way. What their trees share is compiled once.
#[derive(Debug)]
pub struct Source {
    tree: Tree,
    call: Call,
    step: Step,
    counting: Option<References>,
}

/// One pattern of a [`Source`].
#[derive(Clone, Debug)]
pub struct Root {
    pub(crate) expr: ExprId,
    /// Which match its engine takes.
    pub preference: Preference,
    /// How its engine goes on after a match.
    pub resume: Resume,
    /// What one step of its engine reads. A match can start after any step.
    pub step: Step,
    /// Whether it can move the start of its match.
    pub has_keep: bool,
    /// The name of each group, from number 1 on. An engine that takes the longest match reports no group.
    pub names: Vec<Option<String>>,
}

impl Root {
    /// Whether two patterns of one source have the same tree and the same rules, and so the same matches.
    pub fn is_same_tree(&self, other: &Root) -> bool {
        self.expr == other.expr && self.has_same_rules(other)
    }

    fn has_same_rules(&self, other: &Root) -> bool {
        let rules = |root: &Root| (root.preference, root.resume, root.step, root.names.len());
        rules(self) == rules(other)
    }
}

impl Source {
    /// Texts are read by `step`. Each engine must do so too, or else read characters.
    pub fn new(call: Call, step: Step) -> Source {
        Source { tree: Tree::new(), call, step, counting: None }
    }

    /// For a program whose [steps](Program::steps) are counted. It has all the ways of a plain backtracker, also where
    /// two do the same, and its entry makes the whole call. It does not tell what is matched.
    pub fn counting(call: Call, step: Step, references: References) -> Source {
        Source { counting: Some(references), ..Source::new(call, step) }
    }

    /// Adds a pattern, and fails if its matches cannot be told exactly. Takes time linear in it, times its depth.
    pub fn add(&mut self, meaning: &Meaning, wants_groups: bool, limits: &Limits) -> Result<Root> {
        let ast = meaning.ast();
        let semantics = ast.dialect().semantics;
        if meaning.shape(meaning.root()).depth > MAX_DEPTH {
            return Err(Error::too_large(format!(
                "matches are found for patterns nested up to {MAX_DEPTH} deep"
            )));
        }
        let is_textbook = ast.syntax() == rijk_dialect::Syntax::Textbook;
        let preference = if is_textbook { Preference::Longest } else { semantics.preference };
        let wants_groups = wants_groups && preference == Preference::First;
        let places = quirks::places(meaning);
        if self.counting.is_none() {
            quirks::check(meaning, &places, wants_groups)?;
        }

        let mut has_keep = false;
        let can_be_empty = meaning.width(meaning.root()).least == 0;
        for id in meaning.ids().filter(|&id| places[id].is_reached) {
            has_keep |= meaning[id] == Part::Keep;
            let construct = match meaning[id] {
                _ if self.call != Call::All || self.counting.is_some() => continue,
                Part::Assertion(Assertion::SearchStart, _) => r"\G or a sticky flag",
                Part::Keep if can_be_empty || semantics.resume != Resume::NotEmptyAgain => r"this \K",
                _ => continue,
            };
            return Err(meaning.locate(lacking(format!("{construct} in a search for all matches")), id));
        }

        let meter = limits.meter("ordering the moves");
        let highest = ast.captures().iter().filter_map(|capture| capture.number).max();
        if wants_groups && highest.is_some_and(|number| number.0 > MAX_GROUP) {
            return Err(Error::too_large(format!("groups are told for numbers up to {MAX_GROUP}")));
        }
        let names = if wants_groups { ast.group_names() } else { Vec::new() };
        let mut translator = Translator::new(&mut self.tree, meaning, wants_groups, self.step);
        translator.counting = self.counting;
        Ok(Root {
            expr: translator.run(&places, &meter)?,
            preference,
            // A rule that the call never applies must not tell two trees apart.
            resume: if self.call == Call::All { semantics.resume } else { Resume::StepsOver },
            step: ast.dialect().text.step,
            has_keep,
            names,
        })
    }

    /// One pattern that tries these in turn, and has the rules of the first. They must have no groups.
    pub fn any_of(&mut self, first: &Root, others: &[Root]) -> Root {
        let all = || [first].into_iter().chain(others);
        let expr = self.tree.choice(all().map(|root| root.expr));
        Root { expr, has_keep: all().any(|root| root.has_keep), ..first.clone() }
    }

    /// The same pattern, where no character of `set` is next to its match.
    pub fn apart_from(&mut self, root: Root, set: &SymbolSet) -> Root {
        let tree = &mut self.tree;
        let mut absent = |set: &SymbolSet, towards| {
            let body = tree.in_steps(set, self.step);
            tree.add(Expr::Look { body, towards, negated: true })
        };
        let [before, after] = [Side::Start, Side::End].map(|towards| absent(set, towards));
        // Nor may the match cut a character.
        let pieces = self.step.later_pieces();
        let uncut = if pieces.is_empty() { ExprId::EMPTY } else { absent(&pieces, Side::End) };
        Root { expr: tree.sequence([before, uncut, root.expr, uncut, after]), ..root }
    }

    /// How texts are read.
    pub fn step(&self) -> Step {
        self.step
    }

    /// Up to two texts on which these patterns may well differ. They differ on none that has fewer characters.
    /// `pick` gives the code of one symbol of a set. Takes time linear in the trees, times their depth.
    pub fn likely_differences(
        &self,
        [a, b]: [&Root; 2],
        pick: impl Fn(&SymbolSet) -> u32,
        limits: &Limits,
    ) -> Result<Vec<Vec<u32>>> {
        if self.step == Step::Utf8 {
            // The length of a way in bytes says too little about that in characters.
            return Ok(Vec::new());
        }
        let meter = limits.meter("comparing matches");
        Aligner::new(&self.tree, &meter).texts([a.expr, b.expr], a.has_same_rules(b), &pick)
    }

    /// Whether a pattern needs a group's text again, so that its program depends on the [`Scope`].
    pub fn has_reference(&self, root: &Root) -> bool {
        self.tree.facts(root.expr).reads != 0
    }

    /// One program with an entry for each root.
    ///
    /// It is linear in the patterns with their counts written out, times the depth to which atomic groups and loops
    /// that can be empty are nested, times the number of texts that references can need.
    pub fn compile(&self, roots: &[&Root], scope: Scope, limits: &Limits) -> Result<Program> {
        let meter = limits.meter("ordering the moves");
        let code = Code::of(&self.tree, roots, self.call, self.counting.is_some(), &meter)?;
        expand(&code, scope, self.step, &meter)
    }
}
