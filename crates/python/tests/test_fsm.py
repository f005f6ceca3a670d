"""The methods of an FSM, held against those of interegular."""

import itertools
import operator
import random

import interegular
import pytest

import rijk
from rijk.interegular import FSM, parse_pattern
from rijk.interegular.fsm import Alphabet, anything_else

WORDS = ["".join(letters) for length in range(4) for letters in itertools.product("abcz", repeat=length)]
PATTERNS = ["a*b", "[^a]*", "(ab|c)?", ".b?", "[a-c]{1,2}", "a|[^ab]c", ""]
COMBINATIONS = {
    "concatenate": operator.add,
    "union": operator.or_,
    "intersection": operator.and_,
    "difference": operator.sub,
    "symmetric_difference": operator.xor,
}
COMPARISONS = {
    "equivalent": operator.eq,
    "different": operator.ne,
    "issubset": operator.le,
    "ispropersubset": operator.lt,
    "issuperset": operator.ge,
    "ispropersuperset": operator.gt,
}


def twins(rng):
    """The same random parts, as our FSM and as theirs. `None` stands for `anything_else`."""
    keys = {symbol: rng.randrange(3) for symbol in rng.sample(["a", "b", "c", None], rng.randint(1, 4))}
    states = [0, 1, "two", (3,)][: rng.randint(1, 4)]
    rows = {state: {key: rng.choice(states) for key in set(keys.values()) if rng.random() < 0.7} for state in states}
    finals = {state for state in states if rng.random() < 0.5}
    for module in (rijk.interegular.fsm, interegular.fsm):
        alphabet = module.Alphabet({symbol or module.anything_else: key for symbol, key in keys.items()})
        yield module.FSM(alphabet=alphabet, states=set(states), initial=0, finals=finals, map=rows)


def members(fsm):
    return {word for word in WORDS if word in fsm}


def listed(fsm):
    """The strings of up to three symbols."""
    short = itertools.takewhile(lambda string: len(string) < 4, fsm.strings())
    return [tuple(map(repr, string)) for string in short]


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except (OverflowError, KeyError) as error:
        return type(error)


def assert_pairs_agree(a, x, b, y):
    for name, symbol in COMBINATIONS.items():
        assert members(getattr(a, name)(b)) == members(symbol(a, b)) == members(symbol(x, y)), name
    for name, symbol in COMPARISONS.items():
        assert getattr(a, name)(b) == symbol(a, b) == symbol(x, y), name
    # Their own isdisjoint can miss a string that both accept, where the alphabets differ.
    assert a.isdisjoint(b) == (x & y).empty()


@pytest.mark.parametrize("seed", range(80))
def test_one_fsm_does_as_theirs(seed):
    ours, theirs = twins(random.Random(seed))
    for name in ["copy", "reduce", "everythingbut", "reversed"]:
        assert members(getattr(ours, name)()) == members(getattr(theirs, name)()), name
    powers = [members(theirs.times(count)) for count in range(4)]
    assert [members(ours * count) for count in range(4)] == powers
    # Their own star accepts too much where a move leads back to the start.
    assert members(ours.star()) == set().union(*powers)
    assert [ours.islive(state) for state in ours.states] == [theirs.islive(state) for state in ours.states]
    assert (ours.empty(), outcome(len, ours)) == (theirs.empty(), outcome(len, theirs))
    assert sorted(listed(ours)) == sorted(listed(theirs)) and listed(ours) == sorted(listed(ours), key=len)
    for prefix in ["", "a", "b", "z"]:
        derived = [outcome(lambda fsm, prefix: members(fsm.derive(prefix)), fsm, prefix) for fsm in (ours, theirs)]
        assert derived[0] == derived[1]
    assert ours == ours.copy() == reversed(reversed(ours)) and hash(ours) == hash(ours.reduce())


@pytest.mark.parametrize("seed", range(80))
def test_several_fsms_do_as_theirs(seed):
    rng = random.Random(seed)
    (a, x), (b, y), (c, z) = twins(rng), twins(rng), twins(rng)
    assert_pairs_agree(a, x, b, y)
    for name in COMBINATIONS:
        assert members(getattr(a, name)(b, c)) == members(getattr(x, name)(y, z)), name
        assert getattr(a, name)() == a


@pytest.mark.parametrize(("one", "other"), list(itertools.combinations_with_replacement(PATTERNS, 2)))
def test_fsms_of_patterns_do_as_theirs(one, other):
    parsers = parse_pattern, interegular.parse_pattern
    assert_pairs_agree(*(parse(pattern).to_fsm() for pattern in (one, other) for parse in parsers))


def test_no_public_method_is_missing():
    assert {name for name in vars(interegular.FSM) if not name.startswith("_")} <= vars(FSM).keys()


def test_an_operation_on_no_fsm():
    for name in ["concatenate", "union", "intersection", "symmetric_difference"]:
        assert members(getattr(FSM, name)()) == members(getattr(interegular.FSM, name)())


def test_strings_are_found_with_no_search():
    fsm = parse_pattern("[a-z]{2000}").to_fsm()
    assert (next(iter(fsm)), fsm.cardinality()) == (["a"] * 2000, 26**2000)
    assert list(parse_pattern("[ab]c?").to_fsm().strings(4)) == [["a"], ["b"], ["a", "c"], ["b", "c"]]
    assert list(parse_pattern("[^a]").to_fsm()) == [[anything_else]]
    pytest.raises(ValueError, list, parse_pattern("a*").to_fsm().strings(3))


def test_wrong_parts_and_operands_are_refused():
    alphabet = Alphabet({"a": 0})
    for initial, finals, rows in [(1, {0}, {}), (0, {1}, {}), (0, {0}, {0: {0: 1}})]:
        with pytest.raises(rijk.InputError, match="1 is not one of the states"):
            FSM(alphabet, {0}, initial, finals, rows)
    pytest.raises(TypeError, FSM, {"a": 0}, {0}, 0, {0}, {})
    fsm = FSM(alphabet, {0}, 0, {0}, {0: {0: 0}})
    pytest.raises(rijk.InputError, fsm.times, -1)
    pytest.raises(TypeError, fsm.union, "a")
    assert fsm and not fsm - fsm and fsm != "a"
