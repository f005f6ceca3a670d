//! A set of bytes that is small enough for `memchr`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Needles {
    None,
    One(u8),
    Two(u8, u8),
    Three(u8, u8, u8),
}

impl Needles {
    pub const MOST: usize = 3;

    /// Unless there are too many.
    pub fn of(bytes: impl Iterator<Item = u8>) -> Option<Needles> {
        match bytes.take(Needles::MOST + 1).collect::<Vec<u8>>()[..] {
            [] => Some(Needles::None),
            [a] => Some(Needles::One(a)),
            [a, b] => Some(Needles::Two(a, b)),
            [a, b, c] => Some(Needles::Three(a, b, c)),
            _ => None,
        }
    }

    /// The place of the first.
    #[inline]
    pub fn find(self, text: &[u8]) -> Option<usize> {
        match self {
            Needles::None => None,
            Needles::One(a) => memchr::memchr(a, text),
            Needles::Two(a, b) => memchr::memchr2(a, b, text),
            Needles::Three(a, b, c) => memchr::memchr3(a, b, c, text),
        }
    }
}
