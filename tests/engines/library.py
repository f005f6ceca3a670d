"""PCRE2 from a shared library, so that any version can be run, on characters or on bytes."""

import ctypes
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from engines import Case, Engine, Outcome, Span, each, in_characters, utf8, utf32

# From pcre2.h. The shortcuts are turned off, as some have faults.
NO_SHORTCUTS = 0x4000 | 0x8000 | 0x10000
UTF, ANCHORED, END_ANCHORED, NOT_EMPTY_AT_START = 0x80000, 0x80000000, 0x20000000, 0x8
NO_MATCH, UNSET = -1, ctypes.c_size_t(-1).value
OPTIONS = {"whole": ANCHORED | END_ANCHORED, "start": ANCHORED, "search": 0, "all": 0}


def pcre2_engine(path: Path, is_utf: bool) -> Engine:
    """Without UTF mode a text is its bytes in UTF-8, or with the flag b a byte for each character."""
    library = ctypes.CDLL(str(path))
    pointer, size, bits = ctypes.c_void_p, ctypes.c_size_t, ctypes.c_uint32

    def function(name: str, result: type | None, *arguments: type) -> Callable[..., int]:
        found = getattr(library, f"pcre2_{name}_8")
        found.restype, found.argtypes = result, arguments
        return found  # type: ignore[no-any-return]

    compile_ = function("compile", pointer, ctypes.c_char_p, size, bits, pointer, pointer, pointer)
    match = function("match", ctypes.c_int, pointer, ctypes.c_char_p, size, size, bits, pointer, pointer)
    new_data = function("match_data_create_from_pattern", pointer, pointer, pointer)
    pair_count = function("get_ovector_count", bits, pointer)
    pairs = function("get_ovector_pointer", pointer, pointer)

    def matches(code: int, data: int, call: str, text: bytes) -> Iterator[list[Span]]:
        start, options = 0, OPTIONS[call]
        while (count := match(code, text, len(text), start, options, data, None)) != NO_MATCH:
            if count < 0:
                raise RuntimeError(count)
            offsets = (size * (2 * pair_count(data))).from_address(pairs(data))
            signed = [offset if offset != UNSET and at < 2 * count else -1 for at, offset in enumerate(offsets)]
            yield list(zip(signed[::2], signed[1::2], strict=True))
            if call != "all":
                return
            start, options = signed[1], NOT_EMPTY_AT_START if signed[0] >= signed[1] else 0

    def outcome(case: Case, words: Sequence[str]) -> Outcome:
        encoding, width = ("latin-1", utf32) if "b" in case.flags else ("utf-8", utf8)
        pattern = case._replace(flags=case.flags.replace("b", "")).inline().encode(encoding)
        error, place = ctypes.c_int(), size()
        options = NO_SHORTCUTS | (UTF if is_utf and "b" not in case.flags else 0)
        code = compile_(pattern, len(pattern), options, ctypes.byref(error), ctypes.byref(place), None)
        if not code:
            return "invalid"
        data = new_data(code, None)
        try:
            found = {word: list(matches(code, data, case.call, word.encode(encoding))) for word in words}
        except RuntimeError:
            return "failed"
        return {word: in_characters(word, spans, width) for word, spans in found.items() if spans}

    return each(outcome)
