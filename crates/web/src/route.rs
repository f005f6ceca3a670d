//! Which stages the page shows, and by which methods.

use rijk::explain::{Explainer, Medium, Topic};
use serde::Deserialize;

/// The topics that can take the place of a usual one.
const RIVALS: [(Topic, &[Topic]); 4] = [
    (Topic::Thompson, &[Topic::Glushkov, Topic::Follow, Topic::Antimirov]),
    (Topic::Subsets, &[Topic::Brzozowski, Topic::Followpos]),
    (Topic::Minimize, &[Topic::Moore, Topic::Pairs, Topic::Reversal]),
    (Topic::Eliminate, &[Topic::Arden]),
];

#[derive(Default, Deserialize)]
pub struct Route {
    reach: Reach,
    /// The names of the topics that were chosen.
    methods: Vec<String>,
}

/// The last stage to work out. The page asks for an earlier one once a later one has proved too large.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Reach {
    Thompson,
    Lambda,
    Minimize,
    #[default]
    All,
}

impl Route {
    pub fn explainer(&self, medium: Medium) -> Explainer {
        let last = match self.reach {
            Reach::Thompson => Topic::Thompson,
            Reach::Lambda => Topic::Lambda,
            Reach::Minimize => Topic::Minimize,
            Reach::All => Topic::Kleene,
        };
        let usual = Topic::USUAL.split_inclusive(|&topic| topic == last).take(1).flatten();
        // Only Thompson's automaton has λ-moves to remove.
        let is_needed =
            |topic: &Topic| *topic != Topic::Lambda || self.chosen(Topic::Thompson) == Topic::Thompson;
        Explainer::new(medium).topics(usual.map(|&topic| self.chosen(topic)).filter(is_needed))
    }

    fn chosen(&self, usual: Topic) -> Topic {
        let mut rivals = RIVALS.iter().filter(|(topic, _)| *topic == usual).flat_map(|(_, rivals)| *rivals);
        *rivals.find(|rival| self.methods.iter().any(|name| name == rival.name())).unwrap_or(&usual)
    }
}
