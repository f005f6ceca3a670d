//! Each way through a chunk, forced alone, against matching its lines one by one.

use proptest::prelude::*;
use rijk::Pattern;
use rijk_testing::{Expression, cases, limits};

use super::finder::{Finder, Preparations, Way};
use super::required::required_bytes;
use crate::matcher::Matcher;
use crate::needles::Needles;
use crate::table::ByteDfa;

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn all_ways_find_the_same_lines(
        expression in Expression::arbitrary(true),
        ending in prop::sample::select(vec!["", "", r"\r", r"\r?", ".", r"\w?", r"[^c]\b"]),
        is_search: bool,
        pieces in prop::collection::vec(prop::sample::select(vec![&b"a"[..], b"a", b"b", b"c", b"\n", b"\n", b"\r", b"\r\n", b"\xC3", "é".as_bytes()]), 300),
        long_line in prop::sample::select(vec![0, 3000, 20_000]),
    ) {
        let text = format!("(?:{}){ending}", expression.text());
        let pattern = Pattern::new(&text).search(is_search);
        let matcher = Matcher::new(pattern, &limits()).unwrap();
        let chunk = [pieces.concat().repeat(100), b"a".repeat(long_line), pieces.concat().repeat(150), b"\n".to_vec()].concat();

        let (mut expected, mut start) = (Vec::new(), 0);
        for end in memchr::memchr_iter(b'\n', &chunk) {
            let line = &chunk[start..end];
            expected.extend(matcher.is_match(line.strip_suffix(b"\r").unwrap_or(line)).then_some(end));
            start = end + 1;
        }
        let required = required_bytes(&ByteDfa::of(pattern, &limits()).unwrap(), &chunk).map(Way::Required);
        let (preparations, mut ends) = (Preparations::default(), Vec::new());
        for way in [Way::LineByLine, Way::Lockstep].into_iter().chain(required) {
            Finder::new(&matcher, &preparations).find_by(way, &chunk, &mut ends);
            prop_assert!(ends == expected, "{:?}", way);
        }
    }
}

#[test]
fn required_bytes_are_the_rarest_cut() {
    let required = |text| {
        required_bytes(&ByteDfa::of(Pattern::new(text).search(true), &limits()).unwrap(), b"aaaccc bd @@")
    };
    assert_eq!(required("ab"), Some(Needles::One(b'b')));
    assert_eq!(required("ab|cd"), Some(Needles::Two(b'b', b'd')));
    assert_eq!(required(r"\d+@"), Some(Needles::One(b'@')));
    assert_eq!(required("a\nb"), Some(Needles::None));
    assert_eq!([required(r"\d"), required("a?")], [None; 2]);
}
