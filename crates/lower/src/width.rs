/// Bounds on the length of a match. They saturate, so no bound is `u64::MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Width {
    /// No match is shorter.
    pub least: u64,
    /// No match is longer.
    pub most: u64,
}

impl Width {
    /// That of one symbol.
    pub const ONE: Width = Width { least: 1, most: 1 };
    /// That of any text.
    pub const ANY: Width = Width { least: 0, most: u64::MAX };

    /// Whether all matches have one length.
    pub fn is_fixed(self) -> bool {
        self.least == self.most
    }

    /// That of a concatenation.
    pub fn then(self, next: Width) -> Width {
        Width { least: self.least.saturating_add(next.least), most: self.most.saturating_add(next.most) }
    }

    /// That of a union.
    pub fn or(self, other: Width) -> Width {
        Width { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    /// That of a repeat.
    pub fn times(self, min: u32, max: Option<u32>) -> Width {
        let most = self.most.saturating_mul(max.map_or(u64::MAX, u64::from));
        Width { least: self.least.saturating_mul(min.into()), most }
    }
}
