use rijk_find::Matches;

/// What the matches of two patterns must have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum By {
    /// The matches start and end alike.
    Spans,
    /// So does each group, by number. A group that is unset differs from one that is empty.
    Groups,
}

impl By {
    /// `spans` or `groups`.
    pub fn name(self) -> &'static str {
        match self {
            By::Spans => "spans",
            By::Groups => "groups",
        }
    }
}

/// The answer of [`same_matches`](crate::same_matches).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatchVerdict {
    /// `None` if there is none.
    pub difference: Option<Difference>,
    /// For each pattern, the name of each group from number 1 on. They are empty unless groups were compared.
    pub names: [Vec<Option<String>>; 2],
}

/// A shortest text on which two patterns differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The text.
    pub text: String,
    /// What each pattern finds in it.
    pub matches: [Matches; 2],
}

impl MatchVerdict {
    /// Whether the patterns never differ.
    pub fn holds(&self) -> bool {
        self.difference.is_none()
    }

    /// Sentences on how the groups differ in count, in name or in number.
    pub fn remarks(&self) -> Vec<String> {
        let [first, second] = &self.names;
        let mut remarks = Vec::new();
        if first.len() != second.len() {
            let plural = if first.len() == 1 { "" } else { "s" };
            remarks.push(format!(
                "the first has {} group{plural}, and the second has {}",
                first.len(),
                second.len()
            ));
        }
        let is_in = |name: &Option<String>, names: &[Option<String>]| name.is_some() && names.contains(name);
        let shown = |name: &Option<String>| {
            name.as_ref().map_or("has no name".to_owned(), |name| format!("is named {name}"))
        };
        for (index, name) in first.iter().enumerate() {
            let number = index + 1;
            match (name, second.iter().position(|other| other == name), second.get(index)) {
                (_, _, Some(other)) if other == name => {}
                (Some(name), Some(moved), _) => {
                    remarks.push(format!(
                        "the group {name} is number {number} in the first, and {} in the second",
                        moved + 1
                    ));
                }
                (_, _, Some(other)) if first.len() == second.len() && !is_in(other, first) => {
                    remarks.push(format!(
                        "group {number} {} in the first, and {} in the second",
                        shown(name),
                        shown(other)
                    ));
                }
                _ => {}
            }
        }
        remarks
    }
}
