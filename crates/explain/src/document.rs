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
    /// Its heading.
    pub title: String,
    /// The idea, in a sentence or two.
    pub introduction: String,
    /// What stays in view during all steps.
    pub figures: Vec<Figure>,
    /// What happens.
    pub steps: Vec<Step>,
}

/// One thing that happens.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// What it is.
    pub text: String,
    /// For each of the section's figures, the states or the rows that it concerns.
    pub marks: Vec<Vec<usize>>,
    /// What is shown for this step alone, with the same kind of marks.
    pub figures: Vec<(Figure, Vec<usize>)>,
}

/// Something to look at.
#[derive(Clone, Debug)]
pub enum Figure {
    /// A diagram that is small enough to draw.
    Picture(Diagram),
    /// A table.
    Table(Grid),
    /// Lines in a fixed-width font.
    Lines(String),
    /// A remark, such as that something was cut.
    Note(String),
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
