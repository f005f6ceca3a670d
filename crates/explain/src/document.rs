use std::ops::Range;

use rijk_automata::LambdaNfa;
use rijk_draw::Diagram;
use rijk_formats::figures::Grid;

/// An explanation, apart from how it is shown. All its strings are plain text.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// What is explained.
    pub title: String,
    /// The stages, in order.
    pub sections: Vec<Section>,
    /// The automata on which a page lets its reader run a word.
    pub runners: Vec<Runner>,
}

/// One stage.
#[derive(Clone, Debug, Default)]
pub struct Section {
    /// How a page's pipeline shows it.
    pub stage: Stage,
    /// Its heading.
    pub title: String,
    /// The idea, in a sentence or two.
    pub introduction: String,
    /// The text that its steps mark parts of.
    pub pattern: Option<String>,
    /// What stays in view during all steps, as it is in the end.
    pub figures: Vec<Figure>,
    /// What a page writes above some of the figures, by their indices.
    pub captions: Vec<(usize, String)>,
    /// What happens.
    pub steps: Vec<Step>,
    /// The indices of the document's runners that belong to this stage.
    pub runners: Vec<usize>,
}

/// A box in a page's pipeline.
#[derive(Clone, Debug, Default)]
pub struct Stage {
    /// What a program calls it.
    pub key: &'static str,
    /// A short name.
    pub name: String,
    /// How large its result is, with the unit.
    pub size: String,
}

/// One thing that happens.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// What it is.
    pub text: String,
    /// The bytes of the section's pattern that it concerns.
    pub span: Option<Range<usize>>,
    /// How the section's figures look at this step. Those past the end are whole and unmarked.
    pub views: Vec<View>,
    /// What is shown for this step alone.
    pub figures: Vec<(Figure, View)>,
}

/// How a figure looks at one step of a page.
#[derive(Clone, Debug, Default)]
pub struct View {
    /// The states or the rows that the step concerns.
    pub marks: Vec<usize>,
    /// The block of each state, which gives its colour.
    pub blocks: Vec<usize>,
    /// The figure so far, unless it is whole. It has no state, edge or cell that the whole one lacks.
    pub so_far: Option<Figure>,
}

/// Something to look at.
#[derive(Clone, Debug)]
pub enum Figure {
    /// A diagram that is small enough to draw.
    Picture(Diagram),
    /// A table.
    Table(Grid),
    /// The tree of an expression.
    Tree(Tree),
    /// A remark, such as that something was cut.
    Note(String),
}

/// A node and all below it. A tree has so few nodes that recursion is safe.
#[derive(Clone, Debug)]
pub struct Tree {
    /// An operator's name, or a leaf's text.
    pub label: String,
    /// The operands.
    pub children: Vec<Tree>,
}

/// An automaton that runs the reader's words.
#[derive(Clone, Debug)]
pub struct Runner {
    /// What to call it.
    pub title: String,
    /// The automaton.
    pub automaton: LambdaNfa,
    /// Where to show its states.
    pub figures: Vec<Figure>,
}

impl Tree {
    /// A line for each node, with branches drawn in characters.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![self.label.clone()];
        for (index, child) in self.children.iter().enumerate() {
            let (first, later) =
                if index + 1 == self.children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            let branches = std::iter::once(first).chain(std::iter::repeat(later));
            lines.extend(branches.zip(child.lines()).map(|(branch, line)| format!("{branch}{line}")));
        }
        lines
    }
}

impl Runner {
    /// One with no figures yet.
    pub fn new(title: &str, automaton: &LambdaNfa) -> Runner {
        Runner { title: title.to_owned(), automaton: automaton.clone(), figures: Vec::new() }
    }
}
