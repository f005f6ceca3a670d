//! Which lines are selected, and how they are written.

use crate::matcher::Matcher;

#[derive(Clone, Copy, Debug)]
pub(super) struct Options<'a> {
    pub matcher: &'a Matcher,
    pub is_inverted: bool,
    pub is_numbered: bool,
    pub prefix: &'a [u8],
}
